/* The new contents go to another file in the same directory, which is then renamed over the old
 * one. A reader therefore sees all of the old or all of the new, even after a crash.
 *
 * That may cut a hard link, change the owner or drop an access list, and a read-only directory
 * forbids it. Such a file is overwritten instead, once all of the new contents are ready and there
 * is room for them. */
#include "os/replace.h"

#include "base/hash.h"
#include "os/content.h"
#include "os/die.h"
#include "os/extended_attributes.h"
#include "os/files.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { NEW_FILE_MODE = 0666, PERMISSION_BITS = 07777 };

Fingerprint fingerprint_of(Bytes content)
{
    return (Fingerprint){true, hash_bytes(content, 0)};
}

/* Zero for anything else. */
static struct stat regular_file_status(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? status : (struct stat){0};
}

Fingerprint fingerprint_of_file(const char *path)
{
    Content content;
    if (!S_ISREG(regular_file_status(path).st_mode) || !content_try_load(&content, path))
        return (Fingerprint){0};
    const Fingerprint fingerprint = fingerprint_of(content.bytes);
    content_free(&content);
    return fingerprint;
}

const char *replacement_obstacle(const char *path, Fingerprint as_read)
{
    const struct stat before = regular_file_status(path);
    /* The mode says what the user wants, even where root could write anyway. */
    if (S_ISREG(before.st_mode) &&
        (!(before.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) || access(path, W_OK) != 0))
        return "it is read-only";
    const Fingerprint now = fingerprint_of_file(path);
    /* Times are too coarse to go by alone, but they catch an edit during that reading. */
    const struct stat after = regular_file_status(path);
    const bool is_same = now.exists == as_read.exists && now.hash == as_read.hash &&
                         after.st_ino == before.st_ino && after.st_size == before.st_size &&
                         after.st_mtim.tv_sec == before.st_mtim.tv_sec &&
                         after.st_mtim.tv_nsec == before.st_mtim.tv_nsec;
    return is_same ? NULL : "it was changed meanwhile";
}

static _Noreturn void fail(const Replacement *replacement, int error)
{
    die("cannot write %s: %s", replacement->target, strerror(error));
}

/* A file in `directory` that has no name yet and can be given one, or -1. */
static int open_unnamed(const char *directory)
{
#if HAVE_O_TMPFILE && HAVE_PROC
    if (access("/proc/self/fd", X_OK) == 0)
        return open(directory, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
#endif
    (void)directory;
    return -1;
}

static void note_name(Replacement *replacement)
{
    replacement->is_named = true;
    remove_on_death(replacement->temporary);
}

static void open_beside_target(Replacement *replacement)
{
    const char *slash = strrchr(replacement->target, '/');
    char *directory = format_string("%.*s.", slash ? (int)(slash - replacement->target) + 1 : 0,
                                    replacement->target);
    replacement->temporary =
        format_string("%spincer-%ld-%ld", directory, (long)getpid(), (long)time(NULL));
    replacement->descriptor = open_unnamed(directory);
    free(directory);
    if (replacement->descriptor >= 0)
        return;
    replacement->descriptor =
        open(replacement->temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    if (replacement->descriptor >= 0)
        note_name(replacement);
}

static bool write_to_file(void *context, Bytes bytes)
{
    const Replacement *replacement = context;
    if (!write_all(replacement->descriptor, bytes))
        fail(replacement, errno);
    return true;
}

/* It is removed too, unless it has taken the place of the old. */
static void close_new_file(Replacement *replacement)
{
    if (replacement->descriptor >= 0)
        close(replacement->descriptor);
    if (replacement->is_named)
        unlink(replacement->temporary);
    replacement->is_named = false;
    remove_on_death(NULL);
}

/* Whether a new file could be made that differs from the old in nothing but its contents. */
static bool open_stand_in(Replacement *replacement, const struct stat *old)
{
    if (old->st_nlink > 1)
        return false;
    open_beside_target(replacement);
    const int file = replacement->descriptor;
    struct stat new;
    const bool stands_in =
        file >= 0 && fstat(file, &new) == 0 && new.st_dev == old->st_dev &&
        ((old->st_uid == new.st_uid && old->st_gid == new.st_gid) ||
         fchown(file, old->st_uid, old->st_gid) == 0) &&
        (new.st_mode == old->st_mode || fchmod(file, old->st_mode & PERMISSION_BITS) == 0) &&
        extended_attributes_match(replacement->target, file);
    if (!stands_in)
        close_new_file(replacement);
    return stands_in;
}

void replacement_open(Replacement *replacement, const char *path)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    char *resolved = exists && S_ISREG(old.st_mode) ? realpath(path, NULL) : NULL;
    *replacement =
        (Replacement){.method = BY_RENAMING, .target = resolved ? resolved : copy_string(path)};
    must_succeed(output_init(&replacement->out, write_to_file, replacement, FILE_BUFFER));
    if (!exists) {
        open_beside_target(replacement);
    } else if (!S_ISREG(old.st_mode)) {
        replacement->method = BY_STREAMING;
        replacement->descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    } else if (!open_stand_in(replacement, &old)) {
        replacement->method = BY_OVERWRITING;
        replacement->descriptor = open_nameless_file();
    }
    if (replacement->descriptor < 0)
        fail(replacement, errno);
}

static bool give_name(Replacement *replacement)
{
    char link[sizeof "/proc/self/fd/-2147483648"];
    (void)snprintf(link, sizeof link, "/proc/self/fd/%d", replacement->descriptor);
    if (!replacement->is_named &&
        linkat(AT_FDCWD, link, AT_FDCWD, replacement->temporary, AT_SYMLINK_FOLLOW) == 0)
        note_name(replacement);
    return replacement->is_named;
}

static const char *rename_over_target(Replacement *replacement, Fingerprint as_read)
{
    if (fsync(replacement->descriptor) != 0 || !give_name(replacement))
        fail(replacement, errno);
    const char *obstacle = replacement_obstacle(replacement->target, as_read);
    if (!obstacle && rename(replacement->temporary, replacement->target) != 0)
        fail(replacement, errno);
    replacement->is_named = obstacle != NULL;
    return obstacle;
}

static bool write_at(int file, size_t offset, Bytes bytes)
{
    return lseek(file, (off_t)offset, SEEK_SET) >= 0 && write_all(file, bytes);
}

/* What goes past the old end is written first, so that a full disk leaves the old text whole. */
static bool overwrite(int file, Bytes bytes)
{
    struct stat old;
    if (fstat(file, &old) != 0)
        return false;
    const size_t overlap = MIN((size_t)old.st_size, bytes.size);
    if (write_at(file, overlap, bytes_slice(bytes, overlap, bytes.size)))
        return write_at(file, 0, bytes_slice(bytes, 0, overlap)) &&
               ftruncate(file, (off_t)bytes.size) == 0;
    const int error = errno;
    if (ftruncate(file, old.st_size) == 0)
        errno = error;
    return false;
}

static volatile sig_atomic_t postponed_signal;

static void postpone(int number)
{
    postponed_signal = number;
}

/* A request to stop waits until the file is whole. A mask would not hold for the other threads. */
static bool overwrite_undisturbed(int file, Bytes bytes)
{
    static const int requests[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    struct sigaction earlier[COUNT_OF(requests)];
    postponed_signal = 0;
    for (size_t i = 0; i < COUNT_OF(requests); i++)
        (void)sigaction(requests[i], &(struct sigaction){.sa_handler = postpone}, &earlier[i]);
    const bool is_written = overwrite(file, bytes);
    for (size_t i = 0; i < COUNT_OF(requests); i++)
        (void)sigaction(requests[i], &earlier[i], NULL);
    if (postponed_signal)
        (void)raise(postponed_signal);
    return is_written;
}

static const char *copy_over_target(const Replacement *replacement, Fingerprint as_read)
{
    Content content;
    if (lseek(replacement->descriptor, 0, SEEK_SET) != 0 ||
        !content_try_read(&content, replacement->descriptor, replacement->target))
        fail(replacement, errno);
    const char *obstacle = replacement_obstacle(replacement->target, as_read);
    if (!obstacle) {
        const int file = open(replacement->target, O_WRONLY | O_CLOEXEC);
        if (file < 0 || !overwrite_undisturbed(file, content.bytes) || fsync(file) != 0 ||
            close(file) != 0)
            fail(replacement, errno);
    }
    content_free(&content);
    return obstacle;
}

const char *replacement_commit(Replacement *replacement, Fingerprint as_read)
{
    (void)output_flush(&replacement->out);
    output_free(&replacement->out);
    const char *obstacle = NULL;
    if (replacement->method == BY_RENAMING)
        obstacle = rename_over_target(replacement, as_read);
    if (replacement->method == BY_OVERWRITING)
        obstacle = copy_over_target(replacement, as_read);
    close_new_file(replacement);
    free(replacement->temporary);
    free(replacement->target);
    return obstacle;
}

const char *replace_file(const char *path, Fingerprint as_read, Bytes bytes)
{
    Replacement replacement;
    replacement_open(&replacement, path);
    output_bytes(&replacement.out, bytes);
    return replacement_commit(&replacement, as_read);
}

void must_be_replaced(const char *path, const char *obstacle)
{
    if (obstacle)
        die("%s: left as it is, since %s", path, obstacle);
}

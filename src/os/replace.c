/* The new contents go to another file in the same directory, which is then renamed over the old
 * one. A reader therefore sees all of the old or all of the new, even after a crash. */
#include "os/replace.h"

#include "os/die.h"
#include "os/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { NEW_FILE_MODE = 0666, PERMISSION_BITS = 07777 };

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

void replacement_open(Replacement *replacement, const char *path)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    char *resolved = exists && S_ISREG(old.st_mode) ? realpath(path, NULL) : NULL;
    *replacement = (Replacement){.target = resolved ? resolved : must_have(strdup(path))};
    must_succeed(output_init(&replacement->out, write_to_file, replacement, FILE_BUFFER));
    if (exists && !S_ISREG(old.st_mode))
        replacement->descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    else
        open_beside_target(replacement);
    if (replacement->descriptor < 0)
        fail(replacement, errno);
    if (exists && replacement->temporary) {
        if (fchown(replacement->descriptor, old.st_uid, old.st_gid) != 0 && errno != EPERM &&
            errno != EINVAL)
            fail(replacement, errno);
        if (fchmod(replacement->descriptor, old.st_mode & PERMISSION_BITS) != 0 && errno != EPERM)
            fail(replacement, errno);
    }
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

void replacement_commit(Replacement *replacement)
{
    (void)output_flush(&replacement->out);
    output_free(&replacement->out);
    if (replacement->temporary && (fsync(replacement->descriptor) != 0 || !give_name(replacement)))
        fail(replacement, errno);
    if (close(replacement->descriptor) != 0 ||
        (replacement->temporary && rename(replacement->temporary, replacement->target) != 0))
        fail(replacement, errno);
    remove_on_death(NULL);
    free(replacement->temporary);
    free(replacement->target);
}

void replace_file(const char *path, Bytes bytes)
{
    Replacement replacement;
    replacement_open(&replacement, path);
    output_bytes(&replacement.out, bytes);
    replacement_commit(&replacement);
}

#include "staging/versions.h"

#include "os/die.h"
#include "os/files.h"
#include "os/replace.h"
#include "render/header.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PERMISSION_BITS = 07777, READ_BITS = 0444, RUN_BITS = 0111 };

char *changed_meanwhile(const char *path)
{
    return format_string(
        "%s has changed since it was read, and was left as it is (r reads it again)", path);
}

/* The trouble is the first line of what git says. */
static char *run_git(const char *const arguments[], Bytes input)
{
    Content said;
    const bool failed = process_output(arguments, input, ERRORS_TAKEN, &said) != 0;
    const Bytes line = line_content(line_at(said.bytes, 0));
    char *trouble = failed ? format_string("git: %.*s", (int)line.size, line.data) : NULL;
    content_free(&said);
    return trouble;
}

static char *staged_status(const char *path, const char *flag)
{
    return git_answer(ARGUMENTS("git", "--literal-pathspecs", "diff", "--cached", "--name-status",
                                "--no-renames", flag, "--", path),
                      bytes_of(""));
}

/* The index lists such a path as an empty file. Only git's diff can be asked to leave it out. */
static bool is_only_intended(const char *path, const ObjectId *id)
{
    if (strcmp(work_file_id(bytes_of(""), strlen(id->hex)).hex, id->hex) != 0)
        return false;
    char *with = staged_status(path, "--ita-visible-in-index");
    char *without = staged_status(path, "--ita-invisible-in-index");
    const bool differs = with && without && strcmp(with, without) != 0;
    free(with);
    free(without);
    return differs;
}

/* A record is "MODE ID STAGE\tPATH". If the path is a folder there, the first is about a file in
 * it. */
static char *read_index(const char *path, Version *version)
{
    Content list;
    if (!process_capture(
            ARGUMENTS("git", "--literal-pathspecs", "ls-files", "--stage", "-z", "--", path),
            bytes_of(""), ERRORS_HIDDEN, &list))
        return format_string("git cannot read the index");
    const char *tab = memchr(list.bytes.data, '\t', list.bytes.size);
    const bool is_listed = tab && strcmp(tab + 1, path) == 0;
    const bool is_unmerged = is_listed && tab[-1] != '0';
    if (is_listed) {
        char *id;
        version->mode = (unsigned)strtoul(list.bytes.data, &id, 8);
        version->id = object_id_parse((Bytes){id + 1, strcspn(id + 1, " ")});
    }
    content_free(&list);
    if (is_listed && is_only_intended(path, &version->id))
        *version = (Version){.is_intended = true, .bytes = content_empty()};
    return is_unmerged ? format_string("%s has conflicts: resolve them, and git add it", path)
                       : NULL;
}

/* git does not look behind a link, so neither may we write there. */
static bool is_behind_link(const char *path)
{
    char *folder = copy_string(path);
    bool found = false;
    for (char *slash; !found && (slash = strrchr(folder, '/'));) {
        struct stat status;
        *slash = '\0';
        found = lstat(folder, &status) == 0 && !S_ISDIR(status.st_mode);
    }
    free(folder);
    return found;
}

static char *read_work_file(const char *path, Version *version)
{
    struct stat status;
    if (is_behind_link(path))
        return format_string("%s: a link or a file stands in place of its folder", path);
    if (lstat(path, &status) != 0)
        return errno == ENOENT ? NULL : system_trouble(path);
    if (S_ISLNK(status.st_mode)) {
        char target[PATH_MAX];
        const ssize_t size = readlink(path, target, sizeof target);
        *version = (Version){MODE_SYMLINK,
                             .bytes = content_copy((Bytes){target, size > 0 ? (size_t)size : 0})};
        return size < 0 ? system_trouble(path) : NULL;
    }
    Content content;
    if (!S_ISREG(status.st_mode))
        return format_string("%s is not a file, and was left as it is", path);
    if (!content_try_load(&content, path))
        return system_trouble(path);
    /* A copy, since a mapping would change with the file. */
    *version = (Version){status.st_mode & S_IXUSR ? MODE_EXECUTABLE : MODE_FILE,
                         .bytes = content_copy(content.bytes),
                         .permissions = status.st_mode & PERMISSION_BITS};
    content_free(&content);
    return NULL;
}

char *version_read(Holder holder, const char *path, Version *version)
{
    *version = version_absent();
    return holder == HELD_IN_INDEX ? read_index(path, version) : read_work_file(path, version);
}

char *version_store(Version *version, Bytes bytes)
{
    version->id =
        id_from_git(ARGUMENTS("git", "hash-object", "-w", "--no-filters", "--stdin"), bytes);
    return version->id.hex[0] ? NULL : format_string("git cannot store the file's content");
}

bool versions_equal(const Version *a, const Version *b)
{
    return a->mode == b->mode &&
           (a->mode == MODE_ABSENT ||
            (strcmp(a->id.hex, b->id.hex) == 0 && bytes_equal(a->bytes.bytes, b->bytes.bytes)));
}

static char *write_index(const char *path, const Version *wanted)
{
    const Bytes none = bytes_of("");
    if (wanted->mode == MODE_ABSENT) {
        char *trouble =
            run_git(ARGUMENTS("git", "update-index", "--force-remove", "--", path), none);
        return trouble || !wanted->is_intended
                   ? trouble
                   : run_git(ARGUMENTS("git", "--literal-pathspecs", "add", "--force",
                                       "--intent-to-add", "--", path),
                             none);
    }
    char *entry = format_string("%06o,%s,%s", wanted->mode, wanted->id.hex, path);
    char *trouble = run_git(ARGUMENTS("git", "update-index", "--add", "--cacheinfo", entry), none);
    free(entry);
    return trouble;
}

static char *set_permissions(const char *path, const Version *wanted)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return system_trouble(path);
    const mode_t present = status.st_mode & PERMISSION_BITS;
    const mode_t permissions = wanted->permissions != 0 ? wanted->permissions
                               : wanted->mode == MODE_EXECUTABLE
                                   ? present | (present & READ_BITS) >> 2
                                   : present & ~(mode_t)RUN_BITS;
    return permissions == present || chmod(path, permissions) == 0 ? NULL : system_trouble(path);
}

static char *write_work_file(const char *path, const Version *present, const Version *wanted)
{
    const bool stays = is_regular_mode(present->mode) && is_regular_mode(wanted->mode);
    if (present->mode != MODE_ABSENT && !stays && unlink(path) != 0)
        return system_trouble(path);
    if (wanted->mode == MODE_ABSENT)
        return NULL;
    if (!make_directories_above(path))
        return system_trouble(path);
    if (wanted->mode == MODE_SYMLINK)
        return symlink(wanted->bytes.bytes.data, path) == 0 ? NULL : system_trouble(path);
    const char *obstacle = replace_file(
        path, stays ? fingerprint_of(present->bytes.bytes) : (Fingerprint){0}, wanted->bytes.bytes);
    return obstacle ? format_string("%s was left as it is, since %s", path, obstacle)
                    : set_permissions(path, wanted);
}

char *version_replace(Holder holder, const char *path, const Version *expected,
                      const Version *wanted)
{
    Version present;
    char *trouble = version_read(holder, path, &present);
    if (!trouble && !versions_equal(&present, expected))
        trouble = changed_meanwhile(path);
    if (!trouble)
        trouble = holder == HELD_IN_INDEX ? write_index(path, wanted)
                                          : write_work_file(path, &present, wanted);
    content_free(&present.bytes);
    return trouble;
}

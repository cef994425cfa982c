#include "cli/driver_input.h"

#include "git/convert.h"
#include "git/raw_diff.h"
#include "os/die.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BIG_BLOB = 1 << 20 }; /* git has inflated it already, so doing that again is waste */

const char *users_prefix(void)
{
    return getenv("GIT_PREFIX") ? getenv("GIT_PREFIX") : "";
}

const char *users_directory(void)
{
    return access(users_prefix(), F_OK) == 0 ? users_prefix() : "";
}

static bool exists(const char *file)
{
    struct stat status;
    return lstat(file, &status) == 0;
}

static char *full_path_of(const Session *session, const GitCall *call, const HandedFile *handed)
{
    if (call->command && !(call->effects & GIT_NO_INDEX))
        return uncut_path(git_call_cut(call, &session->repository.config, users_prefix()),
                          handed->path);
    /* With no flags to go by, the files tell whether the user's directory was cut off. */
    char *full = uncut_path(users_prefix(), handed->path);
    if (strcmp(handed->file, handed->path) != 0 &&
        (strcmp(handed->file, full) == 0 || (!exists(handed->path) && exists(full))))
        return full;
    free(full);
    return copy_string(handed->path);
}

static void load_blob(const Repository *repository, Conversion conversion, FileSide *file)
{
    bool loaded = content_try_load(&file->content, file->on_disk);
    int error = errno;
    Bytes handed = file->content.bytes;
    bool converted = conversion_may_have_changed(conversion, handed);
    if (loaded && handed.size >= BIG_BLOB && !converted)
        return;

    Content blob = content_empty();
    bool found = blob_read(repository, &file->id, &blob) &&
                 (bytes_equal(blob.bytes, handed) || !object_is_replaced(repository, &file->id));
    if (!found) {
        content_free(&blob);
        found = converted && blob_read_with_git(file->id.hex, &blob);
    }
    if (found) {
        content_replace(&file->content, blob);
    } else if (!loaded) {
        die("%s: %s", file->on_disk, strerror(error));
    }
}

/* A submodule's file reads "Subproject commit <id>", and "-dirty" may follow. */
static ObjectId submodule_id(Bytes text, size_t digits)
{
    size_t start = strlen("Subproject commit ");
    return object_id_parse(text.size >= start + digits ? bytes_slice(text, start, start + digits)
                                                       : text);
}

static void load_work_file(const Repository *repository, Conversion conversion, FileSide *file)
{
    size_t digits = strlen(file->id.hex);
    must_work(load_in_repository_form(repository, conversion, file->on_disk, &file->content));
    file->id = file->mode == MODE_SUBMODULE ? submodule_id(file->content.bytes, digits)
                                            : work_file_id(file->content.bytes, digits);
}

static _Noreturn void refuse_pipe(const char *name)
{
    die("%s: git has read this pipe, and passes none of it to a driver; add --no-ext-diff, or run "
        "'pincer OLD NEW'",
        name);
}

/* git has read its input to the end, but a file can be read again. */
static void load_input(FileSide *file)
{
    if (lseek(STDIN_FILENO, 0, SEEK_SET) != 0 || isatty(STDIN_FILENO) ||
        !content_try_read(&file->content, STDIN_FILENO, "standard input"))
        refuse_pipe("standard input");
    file->on_disk = NULL;
}

/* Older gits take a link to a pipe, as from <(command), for a link like any other. */
static bool is_spent_pipe(const GitCall *call, const HandedFile *handed)
{
    struct stat status;
    return (call->effects & GIT_NO_INDEX) && stat(handed->full_path, &status) == 0 &&
           S_ISFIFO(status.st_mode) && git_is_at_least(2, 42);
}

void driver_load(const Session *session, const GitCall *call, HandedFile handed[SIDES],
                 FileSide file[SIDES])
{
    const Repository *repository = &session->repository;
    for (Side side = OLD; side < SIDES; side++) {
        HandedFile *from = &handed[side];
        FileSide *to = &file[side];
        if (!from->full_path)
            from->full_path = full_path_of(session, call, from);
        *to = (FileSide){.path = from->path,
                         .on_disk = from->file,
                         .mode = from->mode,
                         .id = from->id,
                         .content = content_empty()};
        to->attributes = side == NEW && strcmp(from->path, handed[OLD].path) == 0
                             ? attributes_copy(&file[OLD].attributes)
                             : attributes_of(repository, from->full_path);
        if (from->mode == MODE_ABSENT)
            continue;
        Conversion conversion = {LINE_ENDS_KEPT, false, false};
        if ((from->mode & MODE_TYPE) == MODE_REGULAR)
            conversion = conversion_for(&repository->config, &to->attributes);
        if (from->is_input)
            load_input(to);
        else if (is_spent_pipe(call, from))
            refuse_pipe(from->path);
        else if (object_id_is_zero(&from->id))
            load_work_file(repository, conversion, to);
        else if (from->mode == MODE_SUBMODULE)
            to->content = content_load(from->file);
        else
            load_blob(repository, conversion, to);
    }
}

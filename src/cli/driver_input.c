#include "cli/driver_input.h"

#include "git/convert.h"
#include "os/die.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

enum { BIG_BLOB = 1 << 20 }; /* git has inflated it already, so doing that again is waste */

/* --relative cuts the starting directory off git's paths, but attributes need it. */
static Attributes attributes_of_handed(const Session *session, const HandedFile *handed)
{
    const char *prefix = getenv("GIT_PREFIX");
    char *full = format_string("%s%s", prefix ? prefix : "", handed->path);
    bool shortened = prefix && *prefix && strcmp(handed->file, handed->path) != 0 &&
                     (strcmp(handed->file, full) == 0 ||
                      (access(handed->path, F_OK) != 0 && access(full, F_OK) == 0));
    Attributes attributes = attributes_of(&session->repository, shortened ? full : handed->path);
    free(full);
    return attributes;
}

static void load_blob(const Repository *repository, Conversion conversion, FileSide *file)
{
    bool loaded = content_try_load(&file->content, file->on_disk);
    int error = errno;
    Bytes handed = file->content.bytes;
    bool converted = conversion_may_have_changed(conversion, handed);
    if (loaded && (conversion.external || (handed.size >= BIG_BLOB && !converted)))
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
    file->content = content_load(file->on_disk);
    if (!conversion.external)
        convert_to_repository_form(repository, conversion, file->on_disk, &file->content);
    if (file->mode == MODE_SUBMODULE)
        file->id = submodule_id(file->content.bytes, digits);
    else if (conversion.external)
        file->id = blob_id_of_file(file->on_disk);
    else
        file->id = work_file_id(file->content.bytes, digits);
}

void driver_load(const Session *session, const HandedFile handed[SIDES], FileSide file[SIDES])
{
    const Repository *repository = &session->repository;
    for (Side side = OLD; side < SIDES; side++) {
        const HandedFile *from = &handed[side];
        FileSide *to = &file[side];
        *to = (FileSide){.path = from->path,
                         .on_disk = from->file,
                         .mode = from->mode,
                         .id = from->id,
                         .content = content_empty()};
        to->attributes = side == NEW && strcmp(from->path, handed[OLD].path) == 0
                             ? attributes_copy(&file[OLD].attributes)
                             : attributes_of_handed(session, from);
        if (from->mode == MODE_ABSENT)
            continue;
        Conversion conversion = {LINE_ENDS_KEPT, false, false};
        if ((from->mode & MODE_TYPE) == MODE_REGULAR)
            conversion = conversion_for(&repository->config, &to->attributes);
        to->is_checked_out = conversion.external;
        if (object_id_is_zero(&from->id))
            load_work_file(repository, conversion, to);
        else if (from->mode == MODE_SUBMODULE)
            to->content = content_load(from->file);
        else
            load_blob(repository, conversion, to);
    }
}

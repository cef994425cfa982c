#include "git/changeset.h"

#include "base/array.h"
#include "os/die.h"
#include "render/header.h"

#include <limits.h>
#include <unistd.h>

void changeset_add(Changeset *changeset, const char *path, Entry old, Entry new)
{
    Delta delta = {.side = {old, new}};
    for (Side side = OLD; side < SIDES; side++) {
        Entry *entry = &delta.side[side];
        entry->path = must_have(strdup(path));
        entry->file = entry->file ? must_have(strdup(entry->file)) : NULL;
    }
    changeset_take(changeset, &delta);
}

void changeset_take(Changeset *changeset, Delta *delta)
{
    changeset->items = must_have(
        array_grow(changeset->items, &changeset->capacity, changeset->count + 1, sizeof *delta));
    changeset->items[changeset->count++] = *delta;
    *delta = (Delta){0};
}

void entry_free(Entry *entry)
{
    free(entry->path);
    free(entry->file);
    *entry = (Entry){0};
}

void changeset_free(Changeset *changeset)
{
    for (size_t i = 0; i < changeset->count; i++) {
        entry_free(&changeset->items[i].side[OLD]);
        entry_free(&changeset->items[i].side[NEW]);
    }
    free(changeset->items);
    *changeset = (Changeset){0};
}

Content entry_load(const Repository *repository, const Entry *entry)
{
    if (entry->mode == MODE_ABSENT)
        return content_empty();
    if (entry->mode == MODE_SUBMODULE) {
        char *line = format_string("Subproject commit %s\n", entry->id.hex);
        return content_adopt(line, strlen(line));
    }
    if (!entry->file)
        return blob_load(repository, &entry->id, entry->path);
    char target[PATH_MAX];
    ssize_t size = entry->mode == MODE_SYMLINK ? readlink(entry->file, target, sizeof target) : -1;
    /* Under core.symlinks=false, a link is a plain file that holds its target. */
    return size >= 0 ? content_copy((Bytes){target, (size_t)size}) : content_load(entry->file);
}

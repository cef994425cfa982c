#include "git/changeset.h"

#include "base/array.h"
#include "os/die.h"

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

void delta_tell(Delta *delta, Content text)
{
    delta->kind = DELTA_TOLD;
    delta->text = text;
    delta->lineage = (Lineage){LINEAGE_NONE, 0};
    delta->side[OLD].mode = delta->side[NEW].mode = MODE_ABSENT;
}

bool is_type_change(unsigned old_mode, unsigned new_mode)
{
    return old_mode != MODE_ABSENT && new_mode != MODE_ABSENT &&
           (old_mode & MODE_TYPE) != (new_mode & MODE_TYPE);
}

void changeset_split_type_changes(Changeset *changeset)
{
    Changeset split = {.in_repository = changeset->in_repository};
    for (size_t i = 0; i < changeset->count; i++) {
        Delta *delta = &changeset->items[i];
        if (!is_type_change(delta->side[OLD].mode, delta->side[NEW].mode)) {
            changeset_take(&split, delta);
            continue;
        }
        for (Side side = OLD; side < SIDES; side++) {
            Delta half = {0};
            half.side[side] = delta->side[side];
            half.side[side == OLD ? NEW : OLD].path = must_have(strdup(delta->side[side].path));
            delta->side[side] = (Entry){0};
            changeset_take(&split, &half);
        }
    }
    changeset_free(changeset);
    *changeset = split;
}

void changeset_find_attributes(const Repository *repository, Changeset *changeset)
{
    AttributeQuestion *questions =
        must_have(array_new(changeset->count * SIDES, sizeof *questions));
    size_t count = 0;
    for (size_t i = 0; i < changeset->count; i++) {
        for (Side side = OLD; side < SIDES; side++) {
            Entry *entry = &changeset->items[i].side[side];
            if (entry->tracked_as)
                questions[count++] = (AttributeQuestion){entry->tracked_as, &entry->attributes};
            else if (entry->file && entry->mode != MODE_ABSENT)
                entry->attributes = attributes_outside(repository, entry->file);
        }
    }
    /* Directories can be compared with no git at hand. */
    if (!attributes_ask_git(repository, questions, count) && changeset->in_repository)
        die("git cannot tell the attributes of the files");
    free(questions);
}

void entry_free(Entry *entry)
{
    attributes_free(&entry->attributes);
    free(entry->path);
    free(entry->tracked_as);
    free(entry->file);
    *entry = (Entry){0};
}

void changeset_truncate(Changeset *changeset, size_t count)
{
    while (changeset->count > count) {
        Delta *last = &changeset->items[--changeset->count];
        entry_free(&last->side[OLD]);
        entry_free(&last->side[NEW]);
        content_free(&last->text);
    }
}

void changeset_free(Changeset *changeset)
{
    changeset_truncate(changeset, 0);
    free(changeset->items);
    *changeset = (Changeset){0};
}

Content entry_load(const Repository *repository, const Entry *entry)
{
    if (entry->mode == MODE_ABSENT)
        return content_empty();
    if (entry->mode == MODE_SUBMODULE) {
        char *line = format_string("Subproject commit %s%s\n", entry->id.hex,
                                   entry->is_dirty ? "-dirty" : "");
        return content_adopt(line, strlen(line));
    }
    if (!entry->file)
        return blob_load(repository, &entry->id, entry->path);
    char target[PATH_MAX];
    ssize_t size = entry->mode == MODE_SYMLINK ? readlink(entry->file, target, sizeof target) : -1;
    /* Under core.symlinks=false, a link is a plain file that holds its target. */
    return size >= 0 ? content_copy((Bytes){target, (size_t)size}) : content_load(entry->file);
}

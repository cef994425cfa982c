#include "git/file_list.h"

#include "base/array.h"
#include "os/die.h"

#include <limits.h>
#include <unistd.h>

void file_list_add(FileList *list, const char *path, Entry old, Entry new)
{
    Delta delta = {.side = {old, new}};
    for (Side side = OLD; side < SIDES; side++) {
        Entry *entry = &delta.side[side];
        entry->path = copy_string(path);
        entry->file = copy_string(entry->file);
    }
    file_list_take(list, &delta);
}

void file_list_take(FileList *list, Delta *delta)
{
    list->items =
        must_have(array_grow(list->items, &list->capacity, list->count + 1, sizeof *delta));
    list->items[list->count++] = *delta;
    *delta = (Delta){0};
}

void delta_preformat(Delta *delta, Content text)
{
    delta->kind = DELTA_PREFORMATTED;
    delta->text = text;
    delta->lineage = (Lineage){LINEAGE_NONE, 0};
    delta->side[OLD].mode = delta->side[NEW].mode = MODE_ABSENT;
}

bool is_type_change(unsigned old_mode, unsigned new_mode)
{
    return old_mode != MODE_ABSENT && new_mode != MODE_ABSENT &&
           (old_mode & MODE_TYPE) != (new_mode & MODE_TYPE);
}

void file_list_split_type_changes(FileList *list)
{
    bool has_any = false;
    for (size_t i = 0; i < list->count; i++)
        has_any |= is_type_change(list->items[i].side[OLD].mode, list->items[i].side[NEW].mode);
    if (!has_any)
        return;
    FileList split = {.in_repository = list->in_repository};
    for (size_t i = 0; i < list->count; i++) {
        Delta *delta = &list->items[i];
        if (!is_type_change(delta->side[OLD].mode, delta->side[NEW].mode)) {
            file_list_take(&split, delta);
            continue;
        }
        for (Side side = OLD; side < SIDES; side++) {
            Delta half = {0};
            half.side[side] = delta->side[side];
            half.side[other_side(side)].path = copy_string(delta->side[side].path);
            delta->side[side] = (Entry){0};
            file_list_take(&split, &half);
        }
    }
    file_list_free(list);
    *list = split;
}

void file_list_find_attributes(const Repository *repository, FileList *list, size_t first,
                               size_t end)
{
    AttributeQuestion *questions = must_have(array_new((end - first) * SIDES, sizeof *questions));
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        for (Side side = OLD; side < SIDES; side++) {
            Entry *entry = &list->items[i].side[side];
            if (entry->tracked_as)
                questions[count++] = (AttributeQuestion){entry->tracked_as, &entry->attributes};
            else if (entry->file && entry->mode != MODE_ABSENT)
                entry->attributes = attributes_outside(repository, entry->file);
        }
    }
    /* Directories can be compared with no git at hand. */
    if (!attributes_ask_git(repository, questions, count) && list->in_repository)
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

void file_list_truncate(FileList *list, size_t count)
{
    while (list->count > count) {
        Delta *last = &list->items[--list->count];
        entry_free(&last->side[OLD]);
        entry_free(&last->side[NEW]);
        content_free(&last->text);
    }
}

void file_list_free(FileList *list)
{
    file_list_truncate(list, 0);
    free(list->items);
    *list = (FileList){0};
}

char *entry_load(const Repository *repository, const Entry *entry, Content *content)
{
    *content = content_empty();
    if (entry->mode == MODE_ABSENT)
        return NULL;
    if (entry->mode == MODE_SUBMODULE) {
        char *line = format_string("Subproject commit %s%s\n", entry->id.hex,
                                   entry->is_dirty ? "-dirty" : "");
        *content = content_adopt(line, strlen(line));
        return NULL;
    }
    if (entry->is_member) {
        content->bytes = entry->content;
        return NULL;
    }
    if (!entry->file)
        return blob_load(repository, &entry->id, entry->path, content);
    char target[PATH_MAX];
    ssize_t size = entry->mode == MODE_SYMLINK ? readlink(entry->file, target, sizeof target) : -1;
    /* Under core.symlinks=false, a link is a plain file that holds its target. */
    if (size < 0)
        return content_try_load(content, entry->file) ? NULL : system_trouble(entry->file);
    *content = content_copy((Bytes){target, (size_t)size});
    return NULL;
}

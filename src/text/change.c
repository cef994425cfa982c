/* The growing list behind a ChangeList. */
#include "text/change.h"

#include "base/array.h"

#include <string.h>

pincer_status changes_reserve(ChangeList *list, size_t more)
{
    Change *items = array_grow(list->items, &list->capacity, list->count + more, sizeof *items);
    if (!items)
        return PINCER_NO_MEMORY;
    list->items = items;
    return PINCER_OK;
}

pincer_status changes_push(ChangeList *list, Change change)
{
    if (list->count == list->capacity)
        TRY(changes_reserve(list, 1));
    list->items[list->count++] = change;
    return PINCER_OK;
}

pincer_status changes_append(ChangeList *list, const ChangeList *more)
{
    list->unproven |= more->unproven;
    if (more->count == 0)
        return PINCER_OK;
    TRY(changes_reserve(list, more->count));
    memcpy(list->items + list->count, more->items, more->count * sizeof(Change));
    list->count += more->count;
    return PINCER_OK;
}

void changes_free(ChangeList *list)
{
    free(list->items);
    *list = (ChangeList){0};
}

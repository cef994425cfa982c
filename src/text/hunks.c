/* With 3 lines of context, two changes share a hunk if at most 6 lines lie between them, since
 * their contexts would then touch. */
#include "text/hunks.h"

/* Tokens from the end of change `from` to the start of change `to`. The sides differ in that if a
 * quiet change lies between, and then the longer counts. */
static size_t distance(const ChangeList *changes, size_t from, size_t to)
{
    const Extent *above = changes->items[from].side;
    const Extent *below = changes->items[to].side;
    return MAX(below[OLD].first - extent_stop(above[OLD]),
               below[NEW].first - extent_stop(above[NEW]));
}

static bool is_folded(const ChangeList *changes, size_t index)
{
    return is_unshown(changes->items[index].kind);
}

static bool has_folded(const ChangeList *changes, size_t first, size_t end)
{
    while (first < end && !is_folded(changes, first))
        first++;
    return first < end;
}

/* The next edit from `from` on, with the quiet changes that its context reaches. */
static bool next_cluster(const ChangeList *changes, size_t context, size_t from, Hunk *cluster)
{
    size_t edit = from;
    while (edit < changes->count && changes->items[edit].kind != CHANGE_EDIT)
        edit++;
    if (edit == changes->count)
        return false;
    *cluster = (Hunk){edit, edit + 1};
    while (cluster->first > from && !is_folded(changes, cluster->first - 1) &&
           distance(changes, cluster->first - 1, cluster->first) < context)
        cluster->first--;
    while (cluster->end < changes->count && !is_folded(changes, cluster->end) &&
           distance(changes, cluster->end - 1, cluster->end) < context)
        cluster->end++;
    return true;
}

bool next_hunk(const ChangeList *changes, HunkSpacing spacing, Hunk *hunk)
{
    if (!next_cluster(changes, spacing.context, hunk->end, hunk))
        return false;
    Hunk next;
    while (next_cluster(changes, spacing.context, hunk->end, &next) &&
           !has_folded(changes, hunk->end, next.first) &&
           distance(changes, hunk->end - 1, next.first) <= 2 * spacing.context + spacing.inter_hunk)
        hunk->end = next.end;
    return true;
}

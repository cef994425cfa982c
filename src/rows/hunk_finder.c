/* git may have left changes out of a patch, as under -w or -L. So where a comparison comes from a
 * patch, each of our hunks stays inside one of the patch's. */
#include "rows/hunk_finder.h"

enum { LOOK_AHEAD = 3 }; /* changes whose text the cache is asked for early */

static bool group_changes(HunkFinder *finder, const ChangeList *changes)
{
    const ChangeList *given = &finder->comparison->given.hunks;
    if (given->count == 0)
        return next_hunk(changes, finder->spacing, &finder->latest);
    for (; finder->given < given->count; finder->given++) {
        const bool is_last = finder->given + 1 == given->count;
        while (finder->given_end < changes->count &&
               (is_last || changes->items[finder->given_end].side[NEW].begin <=
                               given->items[finder->given].side[NEW].end))
            finder->given_end++;
        if (next_hunk(&(ChangeList){.items = changes->items, .count = finder->given_end},
                      finder->spacing, &finder->latest))
            return true;
    }
    return false;
}

typedef struct {
    size_t before, after;
} Context;

/* How many lines to show around `lines` of the new text. */
static Context context_for(const HunkFinder *finder, Extent lines, size_t shown)
{
    const Comparison *comparison = finder->comparison;
    const size_t wanted = finder->spacing.context;
    if (comparison->given.hunks.count == 0)
        return (Context){wanted, wanted};
    const Bytes text = comparison->text[NEW];
    const Extent given = comparison->given.hunks.items[finder->given].side[NEW];
    const size_t first = MIN(MAX(given.begin, shown), lines.begin);
    size_t at = lines.begin - first;
    return (Context){
        lines_backward(bytes_slice(text, first, lines.begin), &at, wanted),
        lines_forward(bytes_slice(text, 0, MAX(given.end, lines.end)), &lines.end, wanted)};
}

static Extent with_context(Bytes text, Extent lines, Context context)
{
    size_t before = lines_backward(text, &lines.begin, context.before);
    lines.first -= before;
    lines.count += before + lines_forward(text, &lines.end, context.after);
    return lines;
}

/* Each has a hunk of its own, and no context. */
static bool find_record(HunkFinder *finder, const ChangeList *changes, HunkView *hunk)
{
    size_t index = finder->latest.end;
    while (index < changes->count && changes->items[index].kind != CHANGE_EDIT)
        index++;
    if (index == changes->count)
        return false;
    finder->latest = (Hunk){index, index + 1};
    const GivenRecords *records = &finder->comparison->records;
    const RecordPlace *place = &records->places[index];
    *hunk = (HunkView){.changes = {.items = &changes->items[index], .count = 1},
                       .heading = {records->headings + place->heading.begin,
                                   place->heading.end - place->heading.begin}};
    for (Side side = OLD; side < SIDES; side++) {
        hunk->lines[side] = changes->items[index].side[side];
        hunk->lines_above[side] = place->in_file[side].first - hunk->lines[side].first;
    }
    return true;
}

bool find_hunk(HunkFinder *finder, const ChangeList *changes, size_t shown, HunkView *hunk)
{
    if (is_of_records(finder->comparison))
        return find_record(finder, changes, hunk);
    if (changes->count == 0 || !group_changes(finder, changes))
        return false;
    const Hunk found = finder->latest;
    *hunk = (HunkView){
        .changes = {.items = &changes->items[found.first], .count = found.end - found.first}};
    Change all = changes->items[found.first];
    change_absorb(&all, &changes->items[found.end - 1]);
    Context context = context_for(finder, all.side[NEW], shown);
    const Change *above = found.first > 0 ? &changes->items[found.first - 1] : NULL;
    const Change *below = found.end < changes->count ? &changes->items[found.end] : NULL;
    if (above && is_unshown(above->kind))
        context.before = MIN(context.before, all.side[NEW].first - extent_stop(above->side[NEW]));
    if (below && is_unshown(below->kind))
        context.after = MIN(context.after, below->side[NEW].first - extent_stop(all.side[NEW]));
    const Change *soon = &changes->items[MIN(found.end + LOOK_AHEAD, changes->count - 1)];
    for (Side side = finder->comparison->granularity == BY_WORDS ? NEW : OLD; side < SIDES;
         side++) {
        const Bytes text = finder->comparison->text[side];
        prefetch_around(text, soon->side[side].begin);
        hunk->lines[side] = with_context(text, all.side[side], context);
    }
    return true;
}

bool find_given_hunk(HunkFinder *finder, HunkView *hunk)
{
    const Comparison *comparison = finder->comparison;
    if (finder->given == comparison->given.hunks.count)
        return false;
    const Extent *lines = comparison->given.hunks.items[finder->given++].side;
    *hunk =
        (HunkView){changes_within(&comparison->changes, lines), .lines = {lines[OLD], lines[NEW]}};
    return true;
}

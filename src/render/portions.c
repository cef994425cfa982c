#include "render/portions.h"

#include "base/array.h"
#include "render/segments.h"

enum {
    FIRST_BYTES = THRESHOLD(1 << 14, 1 << 8), /* of text in each of the first two: some screens */
    PORTION_BYTES = THRESHOLD(1 << 16, 1 << 9),
    HUGE_LINE = THRESHOLD(1 << 18, 1 << 12), /* bytes */
};

pincer_status portioner_start(Portioner *portioner, const Layout *layout,
                              const Comparison *comparison, bool is_for_screen)
{
    *portioner = (Portioner){.is_for_screen = is_for_screen};
    for (Side side = OLD; side < SIDES; side++)
        scan_place_start(&portioner->scanned[side], layout->syntax, comparison->text[side]);
    return hunk_walk_start(&portioner->walk, layout, comparison);
}

void portioner_free(Portioner *portioner)
{
    hunk_walk_free(&portioner->walk);
    changes_free(&portioner->pieces);
}

static Extent start_of(Extent lines)
{
    return (Extent){lines.first, 0, lines.begin, lines.begin};
}

static Extent end_of(Extent lines)
{
    return (Extent){extent_stop(lines), 0, lines.end, lines.end};
}

/* Leaves `rest` with no changes after the last hunk. */
static pincer_status enter_next_hunk(Portioner *portioner)
{
    HunkPart *rest = &portioner->rest;
    TRY(hunk_walk_next(&portioner->walk, &rest->hunk));
    const HunkView *hunk = &rest->hunk;
    if (hunk->change_count == 0)
        return PINCER_OK;
    Change *all = hunk->comparison->changes.items;
    rest->changes = (ChangeList){.items = all + (hunk->changes - all), .count = hunk->change_count};
    for (Side side = OLD; side < SIDES; side++)
        rest->start[side] = start_of(hunk->lines[side]);
    rest->starts_hunk = true;
    rest->shows_cr = !portioner->is_for_screen || hunk_shows_cr(hunk);
    return PINCER_OK;
}

/* Such a pair is shown edit by edit, so its first edits need not wait for the last to be found. */
static bool is_pair_of_huge_lines(const Portioner *portioner, const Change *change)
{
    const Comparison *comparison = portioner->walk.comparison;
    for (Side side = OLD; side < SIDES; side++)
        if (change->side[side].count != 1 || extent_size(change->side[side]) < HUGE_LINE)
            return false;
    return comparison->puts_off_emphasis && !portioner->walk.layout->whole_lines &&
           !folds_anything(comparison->for_emphasis.folding);
}

/* Other lines that are paired, or folded, must stay together. */
static bool needs_slicing(const Portioner *portioner, const Change *change)
{
    if (is_pair_of_huge_lines(portioner, change))
        return true;
    const size_t old = extent_size(change->side[OLD]);
    const size_t new = extent_size(change->side[NEW]);
    return old + new > (size_t)2 * PORTION_BYTES && portioner->walk.layout->shortest_fold == 0 &&
           (!portioner->is_for_screen || old == 0 || new == 0);
}

static void move_past(HunkPart *rest, HunkPart *part, const Change *last, size_t whole_changes)
{
    rest->changes.items += whole_changes;
    rest->changes.count -= whole_changes;
    rest->starts_hunk = false;
    for (Side side = OLD; side < SIDES; side++)
        rest->start[side] = end_of(last->side[side]);
    part->ends_hunk = rest->changes.count == 0;
}

static void take_slice(Portioner *portioner, HunkPart *part)
{
    if (!portioner->is_slicing)
        portioner->uncut = portioner->rest.changes.items[0];
    Extent *uncut = portioner->uncut.side;
    const Side side = uncut[OLD].count > 0 ? OLD : NEW;
    const Bytes text = bytes_slice(portioner->walk.comparison->text[side], 0, uncut[side].end);
    part->changes.count = 0;
    part->slice = portioner->uncut;
    part->slice.side[NEW] = start_of(uncut[NEW]);
    Extent *lines = &part->slice.side[side];
    lines->end = line_end(text, MIN(lines->begin + PORTION_BYTES, text.size));
    lines->count = count_lines(portioner->walk.layout->vector, extent_text(text, *lines));
    uncut[side] =
        (Extent){extent_stop(*lines), uncut[side].count - lines->count, lines->end, text.size};
    portioner->is_slicing = uncut[OLD].count + uncut[NEW].count > 0;
    move_past(&portioner->rest, part, &part->slice, !portioner->is_slicing);
}

static pincer_status take_pieces(Portioner *portioner, HunkPart *part, size_t most_bytes)
{
    const Comparison *comparison = portioner->walk.comparison;
    const Change *lines = portioner->rest.changes.items;
    ChangeList *pieces = &portioner->pieces;
    if (!portioner->is_slicing) {
        pieces->count = portioner->next_piece = 0;
        portioner->column = (LinePlace){lines->side[NEW].begin, 0};
        TRY(comparison_cut_lines(comparison, lines, pieces));
    }
    part->changes.count = 0;
    part->huge_lines = lines;
    part->slice = pieces->items[portioner->next_piece++];
    const size_t begin = part->slice.side[NEW].begin;
    for (; portioner->next_piece < pieces->count &&
           pieces->items[portioner->next_piece].kind == part->slice.kind &&
           pieces->items[portioner->next_piece].side[NEW].end - begin < most_bytes;
         portioner->next_piece++)
        change_absorb(&part->slice, &pieces->items[portioner->next_piece]);
    line_place_advance(&portioner->column, comparison->text[NEW], begin);
    part->column = portioner->column;
    portioner->is_slicing = portioner->next_piece < pieces->count;
    Change passed = *lines;
    for (Side side = OLD; side < SIDES && portioner->is_slicing; side++)
        passed.side[side] = start_of(lines->side[side]);
    move_past(&portioner->rest, part, &passed, !portioner->is_slicing);
    return PINCER_OK;
}

/* Adds their size to `*bytes`. */
static void take_changes(Portioner *portioner, HunkPart *part, size_t most_bytes, size_t *bytes)
{
    const ChangeList *rest = &portioner->rest.changes;
    size_t count = 0;
    for (size_t at = part->start[NEW].end; count < rest->count && *bytes < most_bytes &&
                                           !needs_slicing(portioner, &rest->items[count]);
         count++) {
        const Extent *side = rest->items[count].side;
        *bytes += extent_size(side[OLD]) + side[NEW].end - at;
        at = side[NEW].end;
    }
    part->changes.count = count;
    move_past(&portioner->rest, part, &rest->items[count - 1], count);
}

pincer_status portioner_next(Portioner *portioner, Portion *portion)
{
    const size_t most_bytes = portioner->count++ < 2 ? FIRST_BYTES : PORTION_BYTES;
    HunkPart *rest = &portioner->rest;
    portion->count = 0;
    for (size_t bytes = 0; bytes < most_bytes;) {
        if (rest->changes.count == 0)
            TRY(enter_next_hunk(portioner));
        if (rest->changes.count == 0)
            break;
        const bool slices = needs_slicing(portioner, rest->changes.items);
        if (slices && portion->count > 0)
            break;
        HunkPart *parts =
            array_grow(portion->parts, &portion->capacity, portion->count + 1, sizeof *parts);
        if (!parts)
            return PINCER_NO_MEMORY;
        portion->parts = parts;
        HunkPart *part = &parts[portion->count++];
        *part = *rest;
        if (is_pair_of_huge_lines(portioner, rest->changes.items))
            TRY(take_pieces(portioner, part, most_bytes));
        else if (slices)
            take_slice(portioner, part);
        else
            take_changes(portioner, part, most_bytes, &bytes);
        if (slices)
            break;
    }
    for (Side side = OLD; side < SIDES && portion->count > 0 && portioner->walk.layout->syntax;
         side++) {
        scan_place_advance(&portioner->scanned[side], portion->parts->start[side].begin);
        portion->scanned[side] = portioner->scanned[side];
    }
    return PINCER_OK;
}

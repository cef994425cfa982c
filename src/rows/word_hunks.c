/* A hunk by words follows the new text's lines. Those that hold an edit are grouped as changed
 * lines are, and the old lines are worked out from them. */
#include "rows/word_hunks.h"

/* The whole lines that a word change touches. */
static Extent touched_lines(WordHunks *hunks, const Bytes text[SIDES], const Change *change,
                            Side side)
{
    Extent lines = change->side[side];
    lines.begin = line_holding(text[side], lines.begin, &hunks->known_line[side]).begin;
    bool ends_line = starts_line(text[OLD], change->side[OLD].end) &&
                     starts_line(text[NEW], change->side[NEW].end);
    if (!ends_line) {
        lines.end = line_holding(text[side], lines.end, &hunks->known_line[side]).end;
        lines.count += lines.end > change->side[side].end || !starts_line(text[side], lines.end);
    }
    return lines;
}

pincer_status word_hunks_start(WordHunks *hunks, const Comparison *comparison)
{
    ChangeList *edited = &hunks->edited_lines;
    for (size_t i = 0; i < comparison->changes.count; i++) {
        const Change *change = &comparison->changes.items[i];
        if (change->kind != CHANGE_EDIT)
            continue;
        Extent *last = edited->count > 0 ? &edited->items[edited->count - 1].side[NEW] : NULL;
        Extent lines = touched_lines(hunks, comparison->text, change, NEW);
        if (last && lines.first <= extent_stop(*last))
            *last = lines.end > last->end ? extent_through(*last, lines) : *last;
        else
            TRY(changes_push(edited, (Change){.side = {[NEW] = lines}}));
    }
    return PINCER_OK;
}

/* The place in the old text for a line start in the new, given the last change to start by it. */
static Extent old_place(const Change *previous, size_t line, size_t offset)
{
    Extent old = previous ? previous->side[OLD] : (Extent){0};
    Extent new = previous ? previous->side[NEW] : (Extent){0};
    size_t at = old.end + (offset > new.end ? offset - new.end : 0);
    return (Extent){extent_stop(old) + (line - MIN(line, extent_stop(new))), 0, at, at};
}

static Extent old_lines_of(WordHunks *hunks, const Comparison *comparison, const HunkView *hunk)
{
    const Extent new = hunk->lines[NEW];
    const Bytes *text = comparison->text;
    const Change *first = hunk->changes.items;
    Extent from =
        old_place(first > comparison->changes.items ? first - 1 : NULL, new.first, new.begin);
    size_t newlines = extent_stop(new) - !starts_line(text[NEW], new.end);
    Extent to = old_place(first + hunk->changes.count - 1, newlines, new.end);
    from.begin = line_holding(text[OLD], from.begin, &hunks->known_line[OLD]).begin;
    to.count = !starts_line(text[OLD], to.end);
    return extent_through(from, to);
}

/* An edit often pushes the next few line breaks of its paragraph along, which is no news. */
static size_t end_of_ripple(Bytes text, size_t end)
{
    enum { LONGEST_RIPPLE = 8 }; /* lines */
    for (int i = 0; i < LONGEST_RIPPLE && end > 0 && end < text.size; i++) {
        if (bytes_are_blank(line_before(text, end)))
            break;
        end = line_end(text, end);
    }
    return end;
}

static bool is_untold_layout(const Change *change, Span between_hunks)
{
    return is_layout(change->kind) && change->side[NEW].begin >= between_hunks.begin &&
           change->side[NEW].end < between_hunks.end;
}

static const char *note_on_layout(const ChangeList *changes)
{
    if (!changes_include(changes, CHANGE_PADDING))
        return "only the line wrapping differs";
    return changes_include(changes, CHANGE_WRAP)
               ? "only the line wrapping and the padding of tables differ"
               : "only the padding of tables differs";
}

/* Moves past the changes above `hunks->lines`. If any is one of layout, from offset `shown` of the
 * new text on, it makes a note of them all and returns true. */
static bool note_layout_above(WordHunks *hunks, const Comparison *comparison, size_t shown,
                              HunkView *note)
{
    Change *changes = comparison->changes.items;
    const Span between_hunks = {shown, hunks->lines.begin};
    size_t first = hunks->next;
    while (hunks->next < comparison->changes.count &&
           changes[hunks->next].side[NEW].begin < between_hunks.end)
        hunks->next++;
    size_t end = hunks->next;
    while (first < end && !is_untold_layout(&changes[first], between_hunks))
        first++;
    while (first < end && !is_untold_layout(&changes[end - 1], between_hunks))
        end--;
    if (first == end)
        return false;
    *note = (HunkView){.layout_note = note_on_layout(
                           &(ChangeList){.items = changes + first, .count = end - first})};
    for (Side side = OLD; side < SIDES; side++) {
        const Extent from = touched_lines(hunks, comparison->text, &changes[first], side);
        note->lines[side] =
            extent_through(from, touched_lines(hunks, comparison->text, &changes[end - 1], side));
    }
    return true;
}

/* An edit at the very end is a removal of whole lines, and belongs to them. */
static bool starts_by(const Change *change, Extent lines)
{
    return change->side[NEW].begin < lines.end + (change->kind == CHANGE_EDIT);
}

bool find_word_hunk(WordHunks *hunks, HunkFinder *finder, HunkView *hunk)
{
    const Comparison *comparison = finder->comparison;
    const ChangeList *changes = &comparison->changes;
    if (!hunks->is_hunk_due) {
        const size_t shown = hunks->lines.end;
        hunks->is_hunk_due = find_hunk(finder, &hunks->edited_lines, shown, hunk);
        hunks->lines = hunks->is_hunk_due ? hunk->lines[NEW] : (Extent){.begin = SIZE_MAX};
        if (note_layout_above(hunks, comparison, end_of_ripple(comparison->text[NEW], shown), hunk))
            return true;
    }
    if (!hunks->is_hunk_due)
        return false;
    hunks->is_hunk_due = false;
    *hunk = (HunkView){.changes = {.items = &changes->items[hunks->next]},
                       .lines = {[NEW] = hunks->lines}};
    for (; hunks->next < changes->count && starts_by(&changes->items[hunks->next], hunks->lines);
         hunks->next++)
        hunk->changes.count++;
    hunk->lines[OLD] = old_lines_of(hunks, comparison, hunk);
    return true;
}

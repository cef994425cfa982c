/* git wants an unchanged line between two edits. Here they may touch, if their order is clear:
 *
 *     base     a();      ours   x();      theirs   a();      merges to   x();
 *              b();             b();               y();                  y();
 *
 * Two insertions at one place have no order. Nor may lines be parted from what they belong to:
 * the rest of their sentence, the block that their indent puts them in, or the decorator above
 * them. */
#include "language/conventions.h"
#include "language/word_list.h"
#include "merge/edits.h"
#include "merge/retry.h"

/* Whether a sentence runs on from one line into the next, so that they are not independent. */
static bool runs_on(const Merger *merger, size_t boundary)
{
    const Bytes base = merger->text[BASE];
    if (boundary == 0)
        return false;
    Bytes above = bytes_trim(line_before(base, boundary));
    Bytes below = line_at(base, boundary);
    while (below.size > 0 && !is_letter_like(below.data[0]))
        below = bytes_slice(below, 1, below.size);
    if (above.size == 0 || below.size == 0 || is_digit(below.data[0]))
        return false;
    int words = 0;
    bool plain = true;
    for (size_t at = 0; at <= above.size; at++) {
        if (at < above.size && above.data[at] != ' ') {
            plain &= above.data[at] == ',' ||
                     (is_letter_like(above.data[at]) && !is_digit(above.data[at]));
            continue;
        }
        words += plain && above.data[at - 1] != ' ';
        plain |= at < above.size;
    }
    return plain && words >= merger->options->shape->words_that_run_on;
}

static Bytes indent_of(Bytes line)
{
    return (Bytes){line.data, (size_t)(bytes_trim(line).data - line.data)};
}

/* Whether the edit leaves the indentation as it was, at the end where it touches another. */
static bool keeps_indent(const Merger *merger, const Edit *edit, bool at_start)
{
    Bytes removed = removed_by(merger, edit);
    Bytes added = added_by(merger, edit);
    if (removed.size == 0 || added.size == 0)
        return true;
    Bytes old = at_start ? line_at(removed, 0) : line_before(removed, removed.size);
    Bytes new = at_start ? line_at(added, 0) : line_before(added, added.size);
    return bytes_equal(indent_of(old), indent_of(new));
}

static bool only_inserts(const Edit *edit)
{
    return edit->change->side[OLD].count == 0;
}

/* Each line became another, so it is clear where an insertion beside them belongs. */
static bool edits_in_place(const Edit *edit)
{
    return edit->change->side[OLD].count == edit->change->side[NEW].count;
}

/* Whether a deleted line was only moved a short way, as when a list is sorted. A line that the
 * other party inserted beside it may have been meant to go along. */
static bool turns_up_nearby(const Merger *merger, const Edit *deletion, Bytes line)
{
    Bytes around = text_near(merger->text[deletion->party], deletion->change->side[NEW].begin);
    return has_letter(line) && bytes_find(around, line);
}

/* A line's indent and the byte after it. Empty for a blank line. */
static Bytes opening_of(Bytes line)
{
    return (Bytes){line.data, bytes_are_blank(line) ? 0 : indent_of(line).size + 1};
}

/* The same indent, and then both a word or both the same mark. Takes two openings. */
static bool look_alike(Bytes a, Bytes b)
{
    if (a.size == 0 || a.size != b.size || memcmp(a.data, b.data, a.size - 1) != 0)
        return false;
    char first = a.data[a.size - 1];
    char second = b.data[b.size - 1];
    return first == second || (is_letter_like(first) && is_letter_like(second));
}

/* Whether inserted lines still make sense when the lines beside them are deleted. They do if they
 * are items of the same kind. They do not if they go on with the deleted ones, as a further line of
 * a function does, or lead up to them, as a comment does. */
static bool stands_without(const Merger *merger, const Edit *insertion, const Edit *deletion,
                           bool above)
{
    Bytes added = added_by(merger, insertion);
    Bytes removed = removed_by(merger, deletion);
    if (added_by(merger, deletion).size > 0)
        return false;
    if (bytes_are_blank(removed))
        return true;
    const Bytes opening = opening_of(line_at(added, 0));
    for (size_t at = 0; at < removed.size; at = line_end(removed, at))
        if (!look_alike(opening_of(line_at(removed, at)), opening))
            return false;
    if (turns_up_nearby(merger, deletion,
                        above ? line_at(removed, 0) : line_before(removed, removed.size)))
        return false;
    Bytes last = bytes_trim(line_before(added, added.size));
    return !above || last.size == 0 ||
           set_has(conventions.statement_ends, last.data[last.size - 1]);
}

static bool may_touch(const Merger *merger, const Edit *upper, const Edit *lower)
{
    Bytes added = added_by(merger, upper);
    if (!starts_line(added, added.size) || runs_on(merger, lower->change->side[OLD].begin) ||
        !keeps_indent(merger, upper, false) || !keeps_indent(merger, lower, true))
        return false;
    if (only_inserts(upper))
        return edits_in_place(lower) || stands_without(merger, upper, lower, true);
    if (!only_inserts(lower))
        return true;
    /* A decorator would end up on what was inserted. */
    Bytes above = bytes_trim(line_before(merger->text[BASE], lower->change->side[OLD].begin));
    if (list_starts(conventions.decorators, above) > 0)
        return false;
    return edits_in_place(upper) || stands_without(merger, lower, upper, false);
}

static bool are_in_order(const Merger *merger, const Edits *edits)
{
    for (size_t i = 1; i < edits->count; i++) {
        const Edit *upper = &edits->items[i - 1];
        const Edit *lower = &edits->items[i];
        size_t end = upper->change->side[OLD].end;
        size_t begin = lower->change->side[OLD].begin;
        if (end > begin || (end == begin && !may_touch(merger, upper, lower)))
            return false;
    }
    return true;
}

pincer_status retry_by_lines(const Merger *merger, Region *region)
{
    Edits edits;
    pincer_status status = edits_find(merger, region, EDITS_OF_LINES, &edits);
    bool clashes =
        status != PINCER_OK || !edits_are_proven(&edits) || !are_in_order(merger, &edits);
    if (!clashes)
        status = edits_interfere(merger, &edits, EDITS_OF_LINES, &clashes);
    for (size_t i = 0; i < edits.count && status == PINCER_OK && !clashes; i++)
        status = splices_push(&region->splices, splice_of(merger, &edits.items[i]));
    edits_free(&edits);
    region_settle(region, clashes ? UNRESOLVED : BY_NEIGHBOURING_LINES, BASE);
    return status;
}

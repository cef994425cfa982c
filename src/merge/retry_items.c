/* A whole new item, such as a function or an import, does not depend on the lines beside it:
 *
 *     base     def a(): ...     ours drops a()     theirs adds b() below     merges to b()
 *
 * So it may touch any edit of the other party's that leaves it in the same scope. */
#include "language/items.h"
#include "merge/retry.h"
#include "merge/versions.h"

enum { LONGEST_TURN = 8 /* lines */ };

typedef struct {
    const Merger *merger;
    ItemRules rules;
    Role party; /* that adds */
    const Change *addition, *other;
    bool is_above; /* the addition is */
} Meeting;

static Bytes changed_text(const Meeting *meeting, Side side)
{
    return extent_text(meeting->merger->text[side == OLD ? BASE : other_party(meeting->party)],
                       meeting->other->side[side]);
}

/* The last of them, if the lines are all items with one indent. */
static Item last_of_items(const ItemRules *rules, Bytes lines)
{
    Item last = item_at(rules, lines, 0);
    while (last.kind != ITEM_NONE && last.span.end < lines.size) {
        const Item next = item_at(rules, lines, last.span.end);
        last = next.indent == last.indent ? next : (Item){.kind = ITEM_NONE};
    }
    return last;
}

/* A diff may have cut the items a few lines off. Moving them away from the other edit, over lines
 * that leave at one end as they join at the other, changes nothing. */
static Item added_items(const Meeting *meeting, Span *span, size_t *distance)
{
    const Bytes text = meeting->merger->text[meeting->party];
    for (size_t step = 0;; step++) {
        const Item last = last_of_items(&meeting->rules, bytes_slice(text, span->begin, span->end));
        if (last.kind != ITEM_NONE || step == LONGEST_TURN ||
            (meeting->is_above ? span->begin == 0 : span->end == text.size))
            return last;
        const Bytes line =
            meeting->is_above ? line_before(text, span->begin) : line_at(text, span->end);
        if (!bytes_equal(line, meeting->is_above ? line_before(text, span->end)
                                                 : line_at(text, span->begin)))
            return last;
        const size_t shift = meeting->is_above ? -line.size : line.size;
        *span = (Span){span->begin + shift, span->end + shift};
        *distance += shift;
    }
}

/* What follows an entry or a release would become part of it, unless it is another. */
static bool is_entry_edge(const Meeting *meeting, const Item *last, Bytes text, size_t at)
{
    const size_t next = at == text.size ? at : line_start(text, skip_space(text, at));
    if (last->kind == ITEM_RELEASE)
        return heads_release(text, next) && is_newer_release(last->head, line_at(text, next));
    const Bytes below = line_at(text, next);
    return below.size == 0 || next > at || item_at(&meeting->rules, below, 0).kind == ITEM_ENTRY;
}

static bool has_only_entries(const Meeting *meeting, Side side)
{
    const Bytes lines = changed_text(meeting, side);
    for (size_t at = 0; !bytes_are_blank(bytes_slice(lines, at, lines.size));) {
        const Item item = item_at(&meeting->rules, lines, at);
        if (item.kind != ITEM_ENTRY)
            return false;
        at = item.span.end;
    }
    return true;
}

static bool stands_alone(const Meeting *meeting)
{
    const Merger *merger = meeting->merger;
    const Extent added = meeting->addition->side[NEW];
    const Bytes own = merger->text[meeting->party];
    const Bytes others = merger->text[other_party(meeting->party)];
    Span span = {added.begin, added.end};
    size_t place =
        meeting->is_above ? meeting->other->side[NEW].begin : meeting->other->side[NEW].end;
    const Item last = meeting->addition->side[OLD].count == 0 ? added_items(meeting, &span, &place)
                                                              : (Item){.kind = ITEM_NONE};
    if (last.kind == ITEM_NONE || place > others.size || !starts_line(others, place) ||
        !starts_line(own, span.end) || !item_fits_at(own, span.end, last.indent) ||
        !item_fits_at(others, place, last.indent))
        return false;
    if (last.kind == ITEM_ENTRY || last.kind == ITEM_RELEASE) {
        /* A heading that comes or goes above it would put it into another list. */
        return is_entry_edge(meeting, &last, others, place) &&
               (last.kind == ITEM_RELEASE ||
                (has_only_entries(meeting, OLD) &&
                 (meeting->is_above || has_only_entries(meeting, NEW))));
    }
    const Bytes head = line_at(own, line_start(own, (size_t)(last.head.data - own.data)));
    for (Side side = OLD; side < SIDES && !meeting->is_above; side++)
        if (lines_govern(meeting->rules.syntax, changed_text(meeting, side), head))
            return false;
    /* An import must stay above what is none, and a section would take in the keys below it. */
    const Item first = item_at(&meeting->rules, changed_text(meeting, NEW), 0);
    return last.kind != ITEM_SECTION && is_in_code(merger, meeting->party, span.begin) &&
           (last.kind != ITEM_IMPORT ||
            (meeting->is_above
                 ? item_rank(&first, changed_text(meeting, NEW)) >= RANK_IMPORT
                 : bytes_are_blank(changed_text(meeting, NEW)) ||
                       last_of_items(&meeting->rules, changed_text(meeting, NEW)).kind ==
                           ITEM_IMPORT));
}

/* Whether the items are put in just before the blank lines that end what the other only deletes.
 * Further inside, they would more likely belong to it. */
static bool stands_after_deleted(const Meeting *meeting)
{
    const Extent inner = meeting->addition->side[OLD];
    const Extent *outer = meeting->other->side;
    return inner.count == 0 && outer[NEW].count == 0 &&
           bytes_are_blank(bytes_slice(meeting->merger->text[BASE], inner.end, outer[OLD].end)) &&
           stands_alone(meeting);
}

/* Whose change comes first, of those from `next` on. At least one is left. */
static Role next_to_change(const Merger *merger, const Region *region, const size_t next[PARTIES])
{
    if (next[OURS] == region->end_change[OURS])
        return THEIRS;
    return next[THEIRS] == region->end_change[THEIRS] ||
                   change_comes_first(&merger->changes[OURS].items[next[OURS]],
                                      &merger->changes[THEIRS].items[next[THEIRS]])
               ? OURS
               : THEIRS;
}

pincer_status retry_by_items(const Merger *merger, Region *region)
{
    const MergeOptions *options = merger->options;
    /* In prose, the items of a list are as the entries of a changelog. */
    const ItemRules rules = {options->syntax, options->shape,
                             options->shape == &shape_prose ? FILE_CHANGELOG : options->role};
    size_t next[PARTIES] = {region->first_change[OURS], region->first_change[THEIRS]};
    const Change *upper = NULL;
    for (Role last = BASE;
         next[OURS] < region->end_change[OURS] || next[THEIRS] < region->end_change[THEIRS];) {
        const Role party = next_to_change(merger, region, next);
        const Change *lower = &merger->changes[party].items[next[party]];
        const Meeting below = {merger, rules, party, lower, upper, false};
        const bool is_apart = !upper || upper->side[OLD].end < lower->side[OLD].begin;
        const bool is_inside = upper && upper->side[OLD].end > lower->side[OLD].begin;
        if (is_inside ? !stands_after_deleted(&below)
                      : !is_apart &&
                            (upper->side[OLD].begin == lower->side[OLD].end ||
                             !(stands_alone(&(Meeting){merger, rules, last, upper, lower, true}) ||
                               stands_alone(&below)))) {
            region_settle(region, UNRESOLVED, BASE);
            return PINCER_OK;
        }
        const Extent old = is_inside ? extent_at_end(upper->side[OLD]) : lower->side[OLD];
        TRY(splices_push(
            &region->splices,
            (Splice){old.begin, old.end, extent_text(merger->text[party], lower->side[NEW])}));
        next[party]++;
        last = is_inside ? last : party;
        upper = is_inside ? upper : lower;
    }
    region_settle(region, BY_AN_ITEM_BESIDE_AN_EDIT, BASE);
    return PINCER_OK;
}

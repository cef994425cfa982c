/* If one side has a line n times more often than the other, every script changes n of them. That
 * holds for the whole text, and for each gap once the cuts are made. So the cuts cost something
 * only where one gap has a surplus of a line on its old side, and another on its new side. Those
 * lines are at stake:
 *
 *     old   A B C  ...  D E        The first gap must remove B, and the second add it.
 *     new   A C    ...  X B E      D and X are changed with or without the cut.
 *
 * Counts say nothing of order. So one walk through each gap also finds a rough script for it, and
 * what that changes beyond the surplus is out of order. */
#include "lines/stakes.h"

#include "base/array.h"
#include "text/intern.h"

enum {
    RARE_GAPS = 32,
    FEW_COMMON = 4,
    COMMON_DISCOUNT = 8,
    DISORDER_DISCOUNT = 16,
};

/* For one distinct line. */
typedef struct {
    Index ahead[SIDES];   /* copies in the rest of the present gap */
    Index balance;        /* scratch space for one gap, which each step leaves at zero */
    Index surplus[SIDES]; /* in all gaps together */
    Index gaps;           /* that have a surplus of it */
} Tally;

/* Sets each balance to the old copies less the new ones. */
static void count_copies(Sequence lines, Side side, Tally *tallies)
{
    for (Index at = 0; at < lines.count; at++) {
        tallies[lines.ids[at]].ahead[side]++;
        tallies[lines.ids[at]].balance += side == OLD ? 1 : -1;
    }
}

/* Flags as many copies of each line as this side of the gap has more than the other. */
static void flag_surplus(Sequence lines, Side side, Tally *tallies)
{
    const Index sign = side == OLD ? 1 : -1;
    for (Index at = 0; at < lines.count; at++) {
        Tally *tally = &tallies[lines.ids[at]];
        const bool is_surplus = tally->balance * sign > 0;
        tally->gaps += tally->balance == sign;
        tally->balance -= sign * is_surplus;
        tally->surplus[side] += is_surplus;
        lines.changed[at] = is_surplus;
    }
}

/* Returns how many lines the rough script keeps. Of two lines that differ, it changes the one that
 * has fewer partners ahead for each of its copies. */
static Index walk(Range gap, Tally *tallies)
{
    Index kept = 0;
    Point at = {0, 0};
    while (at.x < gap.old.count && at.y < gap.new.count) {
        Index *old = tallies[gap.old.ids[at.x]].ahead;
        Index *new = tallies[gap.new.ids[at.y]].ahead;
        const bool removes = (int64_t)old[NEW] * new[NEW] <= (int64_t)old[OLD] * new[OLD];
        const Point step = {old == new || removes, old == new || !removes};
        old[OLD] -= step.x;
        new[NEW] -= step.y;
        kept += old == new;
        at = (Point){at.x + step.x, at.y + step.y};
    }
    for (; at.x < gap.old.count; at.x++)
        tallies[gap.old.ids[at.x]].ahead[OLD]--;
    for (; at.y < gap.new.count; at.y++)
        tallies[gap.new.ids[at.y]].ahead[NEW]--;
    return kept;
}

/* Counts the flagged lines for which the `other` side has a surplus copy somewhere. */
static size_t surplus_at_stake(Sequence lines, Side other, Tally *tallies)
{
    size_t rare = 0;
    size_t common = 0;
    for (Index at = 0; at < lines.count; at++) {
        Tally *tally = &tallies[lines.ids[at]];
        const bool is_at_stake = lines.changed[at] & (tally->balance < tally->surplus[other]);
        tally->balance += is_at_stake;
        rare += is_at_stake & (tally->gaps <= RARE_GAPS);
        common += is_at_stake & (tally->gaps > RARE_GAPS);
    }
    for (Index at = 0; at < lines.count; at++)
        tallies[lines.ids[at]].balance = 0;
    const size_t in_full = MIN(common, FEW_COMMON);
    return rare + in_full + (common - in_full) / COMMON_DISCOUNT;
}

/* Takes the lines of `gap` off the start of `rest`. */
static Range take_gap(Range *rest, const Gap *gap)
{
    const Point end = {(Index)gap->side[OLD].count, (Index)gap->side[NEW].count};
    const Range taken = range_before(*rest, end);
    *rest = range_after(*rest, end);
    return taken;
}

static pincer_status count_by_ids(const Interned *lines, GapList *gaps, Stake *stakes,
                                  ChangeBounds *bounds)
{
    Tally *tallies = array_zeroed(absent_id(lines) + 1, sizeof *tallies);
    if (!tallies)
        return PINCER_NO_MEMORY;
    *bounds = (ChangeBounds){0, 0};
    Range rest = lines->range;
    for (size_t i = 0; i < gaps->count; i++) {
        const Range gap = take_gap(&rest, &gaps->items[i]);
        count_copies(gap.old, OLD, tallies);
        count_copies(gap.new, NEW, tallies);
        flag_surplus(gap.old, OLD, tallies);
        flag_surplus(gap.new, NEW, tallies);
        const size_t changed = (size_t)(range_size(gap) - 2 * walk(gap, tallies));
        const size_t out_of_order = (changed - (size_t)range_count_changed(gap)) / 2;
        stakes[i].gap[OLD] = stakes[i].gap[NEW] = out_of_order / DISORDER_DISCOUNT;
        bounds->enough += gaps->items[i].enough_changes = changed;
    }
    rest = lines->range;
    for (size_t i = 0; i < gaps->count; i++) {
        const Range gap = take_gap(&rest, &gaps->items[i]);
        stakes[i].gap[OLD] += surplus_at_stake(gap.old, NEW, tallies);
        stakes[i].gap[NEW] += surplus_at_stake(gap.new, OLD, tallies);
    }
    for (TokenId id = 0; id <= absent_id(lines); id++)
        bounds->least += (size_t)abs(tallies[id].surplus[OLD] - tallies[id].surplus[NEW]);
    free(tallies);
    return PINCER_OK;
}

pincer_status count_stakes(const DiffOptions *options, const Bytes text[SIDES], GapList *gaps,
                           Stake *stakes, ChangeBounds *bounds)
{
    const SearchOptions *search = &options->search;
    Tokens lines[SIDES] = {{.text = text[OLD]}, {.text = text[NEW]}};
    pincer_status status = PINCER_OK;
    for (Side side = OLD; side < SIDES; side++)
        for (size_t i = 0; i < gaps->count && status == PINCER_OK; i++)
            status = tokens_push_lines(&lines[side], search->vector, gaps->items[i].side[side]);
    Interned interned = {0};
    if (status == PINCER_OK)
        status =
            intern_by_key(lines, key_rule_of(options), search->vector, search->crew, &interned);
    tokens_free(&lines[OLD]);
    tokens_free(&lines[NEW]);
    if (status == PINCER_OK)
        status = count_by_ids(&interned, gaps, stakes, bounds);
    interned_free(&interned);
    return status;
}

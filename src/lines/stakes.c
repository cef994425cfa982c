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
#include "lines/gap_jobs.h"
#include "text/intern.h"

/* Few lines at stake can really be gained, since a script must keep them in order. Counting more of
 * them gives up more cuts, which costs time; counting fewer makes some diffs longer. */
enum {
    /* A line with a surplus in more gaps than this is common. With 4, diffs are 0.2% longer. */
    RARE_GAPS = 32,
    /* So many common lines in a gap count in full. With none, renumbered records get 5x longer. */
    FEW_COMMON = 4,
    /* So does one for each rare line, with which it may have moved, up to this many. With none,
     * JSON takes 10% less time, but one pair of the families in 150 is over 1% too long. */
    MOST_CARRIED = 32,
    /* Of the other common lines, one in this many counts. If all do, 15% more is searched. */
    COMMON_DISCOUNT = 16,
    /* Copies of one line are always in order, so half count. Without that, prose is 0.1% longer. */
    COPIES_DISCOUNT = 2,
    /* Likewise for lines out of order. All: 9% more is searched. None: records are 2% longer. */
    DISORDER_DISCOUNT = 16,
};

typedef struct {
    const Vector *vector;
    GapList *gaps;
    Tokens lines[SIDES]; /* of all the gaps */
    Interned interned;
    Stake *stakes;
    ChangeBounds bounds;
} Counting;

/* Takes the lines of `gap` off the start of `rest`. */
static Range take_gap(Range *rest, const Gap *gap)
{
    const Point end = {(Index)gap->side[OLD].count, (Index)gap->side[NEW].count};
    const Range taken = range_before(*rest, end);
    *rest = range_after(*rest, end);
    return taken;
}

/* For one distinct line. */
typedef struct {
    Index balance;        /* scratch space for one gap, which each step leaves at zero */
    Index surplus[SIDES]; /* in all gaps together */
    Index gaps;           /* that have a surplus of it */
} Tally;

/* Each balance holds the old copies less the new ones. Flags as many copies of each line as this
 * side of the gap has more than the other. */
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

/* Counts the flagged lines for which the `other` side has a surplus copy somewhere. */
static size_t surplus_at_stake(Sequence lines, Side other, Tally *tallies)
{
    size_t rare = 0;
    size_t common = 0;
    Index most_copies = 0;
    for (Index at = 0; at < lines.count; at++) {
        Tally *tally = &tallies[lines.ids[at]];
        const bool is_at_stake = lines.changed[at] & (tally->balance < tally->surplus[other]);
        tally->balance += is_at_stake;
        rare += is_at_stake & (tally->gaps <= RARE_GAPS);
        common += is_at_stake & (tally->gaps > RARE_GAPS);
        most_copies = MAX(most_copies, tally->balance);
    }
    for (Index at = 0; at < lines.count; at++)
        tallies[lines.ids[at]].balance = 0;
    const size_t in_full = MIN(common, FEW_COMMON + MIN(rare, MOST_CARRIED));
    return MAX(rare + in_full + (common - in_full) / COMMON_DISCOUNT,
               (size_t)most_copies / COPIES_DISCOUNT);
}

static pincer_status count_surplus(Counting *counting)
{
    const GapList *gaps = counting->gaps;
    Tally *tallies = array_for_table(absent_id(&counting->interned) + 1, sizeof *tallies);
    if (!tallies)
        return PINCER_NO_MEMORY;
    Range rest = counting->interned.range;
    for (size_t i = 0; i < gaps->count; i++) {
        const Range gap = take_gap(&rest, &gaps->items[i]);
        for (Index x = 0; x < gap.old.count; x++)
            tallies[gap.old.ids[x]].balance++;
        for (Index y = 0; y < gap.new.count; y++)
            tallies[gap.new.ids[y]].balance--;
        flag_surplus(gap.old, OLD, tallies);
        flag_surplus(gap.new, NEW, tallies);
    }
    rest = counting->interned.range;
    for (size_t i = 0; i < gaps->count; i++) {
        const Range gap = take_gap(&rest, &gaps->items[i]);
        counting->stakes[i].gap[OLD] = surplus_at_stake(gap.old, NEW, tallies);
        counting->stakes[i].gap[NEW] = surplus_at_stake(gap.new, OLD, tallies);
    }
    size_t least = 0;
    for (TokenId id = 0; id <= absent_id(&counting->interned); id++)
        least += (size_t)abs(tallies[id].surplus[OLD] - tallies[id].surplus[NEW]);
    counting->bounds.least = least;
    free(tallies);
    return PINCER_OK;
}

/* Returns how many lines a rough script for `gap` changes. Of two lines that differ, it changes the
 * one that has fewer partners ahead for each of its copies. `ahead` counts the copies of each line
 * in the rest of the gap, so it starts and ends all zero. */
static size_t walk(Range gap, Index (*ahead)[SIDES])
{
    for (Index x = 0; x < gap.old.count; x++)
        ahead[gap.old.ids[x]][OLD]++;
    for (Index y = 0; y < gap.new.count; y++)
        ahead[gap.new.ids[y]][NEW]++;
    Index kept = 0;
    Point at = {0, 0};
    while (at.x < gap.old.count && at.y < gap.new.count) {
        Index *old = ahead[gap.old.ids[at.x]];
        Index *new = ahead[gap.new.ids[at.y]];
        const bool removes = (int64_t)old[NEW] * new[NEW] <= (int64_t)old[OLD] * new[OLD];
        const Point step = {old == new || removes, old == new || !removes};
        old[OLD] -= step.x;
        new[NEW] -= step.y;
        kept += old == new;
        at = (Point){at.x + step.x, at.y + step.y};
    }
    for (; at.x < gap.old.count; at.x++)
        ahead[gap.old.ids[at.x]][OLD] = 0;
    for (; at.y < gap.new.count; at.y++)
        ahead[gap.new.ids[at.y]][NEW] = 0;
    return (size_t)(range_size(gap) - 2 * kept);
}

static pincer_status walk_gaps(const Counting *counting)
{
    Index(*ahead)[SIDES] = array_for_table(absent_id(&counting->interned) + 1, sizeof *ahead);
    if (!ahead)
        return PINCER_NO_MEMORY;
    Range rest = counting->interned.range;
    for (size_t i = 0; i < counting->gaps->count; i++) {
        Gap *gap = &counting->gaps->items[i];
        gap->enough_changes = walk(take_gap(&rest, gap), ahead);
    }
    free(ahead);
    return PINCER_OK;
}

static pincer_status count_or_walk(void *counting, size_t job)
{
    return job == 0 ? count_surplus(counting) : walk_gaps(counting);
}

static void add_disorder(Counting *counting)
{
    Range rest = counting->interned.range;
    for (size_t i = 0; i < counting->gaps->count; i++) {
        const Gap *gap = &counting->gaps->items[i];
        const size_t surplus = (size_t)range_count_changed(take_gap(&rest, gap));
        for (Side side = OLD; side < SIDES; side++)
            counting->stakes[i].gap[side] +=
                (gap->enough_changes - surplus) / 2 / DISORDER_DISCOUNT;
        counting->bounds.enough += gap->enough_changes;
    }
}

static pincer_status split_side(void *context, size_t side)
{
    enum { LOOK_AHEAD = 8 }; /* gaps whose text the cache is asked for */
    Counting *counting = context;
    const GapList *gaps = counting->gaps;
    Tokens lines = counting->lines[side]; /* apart from the other side's cache line */
    size_t count = 0;
    for (size_t i = 0; i < gaps->count; i++)
        count += gaps->items[i].side[side].count;
    pincer_status status = tokens_reserve(&lines, count);
    for (size_t i = 0; i < gaps->count && status == PINCER_OK; i++) {
        const Gap *soon = &gaps->items[MIN(i + LOOK_AHEAD, gaps->count - 1)];
        prefetch_around(lines.text, soon->side[side].begin);
        status = tokens_push_lines(&lines, counting->vector, gaps->items[i].side[side]);
    }
    counting->lines[side] = lines;
    return status;
}

pincer_status count_stakes(const DiffOptions *options, const Bytes text[SIDES], GapList *gaps,
                           Stake *stakes, ChangeBounds *bounds)
{
    const SearchOptions *search = &options->search;
    Crew *crew = crew_for_gaps(search->crew, gaps);
    Counting counting = {
        search->vector, gaps, {{.text = text[OLD]}, {.text = text[NEW]}}, .stakes = stakes};
    pincer_status status = parallel_for(crew, SIDES, split_side, &counting);
    if (status == PINCER_OK)
        status = intern_by_key(counting.lines, key_rule_of(options), search->vector, crew,
                               &counting.interned);
    tokens_free(&counting.lines[OLD]);
    tokens_free(&counting.lines[NEW]);
    if (status == PINCER_OK)
        status = parallel_for(crew, 2, count_or_walk, &counting);
    if (status == PINCER_OK)
        add_disorder(&counting);
    interned_free(&counting.interned);
    *bounds = counting.bounds;
    return status;
}

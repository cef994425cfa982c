/* The chain is nearly always right, but it counts only sampled, unique lines. A shorter script can
 * leave it in two ways, and each puts something at stake in the gaps:
 *
 *   - By keeping a block that crosses the chain. Its stray landmarks show how big it is.
 *   - By cutting a corner, where one gap has more old lines and another more new ones. It may
 *     match those surpluses with each other, but for the lines that one side lacks.
 *
 * Either way it loses the unique lines of the stretches between, and those are their weights.
 *
 * Samples are too few to be sure about small things. So the stretches are judged a second time,
 * warily. That verdict stands where it is cheap, and for a stretch that is short or half repeats.
 */
#include "lines/landmark_stakes.h"

#include "base/array.h"
#include "lines/stretch_weights.h"

enum {
    SHORTEST_SAFE_LINES = 4,
    MOSTLY_REPEATS = 4,                          /* lines for each unique one */
    WORTH_WEIGHING = THRESHOLD(1 << 15, 1 << 6), /* lines that would be given up */
    WARY_SHARE = 4, /* of the lines in a gap that could match, one in this many is at stake too */
    CHEAP_TO_JOIN = THRESHOLD(1 << 13, 1 << 8), /* old lines in all */
    SHORT_STRETCH = 16,                         /* lines */
    SMALL_DIFF = THRESHOLD(1 << 12, 1 << 8),    /* lines at stake, of which a few are a percent */
};

static size_t less(size_t count, size_t fewer)
{
    return count - MIN(count, fewer);
}

/* A few standard deviations of an estimate from samples, up to a third of it. With that, a near
 * tie between two blocks is searched and not left to chance. */
static size_t margin_for(size_t lines, size_t period)
{
    const size_t deviation = (size_t)1 << floor_log2(lines * period + 1) / 2;
    return MIN(6 * deviation, lines / 3);
}

static void set_stakes(const Landmarks *landmarks, Side side, Stake *stakes, Stake *wary)
{
    const GapList *gaps = &landmarks->gaps;
    for (size_t i = 0, next = 0; i < gaps->count; i++) {
        const Extent own = gaps->items[i].side[side];
        const Census stretch = landmarks_census(landmarks, side, own.begin, &next);
        const Census gap = landmarks_census(landmarks, side, own.end, &next);
        const size_t surplus = less(own.count, gaps->items[i].side[side == OLD ? NEW : OLD].count);
        const size_t shared = less(own.count, gap.lines[SAMPLE_ONE_SIDED]);
        const size_t strays = MIN(gap.lines[SAMPLE_STRAY], own.count);
        stakes[i].gap[side] =
            MAX(MIN(surplus, shared), strays) + margin_for(strays, landmarks->samples.period);
        wary[i].gap[side] = stakes[i].gap[side] + shared / WARY_SHARE;

        const size_t length = stakes[i].length = wary[i].length =
            i > 0 ? stretch_before(gaps, i).count : 0;
        const size_t unique = MIN(stretch.lines[SAMPLE_CHAINED], length);
        /* Every stretch has the landmark that it was found by, which may stand for no others. */
        const size_t surely = less(unique, landmarks->samples.period - 1);
        stakes[i].weight = MOSTLY_REPEATS * unique < length ? surely : unique;
        wary[i].weight = surely / 2;
    }
}

/* A long stretch may match nowhere else though few of its lines are unique, as in data. Finding
 * that out takes a closer look, which pays if much would be given up. */
static bool is_worth_weighing(const Stake *stakes, size_t count)
{
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += stakes[i].is_safe ? 0 : stakes[i].length;
    return length >= WORTH_WEIGHING;
}

static pincer_status judge(const Bytes text[SIDES], const GapList *gaps, Crew *crew, Stake *stakes)
{
    judge_stretches(stakes, gaps->count, 1, SHORTEST_SAFE_LINES);
    if (!is_worth_weighing(stakes, gaps->count))
        return PINCER_OK;
    size_t *weights = array_new(gaps->count, sizeof *weights);
    const pincer_status status =
        weights ? weigh_stretches(text, gaps, IN_LINES, crew, weights) : PINCER_NO_MEMORY;
    for (size_t i = 1; i < gaps->count && status == PINCER_OK; i++)
        stakes[i].weight = MAX(stakes[i].weight, weights[i]);
    free(weights);
    judge_stretches(stakes, gaps->count, 1, SHORTEST_SAFE_LINES);
    return status;
}

static bool is_light(const Stake *stake)
{
    return stake->length < SHORT_STRETCH || 2 * stake->weight < stake->length;
}

static void heed_doubts(const GapList *gaps, Stake *wary, Stake *stakes)
{
    judge_stretches(wary, gaps->count, 1, SHORTEST_SAFE_LINES);
    size_t at_stake = 0;
    for (size_t i = 0; i < gaps->count; i++)
        at_stake += stakes[i].gap[OLD] + stakes[i].gap[NEW];
    const bool is_small = at_stake < SMALL_DIFF;
    for (size_t first = 0, end; first < gaps->count; first = end) {
        Gap joined = gaps->items[first];
        for (end = first + 1; end < gaps->count && !wary[end].is_safe; end++)
            gap_absorb(&joined, &gaps->items[end]);
        const bool is_cheap = is_small || joined.side[OLD].count < CHEAP_TO_JOIN;
        for (size_t i = first + 1; i < end; i++)
            stakes[i].is_safe &= !is_cheap && !is_light(&stakes[i]);
    }
}

pincer_status landmarks_join_unsafe(Landmarks *landmarks, const Bytes text[SIDES], Crew *crew)
{
    GapList *gaps = &landmarks->gaps;
    Stake *stakes = array_new(gaps->count, 2 * sizeof *stakes);
    if (!stakes)
        return PINCER_NO_MEMORY;
    Stake *wary = stakes + gaps->count;
    set_stakes(landmarks, OLD, stakes, wary);
    set_stakes(landmarks, NEW, stakes, wary);
    const pincer_status status = judge(text, gaps, crew, stakes);
    heed_doubts(gaps, wary, stakes);
    gaps_join_judged(gaps, stakes);
    free(stakes);
    return status;
}

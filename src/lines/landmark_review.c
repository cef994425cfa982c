/* Where records are numbered afresh, the numbers make a perfect chain, though the records have
 * shifted:
 *
 *     old   1 ant   2 bee   3 cat   4 dog        keeping the numbers replaces all the rest,
 *     new   1 bee   2 cat   3 dog                by lines that both sides have
 *
 * So such replaced lines are weighed against the landmarks among them. */
#include "lines/landmark_review.h"

#include "base/array.h"

enum {
    MUCH_GAIN = 32,    /* one line in this many */
    BEYOND_CHANCE = 4, /* samples */
};

/* At stake are the lines that replaced others in place. Those that one side lacks count against
 * that, but are too thinly sampled to be taken from their own gap, so they add to a weight. */
static void stake_replacements(const Landmarks *landmarks, const ChangeList *found, Stake *stakes)
{
    const GapList *gaps = &landmarks->gaps;
    size_t next[SIDES] = {0, 0};
    for (size_t i = 0, next_change = 0; i < gaps->count; i++) {
        Stake *stake = &stakes[i];
        stake_changes(stake, &gaps->items[i], found, &next_change);
        const size_t replaced = MIN(stake->gap[OLD], stake->gap[NEW]);
        size_t twice_the_weight = 0;
        for (Side side = OLD; side < SIDES; side++) {
            const Extent own = gaps->items[i].side[side];
            const Census stretch = landmarks_census(landmarks, side, own.begin, &next[side]);
            const Census gap = landmarks_census(landmarks, side, own.end, &next[side]);
            twice_the_weight += stretch.lines[SAMPLE_CHAINED] + gap.lines[SAMPLE_CHAINED] +
                                gap.lines[SAMPLE_ONE_SIDED] * replaced / MAX(stake->gap[side], 1);
            stake->gap[side] = replaced;
        }
        stake->weight = twice_the_weight / 2;
        stake->length = 0;
    }
}

/* Whether another search of gaps [first, end) may gain much, for its size or for the diff's. */
static bool is_worth_searching(const Landmarks *landmarks, const Stake *stakes, size_t first,
                               size_t end, size_t changed)
{
    size_t gain = 0; /* the most by which some gaps in a row outweigh their stretches */
    for (size_t i = first, excess = 0; i < end; i++) {
        excess += stakes[i].gap[OLD];
        excess -= MIN(excess, stakes[i].weight);
        gain = MAX(gain, excess);
    }
    const Gap *gaps = landmarks->gaps.items;
    const size_t lines = extent_through(gaps[first].side[OLD], gaps[end - 1].side[OLD]).count;
    return gain >= BEYOND_CHANCE * landmarks->samples.period &&
           gain * MUCH_GAIN >= MIN(lines, changed);
}

pincer_status landmarks_review(const Landmarks *landmarks, const ChangeList *found, GapList *joined)
{
    const size_t count = landmarks->gaps.count;
    TRY(gaps_copy(joined, &landmarks->gaps));
    Stake *stakes = array_new(count, sizeof *stakes);
    if (!stakes)
        return PINCER_NO_MEMORY;
    stake_replacements(landmarks, found, stakes);
    judge_stretches(stakes, count, 1, 0);
    const size_t changed = changed_lines(found);
    for (size_t first = 0, end; first < count; first = end) {
        for (end = first + 1; end < count && !stakes[end].is_safe;)
            end++;
        const bool is_worthwhile = is_worth_searching(landmarks, stakes, first, end, changed);
        for (size_t i = first + 1; i < end; i++)
            stakes[i].is_safe = !is_worthwhile;
    }
    gaps_join_judged(joined, stakes);
    free(stakes);
    return PINCER_OK;
}

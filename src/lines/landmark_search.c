/* The chain of landmarks is nearly always right, but it counts only sampled, unique lines. A
 * shorter script can leave it in two ways, and each puts something at stake in the gaps:
 *
 *   - By keeping a block that crosses the chain. Its stray landmarks show how big it is.
 *   - By cutting a corner, where the chain has more old lines in one gap and more new lines in
 *     another. It may match those surpluses with each other, but for lines that one side lacks.
 *
 * Either way it loses the unique lines of the stretches between. Those that are outweighed are
 * given up, and searched with the gaps around them. */
#include "lines/landmark_search.h"

#include "base/array.h"
#include "lines/landmarks.h"
#include "lines/safe_gaps.h"
#include "lines/skim.h"
#include "lines/stretch_weights.h"

enum {
    SHORTEST_SAFE_LINES = 4,
    WORTH_WEIGHING = THRESHOLD(1 << 16, 1 << 6), /* lines that would be given up */
    FEATURELESS = 32, /* a gap is, if under one line in this many is unique or one-sided */
};

/* How many lines of each kind some text has, as the samples tell. */
typedef struct {
    size_t lines[SAMPLE_KINDS];
} Census;

/* Counts the samples from `*next` on that start before offset `end`. */
static Census count_until(const Landmarks *landmarks, Side side, size_t end, size_t *next)
{
    const LineSamples *samples = &landmarks->samples;
    Census census = {{0}};
    for (; *next < samples->count[side] && samples->items[side][*next].begin < end; ++*next)
        census.lines[landmarks->kinds[side][*next]] += samples->period;
    return census;
}

static void set_stakes(const Landmarks *landmarks, Side side, Stake *stakes)
{
    const GapList *gaps = &landmarks->gaps;
    for (size_t i = 0, next = 0; i < gaps->count; i++) {
        const Extent own = gaps->items[i].side[side];
        const Census stretch = count_until(landmarks, side, own.begin, &next);
        const Census gap = count_until(landmarks, side, own.end, &next);
        const size_t facing = gaps->items[i].side[side == OLD ? NEW : OLD].count;
        const size_t surplus = own.count - MIN(own.count, MAX(facing, gap.lines[SAMPLE_ONE_SIDED]));
        stakes[i].gap[side] = surplus + MIN(gap.lines[SAMPLE_STRAY], own.count);
        stakes[i].length = i > 0 ? stretch_before(gaps, i).count : 0;
        stakes[i].weight = MIN(stretch.lines[SAMPLE_CHAINED], stakes[i].length);
    }
}

/* Returns how many lines are in the stretches that are not safe. */
static size_t judge(Stake *stakes, size_t count)
{
    judge_stretches(stakes, count, 1, SHORTEST_SAFE_LINES);
    size_t lines = 0;
    for (size_t i = 0; i < count; i++)
        lines += stakes[i].is_safe ? 0 : stakes[i].length;
    return lines;
}

/* In data, few lines are unique, and yet a long stretch of them may match nowhere else. */
static pincer_status weigh_closely(const Bytes text[SIDES], const GapList *gaps, Crew *crew,
                                   Stake *stakes)
{
    size_t *weights = array_new(gaps->count, sizeof *weights);
    const pincer_status status =
        weights ? weigh_stretches(text, gaps, IN_LINES, crew, weights) : PINCER_NO_MEMORY;
    for (size_t i = 1; i < gaps->count && status == PINCER_OK; i++)
        stakes[i].weight = MAX(stakes[i].weight, weights[i]);
    free(weights);
    return status;
}

/* Whether the unique lines are so few that they would be a poor measure of the stretches. */
static bool is_mostly_repeats(const Stake *stakes, size_t count)
{
    enum { SHARE = 4 };
    size_t weight = 0;
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        weight += stakes[i].is_safe ? 0 : stakes[i].weight;
        length += stakes[i].is_safe ? 0 : stakes[i].length;
    }
    return SHARE * weight < length;
}

static pincer_status join_unsafe(Landmarks *landmarks, const Bytes text[SIDES], Crew *crew)
{
    GapList *gaps = &landmarks->gaps;
    Stake *stakes = array_new(gaps->count, sizeof *stakes);
    if (!stakes)
        return PINCER_NO_MEMORY;
    set_stakes(landmarks, OLD, stakes);
    set_stakes(landmarks, NEW, stakes);
    pincer_status status = PINCER_OK;
    if (judge(stakes, gaps->count) >= WORTH_WEIGHING && is_mostly_repeats(stakes, gaps->count)) {
        status = weigh_closely(text, gaps, crew, stakes);
        judge(stakes, gaps->count);
    }
    gaps_join_judged(gaps, stakes);
    free(stakes);
    return status;
}

/* Where landmarks are lacking, a big gap may still be mostly equal text. `next` is as for
 * count_until(). */
static bool is_worth_skimming(const Landmarks *landmarks, const Gap *gap, size_t next[SIDES])
{
    if (MIN(extent_size(gap->side[OLD]), extent_size(gap->side[NEW])) < BIG_TEXT)
        return false;
    bool is_featureless = false;
    for (Side side = OLD; side < SIDES; side++) {
        count_until(landmarks, side, gap->side[side].begin, &next[side]);
        const Census census = count_until(landmarks, side, gap->side[side].end, &next[side]);
        const size_t telling = census.lines[SAMPLE_ONE_SIDED] + census.lines[SAMPLE_STRAY] +
                               census.lines[SAMPLE_CHAINED];
        is_featureless |= FEATURELESS * telling < gap->side[side].count;
    }
    return is_featureless;
}

static pincer_status skim_and_search(const DiffOptions *options, const TokenKind *kind,
                                     const Bytes text[SIDES], const Gap *gap, ChangeList *changes)
{
    GapList gaps = {0};
    pincer_status status = skim(options, text, gap, IN_LINES, SKIM_THROUGHOUT, &gaps);
    if (status == PINCER_OK)
        status = search_safe_gaps(options, kind, text, &gaps, changes, NULL);
    gaps_free(&gaps);
    return status;
}

static pincer_status search_between(const DiffOptions *options, const TokenKind *kind,
                                    const Bytes text[SIDES], const Landmarks *landmarks,
                                    ChangeList *changes)
{
    const GapList *gaps = &landmarks->gaps;
    DiffOptions shared = *options;
    if (shared.search.effort == 0)
        shared.search.effort = effort_for_gaps(kind, gaps);
    changes->unproven |= gaps->count > 1;
    size_t next[SIDES] = {0, 0};
    for (size_t first = 0, end = 0; first < gaps->count; first = ++end) {
        while (end < gaps->count && !is_worth_skimming(landmarks, &gaps->items[end], next))
            end++;
        const GapList plain = {.items = &gaps->items[first], .count = end - first};
        TRY(search_gaps(&shared, kind, text, &plain, changes));
        if (end < gaps->count)
            TRY(skim_and_search(&shared, kind, text, &gaps->items[end], changes));
    }
    return PINCER_OK;
}

pincer_status search_by_landmarks(const DiffOptions *options, const TokenKind *kind,
                                  const Bytes text[SIDES], Gap whole, ChangeList *changes)
{
    Crew *crew = options->search.crew;
    Landmarks landmarks;
    pincer_status status = landmarks_find(options->search.vector, crew, text, whole, &landmarks);
    if (status == PINCER_OK)
        status = join_unsafe(&landmarks, text, crew);
    if (status == PINCER_OK)
        status = search_between(options, kind, text, &landmarks, changes);
    landmarks_free(&landmarks);
    return status;
}

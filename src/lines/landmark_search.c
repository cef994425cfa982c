/* Gaps between landmarks are searched as they are, but for big ones that had none to find. */
#include "lines/landmark_search.h"

#include "lines/landmark_review.h"
#include "lines/landmark_stakes.h"
#include "lines/safe_gaps.h"
#include "lines/skim.h"

enum { FEATURELESS = 32 }; /* a gap is, if under one line in this many is unique or one-sided */

/* Where landmarks are lacking, a big gap may still be mostly equal text. `next` is as for
 * landmarks_census(). */
static bool is_worth_skimming(const Landmarks *landmarks, const Gap *gap, size_t next[SIDES])
{
    if (MIN(extent_size(gap->side[OLD]), extent_size(gap->side[NEW])) < BIG_TEXT)
        return false;
    bool is_featureless = false;
    for (Side side = OLD; side < SIDES; side++) {
        landmarks_census(landmarks, side, gap->side[side].begin, &next[side]);
        const Census census = landmarks_census(landmarks, side, gap->side[side].end, &next[side]);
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

static pincer_status review(const DiffOptions *options, const TokenKind *kind,
                            const Bytes text[SIDES], const Landmarks *landmarks,
                            ChangeList *changes)
{
    GapList joined = {0};
    pincer_status status = landmarks_review(landmarks, changes, &joined);
    if (status == PINCER_OK && joined.count < landmarks->gaps.count) {
        ChangeList first = *changes;
        *changes = (ChangeList){0};
        status = search_again(options, kind, text, &landmarks->gaps, &joined, &first, changes);
        changes_free(&first);
    }
    gaps_free(&joined);
    return status;
}

pincer_status search_by_landmarks(const DiffOptions *options, const TokenKind *kind,
                                  const Bytes text[SIDES], Gap whole, ChangeList *changes)
{
    Crew *crew = options->search.crew;
    Landmarks landmarks;
    pincer_status status = landmarks_find(options->search.vector, crew, text, whole, &landmarks);
    if (status == PINCER_OK)
        status = landmarks_join_unsafe(&landmarks, text, crew);
    if (status == PINCER_OK)
        status = search_between(options, kind, text, &landmarks, changes);
    if (status == PINCER_OK && landmarks.gaps.count > 1)
        status = review(options, kind, text, &landmarks, changes);
    landmarks_free(&landmarks);
    return status;
}

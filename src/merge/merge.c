/* A three-way merge takes two edited versions of a base: ours and theirs, the "parties".
 *
 *   1. Diff each party against the base, as git would (alignment.c).
 *   2. Group the changes that overlap or touch into regions (regions.c). A region that one party
 *      changed takes its text. One that both changed, in different ways, is a conflict.
 *   3. Retry each conflict (retry.h), unless a hazard forbids it (hazards.h, stale.h).
 *   4. Put the text together, with markers around what is left (assemble.c).
 */
#include "merge/merge.h"

#include "merge/alignment.h"
#include "merge/assemble.h"
#include "merge/hazards.h"
#include "merge/retry.h"
#include "merge/stale.h"

#include <stdlib.h>

static pincer_status retry_conflict(const Merger *merger, Region *region)
{
    const Shape *shape = merger->options->shape;
    if ((shape->field_separators && changes_columns(merger, region)) ||
        (shape->has_branches && orphans_a_branch(merger, region)))
        return PINCER_OK;
    TRY(retry_by_words(merger, region));
    if (!shape->lines_stand_alone)
        return PINCER_OK;
    if (is_conflict(region))
        TRY(retry_by_lines(merger, region));
    bool stale = false;
    if (!is_conflict(region))
        TRY(adds_stale_phrase(merger, region, &stale));
    if (stale)
        region_settle(region, UNRESOLVED, BASE);
    return PINCER_OK;
}

static pincer_status retry_conflicts(Merger *merger)
{
    TRY(retry_by_moves(merger));
    for (size_t i = 0; i < merger->region_count; i++)
        if (is_conflict(&merger->regions[i]))
            TRY(retry_conflict(merger, &merger->regions[i]));
    return PINCER_OK;
}

/* Moves `*next` past the regions of `as_git` that lie in `wide`. True if any is a conflict. */
static bool pass_regions_in(const Merger *as_git, const Region *wide, size_t *next)
{
    bool conflicts = false;
    for (; *next < as_git->region_count &&
           as_git->regions[*next].part[BASE].first <= extent_stop(wide->part[BASE]);
         ++*next)
        conflicts |= is_conflict(&as_git->regions[*next]);
    return conflicts;
}

/* Puts the regions that a retry changed in place of those of git's that they cover. */
static void adopt_resolutions(Merger *as_git, Merger *careful)
{
    size_t count = 0;
    for (size_t i = 0, next = 0; i < careful->region_count; i++) {
        Region *wide = &careful->regions[i];
        size_t first = next;
        bool conflicted = pass_regions_in(as_git, wide, &next);
        if (conflicted ? !is_conflict(wide) : wide->splices.count > 0) {
            as_git->regions[count++] = *wide;
            wide->splices = (Splices){0};
            continue;
        }
        while (first < next)
            as_git->regions[count++] = as_git->regions[first++];
    }
    as_git->region_count = count;
}

/* git's alignment may be far from the shortest, so its conflicts are retried in wider regions, of
 * which the bounds are proven. What is not resolved there stays exactly as git has it. */
static pincer_status retry_on_proven_ground(Merger *as_git, Merger *careful)
{
    for (Role party = OURS; party < BASE; party++) {
        TRY(align_with_proof(&careful->diff, careful->options->algorithm,
                             (Bytes[SIDES]){careful->text[BASE], careful->text[party]},
                             &careful->changes[party]));
        if (careful->changes[party].unproven)
            return PINCER_OK;
    }
    TRY(regions_find(careful));
    /* Where git has no conflict there is nothing to retry, and git's regions will stand. */
    for (size_t i = 0, next = 0; i < careful->region_count; i++)
        careful->regions[i].contested &= pass_regions_in(as_git, &careful->regions[i], &next);
    TRY(retry_conflicts(careful));
    adopt_resolutions(as_git, careful);
    return PINCER_OK;
}

static pincer_status find_and_retry(Merger *merger)
{
    Merger careful = *merger;
    for (Role party = OURS; party < BASE; party++)
        TRY(align_as_git(&merger->diff, merger->options->algorithm,
                         (Bytes[SIDES]){merger->text[BASE], merger->text[party]},
                         &merger->changes[party]));
    TRY(regions_find(merger));
    bool conflicts = false;
    for (size_t i = 0; i < merger->region_count; i++)
        conflicts |= is_conflict(&merger->regions[i]);
    if (!conflicts || merger->options->level == LEVEL_LINE)
        return PINCER_OK;
    pincer_status status = retry_on_proven_ground(merger, &careful);
    regions_free(&careful);
    return status;
}

pincer_status merge_texts(const MergeOptions *options, const Bytes text[ROLES], MergeResult *result)
{
    /* One effort for all the searches, lest each of many conflicts get a small input's budget. */
    enum { BYTES_PER_TOKEN = 8 };
    size_t size = text[OURS].size + text[THEIRS].size + text[BASE].size;
    const Markup *markup = options->markup ? options->markup : &markup_plain;
    WrapJudge judges[PARTIES] = {wrap_judge_for(markup, (Bytes[SIDES]){text[BASE], text[OURS]}),
                                 wrap_judge_for(markup, (Bytes[SIDES]){text[BASE], text[THEIRS]})};
    Merger merger = {
        .wrap_judges = judges,
        .options = options,
        .diff = {.search = {.effort = search_effort(size / BYTES_PER_TOKEN),
                            .vector = options->vector,
                            .cancel = options->cancel},
                 .words = {.markup = options->shape->may_wrap ? markup : NULL},
                 .threads = options->threads},
        .text = text,
    };
    *result = (MergeResult){0};
    pincer_status status = find_and_retry(&merger);
    if (status == PINCER_OK)
        status = assemble(&merger, result);
    regions_free(&merger);
    return status;
}

void merge_result_free(MergeResult *result)
{
    free(result->pieces);
    free(result->notes);
    free(result->markers);
    *result = (MergeResult){0};
}

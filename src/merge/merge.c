/* A three-way merge takes two edited versions of a base: ours and theirs, the "parties".
 *
 *   1. Diff each party against the base, as git would (alignment.c).
 *   2. Group the changes that overlap or touch into regions (regions.c). A region that one party
 *      changed takes its text. One that both changed, in different ways, is a conflict.
 *   3. Retry each conflict (retry.h), unless a hazard forbids it (hazards.h, stale.h).
 *   4. Take back what the result as a whole speaks against (kinship.h, soundness.h).
 *   5. Put the text together, with markers around what is left (assemble.c), and propose ways to
 *      settle that (proposals.h).
 */
#include "merge/merge.h"

#include "merge/alignment.h"
#include "merge/assemble.h"
#include "merge/hazards.h"
#include "merge/kinship.h"
#include "merge/lists.h"
#include "merge/proposals.h"
#include "merge/retry.h"
#include "merge/soundness.h"
#include "merge/stale.h"
#include "merge/versions.h"

#include "base/array.h"
#include "language/armour.h"

static pincer_status join_edits(const Merger *merger, Region *region)
{
    const Shape *shape = merger->options->shape;
    if (shape->has_branches && orphans_a_branch(merger, region)) {
        region_doubt(region, DOUBT_BRANCH);
        return PINCER_OK;
    }
    /* A program's output need not be the sum of its outputs after each edit. */
    if (merger->options->role == FILE_SNAPSHOT) {
        region_doubt(region, DOUBT_OUTPUT);
        return PINCER_OK;
    }
    TRY(retry_by_words(merger, region));
    TRY(refuse_made_up_versions(merger, region));
    if (!shape->lines_stand_alone)
        return is_conflict(region) ? retry_by_items(merger, region) : PINCER_OK;
    if (is_conflict(region) && region->doubt != DOUBT_SCOPE)
        TRY(retry_by_lines(merger, region));
    if (is_conflict(region))
        TRY(retry_by_items(merger, region));
    bool stale = false;
    if (!is_conflict(region))
        TRY(adds_stale_phrase(merger, region, &stale));
    if (stale)
        region_doubt(region, DOUBT_STALE);
    return PINCER_OK;
}

static pincer_status retry_conflict(const Merger *merger, Region *region)
{
    if (merger->options->shape->field_separators && changes_columns(merger, region)) {
        region_doubt(region, DOUBT_COLUMNS);
        return PINCER_OK;
    }
    retry_by_covering(merger, region);
    if (is_conflict(region))
        TRY(retry_by_additions(merger, region));
    if (is_conflict(region))
        TRY(retry_as_sorted(merger, region));
    if (is_conflict(region))
        TRY(join_edits(merger, region));
    if (is_conflict(region))
        TRY(retry_as_set(merger, region));
    if (is_conflict(region))
        retry_by_spacing(merger, region);
    return PINCER_OK;
}

static pincer_status retry_conflicts(Merger *merger)
{
    TRY(retry_by_moves(merger));
    for (size_t i = 0; i < merger->region_count; i++)
        if (is_conflict(&merger->regions[i]))
            TRY(retry_conflict(merger, &merger->regions[i]));
    keep_kin_together(merger);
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
        for (; first < next; first++) {
            as_git->regions[count] = as_git->regions[first];
            as_git->regions[count++].doubt = wide->doubt;
        }
    }
    as_git->region_count = count;
}

/* The checks need the very text that would come out, and so git's regions wherever those stand. */
static pincer_status adopt_if_sound(Merger *as_git, Merger *careful)
{
    const size_t count = as_git->region_count;
    Region *original = array_new(count, sizeof(Region));
    if (!original)
        return PINCER_NO_MEMORY;
    memcpy(original, as_git->regions, count * sizeof(Region));
    adopt_resolutions(as_git, careful);
    const pincer_status status = keep_result_sound(as_git);
    /* What was taken back is to look as git has it, so the adoption is done again. */
    for (size_t i = 0, next = 0; i < as_git->region_count; i++) {
        const Region *region = &as_git->regions[i];
        while (extent_stop(careful->regions[next].part[BASE]) < region->part[BASE].first)
            next++;
        Region *wide = &careful->regions[next];
        if (wide->resolution != UNRESOLVED || region->splices.count > 0) {
            wide->splices = region->splices;
            wide->resolution = region->resolution;
            wide->doubt = region->doubt;
        }
    }
    memcpy(as_git->regions, original, count * sizeof(Region));
    as_git->region_count = count;
    free(original);
    adopt_resolutions(as_git, careful);
    return status;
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
    return adopt_if_sound(as_git, careful);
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
    if (!conflicts || merger->options->level == LEVEL_LINE || is_armoured(merger->text[BASE]))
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
    WrapJudge judges[PARTIES] = {
        wrap_judge_for((WordRules){.markup = markup}, (Bytes[SIDES]){text[BASE], text[OURS]}),
        wrap_judge_for((WordRules){.markup = markup}, (Bytes[SIDES]){text[BASE], text[THEIRS]})};
    CodeCursor cursors[ROLES] = {{.last_aside = 0}, {.last_aside = 0}, {.last_aside = 0}};
    for (Role role = OURS; role < ROLES && options->syntax; role++)
        scanner_start(&cursors[role].scanner, options->syntax, text[role], 0);
    Merger merger = {
        .cursors = cursors,
        .wrap_judges = judges,
        .options = options,
        .diff = {.search = {.effort = search_effort(size / BYTES_PER_TOKEN),
                            .vector = options->vector,
                            .crew = options->crew,
                            .cancel = options->cancel},
                 .words = {.markup = options->shape->may_wrap ? markup : NULL}},
        .text = text,
    };
    *result = (MergeResult){0};
    pincer_status status = find_and_retry(&merger);
    /* To a proposal, a line break that moved is an edit like any other. */
    for (Role party = OURS; party < BASE; party++)
        judges[party] = wrap_judge_for((WordRules){0}, (Bytes[SIDES]){text[BASE], text[party]});
    if (status == PINCER_OK && options->takes_higher_versions &&
        options->operation == OPERATION_MERGE && options->level == LEVEL_WORD &&
        options->role != FILE_LOCK)
        status = settle_versions(&merger);
    if (status == PINCER_OK)
        status = assemble(&merger, result);
    regions_free(&merger);
    return status;
}

void merge_result_free(MergeResult *result)
{
    for (size_t i = 0; i < result->note_count; i++)
        proposals_free(result->notes[i].proposals);
    free(result->pieces);
    free(result->notes);
    free(result->markers);
    *result = (MergeResult){0};
}

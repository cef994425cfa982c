#include "merge/merge.h"

#include "merge/assemble.h"
#include "merge/hazards.h"
#include "merge/retry.h"
#include "merge/stale.h"

#include <stdlib.h>

static pincer_status retry_conflict(const Merger *merger, Region *region)
{
    const TextKind kind = merger->options->kind;
    if (kind == TEXT_TABLE ? changes_columns(merger, region)
                           : kind != TEXT_PROSE && orphans_a_branch(merger, region))
        return PINCER_OK;
    TRY(retry_by_words(merger, region));
    if (kind == TEXT_PROSE)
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

pincer_status merge_texts(const MergeOptions *options, const Bytes text[ROLES], MergeResult *result)
{
    /* One effort for all the searches, lest each of many conflicts get a small input's budget. */
    enum { BYTES_PER_TOKEN = 8 };
    size_t size = text[OURS].size + text[THEIRS].size + text[BASE].size;
    Merger merger = {
        .options = options,
        .diff = {.search = {.effort = search_effort(size / BYTES_PER_TOKEN),
                            .vector = options->vector,
                            .cancel = options->cancel},
                 .slides_lowest = true,
                 .threads = options->threads},
        .text = text,
    };
    *result = (MergeResult){0};
    pincer_status status = regions_find(&merger);
    if (status == PINCER_OK && options->level == LEVEL_WORD)
        status = retry_conflicts(&merger);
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

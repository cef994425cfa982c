#include "lines/gap.h"

#include "base/array.h"
#include "core/safe_stretches.h"

pincer_status gaps_push(GapList *gaps, Gap gap)
{
    Gap *items = array_grow(gaps->items, &gaps->capacity, gaps->count + 1, sizeof gap);
    if (!items)
        return PINCER_NO_MEMORY;
    gaps->items = items;
    items[gaps->count++] = gap;
    return PINCER_OK;
}

void gaps_free(GapList *gaps)
{
    free(gaps->items);
    *gaps = (GapList){0};
}

pincer_status gaps_join_unsafe(GapList *gaps, GapUnit unit, const size_t *weights, unsigned caution,
                               size_t shortest)
{
    Stake *stakes = array_new(gaps->count, sizeof *stakes);
    if (!stakes)
        return PINCER_NO_MEMORY;
    for (size_t i = 0; i < gaps->count; i++) {
        const Extent *side = gaps->items[i].side;
        const size_t length = i > 0 ? extent_measure(stretch_before(gaps, i), unit) : 0;
        stakes[i] =
            (Stake){.gap = {extent_measure(side[OLD], unit), extent_measure(side[NEW], unit)},
                    .length = length,
                    .weight = weights && i > 0 ? weights[i] : length};
    }
    judge_stretches(stakes, gaps->count, caution, shortest);
    size_t kept = 0;
    for (size_t i = 0; i < gaps->count; i++) {
        if (stakes[i].is_safe)
            gaps->items[kept++] = gaps->items[i];
        else
            gap_absorb(&gaps->items[kept - 1], &gaps->items[i]);
    }
    gaps->count = kept;
    free(stakes);
    return PINCER_OK;
}

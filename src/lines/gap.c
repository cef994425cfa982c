/* Trims, lists and joins gaps. */
#include "lines/gap.h"

#include "base/array.h"
#include "text/tokens.h"

void gap_count_lines(const Vector *vector, const Bytes text[SIDES], Gap *gap)
{
    for (Side side = OLD; side < SIDES; side++)
        gap->side[side].count = count_lines(vector, extent_text(text[side], gap->side[side]));
}

Gap all_lines(const Vector *vector, const Bytes text[SIDES])
{
    Gap whole = whole_texts(text);
    gap_count_lines(vector, text, &whole);
    return whole;
}

void gap_trim(const Vector *vector, const Bytes text[SIDES], Gap *gap)
{
    Extent *side = gap->side;
    const Bytes old = extent_text(text[OLD], side[OLD]);
    const Bytes new = extent_text(text[NEW], side[NEW]);
    size_t above = 0;
    const size_t head = common_first_lines(vector, old, new, &above);
    const size_t tail = common_last_lines(vector, bytes_slice(old, head, old.size),
                                          bytes_slice(new, head, new.size));
    for (Side s = OLD; s < SIDES; s++)
        side[s] = (Extent){side[s].first + above, 0, side[s].begin + head, side[s].end - tail};
}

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

void gaps_join_all(GapList *gaps)
{
    for (size_t i = 1; i < gaps->count; i++)
        gap_absorb(&gaps->items[0], &gaps->items[i]);
    gaps->count = 1;
}

void gaps_join_judged(GapList *gaps, const Stake *stakes)
{
    size_t kept = 0;
    for (size_t i = 0; i < gaps->count; i++) {
        if (stakes[i].is_safe)
            gaps->items[kept++] = gaps->items[i];
        else
            gap_absorb(&gaps->items[kept - 1], &gaps->items[i]);
    }
    gaps->count = kept;
}

pincer_status gaps_join_unsafe(GapList *gaps, const size_t *weights)
{
    Stake *stakes = array_new(gaps->count, sizeof *stakes);
    if (!stakes)
        return PINCER_NO_MEMORY;
    for (size_t i = 0; i < gaps->count; i++) {
        const Extent *side = gaps->items[i].side;
        const size_t weight = i == 0    ? 0
                              : weights ? weights[i]
                                        : extent_size(stretch_before(gaps, i));
        stakes[i] = (Stake){
            {extent_size(side[OLD]), extent_size(side[NEW])}, weight, .sure_weight = weight};
    }
    judge_stretches(stakes, gaps->count);
    gaps_join_judged(gaps, stakes);
    free(stakes);
    return PINCER_OK;
}

#include "lines/gap.h"

#include "base/array.h"
#include "text/tokens.h"

Gap all_lines(const Vector *vector, const Bytes text[SIDES])
{
    Gap whole = whole_texts(text);
    for (Side side = OLD; side < SIDES; side++)
        whole.side[side].count = count_lines(vector, text[side]);
    return whole;
}

void gap_trim(const Vector *vector, const Bytes text[SIDES], Gap *gap)
{
    Extent *side = gap->side;
    const Bytes old = extent_text(text[OLD], side[OLD]);
    const Bytes new = extent_text(text[NEW], side[NEW]);
    size_t above = 0;
    const size_t head = common_first_lines(vector, old, new, &above);
    above += !starts_line(old, head); /* a last line with no newline */
    const size_t tail = common_last_lines(vector, bytes_slice(old, head, old.size),
                                          bytes_slice(new, head, new.size));
    const size_t below = count_lines(vector, bytes_slice(old, old.size - tail, old.size));
    for (Side s = OLD; s < SIDES; s++)
        side[s] = (Extent){side[s].first + above, side[s].count - above - below,
                           side[s].begin + head, side[s].end - tail};
}

size_t lines_in_gaps(const GapList *gaps)
{
    size_t lines = 0;
    for (size_t i = 0; i < gaps->count; i++)
        lines += gaps->items[i].side[OLD].count + gaps->items[i].side[NEW].count;
    return lines;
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

pincer_status gaps_copy(GapList *copy, const GapList *gaps)
{
    Gap *items = array_new(gaps->count, sizeof *items);
    if (!items)
        return PINCER_NO_MEMORY;
    *copy = (GapList){memcpy(items, gaps->items, gaps->count * sizeof *items), gaps->count,
                      gaps->count};
    return PINCER_OK;
}

void gaps_free(GapList *gaps)
{
    free(gaps->items);
    *gaps = (GapList){0};
}

void stake_changes(Stake *stake, const Gap *gap, const ChangeList *found, size_t *next)
{
    stake->gap[OLD] = stake->gap[NEW] = 0;
    for (; *next < found->count && found->items[*next].side[OLD].end <= gap->side[OLD].end; ++*next)
        for (Side side = OLD; side < SIDES; side++)
            stake->gap[side] += found->items[*next].side[side].count;
}

pincer_status gaps_join_unsafe(GapList *gaps, GapUnit unit, Caution caution)
{
    Stake *stakes = array_new(gaps->count, sizeof *stakes);
    if (!stakes)
        return PINCER_NO_MEMORY;
    for (size_t i = 0, next_change = 0; i < gaps->count; i++) {
        const Extent *side = gaps->items[i].side;
        const size_t length = i > 0 ? extent_measure(stretch_before(gaps, i), unit) : 0;
        stakes[i] =
            (Stake){.gap = {extent_measure(side[OLD], unit), extent_measure(side[NEW], unit)},
                    .length = length,
                    .weight = caution.weights && i > 0 ? caution.weights[i] : length};
        if (caution.found)
            stake_changes(&stakes[i], &gaps->items[i], caution.found, &next_change);
    }
    judge_stretches(stakes, gaps->count, caution.factor, caution.shortest);
    gaps_join_judged(gaps, stakes);
    free(stakes);
    return PINCER_OK;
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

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

static size_t smaller_size(const Gap *gap)
{
    return MIN(extent_size(gap->side[OLD]), extent_size(gap->side[NEW]));
}

void gap_trim(const Vector *vector, const Bytes text[SIDES], Gap *gap)
{
    Extent *side = gap->side;
    size_t lines = 0;
    Bytes equal = {text[OLD].data + side[OLD].begin, 0};
    equal.size = vector->common_lines(equal.data, text[NEW].data + side[NEW].begin,
                                      smaller_size(gap), &lines);
    equal.size = line_start(equal, equal.size);
    for (Side s = OLD; s < SIDES; s++)
        side[s] = (Extent){side[s].first + lines, side[s].count - lines, side[s].begin + equal.size,
                           side[s].end};

    equal.size = vector->common_suffix(text[OLD].data + side[OLD].end,
                                       text[NEW].data + side[NEW].end, smaller_size(gap));
    equal.data = text[OLD].data + side[OLD].end - equal.size;
    if (!starts_line(text[OLD], side[OLD].end - equal.size) ||
        !starts_line(text[NEW], side[NEW].end - equal.size))
        equal = bytes_slice(equal, line_end(equal, 0), equal.size);
    lines = count_lines(vector, equal);
    for (Side s = OLD; s < SIDES; s++) {
        side[s].count -= lines;
        side[s].end -= equal.size;
    }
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

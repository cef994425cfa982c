#include "core/doubt.h"

#include "core/array.h"

/* On each side, the most by which gaps outweigh stretches in a window that ends at some gap. */
typedef struct {
    int64_t side[SIDES];
} Excess;

static Excess add_gap(Excess excess, int64_t stretch, const Change *gap, unsigned caution)
{
    for (Side side = OLD; side < SIDES; side++)
        excess.side[side] =
            MAX(excess.side[side] - stretch, 0) + (int64_t)gap->side[side].count * caution;
    return excess;
}

static size_t length_between(const Change *earlier, const Change *later)
{
    return later->side[OLD].first - extent_stop(earlier->side[OLD]);
}

pincer_status join_doubtful_gaps(ChangeList *gaps, const size_t *weights, unsigned caution,
                                 size_t shortest)
{
    if (gaps->count < 2)
        return PINCER_OK;
    Change *items = gaps->items;
    Excess *onward = array_new(gaps->count, sizeof *onward);
    if (!onward)
        return PINCER_NO_MEMORY;
    const Excess none = {{0, 0}};
    onward[gaps->count - 1] = add_gap(none, 0, &items[gaps->count - 1], caution);
    for (size_t i = gaps->count - 1; i > 0; i--) {
        size_t weight = weights ? weights[i] : length_between(&items[i - 1], &items[i]);
        onward[i - 1] = add_gap(onward[i], (int64_t)weight, &items[i - 1], caution);
    }

    Excess behind = add_gap(none, 0, &items[0], caution);
    size_t kept = 0;
    for (size_t i = 1; i < gaps->count; i++) {
        size_t length = length_between(&items[kept], &items[i]);
        int64_t weight = (int64_t)(weights ? weights[i] : length);
        bool doubtful = length < shortest || (behind.side[OLD] + onward[i].side[OLD] > weight &&
                                              behind.side[NEW] + onward[i].side[NEW] > weight);
        behind = add_gap(behind, weight, &items[i], caution);
        if (doubtful)
            change_absorb(&items[kept], &items[i]);
        else
            items[++kept] = items[i];
    }
    gaps->count = kept + 1;
    free(onward);
    return PINCER_OK;
}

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

static int64_t stretch_before(const Change *gap)
{
    return (int64_t)(gap->side[OLD].first - extent_stop(gap[-1].side[OLD]));
}

pincer_status join_doubtful_gaps(ChangeList *gaps, unsigned caution, size_t shortest)
{
    if (gaps->count < 2)
        return PINCER_OK;
    Change *items = gaps->items;
    Excess *onward = array_new(gaps->count, sizeof *onward);
    if (!onward)
        return PINCER_NO_MEMORY;
    const Excess none = {{0, 0}};
    onward[gaps->count - 1] = add_gap(none, 0, &items[gaps->count - 1], caution);
    for (size_t i = gaps->count - 1; i > 0; i--)
        onward[i - 1] = add_gap(onward[i], stretch_before(&items[i]), &items[i - 1], caution);

    Excess behind = add_gap(none, 0, &items[0], caution);
    size_t kept = 0;
    for (size_t i = 1; i < gaps->count; i++) {
        int64_t stretch = (int64_t)(items[i].side[OLD].first - extent_stop(items[kept].side[OLD]));
        bool doubtful =
            (size_t)stretch < shortest || (behind.side[OLD] + onward[i].side[OLD] > stretch &&
                                           behind.side[NEW] + onward[i].side[NEW] > stretch);
        behind = add_gap(behind, stretch, &items[i], caution);
        if (doubtful)
            change_absorb(&items[kept], &items[i]);
        else
            items[++kept] = items[i];
    }
    gaps->count = kept + 1;
    free(onward);
    return PINCER_OK;
}

/* One pass up and one pass down find, for each stretch, the worst window that reaches away from it
 * in each direction. This is the maximum-subarray scan, with gaps as gains and weights as losses.
 */
#include "core/safe_stretches.h"

/* Extends the worst window across a stretch and the gap beyond it, or starts afresh at that gap. */
static size_t extend(size_t excess, size_t weight, size_t gap)
{
    return excess - MIN(excess, weight) + gap;
}

void judge_stretches(Stake *stakes, size_t count)
{
    const Stake none = {0};
    for (size_t i = count; i-- > 0;) {
        const Stake *below = i + 1 < count ? &stakes[i + 1] : &none;
        for (Side side = OLD; side < SIDES; side++)
            stakes[i].onward[side] =
                extend(below->onward[side], below->weight, stakes[i].gap[side]);
    }
    size_t behind[SIDES] = {0, 0};
    for (size_t i = 0; i < count; i++) {
        Stake *stake = &stakes[i];
        const bool outweighed = behind[OLD] + stake->onward[OLD] > stake->sure_weight &&
                                behind[NEW] + stake->onward[NEW] > stake->sure_weight;
        stake->is_safe = i == 0 || !outweighed;
        for (Side side = OLD; side < SIDES; side++)
            behind[side] = extend(behind[side], stake->weight, stake->gap[side]);
    }
}

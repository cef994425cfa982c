#include "words/budget.h"

/* All are bytes of both sides. Raising one marks more of a huge change, and makes the reader wait
 * longer. A big search of dense text takes about 0.2 s and 25 MB for each MiB. */
enum {
    /* A search of up to this size costs little for each byte, and is always made. It suffices for
     * any two lines that are too short to be skimmed. */
    CHEAP_SEARCH = THRESHOLD(1 << 15, 1 << 12),
    DEAR_SEARCHES = THRESHOLD(1 << 22, 1 << 17), /* All the bigger ones in a file share this. */
    ALWAYS_PAIRED = 1 << 13,                   /* Every block may pair this much: a few screens. */
    MOST_PAIRED = THRESHOLD(1 << 23, 1 << 19), /* All the blocks of a file share this. */
    /* A long novel whose every line changed is still shown by words. */
    BIGGEST_WORD_VIEW = THRESHOLD(1 << 23, 1 << 18),
};

size_t replaced_bytes(const ChangeList *changes)
{
    size_t bytes = 0;
    for (size_t i = 0; i < changes->count; i++) {
        const Gap gap = gap_of_change(&changes->items[i]);
        if (!is_unshown(changes->items[i].kind) && extent_size(gap.side[OLD]) > 0 &&
            extent_size(gap.side[NEW]) > 0)
            bytes += gap_bytes(&gap);
    }
    return bytes;
}

static size_t share_of(const DiffOptions *options, size_t budget, size_t bytes)
{
    return options->budgeted_bytes <= budget
               ? SIZE_MAX
               : (size_t)((uint64_t)bytes * budget / options->budgeted_bytes);
}

/* A huge line is skimmed, and what that leaves is charged to the dear searches. */
size_t cost_of_pairing(const Gap *group)
{
    return MIN(gap_bytes(group), group->side[OLD].count * CHEAP_SEARCH);
}

size_t pairing_allowance(const DiffOptions *options, const Gap *block)
{
    const size_t share = share_of(options, MOST_PAIRED, gap_bytes(block));
    return MAX(share, ALWAYS_PAIRED);
}

size_t biggest_affordable(const DiffOptions *options, size_t bytes, const GapList *pieces)
{
    size_t dear = 0;
    for (size_t i = 0; i < pieces->count; i++)
        if (searched_bytes(&pieces->items[i]) > CHEAP_SEARCH)
            dear += searched_bytes(&pieces->items[i]);
    return dear <= share_of(options, DEAR_SEARCHES, bytes) ? SIZE_MAX : CHEAP_SEARCH;
}

pincer_status afford_word_diff(const DiffOptions *options, size_t bytes)
{
    return options->words_are_optional && bytes > BIGGEST_WORD_VIEW ? PINCER_TOO_LARGE : PINCER_OK;
}

#include "base/tally.h"

#include "base/array.h"

enum { FIRST_CAPACITY = 64 };

/* Zero marks a free slot, so it goes by a number that no count or hash is likely to be. */
static uint64_t stored(uint64_t key)
{
    return key != 0 ? key : SCRAMBLER;
}

static TallyRow *slot_for(const Tally *tally, uint64_t key)
{
    const size_t mask = tally->capacity - 1;
    size_t at = (size_t)(key * SCRAMBLER >> 32) & mask;
    while (tally->rows[at].key != 0 && tally->rows[at].key != key)
        at = (at + 1) & mask;
    return &tally->rows[at];
}

TallyRow *tally_find(const Tally *tally, uint64_t key)
{
    TallyRow *row = tally->used > 0 ? slot_for(tally, stored(key)) : NULL;
    return row && row->key != 0 ? row : NULL;
}

static bool grow(Tally *tally)
{
    Tally bigger = {NULL, tally->used, MAX(2 * tally->capacity, FIRST_CAPACITY)};
    bigger.rows = array_zeroed(bigger.capacity, sizeof(TallyRow));
    if (!bigger.rows)
        return false;
    for (size_t i = 0; i < tally->capacity; i++)
        if (tally->rows[i].key != 0)
            *slot_for(&bigger, tally->rows[i].key) = tally->rows[i];
    free(tally->rows);
    *tally = bigger;
    return true;
}

TallyRow *tally_add(Tally *tally, uint64_t key)
{
    if (4 * tally->used >= 3 * tally->capacity && !grow(tally))
        return NULL;
    TallyRow *row = slot_for(tally, stored(key));
    tally->used += row->key == 0;
    row->key = stored(key);
    return row;
}

void tally_free(Tally *tally)
{
    free(tally->rows);
    *tally = (Tally){0};
}

/* Counts things, known by their hashes or numbers, in up to four texts. */
#ifndef PINCER_BASE_TALLY_H
#define PINCER_BASE_TALLY_H

#include "base/base.h"

#include <string.h>

enum { TALLY_COLUMNS = 4 };

typedef struct {
    uint64_t key; /* zero in a free slot */
    uint32_t count[TALLY_COLUMNS];
} TallyRow;

/* Zero is empty. */
typedef struct {
    TallyRow *rows;
    size_t used, capacity;
} Tally;

/* NULL if the key has no row. */
TallyRow *tally_find(const Tally *tally, uint64_t key);

/* The key's row, which is made if need be. NULL if there is no memory for it. */
TallyRow *tally_add(Tally *tally, uint64_t key);

/* In place of its counts a row may hold a pointer, which starts as NULL. */
static inline void *tally_pointer(const TallyRow *row)
{
    void *pointer;
    memcpy((void *)&pointer, row->count, sizeof pointer);
    return pointer;
}

static inline void tally_set_pointer(TallyRow *row, const void *pointer)
{
    memcpy(row->count, (const void *)&pointer, sizeof pointer);
}

void tally_free(Tally *tally);

#endif

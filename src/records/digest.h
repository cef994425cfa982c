/* Hashes of what counts in a record. Their seed differs from run to run, so that no file can be
 * prepared to hide a change behind a collision. */
#ifndef PINCER_RECORDS_DIGEST_H
#define PINCER_RECORDS_DIGEST_H

#include "base/marks.h"
#include "records/masks.h"
#include "records/reader.h"
#include "text/keys.h"

/* One side's records. Set the first four, and leave the rest zero. */
typedef struct {
    Reader *reader;
    const Masks *masks; /* optional */
    KeyRule folding;
    uint64_t seed;
    Marks masked; /* in the latest record */
    char *room;
    size_t capacity;
    size_t given_back; /* the memory of the text before this */
} Digester;

/* Reads as the reader does, and fills in the hashes. That of a field is zero if it is empty or
 * ignored. A record with no key has its content for one. */
bool digest_next(Digester *digester, size_t *at, Record *record);

void digester_free(Digester *digester);

#endif

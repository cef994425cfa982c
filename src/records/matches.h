/* Which old record became which new one. */
#ifndef PINCER_RECORDS_MATCHES_H
#define PINCER_RECORDS_MATCHES_H

#include "core/search.h"
#include "records/digest.h"

#define NO_RECORD SIZE_MAX

/* Records are known by where they start. */
typedef struct {
    size_t at[SIDES];
} RecordPair;

/* Zero is empty. */
typedef struct {
    RecordPair *items;
    size_t count, capacity;
} RecordPairs;

/* Of one file. */
typedef struct {
    size_t keys, records;
    size_t first; /* the first record that has such a key */
} Duplicates;

void record_pairs_add(RecordPairs *pairs, size_t old, size_t new);

typedef struct {
    uint64_t content;
    size_t at;
} ListedRecord;

/* Records whose order counts. Zero is empty. */
typedef struct {
    ListedRecord *items;
    size_t count, capacity;
} Listing;

void listing_add(Listing *listing, const Record *record);

/* Adds the records that are removed or added, and frees the listings. */
void match_listed(Listing listings[SIDES], const SearchOptions *search, RecordPairs *pairs);

/* Each gives the records that are removed, added or changed, in no order. */
RecordPairs match_by_key(Digester digesters[SIDES], const SearchOptions *search,
                         Duplicates duplicates[SIDES]);
RecordPairs match_in_order(Digester digesters[SIDES], const SearchOptions *search);

/* Joins removed and added records that have no key, if half of their fields are the same. Then puts
 * all in the old file's order, and those that are added last. */
void pair_alike(Digester digesters[SIDES], RecordPairs *pairs);

/* The field of that record that is in the same column, or NULL. It looks at `place` first. */
const Field *field_like(const Record *record, const Field *field, size_t place);

#endif

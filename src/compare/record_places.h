/* What a comparison of records knows beyond its texts, which have only the records that differ. */
#ifndef PINCER_COMPARE_RECORD_PLACES_H
#define PINCER_COMPARE_RECORD_PLACES_H

#include "base/marks.h"
#include "text/change.h"

/* Where one change stands in the files. */
typedef struct {
    Extent in_file[SIDES]; /* without the last line end; zero on a side that lacks it */
    bool has_side[SIDES];
    Span heading; /* its key, and then the columns in which it differs */
    size_t key_end;
} RecordPlace;

typedef struct {
    size_t changed, alone[SIDES]; /* records; those alone are removed or added */
    size_t columns[SIDES];        /* that are removed, and added */
    size_t duplicate_keys;
} RecordCounts;

/* Zero is for a comparison of whole texts. */
typedef struct {
    RecordPlace *places; /* one for each change */
    size_t count, capacity;
    char *headings;
    Marks names;      /* of the columns, in those */
    ChangeList cells; /* that differ, by their bytes */
    RecordCounts counts;
} GivenRecords;

#endif

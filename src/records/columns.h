/* The columns of one file, and what the rules make of each. A member of JSON is a column too. */
#ifndef PINCER_RECORDS_COLUMNS_H
#define PINCER_RECORDS_COLUMNS_H

#include "base/tally.h"
#include "records/record_rules.h"

typedef enum { COLUMN_COMPARED, COLUMN_KEY, COLUMN_IGNORED } ColumnUse;

typedef struct {
    char *label;   /* for people; empty for a line that has no columns */
    uint64_t name; /* a hash, by which the other file's is found */
    ColumnUse use;
    size_t changed; /* in so many records */
} Column;

/* Zero is empty, but for `rules`. */
typedef struct {
    const RecordRules *rules;
    Column **items;
    size_t count, capacity;
    Tally by_name;
} Columns;

/* NULL if there is none. */
Column *columns_find(const Columns *columns, uint64_t name);

/* Takes over `label`. The column has the use of any `holder`, unless the rules name it. */
Column *columns_add(Columns *columns, uint64_t name, char *label, const Column *holder);

/* Finds or adds the column with that label, in any case. */
Column *column_labelled(Columns *columns, Bytes label);

/* The same for one that has only a place, from 0 on. */
Column *column_at(Columns *columns, size_t place);

/* Takes the next name off a list such as "a,b". False at the end. */
bool next_column_name(Bytes *list, Bytes *name);

/* Whether the label goes by that name, which is from `list`. */
bool label_has_name(Bytes label, Bytes name, const char *list);

void columns_free(Columns *columns);

#endif

/* The records that differ, as a comparison of their own: two texts that have only those, with one
 * change for each pair. So every view can show them. */
#ifndef PINCER_RECORDS_EXCERPT_H
#define PINCER_RECORDS_EXCERPT_H

#include "compare/comparison.h"
#include "os/capture.h"
#include "records/matches.h"

typedef struct {
    Digester *digesters;
    Comparison *comparison;
    size_t most_kept; /* changes; the others are only counted */
    size_t left_out;
    Capture texts[SIDES], headings;
    size_t lines[SIDES]; /* in the texts so far */
    Record records[SIDES];
    Marks cells[SIDES]; /* that differ in those */
} RecordExcerpt;

/* It must stay where it is until it is finished. */
void record_excerpt_start(RecordExcerpt *excerpt, Digester digesters[SIDES], Comparison *comparison,
                          size_t most_kept);

/* For what is no record, such as headers that have other columns. */
void record_excerpt_add_lines(RecordExcerpt *excerpt, const Span lines[SIDES], const char *heading);

/* Also counts each cell that differs, in its column. */
void record_excerpt_add(RecordExcerpt *excerpt, RecordPair pair);

/* `texts` get what the comparison borrows. */
void record_excerpt_finish(RecordExcerpt *excerpt, const SearchOptions *search,
                           Content texts[SIDES]);

/* Such as "id=7, day=mon", for the caller to free. */
char *describe_key(Bytes text, const Record *record);

#endif

/* Prints compared pairs in the format that the options ask for. */
#ifndef PINCER_SESSION_REPORT_H
#define PINCER_SESSION_REPORT_H

#include "render/stat.h"
#include "session/file_pair.h"

/* The pairs of one run. Some formats start with a prologue, or end with a table. */
typedef struct {
    Session *session;
    bool is_one_of_many; /* each file of the diff gets a run of its own, as with the driver */
    bool differs;
    bool follows_file; /* so that a theme sets the next one apart */
    StatRow *rows;
    size_t row_count, row_capacity;
} Report;

/* How the session lays this pair out. */
Layout layout_for(const Session *session, const FilePair *pair);
void layout_free(Layout *layout);

/* Whether the pair gets two columns, on a screen of that width. */
bool has_two_columns(const Session *session, const FilePair *pair, size_t width);

/* Prints the hunks of a pair of texts that differ. */
void print_pair_hunks(const Session *session, Painter *painter, const Layout *layout,
                      const FilePair *pair);

/* Prints all that follows git's header lines: the names and the hunks, or the verdict. */
void print_pair_body(const Session *session, Painter *painter, const Layout *layout,
                     const FilePair *pair);

/* With `continues`, an earlier run has printed the prologue. */
Report report_start(Session *session, bool is_one_of_many, bool continues);

/* Prints a pair that has been compared. */
void report_add(Report *report, const FilePair *pair);

/* Compares a pair, finds its moves, prints it and frees it. */
void report_show(Report *report, FilePair *pair);

/* A difference that is told already, as in a patch by git. It is printed as it is, but on
 * standard error beside a format for programs. */
void report_text(Report *report, Bytes text);

/* A path with conflicts in the index. */
void report_unmerged(Report *report, const char *path);

/* Returns whether any pair differed. */
bool report_finish(Report *report);

#endif

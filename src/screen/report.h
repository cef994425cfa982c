/* Prints a changeset in the format that the options ask for. */
#ifndef PINCER_SCREEN_REPORT_H
#define PINCER_SCREEN_REPORT_H

#include "changeset/changeset.h"
#include "render/stat.h"
#include "screen/showing.h"

/* The files of one run. Some formats start with a prologue, or end with a table. */
typedef struct {
    Session *session;
    CompareRules rules;
    bool is_one_of_many; /* each file of the diff gets a run of its own, as with the driver */
    int status;          /* to exit with, so far */
    bool follows_file;   /* so that a theme sets the next one apart */
    bool is_in_text;     /* the last thing on the page is from report_other_text() */
    size_t changes_left; /* that may still be shown */
    size_t omitted, omitting_files;
    StatRow *rows;
    size_t row_count, row_capacity;
} Report;

/* With `continues`, an earlier run has printed the prologue. */
Report report_start(Session *session, bool is_one_of_many, bool continues);

/* Returns EXIT_SAME, EXIT_DIFFERENT, or EXIT_TROUBLE if any file failed. */
int report_finish(Report *report);

/* Prints all the files of `source`. */
void report_changeset(Report *report, FileSource source);

/* The same for a single pair, which it takes over. */
void report_pair(Report *report, FilePair *pair);

/* Prints their summary, if anything is folded. */
void report_folds(Report *report, const Folds *folds);

/* Prints one file of a changeset, or its trouble. */
void report_file(Report *report, FilePair *pair);

/* Prints the files that differ in a pair of archives. */
void report_members(Report *report, FilePair *pair);

/* Says why the pair has failed, if it has. */
void report_trouble(Report *run, const FilePair *pair);

/* Prints a difference that is already in words, such as git's own patch. In a format for programs
 * it goes to standard error. */
void report_preformatted(Report *run, Bytes text);

/* Makes way for text between files, such as a commit's message, and returns the painter for it.
 * NULL if the format has no place for any. */
Painter *report_other_text(Report *report);

#endif

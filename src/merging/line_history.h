/* Which commits changed some lines of a file, between one commit and another. */
#ifndef PINCER_MERGING_LINE_HISTORY_H
#define PINCER_MERGING_LINE_HISTORY_H

#include "git/objects.h"
#include "text/change.h"
#include "text/diff_options.h"

typedef struct {
    ObjectId id;
    char *subject;
    Content text;        /* of the file after it */
    ChangeList changes;  /* that it made */
    ChangeList from_tip; /* from the latest text to its own */
} FileCommit;

/* The newest comes first. Zero is empty. */
typedef struct {
    FileCommit *commits;
    size_t count, capacity;
    bool is_cut_short; /* by the budget */
} LineHistory;

typedef struct {
    const Repository *repository;
    const DiffOptions *options;
    const char *tip, *other; /* The commits are those that `tip` has and `other` lacks. */
    bool leaves_out_picked;  /* those whose change `other` has under another id */
    const char *path;
    Bytes text;    /* at the tip */
    size_t *bytes; /* that may still be read */
} HistoryQuery;

LineHistory line_history_read(const HistoryQuery *query);
void line_history_free(LineHistory *history);

/* Each takes lines of the text at the tip. */
bool commit_touches(const FileCommit *commit, Extent lines);

/* Whether those lines were `text` after that commit. `text` has a line more at each end. */
bool commit_had_text(const FileCommit *commit, Extent lines, Bytes text);

#endif

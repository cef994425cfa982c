/* The files of one diff, wherever they come from: git, two directories, two files or a piped patch.
 * Each is loaded and compared when it is first asked for. A file that cannot be is marked as
 * failed, and the others go on. */
#ifndef PINCER_CHANGESET_CHANGESET_H
#define PINCER_CHANGESET_CHANGESET_H

#include "changeset/file_pair.h"

/* Where the files come from. */
typedef struct {
    size_t count;
    /* Makes file `index`. It leaves the verdict pending, unless it has better knowledge. */
    FilePair (*load)(void *context, const CompareRules *rules, size_t index);
    /* Optional: told of files [first, end) before they are loaded, to do what is cheaper in bulk.
     */
    void (*prepare)(void *context, const CompareRules *rules, size_t first, size_t end);
    void *context;
    Crew *crew;        /* optional: whose threads may load several at once */
    size_t most_bytes; /* of the files to hold at a time; zero for the usual */
} FileSource;

typedef struct {
    const CompareRules *rules;
    FileSource source;
    FilePair **files; /* NULL where one is not loaded */
    size_t prepared;  /* the source has been told of the files before this one */
    size_t held,
        streamed; /* a stream has had the files before `streamed`, and freed those before `held` */
    size_t streamed_lines; /* changed ones */
    Folds folds;           /* among the files that it has last given */
    FoldsSoFar folds_so_far;
    bool is_full;                       /* it holds as many as it may */
    void (*before_load)(void *context); /* optional: a chance to end a run that nobody reads */
    void *context;
} Changeset;

Changeset changeset_new(const CompareRules *rules, FileSource source);
void changeset_free(Changeset *changeset);

/* Loads and compares that file, unless it has been. This finds no moves. */
FilePair *changeset_file(Changeset *changeset, size_t index);

/* For going through all the files in order. Gives the next ones as [*first, *end), compared and
 * with their moves and folds marked, and may free the earlier ones. False at the end. */
bool changeset_stream(Changeset *changeset, size_t *first, size_t *end);

#endif

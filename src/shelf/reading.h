/* One file, loaded and compared for the review. It never changes once it is made, so any thread may
 * read it.
 *
 * The review counts, marks and stages the changes by lines, even where it shows words. They are
 * numbered through all the parts of the file. */
#ifndef PINCER_SHELF_READING_H
#define PINCER_SHELF_READING_H

#include "render/title.h"
#include "shelf/feed.h"
#include "text/hunks.h"

/* The ways of comparing that a key can switch. */
typedef struct {
    bool words_in_prose, words_in_code;
    Folding folding;
} Recipe;

/* What is still known of a file when it is no longer loaded. */
typedef struct {
    Verdict verdict;
    bool is_same;         /* there is nothing to show of it */
    bool differs;         /* in a way that counts for the exit status */
    char letter;          /* for its status, as git has them: A, D, M, R or C */
    size_t counts[SIDES]; /* of removed and added lines */
    char *old_name;       /* if that is another */
    FileRemark remark;
    uint64_t *keys; /* for each change; zero if it is not shown. See change_keys.h. */
    size_t change_count;
    uint64_t file_key;
    uint64_t shape; /* a hash of where the changes are */
} Summary;

typedef struct {
    Comparison words;        /* if the file is shown so */
    const Comparison *lines; /* in the pair */
    const Comparison *shown; /* either of those */
    size_t first_change;
    Marks conflicts;         /* in the new text, each with its markers */
    Marks paragraphs[SIDES]; /* in which a line break is only wrapping */
} ReadPart;

typedef struct {
    FilePair pair;
    ReadPart *parts; /* as many as the pair has */
    Summary summary;
    bool is_prose;
    bool *staged; /* optional: for each change, in a diff of a commit and the work tree */
    size_t marker_size;
} Reading;

/* `rules` are the session's. */
Reading *reading_new(const Feed *feed, const Listed *listed, const CompareRules *rules,
                     Recipe recipe);
void reading_free(Reading *reading);

Summary summary_copy(const Summary *summary);
void summary_free(Summary *summary);

/* The numbers of the shown changes that have any of those bytes. It may be empty. */
Hunk changes_overlapping(const Reading *reading, size_t part, Side side, Span span);

/* Whether there are some, and the index has them all. `reading` is optional. */
bool is_staged(const Reading *reading, Hunk changes);

/* Sets `*part` too. */
const Change *change_numbered(const Reading *reading, size_t number, size_t *part);

#endif

/* What a review is about: a list of files, with any commits and other text among them. Only the
 * main thread may use a feed, but any may call its `load`. */
#ifndef PINCER_SHELF_FEED_H
#define PINCER_SHELF_FEED_H

#include "changeset/changeset.h"
#include "git/file_list.h"
#include "staging/versions.h"

typedef enum {
    LISTED_FILE,
    LISTED_COMMIT,
    LISTED_TEXT,
    LISTED_FOLDS, /* stands above each run of files, for the summary of any folds among them */
} ListedKind;

/* It never changes once it has been added. */
typedef struct {
    ListedKind kind;
    char *name;         /* a file's path as it is shown, or a commit's id and subject */
    char *path;         /* optional: a file's path from the top of the repository */
    char *file;         /* optional: where on disk an editor finds it */
    Content text;       /* all the lines of a commit's message or other text, with their colours */
    bool has_conflicts; /* in the index */
    const Delta *delta; /* optional: the file as git or a walk has listed it */
    const char *old_name; /* optional, and borrowed */
    FilePair *archives;   /* optional: this very pair, which holds the members that follow it */
    FileList *members;    /* optional: it is the one at index `member` of those */
    size_t member;
    void *handle; /* the feed's own */
} Listed;

static inline const char *name_on(const Listed *listed, Side side)
{
    return side == OLD && listed->old_name ? listed->old_name : listed->name;
}

typedef struct Feed Feed;

struct Feed {
    /* Gives the file compared by lines. */
    FilePair (*load)(void *context, const CompareRules *rules, const Listed *listed);
    /* Adds items. A stream adds those in the input that `descriptor` has ready, or if `is_paused`
     * those that it was holding back. Any other feed is empty, and adds all that there now are. */
    void (*fill)(Feed *feed);
    void (*close)(Feed *feed); /* frees the context and the handles */
    void *context;

    Listed **items;
    size_t count, capacity;
    Holder holders[SIDES];
    bool is_stream;
    int descriptor; /* of a stream */
    bool is_complete;
    bool is_paused;      /* a stream has been silent for a while */
    bool is_far_ahead;   /* of the reader, so that no more of it is read for now */
    bool has_same_files; /* many of its files may turn out not to differ */
};

/* Takes over the strings and the text. */
void feed_add(Feed *feed, Listed listed);

/* The same for a file. If it has an archive's name, the members that differ follow it. */
void feed_add_file(Feed *feed, const CompareRules *rules, Listed listed);

/* As the feed's `load`, and for a member too. */
FilePair feed_load(const Feed *feed, const CompareRules *rules, const Listed *listed);

void feed_clear(Feed *feed);
void feed_close(Feed *feed);

/* Gives the files that now differ. It may set `preface` to a commit or a text that goes above them.
 */
typedef FileList FileLister(void *context, Listed *preface);

/* Of git's list, or of two directories. */
Feed feed_of_list(const CompareRules *rules, FileLister *list, void *context);

#endif

/* Works out what there is to show of the files of a piped diff. */
#ifndef PINCER_SESSION_PATCH_PARTS_H
#define PINCER_SESSION_PATCH_PARTS_H

#include "patch/escapes.h"
#include "patch/excerpt.h"
#include "session/file_pair.h"

typedef enum {
    SHOWN_BY_LINE, /* each line of the input in turn, in our colours */
    SHOWN_AFRESH,  /* its lines give way to our own layout: words, two columns or decoded text */
    SHOWN_AS_TEXT,
} Showing;

/* A whole file if that could be had, and otherwise one hunk. */
typedef struct {
    const PatchFile *file;
    size_t first_line, end_line; /* of the patch */
    size_t first_hunk;
    bool is_whole;
    Showing showing;
    Excerpt excerpt;
    Decoded decoded; /* behind one of its texts, with... */
    Content loaded;  /* ...this */
    char *on_disk;   /* optional: see find_named_file() */
    FilePair pair;
} Part;

/* Zero is empty. */
typedef struct {
    Part *items;
    size_t count, capacity;
    size_t bytes; /* that their texts take */
} Parts;

typedef struct {
    Session *session;
    const char *cut;     /* what git has cut off the front of its paths; NULL if that is unknown */
    LinkRule links;      /* for those in text that may have them */
    bool line_for_line;  /* the output must have one line for each line of the input */
    bool may_be_words;   /* git was asked for a word diff, which can look like hunks by chance */
    bool skips_combined; /* the combined diffs at the start have been shown already */
    bool follows_file;   /* the last line that was shown is one of a diff */
    size_t budgeted_bytes; /* of the latest file; see comparison_emphasise_part() */
} PatchViewer;

/* Adds the parts of `file`, compared but for their moves. */
void parts_add(Parts *parts, PatchViewer *viewer, const Patch *patch, const PatchFile *file);

void parts_find_moves(const Parts *parts, const Session *session);
void parts_free(Parts *parts);

#endif

/* A stretch of piped input, such as one commit's diff, sorted into files, hunks and other text. */
#ifndef PINCER_PATCH_PATCH_H
#define PINCER_PATCH_PATCH_H

#include "render/header.h"

typedef enum {
    LINE_TEXT,   /* no part of a diff, or of one that is well formed */
    LINE_HEADER, /* one that a title can stand for */
    LINE_REMARK, /* a header's line that says more, such as "Binary files differ" */
    LINE_HUNK_HEADER,
    LINE_CONTEXT,
    LINE_REMOVED,
    LINE_ADDED,
    LINE_NOTE, /* \ No newline at end of file */
} PatchLineKind;

/* Its spans are in the patch's `bytes`. */
typedef struct {
    PatchLineKind kind;
    bool may_link; /* it is text that holds nothing of a file or of a commit's message */
    bool bends;    /* it is in a header, and the graph beside it does more than run down */
    Span raw;
    size_t margin; /* how much of `raw` is a graph, or an indent, that stands before the diff */
    Span mark;     /* in a hunk: "+", or in a combined diff a column for each parent */
    Span text;     /* what follows those, without colours. In a hunk, it is the file's line. */
} PatchLine;

typedef struct {
    size_t first, end; /* its lines. The first is its header, unless it goes on from before. */
    size_t lines_above[SIDES]; /* in each file */
    Span heading;
    bool parts_sides; /* it was cut off between a change's removed and added lines */
} PatchHunk;

typedef enum {
    DIALECT_UNIFIED,
    DIALECT_COMBINED, /* a merge against all its parents */
    DIALECT_RANGE,    /* git range-diff: the files are patches themselves */
} Dialect;

typedef struct {
    Dialect dialect;
    char *path[SIDES];  /* NULL if there is no header; an absent side has the other's */
    char *label[SIDES]; /* optional: such as svn's "(revision 14)" */
    char *id[SIDES];    /* optional, and abbreviated */
    unsigned mode[SIDES];
    bool has_no_date[SIDES]; /* it is dated at the start of 1970, as `diff -N` dates an absent file
                              */
    Lineage lineage;
    size_t first_line; /* of its header; SIZE_MAX if that was in an earlier patch */
    size_t first_hunk, end_hunk;
    size_t binary_line; /* the one that says "Binary files", or SIZE_MAX */
    bool is_binary;     /* by that line or another */
    bool has_lost_hunk; /* one was malformed, and has become text */
} PatchFile;

/* Zero is empty. */
typedef struct {
    char *bytes;
    PatchLine *lines;
    PatchHunk *hunks;
    PatchFile *files;
    size_t size, line_count, hunk_count, file_count;
    size_t capacity, line_capacity, hunk_capacity, file_capacity;
} Patch;

static inline Bytes patch_bytes(const Patch *patch, Span span)
{
    return (Bytes){patch->bytes + span.begin, span.end - span.begin};
}

static inline bool is_absent(const PatchFile *file, Side side)
{
    return file->mode[side] == MODE_ABSENT;
}

/* Whether the line is one of that side's file. */
static inline bool is_on_side(PatchLineKind kind, Side side)
{
    return kind == LINE_CONTEXT || kind == (side == OLD ? LINE_REMOVED : LINE_ADDED);
}

#endif

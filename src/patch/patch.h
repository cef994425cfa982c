/* A stretch of piped input, such as one commit's diff, sorted into files, hunks and other text. */
#ifndef PINCER_PATCH_PATCH_H
#define PINCER_PATCH_PATCH_H

#include "base/bytes.h"

typedef enum {
    LINE_TEXT, /* no part of a diff, or of one that is well formed */
    LINE_HEADER,
    LINE_HUNK_HEADER,
    LINE_CONTEXT,
    LINE_REMOVED,
    LINE_ADDED,
    LINE_NOTE, /* \ No newline at end of file */
} PatchLineKind;

/* Its spans are in the patch's `bytes`. */
typedef struct {
    PatchLineKind kind;
    Span raw;
    size_t margin; /* how much of `raw` is a graph, or an indent, that stands before the diff */
    Span mark;     /* in a hunk: "+", or in a combined diff a column for each parent */
    Span text;     /* what follows those, without colours. In a hunk, it is the file's line. */
} PatchLine;

typedef struct {
    size_t first, end; /* its lines. The first is its header, unless it goes on from before. */
    size_t lines_above[SIDES]; /* in each file */
    Span heading;
} PatchHunk;

typedef enum {
    DIALECT_UNIFIED,
    DIALECT_COMBINED, /* a merge against all its parents */
    DIALECT_RANGE,    /* git range-diff: the files are patches themselves */
} Dialect;

typedef struct {
    Dialect dialect;
    char *path[SIDES]; /* NULL if it is unknown, or the side is absent */
    char *id[SIDES];   /* abbreviated; likewise */
    bool is_absent[SIDES];
    bool is_regular;   /* not a link or a submodule */
    size_t first_line; /* of its header; SIZE_MAX if that was in an earlier patch */
    size_t first_hunk, end_hunk;
    size_t binary_line; /* the one that says "Binary files", or SIZE_MAX */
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

/* Whether the line is one of that side's file. */
static inline bool is_on_side(PatchLineKind kind, Side side)
{
    return kind == LINE_CONTEXT || kind == (side == OLD ? LINE_REMOVED : LINE_ADDED);
}

#endif

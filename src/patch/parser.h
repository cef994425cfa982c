/* Reads any text a line at a time, and finds the diffs in it. Every line ends up in exactly one
 * Patch, in order. What is malformed is text. */
#ifndef PINCER_PATCH_PARSER_H
#define PINCER_PATCH_PARSER_H

#include "patch/header_lines.h"

/* The patch is valid during the call. */
typedef void PatchHandler(void *context, const Patch *patch);

typedef enum { IN_TEXT, IN_HEADER, IN_HUNK, AFTER_HUNK } ParserState;

/* Set the first two, and leave the rest zero. */
typedef struct {
    PatchHandler *handle;
    void *context;

    Patch patch;
    size_t patches_done;
    ParserState state;
    HunkRanges ranges; /* of the present hunk; the counts are of the lines still to come */
    bool hunk_changes; /* it has a line that is not context */
    bool in_range_diff;
    size_t graph_width; /* beside the last commit */
    char margin[256];   /* before each line of the present file */
    char reset[16];     /* how that file's lines end a colour; empty if they have none */
} PatchParser;

/* `line` has its line end, unless it is the last. */
void parser_add_line(PatchParser *parser, Bytes line);

/* Hands over what has been read, unless that would cut a hunk in two. */
void parser_flush(PatchParser *parser);

/* Hands over the rest, and frees the parser. */
void parser_finish(PatchParser *parser);

#endif

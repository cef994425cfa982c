/* Reads any text a line at a time, and finds the diffs in it. Every line ends up in exactly one
 * Patch, in order. What is malformed is text. */
#ifndef PINCER_PATCH_PARSER_H
#define PINCER_PATCH_PARSER_H

#include "patch/escapes.h"
#include "patch/file_header.h"
#include "patch/hunk_header.h"
#include "patch/margins.h"

/* The patch is valid during the call. */
typedef void PatchHandler(void *context, const Patch *patch);

typedef enum { IN_TEXT, IN_HEADER, IN_HUNK, AFTER_HUNK } ParserState;

/* Set the first six, and leave the rest zero. */
typedef struct {
    PatchHandler *handle;
    void *context;
    const char *likely_prefixes[SIDES]; /* of the paths, such as "a/" */
    bool takes_all_as_text;
    bool keeps_files_whole;   /* each is in one patch, however big it is or slowly it comes */
    bool keeps_commits_whole; /* as far as memory allows, so that each has one summary */

    Patch patch;
    size_t patches_done;
    ParserState state;
    HeaderReader header;
    HunkRanges ranges; /* of the present hunk; the counts are of the lines still to come */
    bool hunk_changes; /* it has a line that is not context */
    bool in_range_diff;
    bool has_lost_hunk; /* one was malformed, so any later text may be a file's */
    Margins margins;
    size_t margin_width; /* before each line of the present file */
    Coloring coloring;   /* of that file */
} PatchParser;

/* `line` has its line end, unless it is the last. */
void parser_add_line(PatchParser *parser, Bytes line);

/* Hands over what has been read, unless that would cut a hunk or a header in two. `is_in_line` says
 * that a part of the next line has come. */
void parser_flush(PatchParser *parser, bool is_in_line);

/* Hands over the rest, and frees the parser. */
void parser_finish(PatchParser *parser);

/* For a copy of a file that has strings of its own. */
void patch_file_free(PatchFile *file);

#endif

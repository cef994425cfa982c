/* What each reader of piped text must know about its lines. */
#ifndef PINCER_PIPED_INPUT_LINES_H
#define PINCER_PIPED_INPUT_LINES_H

#include "patch/parser.h"
#include "piped/patch_files.h"

/* Decodes the line first, if it is not UTF-8 and is valid in `encoding`, which is optional. */
void parser_add_encoded_line(PatchParser *parser, Bytes line, const char *encoding);

/* Whether a line of text says nothing to one who is shown the files: it is the encoded content of a
 * binary file, or it introduces the next file. Ask about each line in turn. */
bool is_told_by_file(PipedInput *input, Bytes line, bool is_above_file);

/* The list ends with a NULL. */
bool line_starts_as_any(Bytes line, const char *const starts[]);

#endif

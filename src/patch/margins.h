/* Tells where a diff may start in a line. Two things can stand to its left: a prefix that every
 * line of the input has, and then the graph of a log by git, hg or jj.
 *
 *     sub: | * commit 1a2b3c4
 *     sub: |/      A message is indented further, and so is a patch that it quotes.
 *     sub: |   diff --git a/x b/x
 *     prefix
 *          graph
 *
 * Lines come without colours or line end. Widths are in columns, and sizes in bytes. */
#ifndef PINCER_PATCH_MARGINS_H
#define PINCER_PATCH_MARGINS_H

#include "base/bytes.h"

enum { LONGEST_PREFIX = 256 };

/* Zero has seen no line. */
typedef struct {
    bool has_started;
    size_t prefix_size;
    char last_line[LONGEST_PREFIX]; /* its start; kept only while there is a prefix */
    size_t last_size;
    size_t graph_width; /* beside the last commit */
} Margins;

/* Each line goes to the first of these, and then to the second if it is in no hunk or header. */
void margins_follow_prefix(Margins *margins, Bytes line);
void margins_follow_graph(Margins *margins, Bytes line);

/* Whether `line` has `start` with nothing but a margin before it. Sets that margin's size. */
bool margin_before(const Margins *margins, Bytes line, const char *start, size_t *size);

/* Whether `line` has a margin of that width, or is the start of one, since hg and jj trim their
 * lines. Sets its size. */
bool margin_of_width(const Margins *margins, Bytes line, size_t width, size_t *size);

/* Whether the margin has more in it than lines that run straight down. */
bool margin_bends(const Margins *margins, Bytes margin);

/* Whether the line is indented as git indents a commit's message. */
bool is_in_message(const Margins *margins, Bytes line);

#endif

/* Finds the paragraphs of a file in some markup, passing over its code blocks, front matter,
 * headings and comments. */
#ifndef PINCER_LANGUAGE_PARAGRAPHS_H
#define PINCER_LANGUAGE_PARAGRAPHS_H

#include "base/marks.h"
#include "language/markup.h"

typedef struct {
    Span span; /* without a list item's mark, or the space at either end */
    bool is_item;
    bool is_aside; /* whole lines that have leaders. Nothing else is known of it. */
    bool is_table; /* whole lines that are rows of one. Nothing else is known of it. */
    bool is_plain; /* the markup does not vouch for it: it has none, or the block is unknown */
    size_t lines;
    size_t widest, narrowest; /* in bytes; the last line is not the narrowest */
    size_t last_width;
} Paragraph;

/* What ends the verbatim block that the reader is in. */
typedef enum { IN_NO_BLOCK, UNTIL_FENCE, UNTIL_CLOSER, UNTIL_OUTDENT, UNTIL_THE_END } BlockEnd;

/* Set the members up to `margin`. The rest start as zero. */
typedef struct {
    const Markup *markup;
    Bytes text;
    Leaders leaders; /* if it is to find asides */
    size_t margin;   /* columns of indent that set nothing off */
    size_t at;
    BlockEnd block_end;
    const Fence *fence;
    const char *closer;
    Bytes opening; /* a fence's row, or the name that follows the closer */
    size_t block_indent;
    size_t unknown_blocks; /* that are open */
    size_t item_indent;    /* of the text of the latest list item */
    bool until_blank_line; /* lines are verbatim */
    bool after_term;
} ParagraphReader;

/* For a text that is indented as a whole: the margin is that of its first words. */
ParagraphReader indented_reader(const Markup *markup, Bytes text);

/* False at the end of the text. */
bool next_paragraph(ParagraphReader *reader, Paragraph *paragraph);

#endif

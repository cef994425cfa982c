/* What is known of LaTeX's commands and environments. Anything else is left whole. */
#ifndef PINCER_LATEX_NAMES_H
#define PINCER_LATEX_NAMES_H

#include "base/bytes.h"

typedef enum {
    /* These hold others. */
    LATEX_BLOCK,  /* paragraphs: the document, or an environment of text */
    LATEX_GROUP,  /* words, in braces or in a command such as \emph */
    LATEX_NOTE,   /* the same, but apart from the text around it: a footnote */
    LATEX_TITLE,  /* the same, and it is written to other files too: a heading or a caption */
    LATEX_TITLED, /* an environment or an item, as two nests: its title, and the rest */
    LATEX_PREAMBLE,
    LATEX_LIST,
    LATEX_ITEM,
    LATEX_TABLE,
    LATEX_ROW,
    LATEX_CELL,
    /* These are atoms. */
    LATEX_BREAK,   /* a blank line */
    LATEX_SILENT,  /* It prints nothing, or bears no mark before it. */
    LATEX_SYMBOL,  /* It can stand wherever a word can: an accent, a reference. */
    LATEX_FORMULA, /* the same */
    LATEX_DISPLAY, /* a formula on lines of its own */
    LATEX_VERBATIM,
    LATEX_PICTURE,
    LATEX_FIGURES, /* all that is in a cell whose column may be read as a number or a formula */
    LATEX_UNKNOWN,
} LatexRole;

typedef struct {
    LatexRole role;
    bool is_bare; /* it takes no arguments */
} LatexCommand;

/* Each takes a name without a backslash or a star. */
LatexCommand latex_command(Bytes name);
LatexRole latex_environment(Bytes name);

/* For one that holds words: how many arguments in braces come before those. */
size_t arguments_before_words(Bytes name);

bool is_definition(Bytes name);
bool is_theorem(Bytes name);

/* Whether it stands between the rows of a table. */
bool is_table_rule(Bytes name);

/* `list` has a space before and after each name. Unlike in a word list, case counts. */
bool is_among(const char *list, Bytes name);

#endif

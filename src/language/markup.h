/* What pincer knows of each prose markup: which parts of a file are not running text.
 *
 * Lists are as word_list.h has them. */
#ifndef PINCER_LANGUAGE_MARKUP_H
#define PINCER_LANGUAGE_MARKUP_H

#include "text/leader.h"

/* A row of one character, which opens a verbatim block that a like row closes. */
typedef struct {
    const char *characters;
    size_t shortest, longest;
    bool takes_info;     /* words may follow the opening row, and a longer row closes it too */
    bool only_if_styled; /* by one of `verbatim_starts` just above it */
    bool only_at_start;  /* of the file, as front matter is */
} Fence;

/* A verbatim block from a line that starts with `opener` to one that holds `closer`. */
typedef struct {
    const char *opener;
    const char *closer; /* NULL for the end of the file */
} Enclosure;

/* Blocks such as \begin{NAME} ... \end{NAME}, where the name says what is in them. */
typedef struct {
    const char *opener;
    const char *closer;         /* NULL if the block is what is indented under the opener */
    const char *text_names;     /* list: how the names of blocks of text start */
    const char *verbatim_names; /* list: parts of the names of verbatim ones; NULL for all others */
} NamedBlocks;

typedef struct Markup {
    /* Its tools join the lines of a paragraph, so a paragraph needs less to pass for prose. */
    bool joins_lines;
    bool ignores_indent;
    bool opens_mid_line;   /* enclosures and named blocks can */
    bool has_tables;       /* of rows with bars between their cells */
    size_t literal_indent; /* a paragraph indented this much is verbatim; 0 if none is */
    Fence fences[4];
    Enclosure enclosures[9];
    NamedBlocks named;
    const char *lone_lines;      /* list: a line that starts so is not text */
    const char *verbatim_starts; /* list: nor is one that starts so, or any up to a blank line */
    const char *inline_starts;   /* list: a line that starts so is text all the same */
    const char *items;           /* list: the marks of list items, besides numbers */
    const char *terms;           /* list: a line that ends so has its description indented */
    const char *literal_intros;  /* list: what is indented under a line that ends so is verbatim */
    const char *comments;        /* list: running text ends at one of these, unless escaped */
    const char *hard_breaks;     /* list: a line break after one of these is kept */
    Leaders leaders;             /* of its quotes and comments */
} Markup;

extern const Markup markup_markdown, markup_asciidoc, markup_org, markup_rst, markup_latex;
extern const Markup markup_pod, markup_sweave, markup_texinfo, markup_typst, markup_wiki;

/* Plain text borrows from all the others, and the same goes for a file of unknown kind. */
extern const Markup markup_plain;

/* For what stands in a comment or docstring. No program heeds its line breaks. */
extern const Markup markup_comment;

#endif

/* Which lines of a language head its functions or sections. heading_rules.c reads this. */
#ifndef PINCER_LANGUAGE_OUTLINE_H
#define PINCER_LANGUAGE_OUTLINE_H

#include "language/syntax.h"

/* A rule is a regex for a line. It finds a heading, unless one of these stands before it. */
#define RULE_PLAIN "!"            /* the line is no heading */
#define RULE_FLUSH "(*FLUSH)"     /* it is one, and its body need not be indented */
#define RULE_CLOSES "(*CLOSES)"   /* it ends such a body */
#define RULE_GOES_ON "(*GOES_ON)" /* it belongs to the heading at its own indent */
#define RULE_PASSED "(*PASSED)"   /* its indent means nothing */

/* Before any of those: the rule is for the lines of comments and strings, which no other sees. */
#define RULE_REMARK "(*REMARK)"

/* These stand in place of a regex. The last two spare C files the cost of one. */
#define TEST_UNDERLINED "(*UNDERLINED)" /* a title with a row of = or - under it */
#define TEST_LABEL "(*LABEL)"           /* a label, or a preprocessor's directive */
#define TEST_NAME_FIRST "(*NAME)"       /* a line that starts with a name */

typedef struct {
    const char *rules; /* one on each line, of which the first to match decides */
    /* A section lasts until the next of its rank. Otherwise a block lasts as its indent does. */
    bool has_sections;
    bool falls_back_on_git; /* for a change that no block holds, since its rule was made for C */
    const Syntax *verbatim; /* optional: what holds no headings, in place of the language's own */
} Outline;

extern const Outline outline_ada, outline_asciidoc, outline_bazel, outline_bibtex, outline_c,
    outline_cmake, outline_component, outline_csharp, outline_css, outline_dart, outline_dockerfile,
    outline_dts, outline_elixir, outline_fortran, outline_fountain, outline_go, outline_haskell,
    outline_html, outline_java, outline_javascript, outline_kotlin, outline_lisp, outline_lua,
    outline_make, outline_markdown, outline_matlab, outline_nix, outline_objc, outline_org,
    outline_pascal, outline_perl, outline_php, outline_pod, outline_proto, outline_python,
    outline_r, outline_rst, outline_ruby, outline_rust, outline_scala, outline_settings,
    outline_shell, outline_sql, outline_subtitles, outline_swift, outline_tcl, outline_terraform,
    outline_tex, outline_texinfo, outline_typst, outline_wiki, outline_yaml, outline_zig;

#endif

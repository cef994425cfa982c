/* How a language writes its comments, strings and brackets. */
#ifndef PINCER_LANGUAGE_SYNTAX_H
#define PINCER_LANGUAGE_SYNTAX_H

#include <stdbool.h>

/* A block comment or a string. Where one opener starts with another, the longer comes first. */
typedef struct {
    const char *opener, *closer; /* NULL in an unused entry */
    char escape;                 /* makes the next byte ordinary; zero if nothing does */
    bool spans_lines;
    bool nests;
} Delimiters;

typedef struct {
    const char *line_comments; /* a list, as in word_list.h */
    Delimiters block_comments[2];
    Delimiters strings[4];
    const char *brackets; /* in pairs, such as "()[]" */
} Syntax;

extern const Syntax syntax_ada, syntax_c, syntax_cmake, syntax_css, syntax_csv, syntax_elixir,
    syntax_fortran, syntax_go, syntax_html, syntax_ini, syntax_java, syntax_javascript, syntax_json,
    syntax_kotlin, syntax_lisp, syntax_list, syntax_lua, syntax_matlab, syntax_pascal, syntax_php,
    syntax_python, syntax_ruby, syntax_rust, syntax_shell, syntax_sql, syntax_tex, syntax_yaml;

#endif

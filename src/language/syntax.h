/* How a language writes its comments, strings and brackets. scanner.c reads a text by this. */
#ifndef PINCER_LANGUAGE_SYNTAX_H
#define PINCER_LANGUAGE_SYNTAX_H

#include "language/vocabulary.h"

typedef enum {
    CODE,
    LINE_COMMENT,
    BLOCK_COMMENT,
    STRING,
    DOCSTRING,
    MARK, /* a tag, heading or section of a markup */
} LexemeKind;

/* Where an opener counts. */
typedef enum {
    ANYWHERE,
    AFTER_SPACE, /* or at the start of a line */
    IN_FIRST_COLUMN,
    AT_TEXT_START,
    AS_OWN_WORD, /* not as part of a name */
    AS_VALUE,    /* where an operator cannot stand, so that a slash starts a pattern */
} Position;

typedef enum {
    AT_CLOSER,
    AT_TAGGED_CLOSER, /* `closer`, the opener's tag again, and `closer_end` */
    AT_LINE_END,      /* or before any `closer` on that line */
    AT_ONCE,          /* the opener is all of it */
    AT_PARTNER,       /* the byte after the opener says what closes it, as in q{...} or q|...| */
    AT_FENCE,         /* a line that repeats the opener */
    AT_NAMED_LINE,    /* a here-document: its text starts on the next line */
    AT_OUTDENT,       /* its text is the indented lines that follow */
} Closing;

/* One way to write a comment or string. In a set of bytes, "a" stands for all letters and digits.
 */
typedef struct {
    const char *opener; /* NULL ends a list */
    const char *closer;
    const char *after;   /* set: the last byte before it that is no blank is one of these */
    const char *prefix;  /* set: one of these is among the string's prefixes */
    const char *tag;     /* set: any number of these may follow the opener, as its tag */
    const char *tag_end; /* what must follow the tag */
    const char *closer_end;
    const char *closer_escapes; /* set: before one of these, the closer only escapes it */
    const char *holes;          /* list: each opens code, up to the partner of its last bracket */
    const struct Syntax *head;  /* of what follows the opener, up to a ">" */
    const struct Syntax *inner; /* of its text, if that is not all one string */
    LexemeKind kind;
    Closing closing;
    Position position;
    char escape; /* makes the next byte ordinary */
    bool needs_tag;
    bool spans_lines;
    bool nests;
    bool documents;      /* as a statement by itself, it is a docstring */
    bool is_character;   /* it holds one, or an escape */
    bool is_pattern;     /* nothing closes it inside [ ] */
    bool has_two_parts;  /* as s/a/b/ has */
    bool leaves_closer;  /* to be read again, as the start of something else */
    bool names_language; /* in the rest of its line, for its text */
} Form;

/* What white space means outside strings. */
typedef enum {
    SPACING_MATTERS,
    SPACING_BY_LINES,        /* only line breaks and indents mean anything */
    SPACING_ENDS_STATEMENTS, /* only some line breaks do */
    SPACING_IS_FREE,
} Spacing;

typedef struct Syntax {
    const Form *forms;            /* the first that fits is taken */
    const char *brackets;         /* in pairs, such as "()[]" */
    const Vocabulary *vocabulary; /* optional, as are the two sets */
    const char *escapes;          /* outside strings, each makes the next byte ordinary */
    const char *prefixes;         /* they may stand before a string's opener, and are part of it */
    Spacing spacing;
    bool indents_blocks; /* under a line that ends in a colon */
} Syntax;

/* Whether the name is a keyword, or a type or constant that is built in. `syntax` may be NULL. */
static inline bool is_reserved(const Syntax *syntax, Bytes name)
{
    const Vocabulary *words = syntax ? syntax->vocabulary : NULL;
    return words &&
           (vocabulary_lists(words->keywords, name) || vocabulary_lists(words->types, name) ||
            vocabulary_lists(words->constants, name));
}

/* One for an opening bracket of those pairs, minus one for a closing one, and otherwise zero. */
static inline int bracket_step(const char *brackets, char byte)
{
    const char *bracket = byte ? strchr(brackets, byte) : NULL;
    return !bracket ? 0 : (bracket - brackets) % 2 == 0 ? 1 : -1;
}

extern const Syntax syntax_ada, syntax_c, syntax_cmake, syntax_cpp, syntax_csharp, syntax_css,
    syntax_csv, syntax_dart, syntax_dockerfile, syntax_dts, syntax_elixir, syntax_fortran,
    syntax_go, syntax_haskell, syntax_html, syntax_ini, syntax_java, syntax_javascript, syntax_json,
    syntax_kotlin, syntax_lisp, syntax_list, syntax_listings, syntax_lua, syntax_make,
    syntax_markdown, syntax_matlab, syntax_nix, syntax_pascal, syntax_perl, syntax_php,
    syntax_proto, syntax_python, syntax_r, syntax_ruby, syntax_rust, syntax_scala, syntax_shell,
    syntax_sql, syntax_svelte, syntax_swift, syntax_tcl, syntax_terraform, syntax_tex, syntax_toml,
    syntax_typescript, syntax_vue, syntax_yaml, syntax_zig;

#endif

/* The words that stand out in a language's code. */
#ifndef PINCER_LANGUAGE_VOCABULARY_H
#define PINCER_LANGUAGE_VOCABULARY_H

#include "base/bytes.h"

/* Everything is optional. A list has spaces between its words, and a set is a string of bytes. */
typedef struct {
    const char *keywords, *types, *constants; /* lists */
    const char *name_bytes;                   /* set: in names, beside letters, digits and "_" */
    const char *commands;  /* set: with the name after it, each makes a keyword */
    const char *variables; /* set: with the name after it, each makes a variable */
    const char *key_ends;  /* set: the name or string before one is a key */
    bool ignores_case;     /* the lists are then in lower case */
    bool capitals_are_types;
    bool has_calls;       /* a name before "(" is a function's */
    bool values_are_text; /* so a number or constant counts only if it is all of a value */
    bool has_no_numbers;
    bool expands_strings; /* $name in double quotes is a variable */
} Vocabulary;

/* Whether one of those lists has exactly that word, which is not empty. */
bool vocabulary_lists(const char *list, Bytes word);

extern const Vocabulary vocabulary_c, vocabulary_cmake, vocabulary_cpp, vocabulary_csharp,
    vocabulary_css, vocabulary_dart, vocabulary_dockerfile, vocabulary_dts, vocabulary_formula,
    vocabulary_go, vocabulary_haskell, vocabulary_java, vocabulary_javascript, vocabulary_json,
    vocabulary_kotlin, vocabulary_lua, vocabulary_make, vocabulary_nix, vocabulary_perl,
    vocabulary_php, vocabulary_proto, vocabulary_python, vocabulary_r, vocabulary_ruby,
    vocabulary_rust, vocabulary_scala, vocabulary_settings, vocabulary_shell, vocabulary_sql,
    vocabulary_swift, vocabulary_tag, vocabulary_tcl, vocabulary_terraform, vocabulary_tex,
    vocabulary_typescript, vocabulary_yaml, vocabulary_zig;

#endif

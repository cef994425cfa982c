/* Reads patterns written for git (POSIX extended, with GNU's additions) as PCRE2 patterns. */
#ifndef PINCER_TEXT_REGEX_DIALECT_H
#define PINCER_TEXT_REGEX_DIALECT_H

#include <stdbool.h>

typedef struct {
    bool needs_pcre;    /* it has syntax that POSIX lacks, such as (?:x), lazy repeats or \d */
    bool names_a_class; /* it has a [:class:], a sign that it was written for POSIX */
    bool has_choices;   /* it has | or a group, so its first match may not be its longest */
} PatternTraits;

PatternTraits pattern_traits(const char *pattern);

/* Rewrites GNU's \< \> \` \' and, if `posix_brackets`, makes a backslash in brackets literal
 * unless a letter follows. The caller frees the result, which is NULL if memory ran out. */
char *pattern_to_pcre(const char *pattern, bool posix_brackets);

/* Rewrites POSIX's basic patterns, one a line as in diff.<driver>.funcname, as extended ones. The
 * caller frees the result, which is NULL if memory ran out. */
char *basic_to_extended(const char *patterns);

#endif

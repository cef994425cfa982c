/* Regular expressions on PCRE2: JIT-compiled, UTF-8, and tolerant of invalid bytes. */
#ifndef PINCER_TEXT_REGEX_H
#define PINCER_TEXT_REGEX_H

#include "base/bytes.h"

typedef struct Regex Regex;     /* may be shared between threads */
typedef struct Matcher Matcher; /* the working memory of one thread */

typedef struct {
    bool from_git; /* it is from one of git's config keys, so POSIX settles any doubt */
    bool longest;  /* a pattern that POSIX could read takes its longest match, as there */
} RegexOptions;

typedef struct {
    char text[160];
} RegexError;

typedef struct {
    bool found;
    size_t begin, end;
    size_t group_begin, group_end; /* group 1 if it took part, or else the whole match */
} Match;

/* Fills `error` when the status is PINCER_BAD_REGEX. */
pincer_status regex_compile(Regex **regex, const char *pattern, RegexOptions options,
                            RegexError *error);
void regex_free(Regex *regex);

/* NULL if memory ran out. */
Matcher *matcher_new(void);
void matcher_free(Matcher *matcher);

/* Finds the first match that is not empty in `line`, from offset `from` on. */
pincer_status regex_find(const Regex *regex, Matcher *matcher, Bytes line, size_t from,
                         Match *match);

const char *regex_library_version(void);

#endif

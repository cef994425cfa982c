/* Finds the function or section that a hunk lies in. */
#ifndef PINCER_LANGUAGE_HEADING_H
#define PINCER_LANGUAGE_HEADING_H

#include "text/regex.h"

typedef struct HeadingRules HeadingRules;

/* In place of a regex: a line with a row of = or - under it. */
#define UNDERLINED_TITLES "(*UNDERLINED)"

/* `patterns` is in the form of git's xfuncname: a regex on each line, of which the first to match
 * decides. It gives the heading (its group 1, if any), or after `!` says that the line is none. */
pincer_status heading_rules_compile(HeadingRules **rules, const char *patterns,
                                    RegexOptions options, RegexError *error);
void heading_rules_free(HeadingRules *rules);

typedef struct {
    const HeadingRules *rules; /* NULL: a heading is a line that starts with a letter, _ or $ */
    Matcher *matcher;
    Bytes text;
    size_t fruitless_lines;
    size_t searched; /* `heading` is the last one before this offset */
    Bytes heading;
} HeadingFinder;

/* Call heading_finder_free() whatever the status. */
pincer_status heading_finder_init(HeadingFinder *finder, const HeadingRules *rules, Bytes text);
void heading_finder_free(HeadingFinder *finder);

/* Sets `finder->heading`, which may be empty, for the line at `start`. Ask in rising order. */
pincer_status heading_find(HeadingFinder *finder, size_t start);

#endif

/* Finds the function or section that holds a hunk's first change. */
#ifndef PINCER_LANGUAGE_HEADING_H
#define PINCER_LANGUAGE_HEADING_H

#include "language/heading_rules.h"

typedef struct {
    /* NULL for git's default: the nearest line that starts with a letter, _ or $. */
    const HeadingRules *rules;
    Bytes text;                   /* the old one */
    struct HeadingSearch *search; /* what is kept from one hunk to the next */
    Bytes heading;
} HeadingFinder;

/* Call heading_finder_free() whatever the status. */
pincer_status heading_finder_init(HeadingFinder *finder, const HeadingRules *rules, Bytes text);
void heading_finder_free(HeadingFinder *finder);

/* Sets `finder->heading`, which may be empty, for the line at `start`. Ask in rising order. */
pincer_status heading_find(HeadingFinder *finder, size_t start);

/* The same for the hunk that starts there, given its first change. */
pincer_status heading_find_for_change(HeadingFinder *finder, size_t start, const Change *change,
                                      Bytes new_text);

#endif

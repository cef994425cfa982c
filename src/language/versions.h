/* Finds the versions and dates in a text. Each is one value, however many parts it is written in.
 */
#ifndef PINCER_LANGUAGE_VERSIONS_H
#define PINCER_LANGUAGE_VERSIONS_H

#include "base/bytes.h"

/* Set the first three, and leave the rest zero. */
typedef struct {
    Bytes text;
    bool takes_unnamed_tuples; /* such as (2020, 1, 15), which may also be a colour or a point */
    bool skips_amounts;        /* such as the 1.5 of "dose 1.5 mg" */
    size_t at;
    size_t line_end;
    size_t named_from; /* in the present line, where a word such as "version" stands */
} VersionReader;

/* Finds the next, such as 1.0.0-rc.1, 2:1.4~b1-3, (1, 2, 0) or March 5, 2024. False at the end. */
bool next_version(VersionReader *reader, Span *version);

/* Whether its name or its form shows that what next_version() found is no amount or address. */
bool is_surely_version(Bytes line, Span version);

/* Of the numbers that are named as parts, as in "#define VERSION_MINOR 4". Zero if none are. */
uint64_t hash_of_version_parts(Bytes text);

/* The lines around offset `at` that spell out one version, a part in each; or an empty span. */
Span version_parts_around(Bytes text, size_t at);

/* Whether it has what looks like one, or like a date. */
bool has_version(Bytes line);

#endif

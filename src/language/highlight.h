/* Says which parts of a line are keywords, strings, comments and so on. The whole text above the
 * line is scanned for its comments and strings, but only the line itself is cut into words. */
#ifndef PINCER_LANGUAGE_HIGHLIGHT_H
#define PINCER_LANGUAGE_HIGHLIGHT_H

#include "language/lexicon.h"
#include "language/scan_place.h"

typedef enum {
    TINT_NONE,
    TINT_COMMENT,
    TINT_STRING,
    TINT_KEYWORD,
    TINT_TYPE,
    TINT_CONSTANT,
    TINT_FUNCTION,
    TINT_VARIABLE, /* also a key */
    TINT_COUNT,
} Tint;

/* The bytes from the end of the run before, or from the line's start. */
typedef struct {
    size_t end;
    Tint tint;
} TintRun;

enum { MOST_TINT_RUNS = 1024 }; /* in a line; the rest of it has no tint */

typedef struct {
    ScanPlace place;
    Rests ahead; /* optional: they spare it the scan between the lines that it is asked for */
    Span line;   /* the latest */
    TintRun runs[MOST_TINT_RUNS];
    size_t run_count;
    Lexicon lexicons[2]; /* of the text's syntax, and of the latest that is embedded in it */
} Highlighter;

/* `syntax` is optional. */
void highlighter_start(Highlighter *highlighter, const Syntax *syntax, Bytes text);

/* For one that has been started. */
void highlighter_resume(Highlighter *highlighter, const ScanPlace *place, Rests ahead);

/* Fills in `runs`. It is quick only if the lines come in order. */
void highlight_line(Highlighter *highlighter, Span line);

/* The tint at offset `at` of the latest line. Brings `*end` back to where that next changes. `*run`
 * starts as zero, and keeps the place for the next offset. */
static inline Tint tint_at(const Highlighter *highlighter, size_t *run, size_t at, size_t *end)
{
    while (*run < highlighter->run_count && highlighter->runs[*run].end <= at)
        ++*run;
    if (*run == highlighter->run_count)
        return TINT_NONE;
    *end = MIN(*end, highlighter->runs[*run].end);
    return highlighter->runs[*run].tint;
}

#endif

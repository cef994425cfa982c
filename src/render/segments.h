/* Cuts a line of a hunk into stretches of one ink each. */
#ifndef PINCER_RENDER_SEGMENTS_H
#define PINCER_RENDER_SEGMENTS_H

#include "render/layout.h"

typedef struct {
    Bytes text;
    Ink ink;
    size_t omitted; /* if not zero, it stands for that many unchanged bytes and has no text */
} Segment;

typedef struct {
    Bytes text;
    Span line; /* what is to be shown: never the newline, and a CR only if it is of interest */
    size_t at;
    Style style, emphasis_style;
    const Span *emphasis, *emphasis_end; /* the marks in the line that are still to come */
    const WhitespaceRule *rule;          /* optional */
    Span content;                        /* the line without any CR, for that rule */
    Span error;                          /* the next white space that breaks it, or empty */
    bool abridges;                       /* what is not emphasised is unchanged, and far too long */
    Span omitted;
} Segments;

/* Whether a CR at a line's end needs showing: it does unless every line of the hunk has one. */
bool hunk_shows_cr(const HunkView *hunk);

/* The style of the changed text at offset `at`, which depends on whether it was moved. */
Style changed_style(const Comparison *comparison, Side side, size_t at);

/* `line` is part of the comparison's text on that side. */
Segments segments_of_context(const HunkView *hunk, Side side, Bytes line);
Segments segments_of_change(const HunkView *hunk, Side side, Bytes line, bool show_cr);

bool segments_next(Segments *segments, Segment *segment);

#endif

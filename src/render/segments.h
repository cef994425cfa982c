/* Cuts a line of a hunk into stretches of one ink each. */
#ifndef PINCER_RENDER_SEGMENTS_H
#define PINCER_RENDER_SEGMENTS_H

#include "render/abridge.h"
#include "render/layout.h"

typedef struct {
    Bytes text;
    Ink ink;
    bool is_omitted; /* so that a mark takes the place of the text */
    OmissionKind omission;
} Segment;

typedef enum {
    ABRIDGES_NOTHING,
    ABRIDGES_OPAQUE,
    ABRIDGES_UNCHANGED, /* as well: what is not emphasised is unchanged, and far too long */
} Abridging;

typedef struct {
    Bytes text;
    Span line; /* what is to be shown: never the newline, and a CR only if it is of interest */
    size_t at;
    size_t shown_end; /* of an excerpt, or else of the line */
    Style style, emphasis_style, indent_style;
    size_t indent_end;
    const Span *emphasis, *emphasis_end; /* the marks in the line that are still to come */
    const WhitespaceRule *rule;          /* optional */
    Span content;                        /* the line without any CR, for that rule */
    Span error;                          /* the next white space that breaks it, or empty */
    const Highlighter *tints;            /* optional */
    Abridging abridging;
    ChangeList edits; /* still to come in an overlong line, even those with no text on its `side` */
    Side side;
    Omission omission; /* the latest that was planned */
} Segments;

/* The marks at which one side's last changed line left off, and its next is likely to go on. Any
 * values will do. */
typedef struct {
    size_t moved, emphasis, moved_emphasis;
} Bookmarks;

/* Whether a CR at a line's end needs showing: it does unless every line of the hunk has one. */
bool hunk_shows_cr(const HunkView *hunk);

/* The style of the changed text at offset `at`, which depends on whether it was moved. */
Style changed_style(const Comparison *comparison, Side side, size_t at);

/* `line` is part of the comparison's text on that side. */
void segments_for_context(Segments *segments, const HunkView *hunk, Side side, Bytes line);
void segments_for_change(Segments *segments, const HunkView *hunk, Side side, Bytes line,
                         bool show_cr, Bookmarks *bookmarks);

/* Of one changed line, only the bytes `shown`. */
Segments segments_of_excerpt(const HunkView *hunk, Side side, Extent line, Span shown,
                             bool show_cr);

/* For text that is in no file. */
Segments segments_of_note(Bytes note);

/* The highlighter, with that line read; NULL if the line has no tints. */
const Highlighter *tints_of_line(const HunkView *hunk, Side side, Span line);

bool segments_next(Segments *segments, Segment *segment);

#endif

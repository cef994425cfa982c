/* Cuts the text of a row into stretches of one ink each. This is where a line gets its tints. */
#ifndef PINCER_RENDER_SEGMENTS_H
#define PINCER_RENDER_SEGMENTS_H

#include "render/abridge.h"
#include "render/view.h"

typedef struct {
    Bytes text;
    Ink ink;
    bool is_omission; /* the text is a mark for some that was left out, and lasts until the next */
} Segment;

typedef enum {
    ABRIDGES_NOTHING,
    ABRIDGES_OPAQUE,    /* shortens text that nobody reads, such as base64 */
    ABRIDGES_UNCHANGED, /* also shortens the unchanged text of an overlong line */
} Abridging;

typedef struct {
    Bytes text;
    Span line; /* what is to be shown: never the newline, and a CR only if it is of interest */
    size_t at;
    size_t shown_end; /* of an excerpt, or else of the line */
    Style style;
    bool is_edit;      /* it is all removed or added words */
    Neighbours around; /* where it is only the unchanged part of a line */
    size_t indent_end;
    const Span *emphasis, *emphasis_end; /* the marks in the line that are still to come */
    const Marks *masked;                 /* optional */
    const WhitespaceRule *rule;          /* optional */
    Span content;                        /* the line without any CR, for that rule */
    Span error;                          /* the next white space that breaks it, or empty */
    const Highlighter *tints;            /* optional */
    size_t tint_run;                     /* of those, that it has come to */
    Abridging abridging;
    ChangeList edits; /* still to come in an overlong line, even those with no text on its `side` */
    Side side;
    Omission omission; /* the latest that was planned */
    OmissionMark mark; /* for the latest that was passed */
} Segments;

/* For that side of a ROW_LINES. */
void segments_for_entry(Segments *segments, Canvas *canvas, const Row *row, Side side);

/* For that piece of a ROW_WORDS. */
void segments_for_piece(Segments *segments, Canvas *canvas, const Row *row, size_t index,
                        Abridging abridging);

/* At the end it returns false, and leaves `segment` alone. */
bool segments_next(Segments *segments, Segment *segment);

/* The first segment of a changed piece. If the edit is only a line end, it has no text. */
Segment segments_first(Segments *segments);

/* The ink of such a segment among the other words of its row. */
Ink edit_ink(const WordPiece *piece, Segment segment, bool is_bracketed, bool follows_removal);

/* Writes them all, and fills the rest of the screen's line. */
void paint_segments(Painter *painter, Segments *segments);

#endif

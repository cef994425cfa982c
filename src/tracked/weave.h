/* Writes two stories as one, in which what differs is tracked. */
#ifndef PINCER_TRACKED_WEAVE_H
#define PINCER_TRACKED_WEAVE_H

#include "text/diff_options.h"
#include "tracked/elements.h"

/* What differs and cannot be tracked, as bits. */
typedef enum {
    UNTRACKED_LAYOUT = 1 << 0,
    UNTRACKED_STYLES = 1 << 1,
    UNTRACKED_COMMENTS = 1 << 2,
    UNTRACKED_MARGINS = 1 << 3,
    UNTRACKED_CONTROLS = 1 << 4,
    UNTRACKED_OTHERS = 1 << 5,
} Untracked;

/* The footnotes or the endnotes, numbered anew as they are met. LibreOffice needs that order. */
typedef struct {
    Capture written;
    size_t next_id;
    bool has_any;
} Notes;

typedef struct {
    const DiffOptions *options;
    WordFile *files; /* of both sides */
    Imports imports;
    Stamp stamp;
    Notes notes[ENDNOTES + 1];
    bool tracks_formats;
    unsigned untracked;
} Loom;

/* Puts the result in the draft, in the new part's place. `old` is optional. */
void weave(Loom *loom, const WordPart *old, const WordPart *new);

#endif

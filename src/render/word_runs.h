/* Reads a hunk of a word diff as runs of text, none longer than a line. */
#ifndef PINCER_RENDER_WORD_RUNS_H
#define PINCER_RENDER_WORD_RUNS_H

#include "render/segments.h"

typedef struct {
    Bytes text; /* with no line end; may be empty */
    bool changed;
    bool continues, goes_on; /* the run before, or after, is part of the same change and line */
    Side side;               /* of a changed run */
    Ink ink;                 /* the same for a whole run */
    bool is_spacing;         /* changed, and only white space */
    bool is_slight;          /* changed, and at most a few punctuation marks */
    bool ends_line;
    const char *line_mark; /* optional: stands for a changed line end that would go unseen */
    bool is_omission;      /* its text is pincer's own, and stands for some that was left out */
    size_t number; /* in the first run of a line that holds new text: that line's; otherwise zero */
    size_t end;    /* of a changed run: how far its side's text has been read with it */
} WordRun;

typedef void WordRunPrinter(void *context, const WordRun *run);

/* The last run ends a line. */
void word_runs_each(const HunkView *hunk, Abridging abridging, WordRunPrinter *print,
                    void *context);

/* A remark if the hunk reaches the end and only one side has a final newline; or else NULL. */
const char *final_newline_note(const HunkView *hunk);

#endif

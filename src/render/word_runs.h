/* Reads a hunk of a word diff as runs of text, none longer than a line. */
#ifndef PINCER_RENDER_WORD_RUNS_H
#define PINCER_RENDER_WORD_RUNS_H

#include "render/layout.h"

typedef struct {
    Bytes text; /* with no line end; may be empty */
    bool changed;
    Side side;       /* of a changed run */
    Ink ink;         /* the same for a whole run */
    bool is_spacing; /* changed, and with nothing in it that the eye would catch */
    bool ends_line;
    const char *line_mark; /* optional: stands for a changed line end that would go unseen */
    Bytes line;            /* the whole line of an unchanged run */
    Neighbours neighbours;
} WordRun;

typedef void WordRunPrinter(void *context, const WordRun *run);

/* The last run ends a line. */
void word_runs_each(const HunkView *hunk, WordRunPrinter *print, void *context);

/* The side that alone lacks a final newline, if the hunk reaches that far; or else SIDES. */
Side side_without_final_newline(const HunkView *hunk);

#endif

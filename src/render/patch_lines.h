/* Lines after a mark such as "+", as the unified, context and normal formats have them. */
#ifndef PINCER_RENDER_PATCH_LINES_H
#define PINCER_RENDER_PATCH_LINES_H

#include "render/segments.h"

typedef struct {
    Painter *painter;
    const HunkView *hunk;
    bool show_cr;
    size_t number[SIDES]; /* of each side's next line; zero for a side that is not being shown */
    Bookmarks bookmarks[SIDES];
} PatchLines;

/* Writes a line's text, without its mark or its end. */
void paint_segments(Painter *painter, Segments *segments);

PatchLines patch_lines_for(Painter *painter, const HunkView *hunk);

/* `before`, then the first and last line; one number if they are the same, or for the line before
 * none. */
void render_line_range(Painter *painter, const char *before, Extent lines);

void render_context_lines(PatchLines *patch, const char *mark, Side side, Span lines);
void render_changed_lines(PatchLines *patch, const char *mark, Side side, Span lines);

/* Of one changed line, only the bytes `shown`. It does not move on to the next line's number. */
void render_excerpt(const PatchLines *patch, const char *mark, Side side, Extent line, Span shown);

#endif

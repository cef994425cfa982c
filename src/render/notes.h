/* The rows and entries that are pincer's own words, as the views share them. */
#ifndef PINCER_RENDER_NOTES_H
#define PINCER_RENDER_NOTES_H

#include "render/view.h"

/* Draws a ROW_HEADING as "@@ -1,2 +1,3 @@ heading", a ROW_PLACE or a ROW_REMARK, and no other. */
void draw_note_row(Canvas *canvas, const Row *row);

/* The end of a hunk's header: the heading, if any, and the newline. */
void paint_heading(Painter *painter, const HunkView *hunk);

/* Each has a space before it. This and the rest do not end the line. */
void paint_remarks(Painter *painter, unsigned remarks);

/* The change for which the hunk is an exception to a folded edit, or NULL. */
const Change *exception_in(const HunkView *hunk);

/* The same, and then which folded edit the hunk is an exception to. */
void paint_hunk_remarks(Painter *painter, const HunkView *hunk);

/* Such as "@ line 1, column 40312: .items[731].price". */
void paint_place(Canvas *canvas, const Excerpts *excerpts);

/* The text of an entry that is no line, such as "↓ moved from a.c:120, 2 words changed". It lasts
 * until the next for that side. */
Bytes note_of_entry(Canvas *canvas, const Row *row, Side side);

#endif

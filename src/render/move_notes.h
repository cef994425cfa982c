/* Says where moved text came from or went, and folds long blocks that moved unchanged. */
#ifndef PINCER_RENDER_MOVE_NOTES_H
#define PINCER_RENDER_MOVE_NOTES_H

#include "render/layout.h"

/* The move that is to be told of just above the changed line at offset `at`, or NULL. */
const MoveEnd *move_starting_at(const HunkView *hunk, Side side, size_t at);

/* If a fold starts at that line: its lines. Otherwise they are none. */
Extent fold_starting_at(const HunkView *hunk, Side side, size_t at);

/* Such as "moved from a.c:120, 2 words changed". Neither this nor the next ends the line. */
void paint_move_note(Painter *painter, const char *arrow, Side side, const MoveEnd *move);

/* Such as "⋯ 40 more lines, moved unchanged". */
void paint_fold_note(Painter *painter, size_t lines);

#endif

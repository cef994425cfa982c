#include "render/move_notes.h"

#include <stdio.h>

enum { SHOWN_OF_FOLD = 2 }; /* lines at its top */

typedef struct {
    char text[sizeof ":18446744073709551615, 18446744073709551615 words changed"];
} Figures;

static const MoveEnd *move_holding(const HunkView *hunk, Side side, size_t at)
{
    const Comparison *comparison = hunk->comparison;
    if (!comparison->move_ends[side])
        return NULL;
    const Marks *moved = &comparison->moved[side];
    const size_t index = marks_find(moved, at);
    return index < moved->count && moved->items[index].begin <= at
               ? &comparison->move_ends[side][index]
               : NULL;
}

const MoveEnd *move_starting_at(const HunkView *hunk, Side side, size_t at)
{
    const MoveEnd *move = move_holding(hunk, side, at);
    /* Where many single lines changed places, one note for each is enough. */
    return move && move->lines.begin == at && (side == NEW || move->lines.count > 1) ? move : NULL;
}

Extent fold_starting_at(const HunkView *hunk, Side side, size_t at)
{
    const size_t least = hunk->layout->shortest_fold;
    const MoveEnd *move = least > 0 ? move_holding(hunk, side, at) : NULL;
    if (!move || !move->is_unchanged || move->lines.count < MAX(least, SHOWN_OF_FOLD + 2))
        return (Extent){0};
    const Bytes text = hunk->comparison->text[side];
    size_t start = at;
    if (lines_backward(text, &start, SHOWN_OF_FOLD) != SHOWN_OF_FOLD || start != move->lines.begin)
        return (Extent){0};
    return (Extent){move->lines.first + SHOWN_OF_FOLD, move->lines.count - SHOWN_OF_FOLD, at,
                    move->lines.end};
}

void paint_move_note(Painter *painter, const char *arrow, Side side, const MoveEnd *move)
{
    const size_t words = move->words_changed;
    Figures figures;
    if (words > 0)
        (void)snprintf(figures.text, sizeof figures.text, ":%zu, %zu word%s changed",
                       move->other_line, words, words == 1 ? "" : "s");
    else
        (void)snprintf(figures.text, sizeof figures.text, ":%zu%s", move->other_line,
                       move->is_unchanged ? "" : ", spacing changed");
    paint_string(painter, STYLE_NOTE, arrow);
    paint_string(painter, STYLE_NOTE, side == OLD ? " moved to " : " moved from ");
    paint_text(painter, ink_of(STYLE_NOTE), bytes_of(move->other_name));
    paint_string(painter, STYLE_NOTE, figures.text);
}

void paint_fold_note(Painter *painter, size_t lines)
{
    Figures figures;
    (void)snprintf(figures.text, sizeof figures.text, "⋯ %zu more lines, unchanged", lines);
    paint_string(painter, STYLE_NOTE, figures.text);
}

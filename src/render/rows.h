/* Reads a hunk by lines as the rows of a table: old lines on the left, and new on the right. */
#ifndef PINCER_RENDER_ROWS_H
#define PINCER_RENDER_ROWS_H

#include "render/long_line.h"
#include "render/segments.h"

typedef enum {
    ENTRY_NONE,
    ENTRY_CONTEXT,
    ENTRY_CHANGE,
    ENTRY_MISSING_NEWLINE,
    ENTRY_MOVE_NOTE,
    ENTRY_FOLD,
} EntryKind;

/* One side of a row. */
typedef struct {
    EntryKind kind;
    Segments segments;   /* of a line */
    size_t number;       /* of that line; in a fold, how many it hides */
    const MoveEnd *move; /* that a note is about */
} RowEntry;

typedef struct {
    RowEntry side[SIDES];
    bool is_pair;
    Excerpts *place; /* if not NULL, the row only says where their next edit is */
} Row;

typedef void RowPrinter(void *context, const HunkView *hunk, const Row *row);

/* Each pair gets a row, and the lines between pairs face each other as they come. */
void rows_each(const HunkView *hunk, RowPrinter *print, void *context);

/* The text of an entry that is no line. */
void paint_entry_note(Painter *painter, Side side, const RowEntry *entry);

#endif

/* What every view draws. A row only says which text goes where. Its colours are worked out when it
 * is drawn, and a view may wrap it over several lines of the screen. */
#ifndef PINCER_ROWS_ROW_H
#define PINCER_ROWS_ROW_H

#include "rows/excerpts.h"

typedef enum {
    ROW_HEADING,  /* starts a hunk */
    ROW_SIDE,     /* under ARRANGE_BY_SIDE, starts a hunk's old or new half, and spans it */
    ROW_LINES,    /* has an entry for one side or both */
    ROW_PLACE,    /* says where in a long line the next excerpt is */
    ROW_WORDS,    /* a line of the new text, with the removed words put back in */
    ROW_HUNK_END, /* takes no room */
    ROW_REMARK,   /* ends a file in which some changed words are not marked; it has no hunk */
} RowKind;

typedef enum {
    ENTRY_NONE,
    ENTRY_CONTEXT,
    ENTRY_CHANGE,
    ENTRY_EXCERPT, /* of a changed line that is too long to read */
    ENTRY_FOLD,    /* stands for lines that moved unchanged */
    ENTRY_MOVE_NOTE,
    ENTRY_MISSING_NEWLINE,
} EntryKind;

/* One side of a row. */
typedef struct {
    EntryKind kind;
    Extent lines;        /* one, but for a fold or a block */
    Span shown;          /* of an excerpt */
    const MoveEnd *move; /* that a note is about */
} RowEntry;

/* Some text of a ROW_WORDS that is all unchanged, all removed or all added. */
typedef struct {
    Side side;
    Span text; /* with no line end; may be empty */
    bool is_changed;
    bool starts_edit, ends_edit; /* as far as this row goes; moves may cut an edit in pieces */
    bool is_spacing;             /* the edit is only white space */
    bool is_slight;              /* it is at most that, or a few punctuation marks */
    const char *line_mark;       /* optional: stands for a changed line end that would go unseen */
} WordPiece;

typedef struct {
    RowKind kind;
    const HunkView *hunk;
    RowEntry side[SIDES];
    const Change *change; /* that changed lines belong to */
    bool is_pair;         /* the old line became the new one */
    Excerpts *excerpts;   /* of a ROW_PLACE */
    /* A ROW_WORDS has these. Its new entry has its line of the new text, and is ENTRY_NONE if the
     * row has nothing of that line or an earlier row has started it. */
    WordPiece *pieces;
    size_t piece_count;
} Row;

/* The row lasts until the call returns. */
typedef void RowHandler(void *context, const Row *row);

/* Whether it shows text of the file, and not a note. */
static inline bool is_line(const RowEntry *entry)
{
    return entry->kind >= ENTRY_CONTEXT && entry->kind <= ENTRY_EXCERPT;
}

/* The side to draw where there is room for only one. */
static inline Side side_of(const Row *row)
{
    return row->side[NEW].kind != ENTRY_NONE ? NEW : OLD;
}

/* From 1 on; zero if that side has no line. */
static inline size_t line_number(const Row *row, Side side)
{
    const RowEntry *entry = &row->side[side];
    return is_line(entry) ? row->hunk->lines_above[side] + entry->lines.first + 1 : 0;
}

#endif

/* Goes down the new text of a hunk. At each edit it takes the removed text and then the added, and
 * any line end, even a removed one, ends the row. */
#include "rows/word_rows.h"

#include "base/array.h"

enum { LONGEST_SLIGHT = 3 }; /* bytes */

typedef struct {
    const HunkView *hunk;
    RowHandler *handle;
    void *context;
    WordPiece *pieces; /* of the next row */
    size_t count, capacity;
    bool has_new_text;       /* among them */
    Extent line;             /* the one of the new text that is being read */
    bool is_line_started;    /* by an earlier row */
    size_t read[SIDES];      /* the changed text up to these offsets is in rows */
    size_t next_move[SIDES]; /* the first that has had no note */
} Reader;

static void note_moves(Reader *reader, Side side)
{
    const Comparison *comparison = reader->hunk->comparison;
    const Marks *moved = &comparison->moved[side];
    for (size_t *next = &reader->next_move[side];
         comparison->move_ends[side] && *next < moved->count &&
         moved->items[*next].end <= reader->read[side];
         ++*next) {
        Row note = {ROW_LINES, .hunk = reader->hunk};
        note.side[side] = (RowEntry){ENTRY_MOVE_NOTE, .move = &comparison->move_ends[side][*next]};
        reader->handle(reader->context, &note);
    }
}

static Extent line_from(const Reader *reader, size_t number, size_t begin)
{
    return (Extent){number, 1, begin, line_end(reader->hunk->comparison->text[NEW], begin)};
}

static pincer_status add_piece(Reader *reader, WordPiece piece, bool ends_row)
{
    WordPiece *pieces =
        array_grow(reader->pieces, &reader->capacity, reader->count + 1, sizeof piece);
    if (!pieces)
        return PINCER_NO_MEMORY;
    reader->pieces = pieces;
    pieces[reader->count++] = piece;
    reader->has_new_text |= piece.side == NEW;
    if (!ends_row)
        return PINCER_OK;
    const bool starts = reader->has_new_text && !reader->is_line_started;
    reader->handle(reader->context,
                   &(Row){ROW_WORDS,
                          reader->hunk,
                          {[NEW] = {starts ? ENTRY_CONTEXT : ENTRY_NONE, .lines = reader->line}},
                          .pieces = pieces,
                          .piece_count = reader->count});
    reader->is_line_started = piece.side == OLD && (starts || reader->is_line_started);
    if (piece.side == NEW)
        reader->line = line_from(reader, reader->line.first + 1, reader->line.end);
    reader->count = 0;
    reader->has_new_text = false;
    note_moves(reader, OLD);
    note_moves(reader, NEW);
    return PINCER_OK;
}

static pincer_status read_unchanged(Reader *reader, size_t at, size_t end)
{
    while (at < end) {
        const Bytes text =
            bytes_slice(reader->hunk->comparison->text[NEW], at, MIN(end, reader->line.end));
        TRY(add_piece(reader, (WordPiece){NEW, .text = {at, at + line_content(text).size}},
                      bytes_end_with(text, "\n")));
        at += text.size;
    }
    return PINCER_OK;
}

/* The first offset after `at` at which a move starts or ends, or else `end`. */
static size_t next_border(const Marks *moved, size_t at, size_t end)
{
    const size_t index = marks_find(moved, at);
    if (index == moved->count)
        return end;
    const Span move = moved->items[index];
    return MIN(end, move.begin <= at ? move.end : move.begin);
}

/* `piece` describes the edit, which has the bytes `line` on this line. */
static pincer_status read_edited_line(Reader *reader, WordPiece piece, Span line)
{
    const Comparison *comparison = reader->hunk->comparison;
    const Bytes text = comparison->text[piece.side];
    const Bytes whole = span_text(text, line);
    const size_t end = line.begin + line_content(whole).size;
    for (piece.text.end = line.begin; !piece.ends_edit; piece.starts_edit = false) {
        piece.text = (Span){piece.text.end,
                            next_border(&comparison->moved[piece.side], piece.text.end, end)};
        piece.ends_edit = piece.text.end == end;
        const bool ends_row = piece.ends_edit && end < line.end;
        if (ends_row && bytes_are_blank(whole))
            piece.line_mark = starts_line(text, line.begin) ? "¶" : "↵";
        reader->read[piece.side] = line.end;
        TRY(add_piece(reader, piece, ends_row));
    }
    return PINCER_OK;
}

static pincer_status read_edit(Reader *reader, Side side, Extent extent)
{
    const Bytes text = bytes_slice(reader->hunk->comparison->text[side], 0, extent.end);
    const Bytes edited = extent_text(text, extent);
    WordPiece piece = {side, .is_changed = true, .starts_edit = true,
                       .is_spacing = bytes_are_blank(edited)};
    piece.is_slight = piece.is_spacing || (edited.size <= LONGEST_SLIGHT && !has_letter(edited));
    for (size_t at = extent.begin, end; at < extent.end; at = end) {
        end = line_end(text, at);
        TRY(read_edited_line(reader, piece, (Span){at, end}));
    }
    return PINCER_OK;
}

static pincer_status read_hunk(Reader *reader)
{
    const HunkView *hunk = reader->hunk;
    size_t at = hunk->lines[NEW].begin;
    reader->line = line_from(reader, hunk->lines[NEW].first, at);
    for (Side side = OLD; side < SIDES; side++)
        reader->next_move[side] =
            marks_find(&hunk->comparison->moved[side], hunk->changes.items->side[side].begin);
    for (size_t i = 0; i < hunk->changes.count; i++) {
        const Change *change = &hunk->changes.items[i];
        if (change->kind != CHANGE_EDIT)
            continue;
        TRY(read_unchanged(reader, at, change->side[NEW].begin));
        for (Side side = OLD; side < SIDES; side++)
            TRY(read_edit(reader, side, change->side[side]));
        at = change->side[NEW].end;
    }
    const size_t end = hunk->lines[NEW].end;
    TRY(read_unchanged(reader, at, end));
    return reader->count > 0 ? add_piece(reader, (WordPiece){NEW, .text = {end, end}}, true)
                             : PINCER_OK;
}

pincer_status read_word_rows(const HunkView *hunk, RowHandler *handle, void *context)
{
    Reader reader = {.hunk = hunk, .handle = handle, .context = context};
    const pincer_status status = hunk->layout_note ? PINCER_OK : read_hunk(&reader);
    free(reader.pieces);
    return status;
}

const char *final_newline_note(const HunkView *hunk)
{
    const Bytes *text = hunk->comparison->text;
    bool old_has = starts_line(text[OLD], text[OLD].size);
    if (hunk->layout_note || hunk->lines[OLD].end < text[OLD].size ||
        hunk->lines[NEW].end < text[NEW].size || old_has == starts_line(text[NEW], text[NEW].size))
        return NULL;
    return old_has ? "No newline at end of new file" : "No newline at end of old file";
}

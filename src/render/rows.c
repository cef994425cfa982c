#include "render/rows.h"

#include "render/move_notes.h"

typedef struct {
    const HunkView *hunk;
    RowPrinter *print;
    void *context;
    bool show_cr;
    size_t folded_until[SIDES]; /* a fold may reach over several pairs */
} Reader;

static void emit(const Reader *reader, const Row *row)
{
    if (row->side[OLD].kind != ENTRY_NONE || row->side[NEW].kind != ENTRY_NONE || row->place)
        reader->print(reader->context, reader->hunk, row);
}

static size_t number_of(const Reader *reader, Side side, Extent lines)
{
    return reader->hunk->layout->lines_above[side] + lines.first + 1;
}

static Bytes take_first(const Reader *reader, Side side, Extent *lines)
{
    const Bytes line = line_at(reader->hunk->comparison->text[side], lines->begin);
    lines->begin += line.size;
    lines->first++;
    return line;
}

/* Takes the first of `lines` that is not folded away. Sets `note` if one must come before it. */
static RowEntry take_line(Reader *reader, Side side, Extent *lines, EntryKind kind, RowEntry *note)
{
    const HunkView *hunk = reader->hunk;
    while (lines->begin < MIN(lines->end, reader->folded_until[side]))
        take_first(reader, side, lines);
    if (lines->begin >= lines->end)
        return (RowEntry){.kind = ENTRY_NONE};
    const size_t number = number_of(reader, side, *lines);
    const size_t at = lines->begin;
    const Bytes line = take_first(reader, side, lines);
    RowEntry entry = {.kind = kind, .number = number};
    if (kind == ENTRY_CONTEXT) {
        segments_for_context(&entry.segments, hunk, side, line);
        return entry;
    }
    const Extent fold = fold_starting_at(hunk, side, at);
    if (fold.count > 0) {
        reader->folded_until[side] = fold.end;
        return (RowEntry){.kind = ENTRY_FOLD, .number = fold.count};
    }
    note->move = move_starting_at(hunk, side, at);
    note->kind = note->move ? ENTRY_MOVE_NOTE : ENTRY_NONE;
    segments_for_change(&entry.segments, hunk, side, line, reader->show_cr, &(Bookmarks){0});
    return entry;
}

static void read_lines(Reader *reader, const Extent both[SIDES], EntryKind kind, bool is_pair)
{
    Extent lines[SIDES] = {both[OLD], both[NEW]};
    while (lines[OLD].begin < lines[OLD].end || lines[NEW].begin < lines[NEW].end) {
        Row notes = {.place = NULL};
        Row row = {.is_pair = is_pair};
        for (Side side = OLD; side < SIDES; side++)
            row.side[side] = take_line(reader, side, &lines[side], kind, &notes.side[side]);
        emit(reader, &notes);
        emit(reader, &row);
    }
}

/* Reads the lines of `rest` above `next`, and takes both off it. */
static void read_lines_above(Reader *reader, Extent rest[SIDES], const Change *next, EntryKind kind)
{
    Extent above[SIDES] = {rest[OLD], rest[NEW]};
    for (Side side = OLD; side < SIDES; side++) {
        above[side].end = next->side[side].begin;
        rest[side].first = extent_stop(next->side[side]);
        rest[side].begin = next->side[side].end;
    }
    read_lines(reader, above, kind, false);
}

static void read_pair(Reader *reader, const Change *pair)
{
    Excerpts excerpts;
    if (!excerpts_start(&excerpts, reader->hunk, pair)) {
        read_lines(reader, pair->side, ENTRY_CHANGE, true);
        return;
    }
    for (Span shown[SIDES]; excerpts_next(&excerpts, shown);) {
        emit(reader, &(Row){.place = &excerpts});
        Row row = {.is_pair = true};
        for (Side side = OLD; side < SIDES; side++)
            row.side[side] = (RowEntry){ENTRY_CHANGE,
                                        segments_of_excerpt(reader->hunk, side, pair->side[side],
                                                            shown[side], reader->show_cr),
                                        number_of(reader, side, pair->side[side]), NULL};
        emit(reader, &row);
    }
}

static void read_change(Reader *reader, const Change *change)
{
    const Comparison *comparison = reader->hunk->comparison;
    const ChangeList pairs = changes_within(&comparison->pairs, change->side);
    Extent rest[SIDES] = {change->side[OLD], change->side[NEW]};
    for (size_t i = 0; i < pairs.count; i++) {
        read_lines_above(reader, rest, &pairs.items[i], ENTRY_CHANGE);
        read_pair(reader, &pairs.items[i]);
    }
    read_lines(reader, rest, ENTRY_CHANGE, false);
    Row notes = {.place = NULL};
    for (Side side = OLD; side < SIDES; side++)
        if (change->side[side].count > 0 &&
            !starts_line(comparison->text[side], change->side[side].end))
            notes.side[side].kind = ENTRY_MISSING_NEWLINE;
    emit(reader, &notes);
}

void rows_each(const HunkView *hunk, RowPrinter *print, void *context)
{
    Reader reader = {hunk, print, context, hunk_shows_cr(hunk), {0, 0}};
    Extent rest[SIDES] = {hunk->lines[OLD], hunk->lines[NEW]};
    for (size_t i = 0; i < hunk->change_count; i++) {
        read_lines_above(&reader, rest, &hunk->changes[i], ENTRY_CONTEXT);
        read_change(&reader, &hunk->changes[i]);
    }
    read_lines(&reader, rest, ENTRY_CONTEXT, false);
}

void paint_entry_note(Painter *painter, Side side, const RowEntry *entry)
{
    if (entry->kind == ENTRY_MOVE_NOTE)
        paint_move_note(painter, "↓", side, entry->move);
    else if (entry->kind == ENTRY_FOLD)
        paint_fold_note(painter, entry->number);
    else
        paint_string(painter, STYLE_NOTE, "No newline at end of file");
}

#include "rows/rows.h"

#include "rows/word_rows.h"
#include "text/overlong.h"

enum { SHOWN_OF_FOLD = 2 }; /* lines at its top */

typedef struct {
    const RowRules *rules;
    RowHandler *handle;
    void *context;
    Row row;                    /* the next */
    Side only;                  /* the side that is being read, or SIDES for both */
    size_t folded_until[SIDES]; /* a fold may reach over several pairs */
    size_t move[SIDES];         /* where the last look among the moves ended */
} Reader;

static void emit(Reader *reader, RowKind kind)
{
    Row *row = &reader->row;
    row->kind = kind;
    if (kind != ROW_LINES || row->side[OLD].kind != ENTRY_NONE || row->side[NEW].kind != ENTRY_NONE)
        reader->handle(reader->context, row);
    row->side[OLD].kind = row->side[NEW].kind = ENTRY_NONE;
}

static Bytes text_of(const Reader *reader, Side side)
{
    return reader->row.hunk->comparison->text[side];
}

static bool is_facing(const Reader *reader)
{
    return reader->rules->arrangement == ARRANGE_FACING;
}

/* Puts a note in the next row if `lines` end a text that has no final newline. */
static void note_missing_newline(Reader *reader, Side side, Extent lines)
{
    const Bytes text = text_of(reader, side);
    if (lines.begin < lines.end && lines.end == text.size && !starts_line(text, text.size))
        reader->row.side[side].kind = ENTRY_MISSING_NEWLINE;
}

/* The block that moved with the changed line at offset `at`, or NULL. */
static const MoveEnd *move_holding(Reader *reader, Side side, size_t at)
{
    const Comparison *comparison = reader->row.hunk->comparison;
    const Marks *moved = &comparison->moved[side];
    const size_t index = reader->move[side] = marks_find_near(moved, at, reader->move[side]);
    return comparison->move_ends[side] && index < moved->count && moved->items[index].begin <= at
               ? &comparison->move_ends[side][index]
               : NULL;
}

static inline Extent take_first(const Reader *reader, Side side, Extent *lines)
{
    const size_t end =
        reader->rules->in_blocks ? lines->end : line_end(text_of(reader, side), lines->begin);
    const Extent first = {lines->first, reader->rules->in_blocks ? lines->count : 1, lines->begin,
                          end};
    *lines = (Extent){extent_stop(first), lines->count - first.count, end, lines->end};
    return first;
}

/* Turns a changed line of the next row into a fold, if it starts one. Returns the move that is to
 * be noted above it, or NULL. */
static const MoveEnd *follow_move(Reader *reader, Side side)
{
    RowEntry *entry = &reader->row.side[side];
    const MoveEnd *move =
        entry->kind == ENTRY_CHANGE ? move_holding(reader, side, entry->lines.begin) : NULL;
    if (!move)
        return NULL;
    const size_t shortest = reader->rules->shortest_fold;
    if (shortest > 0 && move->is_unchanged &&
        entry->lines.first == move->lines.first + SHOWN_OF_FOLD &&
        move->lines.count >= MAX(shortest, SHOWN_OF_FOLD + 2)) {
        reader->folded_until[side] = move->lines.end;
        *entry = (RowEntry){ENTRY_FOLD, .lines = extent_through(entry->lines, move->lines)};
    }
    /* Where many single lines changed places, one note for each is enough. */
    return move->lines.begin == entry->lines.begin && (side == NEW || move->lines.count > 1) ? move
                                                                                             : NULL;
}

static void follow_moves(Reader *reader)
{
    const MoveEnd *noted[SIDES] = {follow_move(reader, OLD), follow_move(reader, NEW)};
    if (!noted[OLD] && !noted[NEW])
        return;
    RowEntry *entries = reader->row.side;
    const RowEntry lines[SIDES] = {entries[OLD], entries[NEW]};
    for (Side side = OLD; side < SIDES; side++)
        entries[side] = (RowEntry){noted[side] ? ENTRY_MOVE_NOTE : ENTRY_NONE, .move = noted[side]};
    emit(reader, ROW_LINES);
    memcpy(entries, lines, sizeof lines);
}

/* Takes the first of `lines` that is not folded away. */
static ALWAYS_INLINE void take_entry(Reader *reader, Side side, Extent *lines, EntryKind kind,
                                     RowEntry *entry)
{
    while (lines->begin < MIN(lines->end, reader->folded_until[side]))
        take_first(reader, side, lines);
    entry->kind = lines->begin < lines->end ? kind : ENTRY_NONE;
    if (entry->kind != ENTRY_NONE)
        entry->lines = take_first(reader, side, lines);
}

/* Gives each row a line of each side, as long as that has any. */
static ALWAYS_INLINE void read_abreast(Reader *reader, Extent old, Extent new, EntryKind kind)
{
    RowEntry *entries = reader->row.side;
    const bool may_have_moved =
        kind == ENTRY_CHANGE && reader->row.hunk->comparison->move_ends[OLD];
    while (old.begin < old.end || new.begin < new.end) {
        take_entry(reader, OLD, &old, kind, &entries[OLD]);
        take_entry(reader, NEW, &new, kind, &entries[NEW]);
        if (may_have_moved)
            follow_moves(reader);
        emit(reader, ROW_LINES);
    }
}

static void read_lines(Reader *reader, const Extent lines[SIDES], EntryKind kind)
{
    if (is_facing(reader)) {
        read_abreast(reader, lines[OLD], lines[NEW], kind);
        return;
    }
    const bool is_shared = kind == ENTRY_CONTEXT && reader->only == SIDES;
    for (Side side = is_shared ? NEW : OLD; side < SIDES; side++) {
        if ((reader->only != SIDES && reader->only != side) ||
            (!is_shared && lines[side].begin == lines[side].end))
            continue;
        read_abreast(reader, side == OLD || is_shared ? lines[OLD] : (Extent){0},
                     side == NEW ? lines[NEW] : (Extent){0}, kind);
        note_missing_newline(reader, side, lines[side]);
        emit(reader, ROW_LINES);
    }
}

/* Reads the lines of `rest` above `next`, and takes both off it. */
static void read_lines_above(Reader *reader, Extent rest[SIDES], const Change *next, EntryKind kind)
{
    Extent above[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        const Extent own = next->side[side];
        above[side] =
            (Extent){rest[side].first, own.first - rest[side].first, rest[side].begin, own.begin};
        rest[side] = extent_through(extent_at_end(own), rest[side]);
    }
    read_lines(reader, above, kind);
}

static void read_excerpts(Reader *reader, Excerpts *excerpts, const Change *pair)
{
    reader->row.excerpts = excerpts;
    for (Span shown[SIDES]; excerpts_next(excerpts, shown);) {
        emit(reader, ROW_PLACE);
        for (Side side = OLD; side < SIDES; side++) {
            reader->row.side[side] = (RowEntry){ENTRY_EXCERPT, pair->side[side], shown[side], NULL};
            if (is_facing(reader))
                continue;
            emit(reader, ROW_LINES);
            if (shown[side].end == pair->side[side].end)
                note_missing_newline(reader, side, pair->side[side]);
            emit(reader, ROW_LINES);
        }
        emit(reader, ROW_LINES);
    }
    reader->row.excerpts = NULL;
}

/* A pair of lines gets rows of its own if it is shown side by side, or as excerpts. */
static void read_change(Reader *reader, const Change *change)
{
    const HunkView *hunk = reader->row.hunk;
    const bool may_abridge = !reader->rules->whole_lines &&
                             reader->rules->arrangement <= ARRANGE_FACING &&
                             (is_overlong(extent_text(text_of(reader, OLD), change->side[OLD])) ||
                              is_overlong(extent_text(text_of(reader, NEW), change->side[NEW])));
    const ChangeList pairs = may_abridge || is_facing(reader)
                                 ? changes_within(&hunk->emphasis->pairs, change->side)
                                 : (ChangeList){0};
    Extent rest[SIDES] = {change->side[OLD], change->side[NEW]};
    for (size_t i = 0; i < pairs.count; i++) {
        const Change *pair = &pairs.items[i];
        Excerpts excerpts;
        const bool abridges = may_abridge && excerpts_start(&excerpts, hunk, pair);
        if (!abridges && !is_facing(reader))
            continue;
        read_lines_above(reader, rest, pair, ENTRY_CHANGE);
        reader->row.is_pair = true;
        if (abridges)
            read_excerpts(reader, &excerpts, pair);
        else
            read_lines(reader, pair->side, ENTRY_CHANGE);
        reader->row.is_pair = false;
    }
    read_lines(reader, rest, ENTRY_CHANGE);
}

static ChangeList changes_of_part(HunkPart *part)
{
    return part->is_slice ? (ChangeList){.items = &part->slice, .count = 1} : part->changes;
}

static void read_changes(Reader *reader, HunkPart *part)
{
    const ChangeList changes = changes_of_part(part);
    Extent rest[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        rest[side] = extent_through(part->start[side], part->hunk.lines[side]);
    for (size_t i = 0; i < changes.count; i++) {
        Change *change = &changes.items[i];
        reader->row.change = part->huge_lines ? part->huge_lines : change;
        read_lines_above(reader, rest, reader->row.change, ENTRY_CONTEXT);
        if (part->huge_lines) {
            Excerpts excerpts;
            excerpts_start_slice(&excerpts, &part->hunk, change, part->column);
            reader->row.is_pair = true;
            read_excerpts(reader, &excerpts, part->huge_lines);
            reader->row.is_pair = false;
        } else {
            read_change(reader, change);
        }
        for (Side side = OLD; side < SIDES && is_facing(reader); side++)
            note_missing_newline(reader, side, change->side[side]);
        emit(reader, ROW_LINES);
    }
    if (part->ends_hunk)
        read_lines(reader, rest, ENTRY_CONTEXT);
}

/* A side that has nothing but context is left out. */
static void read_one_side(Reader *reader, HunkPart *part, Side side)
{
    reader->only = side;
    reader->row.side[side] = (RowEntry){ENTRY_CONTEXT, .lines = part->hunk.lines[side]};
    emit(reader, ROW_SIDE);
    bool has_changes = false;
    for (size_t i = 0; i < part->changes.count; i++)
        has_changes |= part->changes.items[i].side[side].count > 0;
    if (has_changes)
        read_changes(reader, part);
}

static pincer_status read_part(Rows *rows, Reader *reader, HunkPart part, const Emphasis *emphasis)
{
    const Arrangement arrangement = rows->rules.arrangement;
    const ChangeList words = changes_within(&emphasis->words, part.hunk.lines);
    if (rows->rules.has_remarks && changes_include(&words, CHANGE_UNSEARCHED)) {
        part.hunk.remarks |= REMARK_UNMARKED_WORDS;
        atomic_store(part.starts_hunk ? &rows->is_remark_made : &rows->is_remark_due, true);
    }
    part.hunk.emphasis = emphasis;
    reader->row.hunk = &part.hunk;
    if (part.starts_hunk)
        emit(reader, ROW_HEADING);
    pincer_status status = PINCER_OK;
    if (rows->comparison->granularity == BY_WORDS)
        status = read_word_rows(&part.hunk, reader->handle, reader->context);
    else if (arrangement == ARRANGE_BY_SIDE)
        for (Side side = OLD; side < SIDES; side++)
            read_one_side(reader, &part, side);
    else if (arrangement != ARRANGE_AS_GIVEN)
        read_changes(reader, &part);
    if (part.ends_hunk)
        emit(reader, ROW_HUNK_END);
    reader->row = (Row){0};
    return status;
}

static pincer_status emphasise_portion(const Rows *rows, const Portion *portion, Emphasis *emphasis)
{
    DiffOptions options = rows->for_emphasis;
    if (portion->parts[0].huge_lines) /* Cutting them has spent their budget already. */
        options.budgeted_bytes = 0;
    ChangeList blocks = {0};
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < portion->count && status == PINCER_OK; i++) {
        const ChangeList changes = changes_of_part(&portion->parts[i]);
        status = changes_append(&blocks, &changes);
    }
    if (status == PINCER_OK)
        status = emphasis_find(emphasis, rows->comparison, &options, blocks);
    changes_free(&blocks);
    return status;
}

pincer_status portion_read_keeping(Rows *rows, const Portion *portion, Emphasis *kept,
                                   RowHandler *handle, void *context)
{
    const bool is_own = rows->rules.emphasis && !rows->emphasis.is_found;
    if (is_own)
        TRY(emphasise_portion(rows, portion, kept));
    Reader reader = {&rows->rules, handle, context, .only = SIDES};
    for (size_t i = 0; i < portion->count; i++)
        TRY(read_part(rows, &reader, portion->parts[i], is_own ? kept : &rows->emphasis));
    return PINCER_OK;
}

pincer_status portion_read(Rows *rows, const Portion *portion, RowHandler *handle, void *context)
{
    Emphasis emphasis = {0};
    const pincer_status status = portion_read_keeping(rows, portion, &emphasis, handle, context);
    emphasis_free(&emphasis);
    return status;
}

void rows_read_end(Rows *rows, RowHandler *handle, void *context)
{
    if (atomic_load(&rows->is_remark_due) && !atomic_load(&rows->is_remark_made))
        handle(context, &(Row){.kind = ROW_REMARK});
}

#include "review_screen/row_inks.h"

#include "merge/markers.h"
#include "render/gutter.h"
#include "review/page.h"
#include "text/tokens.h"

/* The highlighter only goes forward, so for an earlier line it starts again at the hunk's top. */
static void seek(const RowInks *inks, const Row *row, Side side)
{
    Highlighter *highlighter = &inks->canvas->highlighters[side];
    const ScanPlace *start = &((const PageHunk *)row->hunk)->scanned[side];
    const size_t at = highlighter->place.lexeme.span.begin;
    if (inks->canvas->layout->syntax &&
        (at > row->side[side].lines.begin || at < start->lexeme.span.begin))
        highlighter_resume(highlighter, start, (Rests){0});
}

static Bytes chosen_text(const RowInks *inks, const Row *row, Side side)
{
    return inks->chosen_word
               ? extent_text(row->hunk->comparison->text[side], inks->chosen_word->side[side])
               : bytes_of("");
}

/* Where a line stands in a conflict. */
typedef struct {
    Role role; /* ROLES outside any, and for the closing marker */
    bool is_marker;
} ConflictLine;

static ConflictLine place_in_conflict(const RowInks *inks, const Row *row)
{
    const Marks *conflicts = &inks->reading->parts[inks->part].conflicts;
    const Extent line = row->side[NEW].lines;
    const size_t index = marks_find(conflicts, line.begin);
    MarkedConflict conflict;
    if (!is_line(&row->side[NEW]) || index == conflicts->count ||
        conflicts->items[index].begin > line.begin ||
        !markers_next_conflict(row->hunk->comparison->text[NEW], inks->reading->marker_size,
                               conflicts->items[index].begin, &conflict))
        return (ConflictLine){ROLES, false};
    for (Role role = OURS; role < ROLES; role++)
        if ((role != BASE || conflict.has_base) && line.end >= conflict.part[role].begin &&
            line.end <= conflict.part[role].end)
            return (ConflictLine){role, line.end == conflict.part[role].begin};
    return (ConflictLine){ROLES, true};
}

static void ink_conflict(InkedLine *line, ConflictLine place)
{
    static const Style styles[ROLES] = {
        [OURS] = STYLE_NEW_MOVED, [THEIRS] = STYLE_OLD_MOVED, [BASE] = STYLE_CONTEXT};
    line->style = place.is_marker ? STYLE_BAR : styles[place.role];
    line->sign[1] = (char)(place.is_marker ? ' ' : "<>|"[place.role]);
    for (struct InkRun *run = line->text.runs; run < line->text.runs + line->text.run_count; run++)
        *run = (struct InkRun){run->end,
                               {line->style, place.is_marker ? STYLE_NONE : run->ink.accent,
                                run->ink.overlay == STYLE_CHOSEN ? STYLE_CHOSEN : STYLE_NONE}};
    if (place.is_marker && place.role != ROLES) {
        inked_add(&line->text, ink_of(STYLE_BAR), bytes_of("  ↓ "));
        inked_add(&line->text, ink_of(STYLE_BAR), bytes_of(role_name(place.role)));
    }
}

InkedLine ink_entry(const RowInks *inks, const Row *row, Side side)
{
    const EntryKind kind = row->side[side].kind;
    const bool is_changed = kind == ENTRY_CHANGE || kind == ENTRY_EXCERPT;
    InkedLine line = {.sign = {(char)(is_changed                      ? "-+"[side]
                                      : kind == ENTRY_MISSING_NEWLINE ? '\\'
                                                                      : ' '),
                               ' '}};
    if (is_line(&row->side[side]))
        seek(inks, row, side);
    Segments segments;
    segments_for_entry(&segments, inks->canvas, row, side);
    line.style = segments.style;
    for (Segment segment; segments_next(&segments, &segment);)
        inked_add_segment(&line.text, segment, chosen_text(inks, row, side));
    const ConflictLine place =
        side == NEW ? place_in_conflict(inks, row) : (ConflictLine){ROLES, false};
    if (place.role != ROLES || place.is_marker)
        ink_conflict(&line, place);
    return line;
}

/* The sign for rows that are all removed or all added; otherwise a space. */
static char sign_of(const Row *rows, size_t count)
{
    for (const Row *row = rows; row < rows + count; row++)
        for (size_t i = 0; i < row->piece_count; i++)
            if (!row->pieces[i].is_changed || row->pieces[i].side != rows->pieces->side)
                return ' ';
    return "-+"[rows->pieces->side];
}

/* A line that has a sign needs no brackets, and no mark for being blank. */
static void ink_edit(const RowInks *inks, InkedLine *line, const Row *row, const WordPiece *piece,
                     Segments *segments, bool after_removal)
{
    Inked *inked = &line->text;
    const bool has_sign = line->sign[0] != ' ';
    const bool bracketed = inks->canvas->layout->markup == MARKUP_PLAIN && !has_sign;
    const Bytes chosen = chosen_text(inks, row, piece->side);
    const char *opener = bracketed && piece->starts_edit ? piece->side == OLD ? "[-" : "{+" : "";
    Segment segment = segments_first(segments);
    Ink ink;
    do {
        ink = segment.ink = edit_ink(piece, segment, bracketed, after_removal);
        inked_add(inked, ink, bytes_of(opener));
        opener = "";
        inked_add_segment(inked, segment, chosen);
    } while (segments_next(segments, &segment));
    const char *line_end = row->hunk->comparison->text[piece->side].data + piece->text.end;
    const bool is_chosen =
        chosen.size > 0 && line_end >= chosen.data && line_end < chosen.data + chosen.size;
    if (piece->line_mark && (is_chosen || !has_sign))
        inked_add(inked, is_chosen ? (Ink){ink.base, .overlay = STYLE_CHOSEN} : ink,
                  bytes_of(piece->line_mark));
    if (bracketed && piece->ends_edit)
        inked_add(inked, ink, bytes_of(piece->side == OLD ? "-]" : "+}"));
}

/* A line that runs on from the last gives up its indent for one space. */
static void join_lines(Inked *inked, size_t start)
{
    size_t end = start;
    while (end < inked->size && is_space(inked->text[end]))
        end++;
    const size_t cut = end - MIN(end, start + 1);
    if (cut == 0)
        return;
    memmove(inked->text + start + 1, inked->text + end, inked->size - end);
    inked->size -= cut;
    inked->first_chosen -= inked->first_chosen > end ? cut : 0;
    size_t kept = 0;
    for (size_t i = 0; i < inked->run_count; i++) {
        struct InkRun run = inked->runs[i];
        run.end = run.end <= start + 1 ? run.end : MAX(run.end, end) - cut;
        if (kept == 0 || run.end > inked->runs[kept - 1].end)
            inked->runs[kept++] = run;
    }
    inked->run_count = kept;
}

InkedLine ink_words(const RowInks *inks, const Row *rows, size_t count)
{
    InkedLine line = {.sign = {sign_of(rows, count), ' '}};
    Inked *inked = &line.text;
    for (const Row *row = rows; row < rows + count; row++) {
        const size_t start = inked->size;
        if (start > 0) {
            const Ink last = inked->runs[inked->run_count - 1].ink;
            const bool goes_on = row->pieces->is_changed &&
                                 row->pieces->side == row[-1].pieces[row[-1].piece_count - 1].side;
            inked_add(inked, goes_on ? last : ink_of(STYLE_CONTEXT), bytes_of(" "));
        }
        seek(inks, row, NEW);
        bool after_removal = false;
        for (size_t i = 0; i < row->piece_count; i++) {
            const WordPiece *piece = &row->pieces[i];
            Segments segments;
            segments_for_piece(&segments, inks->canvas, row, i, ABRIDGES_UNCHANGED);
            if (piece->is_changed)
                ink_edit(inks, &line, row, piece, &segments, after_removal);
            for (Segment segment; segments_next(&segments, &segment);)
                inked_add(inked, segment.ink, segment.text);
            line.style = (i == 0 && row == rows) || line.style == segments.style ? segments.style
                                                                                 : STYLE_NONE;
            after_removal = piece->is_changed && (piece->side == OLD || after_removal);
        }
        if (start > 0)
            join_lines(inked, start);
    }
    return line;
}

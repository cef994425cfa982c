/* A word diff in git's three forms: with brackets, in colour, and for scripts. */
#include "render/gutter.h"
#include "render/notes.h"
#include "render/segments.h"
#include "rows/word_rows.h"

static void draw_porcelain(Painter *painter, const Row *row)
{
    for (const WordPiece *piece = row->pieces; piece < row->pieces + row->piece_count; piece++) {
        const Bytes text = span_text(row->hunk->comparison->text[piece->side], piece->text);
        const Ink ink = ink_of(piece->is_changed ? side_style(piece->side) : STYLE_CONTEXT);
        if (text.size == 0 && !piece->line_mark)
            continue;
        paint_ink(painter, ink);
        output_byte(painter->out, (char)(piece->is_changed ? "-+"[piece->side] : ' '));
        paint_text(painter, ink, text);
        paint_newline(painter);
    }
    output_string(painter->out, "~\n");
}

/* A terminal paints nothing for a tab, and even in a file a CR would go unseen. */
static void paint_spacing(Painter *painter, Ink ink, Bytes space, bool bracketed)
{
    const bool screen = painter->screen;
    painter->screen = true;
    for (size_t at = 0; at < space.size; at++) {
        if (space.data[at] == '\t' && !bracketed)
            paint_bytes(painter, ink, bytes_of("→"));
        paint_text(painter, ink, bytes_slice(space, at, at + 1));
    }
    painter->screen = screen;
}

static void paint_edit(const Canvas *canvas, const WordPiece *piece, Segments *segments,
                       bool after_removal)
{
    Painter *painter = canvas->painter;
    const bool bracketed = canvas->layout->markup == MARKUP_PLAIN;
    const char *opener = bracketed && piece->starts_edit ? piece->side == OLD ? "[-" : "{+" : "";
    Segment segment = segments_first(segments);
    do {
        const Ink ink = edit_ink(piece, segment, bracketed, after_removal);
        paint_bytes(painter, ink, bytes_of(opener));
        opener = "";
        if (piece->is_spacing)
            paint_spacing(painter, ink, segment.text, bracketed);
        else
            paint_text(painter, ink, segment.text);
        paint_ink(painter, ink);
    } while (segments_next(segments, &segment));
    paint_more(painter, piece->line_mark ? piece->line_mark : "");
    if (bracketed && piece->ends_edit)
        paint_more(painter, piece->side == OLD ? "-]" : "+}");
}

static void paint_number_of(const Canvas *canvas, const Row *row)
{
    if (canvas->layout->number_width == 0)
        return;
    paint_line_number(canvas, ink_of(STYLE_NUMBER), NEW, line_number(row, NEW));
    paint_spaces(canvas->painter, ink_of(STYLE_NUMBER), 2);
    canvas->painter->tab_origin = canvas->painter->column;
}

static void draw_inline(Canvas *canvas, const Row *row)
{
    Painter *painter = canvas->painter;
    paint_number_of(canvas, row);
    Style fill = STYLE_NONE; /* the style of all the pieces so far, if they have the same */
    bool after_removal = false;
    for (size_t i = 0; i < row->piece_count; i++) {
        const WordPiece *piece = &row->pieces[i];
        Segments segments;
        segments_for_piece(&segments, canvas, row, i,
                           painter->screen ? ABRIDGES_UNCHANGED : ABRIDGES_NOTHING);
        if (piece->is_changed)
            paint_edit(canvas, piece, &segments, after_removal);
        for (Segment segment; segments_next(&segments, &segment);)
            paint_text(painter, segment.ink, segment.text);
        fill = i == 0 || fill == segments.style ? segments.style : STYLE_NONE;
        after_removal = piece->is_changed && (piece->side == OLD || after_removal);
    }
    paint_fill(painter, fill);
    paint_newline(painter);
}

static void draw_words(Canvas *canvas, const Row *row)
{
    Painter *painter = canvas->painter;
    const HunkView *hunk = row->hunk;
    const bool is_porcelain = canvas->layout->markup == MARKUP_PORCELAIN;
    if (row->kind == ROW_WORDS && is_porcelain) {
        draw_porcelain(painter, row);
    } else if (row->kind == ROW_WORDS) {
        draw_inline(canvas, row);
    } else if (row->kind == ROW_LINES) {
        paint_number_of(canvas, row);
        paint_text(painter, ink_of(STYLE_NOTE), note_of_entry(canvas, row, side_of(row)));
        paint_newline(painter);
    } else if (row->kind == ROW_HUNK_END && final_newline_note(hunk) && !is_porcelain) {
        paint_string(painter, STYLE_NOTE, "\\ ");
        paint_more(painter, final_newline_note(hunk));
        paint_newline(painter);
    } else if (!canvas->layout->is_excerpt) {
        draw_note_row(canvas, row);
    } else if (row->kind == ROW_HEADING && (hunk->lines[NEW].first > 0 || hunk->layout_note)) {
        paint_string(painter, header_note_style(painter), "…");
        paint_heading(painter, hunk);
    }
}

const RowView word_view = {.draw = draw_words};

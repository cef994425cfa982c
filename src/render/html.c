#include "render/html.h"

#include "base/hash.h"
#include "render/html_style.h"
#include "render/notes.h"
#include "render/segments.h"
#include "render/title.h"
#include "rows/word_rows.h"

static void write_escaped(Output *out, Bytes text)
{
    static const char *const entities[] = {
        ['"'] = "&quot;", ['&'] = "&amp;", ['\''] = "&#39;", ['<'] = "&lt;", ['>'] = "&gt;"};
    for (size_t at = 0; at < text.size; at++) {
        uint8_t byte = (uint8_t)text.data[at];
        if (byte < COUNT_OF(entities) && entities[byte])
            output_string(out, entities[byte]);
        else
            output_byte(out, text.data[at]);
    }
}

static void write_visibly(Output *out, Bytes text, SpaceRule spaces)
{
    while (text.size > 0) {
        size_t size = visible_prefix(text, spaces);
        write_escaped(out, bytes_slice(text, 0, size));
        if (size == text.size)
            return;
        Character hidden = character_at(text, size);
        output_string(out, "<span class=\"hidden\">");
        write_escaped(out, bytes_of(stand_in_for(hidden.code).text));
        output_string(out, "</span>");
        text = bytes_slice(text, size + hidden.size, text.size);
    }
}

static void write_text(Output *out, Bytes text)
{
    write_visibly(out, text, KEEP_ODD_SPACES);
}

void write_html_text(Output *out, Bytes text)
{
    for (size_t at = 0; at < text.size; at = line_end(text, at)) {
        write_text(out, line_content(line_at(text, at)));
        output_string(out, bytes_end_with(line_at(text, at), "\n") ? "\n" : "");
    }
}

static void open_element(Output *out, const char *tag, Style style)
{
    const char *class = html_class_of(style);
    output_format(out, class ? "<%s class=\"%s\">" : "<%s>", tag, class);
}

static void close_element(Output *out, const char *tag)
{
    output_format(out, "</%s>", tag);
}

static void write_about(Output *out, const char *ours, const char *text)
{
    output_format(out, "<p class=\"about note\">%s", ours);
    write_text(out, bytes_of(text));
    output_string(out, "</p>\n");
}

/* A link to the file, or its target. Runs of the driver share no counter, so the name makes the id.
 */
static void write_names(Output *out, const char *start, const FileHeader *header)
{
    const Bytes old = shown_name(header, OLD);
    const Bytes new = shown_name(header, NEW);
    output_format(out, "%s%zu\">", start,
                  (size_t)hash_bytes(new, hash_bytes(old, header->side[NEW].mode)));
    if (!bytes_equal(old, new)) {
        write_text(out, old);
        output_string(out, " → ");
    }
    write_text(out, new);
}

void render_html_header(Output *out, const FileHeader *header, const StatRow *counted,
                        const char *remark)
{
    write_names(out, "<nav><a href=\"#file-", header);
    close_element(out, "a");
    if (counted)
        output_format(out,
                      "<span class=\"added\"> +%zu</span><span class=\"removed\"> −%zu</span>%s",
                      counted->count[NEW], counted->count[OLD],
                      counted->unit == UNIT_WORDS     ? " words"
                      : counted->unit == UNIT_RECORDS ? " records"
                                                      : "");
    write_names(out, "</nav>\n<h2 id=\"file-", header);
    output_string(out, "</h2>\n");
    FileRemark about = file_remark(header);
    about.text[0] = (char)(about.text[0] & ~('a' - 'A'));
    if (about.text[0])
        write_about(out, about.text, "");
    for (Side side = OLD; side < SIDES; side++)
        if (header->side[side].encoding.name)
            write_about(out, side == OLD ? "Old encoding: " : "New encoding: ",
                        encoding_label(header->side[side].encoding).text);
    if (remark)
        write_about(out, "", remark);
}

void render_html_note(Output *out, const char *note)
{
    write_about(out, "", note);
}

static const char *edit_tag(Side side)
{
    return side == OLD ? "del" : "ins";
}

/* The style sheet shows it, so that it is not copied with the text. */
static void write_number(Output *out, const char *tag, Style style, size_t number, const char *sign)
{
    output_format(out, "<%s class=\"%s\" data-n=\"%zu%s\"></%s>", tag,
                  html_class_of(is_changed_style(style) ? style : STYLE_NOTE), number, sign, tag);
}

static void write_segment(Output *out, const Segment *segment)
{
    const bool is_tinted = segment->ink.accent >= STYLE_MASKED;
    if (segment->is_omission)
        output_string(out, "<span class=\"hidden\">");
    else if (is_tinted)
        open_element(out, "span", segment->ink.accent);
    write_visibly(out, segment->text, space_rule_of(segment->ink));
    if (segment->is_omission || is_tinted)
        close_element(out, "span");
}

static void write_edit(Output *out, const WordPiece *piece, Segments *segments)
{
    Segment segment = segments_first(segments);
    for (bool has_more = true; has_more;) {
        open_element(out, edit_tag(piece->side),
                     segment.ink.overlay != STYLE_NONE ? segment.ink.overlay : segment.ink.base);
        write_segment(out, &segment);
        has_more = segments_next(segments, &segment);
        output_string(out, piece->line_mark && !has_more ? piece->line_mark : "");
        close_element(out, edit_tag(piece->side));
    }
}

static void write_words(Canvas *canvas, const Row *row)
{
    Output *out = canvas->painter->out;
    if (line_number(row, NEW) > 0)
        write_number(out, "span", STYLE_NONE, line_number(row, NEW), "");
    for (size_t i = 0; i < row->piece_count; i++) {
        Segments segments;
        segments_for_piece(&segments, canvas, row, i, ABRIDGES_OPAQUE);
        if (row->pieces[i].is_changed)
            write_edit(out, &row->pieces[i], &segments);
        for (Segment segment; segments_next(&segments, &segment);)
            write_segment(out, &segment);
    }
    output_byte(out, '\n');
}

/* <del> and <ins> hold the edited words, or all of a line that has no partner. */
static void write_line(Canvas *canvas, const Row *row, Side side)
{
    Output *out = canvas->painter->out;
    Segments segments;
    segments_for_entry(&segments, canvas, row, side);
    const bool is_change = row->side[side].kind != ENTRY_CONTEXT;
    const bool is_whole = is_change && !row->is_pair && segments.emphasis == segments.emphasis_end;
    write_number(out, "th", segments.style, line_number(row, side),
                 !is_change    ? "  "
                 : side == OLD ? " −"
                               : " +");
    open_element(out, "td", segments.style);
    if (is_whole)
        open_element(out, edit_tag(side), STYLE_NONE);
    for (Segment segment; segments_next(&segments, &segment);) {
        const bool is_edit = segment.ink.overlay != STYLE_NONE;
        if (is_edit)
            open_element(out, edit_tag(side), segment.ink.overlay);
        write_segment(out, &segment);
        if (is_edit)
            close_element(out, edit_tag(side));
    }
    if (is_whole)
        close_element(out, edit_tag(side));
    close_element(out, "td");
}

/* A file that is new, or gone, needs only one column. */
static bool has_column(const HunkView *hunk, Side side)
{
    return hunk->comparison->text[side].size > 0;
}

static void write_table_row(Canvas *canvas, const Row *row)
{
    Output *out = canvas->painter->out;
    output_string(out, "<tr>");
    if (row->kind == ROW_PLACE) {
        output_string(out, "<td class=\"note\" colspan=\"4\">");
        paint_place(canvas, row->excerpts);
        close_element(out, "td");
    }
    for (Side side = OLD; side < SIDES && row->kind == ROW_LINES; side++) {
        if (is_line(&row->side[side])) {
            write_line(canvas, row, side);
        } else if (has_column(row->hunk, side)) {
            output_string(out, "<th></th><td class=\"note\">");
            write_text(out, note_of_entry(canvas, row, side));
            close_element(out, "td");
        }
    }
    output_string(out, "</tr>\n");
}

static void write_heading(Painter *painter, const HunkView *hunk)
{
    const Side side = is_of_records(hunk->comparison) && hunk->lines[NEW].count == 0 ? OLD : NEW;
    output_format(painter->out, "<h3 class=\"note\">Line %zu%s",
                  hunk->lines_above[side] + hunk->lines[side].first + 1,
                  hunk->layout_note        ? ": "
                  : hunk->heading.size > 0 ? " · "
                                           : "");
    write_text(painter->out, hunk->layout_note ? bytes_of(hunk->layout_note) : hunk->heading);
    paint_hunk_remarks(painter, hunk);
    output_string(painter->out, "</h3>\n");
}

static void draw_table(Canvas *canvas, const Row *row)
{
    Output *out = canvas->painter->out;
    if (row->kind == ROW_HEADING) {
        write_heading(canvas->painter, row->hunk);
        output_string(out, "<table><colgroup>");
        for (Side side = OLD; side < SIDES; side++)
            output_string(out, has_column(row->hunk, side) ? "<col class=\"number\"/><col/>" : "");
        output_string(out, "</colgroup>\n");
    } else if (row->kind == ROW_HUNK_END) {
        output_string(out, "</table>\n");
    } else if (row->kind == ROW_REMARK) {
        output_string(out, "<p class=\"about note\">");
        draw_note_row(canvas, row);
        output_string(out, "</p>\n");
    } else {
        write_table_row(canvas, row);
    }
}

static void draw_redline(Canvas *canvas, const Row *row)
{
    Output *out = canvas->painter->out;
    if (row->kind == ROW_HEADING) {
        write_heading(canvas->painter, row->hunk);
        /* A parser drops the newline that follows <pre>, so a blank first line needs one more. */
        output_string(out, row->hunk->layout_note ? "" : "<pre>\n");
    } else if (row->kind == ROW_WORDS) {
        write_words(canvas, row);
    } else if (row->kind == ROW_HUNK_END && !row->hunk->layout_note) {
        output_string(out, "</pre>\n");
        if (final_newline_note(row->hunk))
            write_about(out, final_newline_note(row->hunk), "");
    }
}

const RowView html_table_view = {draw_table, .arrangement = ARRANGE_FACING};
const RowView html_redline_view = {.draw = draw_redline};

Painter html_painter(Output *out)
{
    return (Painter){.out = out, .write_text = write_visibly};
}

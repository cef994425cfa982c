#include "render/html.h"

#include "base/hash.h"
#include "render/html_style.h"
#include "render/rows.h"
#include "render/title.h"
#include "render/word_runs.h"

typedef struct {
    Output *out;
    Painter painter; /* for notes, which have no colours of their own */
    Places places;
} Page;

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
    for (;;) {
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

static void open_element(Output *out, const char *tag, Style style)
{
    output_byte(out, '<');
    output_string(out, tag);
    if (html_class_of(style)) {
        output_string(out, " class=\"");
        output_string(out, html_class_of(style));
        output_byte(out, '"');
    }
    output_byte(out, '>');
}

static void close_element(Output *out, const char *tag)
{
    output_string(out, "</");
    output_string(out, tag);
    output_byte(out, '>');
}

static void write_about(Output *out, const char *first, const char *second)
{
    output_string(out, "<p class=\"about note\">");
    write_text(out, bytes_of(first));
    write_text(out, bytes_of(second));
    output_string(out, "</p>\n");
}

/* A link to the file, or its target. Runs of the driver share no counter, so the name makes the id.
 */
static void write_names(Output *out, const char *start, const FileHeader *header)
{
    const Bytes old = shown_name(header, OLD);
    const Bytes new = shown_name(header, NEW);
    output_string(out, start);
    output_number(out, (size_t)hash_bytes(new, hash_bytes(old, header->side[NEW].mode)));
    output_string(out, "\">");
    if (!bytes_equal(old, new)) {
        write_text(out, old);
        output_string(out, " → ");
    }
    write_text(out, new);
}

static void write_count(Output *out, Side side, size_t count)
{
    open_element(out, "span", sign_style(side));
    output_string(out, side == OLD ? " −" : " +");
    output_number(out, count);
    close_element(out, "span");
}

void render_html_header(Output *out, const FileHeader *header, const StatRow *counted,
                        const char *remark)
{
    write_names(out, "<nav><a href=\"#file-", header);
    close_element(out, "a");
    if (counted) {
        write_count(out, NEW, counted->count[NEW]);
        write_count(out, OLD, counted->count[OLD]);
        output_string(out, counted->unit == UNIT_WORDS ? " words" : "");
    }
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
        write_about(out, remark, "");
}

static const char *edit_tag(Side side)
{
    return side == OLD ? "del" : "ins";
}

/* The style sheet shows it, so that it is not copied with the text. */
static void write_number(Output *out, const char *tag, Style style, size_t number, const char *sign)
{
    output_byte(out, '<');
    output_string(out, tag);
    output_string(out, " class=\"");
    output_string(out, html_class_of(is_changed_style(style) ? style : STYLE_NOTE));
    output_string(out, "\" data-n=\"");
    output_number(out, number);
    output_string(out, sign);
    output_string(out, "\">");
    close_element(out, tag);
}

/* An omission's `text` is its mark. */
static void write_tinted(Output *out, Ink ink, Bytes text, bool is_omission)
{
    const bool is_tinted = ink.accent >= STYLE_TINT;
    if (is_omission)
        output_string(out, "<span class=\"hidden\">");
    else if (is_tinted)
        open_element(out, "span", ink.accent);
    write_visibly(out, text, space_rule_of(ink));
    if (is_omission || is_tinted)
        close_element(out, "span");
}

static void print_run(void *context, const WordRun *run)
{
    Page *page = context;
    Output *out = page->out;
    if (run->number > 0)
        write_number(out, "span", STYLE_NONE, run->number, "");
    if (run->changed)
        open_element(out, edit_tag(run->side),
                     run->ink.overlay != STYLE_NONE ? run->ink.overlay : run->ink.base);
    write_tinted(out, run->ink, run->text, run->is_omission);
    if (run->line_mark)
        output_string(out, run->line_mark);
    if (run->changed)
        close_element(out, edit_tag(run->side));
    output_repeat(out, '\n', run->ends_line);
}

/* <del> and <ins> hold the edited words, or all of a line that has no partner. */
static void write_line(Output *out, Side side, const RowEntry *entry, bool is_pair)
{
    Segments segments = entry->segments;
    const bool is_change = entry->kind == ENTRY_CHANGE;
    const bool is_whole = is_change && !is_pair && segments.emphasis == segments.emphasis_end;
    write_number(out, "th", segments.style, entry->number,
                 !is_change    ? "  "
                 : side == OLD ? " −"
                               : " +");
    open_element(out, "td", segments.style);
    if (is_whole)
        open_element(out, edit_tag(side), STYLE_NONE);
    for (Segment segment; segments_next(&segments, &segment);) {
        const bool is_edit = segment.ink.overlay != STYLE_NONE;
        OmissionMark mark = {""};
        if (segment.is_omitted)
            mark = omission_mark(segment.omission, segment.text);
        if (is_edit)
            open_element(out, edit_tag(side), segment.ink.overlay);
        write_tinted(out, segment.ink, segment.is_omitted ? bytes_of(mark.text) : segment.text,
                     segment.is_omitted);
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

static void print_row(void *context, const HunkView *hunk, const Row *row)
{
    Page *page = context;
    Output *out = page->out;
    output_string(out, "<tr>");
    if (row->place) {
        output_string(out, "<td class=\"note\" colspan=\"4\">");
        excerpts_paint_place(row->place, &page->places, &page->painter);
        close_element(out, "td");
    }
    for (Side side = OLD; side < SIDES && !row->place; side++) {
        const RowEntry *entry = &row->side[side];
        if (entry->kind == ENTRY_CONTEXT || entry->kind == ENTRY_CHANGE) {
            write_line(out, side, entry, row->is_pair);
        } else if (has_column(hunk, side)) {
            output_string(out, "<th></th><td class=\"note\">");
            if (entry->kind != ENTRY_NONE)
                paint_entry_note(&page->painter, side, entry);
            close_element(out, "td");
        }
    }
    output_string(out, "</tr>\n");
}

static void write_table(Page *page, const HunkView *hunk)
{
    output_string(page->out, "<table><colgroup>");
    for (Side side = OLD; side < SIDES; side++)
        output_string(page->out, has_column(hunk, side) ? "<col class=\"number\"/><col/>" : "");
    output_string(page->out, "</colgroup>\n");
    rows_each(hunk, print_row, page);
    output_string(page->out, "</table>\n");
}

static void write_redline(Page *page, const HunkView *hunk)
{
    /* A parser drops the newline that follows <pre>, so a blank first line needs one more. */
    output_string(page->out, "<pre>\n");
    word_runs_each(hunk, ABRIDGES_OPAQUE, print_run, page);
    output_string(page->out, "</pre>\n");
    if (final_newline_note(hunk))
        write_about(page->out, final_newline_note(hunk), "");
}

static void print_hunk(void *context, const HunkView *hunk)
{
    Page *page = context;
    Output *out = page->out;
    output_string(out, "<h3 class=\"note\">Line ");
    output_number(out, hunk->lines[NEW].first + 1);
    if (hunk->layout_note) {
        output_string(out, ": ");
        output_string(out, hunk->layout_note);
        output_string(out, "</h3>\n");
        return;
    }
    output_string(out, hunk->heading.size > 0 ? " · " : "");
    write_text(out, hunk->heading);
    paint_remarks(&page->painter, hunk->remarks);
    output_string(out, "</h3>\n");
    (hunk->comparison->granularity == BY_WORDS ? write_redline : write_table)(page, hunk);
}

pincer_status render_html_hunks(Output *out, const Layout *layout, const Comparison *comparison)
{
    Page page = {out, {.out = out, .write_text = write_visibly}, places_of(comparison)};
    return layout_hunks(layout, comparison, out, print_hunk, &page);
}

#include "render/notes.h"

#include "text/identifier.h"
#include "text/tokens.h"

#include <stdio.h>

void paint_remarks(Painter *painter, unsigned remarks)
{
    const Style style = header_note_style(painter);
    if (remarks & REMARK_NO_WORD_VIEW)
        paint_string(painter, style, " (too big to show by words)");
    if (remarks & REMARK_UNMARKED_WORDS)
        paint_string(painter, style, " (too big to mark all changed words)");
    if (remarks & REMARK_MISSED_MOVES)
        paint_string(painter, style, " (too big to find all moves)");
    if (remarks & REMARK_NOT_UTF8)
        paint_string(painter, style, " (not UTF-8: try PINCER_OPTS=--encoding=NAME)");
}

const Change *exception_in(const HunkView *hunk)
{
    const Change *odd = NULL;
    for (size_t i = 0; i < hunk->changes.count && !(odd && odd->is_near); i++)
        if (hunk->changes.items[i].exception_to > 0 && (!odd || hunk->changes.items[i].is_near))
            odd = &hunk->changes.items[i];
    return odd;
}

void paint_hunk_remarks(Painter *painter, const HunkView *hunk)
{
    paint_remarks(painter, hunk->remarks);
    const Change *odd = exception_in(hunk);
    if (!odd)
        return;
    paint_string(painter, header_note_style(painter),
                 odd->is_near ? " ◂ nearly edit " : " ◂ edit ");
    paint_number(painter, odd->exception_to);
    paint_more(painter, odd->is_near ? "" : " and more");
}

/* A theme's header keeps to one row. */
static void paint_shortened(Painter *painter, const HunkView *hunk)
{
    enum { SHORTEST = 20, FOR_AN_EXCEPTION = 20 };
    Bytes heading = hunk->heading;
    const size_t used = painter->column + (exception_in(hunk) ? FOR_AN_EXCEPTION : 0);
    const size_t room = MAX(painter->width, used + SHORTEST) - used;
    const bool is_cut = is_themed(painter) && display_width(heading) > room;
    while (is_cut && display_width(heading) >= room)
        heading.size = character_start(heading, MIN(heading.size - 1, 4 * room));
    paint_text(painter, ink_of(STYLE_FUNCTION), heading);
    paint_more(painter, is_cut ? "…" : "");
}

void paint_heading(Painter *painter, const HunkView *hunk)
{
    if (hunk->layout_note) {
        paint_string(painter, header_note_style(painter), " ");
        paint_more(painter, hunk->layout_note);
    } else if (hunk->heading.size > 0) {
        paint_string(painter, is_themed(painter) ? STYLE_FRAGMENT : STYLE_NONE, " ");
        paint_shortened(painter, hunk);
    }
    paint_hunk_remarks(painter, hunk);
    paint_newline(painter);
}

static void paint_range(Painter *painter, const HunkView *hunk, Side side)
{
    const Extent lines = hunk->lines[side];
    paint_number(painter, hunk->lines_above[side] + lines.first + (lines.count > 0));
    if (lines.count != 1) {
        paint_more(painter, ",");
        paint_number(painter, lines.count);
    }
}

static void paint_hunk_header(Painter *painter, const Link *link, const HunkView *hunk)
{
    const Extent first =
        hunk->changes.count > 0 ? hunk->changes.items->side[NEW] : hunk->lines[NEW];
    link_open(painter->out, link, hunk->lines_above[NEW] + first.first + 1);
    paint_string(painter, STYLE_FRAGMENT, "@@ -");
    paint_range(painter, hunk, OLD);
    paint_more(painter, " +");
    paint_range(painter, hunk, NEW);
    paint_more(painter, " @@");
    link_close(painter->out, link);
    paint_heading(painter, hunk);
}

static void paint_key(Painter *painter, Bytes key)
{
    enum { LONGEST_KEY = 60 }; /* bytes */
    bool is_name = key.size > 0 && !is_digit(key.data[0]);
    const size_t size = key.size > LONGEST_KEY ? character_start(key, LONGEST_KEY) : key.size;
    for (size_t at = 0; at < size; at++)
        is_name &= is_name_byte(key.data[at]);
    paint_string(painter, STYLE_FUNCTION, is_name ? "." : ".\"");
    paint_text(painter, ink_of(STYLE_FUNCTION), bytes_slice(key, 0, size));
    paint_string(painter, STYLE_FUNCTION, size < key.size ? "…" : "");
    paint_more(painter, is_name ? "" : "\"");
}

/* As jq writes it. */
static void paint_path(Painter *painter, const JsonPath *path)
{
    paint_more(painter, ": ");
    paint_string(painter, STYLE_FUNCTION, path->steps[0].key.data ? "" : ".");
    for (size_t i = 0; i < MIN(path->depth, DEEPEST_STEP); i++) {
        const JsonStep *step = &path->steps[i];
        if (step->in_array) {
            paint_more(painter, "[");
            paint_number(painter, step->index);
            paint_more(painter, "]");
        } else if (step->key.data) {
            paint_key(painter, step->key);
        }
    }
    paint_more(painter, path->depth > DEEPEST_STEP ? "…" : "");
}

void paint_place(Canvas *canvas, const Excerpts *excerpts)
{
    Painter *painter = canvas->painter;
    const Change *edit = excerpts->edit;
    const size_t *lines_above = excerpts->hunk->lines_above;
    paint_string(painter, STYLE_FRAGMENT, "@ line ");
    paint_number(painter, lines_above[NEW] + excerpts->pair->side[NEW].first + 1);
    paint_more(painter, ", column ");
    paint_number(painter, excerpts->column.characters + 1);

    /* An edit that starts with a separator or a key is about the item that it opens. */
    const Side side = extent_size(edit->side[NEW]) > 0 ? NEW : OLD;
    JsonPath *path = &canvas->paths[side];
    const Bytes edited = extent_text(path->text, edit->side[side]);
    const size_t lead =
        bytes_start_with(edited, ",\"") ? 2 : edited.size > 0 && set_has(",\"", edited.data[0]);
    if (lines_above[side] == 0 && json_path_advance(path, edit->side[side].begin + lead))
        paint_path(painter, path);
}

void draw_note_row(Canvas *canvas, const Row *row)
{
    Painter *painter = canvas->painter;
    if (row->kind == ROW_HEADING) {
        paint_hunk_header(painter, &canvas->layout->link, row->hunk);
    } else if (row->kind == ROW_PLACE) {
        paint_place(canvas, row->excerpts);
        paint_newline(painter);
    } else if (row->kind == ROW_REMARK) {
        paint_string(painter, header_note_style(painter), "…");
        paint_remarks(painter, REMARK_UNMARKED_WORDS);
        paint_newline(painter);
    }
}

Bytes note_of_entry(Canvas *canvas, const Row *row, Side side)
{
    const RowEntry *entry = &row->side[side];
    char *note = canvas->notes[side];
    if (entry->kind == ENTRY_FOLD) {
        (void)snprintf(note, LONGEST_NOTE, "⋯ %zu more lines, unchanged", entry->lines.count);
        return bytes_of(note);
    }
    if (entry->kind != ENTRY_MOVE_NOTE)
        return bytes_of(entry->kind == ENTRY_MISSING_NEWLINE ? "No newline at end of file" : "");
    const MoveEnd *move = entry->move;
    char edits[sizeof ", 18446744073709551615 words changed"] = ", spacing changed";
    if (move->words_changed > 0)
        (void)snprintf(edits, sizeof edits, ", %zu word%s changed", move->words_changed,
                       plural(move->words_changed));
    (void)snprintf(note, LONGEST_NOTE, "%s moved %s %s:%zu%s",
                   row->hunk->comparison->granularity == BY_WORDS ? "↑" : "↓",
                   side == OLD ? "to" : "from", move->other_name, move->other_line,
                   move->is_unchanged && move->words_changed == 0 ? "" : edits);
    return bytes_of(note);
}

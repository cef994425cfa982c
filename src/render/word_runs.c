/* Goes down the new text of a hunk. At each edit it gives the removed text and then the added,
 * and it cuts every run at line ends, so that a view never has to. */
#include "render/word_runs.h"

enum { LONGEST_SLIGHT = 3 }; /* bytes */

typedef struct {
    const HunkView *hunk;
    Abridging abridging;
    WordRunPrinter *print;
    void *context;
    bool mid_line;
    Span new_line;   /* the line that the last unchanged run was in */
    size_t number;   /* of the new line that is being read */
    size_t numbered; /* the last that a run has had */
} Reader;

static void print_run(Reader *reader, WordRun *run)
{
    const bool is_removed = run->changed && run->side == OLD;
    if (!reader->mid_line && reader->numbered < reader->number &&
        !(is_removed && (run->ends_line || run->goes_on)))
        run->number = reader->numbered = reader->number;
    reader->print(reader->context, run);
    reader->mid_line = !run->ends_line;
    reader->number += run->ends_line && !is_removed;
}

/* Prints `text` as a run that more of `whole` follows. */
static void print_part(Reader *reader, WordRun *whole, Bytes text, bool is_omission)
{
    WordRun part = *whole;
    part.text = text;
    part.goes_on = true;
    part.ends_line = false;
    part.is_omission = is_omission;
    part.ink = is_omission && !whole->changed ? ink_of(STYLE_NOTE) : whole->ink;
    print_run(reader, &part);
    whole->continues = true;
}

/* `unchanged` is as first_omission() takes it. */
static void emit(Reader *reader, WordRun run, const Neighbours *unchanged)
{
    for (; reader->abridging != ABRIDGES_NOTHING; unchanged = NULL) {
        const Omission omission = first_omission(run.text, unchanged);
        const Span span = omission.span;
        if (span.begin == span.end)
            break;
        const OmissionMark mark =
            omission_mark(omission.kind, bytes_slice(run.text, span.begin, span.end));
        print_part(reader, &run, bytes_slice(run.text, 0, span.begin), false);
        print_part(reader, &run, bytes_of(mark.text), true);
        run.text = bytes_slice(run.text, span.end, run.text.size);
    }
    print_run(reader, &run);
}

/* Emits `run`, which lies in the latest line of the new text, in pieces of one tint each. */
static void emit_tinted(Reader *reader, WordRun run, const Neighbours *unchanged)
{
    const Bytes text = reader->hunk->comparison->text[NEW];
    const Highlighter *tints = tints_of_line(reader->hunk, NEW, reader->new_line);
    const size_t stop = (size_t)(run.text.data - text.data) + run.text.size;
    size_t at = stop - run.text.size;
    do {
        WordRun piece = run;
        size_t end = stop;
        piece.ink.accent = tints ? tint_style(tint_at(tints, at, &end)) : STYLE_NONE;
        piece.text = bytes_slice(text, at, end);
        piece.ends_line &= end == stop;
        emit(reader, piece, unchanged);
        at = end;
    } while (at < stop);
}

static void read_unchanged(Reader *reader, Span span, bool before_change)
{
    const Bytes text = reader->hunk->comparison->text[NEW];
    for (size_t at = span.begin; at < span.end;) {
        line_holding(text, at, &reader->new_line);
        Bytes piece = bytes_slice(text, at, MIN(span.end, reader->new_line.end));
        at += piece.size;
        bool ends_line = bytes_end_with(piece, "\n");
        const Neighbours neighbours = {reader->mid_line, before_change && !ends_line};
        const bool abridges =
            reader->abridging == ABRIDGES_UNCHANGED &&
            is_overlong(bytes_slice(text, reader->new_line.begin, reader->new_line.end));
        emit_tinted(
            reader,
            (WordRun){line_content(piece), .ink = ink_of(STYLE_CONTEXT), .ends_line = ends_line},
            abridges ? &neighbours : NULL);
    }
}

/* Whether offset `at` lies in a mark. Brings `*end` back to where that next changes. */
static bool is_marked(const Marks *marks, size_t at, size_t *end)
{
    size_t index = marks_find(marks, at);
    if (index == marks->count)
        return false;
    bool inside = marks->items[index].begin <= at;
    *end = MIN(*end, inside ? marks->items[index].end : marks->items[index].begin);
    return inside;
}

static void read_changed_line(Reader *reader, Side side, Span line, bool only_space, bool slight)
{
    const Comparison *comparison = reader->hunk->comparison;
    const Bytes whole = bytes_slice(comparison->text[side], line.begin, line.end);
    const size_t content_end = line.begin + line_content(whole).size;
    size_t at = line.begin;
    do {
        size_t end = content_end;
        is_marked(&comparison->moved[side], at, &end);
        bool edited = is_marked(&comparison->moved_emphasis[side], at, &end);
        const Style style = changed_style(comparison, side, at);
        WordRun run = {
            .text = bytes_slice(comparison->text[side], at, end),
            .changed = true,
            .continues = at > line.begin,
            .goes_on = end < content_end,
            .side = side,
            .ink = {.base = style, .overlay = edited ? emphasis_style(side, style) : STYLE_NONE},
            .end = end == content_end ? line.end : end,
            .is_spacing = only_space,
            .is_slight = slight,
            .ends_line = end == content_end && content_end < line.end};
        if (run.ends_line && bytes_are_blank(whole))
            run.line_mark = starts_line(comparison->text[side], line.begin) ? "¶" : "↵";
        emit(reader, run, NULL);
        at = end;
    } while (at < content_end);
}

static void read_changed(Reader *reader, const Change *change, Side side)
{
    const Extent extent = change->side[side];
    const Bytes text = bytes_slice(reader->hunk->comparison->text[side], 0, extent.end);
    const Bytes changed = extent_text(text, extent);
    const bool only_space = bytes_are_blank(changed);
    const bool slight = only_space || (changed.size <= LONGEST_SLIGHT && !has_letter(changed));
    for (size_t at = extent.begin, end; at < extent.end; at = end) {
        end = line_end(text, at);
        read_changed_line(reader, side, (Span){at, end}, only_space, slight);
    }
}

void word_runs_each(const HunkView *hunk, Abridging abridging, WordRunPrinter *print, void *context)
{
    Reader reader = {.hunk = hunk, .abridging = abridging, .print = print, .context = context};
    reader.number = hunk->layout->lines_above[NEW] + hunk->lines[NEW].first + 1;
    size_t at = hunk->lines[NEW].begin;
    for (size_t i = 0; i < hunk->change_count; i++) {
        const Change *change = &hunk->changes[i];
        if (change->kind != CHANGE_EDIT)
            continue;
        read_unchanged(&reader, (Span){at, change->side[NEW].begin}, true);
        read_changed(&reader, change, OLD);
        read_changed(&reader, change, NEW);
        at = change->side[NEW].end;
    }
    read_unchanged(&reader, (Span){at, hunk->lines[NEW].end}, false);
    if (reader.mid_line)
        emit(&reader, (WordRun){.text = bytes_of(""), .ends_line = true}, NULL);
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

#include "resolver/panels.h"

#include "compare/emphasis.h"
#include "merge/regions.h"
#include "os/capture.h"
#include "os/die.h"
#include "resolver/keys.h"
#include "review_screen/inked.h"

#include <stdlib.h>

enum { MOST_ROWS = 2000, LONGEST_LINE = 1 << 14 }; /* The editor is the place for more. */

typedef struct {
    Capture capture;
    Painter painter;
    size_t width, count, tabs;
} Easel;

Painter resolver_painter(const Resolver *resolver, Output *out)
{
    /* Only a painter with a tab width counts its columns. */
    return (Painter){out, &resolver->session->palette, true, .tab_width = USUAL_TAB};
}

static void set_up(Easel *easel, const Resolver *resolver, size_t width)
{
    *easel = (Easel){.width = width, .tabs = resolver->session->options.tabs};
    easel->painter = resolver_painter(resolver, capture_start(&easel->capture));
}

/* Takes over `line`, and wraps it clear of `margin`. */
static void add_row(Easel *easel, Style margin_style, const char *margin, Inked line, Style fill)
{
    Painter *painter = &easel->painter;
    Cell cell = inked_pour(&line, &(Search){0}, easel->tabs);
    const size_t indent = MIN(clipped_width(bytes_of(margin)), easel->width / 2);
    for (bool is_first = true; !cell.done && easel->count < MOST_ROWS;
         is_first = false, easel->count++) {
        paint_clipped(painter, ink_of(margin_style), bytes_of(is_first ? margin : ""), indent,
                      CUT_END);
        paint_spaces(painter, ink_of(margin_style), room_up_to(painter, indent));
        painter->column = indent + cell_write_row(&cell, painter, easel->width - indent);
        paint_row_end(painter, fill, easel->width);
    }
    inked_free(&line);
}

static void add_text(Easel *easel, const char *margin, Style style, const char *text)
{
    Inked line = {0};
    inked_add(&line, ink_of(style), bytes_of(text));
    add_row(easel, STYLE_CURSOR, margin, line, STYLE_NONE);
}

/* Takes over the title. */
static Panel finish(Easel *easel, char *title)
{
    if (easel->count == MOST_ROWS) {
        easel->count = 0;
        add_text(easel, " ", STYLE_NOTE, "… e shows the rest in your editor");
        easel->count += MOST_ROWS;
    }
    return (Panel){title, capture_finish(&easel->capture), easel->count};
}

void panel_free(Panel *panel)
{
    free(panel->title);
    content_free(&panel->rows);
}

/* `edited` is optional: the words to emphasise, by their offsets in `text`. */
static Inked ink_line(Bytes text, size_t start, Style style, Highlighter *highlighter,
                      const Marks *edited)
{
    const size_t whole = start + line_content(line_at(text, start)).size;
    const size_t stop =
        whole - start > LONGEST_LINE ? character_start(text, start + LONGEST_LINE) : whole;
    Inked line = {0};
    if (highlighter)
        highlight_line(highlighter, (Span){start, line_end(text, start)});
    for (size_t at = start, run = 0, end; at < stop; at = end) {
        const size_t index = edited ? marks_find(edited, at) : 0;
        const Span mark =
            edited && index < edited->count ? edited->items[index] : (Span){stop, stop};
        end = MIN(stop, at < mark.begin ? mark.begin : mark.end);
        const Tint tint = highlighter ? tint_at(highlighter, &run, at, &end) : TINT_NONE;
        const Style emphasis = at < mark.begin      ? STYLE_NONE
                               : style == STYLE_OLD ? STYLE_OLD_EMPHASIS
                                                    : STYLE_NEW_EMPHASIS;
        inked_add(&line, (Ink){style, tint_style(tint), emphasis}, bytes_slice(text, at, end));
    }
    inked_add(&line, ink_of(STYLE_NOTE), bytes_of(stop < whole ? "…" : ""));
    return line;
}

size_t line_of_question(const Resolver *resolver)
{
    const Docket *docket = docket_now(resolver);
    return docket->marked.file.options.vector->count_newlines(docket->text.bytes.data,
                                                              question_now(resolver)->span.begin) +
           1;
}

/* `proposed` are the bytes of `text` to set off. It starts at line `number`, with `hidden` bytes
 * that are only there for the colours. */
static void add_code(Easel *easel, const Resolver *resolver, Bytes text, size_t hidden,
                     Span proposed, size_t number)
{
    const Palette *palette = &resolver->session->palette;
    Highlighter *highlighter = must_have(malloc(sizeof *highlighter));
    highlighter_start(highlighter,
                      palette->is_themed && palette->tints_context
                          ? docket_now(resolver)->marked.file.options.syntax
                          : NULL,
                      text);
    const int digits = (int)digits_of(number + MOST_ROWS);
    for (size_t at = hidden; at <= text.size && easel->count < MOST_ROWS;
         at = line_end(text, at), number++) {
        const bool is_proposed = at >= proposed.begin && at < proposed.end;
        char *margin = format_string("%*s ▌", digits, "");
        if (at == proposed.begin && at == proposed.end)
            add_text(easel, margin, STYLE_NOTE, "(no lines)");
        free(margin);
        if (at == text.size)
            break;
        margin = format_string("%*zu %s", digits, number, is_proposed ? "▌" : " ");
        const Style style = is_proposed ? STYLE_NEW : STYLE_CONTEXT;
        add_row(easel, is_proposed ? STYLE_CURSOR : STYLE_NUMBER, margin,
                ink_line(text, at, style, highlighter, NULL), is_proposed ? style : STYLE_NONE);
        free(margin);
    }
    free(highlighter);
}

static void add_in_place(Easel *easel, const Resolver *resolver, Bytes proposal, size_t context)
{
    enum { SCANNED = 1 << 18 }; /* bytes above, which settle what is a comment or a string */
    const Bytes text = docket_now(resolver)->text.bytes;
    const Span span = question_now(resolver)->span;
    Span shown = span;
    const size_t number = line_of_question(resolver) - lines_backward(text, &shown.begin, context);
    lines_forward(text, &shown.end, context);
    const size_t start = line_start(text, shown.begin - MIN(shown.begin, SCANNED));
    Capture capture;
    Output *out = capture_start(&capture);
    output_bytes(out, bytes_slice(text, start, span.begin));
    output_bytes(out, proposal);
    output_bytes(out, bytes_slice(text, span.end, shown.end));
    Content whole = capture_finish(&capture);
    add_code(easel, resolver, whole.bytes, shown.begin - start,
             (Span){span.begin - start, span.begin - start + proposal.size}, number);
    content_free(&whole);
}

static void add_lines(Easel *easel, Bytes text, Span span, Style style, const Marks *edited)
{
    for (size_t at = span.begin; at < span.end && easel->count < MOST_ROWS; at = line_end(text, at))
        add_row(easel,
                style == STYLE_OLD   ? STYLE_OLD_SIGN
                : style == STYLE_NEW ? STYLE_NEW_SIGN
                                     : STYLE_NONE,
                style == STYLE_OLD   ? "   - "
                : style == STYLE_NEW ? "   + "
                                     : "     ",
                ink_line(text, at, style, NULL, edited), style);
}

static void add_diff(Easel *easel, const Resolver *resolver, Bytes old, Bytes new)
{
    enum { AROUND = 2 };
    Session *session = resolver->session;
    const UnmergedFile *file = &docket_now(resolver)->marked.file;
    const DiffOptions options = {
        .search.vector = file->options.vector,
        .for_reading = true,
        .words = profile_words(profile_for(&session->profiles, &file->attributes, file->path),
                               &session->options)};
    Comparison comparison = {.text = {old, new}};
    Emphasis emphasis = {0};
    must_succeed(comparison_run(&comparison, &options));
    must_succeed(emphasis_find_all(&emphasis, &comparison, &options));
    for (size_t i = 0, at = 0; i <= comparison.changes.count; i++) {
        const Extent *side = i < comparison.changes.count ? comparison.changes.items[i].side : NULL;
        const Bytes above = bytes_slice(old, 0, side ? side[OLD].begin : old.size);
        Span left_out = {at, above.size};
        lines_forward(above, &left_out.begin, i > 0 ? AROUND : 0);
        lines_backward(above, &left_out.end, side ? AROUND : 0);
        add_lines(easel, old, (Span){at, left_out.begin}, STYLE_CONTEXT, NULL);
        if (left_out.begin < left_out.end)
            add_text(easel, "     ", STYLE_NOTE, "⋯");
        add_lines(easel, old, (Span){MAX(left_out.begin, left_out.end), above.size}, STYLE_CONTEXT,
                  NULL);
        for (Side each = OLD; each < SIDES && side; each++)
            add_lines(easel, comparison.text[each], (Span){side[each].begin, side[each].end},
                      each == OLD ? STYLE_OLD : STYLE_NEW, &emphasis.edits[each]);
        at = side ? side[OLD].end : at;
    }
    emphasis_free(&emphasis);
    comparison_free(&comparison);
}

Panel draw_result(const Resolver *resolver, size_t width, size_t context)
{
    const Question *question = question_now(resolver);
    const Answer *answer = &question->answers[resolver->previewed];
    const MovedLines *moved = &question->explanation.moved;
    Easel easel;
    set_up(&easel, resolver, width);
    if (question->conflict)
        add_in_place(&easel, resolver, answer->text, answer->carries_edit ? 1 : context);
    else
        add_text(&easel, " ", STYLE_NOTE,
                 answer->deletes_file ? "The file is gone." : "The file is there.");
    if (answer->carries_edit) {
        char *place = format_string("And in %s:%zu", moved->path, moved->line);
        add_text(&easel, " ", STYLE_META, place);
        add_diff(&easel, resolver, moved->passage.bytes, moved->edited.bytes);
        free(place);
    }
    return finish(&easel,
                  format_string("result with %zu, %s", resolver->previewed + 1, answer->title));
}

Panel draw_side(const Resolver *resolver, size_t width, Role party)
{
    const Question *question = question_now(resolver);
    const OpenConflict *conflict = question->conflict;
    const UnmergedFile *file = &docket_now(resolver)->marked.file;
    Easel easel;
    set_up(&easel, resolver, width);
    CommandLine lines = explanation_lines(&question->explanation, party);
    for (size_t i = 0; i < lines.words.count; i++)
        add_text(&easel, "   ",
                 bytes_start_with(bytes_of(lines.words.items[i]), "changed") ? STYLE_NOTE
                                                                             : STYLE_COMMIT,
                 lines.words.items[i]);
    command_line_free(&lines);
    if (conflict && conflict->resolution == BY_FOLLOWING_A_MOVE)
        add_text(&easel, "   ", STYLE_NOTE,
                 "One side moved these lines here, and the other edited them.");
    else if (conflict)
        add_diff(&easel, resolver,
                 conflict->part[conflict->has_base ? BASE : other_party(party)].bytes,
                 conflict->part[party].bytes);
    else if (!file->ids[party].hex[0])
        add_text(&easel, "   ", STYLE_NONE, "Deleted the file.");
    else if (has_binary_stage(file))
        add_text(&easel, "   ", STYLE_NONE, "Changed the file, which is binary.");
    else
        add_diff(&easel, resolver, file->input[BASE], file->input[party]);
    char *who = describe_party(&resolver->historian.situation->parties[party]);
    char *title =
        format_string("%s%s · %s", role_name(party),
                      conflict && !conflict->has_base ? ", against the other side" : "", who);
    free(who);
    return finish(&easel, title);
}

Panel draw_answers(const Resolver *resolver, size_t width)
{
    const Question *question = question_now(resolver);
    const Docket *docket = docket_now(resolver);
    Easel easel;
    set_up(&easel, resolver, width);
    Painter *painter = &easel.painter;
    for (size_t i = 0; i < question->answer_count; i++, easel.count++) {
        const Answer *answer = &question->answers[i];
        const bool is_shown = i == resolver->previewed;
        char *keys = format_string("%s %zu %s ",
                                   is_shown                ? "▶"
                                   : i == question->chosen ? "✓"
                                                           : " ",
                                   i + 1,
                                   i == question->of_side[OURS]     ? "o"
                                   : i == question->of_side[THEIRS] ? "i"
                                   : answer->carries_edit           ? "c"
                                                                    : " ");
        paint_clipped(painter, ink_of(STYLE_CURSOR), bytes_of(keys), width, CUT_END);
        paint_clipped(painter, ink_of(is_shown ? STYLE_CHOSEN : STYLE_META),
                      bytes_of(answer->title), room_up_to(painter, width), CUT_END);
        paint_spaces(painter, ink_of(STYLE_NONE), MIN(room_up_to(painter, width), 2));
        paint_clipped(painter, ink_of(STYLE_NONE), bytes_of(answer->caveat ? answer->caveat : ""),
                      room_up_to(painter, width), CUT_END);
        paint_row_end(painter, STYLE_NONE, width);
        free(keys);
    }
    return finish(&easel,
                  copy_string(is_generated(docket->unmerged->path, docket->text.bytes)
                                  ? "This file is generated: take either side, then regenerate it"
                                  : "proposals"));
}

Panel draw_keys(const Resolver *resolver, size_t width)
{
    enum { NAMES_WIDTH = 9 };
    Easel easel;
    set_up(&easel, resolver, width);
    for (size_t i = 0; i < key_help_count; i++) {
        char *names =
            format_string(" %s%*s", key_help[i].names,
                          (int)(NAMES_WIDTH - clipped_width(bytes_of(key_help[i].names))), "");
        add_text(&easel, names, STYLE_NONE, key_help[i].help);
        free(names);
    }
    return finish(&easel, copy_string("keys"));
}

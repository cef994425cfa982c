#include "resolver/frame.h"

#include "os/capture.h"
#include "os/die.h"
#include "resolver/panels.h"
#include "review_screen/inked.h"

#include <stdlib.h>

enum { RESULT, OUR_SIDE, THEIR_SIDE, ANSWERS, PANELS };
enum { BARS = 2, LEAST_CONTEXT = 3 };

static size_t list_width(const Resolver *resolver, ConsoleSize size)
{
    enum { WIDE = 100, WIDEST_LIST = 36, AROUND_A_NAME = 8 };
    size_t longest = 0;
    for (size_t i = 0; i < resolver->files->count; i++)
        longest = MAX(longest, strlen(resolver->files->items[i].path));
    return resolver->files->count > 1 && size.columns >= WIDE && size.rows > 0
               ? MIN(MIN(longest + AROUND_A_NAME, WIDEST_LIST), size.columns / 4)
               : 0;
}

static size_t first_listed(const Resolver *resolver, size_t height)
{
    const size_t count = resolver->files->count;
    return MIN(resolver->cursor.file - MIN(resolver->cursor.file, height / 2),
               count - MIN(count, height));
}

size_t file_drawn_at(const Resolver *resolver, ConsoleSize size, size_t row, size_t column)
{
    const size_t file = first_listed(resolver, size.rows - BARS) + row - 1;
    return column < list_width(resolver, size) && row > 0 && row + 1 < size.rows &&
                   file < resolver->files->count
               ? file
               : SIZE_MAX;
}

static void draw_list_row(const Resolver *resolver, Painter *painter, size_t file, size_t width)
{
    if (file < resolver->files->count) {
        const size_t left =
            resolver->outcomes[file].is_open ? count_unanswered(resolver->dockets[file]) : 0;
        const Ink ink = ink_of(file == resolver->cursor.file ? STYLE_BAR
                               : left > 0                    ? STYLE_NONE
                                                             : STYLE_NOTE);
        char *count = left > 0 ? format_string(" %zu ", left) : copy_string(" ✓ ");
        const size_t end = width - 1 - MIN(width - 1, clipped_width(bytes_of(count)));
        paint_spaces(painter, ink, 1);
        paint_clipped(painter, ink, bytes_of(resolver->files->items[file].path),
                      room_up_to(painter, end), CUT_START);
        paint_spaces(painter, ink, room_up_to(painter, end));
        paint_clipped(painter, ink, bytes_of(count), room_up_to(painter, width - 1), CUT_END);
        free(count);
    }
    paint_spaces(painter, ink_of(STYLE_NONE), room_up_to(painter, width - 1));
    paint_string(painter, STYLE_NUMBER, "│");
    paint_ink(painter, ink_of(STYLE_NONE));
}

/* Takes over both texts. The right one has the first claim. */
static void draw_bar(Painter *painter, size_t width, char *left, Cutting cutting, char *right)
{
    const size_t start = width - MIN(width, clipped_width(bytes_of(right)));
    paint_clipped(painter, ink_of(STYLE_BAR), bytes_of(left), start, cutting);
    paint_spaces(painter, ink_of(STYLE_BAR), room_up_to(painter, start));
    paint_clipped(painter, ink_of(STYLE_BAR), bytes_of(right), room_up_to(painter, width), CUT_END);
    paint_row_end(painter, STYLE_BAR, width);
    free(left);
    free(right);
}

static void draw_top_bar(const Resolver *resolver, Painter *painter, size_t width)
{
    enum { ROOMY = 70 };
    size_t count = 0;
    size_t left = 0;
    size_t number = 0;
    for (size_t i = 0; i < resolver->files->count; i++) {
        number = i == resolver->cursor.file ? count + resolver->cursor.question + 1 : number;
        count += resolver->dockets[i]->count;
        left += resolver->outcomes[i].is_open ? count_unanswered(resolver->dockets[i]) : 0;
    }
    const Question *question = question_now(resolver);
    const char *path = docket_now(resolver)->unmerged->path;
    const char *kind = question->conflict && question->conflict->resolution != UNRESOLVED
                           ? "resolution"
                           : "conflict";
    const size_t files = resolver->files->count;
    draw_bar(painter, width,
             question->conflict ? format_string(" %s:%zu", path, line_of_question(resolver))
                                : format_string(" %s", path),
             CUT_START,
             width < ROOMY
                 ? format_string(" %zu of %zu ", number, count)
                 : format_string(" %s %zu of %zu%s · %zu left · file %zu of %zu ", kind, number,
                                 count, question->chosen == UNANSWERED ? "" : ", settled", left,
                                 resolver->cursor.file + 1, files));
}

static void draw_bottom_bar(const Resolver *resolver, Painter *painter, size_t width)
{
    const char *message = resolver->shows_help ? "Any other key goes back." : resolver->message;
    draw_bar(painter, width,
             format_string(
                 " %s",
                 message
                     ? message
                     : "Enter accept · ←→ preview · o ours · i theirs · s skip · e edit · u undo"),
             CUT_END, copy_string(message ? "" : " ? keys · q quit "));
}

/* Those that are small get all that they need, and the others share the rest. */
static void share_rows(const Panel *panels, size_t count, size_t rows, size_t heights[PANELS])
{
    memset(heights, 0, PANELS * sizeof *heights);
    if (count == PANELS)
        rows -= heights[ANSWERS] = MIN(panels[ANSWERS].count + 1, rows / 2);
    rows -= heights[RESULT] = MIN(MIN(panels[RESULT].count, 1) + 1, rows);
    for (bool has_given = true; has_given;) {
        has_given = false;
        for (size_t i = 0; i < count && rows > 0; i++) {
            const bool wants = heights[i] <= panels[i].count;
            heights[i] += wants;
            rows -= wants;
            has_given |= wants;
        }
    }
}

static void draw_title(Painter *painter, size_t width, const char *title, size_t above,
                       size_t below)
{
    char *hidden = above + below > 0 ? format_string(" ↑%zu ↓%zu ", above, below) : copy_string("");
    const size_t end = width - MIN(width, clipped_width(bytes_of(hidden)));
    paint_string(painter, STYLE_NUMBER, "── ");
    paint_clipped(painter, ink_of(STYLE_META), bytes_of(title), room_up_to(painter, end), CUT_END);
    paint_spaces(painter, ink_of(STYLE_NONE), MIN(room_up_to(painter, end), 1));
    for (size_t left = room_up_to(painter, end); left > 0; left--)
        paint_string(painter, STYLE_NUMBER, "─");
    paint_clipped(painter, ink_of(STYLE_CURSOR), bytes_of(hidden), room_up_to(painter, width),
                  CUT_END);
    paint_row_end(painter, STYLE_NONE, width);
    free(hidden);
}

/* The code around the conflict takes whatever rows are to spare. */
static size_t make_panels(const Resolver *resolver, size_t width, size_t rows, Panel panels[PANELS])
{
    if (resolver->shows_help) {
        panels[0] = draw_keys(resolver, width);
        return 1;
    }
    panels[RESULT] = draw_result(resolver, width, LEAST_CONTEXT + resolver->context);
    panels[OUR_SIDE] = draw_side(resolver, width, OURS);
    panels[THEIR_SIDE] = draw_side(resolver, width, THEIRS);
    panels[ANSWERS] = draw_answers(resolver, width);
    size_t spare = rows;
    for (size_t i = 0; i < PANELS; i++)
        spare -= MIN(spare, panels[i].count + 1);
    for (size_t more = spare / 2; more > 0; more /= 2) {
        Panel taller = draw_result(resolver, width, LEAST_CONTEXT + resolver->context + more);
        const bool fits = taller.count <= panels[RESULT].count + spare;
        panel_free(fits ? &panels[RESULT] : &taller);
        if (fits) {
            panels[RESULT] = taller;
            break;
        }
    }
    return PANELS;
}

/* All the panels that are too long scroll together. The proposals stay at the bottom. */
static Content draw_pane(Resolver *resolver, size_t width, size_t rows)
{
    Panel panels[PANELS];
    const size_t count = make_panels(resolver, width, rows, panels);
    size_t heights[PANELS];
    share_rows(panels, count, rows > 0 ? rows : SIZE_MAX, heights);
    Capture capture;
    Painter painter = resolver_painter(resolver, capture_start(&capture));
    size_t most_hidden = 0;
    size_t blank = rows - MIN(rows, heights[RESULT] + heights[OUR_SIDE] + heights[THEIR_SIDE] +
                                        heights[ANSWERS]);
    for (size_t i = 0; i < count; i++) {
        for (; blank > 0 && i == ANSWERS; blank--)
            paint_row_end(&painter, STYLE_NONE, width);
        const size_t shown = heights[i] - (heights[i] > 0);
        const size_t hidden = panels[i].count - shown;
        const size_t above =
            MIN(hidden, i == ANSWERS ? resolver->previewed + 1 - MIN(resolver->previewed + 1, shown)
                                     : resolver->scroll);
        Span span = {0, 0};
        lines_forward(panels[i].rows.bytes, &span.begin, above);
        span.end = span.begin;
        lines_forward(panels[i].rows.bytes, &span.end, shown);
        if (heights[i] > 0)
            draw_title(&painter, width, panels[i].title, above, hidden - above);
        output_bytes(painter.out, span_text(panels[i].rows.bytes, span));
        most_hidden = MAX(most_hidden, hidden);
        panel_free(&panels[i]);
    }
    for (; blank > 0; blank--)
        paint_row_end(&painter, STYLE_NONE, width);
    resolver->scroll = MIN(resolver->scroll, most_hidden);
    return capture_finish(&capture);
}

Content draw_resolver(Resolver *resolver, ConsoleSize size)
{
    const size_t list = list_width(resolver, size);
    const size_t height = size.rows - MIN(size.rows, BARS);
    Content pane = draw_pane(resolver, size.columns - list, height);
    Capture capture;
    Painter painter = resolver_painter(resolver, capture_start(&capture));
    draw_top_bar(resolver, &painter, size.columns);
    for (size_t at = 0, file = first_listed(resolver, height); at < pane.bytes.size;
         at = line_end(pane.bytes, at), file++) {
        if (list > 0)
            draw_list_row(resolver, &painter, file, list);
        output_bytes(painter.out, line_at(pane.bytes, at));
        painter.column = 0;
    }
    draw_bottom_bar(resolver, &painter, size.columns);
    content_free(&pane);
    return capture_finish(&capture);
}

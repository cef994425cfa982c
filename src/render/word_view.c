#include "render/word_view.h"

#include "render/gutter.h"
#include "render/move_notes.h"
#include "render/word_runs.h"

typedef struct {
    Painter *painter;
    WordMarkup markup;
    bool is_excerpt;
    const HunkView *hunk; /* the one that is being printed */
    bool mid_line, after_removal;
    Style line_style;   /* of all the runs of the line so far, or else STYLE_NONE */
    size_t read[SIDES]; /* the changed text up to these offsets has been shown */
    size_t told[SIDES]; /* and so many of the moves in it have been told of */
} WordView;

static void print_porcelain(void *context, const WordRun *run)
{
    Painter *painter = ((WordView *)context)->painter;
    if (run->text.size > 0 || run->line_mark) {
        paint_ink(painter, run->ink);
        output_byte(painter->out, (char)(!run->changed ? ' ' : run->side == OLD ? '-' : '+'));
        paint_text(painter, run->ink, run->text);
        paint_newline(painter);
    }
    if (run->ends_line)
        output_string(painter->out, "~\n");
}

/* A terminal paints nothing for a tab, and even in a file a CR would go unseen. */
static void print_spacing(Painter *painter, Ink ink, Bytes space, bool bracketed)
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

static void print_changed(const WordView *view, const WordRun *run)
{
    Painter *painter = view->painter;
    const bool bracketed = view->markup == MARKUP_PLAIN;
    Ink ink = run->ink;
    /* A coloured space or comma is too easy to miss. */
    if (run->is_slight && !bracketed && run->text.size > 0)
        ink.overlay = emphasis_style(run->side, ink.base);
    /* Not every terminal can strike out, so where old and new touch, the new is marked too. */
    ink.accent = run->side == OLD      ? STYLE_STRUCK
                 : view->after_removal ? STYLE_UNDERLINED
                                       : sign_ink(ink.base, NEW).accent;
    paint_ink(painter, ink);
    if (bracketed && !run->continues)
        paint_more(painter, run->side == OLD ? "[-" : "{+");
    if (run->is_spacing)
        print_spacing(painter, ink, run->text, bracketed);
    else
        paint_text(painter, ink, run->text);
    paint_ink(painter, ink);
    if (run->line_mark)
        paint_more(painter, run->line_mark);
    if (bracketed && !run->goes_on)
        paint_more(painter, run->side == OLD ? "-]" : "+}");
}

static void print_gutter(const WordView *view, size_t number)
{
    const Layout *layout = view->hunk->layout;
    if (layout->number_width == 0)
        return;
    paint_line_number(view->painter, layout, ink_of(STYLE_NUMBER), NEW, number,
                      layout->number_width);
    paint_spaces(view->painter, ink_of(STYLE_NUMBER), 2);
    view->painter->tab_origin = view->painter->column;
}

/* A move may start in the middle of a line, so it is told of below the line in which it ends. */
static void print_move_notes(WordView *view)
{
    const Comparison *comparison = view->hunk->comparison;
    for (Side side = OLD; side < SIDES && comparison->name[side]; side++) {
        const Marks *moved = &comparison->moved[side];
        for (size_t *next = &view->told[side];
             *next < moved->count && moved->items[*next].end <= view->read[side]; ++*next) {
            print_gutter(view, 0);
            paint_move_note(view->painter, "↑", side, &comparison->move_ends[side][*next]);
            paint_newline(view->painter);
        }
    }
}

static void print_inline(void *context, const WordRun *run)
{
    WordView *view = context;
    if (!view->mid_line)
        print_gutter(view, run->number);
    if (run->changed) {
        print_changed(view, run);
        view->read[run->side] = run->end;
    } else {
        paint_text(view->painter, run->ink, run->text);
    }
    view->line_style =
        !view->mid_line || view->line_style == run->ink.base ? run->ink.base : STYLE_NONE;
    view->mid_line = !run->ends_line;
    view->after_removal =
        view->mid_line && run->changed && (run->side == OLD || view->after_removal);
    if (run->ends_line) {
        paint_fill(view->painter, view->line_style);
        paint_newline(view->painter);
        print_move_notes(view);
    }
}

static void print_hunk(void *context, const HunkView *hunk)
{
    WordView *view = context;
    view->hunk = hunk;
    if (!view->is_excerpt) {
        render_hunk_header(view->painter, hunk);
    } else if (hunk->lines[NEW].first > 0 || hunk->layout_note) {
        paint_string(view->painter, header_note_style(view->painter), "…");
        render_heading(view->painter, hunk);
    }
    if (hunk->layout_note)
        return;
    if (view->markup == MARKUP_PORCELAIN)
        word_runs_each(hunk, ABRIDGES_NOTHING, print_porcelain, view);
    else
        word_runs_each(hunk, view->painter->screen ? ABRIDGES_UNCHANGED : ABRIDGES_NOTHING,
                       print_inline, view);
    if (final_newline_note(hunk) && view->markup != MARKUP_PORCELAIN) {
        paint_string(view->painter, STYLE_NOTE, "\\ ");
        output_string(view->painter->out, final_newline_note(hunk));
        paint_newline(view->painter);
    }
}

pincer_status render_words(Painter *painter, const Layout *layout, const Comparison *comparison)
{
    WordView view = {
        .painter = painter, .markup = layout->markup, .is_excerpt = layout->is_excerpt};
    return layout_hunks(layout, comparison, painter->out, print_hunk, &view);
}

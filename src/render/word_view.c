#include "render/word_view.h"

#include "render/word_runs.h"

typedef struct {
    Painter *painter;
    WordMarkup markup;
    bool is_excerpt;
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
static void print_spacing(Painter painter, Ink ink, Bytes space, bool bracketed)
{
    painter.screen = true;
    for (size_t at = 0; at < space.size; at++) {
        if (space.data[at] == '\t' && !bracketed)
            output_string(painter.out, "→");
        paint_text(&painter, ink, bytes_slice(space, at, at + 1));
    }
    paint_ink(&painter, ink);
}

static void print_changed(const WordView *view, const WordRun *run)
{
    Painter *painter = view->painter;
    const bool bracketed = view->markup == MARKUP_PLAIN;
    Ink ink = run->ink;
    /* A coloured space or comma is too easy to miss. */
    if (run->is_slight && !bracketed && run->text.size > 0)
        ink.overlay = emphasis_style(run->side);
    paint_ink(painter, ink);
    if (bracketed && !run->continues)
        output_string(painter->out, run->side == OLD ? "[-" : "{+");
    if (run->is_spacing)
        print_spacing(*painter, ink, run->text, bracketed);
    else
        paint_text(painter, ink, run->text);
    paint_ink(painter, ink);
    if (run->line_mark)
        output_string(painter->out, run->line_mark);
    if (bracketed && !run->goes_on)
        output_string(painter->out, run->side == OLD ? "-]" : "+}");
}

static void print_abridged(Painter *painter, const WordRun *run)
{
    Span omitted = omitted_part(run->text, run->neighbours);
    paint_text(painter, run->ink, bytes_slice(run->text, 0, omitted.begin));
    if (omitted.begin < omitted.end)
        paint_string(painter, STYLE_NOTE, omission_mark(omitted.end - omitted.begin).text);
    paint_text(painter, run->ink, bytes_slice(run->text, omitted.end, run->text.size));
}

static void print_inline(void *context, const WordRun *run)
{
    const WordView *view = context;
    if (run->changed)
        print_changed(view, run);
    else if (view->painter->screen && is_overlong(run->line))
        print_abridged(view->painter, run);
    else
        paint_text(view->painter, run->ink, run->text);
    if (run->ends_line)
        paint_newline(view->painter);
}

static void print_hunk(void *context, const HunkView *hunk)
{
    WordView *view = context;
    if (!view->is_excerpt) {
        render_hunk_header(view->painter, hunk);
    } else if (hunk->lines[NEW].first > 0 || hunk->only_wrapping) {
        paint_string(view->painter, STYLE_NOTE, "…");
        render_heading(view->painter, hunk);
    }
    if (hunk->only_wrapping)
        return;
    word_runs_each(hunk, view->markup == MARKUP_PORCELAIN ? print_porcelain : print_inline, view);
    if (final_newline_note(hunk) && view->markup != MARKUP_PORCELAIN) {
        paint_string(view->painter, STYLE_NOTE, "\\ ");
        output_string(view->painter->out, final_newline_note(hunk));
        paint_newline(view->painter);
    }
}

pincer_status render_words(Painter *painter, const Layout *layout, const Comparison *comparison)
{
    WordView view = {painter, layout->markup, layout->is_excerpt};
    return layout_hunks(layout, comparison, painter->out, print_hunk, &view);
}

#include "render/context.h"

#include "render/patch_lines.h"

static void render_range(Painter *painter, Side side, Extent lines)
{
    render_line_range(painter, side == OLD ? "*** " : "--- ", lines);
    paint_more(painter, side == OLD ? " ****" : " ----");
    paint_newline(painter);
}

static bool changes_side(const HunkView *hunk, Side side)
{
    for (size_t i = 0; i < hunk->change_count; i++)
        if (hunk->changes[i].side[side].count > 0)
            return true;
    return false;
}

static void render_side(PatchLines lines_of_hunk, const HunkView *hunk, Side side)
{
    PatchLines *patch = &lines_of_hunk;
    patch->number[side == OLD ? NEW : OLD] = 0;
    render_range(patch->painter, side, hunk->lines[side]);
    if (!changes_side(hunk, side))
        return;
    size_t at = hunk->lines[side].begin;
    for (size_t i = 0; i < hunk->change_count; i++) {
        const Extent *lines = hunk->changes[i].side;
        bool replaces = lines[OLD].count > 0 && lines[NEW].count > 0;
        render_context_lines(patch, "  ", side, (Span){at, lines[side].begin});
        render_changed_lines(patch,
                             replaces      ? "! "
                             : side == OLD ? "- "
                                           : "+ ",
                             side, (Span){lines[side].begin, lines[side].end});
        at = lines[side].end;
    }
    render_context_lines(patch, "  ", side, (Span){at, hunk->lines[side].end});
}

static void print_hunk(void *context, const HunkView *hunk)
{
    PatchLines patch = patch_lines_for(context, hunk);
    paint_string(patch.painter, STYLE_FRAGMENT, "***************");
    render_heading(patch.painter, hunk);
    render_side(patch, hunk, OLD);
    render_side(patch, hunk, NEW);
}

pincer_status render_context(Painter *painter, const Layout *layout, const Comparison *comparison)
{
    return layout_hunks(layout, comparison, painter->out, print_hunk, painter);
}

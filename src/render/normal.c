#include "render/normal.h"

#include "render/patch_lines.h"

static void print_change(PatchLines *patch, const Change *change)
{
    Painter *painter = patch->painter;
    const Extent *lines = change->side;
    const bool replaces = lines[OLD].count > 0 && lines[NEW].count > 0;
    render_line_range(painter, "", lines[OLD]);
    render_line_range(painter, replaces ? "c" : lines[OLD].count > 0 ? "d" : "a", lines[NEW]);
    paint_newline(painter);
    render_changed_lines(patch, "< ", OLD, (Span){lines[OLD].begin, lines[OLD].end});
    if (replaces)
        paint_lines(painter, STYLE_NONE, bytes_of("---\n"));
    render_changed_lines(patch, "> ", NEW, (Span){lines[NEW].begin, lines[NEW].end});
}

static void print_hunk(void *context, const HunkView *hunk)
{
    PatchLines patch = patch_lines_for(context, hunk);
    for (size_t i = 0; i < hunk->change_count; i++)
        print_change(&patch, &hunk->changes[i]);
}

pincer_status render_normal(Painter *painter, const Layout *layout, const Comparison *comparison)
{
    Layout bare = *layout;
    bare.spacing = (HunkSpacing){0};
    return layout_hunks(&bare, comparison, painter->out, print_hunk, painter);
}

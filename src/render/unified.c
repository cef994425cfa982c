#include "render/unified.h"

#include "render/patch_lines.h"

static void print_hunk(void *context, const HunkView *hunk)
{
    PatchLines patch = patch_lines_for(context, hunk);
    render_hunk_header(patch.painter, hunk);
    size_t at = hunk->lines[NEW].begin;
    for (size_t i = 0; i < hunk->change_count; i++) {
        const Extent *side = hunk->changes[i].side;
        render_context_lines(&patch, " ", NEW, (Span){at, side[NEW].begin});
        render_changed_lines(&patch, "-", OLD, (Span){side[OLD].begin, side[OLD].end});
        render_changed_lines(&patch, "+", NEW, (Span){side[NEW].begin, side[NEW].end});
        at = side[NEW].end;
    }
    render_context_lines(&patch, " ", NEW, (Span){at, hunk->lines[NEW].end});
}

pincer_status render_unified(Painter *painter, const Layout *layout, const Comparison *comparison)
{
    return layout_hunks(layout, comparison, painter->out, print_hunk, painter);
}

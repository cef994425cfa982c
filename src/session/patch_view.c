#include "session/patch_view.h"

#include "os/capture.h"
#include "os/die.h"
#include "patch/escapes.h"
#include "render/gutter.h"
#include "render/patch_lines.h"
#include "session/look.h"
#include "session/patch_title.h"
#include "session/report.h"

/* Moves are found among as many files as take this much memory together. */
enum { MOST_LOADED = THRESHOLD(1 << 22, 1 << 14) };

typedef struct {
    const PatchViewer *viewer;
    const Patch *patch;
    Painter *painter;
    size_t next;      /* the first line that has not been printed */
    size_t next_file; /* the first whose header has not been */
} Printer;

static size_t hunk_count_of(const Part *part)
{
    return part->is_whole ? part->file->end_hunk - part->first_hunk : 1;
}

static size_t margin_width(const Printer *printer, const PatchLine *line)
{
    if (line->margin == 0)
        return 0;
    char *bare = must_have(malloc(line->margin));
    const Bytes margin = {printer->patch->bytes + line->raw.begin, line->margin};
    const size_t width =
        display_width((Bytes){bare, (size_t)(copy_without_colors(bare, margin) - bare)});
    free(bare);
    return width;
}

static void print_margin(const Printer *printer, const PatchLine *line)
{
    const Span margin = {line->raw.begin, line->raw.begin + line->margin};
    paint_foreign_line(printer->painter, patch_bytes(printer->patch, margin), LINKS_SHOWN);
    printer->painter->column = margin_width(printer, line);
}

/* A CR that is not shown is still written, so that the text is all there. */
static void end_line(Painter *painter, Bytes text, bool shows_cr)
{
    paint_ink(painter, ink_of(STYLE_NONE));
    output_string(painter->out, !shows_cr && bytes_end_with(text, "\r\n") ? "\r\n" : "\n");
}

static void print_plainly(const Printer *printer, const PatchLine *line, Style style)
{
    const Bytes text = patch_bytes(printer->patch, line->text);
    print_margin(printer, line);
    paint_text(printer->painter, ink_of(style), line_content(text));
    end_line(printer->painter, text, false);
}

/* The file whose header starts at the next line, or NULL. */
static const PatchFile *file_starting(Printer *printer)
{
    const Patch *patch = printer->patch;
    for (; printer->next_file < patch->file_count; printer->next_file++) {
        const PatchFile *file = &patch->files[printer->next_file];
        if (file->first_line >= printer->next && file->first_line != SIZE_MAX)
            return file->first_line == printer->next ? file : NULL;
    }
    return NULL;
}

/* A title takes the place of a header's first line, and of the others only a graph's bends stay. */
static void print_as_title(Printer *printer, const PatchLine *line)
{
    const PatchFile *file = file_starting(printer);
    const bool follows_file =
        printer->next > 0 ? line[-1].kind != LINE_TEXT : printer->viewer->follows_file;
    if (file ? follows_file : line->bends) {
        print_margin(printer, line);
        paint_newline(printer->painter);
    }
    if (file) {
        print_margin(printer, line);
        paint_patch_title(printer->viewer, file);
    }
}

/* Prints the lines up to `end` that are in no hunk. */
static void print_up_to(Printer *printer, size_t end)
{
    const bool has_titles = is_themed(printer->painter) && !printer->viewer->line_for_line;
    for (; printer->next < end; printer->next++) {
        const PatchLine *line = &printer->patch->lines[printer->next];
        if (line->kind == LINE_HEADER && has_titles)
            print_as_title(printer, line);
        else if (line->kind == LINE_HEADER || line->kind == LINE_REMARK)
            print_plainly(printer, line, STYLE_META);
        else
            paint_foreign_line(printer->painter, patch_bytes(printer->patch, line->raw),
                               line->may_link ? printer->viewer->links : LINKS_SHOWN);
    }
}

/* `heading` is optional. Even if empty, it takes the place of the one that the line has. */
static void print_hunk_header(const Printer *printer, const PatchHunk *hunk, const HunkView *view,
                              const Bytes *heading)
{
    Painter *painter = printer->painter;
    const PatchLine *line = &printer->patch->lines[hunk->first];
    const Bytes start = patch_bytes(printer->patch, (Span){line->text.begin, hunk->heading.begin});
    const Bytes ranges = bytes_trim_end(start);
    print_margin(printer, line);
    paint_text(painter, ink_of(STYLE_FRAGMENT), ranges);
    paint_string(painter, is_themed(painter) ? STYLE_FRAGMENT : STYLE_NONE,
                 (heading ? heading->size > 0 : ranges.size < start.size) ? " " : "");
    paint_text(painter, ink_of(STYLE_FUNCTION),
               heading ? *heading : patch_bytes(printer->patch, hunk->heading));
    paint_remarks(painter, view->remarks);
    paint_fill(painter, STYLE_FRAGMENT);
    end_line(painter, patch_bytes(printer->patch, line->text), false);
}

/* In a range-diff the text is a patch, and its own marks give its colour. Ours is emphasised. */
static Ink nest(Segments *segments, Bytes text, PatchLineKind kind)
{
    const Ink outer = {.base = segments->style,
                       .overlay = kind == LINE_CONTEXT ? STYLE_NONE : segments->emphasis_style};
    segments->style = bytes_start_with(text, "-")    ? STYLE_OLD
                      : bytes_start_with(text, "+")  ? STYLE_NEW
                      : bytes_start_with(text, "@@") ? STYLE_FRAGMENT
                                                     : STYLE_CONTEXT;
    return outer;
}

static void print_hunk_lines(const Printer *printer, const Part *part, const HunkView *view,
                             const PatchHunk *hunk)
{
    const Patch *patch = printer->patch;
    const bool shows_cr = hunk_shows_cr(view);
    size_t at[SIDES] = {view->lines[OLD].begin, view->lines[NEW].begin};
    for (size_t i = hunk->first; i < hunk->end; i++) {
        const PatchLine *line = &patch->lines[i];
        if (line->kind == LINE_NOTE)
            print_plainly(printer, line, STYLE_CONTEXT);
        if (line->kind == LINE_NOTE || line->kind == LINE_HUNK_HEADER)
            continue;
        const Side side = line->kind == LINE_REMOVED ? OLD : NEW;
        const Bytes text = bytes_slice(view->comparison->text[side], at[side],
                                       at[side] + patch_bytes(patch, line->text).size);
        const bool changed = line->kind != LINE_CONTEXT;
        Segments segments;
        if (changed)
            segments_for_change(&segments, view, side, text, shows_cr, &(Bookmarks){0});
        else
            segments_for_context(&segments, view, side, text);
        const Ink mark = part->file->dialect == DIALECT_RANGE ? nest(&segments, text, line->kind)
                                                              : sign_ink(segments.style, side);
        print_margin(printer, line);
        paint_text(printer->painter, mark, patch_bytes(patch, line->mark));
        paint_segments(printer->painter, &segments);
        end_line(printer->painter, text, changed && shows_cr);
        for (Side each = OLD; each < SIDES; each++)
            at[each] += is_on_side(line->kind, each) ? text.size : 0;
    }
}

static Layout layout_of_part(const Printer *printer, const Part *part)
{
    Layout layout = layout_for(printer->viewer->session, &part->pair);
    const bool has_hunks = part->first_line != part->file->binary_line;
    if (has_hunks && printer->patch->hunks[part->first_hunk].parts_sides)
        layout.remarks_due = REMARK_UNMARKED_WORDS;
    return layout;
}

static void print_by_line(const Printer *printer, const Part *part)
{
    const FilePair *pair = &part->pair;
    Layout layout = layout_of_part(printer, part);
    if (part->file->dialect == DIALECT_RANGE)
        layout.whitespace = (WhitespaceRule){0};
    /* git add -p reads the headers that a filter gives it. */
    layout.has_remarks &= !printer->viewer->line_for_line;
    Highlighter highlighters[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        highlighter_start(&highlighters[side], layout.syntax, pair->comparison.text[side]);
    unsigned remarks_made = 0;
    HunkView view = {.layout = &layout,
                     .highlighters = highlighters,
                     .comparison = &pair->comparison,
                     .blank_tail = part->is_whole
                                       ? added_blank_tail(&layout.whitespace, pair->comparison.text)
                                       : SIZE_MAX};
    /* git knows a file's language only by its diff attribute. */
    const bool finds_headings = part->is_whole && layout.headings &&
                                !pair->file[OLD].attributes.of[ATTRIBUTE_DIFF].value &&
                                !printer->viewer->line_for_line;
    HeadingFinder finder = {0};
    if (finds_headings)
        pair_check(pair, heading_finder_init(&finder, layout.headings, pair->comparison.text[OLD]));
    for (size_t i = 0; i < hunk_count_of(part); i++) {
        const PatchHunk *hunk = &printer->patch->hunks[part->first_hunk + i];
        for (Side side = OLD; side < SIDES; side++) {
            const Span span = part->excerpt.hunks[side][i];
            view.lines[side] = (Extent){.begin = span.begin, .end = span.end};
        }
        const ChangeList changes = changes_within(&pair->comparison.changes, view.lines);
        const bool has_own_heading = finds_headings && changes.count > 0;
        if (has_own_heading)
            pair_check(pair, heading_find_for_change(&finder, view.lines[OLD].begin, changes.items,
                                                     pair->comparison.text[NEW]));
        hunk_choose_remarks(&view, &remarks_made);
        if (hunk->first < hunk->end && printer->patch->lines[hunk->first].kind == LINE_HUNK_HEADER)
            print_hunk_header(printer, hunk, &view, has_own_heading ? &finder.heading : NULL);
        print_hunk_lines(printer, part, &view, hunk);
    }
    heading_finder_free(&finder);
    layout_free(&layout);
}

static void fit_to_hunks(const Patch *patch, const Part *part, Layout *layout)
{
    const PatchHunk *hunk = &patch->hunks[part->first_hunk];
    /* git may have left out changes, as under -w or -L, so no line beyond its hunks is context. */
    layout->spacing.context = MAX(layout->spacing.context, part->excerpt.context);
    layout->windows = part->excerpt.hunks[NEW];
    layout->window_count = hunk_count_of(part);
    if (!part->is_whole) {
        memcpy(layout->lines_above, hunk->lines_above, sizeof layout->lines_above);
        layout->heading_above = patch_bytes(patch, hunk->heading);
        layout->whitespace.errors &= ~(unsigned)BLANK_LINES_AT_END;
    }
}

static void draw_afresh(const Printer *printer, const Part *part, Painter *painter)
{
    const Session *session = printer->viewer->session;
    const size_t margin = margin_width(printer, &printer->patch->lines[part->first_line]);
    Layout layout = layout_of_part(printer, part);
    layout.width -= MIN(layout.width, margin);
    painter->width -= MIN(painter->width - 1, margin);
    painter->column = 0;
    if (part->first_line == part->file->binary_line) {
        print_pair_body(session, painter, &layout, &part->pair);
    } else {
        fit_to_hunks(printer->patch, part, &layout);
        print_pair_hunks(session, painter, &layout, &part->pair);
    }
    layout_free(&layout);
}

static void print_afresh(const Printer *printer, const Part *part)
{
    Capture capture;
    Painter painter = *printer->painter;
    painter.out = capture_start(&capture);
    draw_afresh(printer, part, &painter);
    Content drawn = capture_finish(&capture);
    for (size_t at = 0; at < drawn.bytes.size; at = line_end(drawn.bytes, at)) {
        print_margin(printer, &printer->patch->lines[part->first_line]);
        output_bytes(printer->painter->out, line_at(drawn.bytes, at));
    }
    content_free(&drawn);
}

static void print_parts(Printer *printer, Parts *parts)
{
    parts_find_moves(parts, printer->viewer->session);
    for (size_t i = 0; i < parts->count; i++) {
        const Part *part = &parts->items[i];
        if (part->showing == SHOWN_AS_TEXT)
            continue;
        print_up_to(printer, part->first_line);
        (part->showing == SHOWN_BY_LINE ? print_by_line : print_afresh)(printer, part);
        printer->next = part->end_line;
    }
    parts_free(parts);
}

/* Moves past the combined diffs that are not to be shown, and returns the first other file. */
static size_t skip_combined(Printer *printer, PatchViewer *viewer)
{
    const Patch *patch = printer->patch;
    size_t file = 0;
    for (; viewer->skips_combined && file < patch->file_count &&
           patch->files[file].dialect == DIALECT_COMBINED;
         file++) {
        const bool is_last = file + 1 == patch->file_count;
        printer->next = is_last ? patch->line_count : patch->files[file + 1].first_line;
        while (printer->next > 0 && patch->lines[printer->next - 1].kind == LINE_TEXT)
            printer->next--;
    }
    viewer->skips_combined &= file == patch->file_count;
    return file;
}

void show_patch(void *viewer, const Patch *patch)
{
    Printer printer = {viewer, patch, &((PatchViewer *)viewer)->session->painter, 0, 0};
    Parts parts = {0};
    if (patch->file_count > 0)
        look_settle(printer.viewer->session);
    for (size_t i = skip_combined(&printer, viewer); i < patch->file_count; i++) {
        parts_add(&parts, viewer, patch, &patch->files[i]);
        if (parts.bytes >= MOST_LOADED || i + 1 == patch->file_count)
            print_parts(&printer, &parts);
    }
    print_up_to(&printer, patch->line_count);
    ((PatchViewer *)viewer)->follows_file = patch->lines[patch->line_count - 1].kind != LINE_TEXT;
}

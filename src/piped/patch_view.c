/* Text passes through, and a file's hunks give way to one of our views. Where the input's own lines
 * must be kept, as for git add -p, a combined diff or git's plain look, they are echoed in our
 * colours. */
#include "piped/patch_view.h"

#include "fold/summary.h"
#include "os/capture.h"
#include "os/die.h"
#include "render/gutter.h"
#include "render/notes.h"
#include "render/segments.h"
#include "render/title.h"
#include "screen/formats.h"

#include <stdlib.h>

typedef struct {
    PipedInput *input;
    const Patch *patch;
    Session *session;
    Painter *painter;
    size_t next;           /* the first line that has not been printed */
    const PatchFile *file; /* the one that is being printed */
    FilePair *pair;        /* that file, compared */
    const PatchHunk *hunk; /* the next of its hunks */
    bool has_folds;        /* among the files that are being printed */
    bool finds_headings;   /* for them, in place of those that the input has */
} Printer;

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
    painter->column = painter->tab_origin = 0;
}

static void print_plainly(const Printer *printer, const PatchLine *line, Style style)
{
    const Bytes text = patch_bytes(printer->patch, line->text);
    print_margin(printer, line);
    paint_text(printer->painter, ink_of(style), line_content(text));
    end_line(printer->painter, text, false);
}

static void print_title(const Printer *printer)
{
    const PatchFile *file = printer->file;
    FileHeader header = printer->pair->header;
    char *label[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        header.side[side].label = label[side] =
            file->label[side] ? format_string("%s %s", file->path[side], file->label[side]) : NULL;
    const Link link = look_link_to(printer->session, printer->pair);
    render_title(printer->painter, &header, &link);
    free(label[OLD]);
    free(label[NEW]);
}

/* A title takes the place of a header's first line, and of the others only a graph's bends stay. */
static void print_as_title(const Printer *printer, const PatchLine *line)
{
    const bool is_first = printer->next == printer->file->first_line;
    const bool follows_file =
        printer->next > 0 ? line[-1].kind != LINE_TEXT : printer->input->follows_file;
    if (is_first ? follows_file : line->bends) {
        print_margin(printer, line);
        paint_newline(printer->painter);
    }
    if (is_first) {
        print_margin(printer, line);
        print_title(printer);
    }
}

/* Prints the lines up to `end` that are in no hunk. */
static void print_up_to(Printer *printer, size_t end)
{
    const bool has_titles =
        printer->file && is_themed(printer->painter) && !printer->input->line_for_line;
    for (; printer->next < end; printer->next++) {
        const PatchLine *line = &printer->patch->lines[printer->next];
        if (line->kind == LINE_HEADER && has_titles)
            print_as_title(printer, line);
        else if (line->kind == LINE_HEADER || line->kind == LINE_REMARK)
            print_plainly(printer, line, STYLE_META);
        else
            paint_foreign_line(printer->painter, patch_bytes(printer->patch, line->raw),
                               line->may_link ? printer->input->links : LINKS_SHOWN);
    }
}

static void echo_hunk_header(const Printer *printer, const HunkView *view)
{
    Painter *painter = printer->painter;
    const PatchHunk *hunk = printer->hunk;
    const PatchLine *line = &printer->patch->lines[hunk->first];
    const Bytes start = patch_bytes(printer->patch, (Span){line->text.begin, hunk->heading.begin});
    const Bytes ranges = bytes_trim_end(start);
    const bool is_ours = printer->finds_headings && view->changes.count > 0;
    print_margin(printer, line);
    paint_text(painter, ink_of(STYLE_FRAGMENT), ranges);
    paint_string(painter, is_themed(painter) ? STYLE_FRAGMENT : STYLE_NONE,
                 (is_ours ? view->heading.size > 0 : ranges.size < start.size) ? " " : "");
    paint_text(painter, ink_of(STYLE_FUNCTION),
               is_ours ? view->heading : patch_bytes(printer->patch, hunk->heading));
    paint_remarks(painter, view->remarks);
    paint_fill(painter, STYLE_FRAGMENT);
    end_line(painter, patch_bytes(printer->patch, line->text), false);
}

/* In a range-diff the text is a patch, and its own marks give its colour. Ours is emphasised. */
static Ink nest(Segments *segments, Bytes text, PatchLineKind kind)
{
    const Ink outer = {.base = segments->style,
                       .overlay = kind == LINE_CONTEXT
                                      ? STYLE_NONE
                                      : emphasis_style(segments->side, segments->style)};
    segments->style = bytes_start_with(text, "-")    ? STYLE_OLD
                      : bytes_start_with(text, "+")  ? STYLE_NEW
                      : bytes_start_with(text, "@@") ? STYLE_FRAGMENT
                                                     : STYLE_CONTEXT;
    return outer;
}

/* `at` is where the line stands in each text, and moves past it. */
static void echo_line(Canvas *canvas, const HunkView *hunk, const PatchLine *line, size_t at[SIDES])
{
    const Printer *printer = canvas->context;
    const Bytes text = patch_bytes(printer->patch, line->text);
    const Side side = line->kind == LINE_REMOVED ? OLD : NEW;
    const bool is_context = line->kind == LINE_CONTEXT;
    Row row = {ROW_LINES, .hunk = hunk};
    row.side[side] = (RowEntry){is_context ? ENTRY_CONTEXT : ENTRY_CHANGE,
                                .lines = {0, 1, at[side], at[side] + text.size}};
    Segments segments;
    segments_for_entry(&segments, canvas, &row, side);
    const Ink mark = printer->file->dialect == DIALECT_RANGE ? nest(&segments, text, line->kind)
                                                             : sign_ink(segments.style, side);
    print_margin(printer, line);
    paint_text(printer->painter, mark, patch_bytes(printer->patch, line->mark));
    paint_segments(printer->painter, &segments);
    end_line(printer->painter, text, !is_context && hunk->shows_cr);
    for (Side each = OLD; each < SIDES; each++)
        at[each] += is_on_side(line->kind, each) ? text.size : 0;
}

/* The input's lines are the rows here, since it may have them in any order. */
static void echo_hunk(Canvas *canvas, const Row *row)
{
    Printer *printer = canvas->context;
    if (row->kind != ROW_HEADING)
        return;
    size_t at[SIDES] = {row->hunk->lines[OLD].begin, row->hunk->lines[NEW].begin};
    for (size_t i = printer->hunk->first; i < printer->hunk->end; i++) {
        const PatchLine *line = &printer->patch->lines[i];
        if (line->kind == LINE_HUNK_HEADER)
            echo_hunk_header(printer, row->hunk);
        else if (line->kind == LINE_NOTE)
            print_plainly(printer, line, STYLE_CONTEXT);
        else
            echo_line(canvas, row->hunk, line, at);
    }
    printer->hunk++;
}

static void echo_part(Printer *printer, const Part *part, Layout layout)
{
    /* git knows a file's language only by its diff attribute. git add -p reads the headers. */
    const bool may_add = !printer->input->line_for_line;
    printer->finds_headings = may_add && !part->comparison.given.is_partial &&
                              layout.rows.headings &&
                              !printer->pair->file[OLD].attributes.of[ATTRIBUTE_DIFF].value;
    layout.rows.headings = printer->finds_headings ? layout.rows.headings : NULL;
    layout.rows.has_remarks &= may_add;
    layout.crew = NULL;
    if (printer->file->dialect == DIALECT_RANGE)
        layout.whitespace = (WhitespaceRule){0};
    draw_part(printer->session, printer->painter,
              &(RowView){echo_hunk, ARRANGE_AS_GIVEN, .context = printer}, layout, printer->pair,
              part);
}

/* Prints the lines that were captured, each after the margin of `line`. */
static void print_in_margin(const Printer *printer, const PatchLine *line, Capture *capture)
{
    Content drawn = capture_finish(capture);
    for (size_t at = 0; at < drawn.bytes.size; at = line_end(drawn.bytes, at)) {
        print_margin(printer, line);
        output_bytes(printer->painter->out, line_at(drawn.bytes, at));
    }
    printer->painter->column = 0;
    content_free(&drawn);
}

/* Each line of the view gets the margin of the first line that it stands for. */
static void redraw_part(const Printer *printer, const Part *part, Layout layout)
{
    const PatchLine *first = &printer->patch->lines[printer->next];
    const size_t margin = margin_width(printer, first);
    Capture capture;
    Painter painter = *printer->painter;
    painter.out = capture_start(&capture);
    painter.width -= MIN(painter.width - 1, margin);
    layout.width -= MIN(layout.width, margin);
    if (printer->next == printer->file->binary_line)
        print_names(printer->session, &painter, printer->pair);
    else if (part == printer->pair->parts)
        print_fold_note(&painter, printer->pair);
    draw_part(printer->session, &painter, NULL, layout, printer->pair, part);
    print_in_margin(printer, first, &capture);
}

static bool replaces_overlong_line(const Comparison *comparison)
{
    for (size_t i = 0; i < comparison->changes.count; i++) {
        const Extent *lines = comparison->changes.items[i].side;
        for (Side side = OLD; side < SIDES && lines[OLD].count > 0 && lines[NEW].count > 0; side++)
            for (size_t at = lines[side].begin; at < lines[side].end;
                 at = line_end(comparison->text[side], at))
                if (is_overlong(line_at(comparison->text[side], at)))
                    return true;
    }
    return false;
}

/* Whether one of our views would show more than the input's lines can. */
static bool is_worth_redrawing(const Printer *printer, const Comparison *comparison,
                               const Layout *layout)
{
    const Options *options = &printer->session->options;
    if (comparison->ignores_parts || comparison->given.hunks.count == 0 ||
        printer->pair->left_out > 0)
        return true;
    /* A stretch of a huge hunk may change nothing, and then only its own lines can show it. */
    if (printer->input->line_for_line || printer->file->dialect != DIALECT_UNIFIED ||
        comparison->changes.count == 0)
        return false;
    return comparison->granularity == BY_WORDS || is_themed(printer->painter) ||
           formats[options->format].is_picture || options->line_numbers || printer->has_folds ||
           options->shortest_fold > 0 || options->link_format ||
           has_two_columns(printer->session, comparison, options->width) ||
           (layout->rows.emphasis && !layout->rows.whole_lines &&
            replaces_overlong_line(comparison));
}

/* Between a file's header and its hunks, the first of which is at line `first`. */
static void print_notes_above(Printer *printer, size_t first)
{
    const FilePair *pair = printer->pair;
    if (pair->notes.words.count == 0 && pair->left_out == 0 && pair->verdict != VERDICT_SAME)
        return;
    print_up_to(printer, first);
    Capture capture;
    Painter painter = *printer->painter;
    painter.out = capture_start(&capture);
    print_notes(&painter, pair);
    char *note = pair->left_out > 0              ? describe_omitted(pair->left_out, 1)
                 : pair->verdict == VERDICT_SAME ? copy_string(only_ignored_remark)
                                                 : NULL;
    if (note) {
        paint_string(&painter, STYLE_NOTE, note);
        paint_newline(&painter);
    }
    free(note);
    print_in_margin(printer, &printer->patch->lines[first], &capture);
}

/* Prints the part in place of lines [first, end), unless that fails. */
static void print_part(Printer *printer, const Part *part, size_t first, size_t end)
{
    print_up_to(printer, first);
    Layout layout = layout_for(printer->session, printer->pair, part);
    if (first == printer->file->binary_line ||
        is_worth_redrawing(printer, &part->comparison, &layout))
        redraw_part(printer, part, layout);
    else
        echo_part(printer, part, layout);
    printer->next = printer->pair->trouble ? first : end;
}

static void print_file(Printer *printer, const PatchFile *file, FilePair *pair)
{
    const Patch *patch = printer->patch;
    printer->file = file;
    printer->pair = pair;
    if (pair_is_folded_away(pair) && file->first_line != SIZE_MAX && !file->has_lost_hunk &&
        !file->is_binary) {
        print_up_to(printer, file->first_line);
        printer->next = patch->hunks[file->end_hunk - 1].end;
        return;
    }
    Report *report = &printer->input->report;
    size_t most = report->rules.most_changes;
    if (file->dialect == DIALECT_UNIFIED && !printer->input->line_for_line)
        pair_omit_changes(pair, &most);
    if (file->binary_line != SIZE_MAX &&
        (pair->verdict == VERDICT_TEXT || pair->verdict == VERDICT_ENCODING))
        print_part(printer, pair->parts, file->binary_line, file->binary_line + 1);
    else if (file->binary_line != SIZE_MAX || file->first_hunk < file->end_hunk)
        print_notes_above(printer, file->binary_line != SIZE_MAX
                                       ? file->binary_line
                                       : patch->hunks[file->first_hunk].first);
    for (size_t i = 0; i < pair->part_count && !file->is_binary && !pair->trouble; i++) {
        const bool is_partial = pair->parts[i].comparison.given.is_partial;
        const PatchHunk *first = printer->hunk = &patch->hunks[file->first_hunk + i];
        const PatchHunk *last = is_partial ? first : &patch->hunks[file->end_hunk - 1];
        if (!is_partial || !printer->input->may_be_words)
            print_part(printer, &pair->parts[i], first->first, last->end);
    }
    if (pair->members && pair->members->count > 0) {
        print_up_to(printer, file->binary_line);
        printer->next++;
        report->follows_file = true;
        report_members(report, pair);
    }
    /* What is left of a file that has failed is still shown, as the input has it. */
    const PatchFile *next = file + 1;
    print_up_to(printer,
                next < patch->files + patch->file_count ? next->first_line : patch->line_count);
    report_trouble(report, pair);
}

static void print_folds(Printer *printer, const PatchFile *first, const Folds *folds)
{
    printer->has_folds = folds->statement_count > 0;
    if (!printer->has_folds)
        return;
    print_up_to(printer, first->first_line == SIZE_MAX ? 0 : first->first_line);
    const PatchLine *line = &printer->patch->lines[printer->next];
    Capture capture;
    Painter painter = *printer->painter;
    painter.out = capture_start(&capture);
    paint_fold_summary(&painter, folds,
                       painter.width - MIN(painter.width / 2, margin_width(printer, line)));
    print_in_margin(printer, line, &capture);
}

/* Moves past the combined diffs that are not to be shown, and returns the first other file. */
static size_t skip_combined(Printer *printer)
{
    PipedInput *input = printer->input;
    const Patch *patch = printer->patch;
    size_t file = 0;
    for (; input->skips_combined && file < patch->file_count &&
           patch->files[file].dialect == DIALECT_COMBINED;
         file++) {
        const bool is_last = file + 1 == patch->file_count;
        printer->next = is_last ? patch->line_count : patch->files[file + 1].first_line;
        while (printer->next > 0 && patch->lines[printer->next - 1].kind == LINE_TEXT)
            printer->next--;
    }
    input->skips_combined &= file == patch->file_count;
    return file;
}

void show_patch(void *context, const Patch *patch)
{
    PipedInput *input = context;
    Session *session = input->report.session;
    Printer printer = {input, patch, session, .painter = &session->painter};
    input->patch = patch;
    const size_t skipped = skip_combined(&printer);
    Changeset changeset = changeset_new(&input->report.rules, source_of_patch(input));
    for (size_t first, end; changeset_stream(&changeset, &first, &end);) {
        look_settle(session);
        print_folds(&printer, &patch->files[MIN(MAX(first, skipped), end - 1)], &changeset.folds);
        for (size_t i = MAX(first, skipped); i < end; i++)
            print_file(&printer, &patch->files[i], changeset_file(&changeset, i));
    }
    changeset_free(&changeset);
    print_up_to(&printer, patch->line_count);
    input->follows_file = patch->lines[patch->line_count - 1].kind != LINE_TEXT;
}

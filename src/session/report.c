#include "session/report.h"

#include "base/array.h"
#include "options/whitespace_config.h"
#include "os/capture.h"
#include "os/die.h"
#include "render/context.h"
#include "render/gutter.h"
#include "render/html.h"
#include "render/html_style.h"
#include "render/json.h"
#include "render/normal.h"
#include "render/side_by_side.h"
#include "render/title.h"
#include "render/unified.h"
#include "render/word_view.h"
#include "session/look.h"
#include "text/utf8.h"
#include "words/word_count.h"

enum { NAME_COLUMN_OF_LONE_ROWS = 40 };

static const char only_encoding_remark[] = "The text is the same; only its encoding differs";

Report report_start(Session *session, bool is_one_of_many, bool continues)
{
    if (session->options.format == FORMAT_HTML && !continues)
        render_html_start(&session->output);
    return (Report){
        .session = session, .is_one_of_many = is_one_of_many, .follows_file = continues};
}

static const Syntax *syntax_of(const FilePair *pair)
{
    const Language *language = pair_language(pair);
    return language ? language->syntax : NULL;
}

Layout layout_for(const Session *session, const FilePair *pair)
{
    const Options *options = &session->options;
    bool in_color = options->view == VIEW_AUTO || options->markup == MARKUP_COLOR;
    WordMarkup colorless = in_color ? MARKUP_PLAIN : options->markup;
    Layout layout = {.vector = options->diff.search.vector,
                     .crew = options->diff.search.crew,
                     .spacing = options->spacing,
                     .headings = pair_profile(pair)->headings,
                     .markup = in_color && session->painter.palette ? MARKUP_COLOR : colorless,
                     .width = options->width,
                     .whole_lines = session->whole_lines,
                     .bare_empty_lines = options->bare_empty_lines};
    if (session->painter.palette) {
        layout.whitespace =
            whitespace_rule_for(&session->repository.config, &pair->file[NEW].attributes);
        layout.whitespace.lines = options->whitespace_lines;
    }
    const bool is_page = options->format == FORMAT_HTML;
    if (!is_page && !look_has_extras(session))
        return layout;
    layout.has_remarks = !session->whole_lines;
    layout.shortest_fold = options->shortest_fold;
    layout.syntax = is_page || is_themed(&session->painter) ? syntax_of(pair) : NULL;
    layout.link = look_link_to(session, &pair->file[NEW]);
    return layout;
}

void layout_free(Layout *layout)
{
    free(layout->link.path);
}

bool has_two_columns(const Session *session, const FilePair *pair, size_t width)
{
    const Options *options = &session->options;
    return options->format == FORMAT_SIDE_BY_SIDE ||
           (options->columns_if_wide && options->format == FORMAT_AUTO && session->on_terminal &&
            look_has_extras(session) && width >= options->wide &&
            pair->comparison.text[OLD].size > 0 && pair->comparison.text[NEW].size > 0);
}

static void check_rendering(pincer_status status, const FilePair *pair)
{
    if (status == PINCER_REGEX_LIMIT)
        die("%s: %s: diff.%s.xfuncname", pair->file[OLD].path, pincer_status_text(status),
            pair_profile(pair)->driver);
    pair_check(pair, status);
}

void print_pair_hunks(const Session *session, Painter *painter, const Layout *layout,
                      const FilePair *pair)
{
    const Format format = session->options.format;
    pincer_status (*render)(Painter *, const Layout *, const Comparison *) =
        pair->comparison.granularity == BY_WORDS        ? render_words
        : format == FORMAT_CONTEXT                      ? render_context
        : format == FORMAT_NORMAL                       ? render_normal
        : has_two_columns(session, pair, layout->width) ? render_side_by_side
                                                        : render_unified;
    Layout numbered = *layout;
    if (session->options.line_numbers && look_has_extras(session))
        numbered.number_width = number_width(layout, &pair->comparison);
    Comparison shown = pair->comparison;
    if (render != render_unified)
        pair_check(pair, comparison_catch_up(&shown, shown.changes));
    check_rendering(render(painter, &numbered, &shown), pair);
    comparison_drop_late_emphasis(&shown);
}

void print_pair_body(const Session *session, Painter *painter, const Layout *layout,
                     const FilePair *pair)
{
    bool as_context = session->options.format == FORMAT_CONTEXT;
    if (pair->verdict == VERDICT_BINARY)
        render_verdict(painter, &pair->header, "Binary files", "differ");
    else if (is_themed(painter))
        render_encodings(painter, &pair->header);
    else if (pair->verdict != VERDICT_SAME && session->options.format != FORMAT_NORMAL)
        render_names(painter, &pair->header, as_context ? "*** " : "--- ",
                     as_context ? "--- " : "+++ ");
    if (pair->verdict == VERDICT_TEXT)
        print_pair_hunks(session, painter, layout, pair);
    if (pair->verdict == VERDICT_ENCODING) {
        paint_string(painter, STYLE_NOTE, only_encoding_remark);
        paint_newline(painter);
    }
}

static void print_as_text(Report *report, const FilePair *pair)
{
    Session *session = report->session;
    Layout layout = layout_for(session, pair);
    if (is_themed(&session->painter) && report->follows_file)
        paint_newline(&session->painter);
    report->follows_file = true;
    if (is_themed(&session->painter))
        render_title(&session->painter, &pair->header, &layout.link);
    else
        render_preamble(&session->painter, &pair->header);
    print_pair_body(session, &session->painter, &layout, pair);
    layout_free(&layout);
}

/* The row has no name yet. */
static StatRow count_changes(const Session *session, const FilePair *pair)
{
    StatRow row = {
        NULL, UNIT_BYTES, {pair->file[OLD].content.bytes.size, pair->file[NEW].content.bytes.size}};
    if (pair->verdict != VERDICT_BINARY) {
        WordRules words = profile_words(pair_profile(pair), &session->options);
        row.unit = pair->comparison.granularity == BY_WORDS ? UNIT_WORDS : UNIT_LINES;
        const Comparison *comparison = &pair->comparison;
        const bool is_writing = row.unit == UNIT_WORDS && has_written_words(words);
        for (Side side = OLD; side < SIDES && is_writing; side++)
            row.count[side] =
                count_written_words(comparison->text[side], &comparison->changes, side);
        if (!is_writing)
            pair_check(pair, comparison_count(comparison, words, row.count));
    }
    return row;
}

static void print_as_html(Session *session, const FilePair *pair)
{
    static const char *const remarks[] = {[VERDICT_BINARY] = "Binary files differ",
                                          [VERDICT_ENCODING] = only_encoding_remark,
                                          [VERDICT_TEXT] = NULL};
    Layout layout = layout_for(session, pair);
    const bool is_text = pair->verdict == VERDICT_TEXT;
    const StatRow counted = count_changes(session, pair);
    render_html_header(&session->output, &pair->header, is_text ? &counted : NULL,
                       remarks[pair->verdict]);
    if (is_text)
        check_rendering(render_html_hunks(&session->output, &layout, &pair->comparison), pair);
    layout_free(&layout);
}

static void print_as_json(Session *session, const FilePair *pair)
{
    JsonContent content = pair->verdict == VERDICT_BINARY ? JSON_BINARY : JSON_TEXT;
    render_json(&session->output, &pair->header,
                pair->verdict == VERDICT_SAME ? JSON_UNCHANGED : content, &pair->comparison);
}

static void print_as_edits(Session *session, const FilePair *pair)
{
    pincer_text texts[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        Bytes text = pair->decoded[side].text;
        size_t valid = valid_utf8_prefix(text);
        if (valid < text.size)
            die("%s: byte %zu is not valid UTF-8, and edits need Unicode text; see --encoding",
                pair->file[side].path, valid);
        texts[side] = (pincer_text){text.data, text.size};
    }
    if (pair->verdict == VERDICT_BINARY)
        die("%s: edits need Unicode text, and this is binary", pair->file[NEW].path);
    const DiffOptions *diff = &session->options.diff;
    pincer_options options = {.size = sizeof options,
                              .bound = (pincer_bound)diff->search.bound,
                              .algorithm = (pincer_algorithm)diff->search.algorithm,
                              .limit = (size_t)diff->search.limit,
                              .threads = session->options.threads,
                              .word_regex = session->options.word_regex};
    pincer_text_edits *edits;
    pair_check(
        pair, pincer_edit_text(&edits, texts[OLD], texts[NEW], session->options.columns, &options));
    render_lsp(&session->output, edits);
    pincer_text_edits_free(edits);
}

static char *name_for_stat(const FileHeader *header)
{
    Capture capture;
    Painter painter = {.out = capture_start(&capture), .screen = true};
    const char *paths[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        paths[side] = header->side[side].label ? header->side[side].label : header->side[side].path;
    if (strcmp(paths[OLD], paths[NEW]) != 0) {
        render_path(&painter, "", paths[OLD], header->quote_non_ascii);
        output_string(painter.out, " => ");
    }
    render_path(&painter, "", paths[NEW], header->quote_non_ascii);
    return capture_finish(&capture).memory;
}

static void add_stat_row(Report *report, const FilePair *pair)
{
    StatRow row = count_changes(report->session, pair);
    row.name = name_for_stat(&pair->header);
    report->rows = must_have(
        array_grow(report->rows, &report->row_capacity, report->row_count + 1, sizeof row));
    report->rows[report->row_count++] = row;
}

void report_add(Report *report, const FilePair *pair)
{
    Session *session = report->session;
    const Format format = session->options.format;
    /* A program that asked about two files gets an answer even if they are the same. */
    bool always = !pair->header.git_style && !session->options.brief &&
                  (format == FORMAT_JSON || format == FORMAT_LSP);
    if (!pair_differs(pair) && session->options.reports_same && format_is_for_people(format))
        render_verdict(&session->painter, &pair->header, "Files", "are identical");
    if (!pair_differs(pair) && !always)
        return;
    report->differs |= pair_differs(pair);
    if (!session->options.brief)
        look_settle(session);
    if (session->options.brief)
        render_verdict(&session->painter, &pair->header, "Files", "differ");
    else if (format == FORMAT_JSON)
        print_as_json(session, pair);
    else if (format == FORMAT_LSP)
        print_as_edits(session, pair);
    else if (format == FORMAT_STAT)
        add_stat_row(report, pair);
    else if (format == FORMAT_HTML)
        print_as_html(session, pair);
    else
        print_as_text(report, pair);
}

void report_show(Report *report, FilePair *pair)
{
    pair_compare(report->session, pair);
    pairs_find_moves(report->session, &pair, 1);
    report_add(report, pair);
    pair_free(pair);
}

/* What a format for programs has no place for must still be said. */
static void say_aside(Bytes text)
{
    report("%.*s", (int)text.size, text.data);
}

void report_text(Report *report, Bytes text)
{
    report->differs |= text.size > 0;
    if (format_is_for_people(report->session->options.format))
        output_bytes(&report->session->output, text);
    else if (text.size > 0)
        say_aside(line_content(text));
}

void report_unmerged(Report *report, const char *path)
{
    report->differs = true;
    Session *session = report->session;
    const FileName name = {.prefix = "", .path = path, .mode = MODE_FILE};
    const FileHeader header = {.side = {name, name}};
    if (session->options.format == FORMAT_HTML)
        render_html_header(&session->output, &header, NULL, "Unmerged path");
    if (session->options.format == FORMAT_JSON)
        render_json(&session->output, &header, JSON_UNMERGED, NULL);
    if (!format_is_for_people(session->options.format))
        return;
    paint_string(&session->painter, STYLE_NONE, "* Unmerged path ");
    render_path(&session->painter, "", path, session->quote_non_ascii);
    paint_newline(&session->painter);
}

bool report_finish(Report *report)
{
    Painter *painter = &report->session->painter;
    render_stat_rows(painter, report->rows, report->row_count,
                     report->is_one_of_many ? NAME_COLUMN_OF_LONE_ROWS : 0,
                     report->session->options.width);
    if (report->row_count > 0 && !report->is_one_of_many)
        render_stat_summary(painter, report->rows, report->row_count);
    for (size_t i = 0; i < report->row_count; i++)
        free(report->rows[i].name);
    free(report->rows);
    return report->differs;
}

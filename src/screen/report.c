/* Threads print a small file each, and it is written when its turn comes. A big file is printed by
 * itself, with the threads sharing its rows. */
#include "screen/report.h"

#include "base/array.h"
#include "changeset/git_files.h"
#include "fold/summary.h"
#include "os/die.h"
#include "render/html.h"
#include "render/html_style.h"
#include "render/ordered_output.h"
#include "screen/formats.h"
#include "screen/redlines.h"

enum { BIG_PAIR = THRESHOLD(1 << 21, 1 << 12) }; /* bytes */

Report report_start(Session *session, bool is_one_of_many, bool continues)
{
    if (session->options.format == FORMAT_HTML && !continues)
        render_html_start(&session->output);
    const CompareRules rules = compare_rules_for(session);
    return (Report){session, rules, is_one_of_many, .follows_file = continues,
                    .changes_left = rules.most_changes};
}

static void end_table(Report *report)
{
    enum { NAME_COLUMN_OF_LONE_ROWS = 40 };
    Painter *painter = &report->session->painter;
    render_stat_rows(painter, report->rows, report->row_count,
                     report->is_one_of_many ? NAME_COLUMN_OF_LONE_ROWS : 0,
                     report->session->options.width);
    if (report->row_count > 0 && !report->is_one_of_many)
        render_stat_summary(painter, report->rows, report->row_count);
    for (; report->row_count > 0; report->row_count--) {
        free(report->rows[report->row_count - 1].name);
        free(report->rows[report->row_count - 1].columns);
    }
}

static void count_omitted(const Report *report)
{
    Session *session = report->session;
    char *note = describe_omitted(report->omitted, report->omitting_files);
    if (session->options.format == FORMAT_HTML) {
        render_html_note(&session->output, note);
    } else if (format_is_for_people(session->options.format)) {
        paint_string(&session->painter, STYLE_NOTE, note);
        paint_newline(&session->painter);
    }
    free(note);
}

int report_finish(Report *report)
{
    end_table(report);
    if (report->omitted > 0)
        count_omitted(report);
    free(report->rows);
    report->session->has_failed |=
        report->status == EXIT_TROUBLE && (report->rules.is_redline || !report->follows_file);
    return report->status;
}

Painter *report_other_text(Report *report)
{
    Session *session = report->session;
    end_table(report);
    if (session->options.format != FORMAT_HTML)
        return format_is_for_people(session->options.format) ? &session->painter : NULL;
    output_string(&session->output, report->is_in_text ? "" : "<pre class=\"note\">\n");
    report->is_in_text = true;
    session->painter = html_painter(&session->output);
    return &session->painter;
}

void report_preformatted(Report *run, Bytes text)
{
    const Bytes line = line_content(text);
    run->status = MAX(run->status, EXIT_DIFFERENT);
    if (format_is_for_people(run->session->options.format))
        output_bytes(&run->session->output, text);
    else
        report("%.*s", (int)line.size, line.data);
}

void report_trouble(Report *run, const FilePair *pair)
{
    if (!pair->trouble)
        return;
    run->status = EXIT_TROUBLE;
    session_flush(run->session); /* so that it stands where the file would have */
    report("%s", pair->trouble);
}

/* A file on its way from being counted, which is done in order, to being printed on any thread. */
typedef struct {
    FilePair *pair;
    bool is_apart; /* a blank line goes above it */
} Job;

static bool is_compared(const FilePair *pair)
{
    return pair->verdict <= VERDICT_TEXT;
}

static bool draws_notes(const Session *session)
{
    const Format format = session->options.format;
    return session->painter.screen && format_is_for_people(format) && format != FORMAT_HTML &&
           format != FORMAT_STAT;
}

/* Where its notes will have no place in the output. */
static void report_notes(Session *session, const FilePair *pair, bool is_printed)
{
    const Format format = session->options.format;
    const bool has_place =
        format == FORMAT_JSON || format == FORMAT_HTML || draws_notes(session) ||
        (is_told_by_notes(pair) && format != FORMAT_STAT && format_is_for_people(format));
    for (size_t i = 0;
         i < pair->notes.words.count && !(is_printed && has_place) && !session->options.brief; i++)
        report("%s%s%s", pair->header.git_style ? pair->file[NEW].path : "",
               pair->header.git_style ? ": " : "", pair->notes.words.items[i]);
}

/* Returns whether it has changes and none is left to show. */
static bool omit_changes(Report *report, FilePair *pair)
{
    const bool has_room = report->changes_left > 0;
    if (report->rules.most_changes == SIZE_MAX)
        return false;
    pair_omit_changes(pair, &report->changes_left);
    report->omitted += pair->left_out;
    report->omitting_files += pair->left_out > 0;
    return !has_room && pair->left_out > 0 && report->session->options.format != FORMAT_JSON;
}

/* Notes the pair in the exit status and in --stat, and readies the theme and the pager for it.
 * Returns a job with no pair if there is nothing more to print of it. */
static Job admit(Report *report, FilePair *pair)
{
    Session *session = report->session;
    const Options *options = &session->options;
    const bool differs = pair_differs(pair);
    /* A program that asked about two files gets an answer even if they are the same. */
    const bool tells_of_same =
        format_is_for_people(options->format)
            ? options->reports_same
            : options->format != FORMAT_HTML && !pair->header.git_style && !options->brief;
    session_spare_input(session, pair->file[OLD].on_disk);
    session_spare_input(session, pair->file[NEW].on_disk);
    report_notes(session, pair, differs || (tells_of_same && options->format == FORMAT_JSON));
    if (!differs && !(tells_of_same && is_compared(pair)))
        return (Job){0};
    report->status = MAX(report->status, differs ? EXIT_DIFFERENT : EXIT_SAME);
    if (pair->verdict == VERDICT_PREFORMATTED)
        report_preformatted(report, pair->preformatted);
    if (pair->verdict == VERDICT_PREFORMATTED || (pair->trouble && options->format != FORMAT_HTML))
        return (Job){0};
    const bool has_diff = differs && is_compared(pair) && !options->brief;
    if (has_diff)
        look_settle(session);
    if ((has_diff && omit_changes(report, pair)) || pair_is_folded_away(pair))
        return (Job){0};
    if (has_diff && options->format == FORMAT_STAT) {
        report->rows = must_have(array_grow(report->rows, &report->row_capacity,
                                            report->row_count + 1, sizeof(StatRow)));
        report->rows[report->row_count++] = stat_row_of(pair);
        return (Job){0};
    }
    session_start_pager(session); /* It forks, which a worker that writes must not do. */
    const Job job = {pair, has_diff && report->follows_file && is_themed(&session->painter)};
    report->follows_file |= has_diff;
    return job;
}

static void print_job(const Session *session, Job job, Output *out, Crew *crew)
{
    const Format format = session->options.format;
    FilePair *pair = job.pair;
    Painter painter = session->painter;
    painter.out = out;
    if (job.is_apart)
        paint_newline(&painter);
    if (is_compared(pair) &&
        (session->options.brief || (!pair_differs(pair) && format_is_for_people(format))))
        render_verdict(&painter, &pair->header, "Files",
                       pair_differs(pair) ? "differ" : "are identical");
    else if (format == FORMAT_JSON)
        print_as_json(out, pair);
    else if (format == FORMAT_HTML)
        print_as_html(session, out, crew, pair);
    else if (formats[format].is_redline)
        print_as_redline(session, out, pair);
    else if (format != FORMAT_LSP)
        print_as_text(session, &painter, crew, pair);
    else if (is_compared(pair))
        print_as_edits(session, out, pair);
}

void report_folds(Report *report, const Folds *folds)
{
    Session *session = report->session;
    if (folds->statement_count == 0)
        return;
    look_settle(session);
    if (session->options.format == FORMAT_JSON) {
        write_folds_as_json(&session->output, folds);
    } else if (session->options.format == FORMAT_HTML) {
        Painter painter = html_painter(&session->output);
        output_string(painter.out, report->is_in_text ? "</pre>\n<pre class=\"folds\">\n"
                                                      : "<pre class=\"folds\">\n");
        report->is_in_text = false;
        paint_fold_summary(&painter, folds, SIZE_MAX);
        output_string(painter.out, "</pre>\n");
    } else {
        if (report->follows_file)
            paint_newline(&session->painter);
        paint_fold_summary(&session->painter, folds, session->painter.width);
        report->follows_file = true;
    }
}

static bool has_members(const FilePair *pair)
{
    return pair->members && pair->members->count > 0;
}

void report_members(Report *report, FilePair *pair)
{
    if (!has_members(pair))
        return;
    if (report->rules.unpacking == UNPACKS_TO_SHOW)
        report->status = MAX(report->status, EXIT_DIFFERENT);
    report_changeset(report, source_of_list(&report->rules, pair->members));
}

void report_file(Report *report, FilePair *pair)
{
    Session *session = report->session;
    /* Its members tell how it differs, and it tells only of its name or its mode. */
    pair->verdict = has_members(pair) ? VERDICT_SAME : pair->verdict;
    output_string(&session->output, report->is_in_text ? "</pre>\n" : "");
    report->is_in_text = false;
    const bool is_silent = has_members(pair) && !pair_differs(pair);
    if (is_silent && draws_notes(session))
        print_notes(&session->painter, pair);
    else if (is_silent)
        report_notes(session, pair, false);
    const Job job = is_silent ? (Job){0} : admit(report, pair);
    if (job.pair)
        print_job(session, job, &session->output, session->options.diff.search.crew);
    report_trouble(report, pair);
    report_members(report, pair);
}

/* Small files that follow each other. */
typedef struct {
    Report *report;
    FilePair **next, **end;
    Job jobs[MOST_SLOTS];
} Series;

static pincer_status plan_file(void *context, size_t slot, bool *is_over)
{
    Series *series = context;
    Job job = {0};
    while (!job.pair && series->next < series->end && is_compared(*series->next) &&
           !has_members(*series->next) && pair_size(*series->next) < BIG_PAIR)
        job = admit(series->report, *series->next++);
    series->jobs[slot] = job;
    *is_over = !job.pair;
    return PINCER_OK;
}

static pincer_status print_file(void *context, size_t slot, size_t worker, Output *out)
{
    (void)worker;
    const Series *series = context;
    print_job(series->report->session, series->jobs[slot], out, NULL);
    return PINCER_OK;
}

static void report_files(Report *report, FilePair **first, FilePair **end)
{
    Session *session = report->session;
    for (Series series = {report, first, .end = end}; series.next < end; first = series.next) {
        if (end - first > 1)
            must_succeed(print_in_order(session->options.diff.search.crew,
                                        &(PortionPrinter){plan_file, print_file, &series},
                                        &session->output));
        while (first < series.next)
            report_trouble(report, *first++);
        if (series.next < end)
            report_file(report, *series.next++);
    }
}

void report_changeset(Report *report, FileSource source)
{
    if (report->rules.is_redline)
        check_redline_is_possible(report->session, source.count + report->follows_file);
    Changeset changeset = changeset_new(&report->rules, source);
    changeset.before_load = session_check_reader;
    changeset.context = report->session;
    for (size_t first, end; changeset_stream(&changeset, &first, &end);) {
        report_folds(report, &changeset.folds);
        report_files(report, &changeset.files[first], &changeset.files[end]);
        if (end < source.count)
            session_flush(report->session);
    }
    changeset_free(&changeset);
}

static FilePair take_pair(void *pair, const CompareRules *rules, size_t index)
{
    (void)rules;
    (void)index;
    return *(FilePair *)pair;
}

void report_pair(Report *report, FilePair *pair)
{
    report_changeset(report, (FileSource){.count = 1, .load = take_pair, .context = pair});
}

/* Threads print a small file each, and it is written when its turn comes. A big file is printed by
 * itself, with the threads sharing its rows. */
#include "screen/report.h"

#include "base/array.h"
#include "os/die.h"
#include "render/html.h"
#include "render/html_style.h"
#include "render/ordered_output.h"
#include "screen/formats.h"

enum { BIG_PAIR = THRESHOLD(1 << 21, 1 << 12) }; /* bytes */

Report report_start(Session *session, bool is_one_of_many, bool continues)
{
    if (session->options.format == FORMAT_HTML && !continues)
        render_html_start(&session->output);
    return (Report){session, compare_rules_for(session), is_one_of_many, .follows_file = continues};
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
    while (report->row_count > 0)
        free(report->rows[--report->row_count].name);
}

int report_finish(Report *report)
{
    end_table(report);
    free(report->rows);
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

void report_told(Report *run, Bytes text)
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

/* Counts the pair, and returns whether there is a diff of it to print. */
static bool admit(Report *report, const FilePair *pair)
{
    Session *session = report->session;
    const Format format = session->options.format;
    /* A program that asked about two files gets an answer even if they are the same. */
    if (!pair_differs(pair))
        return pair->verdict == VERDICT_SAME && !pair->header.git_style &&
               !session->options.brief && (format == FORMAT_JSON || format == FORMAT_LSP);
    report->status = MAX(report->status, EXIT_DIFFERENT);
    output_string(&session->output, report->is_in_text ? "</pre>\n" : "");
    report->is_in_text = false;
    return true;
}

/* Whether a blank line goes above it. */
static bool starts_apart(Report *report, const FilePair *pair)
{
    if (pair->verdict == VERDICT_UNMERGED)
        return false;
    look_settle(report->session);
    const bool follows_file = report->follows_file;
    report->follows_file = true;
    return follows_file && is_themed(&report->session->painter);
}

static void print_diff(const Session *session, Output *out, Crew *crew, FilePair *pair,
                       bool is_apart)
{
    Painter painter = session->painter;
    painter.out = out;
    if (is_apart)
        paint_newline(&painter);
    if (session->options.format == FORMAT_JSON)
        print_as_json(out, pair);
    else if (session->options.format == FORMAT_HTML)
        print_as_html(session, out, crew, pair);
    else if (session->options.format != FORMAT_LSP)
        print_as_text(session, &painter, crew, pair);
    else if (pair->verdict != VERDICT_UNMERGED)
        print_as_edits(session, out, pair);
}

static void add_stat_row(Report *report, FilePair *pair)
{
    look_settle(report->session);
    report->rows = must_have(
        array_grow(report->rows, &report->row_capacity, report->row_count + 1, sizeof(StatRow)));
    report->rows[report->row_count++] = stat_row_of(pair);
}

void report_file(Report *report, FilePair *pair)
{
    Session *session = report->session;
    const Options *options = &session->options;
    const bool is_compared = pair->verdict <= VERDICT_TEXT;
    if (is_compared && !pair_differs(pair) && options->reports_same &&
        format_is_for_people(options->format))
        render_verdict(&session->painter, &pair->header, "Files", "are identical");
    if (!admit(report, pair))
        return;
    if (pair->verdict == VERDICT_TOLD)
        report_told(report, pair->told);
    else if (is_compared && options->brief)
        render_verdict(&session->painter, &pair->header, "Files", "differ");
    else if (is_compared && options->format == FORMAT_STAT)
        add_stat_row(report, pair);
    else if (!pair->trouble || options->format == FORMAT_HTML)
        print_diff(session, &session->output, options->diff.search.crew, pair,
                   starts_apart(report, pair));
    report_trouble(report, pair);
}

typedef struct {
    FilePair *pair;
    bool is_apart;
} Job;

/* Small files that follow each other. */
typedef struct {
    Report *report;
    Changeset *changeset;
    size_t next, end;
    Job jobs[MOST_SLOTS];
} Series;

/* Whether report_file() would print nothing of it but a diff, which one thread can make quickly. */
static bool is_small(const Options *options, const FilePair *pair)
{
    return pair->verdict <= VERDICT_TEXT && pair_size(pair) < BIG_PAIR && !options->brief &&
           !options->reports_same && options->format != FORMAT_STAT &&
           options->format != FORMAT_LSP;
}

static pincer_status plan_file(void *context, size_t slot, bool *is_over)
{
    Series *series = context;
    for (*is_over = true; *is_over && series->next < series->end; series->next++) {
        FilePair *pair = changeset_file(series->changeset, series->next);
        if (!is_small(&series->report->session->options, pair))
            break;
        *is_over = !admit(series->report, pair);
        if (*is_over)
            continue;
        series->jobs[slot] = (Job){pair, starts_apart(series->report, pair)};
        session_start_pager(series->report->session); /* which a thread's write could not */
    }
    return PINCER_OK;
}

static pincer_status print_file(void *context, size_t slot, size_t worker, Output *out)
{
    (void)worker;
    const Series *series = context;
    print_diff(series->report->session, out, NULL, series->jobs[slot].pair,
               series->jobs[slot].is_apart);
    return PINCER_OK;
}

static void report_files(Report *report, Changeset *changeset, size_t first, size_t end)
{
    Session *session = report->session;
    for (Series series = {report, changeset, first, .end = end}; series.next < end;
         first = series.next) {
        if (end - first > 1)
            must_succeed(print_in_order(session->options.diff.search.crew,
                                        &(PortionPrinter){plan_file, print_file, &series},
                                        &session->output));
        for (; first < series.next; first++)
            report_trouble(report, changeset_file(changeset, first));
        if (series.next < end)
            report_file(report, changeset_file(changeset, series.next++));
    }
}

void report_changeset(Report *report, FileSource source)
{
    Changeset changeset = changeset_new(&report->rules, source);
    changeset.before_load = session_check_reader;
    changeset.context = report->session;
    for (size_t first, end; changeset_stream(&changeset, &first, &end);) {
        report_files(report, &changeset, first, end);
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

#include "cli/pager_command.h"

#include "cli/driver_input.h"
#include "cli/git_command.h"
#include "os/die.h"
#include "os/files.h"
#include "os/line_reader.h"
#include "os/process.h"
#include "patch/escapes.h"
#include "patch/parser.h"
#include "piped/input_lines.h"
#include "piped/patch_view.h"
#include "review_screen/run.h"
#include "screen/pager.h"
#include "shelf/commit_lines.h"
#include "shelf/patch_feed.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

/* When the input pauses, what has been drawn goes out at once, unless that would start the pager.
 * A little later so does what is waiting for the end of its commit, which under `git log -S` may
 * be far off. That can part the two ends of a move, so a pipe is given longer than a person. */
static void wait_for_input(Session *session, PatchParser *parser, const LineReader *reader)
{
    enum { PATIENCE = 25, PATIENCE_OF_A_PIPE = 250 }; /* milliseconds */
    Waited waited = line_reader_wait(reader, 0);
    if (waited == INPUT_SILENT) {
        if (!session->pager)
            session_flush(session);
        waited = line_reader_wait(reader, session->on_terminal ? PATIENCE : PATIENCE_OF_A_PIPE);
    }
    if (waited == INPUT_SILENT) {
        parser_flush(parser, reader->start < reader->end);
        session_flush(session);
        waited = line_reader_wait(reader, -1);
    }
    if (waited == OUTPUT_CLOSED)
        _exit(EXIT_SAME);
}

/* Colour that was forced on git is wanted from us too. */
static bool starts_in_color(const LineReader *reader)
{
    const Bytes start = {reader->buffer, reader->end};
    return start.data && start.size > 0 && last_color(line_at(start, 0)).size > 0;
}

/* PowerShell saves a patch as UTF-16. Such input is read whole, and its text takes its place. */
static void decode_if_wide(LineReader *reader)
{
    const Encoding encoding = encoding_detect((Bytes){reader->buffer, reader->end});
    if (encoding.bom.size == 0 || encoding_is_utf8(encoding.name))
        return;
    while (!reader->has_ended) {
        (void)line_reader_wait(reader, -1);
        line_reader_fill(reader);
    }
    const Decoded decoded = decode((Bytes){reader->buffer, reader->end}, NULL, "standard input");
    if (decoded.memory) {
        line_reader_free(reader);
        *reader = (LineReader){reader->descriptor, decoded.memory, .end = decoded.text.size,
                               .has_ended = true};
    }
}

/* git names links only where its user's format does. Any other in its output is from a file. */
static bool has_format_with_link(const Config *config, const GitCall *call)
{
    static const char link[] = "]8;";
    bool found = false;
    for (size_t i = 0; i < call->selecting.words.count; i++)
        found |= strstr(call->selecting.words.items[i], link) != NULL;
    for (size_t i = 0; i < config->count; i++) {
        const Setting *setting = &config->items[i];
        found |= strstr(setting->key, "pretty") && setting->value && strstr(setting->value, link);
    }
    for (size_t i = 0; i < call->operands.words.count && is_one_of(call->command, "show"); i++)
        found &= !strchr(call->operands.words.items[i], ':'); /* which names a file */
    return found;
}

static PipedInput input_for(Session *session, const GitCall *call, DiffHandling diffs)
{
    const bool obeys_links =
        diffs != DIFFS_ARE_TEXT &&
        (!call->command || has_format_with_link(&session->repository.config, call));
    const char *cut = call->effects & GIT_NO_INDEX ? NULL : session->cut;
    session->cut = NULL; /* Each file is looked for, and no name is trusted. */
    PipedInput input = {.report = report_start(session, false, false),
                        .cut = cut,
                        .links = obeys_links ? LINKS_OBEYED : LINKS_SHOWN,
                        .skips_combined = diffs == DIFFS_SHOWN_UNLESS_COMBINED,
                        .line_for_line = session->options.filter,
                        .may_be_words = (call->effects & GIT_WORDS) != 0};
    /* The parser keeps a patch short enough to wait for. */
    input.report.rules.needs_distant_moves = true;
    if (input.line_for_line)
        input.report.rules.words = WORDS_FOR_NONE;
    return input;
}

enum { FIRST_SCREENS = 1 << 14 }; /* bytes */

/* The first line tells whether the input has colours, and its encoding. */
static void await_first_line(LineReader *reader)
{
    while (!reader->has_ended && reader->end <= FIRST_SCREENS &&
           (reader->end == 0 || !memchr(reader->buffer, '\n', reader->end))) {
        (void)line_reader_wait(reader, -1);
        line_reader_fill(reader);
    }
}

/* Text with no diff in it, such as git's complaint or a list of branches, is better left to a
 * pager. */
static bool suits_review(const Session *session, const GitCall *call, LineReader *reader)
{
    enum { LOOKED_AT = 1 << 18, PATIENCE = 300 }; /* bytes, and milliseconds */
    static const char *const signs[] = {"@@ -", "diff --git ", "diff --cc "};
    const bool is_asked = session->options.review_by_flag;
    for (;; line_reader_fill(reader)) {
        const Bytes start = {reader->buffer ? reader->buffer : "", reader->end};
        bool suits = is_asked && starts_commit(line_at(start, 0));
        for (size_t i = 0; i < COUNT_OF(signs); i++)
            suits |= bytes_find(start, bytes_of(signs[i])) != NULL;
        if (suits || reader->has_ended)
            return suits;
        if (start.size > LOOKED_AT || line_reader_wait(reader, PATIENCE) != INPUT_READY)
            return is_asked || (call->effects & GIT_PATCH);
    }
}

static int review_input(Session *session, const GitCall *call, LineReader *reader)
{
    /* The keyboard is about to take the place of standard input. */
    reader->descriptor = fcntl(reader->descriptor, F_DUPFD_CLOEXEC, 0);
    PipedInput input = input_for(session, call, DIFFS_SHOWN);
    const int status = review_run(session, feed_of_patches(&input, reader), EXIT_SAME);
    close(reader->descriptor);
    line_reader_free(reader);
    return status;
}

/* Returns EXIT_TROUBLE if a file in it could not be shown. */
static int show_input(Session *session, const GitCall *call, int descriptor, DiffHandling diffs)
{
    Options *options = &session->options;
    (void)signal(SIGPIPE, SIG_IGN);
    session->quiet_on_closed_pipe = true;
    repository_limit_memory();
    LineReader reader = {.descriptor = descriptor};
    await_first_line(&reader);
    if (session->is_review) {
        decode_if_wide(&reader);
        if (suits_review(session, call, &reader))
            return review_input(session, call, &reader);
        session->is_review = false;
        session_page(session, own_pager(&session->repository.config, false));
    }
    if (options->color == WHEN_AUTO && !session->on_terminal && !session->pager &&
        (options->filter || starts_in_color(&reader))) {
        options->color = WHEN_ALWAYS;
        session_choose_color(session);
    }
    /* A patch that is not for a screen stays the patch that it is. */
    const bool is_report = !pager_can_show(options->format);
    const bool copies = !session->painter.screen && options->view != VIEW_WORDS && !is_report;
    if (!copies)
        decode_if_wide(&reader);
    PipedInput input = input_for(session, call, diffs);
    PatchParser parser = {.handle = is_report ? report_patch : show_patch,
                          .context = &input,
                          .likely_prefixes = {session->prefix[OLD], session->prefix[NEW]},
                          .takes_all_as_text = diffs == DIFFS_ARE_TEXT,
                          .keeps_files_whole = is_report,
                          .keeps_commits_whole = input.report.rules.folds != FOLDS_IGNORED};
    for (;; line_reader_fill(&reader)) {
        for (Bytes line; line_reader_take(&reader, &line);) {
            if (copies)
                output_bytes(&session->output, line);
            else
                parser_add_encoded_line(&parser, line, options->encoding);
            session->awaits_diff = (call->effects & GIT_PATCH) || parser.state != IN_TEXT;
            if (!session->has_written && session->output.used >= FIRST_SCREENS)
                session_flush(session);
        }
        if (reader.has_ended)
            break;
        wait_for_input(session, &parser, &reader);
    }
    parser_finish(&parser);
    session->awaits_diff = false;
    line_reader_free(&reader);
    return report_finish(&input.report) == EXIT_TROUBLE ? EXIT_TROUBLE : EXIT_SAME;
}

int show_output_of_git(Session *session, const GitCall *call, const CommandLine *line,
                       DiffHandling diffs)
{
    int ends[2];
    if (!open_pipe(ends))
        die("cannot run git: %s", strerror(errno));
    /* On a terminal its errors come by the same way, so that they keep their place. */
    const int errors = session->on_terminal ? ends[1] : STDERR_FILENO;
    const pid_t git =
        process_start(command_line_arguments(line), (int[]){STDIN_FILENO, ends[1], errors});
    if (git < 0)
        die("cannot run git");
    close(ends[1]);
    const int ours = show_input(session, call, ends[0], diffs);
    close(ends[0]);
    const int gits = process_wait(git);
    /* A reader who has seen enough is no fault of git's. */
    return session->is_review && gits == BY_SIGNAL + SIGPIPE ? ours : MAX(ours, gits);
}

int run_pager(const Arguments *arguments)
{
    Options typed = options_typed(arguments);
    const bool asks_for_report = formats[typed.format].piped == PIPED_REPORTED;
    if (formats[typed.format].piped == PIPED_REFUSED || typed.brief)
        die("a piped diff cannot be shown with -q, or as context, normal, lsp or a redline; for "
            "those, name two files or use git pincer");
    if (asks_for_report && typed.filter)
        die("--filter prints a line for each line that it reads, so it cannot go with that format");
    if (typed.output)
        redirect_output("", typed.output, OUTPUT_REPLACED);
    options_free(&typed);

    Caller caller = getenv("GIT_EXEC_PATH") ? caller_find() : (Caller){0};
    GitCall call = git_call_of(&caller);
    Session session;
    session_open(&session, arguments, &call.options);
    const char *displaced = displaced_pager(&session.repository.config, &caller);
    if (displaced && caller.command && arguments->assignment_count == 0)
        become_pager(displaced);
    /* Config that is meant for other commands must not break git log. */
    if (!pager_can_show(session.options.format) && !asks_for_report)
        session.options.format = FORMAT_AUTO;
    session.options.brief = false;
    call.effects &= ~(unsigned)GIT_SILENT; /* All that git prints is shown. */
    if (call.command)
        session_follow(&session, &call, users_prefix());
    session.is_paged |= caller.command && !session.options.filter;
    session_choose_color(&session);
    session.filters_for_terminal =
        session.options.filter && getenv("GIT_EXEC_PATH") && isatty(STDERR_FILENO);
    /* As core.pager we also get the lines of files, which may look like a diff. */
    const bool quotes_files = is_one_of(caller.command, "annotate blame grep");
    const bool lacks_patch = quotes_files || (call.effects & GIT_WORDS) ||
                             (is_one_of(call.command, "log reflog") && !(call.effects & GIT_PATCH));
    const bool reviews =
        (!lacks_patch || session.options.review_by_flag) && review_prepare(&session, false);
    if (!session.options.filter)
        session_page(&session, own_pager(&session.repository.config, false));
    int status;
    if (!reviews || !review_callers_diff(&session, &call, STDIN_FILENO, &status))
        status =
            show_input(&session, &call, STDIN_FILENO, quotes_files ? DIFFS_ARE_TEXT : DIFFS_SHOWN);
    session_close(&session);
    git_call_free(&call);
    caller_free(&caller);
    return status;
}

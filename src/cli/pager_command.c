#include "cli/pager_command.h"

#include "os/die.h"
#include "os/line_reader.h"
#include "os/process.h"
#include "patch/escapes.h"
#include "patch/parser.h"
#include "session/look.h"
#include "session/pager.h"
#include "session/patch_view.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

/* When the input pauses, what has been drawn goes out at once. A person also gets what is waiting
 * for the end of its commit, which under `git log -S` may be far off. */
static void wait_for_input(Session *session, PatchParser *parser, const LineReader *reader)
{
    enum { PATIENCE = 25 }; /* milliseconds */
    Waited waited = line_reader_wait(reader, 0);
    if (waited == INPUT_SILENT) {
        must_succeed(output_flush(&session->output));
        waited = line_reader_wait(reader, session->on_terminal ? PATIENCE : -1);
    }
    if (waited == INPUT_SILENT) {
        parser_flush(parser);
        must_succeed(output_flush(&session->output));
        waited = line_reader_wait(reader, -1);
    }
    if (waited == OUTPUT_CLOSED)
        _exit(EXIT_SAME);
}

/* Colour that was forced on git is wanted from us too. */
static bool starts_in_color(const LineReader *reader)
{
    const Bytes start = {reader->buffer, reader->end};
    return reader->end > 0 && last_color(line_at(start, 0)).size > 0;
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
        *reader =
            (LineReader){.buffer = decoded.memory, .end = decoded.text.size, .has_ended = true};
    }
}

static void add_line(PatchParser *parser, Bytes line, const char *encoding)
{
    Decoded decoded = decode_if_legacy(line, encoding);
    /* In an encoding such as UTF-16, a line's end is another character. */
    const bool is_one_line = line_end(decoded.text, 0) == decoded.text.size &&
                             bytes_end_with(decoded.text, "\n") == bytes_end_with(line, "\n");
    parser_add_line(parser, is_one_line ? decoded.text : line);
    decoded_free(&decoded);
}

bool pager_can_show(Format format)
{
    return format == FORMAT_AUTO || format == FORMAT_UNIFIED || format == FORMAT_SIDE_BY_SIDE;
}

void show_piped_input(Session *session, const GitCall *call, int descriptor)
{
    enum { FIRST_SCREENS = 1 << 14 }; /* bytes */
    Options *options = &session->options;
    (void)signal(SIGPIPE, SIG_IGN);
    session->quiet_on_closed_pipe = true;
    repository_limit_memory();
    LineReader reader = {.descriptor = descriptor};
    while (!reader.has_ended && (reader.end == 0 || !memchr(reader.buffer, '\n', reader.end))) {
        (void)line_reader_wait(&reader, -1);
        line_reader_fill(&reader);
        if (reader.end > FIRST_SCREENS)
            break;
    }
    if (options->color == WHEN_AUTO && !session->on_terminal &&
        (options->filter || starts_in_color(&reader))) {
        options->color = WHEN_ALWAYS;
        session_choose_color(session);
    }
    /* A patch that is not for a screen stays the patch that it is. */
    const bool copies = !session->painter.screen && options->view != VIEW_WORDS;
    if (!copies)
        decode_if_wide(&reader);
    /* Only now: whatever feeds us may have wanted the terminal first, as ssh does for a password.
     */
    session->expects_no_diff = is_one_of(call->command, "log") && !(call->effects & GIT_PATCH) &&
                               reader.end > 0 &&
                               !memmem(reader.buffer, reader.end, "diff -", strlen("diff -"));
    if (reader.end > 0)
        look_settle(session);

    PatchViewer viewer = {session, options->filter, (call->effects & GIT_WORDS) != 0, false};
    PatchParser parser = {.handle = show_patch, .context = &viewer};
    for (;; line_reader_fill(&reader)) {
        for (Bytes line; line_reader_take(&reader, &line);) {
            if (copies)
                output_bytes(&session->output, line);
            else
                add_line(&parser, line, options->encoding);
            if (!session->has_written && session->output.used >= FIRST_SCREENS)
                must_succeed(output_flush(&session->output));
        }
        if (reader.has_ended)
            break;
        wait_for_input(session, &parser, &reader);
    }
    parser_finish(&parser);
    line_reader_free(&reader);
}

int run_pager(const Arguments *arguments)
{
    Options typed = options_default();
    for (size_t i = 0; i < arguments->assignment_count; i++)
        options_apply(&typed, &arguments->assignments[i]);
    if (!pager_can_show(typed.format) || typed.brief)
        die("a piped diff can be shown only unified, by words or in two columns; for other "
            "formats, name two files or use git pincer");
    options_free(&typed);

    Caller caller = getenv("GIT_EXEC_PATH") ? caller_find() : (Caller){0};
    GitCall call = git_call_of(&caller);
    Session session;
    session_open(&session, arguments, &call.options);
    const char *displaced = displaced_pager(&session.repository.config, &caller);
    if (displaced && caller.command && arguments->assignment_count == 0)
        process_become(ARGUMENTS("sh", "-c", displaced));
    /* Config that is meant for other commands must not break git log. */
    if (!pager_can_show(session.options.format)) {
        session.options.format = FORMAT_AUTO;
        session_choose_color(&session);
    }
    session.options.brief = false;
    session.filters_for_terminal =
        session.options.filter && getenv("GIT_EXEC_PATH") && isatty(STDERR_FILENO);
    if (!session.options.filter)
        session_page(&session, own_pager(&session.repository.config, false));
    show_piped_input(&session, &call, STDIN_FILENO);
    session_close(&session);
    git_call_free(&call);
    caller_free(&caller);
    return EXIT_SAME;
}

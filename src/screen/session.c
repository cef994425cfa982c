#include "screen/session.h"

#include "options/colors.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/files.h"
#include "os/mapping.h"
#include "os/progress.h"
#include "os/terminal.h"
#include "screen/less.h"
#include "screen/look.h"
#include "screen/pager.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

void session_start_pager(Session *session)
{
    if (!session->pager)
        return;
    /* The terminal cannot be asked once the pager reads from it. */
    if (session->awaits_diff)
        look_settle(session);
    progress_stop();
    crew_rest(session->options.diff.search.crew);
    start_pager(session->pager);
    session->pager = NULL;
    (void)signal(SIGPIPE, SIG_IGN);
    session->quiet_on_closed_pipe = true;
}

static _Noreturn void fail_to_write(const Session *session, int error)
{
    if (error == EPIPE && session->quiet_on_closed_pipe)
        _exit(session->closed_pipe_status);
    die("cannot write the output: %s", strerror(error));
}

void session_check_reader(void *session)
{
    struct pollfd output = {.fd = STDOUT_FILENO};
    if (!((const Session *)session)->has_written || poll(&output, 1, 0) <= 0 ||
        !(output.revents & POLLERR))
        return;
    (void)raise(SIGPIPE);
    fail_to_write(session, EPIPE);
}

static bool write_as_drawn(Session *session, Bytes bytes)
{
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t at = 0; at < bytes.size; at = line_end(bytes, at)) {
        output_string(out, session->is_in_line ? "" : ALREADY_DRAWN);
        output_bytes(out, line_at(bytes, at));
        session->is_in_line = !bytes_end_with(line_at(bytes, at), "\n");
    }
    Content marked = capture_finish(&capture);
    const bool is_written = write_all(STDOUT_FILENO, marked.bytes);
    content_free(&marked);
    return is_written;
}

static bool write_standard_output(void *context, Bytes bytes)
{
    Session *session = context;
    mappings_check();
    session_start_pager(session);
    session->has_written = true;
    progress_give_way();
    const bool is_written = session->is_for_our_pager ? write_as_drawn(session, bytes)
                                                      : write_all(STDOUT_FILENO, bytes);
    const int error = is_written ? 0 : errno;
    progress_resume();
    if (error != 0)
        fail_to_write(session, error);
    return true;
}

static bool in_git_pager(void)
{
    const char *value = getenv("GIT_PAGER_IN_USE");
    bool in_use;
    return value && parse_boolean(value, &in_use) && in_use;
}

static bool wants_color(const Session *session)
{
    if (session->options.color != WHEN_AUTO)
        return session->options.color == WHEN_ALWAYS;
    const Config *config = &session->repository.config;
    const Setting *in_pager =
        later_setting(config_find(config, "color.pager"), config_find(config, "pager.color"));
    return session->on_terminal && !terminal_is_dumb() &&
           (!session->is_paged || setting_boolean(in_pager, true));
}

static size_t terminal_width(int descriptor)
{
    struct winsize size;
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

static void choose_widths(Session *session)
{
    enum { USUAL = 80, FOR_TWO_COLUMNS = 130, WIDEST = 10000 };
    Options *options = &session->options;
    const char *columns = getenv("COLUMNS");
    size_t width = options->width;
    options->width_chosen = width > 0;
    if (width == 0 && columns)
        width = strtoul(columns, NULL, 10);
    if (width == 0)
        width = terminal_width(STDOUT_FILENO);
    width = MIN(width, WIDEST);
    options->width = width > 0 ? width : options->format == FORMAT_STAT ? USUAL : FOR_TWO_COLUMNS;
    /* Themed output in a pipe mostly ends up on standard error's terminal, so take its width. */
    if (width == 0 && options->format != FORMAT_SIDE_BY_SIDE)
        width = terminal_width(STDERR_FILENO) > 0 ? terminal_width(STDERR_FILENO) : USUAL;
    session->painter.width = width > 0 ? width : options->width;
}

/* `mnemonics` is optional. */
static void choose_prefixes(Session *session, const char *mnemonics)
{
    const Options *options = &session->options;
    const Config *config = &session->repository.config;
    const char *configured[SIDES] = {setting_string(config_find(config, "diff.srcPrefix"), "a/"),
                                     setting_string(config_find(config, "diff.dstPrefix"), "b/")};
    for (Side side = OLD; side < SIDES; side++) {
        if (mnemonics) {
            memcpy(session->mnemonic[side], (char[]){mnemonics[side], '/', '\0'}, sizeof "a/");
            configured[side] = session->mnemonic[side];
        }
        session->prefix[side] = options->prefix[side] ? options->prefix[side]
                                : options->no_prefix  ? ""
                                                      : configured[side];
    }
}

static bool discard(void *context, Bytes bytes)
{
    (void)context;
    (void)bytes;
    return true;
}

void session_silence(Session *session)
{
    session->output.write = discard;
}

static bool write_to_file(void *context, Bytes bytes)
{
    output_bytes(&((Session *)context)->file->out, bytes);
    return true;
}

void session_write_to(Session *session, const char *path)
{
    /* `git pincer` goes on to the top of the work tree. */
    char *here = path[0] == '/' ? NULL : realpath(".", NULL);
    char *whole = format_string("%s%s%s", here ? here : "", here ? "/" : "", path);
    session->file_as_found = fingerprint_of_file(whole);
    must_be_replaced(path, replacement_obstacle(whole, session->file_as_found));
    session->file = must_have(malloc(sizeof(Replacement)));
    replacement_open(session->file, whole);
    session->output.write = write_to_file;
    session->on_terminal = session->is_paged = session->options.pager = false;
    session->options.review = WHEN_NEVER;
    session_choose_color(session);
    free(whole);
    free(here);
}

void session_spare_input(const Session *session, const char *input)
{
    struct stat read;
    struct stat written;
    if (session->file && input && stat(input, &read) == 0 &&
        stat(session->file->target, &written) == 0 && S_ISREG(read.st_mode) &&
        read.st_dev == written.st_dev && read.st_ino == written.st_ino)
        die("%s is being compared, so the output must go to another file", input);
}

void session_follow(Session *session, const GitCall *call, const char *prefix)
{
    if (call->command &&
        setting_boolean(config_find(&session->repository.config, "diff.mnemonicPrefix"), false))
        choose_prefixes(session, git_call_mnemonics(call, prefix));
    session->cut =
        call->effects & GIT_NO_INDEX ? "" : git_call_cut(call, &session->repository.config, prefix);
    if (call->effects & GIT_REVERSES) {
        const char *old = session->prefix[OLD];
        session->prefix[OLD] = session->prefix[NEW];
        session->prefix[NEW] = old;
    }
    if (call->effects & GIT_SILENT) {
        session->options.brief = true;
        session_silence(session);
    }
}

void add_patch_flags(CommandLine *line, const Session *session, const GitCall *call, bool reversed)
{
    command_line_add_words(line, call->shaping.words);
    command_line_add(line, ARGUMENTS(session->painter.palette ? "--color" : "--no-color"));
    command_line_adopt(line,
                       format_string("--src-prefix=%s", session->prefix[reversed ? NEW : OLD]));
    command_line_adopt(line,
                       format_string("--dst-prefix=%s", session->prefix[reversed ? OLD : NEW]));
}

static void make_room_for(Session *session, const char *pager)
{
    const size_t gutter = session->options.width_chosen ? 0 : less_gutter(pager);
    session->options.width -= MIN(gutter, session->options.width / 2);
    session->painter.width -= MIN(gutter, session->painter.width / 2);
}

void session_suit_pager(Session *session, const char *pager)
{
    session->for_parser = pager && pager_kind(pager) != PAGER_VIEWER;
    session->whole_lines |= session->for_parser;
    if (pager && !session->pager)
        make_room_for(session, pager);
}

void session_page(Session *session, const char *pager)
{
    if (!pager || session->is_review || !session->options.pager || !isatty(STDOUT_FILENO) ||
        terminal_is_dumb())
        return;
    session->pager = pager;
    session->is_paged = true;
    session->on_terminal = pager_kind(pager) != PAGER_READER;
    make_room_for(session, pager);
    session_choose_color(session);
}

void session_print_plainly(Session *session)
{
    Options *options = &session->options;
    options->format = FORMAT_UNIFIED;
    options->view = VIEW_LINES;
    options->color = WHEN_NEVER;
    options->asks_for_screen = false;
    session->on_terminal = false;
    session_choose_color(session);
}

void session_choose_color(Session *session)
{
    const Options *options = &session->options;
    const bool color = wants_color(session) && format_is_for_people(options->format);
    if (color)
        palette_load(&session->palette, &session->repository.config);
    session->painter.palette = color ? &session->palette : NULL;
    session->painter.screen = color || session->on_terminal ||
                              formats[options->format].is_picture ||
                              (options->asks_for_screen && format_is_for_people(options->format));
    session->profiles.needs_words = session->painter.screen || options->view == VIEW_WORDS ||
                                    !format_is_for_people(options->format);
}

void session_open(Session *session, const Arguments *flags, const Arguments *typed)
{
    *session = (Session){.on_terminal = in_git_pager() || isatty(STDOUT_FILENO),
                         .is_paged = in_git_pager()};
    repository_open(&session->repository, flags->scope & (FOR_GIT | FOR_BLAME));
    const Config *config = &session->repository.config;
    session->options = options_gather(config, flags, typed, &session->storage);
    session->ignored_lines = ignored_lines_compile(&session->options);
    if (flags->scope & (FOR_DIFF | FOR_GIT))
        choose_prefixes(session, NULL);

    if (session->options.link_format)
        (void)gethostname(session->host, sizeof session->host - 1);
    session->quote_non_ascii = setting_boolean(config_find(config, "core.quotePath"), true);

    if (flags->scope == FOR_MERGE)
        session->options.color = WHEN_NEVER;
    session->options.diff.search.crew = crew_new(session->options.threads);
    must_succeed(output_init(&session->output, write_standard_output, session, FILE_BUFFER));
    session->painter = (Painter){.out = &session->output};
    choose_widths(session);
    session->profiles = (Profiles){.config = config, .options = &session->options};
    session_choose_color(session);
}

void session_flush(Session *session)
{
    must_succeed(output_flush(&session->output));
}

void session_close(Session *session)
{
    session_flush(session);
    progress_stop();
    if (session->file && session->has_failed)
        die("%s is not written, because of that", session->options.output);
    if (session->file)
        must_be_replaced(session->options.output,
                         replacement_commit(session->file, session->file_as_found));
    free(session->file);
    output_free(&session->output);
    crew_free(session->options.diff.search.crew);
    profiles_free(&session->profiles);
    ignored_lines_free(session->ignored_lines);
    options_free(&session->options);
    option_storage_free(&session->storage);
    repository_close(&session->repository);
}

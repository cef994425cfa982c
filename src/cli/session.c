#include "cli/session.h"

#include "cli/colors.h"
#include "os/die.h"
#include "os/files.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static bool write_standard_output(void *context, Bytes bytes)
{
    const Session *session = context;
    if (write_all(STDOUT_FILENO, bytes))
        return true;
    if (errno == EPIPE && session->quiet_on_closed_pipe)
        _exit(EXIT_SAME);
    die("cannot write the output: %s", strerror(errno));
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
    const char *terminal = getenv("TERM");
    if (!session->on_terminal || !terminal || strcmp(terminal, "dumb") == 0)
        return false;
    return !in_git_pager() ||
           setting_boolean(config_find(&session->repository.config, "color.pager"), true);
}

void session_open(Session *session, const Arguments *flags)
{
    *session = (Session){.on_terminal = in_git_pager() || isatty(STDOUT_FILENO)};
    repository_open(&session->repository);
    const Config *config = &session->repository.config;
    session->options = settings_gather(config, flags, &session->storage);

    bool color = wants_color(session);
    if (color)
        palette_load(&session->palette, config);
    must_succeed(output_init(&session->output, write_standard_output, session));
    session->painter = (Painter){.out = &session->output,
                                 .palette = color ? &session->palette : NULL,
                                 .screen = color || session->on_terminal};
    session->profiles =
        (Profiles){.config = config,
                   .options = &session->options,
                   .needs_words = session->painter.screen || session->options.view == VIEW_WORDS};
}

void session_close(Session *session)
{
    must_succeed(output_flush(&session->output));
    output_free(&session->output);
    profiles_free(&session->profiles);
    settings_free(&session->storage);
    repository_close(&session->repository);
}

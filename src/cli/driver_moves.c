#include "cli/driver_moves.h"

#include "cli/driver_input.h"
#include "cli/pager_command.h"
#include "os/die.h"

#include <stdlib.h>
#include <strings.h>

static bool asks_git_for_moves(const Session *session, const GitCall *call)
{
    bool asks = config_find(&session->repository.config, "diff.colorMoved") != NULL;
    for (size_t i = 0; i < call->options.assignment_count; i++)
        asks |= call->options.assignments[i].spec == option_for_key("color-moved");
    return asks && session->options.color_moved == WHEN_ALWAYS && session->painter.palette;
}

/* The first file might go to such a driver, and then no run of ours would be the first. */
static bool has_drivers_by_attribute(const Config *config)
{
    for (size_t i = 0; i < config->count; i++)
        if (strncasecmp(config->items[i].key, "diff.", strlen("diff.")) == 0 &&
            strcasecmp(strrchr(config->items[i].key, '.'), ".command") == 0)
            return true;
    return false;
}

bool is_shown_whole(const Session *session, const GitCall *call, const Arguments *flags)
{
    const char *total = getenv("GIT_DIFF_PATH_TOTAL");
    return is_one_of(call->command, "diff") && total && !is_one_of(total, "1") &&
           !(call->effects & (GIT_WORDS | GIT_SILENT)) && asks_git_for_moves(session, call) &&
           flags->assignment_count == 0 && pager_can_show(session->options.format) &&
           !has_drivers_by_attribute(&session->repository.config);
}

/* The user's question once more, for git's own patch. */
static CommandLine patch_command(const Session *session, const GitCall *call)
{
    CommandLine line = {0};
    command_line_add(&line, ARGUMENTS("git", "-C", users_directory(), "diff", "--no-ext-diff",
                                      call->effects & GIT_NO_INDEX ? "--no-index" : NULL));
    command_line_add_words(&line, call->selecting.words);
    command_line_add_words(&line, call->unknown.words);
    add_patch_flags(&line, session, call, call->effects & GIT_REVERSES);
    command_line_add(&line, ARGUMENTS("--no-color"));
    git_call_add_operands(call, 0, &line);
    return line;
}

void show_whole_diff(Session *session, const GitCall *call)
{
    if (is_one_of(getenv("GIT_DIFF_PATH_COUNTER"), "1")) {
        CommandLine line = patch_command(session, call);
        /* git has printed the combined diffs of any conflicts itself, before it started us. */
        if (show_output_of_git(session, call, &line, DIFFS_SHOWN_UNLESS_COMBINED) > EXIT_DIFFERENT)
            die("git cannot make the whole diff, which --color-moved needs");
        command_line_free(&line);
        session_flush(session);
    }
    session_silence(session);
}

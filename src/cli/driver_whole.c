#include "cli/driver_whole.h"

#include "cli/driver_input.h"
#include "cli/driver_patch.h"
#include "cli/pager_command.h"
#include "os/die.h"
#include "os/process.h"
#include "patch/escapes.h"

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

Wholeness wholeness_of(const Session *session, const GitCall *call, bool may_show_moves)
{
    const char *total = getenv("GIT_DIFF_PATH_TOTAL");
    if (!is_one_of(call->command, "diff") || !total || is_one_of(total, "1"))
        return SHOWN_BY_FILE;
    const bool shows_moves = may_show_moves && !(call->effects & (GIT_WORDS | GIT_SILENT)) &&
                             asks_git_for_moves(session, call) &&
                             pager_can_show(session->options.format);
    /* Under such flags git asks about each file, and shows none. */
    const bool only_asks = call->effects & (GIT_SILENT | GIT_FILTERS);
    if (!(shows_moves || (is_all_for_git_to_draw(session, call) && !only_asks)) ||
        has_drivers_by_attribute(&session->repository.config))
        return SHOWN_BY_FILE;
    return shows_moves ? WHOLE_WITH_MOVES : WHOLE_BY_GIT;
}

/* The user's question once more, for git's own patch. */
static CommandLine patch_command(const Session *session, const GitCall *call, Wholeness wholeness)
{
    CommandLine line = {0};
    command_line_add(&line, ARGUMENTS("git", "-C", users_directory(), "diff", "--no-ext-diff",
                                      call->effects & GIT_NO_INDEX ? "--no-index" : NULL));
    command_line_add_words(&line, call->selecting.words);
    command_line_add_words(&line, call->unknown.words);
    add_patch_flags(&line, session, call, call->effects & GIT_REVERSES);
    if (wholeness == WHOLE_WITH_MOVES)
        command_line_add(&line, ARGUMENTS("--no-color"));
    git_call_add_operands(call, 0, &line);
    return line;
}

/* Combined diffs come first, and the first other header ends them. */
static Bytes after_combined_diffs(const GitCall *call, Bytes patch)
{
    for (size_t at = 0; at < patch.size; at = line_end(patch, at)) {
        Content bare = content_without_colors(line_at(patch, at));
        Bytes line = bare.bytes;
        (void)bytes_take_prefix(&line, call->line_prefix ? call->line_prefix : "");
        const bool is_other = at == 0 ? !bytes_start_with(line, "diff --c")
                                      : bytes_start_with(line, "diff --git ") ||
                                            bytes_start_with(line, "* Unmerged path ") ||
                                            bytes_start_with(line, "Submodule ");
        content_free(&bare);
        if (is_other)
            return bytes_slice(patch, at, patch.size);
    }
    return bytes_of("");
}

/* git has printed the combined diffs of any conflicts itself, before it started us. */
bool show_whole_diff(Session *session, const GitCall *call, Wholeness wholeness)
{
    bool has_drawn = false;
    if (is_one_of(getenv("GIT_DIFF_PATH_COUNTER"), "1")) {
        CommandLine line = patch_command(session, call, wholeness);
        Content patch = content_empty();
        const int status =
            wholeness == WHOLE_WITH_MOVES
                ? show_output_of_git(session, call, &line, DIFFS_SHOWN_UNLESS_COMBINED)
                : process_output(command_line_arguments(&line), bytes_of(""), ERRORS_SHOWN, &patch);
        if (status > EXIT_DIFFERENT)
            die("git cannot make the whole diff");
        const Bytes rest = after_combined_diffs(call, patch.bytes);
        has_drawn = rest.size > 0;
        output_bytes(&session->output, rest);
        content_free(&patch);
        command_line_free(&line);
        session_flush(session);
    }
    session_silence(session);
    return has_drawn;
}

/* git gives a merge driver its own standard error, with two exceptions. It applies an autostash
 * with that sent to /dev/null. And a rebase collects what its `git commit` and the hooks of that
 * print, and shows it only if they fail. */
#include "cli/merge_audience.h"

#include "git/caller.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

static bool has_word(pid_t process, const char *wanted)
{
    CommandLine line = command_line_of(process);
    bool found = false;
    for (size_t i = 1; i < line.words.count; i++)
        found |= is_one_of(line.words.items[i], wanted);
    command_line_free(&line);
    return found;
}

/* A rebase passes --allow-empty-message to just those commits whose output it collects. */
static bool is_below_a_silent_commit(void)
{
    enum { MOST_ANCESTORS = 16 };
    pid_t process = getppid();
    for (int i = 0; i < MOST_ANCESTORS && process > 0; i++, process = parent_of(process))
        if (has_word(process, "--allow-empty-message") && has_word(parent_of(process), "rebase"))
            return true;
    return false;
}

static bool errors_are_lost(void)
{
    struct stat status;
    if (fstat(STDERR_FILENO, &status) != 0 ||
        (fcntl(STDERR_FILENO, F_GETFL) & O_ACCMODE) == O_RDONLY)
        return true;
    if (S_ISCHR(status.st_mode))
        return !isatty(STDERR_FILENO);
    struct pollfd end = {.fd = STDERR_FILENO, .events = POLLOUT};
    const bool has_no_reader = poll(&end, 1, 0) > 0 && (end.revents & (POLLERR | POLLHUP));
    return has_no_reader || (S_ISFIFO(status.st_mode) && is_below_a_silent_commit());
}

bool git_hides_our_reports(bool is_called_by_git)
{
    if (!errors_are_lost())
        return false;
    /* The user's driver may be a script that gives us files with other names. */
    Caller caller = caller_find();
    const bool is_under_git = is_called_by_git || caller.command;
    caller_free(&caller);
    return is_under_git;
}

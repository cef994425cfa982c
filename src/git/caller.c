#include "git/caller.h"

#include "os/die.h"

#include <stdlib.h>
#include <unistd.h>

/* A shell or a user's wrapper script may stand between git and its driver. */
enum { MOST_ANCESTORS = 6 };

/* git's own options that take the next word, as in `git -C dir diff`. */
static const char options_with_values[] = "-C -c --attr-source --config-env --git-dir --namespace "
                                          "--shallow-file --super-prefix --work-tree";

/* A wrapper called git may have made way for the real one, under a name such as git.real. git tells
 * all that it starts where another copy of it is. */
static bool is_git(const char *program, pid_t process)
{
    if (is_one_of(program, "git") || bytes_start_with(bytes_of(program), "git."))
        return true;
    const char *directory = getenv("GIT_EXEC_PATH");
    char *copy = directory ? format_string("%s/git", directory) : NULL;
    const bool is_copy = copy && runs_copy_of(process, copy);
    free(copy);
    return is_copy;
}

static bool find_command(Caller *caller)
{
    const Words words = caller->line.words;
    const char *program = words.count > 0 ? file_name_of(words.items[0]) : "";
    size_t at = 0;
    if (bytes_start_with(bytes_of(program), "git-")) {
        caller->command = program + strlen("git-");
    } else if (is_git(program, caller->process)) {
        for (at = 1; at < words.count && words.items[at][0] == '-'; at++) {
            caller->paginates |= is_one_of(words.items[at], "-p --paginate");
            at += is_one_of(words.items[at], options_with_values);
        }
        caller->command = at < words.count ? words.items[at] : NULL;
    }
    if (caller->command)
        caller->arguments = words_slice(words, at + 1, words.count);
    return caller->command != NULL;
}

Caller caller_find(void)
{
    return caller_of(getpid());
}

Caller caller_of(pid_t child)
{
    pid_t process = child == getpid() ? getppid() : parent_of(child);
    for (int i = 0; i < MOST_ANCESTORS && process > 0; i++, process = parent_of(process)) {
        Caller caller = {.line = command_line_of(process), .process = process};
        if (find_command(&caller))
            return caller;
        caller_free(&caller);
    }
    return (Caller){0};
}

void caller_free(Caller *caller)
{
    command_line_free(&caller->line);
    *caller = (Caller){0};
}

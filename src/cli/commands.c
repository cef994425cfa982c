#include "cli/commands.h"

#include "cli/blame_command.h"
#include "cli/diff_command.h"
#include "cli/git_command.h"
#include "cli/merge_command.h"
#include "cli/resolve_command.h"
#include "cli/setup_command.h"
#include "options/suggest.h"
#include "os/die.h"

#include <unistd.h>

static const Command commands[] = {
    {"diff", FOR_DIFF, run_diff,
     "usage: pincer [diff] [OPTION...] OLD NEW\n"
     "       ... | pincer [OPTION...]\n\n"
     "Compares two files or directories, where - is standard input. With none, shows\n"
     "the diffs in its input.\n"
     "Exit status: 0 same, 1 different, 2 trouble."},
    {"git", FOR_GIT, run_git,
     "usage: git pincer [show | log] [OPTION...] [REVISION...] [-- PATH...]\n"
     "       git pincer blame [OPTION...] [REVISION] FILE\n\n"
     "Shows what git diff, git show or git log -p would. It takes their flags too\n"
     "(--help-all lists them), but where a letter is both theirs and ours, it is ours."},
    {"merge", FOR_MERGE, run_merge,
     "usage: pincer merge [OPTION...] OURS BASE THEIRS\n\n"
     "Merges three files into OURS as git merge-file does, then retries each conflict.\n"
     "Exit status: 0 clean, 1 conflicts, 2 trouble."},
    {"resolve", FOR_RESOLVE, run_resolve,
     "usage: pincer resolve [OPTION...] [PATH...]\n\n"
     "Retries the conflicts of a stopped merge or rebase, and shows those that remain.\n"
     "It leaves alone a file that you have edited. With -i you settle each by a key.\n"
     "Exit status: 0 all resolved, 1 conflicts, 2 trouble."},
    {"setup", FOR_SETUP, run_setup,
     "usage: pincer setup [OPTION...]\n\n"
     "Makes pincer git's pager, diff driver, difftool, mergetool and merge driver for\n"
     "prose, in this repository or in all of yours."},
};

const Command blame_command = {
    "blame", FOR_BLAME, run_blame,
    "usage: git pincer blame [OPTION...] [REVISION] [--] FILE\n\n"
    "Shows the commit that wrote each run of words, through rewraps, moves and renames."};

const Command *command_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(name, commands[i].name) == 0)
            return &commands[i];
    return NULL;
}

void refuse_if_mistyped_command(const char *word)
{
    if (access(word, F_OK) == 0)
        return;
    Suggestion suggestion = {.typed = bytes_of(word)};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        suggestion_offer(&suggestion, bytes_of(commands[i].name));
    const char *meant = is_one_of(word, "help")      ? "--help"
                        : is_one_of(word, "version") ? "--version"
                        : is_one_of(word, "show")    ? "git show"
                        : is_one_of(word, "log")     ? "git log"
                        : suggestion.best.size > 0   ? suggestion.best.data
                                                     : NULL;
    if (meant)
        die("'%s' is neither a command nor a file; did you mean 'pincer %s'?", word, meant);
}

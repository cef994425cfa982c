#include "cli/help.h"

#include "base/hash.h"
#include "git/repository.h"
#include "options/git_flags.h"
#include "options/option_sources.h"
#include "os/die.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <utf8proc.h>

static const char summary[] =
    "pincer: a diff driver and merge helper for git\n"
    "\n"
    "  pincer setup --global          make git use pincer (--undo puts it back)\n"
    "  git log -p | pincer            show a piped diff; setup makes this git's pager\n"
    "  git pincer main...topic        a whole diff, fast; also --cached, show, log\n"
    "  git pincer blame FILE          who wrote each word\n"
    "  pincer OLD NEW                 two files, documents or directories\n"
    "  pincer resolve [-i]            retry a stopped merge; -i asks about the rest\n"
    "  pincer merge OURS BASE THEIRS  merge three files, as git merge-file does\n"
    "\n"
    "  --review     on a full screen    --fold     say a repeated edit once\n"
    "  --word-diff  by words            -y         in two columns\n"
    "  --mask=auto  skip times and ids  --key=id   match records in any order\n"
    "  -w, -b, -i   skip space or case  -U N       lines of context\n"
    "  --minimal    a shortest diff     --limit=D  search at most D edit steps\n"
    "  --format=html|docx|latex|json    --help-all all options; or COMMAND --help\n"
    "\n"
    "Options are also git config keys (pincer.ignoreAllSpace) and can stand in\n"
    "PINCER_OPTS. Exit status: 0 same or clean, 1 different or conflicts, 2 trouble.\n";

/* An option is listed in the first group that has a command which takes it. */
static const struct {
    Scope scope;
    const char *title;
} groups[] = {
    {FOR_DIFF, "Diff options (--no-NAME turns a switch off)"},
    {FOR_GIT, "pincer git also takes"},
    {FOR_MERGE, "pincer merge takes -L, --path, --encoding, --threads and"},
    {FOR_RESOLVE, "pincer resolve takes most of those, and"},
    {FOR_BLAME, "git pincer blame takes --color, --words, --encoding and"},
    {FOR_SETUP, "pincer setup takes"},
};

static void print_option(const OptionSpec *spec)
{
    enum { HELP_COLUMN = 29 };
    int width =
        spec->letter ? printf("  -%c%s", spec->letter, spec->name ? ", " : "") : printf("      ");
    if (spec->name)
        width += printf("--%s", spec->name);
    if (spec->takes == TAKES_OPTIONAL)
        width += printf("[=%s]", spec->value_name);
    else if (spec->takes == TAKES_VALUE)
        width += printf("%c%s", spec->name ? '=' : ' ', spec->value_name);
    printf("%*s  %s\n", MAX(HELP_COLUMN - width, 0), "", spec->help);
}

static void print_options(void)
{
    unsigned listed = 0;
    for (size_t group = 0; group < COUNT_OF(groups); listed |= groups[group++].scope) {
        printf("%s%s:\n", group > 0 ? "\n" : "", groups[group].title);
        for (size_t i = 0; i < option_count; i++)
            if ((option_table[i].scope & groups[group].scope) && !(option_table[i].scope & listed))
                print_option(&option_table[i]);
    }
}

static void print_command(const Command *command, Request request)
{
    printf("%s\n\nOptions (--no-NAME turns a switch off):\n", command->help);
    for (size_t i = 0; i < option_count; i++)
        if (option_table[i].scope & command->scope)
            print_option(&option_table[i]);
    if (command->scope != FOR_GIT || request != REQUEST_FULL_HELP)
        return;
    printf("\nAnd git's own:\n");
    CommandLine flags = {0};
    git_flags_list(&flags);
    for (size_t i = 0; i < flags.words.count; i++) {
        Arguments parsed = arguments_parse(words_slice(flags.words, i, i + 1), FOR_GIT, "");
        if (parsed.for_git.words.count > 0)
            printf("      %-23s  as in git\n", flags.words.items[i]);
        arguments_free(&parsed);
    }
    command_line_free(&flags);
}

static void print_version(void)
{
    char *libgit2 = libgit2_version();
    printf("pincer %s\nlibgit2 %s, PCRE2 %s, utf8proc %s, xxHash %d.%d.%d\nCPU path: %s\n",
           pincer_version(), libgit2, regex_library_version(), utf8proc_version(),
           XXH_VERSION_MAJOR, XXH_VERSION_MINOR, XXH_VERSION_RELEASE, chosen_vector()->name);
    free(libgit2);
}

int answer_request(Request request, const Command *command)
{
    if (request == REQUEST_VERSION)
        print_version();
    else if (command)
        print_command(command, request);
    else if (request == REQUEST_FULL_HELP)
        print_options();
    else
        printf("%s", summary);
    if (fflush(stdout) != 0)
        die("cannot write the output: %s", strerror(errno));
    return EXIT_SUCCESS;
}

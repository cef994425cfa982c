#include "cli/help.h"

#include "cli/settings.h"
#include "git/repository.h"
#include "os/die.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static const char summary[] =
    "pincer: a fast diff for git and for plain files\n"
    "\n"
    "  GIT_EXTERNAL_DIFF=pincer git diff   git's diff, with changed words emphasised\n"
    "  pincer old.c new.c                  two files; - is standard input\n"
    "  pincer --word-diff old.md new.md    by words\n"
    "\n"
    "  -U N          lines of context        -w, -b, -i   ignore space, its amount, case\n"
    "  --minimal     a shortest diff         --limit=D    search at most D edit steps\n"
    "  --color=WHEN  always, never, auto     --help-all   list every option\n"
    "\n"
    "Each option is also a git config key (pincer.ignoreAllSpace) and can stand in\n"
    "PINCER_OPTS. Exit status: 0 same, 1 different, 2 trouble.\n";

static void print_option(const OptionSpec *spec)
{
    enum { HELP_COLUMN = 32 };
    int width =
        spec->letter ? printf("  -%c%s", spec->letter, spec->name ? ", " : "") : printf("      ");
    if (spec->name)
        width += printf("--%s", spec->name);
    if (spec->takes == TAKES_OPTIONAL)
        width += printf("[=%s]", spec->value_name);
    else if (spec->takes == TAKES_VALUE)
        width += printf("%c%s", spec->name ? '=' : ' ', spec->value_name);
    printf("%*s %s\n", MAX(HELP_COLUMN - width, 0), "", spec->help);
}

static void print_version(void)
{
    char *libgit2 = libgit2_version();
    printf("pincer %s\nlibgit2 %s, CPU path %s\n", pincer_version(), libgit2,
           chosen_vector()->name);
    free(libgit2);
}

int answer_request(Request request)
{
    if (request == REQUEST_VERSION)
        print_version();
    else
        printf("%s", summary);
    if (request == REQUEST_FULL_HELP) {
        printf("\nOptions (--no-NAME turns a switch off):\n");
        for (size_t i = 0; i < option_count; i++)
            print_option(&option_table[i]);
    }
    if (fflush(stdout) != 0)
        die("cannot write the output: %s", strerror(errno));
    return EXIT_SUCCESS;
}

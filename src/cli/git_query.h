/* The user's question to `git pincer`, in the form in which git is asked it. */
#ifndef PINCER_CLI_GIT_QUERY_H
#define PINCER_CLI_GIT_QUERY_H

#include "screen/session.h"

typedef struct {
    CommandLine words;     /* without the flags that git lacks */
    GitCall call;          /* what they mean */
    char *only_ours;       /* the first flag that git lacks and that bears on the output, or NULL */
    bool needs_our_search; /* some such flag is about more than the layout */
    char *prefix;          /* leads from the current directory to the user's */
} GitQuery;

/* Dies if a flag is neither ours nor git's. */
GitQuery git_query_of(const Arguments *arguments);

/* Changes to the top of the work tree, and sets `prefix`. False if there is no work tree. */
bool git_query_enter_work_tree(GitQuery *query, const Repository *repository);

void git_query_free(GitQuery *query);

/* Starts a command line with git, run in the user's directory, and then `arguments`. */
CommandLine git_query_command(const GitQuery *query, const char *const arguments[]);

/* After git has refused the question, says so if its first word is close to a command. */
void git_query_suggest_command(const GitQuery *query);

#endif

/* What a command line of `git diff`, or of a command like it, asks for. */
#ifndef PINCER_OPTIONS_GIT_CALL_H
#define PINCER_OPTIONS_GIT_CALL_H

#include "git/caller.h"
#include "git/config.h"
#include "options/arguments.h"
#include "options/git_flags.h"

/* Zero is a call of which nothing is known. It borrows from the words that it was read from. */
typedef struct {
    const char *command;  /* such as "diff" or "log" */
    unsigned effects;     /* of all its flags */
    size_t summary_count; /* of those that have GIT_SUMMARY */
    const char *only_git; /* the first flag that pincer does not implement, or NULL */
    CommandLine selecting, shaping, unknown; /* its flags by their effects, with their values */
    CommandLine sides;                       /* those of `selecting` that have GIT_SIDES */
    CommandLine ours;                        /* those of `shaping` that are our options too */
    Arguments options;                       /* the same, parsed */
    CommandLine operands;
    size_t before_dashes;                         /* SIZE_MAX if there was no "--" */
    const char *output, *line_prefix, *submodule; /* the values of those flags, or NULL */
    const char *relative;                         /* its value, or NULL; empty if it has none */
    bool not_relative;
} GitCall;

GitCall git_call_read(const char *command, Words words);

/* That of the caller, if its command is one that shows diffs. */
GitCall git_call_of(const Caller *caller);

void git_call_free(GitCall *call);

/* Asks git about the flags that our table lacks. Those of its diff machinery, which a later release
 * must have added, count from then on as flags that only git implements. */
void git_call_ask_about_unknown(GitCall *call);

/* The operands that are revisions. `prefix` leads from here to where the user typed them. */
Words git_call_revisions(const GitCall *call, const char *prefix);

/* Adds the operands from `first` on, with any "--" in its place. */
void git_call_add_operands(const GitCall *call, size_t first, CommandLine *line);

/* Whether one side of the diff is the work tree. */
bool git_call_sees_work_tree(const GitCall *call, const char *prefix);

/* The two letters of diff.mnemonicPrefix for this call, such as "iw". */
const char *git_call_mnemonics(const GitCall *call, const char *prefix);

/* What --relative or diff.relative cuts off the front of each path; empty if nothing. */
const char *git_call_cut(const GitCall *call, const Config *config, const char *prefix);

/* Whether a submodule is to be shown by its log or diff, and not as a line with its commit. */
bool git_call_opens_submodules(const GitCall *call, const Config *config);

#endif

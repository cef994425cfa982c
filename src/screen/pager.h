/* The user's pager. */
#ifndef PINCER_SCREEN_PAGER_H
#define PINCER_SCREEN_PAGER_H

#include "git/caller.h"
#include "git/config.h"

typedef enum {
    PAGER_VIEWER, /* it is known to show what it is given, as less does */
    PAGER_OTHER,  /* it may expect a unified diff, and parse it */
    PAGER_READER, /* it is known to want one, as tig and editors do */
    PAGER_PARSER, /* it draws the diff as pincer would, as delta does */
    PAGER_OURS,
} PagerKind;

static inline bool wants_gits_patch(PagerKind kind)
{
    return kind == PAGER_READER || kind == PAGER_PARSER;
}

/* `pager` is a shell command. */
PagerKind pager_kind(const char *pager);

/* The pager that reads the output of that git, or NULL for none. */
const char *callers_pager(const Config *config, const Caller *caller);

/* git prefers the pager.<command> that setup wrote to a diff viewer that is the user's core.pager
 * or PAGER. Returns that viewer, to which pincer gives way; or NULL. */
const char *displaced_pager(const Config *config, const Caller *caller);

/* The pager that git would start for `command`, with the user's next choice in place of pincer. */
const char *gits_pager_but_us(const Config *config, const char *command);

/* The pager for what only pincer draws: never pincer, nor one that would draw it again. git turns
 * the pager off for a difftool, which `is_difftool` overlooks. */
const char *own_pager(const Config *config, bool is_difftool);

/* Leaves our input to `pager`, untouched. */
_Noreturn void become_pager(const char *pager);

/* Sends standard output through the pager. The call returns in a child process, while the parent
 * waits for both it and the pager, so that however pincer ends, the shell gets the terminal back
 * only after the pager. No other thread may be running. */
void start_pager(const char *pager);

#endif

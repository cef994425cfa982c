/* Lays conflicts before a person on a terminal. Every choice is saved at once, so nothing is lost
 * however it ends. */
#ifndef PINCER_RESOLVER_RUN_H
#define PINCER_RESOLVER_RUN_H

#include "git/conflicts.h"
#include "git/situation.h"
#include "screen/session.h"

/* For one file. The caller sets the first two. */
typedef struct {
    bool is_whole; /* it is no matter of lines: one side's file is taken, or it is deleted */
    bool is_open;
    CommandLine also_changed; /* the files to which its edits were carried */
} FileOutcome;

/* Whether there is a terminal to read keys from and to show conflicts on. */
bool can_run_resolver(void);

/* `backup` is optional: a file that gets each choice too. `git mergetool` puts its backup in the
 * file's place whenever a tool ends with conflicts left. */
void run_resolver(Session *session, const Situation *situation, const UnmergedList *files,
                  FileOutcome *outcomes, const char *backup);

/* Brings that backup up to date with the file. */
void copy_to_backup(const char *path, const char *backup);

#endif

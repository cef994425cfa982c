/* Goes through the conflicts of some files on a terminal, a key for each. Every choice is saved at
 * once, so nothing is lost however the walk ends. */
#ifndef PINCER_CLI_CONFLICT_WALK_H
#define PINCER_CLI_CONFLICT_WALK_H

#include "git/conflicts.h"
#include "screen/session.h"

/* Whether there is a terminal to read keys from and to show conflicts on. */
bool can_walk_conflicts(void);

/* `backup` is optional: a file that gets each choice too. `git mergetool` puts its backup in the
 * file's place whenever a tool ends with conflicts left. */
void walk_conflicts(Session *session, const UnmergedList *files, const char *backup);

/* Brings that backup up to date with the file. */
void copy_to_backup(const char *path, const char *backup);

/* Whether the file has no markers left. */
bool is_settled(const Session *session, const Unmerged *unmerged);

#endif

/* The files that the driver leaves to git. */
#ifndef PINCER_CLI_DRIVER_PATCH_H
#define PINCER_CLI_DRIVER_PATCH_H

#include "cli/driver_input.h"

/* Whether the call asks for something that only git can do: of every file, or of this one. */
bool is_all_for_git_to_draw(const Session *session, const GitCall *call);
bool is_for_git_to_draw(const Session *session, const GitCall *call, const FileSide file[SIDES]);

/* What git would have printed for it with no driver. */
Content patch_by_git(const Session *session, const GitCall *call, const HandedFile handed[SIDES],
                     const FileSide file[SIDES], Lineage lineage);

#endif

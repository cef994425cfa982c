/* Dresses a pair of files in git's header. */
#ifndef PINCER_SESSION_GIT_PAIR_H
#define PINCER_SESSION_GIT_PAIR_H

#include "session/file_pair.h"

/* Adds the prefixes, and an index line if the ids are known and differ. An absent side needs no
 * id. `abbreviation` is the least number of digits for each. */
void pair_use_git_header(const Session *session, const Repository *repository, FilePair *pair,
                         size_t abbreviation);

/* Adds the flags that make git shape a patch as the session and the call would have it. `reversed`
 * says that git will get -R too, which swaps the prefixes. */
void add_patch_flags(CommandLine *line, const Session *session, const GitCall *call, bool reversed);

#endif

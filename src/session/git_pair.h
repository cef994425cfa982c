/* Dresses a pair of files in git's header. */
#ifndef PINCER_SESSION_GIT_PAIR_H
#define PINCER_SESSION_GIT_PAIR_H

#include "session/file_pair.h"

/* Whether the two are of different types, which git shows as a delete and then an add. */
bool is_type_change(unsigned old_mode, unsigned new_mode);

/* Adds the prefixes, and an index line if the ids are known and differ. An absent side needs no
 * id. `abbreviation` is the least number of digits for each. */
void pair_use_git_header(const Session *session, const Repository *repository, FilePair *pair,
                         size_t abbreviation);

#endif

/* Myers' search with the shortcuts that git takes, so that it finds git's script. */
#ifndef PINCER_CORE_GIT_MYERS_H
#define PINCER_CORE_GIT_MYERS_H

#include "core/method.h"

/* Give it the range untrimmed: the common ends count towards how frequent a token is. */
pincer_status git_myers_solve(Search *search, Range range);

#endif

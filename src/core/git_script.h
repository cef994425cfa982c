/* The script that git's merge works from. Of several equally short scripts, one can give a clean
 * merge where another conflicts, or put an edit on another line. So to give git's result, a merge
 * has to make each of git's choices, its shortcuts included. */
#ifndef PINCER_CORE_GIT_SCRIPT_H
#define PINCER_CORE_GIT_SCRIPT_H

#include "core/method.h"

/* For the ALGORITHM_GIT values. `range` is the whole of both files. */
pincer_status git_script_solve(Search *search, Range range);

#endif

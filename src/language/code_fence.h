/* The rows of backticks or tildes around a block of code in Markdown. */
#ifndef PINCER_LANGUAGE_CODE_FENCE_H
#define PINCER_LANGUAGE_CODE_FENCE_H

#include "base/bytes.h"

/* The fence that is open after `line`, given the one that was before it. Empty stands for none. */
Bytes code_fence_after(Bytes open, Bytes line);

#endif

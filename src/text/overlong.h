/* Lines that are too long to read whole, so that a screen shows only their edits. */
#ifndef PINCER_TEXT_OVERLONG_H
#define PINCER_TEXT_OVERLONG_H

#include "base/bytes.h"

static inline bool is_overlong(Bytes line)
{
    enum { LONGEST_WHOLE_LINE = 4000 }; /* bytes */
    return line.size > LONGEST_WHOLE_LINE;
}

#endif

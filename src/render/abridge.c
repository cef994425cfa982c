#include "render/abridge.h"

#include "text/utf8.h"

#include <stdio.h>

enum {
    LONGEST_WHOLE_LINE = 4000,
    KEPT_CONTEXT = 60,
    WORTH_OMITTING = 4 * KEPT_CONTEXT
}; /* bytes */

bool is_overlong(Bytes line)
{
    return line.size > LONGEST_WHOLE_LINE;
}

Span omitted_part(Bytes unchanged, Neighbours neighbours)
{
    const size_t size = unchanged.size;
    if (size <= WORTH_OMITTING)
        return (Span){size, size};
    bool keeps_head = neighbours.after_change || !neighbours.before_change;
    return (Span){keeps_head ? character_start(unchanged, KEPT_CONTEXT) : 0,
                  neighbours.before_change ? character_start(unchanged, size - KEPT_CONTEXT)
                                           : size};
}

OmissionMark omission_mark(size_t bytes)
{
    OmissionMark mark;
    (void)snprintf(mark.text, sizeof mark.text, "[… %zu unchanged bytes …]", bytes);
    return mark;
}

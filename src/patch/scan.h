/* Takes the parts of a line off its front, one by one. */
#ifndef PINCER_PATCH_SCAN_H
#define PINCER_PATCH_SCAN_H

#include "base/bytes.h"

/* Takes as many bytes from `set` as there are. */
static inline Bytes take_run(Bytes *line, const char *set)
{
    Bytes run = {line->data, 0};
    while (run.size < line->size && set_has(set, line->data[run.size]))
        run.size++;
    *line = bytes_slice(*line, run.size, line->size);
    return run;
}

/* False if there are no digits of that base, or too many. */
static inline bool take_number(Bytes *line, unsigned base, size_t *number)
{
    enum { MOST_DIGITS = 9 + 3 * (sizeof(size_t) > 4) };
    const Bytes digits = take_run(line, base == 8 ? "01234567" : "0123456789");
    *number = 0;
    for (size_t at = 0; at < MIN(digits.size, MOST_DIGITS); at++)
        *number = *number * base + (size_t)(digits.data[at] - '0');
    return digits.size > 0 && digits.size <= MOST_DIGITS;
}

#endif

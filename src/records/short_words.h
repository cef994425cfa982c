/* Looking at eight bytes at a time, for work that is done on every word of a huge file. */
#ifndef PINCER_RECORDS_SHORT_WORDS_H
#define PINCER_RECORDS_SHORT_WORDS_H

#include "base/bytes.h"

#define LOWER_CASE (UINT64_MAX / UINT8_MAX * ('a' - 'A')) /* the bits that make letters so */
#define TOP_BITS (UINT64_MAX / UINT8_MAX << 7)

/* In lower case. Only the first eight bytes count. */
typedef char ShortWord[16];

/* The byte at that offset, or zero past the end. */
static inline char byte_at(Bytes line, size_t at)
{
    return (char)(at < line.size ? line.data[at] : '\0');
}

/* Of eight bytes, the top bit of each from `low` to `high`. Both are ASCII. */
static inline uint64_t bytes_between(uint64_t bytes, char low, char high)
{
    const uint64_t ones = UINT64_MAX / UINT8_MAX;
    const uint64_t rest = bytes & ones * INT8_MAX;
    return (rest + ones * (uint8_t)(0x80 - low)) & ~(rest + ones * (uint8_t)(INT8_MAX - high)) &
           ~bytes & TOP_BITS;
}

static inline uint64_t bytes_that_are(uint64_t bytes, char byte)
{
    return bytes_between(bytes, byte, byte);
}

/* How many bytes come before the first whose top bit is set. There is one. */
static inline size_t first_flagged(uint64_t flags)
{
    return (size_t)__builtin_ctzll(flags) / 8;
}

/* In either case. The list ends with an empty word. */
static inline bool is_among(Bytes line, Span word, const ShortWord *list)
{
    const size_t size = word.end - word.begin;
    const uint64_t kept = size >= sizeof kept ? UINT64_MAX : ((uint64_t)1 << 8 * size) - 1;
    const uint64_t bytes = (eight_bytes_at(line, word.begin) | LOWER_CASE) & kept;
    for (; (*list)[0]; list++)
        if (eight_bytes_at((Bytes){*list, sizeof *list}, 0) == bytes)
            return true;
    return false;
}

#endif

/* The bytes at which the code of a syntax may end, as tables for finding the next quickly. */
#ifndef PINCER_LANGUAGE_STOPS_H
#define PINCER_LANGUAGE_STOPS_H

#include "base/byte_kinds.h"
#include "language/syntax.h"

enum { MOST_STOPS = 16, MOST_LONG_FORMS = 6 };

typedef struct {
    const Syntax *syntax;
    bool at_byte[UINT8_MAX + 1];
    Lanes bytes[MOST_STOPS]; /* the same, each in every lane */
    size_t count;
    const char *long_openers[MOST_LONG_FORMS]; /* of the forms that can outlast their line */
    size_t long_count;
    bool may_skip; /* lines that have none of those */
} Stops;

void stops_list(Stops *stops, const Syntax *syntax);

/* `brackets` stop the code too, if the second is not zero. */
static inline bool stops_code(const Stops *stops, const char brackets[2], char byte)
{
    return stops->at_byte[(uint8_t)byte] ||
           (brackets[1] && (byte == brackets[0] || byte == brackets[1]));
}

/* From offset `at` on, passes bytes that are no stop, but never goes past `far`. */
static inline size_t next_stop(const Stops *stops, const char brackets[2], Bytes text, size_t at,
                               size_t far)
{
    for (; at < far && text.size - at >= LANES; at = MIN(at + LANES, far)) {
        const Lanes bytes = lanes_at(text.data + at);
        Lanes found = (Lanes)((bytes == (uint8_t)brackets[0]) | (bytes == (uint8_t)brackets[1]));
        for (size_t i = 0; i < stops->count; i++)
            found |= (Lanes)(bytes == stops->bytes[i]);
        const uint64_t mask = lanes_found(found);
        if (mask)
            return MIN(at + (size_t)__builtin_ctzll(mask), far);
    }
    return at;
}

/* Where in [at, end) the first two bytes of a long opener may first stand. */
size_t find_long_opener(const Stops *stops, Bytes text, size_t at, size_t end);

#endif

/* The scans of vector.h, written once over blocks of bytes. The including file defines
 *   BLOCK                 bytes in a block
 *   LANE_BITS             mask bits per byte; a marked byte sets exactly one of its bits
 *   TARGET                the attribute that enables its instructions
 *   differing(a, b)       the mask of bytes that differ between two blocks
 *   newlines_in(block)    the mask of newlines
 *   marked(mask)          how many bytes a mask marks
 * and builds its Vector from VECTOR_SCANS. */

static ALWAYS_INLINE size_t first_marked(uint64_t mask)
{
    return (size_t)__builtin_ctzll(mask) / LANE_BITS;
}

TARGET static size_t common_prefix(const char *a, const char *b, size_t size)
{
    size_t at = 0;
    for (; at + BLOCK <= size; at += BLOCK) {
        uint64_t mask = differing(a + at, b + at);
        if (mask)
            return at + first_marked(mask);
    }
    while (at < size && a[at] == b[at])
        at++;
    return at;
}

TARGET static size_t common_lines(const char *a, const char *b, size_t size, size_t *newlines)
{
    size_t at = 0;
    size_t count = 0;
    for (; at + BLOCK <= size; at += BLOCK) {
        read_ahead(a + at);
        read_ahead(b + at);
        uint64_t mask = differing(a + at, b + at);
        if (mask) {
            *newlines += count + marked(newlines_in(a + at) & (mask - 1) & ~mask);
            return at + first_marked(mask);
        }
        count += marked(newlines_in(a + at));
    }
    for (; at < size && a[at] == b[at]; at++)
        count += a[at] == '\n';
    *newlines += count;
    return at;
}

TARGET static size_t common_suffix(const char *a_end, const char *b_end, size_t size)
{
    size_t at = 0;
    for (; at + BLOCK <= size; at += BLOCK) {
        uint64_t mask = differing(a_end - at - BLOCK, b_end - at - BLOCK);
        if (mask)
            return at + (size_t)__builtin_clzll(mask) / LANE_BITS;
    }
    while (at < size && *(a_end - at - 1) == *(b_end - at - 1))
        at++;
    return at;
}

/* For less than a block at the end of a text that has at least one. It reads that block, and drops
 * what comes before `at`. */
TARGET static inline uint64_t newlines_in_tail(const char *text, size_t at, size_t end)
{
    return newlines_in(text + end - BLOCK) >> (at + BLOCK - end) * LANE_BITS;
}

TARGET static size_t count_newlines(const char *text, size_t size)
{
    if (size < BLOCK) { /* Not a loop over its bytes, on which clang 14 crashes under AVX-512. */
        char padded[BLOCK] = {0};
        return size == 0 ? 0 : marked(newlines_in(memcpy(padded, text, size)));
    }
    size_t at = 0;
    size_t count = 0;
    for (; at + BLOCK <= size; at += BLOCK) {
        read_ahead(text + at);
        count += marked(newlines_in(text + at));
    }
    return at < size ? count + marked(newlines_in_tail(text, at, size)) : count;
}

/* Removes the first mark from `mask`, and returns the offset after it. With none, the offset is
 * junk. */
TARGET static inline size_t pass_mark(uint64_t *mask)
{
    const size_t after = first_marked(*mask | UINT64_C(1) << 63) + 1;
    *mask &= *mask - 1;
    return after;
}

TARGET static size_t line_ends(const char *text, size_t begin, size_t end, size_t *ends,
                               size_t room)
{
    size_t at = begin;
    size_t count = 0;
    /* Storing a few too many costs less than a branch that depends on how many there are. */
    enum { AT_ONCE = 4 };
    for (; at + BLOCK <= end; at += BLOCK) {
        read_ahead(text + at);
        uint64_t mask = newlines_in(text + at);
        if (count + marked(mask) + AT_ONCE > room)
            break;
        size_t *next = ends + count;
        count += marked(mask);
        do {
            next[0] = at + pass_mark(&mask);
            next[1] = at + pass_mark(&mask);
            next[2] = at + pass_mark(&mask);
            next[3] = at + pass_mark(&mask);
            next += AT_ONCE;
        } while (mask);
    }
    for (; at + BLOCK <= end && count < room; at += BLOCK) {
        for (uint64_t mask = newlines_in(text + at); mask && count < room; mask &= mask - 1)
            ends[count++] = at + first_marked(mask) + 1;
    }
    if (at < end && count < room && end >= BLOCK) {
        for (uint64_t mask = newlines_in_tail(text, at, end); mask && count < room;
             mask &= mask - 1)
            ends[count++] = at + first_marked(mask) + 1;
        return count;
    }
    for (; at < end && count < room; at++)
        if (text[at] == '\n')
            ends[count++] = at + 1;
    return count;
}

TARGET static size_t copy_marked(char *to, char mark, Bytes lines)
{
    char *next = to;
    for (const char *from = lines.data; from < lines.data + lines.size;) {
        *next++ = mark;
        for (uint64_t mask = 0; !mask && from < lines.data + lines.size;) {
            mask = newlines_in(from);
            memcpy(next, from, BLOCK);
            const size_t size = mask ? first_marked(mask) + 1 : BLOCK;
            from += size;
            next += size;
        }
    }
    return (size_t)(next - to);
}

#define VECTOR_SCANS                                                                               \
    common_prefix, common_lines, common_suffix, count_newlines, line_ends, copy_marked

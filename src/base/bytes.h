/* Borrowed text, and moving through it by lines. A line includes its newline. */
#ifndef PINCER_BASE_BYTES_H
#define PINCER_BASE_BYTES_H

#include "base/base.h"

#include <string.h>

typedef struct {
    const char *data; /* never NULL */
    size_t size;
} Bytes;

static inline Bytes bytes_of(const char *string)
{
    return (Bytes){string, strlen(string)};
}

static inline Bytes bytes_slice(Bytes text, size_t begin, size_t end)
{
    return (Bytes){text.data + begin, end - begin};
}

static inline bool bytes_equal(Bytes a, Bytes b)
{
    return a.size == b.size && memcmp(a.data, b.data, a.size) == 0;
}

static inline bool bytes_contain(Bytes text, char byte)
{
    return memchr(text.data, byte, text.size) != NULL;
}

/* The first place where `text` has `part`, or NULL. */
static inline const char *bytes_find(Bytes text, Bytes part)
{
    return memmem(text.data, text.size, part.data, part.size);
}

/* Whether `byte` is one of those in the string `set`. */
static inline bool set_has(const char *set, char byte)
{
    for (; *set; set++) /* A set is too short for library calls to pay. */
        if (*set == byte)
            return true;
    return false;
}

static inline bool bytes_start_with(Bytes text, const char *start)
{
    size_t size = strlen(start);
    return text.size >= size && memcmp(text.data, start, size) == 0;
}

static inline bool bytes_end_with(Bytes text, const char *ending)
{
    size_t size = strlen(ending);
    return text.size >= size && memcmp(text.data + text.size - size, ending, size) == 0;
}

/* ASCII white space, whatever the locale. */
static inline bool is_space(char byte)
{
    return (byte == ' ') | ((uint8_t)(byte - '\t') <= '\r' - '\t');
}

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool is_ascii_letter(char byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static inline char ascii_lower(char byte)
{
    return (char)(is_ascii_letter(byte) ? byte | 0x20 : byte);
}

/* A letter or digit, taking all bytes past ASCII for such. */
static inline bool is_letter_like(char byte)
{
    return (int)is_ascii_letter(byte) | (int)is_digit(byte) | (byte & 0x80);
}

static inline size_t count_letters(Bytes text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size; at++)
        count += is_letter_like(text.data[at]);
    return count;
}

static inline bool has_letter(Bytes text)
{
    for (size_t at = 0; at < text.size; at++)
        if (is_letter_like(text.data[at]))
            return true;
    return false;
}

/* The last part of a path. */
static inline const char *file_name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static inline Bytes bytes_trim_end(Bytes text)
{
    while (text.size > 0 && is_space(text.data[text.size - 1]))
        text.size--;
    return text;
}

static inline Bytes bytes_trim(Bytes text)
{
    while (text.size > 0 && is_space(text.data[0]))
        text = bytes_slice(text, 1, text.size);
    return bytes_trim_end(text);
}

static inline bool bytes_are_blank(Bytes text)
{
    return bytes_trim_end(text).size == 0;
}

/* `line` without its LF or CRLF. */
static inline Bytes line_content(Bytes line)
{
    if (bytes_end_with(line, "\n"))
        line.size -= bytes_end_with(line, "\r\n") ? 2 : 1;
    return line;
}

static inline bool starts_line(Bytes text, size_t at)
{
    return at == 0 || text.data[at - 1] == '\n';
}

/* Copies `bytes` to `to`, and returns the place after them. */
static inline char *bytes_put(char *to, Bytes bytes)
{
    return (char *)memcpy(to, bytes.data, bytes.size) + bytes.size;
}

/* Those from offset `at` on, with the first in the lowest bits, and zeros past the end. */
static inline uint64_t eight_bytes_at(Bytes text, size_t at)
{
    uint64_t bytes = 0;
    if (text.size - at >= sizeof bytes)
        memcpy(&bytes, text.data + at, sizeof bytes);
    else
        memcpy(&bytes, text.data + at, text.size - at);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    bytes = __builtin_bswap64(bytes);
#endif
    return bytes;
}

/* The last place where `text` has `byte`, or NULL. */
static inline const char *bytes_find_last(Bytes text, char byte)
{
#if HAVE_MEMRCHR
    return memrchr(text.data, byte, text.size);
#else
    while (text.size > 0)
        if (text.data[--text.size] == byte)
            return text.data + text.size;
    return NULL;
#endif
}

/* The end of the line that holds offset `at`. */
static inline size_t line_end(Bytes text, size_t at)
{
    const char *newline = memchr(text.data + at, '\n', text.size - at);
    return newline ? (size_t)(newline - text.data) + 1 : text.size;
}

/* The start of the line that holds offset `at`. */
static inline size_t line_start(Bytes text, size_t at)
{
    /* Sanitizers check all of memrchr's range, which would make every caller quadratic. */
    enum { NEARBY = 1024 };
    size_t far = at > NEARBY ? at - NEARBY : 0;
    const char *newline = bytes_find_last(bytes_slice(text, far, at), '\n');
    if (!newline)
        newline = bytes_find_last(bytes_slice(text, 0, far), '\n');
    return newline ? (size_t)(newline - text.data) + 1 : 0;
}

/* Bytes [begin, end) of some text. */
typedef struct {
    size_t begin, end;
} Span;

/* The line that holds offset `at`. `known` starts empty and keeps the last answer, so that many
 * questions about one long line read it only once. */
static inline Span line_holding(Bytes text, size_t at, Span *known)
{
    bool ends_text = known->end == text.size && !starts_line(text, text.size);
    if (at < known->begin || at >= known->end + ends_text)
        *known = (Span){line_start(text, at), line_end(text, at)};
    return *known;
}

static inline Bytes line_at(Bytes text, size_t start)
{
    return bytes_slice(text, start, line_end(text, start));
}

/* The line that ends at `end`, which is not zero. */
static inline Bytes line_before(Bytes text, size_t end)
{
    return bytes_slice(text, line_start(text, end - 1), end);
}

/* Moves `*at` up to `count` lines on, and returns how many there were. */
static inline size_t lines_forward(Bytes text, size_t *at, size_t count)
{
    size_t moved = 0;
    for (; moved < count && *at < text.size; moved++)
        *at = line_end(text, *at);
    return moved;
}

static inline size_t lines_backward(Bytes text, size_t *at, size_t count)
{
    size_t moved = 0;
    for (; *at > 0 && moved < count; moved++)
        *at = line_start(text, *at - 1);
    return moved;
}

/* Starts loading the lines around an offset that will be needed soon. */
static inline void prefetch_around(Bytes text, size_t at)
{
    enum { CACHE_LINE = 64 };
    __builtin_prefetch(text.data + at - MIN(at, CACHE_LINE));
    __builtin_prefetch(text.data + at);
    __builtin_prefetch(text.data + MIN(at + CACHE_LINE, text.size));
}

/* If `*text` starts with `start`, moves past that and returns true. */
static inline bool bytes_take_prefix(Bytes *text, const char *start)
{
    const bool found = bytes_start_with(*text, start);
    *text = bytes_slice(*text, found ? strlen(start) : 0, text->size);
    return found;
}

static inline size_t skip_space(Bytes text, size_t at)
{
    while (at < text.size && is_space(text.data[at]))
        at++;
    return at;
}

/* As for qsort(). */
static inline int compare_bytes(Bytes a, Bytes b)
{
    const int order = memcmp(a.data, b.data, MIN(a.size, b.size));
    return order != 0 ? order : compare_numbers(a.size, b.size);
}

#define UTF8_BOM "\xef\xbb\xbf"

/* The size of that mark if the text starts with it; otherwise zero. */
static inline size_t utf8_bom_size(Bytes text)
{
    return bytes_start_with(text, UTF8_BOM) ? strlen(UTF8_BOM) : 0;
}

/* The ending of an English noun for that many. */
static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static inline bool has_byte_at(Bytes text, size_t at, char byte)
{
    return at < text.size && text.data[at] == byte;
}

/* Takes what comes before the next `separator` off the text, and that too. */
static inline Bytes bytes_take_field(Bytes *text, char separator)
{
    const char *end = memchr(text->data, separator, text->size);
    const size_t size = end ? (size_t)(end - text->data) : text->size;
    const Bytes field = bytes_slice(*text, 0, size);
    *text = bytes_slice(*text, size + (end != NULL), text->size);
    return field;
}

static inline Bytes span_text(Bytes text, Span span)
{
    return bytes_slice(text, span.begin, span.end);
}

static inline bool first_line_has_crlf(Bytes text)
{
    return bytes_end_with(line_at(text, 0), "\r\n");
}

#endif

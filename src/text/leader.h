/* A leader is the mark that each line of a comment or quote starts with: "#", "//", "*", "> >". */
#ifndef PINCER_TEXT_LEADER_H
#define PINCER_TEXT_LEADER_H

#include "base/bytes.h"

/* The bytes that leaders are made of. Zero is none. */
typedef struct {
    char set[4];
} Leaders;

static inline size_t blanks_end(Bytes text, size_t at)
{
    while (at < text.size && (text.data[at] == ' ' || text.data[at] == '\t'))
        at++;
    return at;
}

/* The end of the leader at `at`, the first byte of its line that is no blank; `at` if there is
 * none. A leader is one byte, perhaps repeated or before a "!", with white space after it. */
static inline size_t leader_end(Leaders leaders, Bytes text, size_t at)
{
    if (at == text.size || is_letter_like(text.data[at]) || !set_has(leaders.set, text.data[at]))
        return at;
    const char mark = text.data[at];
    size_t found = at;
    do {
        while (at < text.size && text.data[at] == mark)
            at++;
        at += at < text.size && text.data[at] == '!';
        if (at < text.size && !is_space(text.data[at]))
            break;
        found = at;
        at = blanks_end(text, at);
    } while (mark == '>' && at < text.size && text.data[at] == mark); /* only quotes nest */
    return found;
}

/* Where the text of the line that starts at `at` does, after its indent and any leader. */
static inline size_t margin_end(Leaders leaders, Bytes text, size_t at)
{
    return blanks_end(text, leader_end(leaders, text, blanks_end(text, at)));
}

#endif

/* A stretch of text cut into tokens. */
#ifndef PINCER_TEXT_TOKENS_H
#define PINCER_TEXT_TOKENS_H

#include "base/bytes.h"
#include "core/range.h"
#include "text/change.h"

/* Token i is text[bounds[i << apart], bounds[(i << apart) + 1]). Lines share their bounds with
 * their neighbours; words have gaps between them and need two each. Zero is an empty list. */
typedef struct {
    Bytes text;
    size_t *bounds;
    size_t capacity;
    bool apart;
    Index count;
} Tokens;

static inline Bytes extent_text(Bytes text, Extent extent)
{
    return bytes_slice(text, extent.begin, extent.end);
}

static inline size_t count_lines(const Vector *vector, Bytes text)
{
    return vector->count_newlines(text.data, text.size) + !starts_line(text, text.size);
}

/* The size of the whole lines that two texts both start with. Adds their newlines to `*lines`. */
static inline size_t common_first_lines(const Vector *vector, Bytes a, Bytes b, size_t *lines)
{
    const size_t size = vector->common_lines(a.data, b.data, MIN(a.size, b.size), lines);
    return size == a.size && size == b.size ? size : line_start(a, size);
}

/* The size of those that they both end with. */
static inline size_t common_last_lines(const Vector *vector, Bytes a, Bytes b)
{
    const size_t size =
        vector->common_suffix(a.data + a.size, b.data + b.size, MIN(a.size, b.size));
    const bool is_whole = starts_line(a, a.size - size) && starts_line(b, b.size - size);
    return is_whole ? size : a.size - line_end(a, a.size - size);
}

static inline const size_t *token_bounds(const Tokens *tokens, Index index)
{
    return tokens->bounds + ((size_t)index << tokens->apart);
}

static inline size_t token_begin(const Tokens *tokens, Index index)
{
    return token_bounds(tokens, index)[0];
}

static inline size_t token_end(const Tokens *tokens, Index index)
{
    return token_bounds(tokens, index)[1];
}

static inline Bytes token_text(const Tokens *tokens, Index index)
{
    return bytes_slice(tokens->text, token_begin(tokens, index), token_end(tokens, index));
}

/* Writes where each of `lines` starts, and then where the last one ends. */
void find_line_bounds(const Vector *vector, Bytes text, Extent lines, size_t *bounds);

/* The `lines.count` lines in text[lines.begin, lines.end). */
pincer_status tokens_from_lines(Tokens *tokens, const Vector *vector, Bytes text, Extent lines);

/* Adds such lines to `tokens`, whose text is set. */
pincer_status tokens_push_lines(Tokens *tokens, const Vector *vector, Extent lines);

/* Adds the changed lines of one side to `tokens`, whose text is set. */
pincer_status tokens_from_changes(Tokens *tokens, const ChangeList *changes, Side side);

/* Makes room for `more` tokens that lie apart. */
pincer_status tokens_reserve(Tokens *tokens, size_t more);

static inline pincer_status tokens_push(Tokens *tokens, size_t begin, size_t end)
{
    size_t used = 2 * (size_t)tokens->count;
    if (used + 2 > tokens->capacity || tokens->count == MAX_TOKENS)
        TRY(tokens_reserve(tokens, 1));
    tokens->bounds[used] = begin;
    tokens->bounds[used + 1] = end;
    tokens->count++;
    return PINCER_OK;
}

void tokens_free(Tokens *tokens);

#endif

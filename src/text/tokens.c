/* Tokens are kept as offsets into their text, which is never copied. */
#include "text/tokens.h"

#include "base/array.h"

void find_line_bounds(const Vector *vector, Bytes text, Extent lines, size_t *bounds)
{
    bounds[0] = lines.begin;
    size_t found = vector->line_ends(text.data, lines.begin, lines.end, bounds + 1, lines.count);
    while (found < lines.count) /* The last line need not end in a newline. */
        bounds[++found] = lines.end;
}

pincer_status tokens_from_lines(Tokens *tokens, const Vector *vector, Bytes text, Extent lines)
{
    if (lines.count > MAX_TOKENS)
        return PINCER_TOO_LARGE;
    size_t *bounds = array_new(lines.count + 1, sizeof *bounds);
    if (!bounds)
        return PINCER_NO_MEMORY;
    find_line_bounds(vector, text, lines, bounds);
    *tokens = (Tokens){.text = text, .bounds = bounds, .count = (Index)lines.count};
    return PINCER_OK;
}

pincer_status tokens_push_lines(Tokens *tokens, const Vector *vector, Extent lines)
{
    if (lines.count > (size_t)(MAX_TOKENS - tokens->count))
        return PINCER_TOO_LARGE;
    if (lines.count == 0)
        return PINCER_OK;
    TRY(tokens_reserve(tokens, lines.count));
    /* The shared bounds are found in the upper half of the room, and spread out from there. */
    size_t *bounds = tokens->bounds + 2 * (size_t)tokens->count;
    size_t *shared = bounds + lines.count - 1;
    find_line_bounds(vector, tokens->text, lines, shared);
    for (size_t i = 0; i < lines.count; i++) {
        bounds[2 * i] = shared[i];
        bounds[2 * i + 1] = shared[i + 1];
    }
    tokens->count += (Index)lines.count;
    return PINCER_OK;
}

pincer_status tokens_from_changes(Tokens *tokens, const ChangeList *changes, Side side)
{
    for (size_t i = 0; i < changes->count; i++) {
        Extent lines = changes->items[i].side[side];
        for (size_t at = lines.begin, end; at < lines.end; at = end) {
            end = line_end(tokens->text, at);
            TRY(tokens_push(tokens, at, end));
        }
    }
    return PINCER_OK;
}

pincer_status tokens_reserve(Tokens *tokens, size_t more)
{
    if (tokens->count == MAX_TOKENS)
        return PINCER_TOO_LARGE;
    size_t needed = 2 * ((size_t)tokens->count + more);
    size_t *bounds = array_grow(tokens->bounds, &tokens->capacity, needed, sizeof *bounds);
    if (!bounds)
        return PINCER_NO_MEMORY;
    tokens->bounds = bounds;
    tokens->apart = true;
    return PINCER_OK;
}

void tokens_free(Tokens *tokens)
{
    free(tokens->bounds);
    *tokens = (Tokens){0};
}

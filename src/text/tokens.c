/* Tokens are kept as offsets into their text, which is never copied. */
#include "text/tokens.h"

#include "base/array.h"

pincer_status tokens_from_lines(Tokens *tokens, const Vector *vector, Bytes text, Extent lines)
{
    if (lines.count > MAX_TOKENS)
        return PINCER_TOO_LARGE;
    size_t *bounds = array_new(lines.count + 1, sizeof *bounds);
    if (!bounds)
        return PINCER_NO_MEMORY;
    bounds[0] = lines.begin;
    size_t found = vector->line_ends(text.data, lines.begin, lines.end, bounds + 1, lines.count);
    while (found < lines.count) /* The last line need not end in a newline. */
        bounds[++found] = lines.end;
    *tokens = (Tokens){.text = text, .bounds = bounds, .count = (Index)lines.count};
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

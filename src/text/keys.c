/* Finds the room that a rule writes its keys to. */
#include "text/keys.h"

#include "base/array.h"

bool keys_equal(KeyRule rule, Bytes a, Bytes b)
{
    if (bytes_equal(a, b))
        return true;
    if (!rule.derive)
        return false;
    char for_short_lines[1024];
    const size_t room = key_room(a) + key_room(b);
    char *a_key = room <= sizeof for_short_lines ? for_short_lines : malloc(room);
    if (!a_key)
        return false;
    char *b_key = a_key + key_room(a);
    const bool equal = bytes_equal((Bytes){a_key, rule.derive(rule.context, a, a_key)},
                                   (Bytes){b_key, rule.derive(rule.context, b, b_key)});
    if (a_key != for_short_lines)
        free(a_key);
    return equal;
}

pincer_status keys_derive(KeyRule rule, const Tokens *tokens, Keys *keys)
{
    /* Keys are seldom longer than their tokens, so this much is nearly always enough. */
    size_t all = 0;
    size_t most_room = 0;
    for (Index i = 0; i < tokens->count; i++) {
        all += token_text(tokens, i).size;
        most_room = MAX(most_room, key_room(token_text(tokens, i)));
    }
    size_t capacity = all + most_room;
    size_t *bounds = array_new((size_t)tokens->count + 1, sizeof *bounds);
    *keys = (Keys){{.bounds = bounds, .count = tokens->count}, array_new(capacity, 1)};
    if (!bounds || !keys->text)
        return PINCER_NO_MEMORY;
    size_t size = bounds[0] = 0;
    for (Index i = 0; i < tokens->count; i++) {
        const Bytes token = token_text(tokens, i);
        if (size + key_room(token) > capacity) {
            char *grown = array_grow(keys->text, &capacity, size + key_room(token), 1);
            if (!grown)
                return PINCER_NO_MEMORY;
            keys->text = grown;
        }
        size += rule.derive(rule.context, token, keys->text + size);
        bounds[i + 1] = size;
    }
    keys->tokens.text = (Bytes){keys->text, size};
    return PINCER_OK;
}

void keys_free(Keys *keys)
{
    tokens_free(&keys->tokens);
    free(keys->text);
}

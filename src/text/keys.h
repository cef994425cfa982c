/* Comparing each line by a key that is derived from it. The diff still points at the lines
 * themselves, so those are what gets printed.
 *
 * A key must depend on the bytes of its line alone. Equal bytes then have equal keys, so the search
 * passes over equal text as it always does, and derives keys only for the lines that are left. */
#ifndef PINCER_TEXT_KEYS_H
#define PINCER_TEXT_KEYS_H

#include "base/drop_spaces.h"
#include "text/tokens.h"

/* Zero is the rule that every line is its own key. */
typedef struct {
    /* Writes the key of `line`, which includes its newline if it has one, and returns the size of
     * the key. There is room for key_room() bytes. Several threads may call it at once. */
    size_t (*derive)(const void *context, Bytes line, char *key);
    const void *context;
} KeyRule;

static inline size_t key_room(Bytes line)
{
    return 2 * line.size + DROPPING_SLACK;
}

/* Lines whose keys find no memory are taken to differ, which leaves a diff correct. */
bool keys_equal(KeyRule rule, Bytes a, Bytes b);

/* The keys of some tokens, as tokens of a text of their own. */
typedef struct {
    Tokens tokens;
    char *text;
} Keys;

/* `rule` is not zero. Call keys_free() whatever the status. */
pincer_status keys_derive(KeyRule rule, const Tokens *tokens, Keys *keys);
void keys_free(Keys *keys);

#endif

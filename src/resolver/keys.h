/* What each key of the resolver does. */
#ifndef PINCER_RESOLVER_KEYS_H
#define PINCER_RESOLVER_KEYS_H

#include "console/keys.h"
#include "resolver/resolver.h"

typedef struct {
    const char *names, *help;
} KeyHelp;

extern const KeyHelp key_help[];
extern const size_t key_help_count;

/* What only whoever has the terminal can do. */
typedef enum { NO_CHORE, CHORE_EDIT, CHORE_OTHER_TOOL, CHORE_SUSPEND, CHORE_REDRAW } Chore;

/* Whether it leaves the files alone, so that it may come in a rush of keys. */
bool is_harmless(Press press);

/* `page` is how many rows a page has. */
Chore take_press(Resolver *resolver, Press press, size_t page);

#endif

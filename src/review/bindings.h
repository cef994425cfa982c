/* Which key does what. The help is drawn from the same table. */
#ifndef PINCER_REVIEW_BINDINGS_H
#define PINCER_REVIEW_BINDINGS_H

#include "review/review.h"

enum { MOST_KEYS = 6 };

typedef struct {
    int32_t keys[MOST_KEYS]; /* up to the first zero */
    Action *action;
    Action *in_tree;   /* optional: in its place while the list of files has the focus */
    const char *names; /* optional: how the help spells these keys, and those of the next rows */
    const char *help;  /* a heading, if there are no names */
} Binding;

extern const Binding bindings[];
extern const size_t binding_count;

/* NULL if the key does nothing. */
const Binding *binding_for(int32_t key);

#endif

/* A text's structure, as far as a redline must respect it: which stretches hold others, and which
 * must stay whole. */
#ifndef PINCER_REDLINE_NESTS_H
#define PINCER_REDLINE_NESTS_H

#include "base/bytes.h"

typedef enum {
    NEST_ATOM,     /* it is the same, or else replaced whole */
    NEST_HOLDER,   /* it has a head, an inside that is compared, and a tail */
    NEST_JOINABLE, /* the same; and it may be split in two, or joined to one of its style */
    NEST_FIXED,    /* the same, but the nests in it pair by their places, as cells do */
} NestShape;

typedef struct {
    NestShape shape;
    int role; /* for the format's own use, as is `source` */
    const void *source;
    uint64_t kind;      /* Only those of one kind pair. */
    uint64_t style;     /* Those of two styles pair only if they have words in common. */
    Span whole, inside; /* The rest is markup, whose words are not compared. */
    size_t parent;
    size_t count; /* of the nests in it at any depth, which follow it */
} Nest;

/* The first nest is the whole text. */
typedef struct {
    Bytes text;
    Nest *items;
    size_t count, capacity;
    size_t open, depth; /* while it is being made */
} Nests;

/* Whatever makes nests stops there, so that all that walks them may recurse. */
enum { DEEPEST_NEST = 100 };

Nests nests_start(void);

/* Those that are added until it is closed lie in it. */
void nests_open(Nests *nests, Nest nest, Span head);
Nest *nests_close(Nests *nests, Span tail);
void nests_add_atom(Nests *nests, int role, Span whole);

/* Takes back the nests from that index on, which are closed. */
static inline void nests_drop(Nests *nests, size_t first)
{
    nests->count = first;
}

void nests_finish(Nests *nests, Bytes text);
void nests_free(Nests *nests);

static inline const Nest *nest_after(const Nest *nest)
{
    return nest + nest->count + 1;
}

typedef enum { IN_TEXT, IN_HEAD, IN_TAIL, IN_ATOM } Zone;

/* Bytes that are all in one zone of one nest. */
typedef struct {
    Zone zone;
    const Nest *nest;
    Span span;
} Stretch;

/* Takes the first off `*rest`. False if that is empty. */
bool take_stretch(const Nests *nests, Span *rest, Stretch *stretch);

#endif

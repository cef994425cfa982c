/* The word diff, held to the structure of its texts. Every redline is made from it. */
#ifndef PINCER_REDLINE_NESTED_DIFF_H
#define PINCER_REDLINE_NESTED_DIFF_H

#include "redline/nests.h"
#include "text/diff_options.h"

/* Each side is text and whole nests that lie side by side; or both are the heads, or the tails, of
 * two nests that pair. */
typedef struct {
    Span side[SIDES];
    const Nest *within;    /* in the new text */
    const Nest *first_old; /* that may be in it, if it is not a head or a tail; otherwise NULL */
} Revision;

/* In order. The bytes between them are the same on both sides. */
typedef struct {
    Revision *items;
    size_t count, capacity;
} Revisions;

/* Dies on failure. The caller frees the items. */
Revisions nested_diff(const DiffOptions *options, const Nests nests[SIDES]);

/* The same bytes before revision `index`, which may be the count. */
static inline Span kept_before(const Revisions *revisions, size_t index, const Nests nests[SIDES],
                               Side side)
{
    return (Span){index > 0 ? revisions->items[index - 1].side[side].end : 0,
                  index < revisions->count ? revisions->items[index].side[side].begin
                                           : nests[side].text.size};
}

static inline bool is_empty(Span span)
{
    return span.begin == span.end;
}

#endif

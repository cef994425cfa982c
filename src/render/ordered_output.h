/* Prints portions of text on several threads, and writes them in order as they are ready. */
#ifndef PINCER_RENDER_ORDERED_OUTPUT_H
#define PINCER_RENDER_ORDERED_OUTPUT_H

#include "base/parallel.h"
#include "render/output.h"

/* Each portion lives in a slot, from its planning until it is written. */
enum { MOST_SLOTS = 2 * MAX_THREADS + 2 };

static inline size_t slots_for(const Crew *crew)
{
    return crew ? 2 * (size_t)crew_size(crew) + 2 : 1;
}

typedef struct {
    /* Puts the next portion in `slot`, or sets `is_over`. Calls never overlap. */
    pincer_status (*plan)(void *context, size_t slot, bool *is_over);
    /* Each worker, numbered from 0, gets its portions in order. */
    pincer_status (*print)(void *context, size_t slot, size_t worker, Output *out);
    void *context;
} PortionPrinter;

/* If there are several portions, the calling thread writes out the first before any other starts.
 * So the first screen comes early, and that plan and write may still ask the terminal or start a
 * pager. A portion may call this in turn, with no crew. */
pincer_status print_in_order(Crew *crew, const PortionPrinter *printer, Output *out);

#endif

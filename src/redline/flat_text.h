/* A tree of XML, laid out as one text with nests. In place of a tag or an object stands a symbol:
 * a character for private use, which is the same in both texts for the same thing. */
#ifndef PINCER_REDLINE_FLAT_TEXT_H
#define PINCER_REDLINE_FLAT_TEXT_H

#include "base/tally.h"
#include "os/capture.h"
#include "redline/nests.h"

/* It must stay where it is. */
typedef struct {
    Tally *symbols; /* shared with the other side */
    Capture capture;
    Nests *nests;
} FlatText;

void flat_start(FlatText *flat, Tally *symbols, Nests *nests);

static inline size_t flat_size(const FlatText *flat)
{
    return capture_size(&flat->capture);
}

static inline void flat_add(FlatText *flat, Bytes text)
{
    output_bytes(&flat->capture.out, text);
}

/* Its head is the symbol of its kind; or, if it is joinable, white space. */
void flat_open(FlatText *flat, Nest nest);
Nest *flat_close(FlatText *flat, const char *tail);

/* Returns what owns the nests' text. */
Content flat_finish(FlatText *flat);

#endif

/* Stand-ins for the characters that a terminal would obey or would not show. */
#ifndef PINCER_RENDER_VISIBLE_H
#define PINCER_RENDER_VISIBLE_H

#include "text/utf8.h"

typedef struct {
    char text[sizeof "<U+10FFFF>"];
} StandIn;

/* True for control characters other than the tab, for invalid bytes, for the characters that
 * reorder text, and for invisible ones that no script or emoji needs. */
bool needs_stand_in(int32_t code);

/* Such as ^[, <FF> or <U+202E>. */
StandIn stand_in_for(int32_t code);

/* How many bytes at the start of `text` need no stand-in. */
size_t visible_prefix(Bytes text);

#endif

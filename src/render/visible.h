/* Stand-ins for the characters that a terminal would obey or would not show. */
#ifndef PINCER_RENDER_VISIBLE_H
#define PINCER_RENDER_VISIBLE_H

#include "text/utf8.h"

typedef struct {
    char text[sizeof "<U+10FFFF>"];
} StandIn;

/* A no-break or wide space is ordinary in French or Japanese, and matters only where it changed. */
typedef enum { KEEP_ODD_SPACES, SHOW_ODD_SPACES } SpaceRule;

/* How many bytes from offset `at` on can be shown as they are: a character, or the tail of a flag.
 * Zero if the character needs a stand-in. Control characters other than the tab do, invalid bytes,
 * and all that Unicode says draws nothing, unless it shapes the emoji or letters around it. */
size_t visible_size(Bytes text, size_t at, SpaceRule spaces);

/* How many bytes at the start of `text` need no stand-in. */
size_t visible_prefix(Bytes text, SpaceRule spaces);

/* How many columns of a terminal `text` takes, if it needs no stand-ins. */
size_t display_width(Bytes text);

/* Such as ^[, <FF> or <U+202E>. */
StandIn stand_in_for(int32_t code);

#endif

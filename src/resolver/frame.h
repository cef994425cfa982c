/* Draws the whole screen:
 *
 *     ┌ file:line ───────────────────── which of how many ┐
 *     │ files │ the code, with a proposal in place        │
 *     │       │ ours: who it is, its commits and its edit │
 *     │       │ theirs                                    │
 *     │       │ the proposals                             │
 *     └ keys or a message ────────────────────────────────┘ */
#ifndef PINCER_RESOLVER_FRAME_H
#define PINCER_RESOLVER_FRAME_H

#include "console/console.h"
#include "resolver/resolver.h"

/* A line for each row, each exactly as wide as the screen. With no rows, as many as it needs. It
 * holds the scrolling to what there is. */
Content draw_resolver(Resolver *resolver, ConsoleSize size);

/* The file whose name is drawn at that place; or SIZE_MAX. */
size_t file_drawn_at(const Resolver *resolver, ConsoleSize size, size_t row, size_t column);

#endif

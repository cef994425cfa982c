/* Piped text as the feed of a review. */
#ifndef PINCER_SHELF_PATCH_FEED_H
#define PINCER_SHELF_PATCH_FEED_H

#include "os/line_reader.h"
#include "piped/patch_files.h"
#include "shelf/feed.h"

/* It goes on from where `reader` stands, and borrows that and `input`. */
Feed feed_of_patches(PipedInput *input, LineReader *reader);

#endif

/* Checks what a caller passed, and brings it to the library's own form. */
#ifndef PINCER_API_INPUTS_H
#define PINCER_API_INPUTS_H

#include "text/diff_options.h"

/* Copies a struct that starts with its size into `ours`, which is zeroed first. One from a later
 * header is refused only if it sets a member that this library does not know. */
pincer_status read_sized_struct(void *ours, size_t our_size, const void *theirs);

typedef struct {
    DiffOptions diff;
    bool by_words;
    Regex *regex;
} CallOptions;

/* Call call_options_free() whatever the status. */
pincer_status call_options_read(CallOptions *asked, const pincer_options *options);
void call_options_free(CallOptions *asked);

pincer_status text_read(Bytes *bytes, pincer_text text);

/* Room for a result's struct with `count` items after it, all released by one free(). */
void *result_new(size_t head_size, size_t count, size_t item_size);

#endif

/* The new Word file, with tracked changes that lead to it from the old one. */
#ifndef PINCER_TRACKED_TRACKED_H
#define PINCER_TRACKED_TRACKED_H

#include "os/command_line.h"
#include "packed/packed.h"
#include "render/output.h"
#include "text/diff_options.h"

#include <time.h>

typedef struct {
    const DiffOptions *options;
    Packed files[SIDES];
    const char *author;
    time_t time;
    bool tracks_formats; /* which means little between a Word file and one made from text */
} Tracking;

/* Returns any trouble, and then writes nothing. Adds a sentence on what cannot be tracked to
 * `notes`. */
char *write_tracked(Output *out, const Tracking *tracking, CommandLine *notes);

#endif

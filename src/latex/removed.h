/* Shows the old text among the new. Its commands may be gone, mean something else by now, or be out
 * of place, so it runs only those that are safe and shows the others as source. */
#ifndef PINCER_LATEX_REMOVED_H
#define PINCER_LATEX_REMOVED_H

#include "base/tally.h"
#include "latex/marks.h"
#include "redline/nested_diff.h"

typedef struct {
    const Nests *nests; /* of both sides */
    Tally names;        /* of commands and environments */
    Tally letters;      /* the rare characters of the new text */
    bool has_amsmath;
    bool has_lost_packages; /* or anything else from the preamble that old text may need */
} Removals;

Removals removals_new(const Nests nests[SIDES], const Revisions *revisions);
void removals_free(Removals *removals);

/* Returns whether anything of it shows. */
bool write_removed(Output *out, const Removals *removals, const Revision *revision);

#endif

/* Proves a script minimal by looking at its changed lines alone. */
#ifndef PINCER_TEXT_CERTIFY_H
#define PINCER_TEXT_CERTIFY_H

#include "text/diff_options.h"

/* If no line is both removed and added, then each changed line is one that its side has more
 * often than the other, and every script must change as many. False proves nothing. */
pincer_status certify_minimal(const DiffOptions *options, const Bytes text[SIDES],
                              const ChangeList *changes, bool *proven);

/* If no removed line is anywhere in the new text, and no added line in the old, then this is the
 * only shortest script. The memory needed goes with the changes, not with the texts. */
pincer_status certify_unique(const DiffOptions *options, const Bytes text[SIDES],
                             const ChangeList *changes, bool *proven);

#endif

/* Proves a script minimal by looking at its changed lines alone. */
#ifndef PINCER_TEXT_CERTIFY_H
#define PINCER_TEXT_CERTIFY_H

#include "text/diff_options.h"

/* If no line is both removed and added, then each changed line is one that its side has more
 * often than the other, and every script must change as many. False proves nothing. */
pincer_status certify_minimal(const DiffOptions *options, const Bytes text[SIDES],
                              const ChangeList *changes, bool *proven);

#endif

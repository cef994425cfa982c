/* Checks the merged text as a whole, and takes back the resolutions that spoil it. The text must
 * be as well formed as the parties' were, have no key twice that they had once, have nothing twice
 * that both added, and have no code turned into comment, or the reverse, that neither turned. */
#ifndef PINCER_MERGE_SOUNDNESS_H
#define PINCER_MERGE_SOUNDNESS_H

#include "merge/regions.h"

pincer_status keep_result_sound(const Merger *merger);

/* Whether a settled copy of a conflict has more flaws, among the lines around it, than its parts.
 */
pincer_status has_own_flaws(const Merger *merger, const Region *settled, bool *flawed);

/* Makes a settled copy of a conflict one again if it would leave a bracket, a quote or a comma
 * over among the lines around it, and neither party's text does. */
pincer_status refuse_if_ill_formed(const Merger *merger, Region *region);

#endif

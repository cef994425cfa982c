/* Compares a pair's texts by what matters in them: without what is masked, or as records. Where
 * nothing has been said of that, a screen gets what help can be given unasked. */
#ifndef PINCER_CHANGESET_RELEVANCE_H
#define PINCER_CHANGESET_RELEVANCE_H

#include "changeset/file_pair.h"

/* Whether the rules or the profile say that something does not matter. */
static inline bool pair_ignores_parts(const FilePair *pair)
{
    return ignores_anything(&pair_profile(pair)->records);
}

/* Fills in the comparisons of its parts, which have their texts and no changes. Returns whether
 * they differ. */
bool compare_what_matters(const CompareRules *rules, FilePair *pair);

/* For a pair that has been compared as it is. A dump may come to be shown by its rows, and a note
 * may name a flag that would shrink the diff tenfold. */
void help_with_big_diff(const CompareRules *rules, FilePair *pair);

/* Whether a screen might show such a text as the rows of its INSERT statements. */
bool may_be_dump(const Profile *profile, Bytes text);

#endif

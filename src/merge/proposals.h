/* Ways to settle a conflict that are likely, but not sure. */
#ifndef PINCER_MERGE_PROPOSALS_H
#define PINCER_MERGE_PROPOSALS_H

#include "merge/regions.h"

/* For the conflict that is made of `count` regions from `first` on, with the text between them.
 * Call proposals_free() whatever the status. */
pincer_status propose(const Merger *merger, const Region *first, size_t count,
                      Proposals **proposals);

/* The same for a conflict of which only the three parts are known. */
pincer_status propose_for_texts(const MergeOptions *options, const Bytes text[ROLES],
                                Proposals **proposals);

/* Takes NULL too. */
void proposals_free(Proposals *proposals);

static inline Bytes proposal_text(const Proposal *proposal)
{
    return (Bytes){proposal->text, proposal->size};
}

/* For programs, such as "higher-version"; and for people, such as "the higher version". */
const char *proposal_name(ProposalKind kind);
const char *proposal_title(ProposalKind kind);

/* Such as "merged edits to different words". Not for a guess. */
const char *resolution_text(Resolution resolution);

/* Such as "the edits touch". */
const char *doubt_text(Doubt doubt);

#endif

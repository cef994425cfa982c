/* Three-way merge: by lines as git does it, then a careful second try at each conflict. */
#ifndef PINCER_MERGE_MERGE_H
#define PINCER_MERGE_MERGE_H

#include "core/search.h"
#include "language/file_roles.h"
#include "language/markup.h"
#include "language/shape.h"
#include "language/syntax.h"
#include "language/version_order.h"
#include "text/change.h"

typedef enum { OURS, THEIRS, BASE, ROLES } Role;
enum { PARTIES = BASE }; /* ours and theirs */

static inline const char *role_name(Role role)
{
    return role == OURS ? "ours" : role == THEIRS ? "theirs" : "base";
}

typedef enum { LEVEL_WORD, LEVEL_LINE } MergeLevel;

typedef enum { CONFLICTS_MERGE, CONFLICTS_DIFF3, CONFLICTS_ZDIFF3 } ConflictStyle;
typedef enum { FAVOR_NONE, FAVOR_OURS, FAVOR_THEIRS, FAVOR_UNION, FAVOR_GUESS } Favor;

/* A pick replays one change, as a rebase, a revert and a stash do too. That change is theirs. */
typedef enum { OPERATION_MERGE, OPERATION_PICK } Operation;

enum { USUAL_MARKER_SIZE = 7 };

typedef struct {
    MergeLevel level;
    Algorithm algorithm; /* one of the ALGORITHM_GIT values, or zero for ALGORITHM_GIT_MYERS */
    const Shape *shape;
    const Markup *markup; /* of prose or unknown text; NULL for plain */
    const Syntax *syntax; /* optional */
    FileRole role;
    VersionScheme versions;
    Operation operation;
    bool takes_higher_versions; /* in a merge, though that drops an edit */
    bool proposes;              /* for each conflict that remains */
    ConflictStyle style;
    Favor favor;
    size_t marker_size;
    const char *labels[ROLES];
    const Vector *vector;
    Crew *crew;
    Cancel cancel;
} MergeOptions;

/* How a stretch that git would call a conflict came out. */
typedef enum {
    BY_WORDS_APART,
    BY_NEIGHBOURING_LINES,
    BY_FOLLOWING_A_MOVE,
    BY_KEEPING_BOTH,
    BY_MEMBERS_OF_A_SET,
    BY_AN_ITEM_BESIDE_AN_EDIT,
    BY_THE_GREATER_EDIT,
    BY_SPACING_ASIDE,
    BY_THE_HIGHER_VERSION,
    BY_A_GUESS,
    UNRESOLVED,
} Resolution;

/* Why edits that could be put together were not. */
typedef enum {
    DOUBT_NONE,
    DOUBT_TOUCHING,
    DOUBT_LINE_BREAKS,
    DOUBT_SENTENCE,
    DOUBT_REPEATED,
    DOUBT_STALE,
    DOUBT_SCOPE,
    DOUBT_BRANCH,
    DOUBT_COLUMNS,
    DOUBT_OUTPUT,
    DOUBT_KIN, /* from here on, all the edits together are unlikely to be right */
    DOUBT_AMONG_DELETED,
    DOUBT_RELEASE,
    DOUBT_ORDER,
    DOUBT_COUNT,
    DOUBT_FORM,
    DOUBT_BLOCKS,
    DOUBT_DOUBLED,
    DOUBT_COMMENT,
} Doubt;

typedef enum {
    PROPOSE_HIGHER_VERSION,
    PROPOSE_ALL_EDITS,
    PROPOSE_OURS_THEN_THEIRS,
    PROPOSE_THEIRS_THEN_OURS,
    PROPOSE_OURS,
    PROPOSE_THEIRS,
    PROPOSAL_KINDS,
} ProposalKind;

/* Lines that could take the place of a conflict. */
typedef struct {
    ProposalKind kind;
    char *text;
    size_t size;
} Proposal;

/* The likeliest comes first, and no two have the same text. Zero is none. */
typedef struct {
    Proposal items[PROPOSAL_KINDS];
    size_t count;
    Doubt doubt; /* about PROPOSE_ALL_EDITS */
} Proposals;

typedef struct {
    Resolution resolution;
    size_t line;                   /* in the result, from 1 */
    Extent part[ROLES];            /* the lines of each input */
    size_t first_piece, end_piece; /* of the result; for a conflict, with its markers */
    Proposals *proposals;          /* if they were asked for, or one was taken as a guess */
} MergeNote;

/* The merged text is its pieces in order. They point into the inputs and into the result. */
typedef struct {
    Bytes *pieces;
    size_t piece_count, piece_capacity;
    MergeNote *notes;
    size_t note_count, note_capacity;
    size_t conflicts; /* that got markers */
    char *markers;
} MergeResult;

/* Call merge_result_free() whatever the status. */
pincer_status merge_texts(const MergeOptions *options, const Bytes text[ROLES],
                          MergeResult *result);
void merge_result_free(MergeResult *result);

#endif

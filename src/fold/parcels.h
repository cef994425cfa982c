/* The parcels and sites of one input, while the folds are being found. */
#ifndef PINCER_FOLD_PARCELS_H
#define PINCER_FOLD_PARCELS_H

#include "fold/fold.h"

/* The order in which sites get to account for a parcel. */
typedef enum {
    RANK_CLAIM,  /* needs no repeat: a move, a lock file and the like */
    RANK_LINKED, /* edits that brackets tie together */
    RANK_CLOSE,  /* edits that nearly touch */
    RANK_SINGLE, /* only for a statement that others have made */
    RANK_WHOLE,  /* the parcel's very bytes */
    RANKS,
} Rank;

enum { TOLD_HOLES = 4 }; /* Only so many of a pattern can turn out to hold the same everywhere. */
enum { MOST_EDITS = 63 };
#define OTHER_EDITS ((EditSet)1 << MOST_EDITS) /* all that is too much to be such an edit */

/* Sites that share one of these hashes are nearly the same. */
typedef enum { LIKE_IN_OLD, LIKE_IN_NEW, LIKE_IN_SHAPE, SITE_LIKENESSES } SiteLikeness;

typedef struct {
    uint64_t key;
    uint64_t narrow_key; /* with what its hole holds, if the key alone says little; or zero */
    uint64_t spacing;    /* a hash of the white space in it and beside it */
    EditSet edits;
    uint32_t likeness[SITE_LIKENESSES]; /* zero for none */
    uint32_t fillings[TOLD_HOLES]; /* hashes of what its holes hold, if that is short; or zero */
    uint32_t line;                 /* of its first edit, among the new lines of the parcel */
    uint32_t candidate;            /* from 1 on; zero for none */
    FoldKind kind;
    uint8_t ranks;        /* a bit for each at which it is tried */
    bool has_odd_spacing; /* that counts, and is not the candidate's */
} Site;

typedef struct {
    Change lines;
    uint32_t change; /* the index of that in which it starts, in the comparison by lines */
    uint32_t first_site, site_count;
    EditSet edits, explained;
    FoldKind kind;        /* of the sites that explain it */
    bool is_respaced;     /* its white space differs between unchanged tokens */
    bool has_odd_spacing; /* and the language heeds that */
    bool is_folded;
} Parcel;

/* What a site of RANK_CLAIM says. */
typedef struct {
    uint64_t key;
    Statement statement; /* with no places yet */
} Claim;

/* Zero is empty, but for the first three. */
typedef struct {
    const FoldInput *input;
    Bytes text[SIDES];
    const ChangeList *changes; /* by lines */
    ChangeList own_changes;    /* behind those, if the input is by words */
    Parcel *parcels;
    size_t parcel_count, parcel_capacity;
    Site *sites;
    size_t site_count, site_capacity;
    Claim *claims;
    size_t claim_count, claim_capacity;
} Parcels;

/* The sites that are added next are this one's. It starts with only OTHER_EDITS. */
Parcel *parcels_add(Parcels *parcels, size_t change, Change lines);
void parcels_add_site(Parcels *parcels, Site site);

/* Adds a parcel that the claim with that key accounts for; or nothing does, if that is zero. */
void parcels_add_claimed(Parcels *parcels, size_t change, Change lines, FoldKind kind,
                         uint64_t key);

/* Takes over `statement`. */
void parcels_claim(Parcels *parcels, uint64_t key, Statement statement);

/* The key of a claim about this input alone. */
uint64_t key_of_own_claim(const Parcels *parcels);

/* Appends all that `later` has, and frees it. */
void parcels_take_over(Parcels *parcels, Parcels *later);

void parcels_free(Parcels *parcels);

static inline Site *sites_of(const Parcels *parcels, const Parcel *parcel)
{
    return &parcels->sites[parcel->first_site];
}

static inline FoldPlace place_of(const Parcels *parcels, size_t input, const Parcel *parcel)
{
    return (FoldPlace){input, (size_t)(parcel - parcels->parcels), parcel->lines,
                       .line = parcels->input->comparison->given.lines_above[NEW] +
                               parcel->lines.side[NEW].first + 1};
}

void fold_places_add(FoldPlaces *places, FoldPlace place);

/* The same, unless the last is on that line too. */
void fold_places_add_line(FoldPlaces *places, FoldPlace place);

static inline bool is_explained(const Parcel *parcel)
{
    return parcel->explained == parcel->edits;
}

#endif

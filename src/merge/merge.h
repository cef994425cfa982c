/* Three-way merge: by lines as git does it, then a careful second try at each conflict. */
#ifndef PINCER_MERGE_MERGE_H
#define PINCER_MERGE_MERGE_H

#include "core/search.h"
#include "language/markup.h"
#include "language/shape.h"
#include "text/change.h"

typedef enum { OURS, THEIRS, BASE, ROLES } Role;
enum { PARTIES = BASE }; /* ours and theirs */

static inline const char *role_name(Role role)
{
    return role == OURS ? "ours" : role == THEIRS ? "theirs" : "base";
}

typedef enum { LEVEL_WORD, LEVEL_LINE } MergeLevel;

typedef enum { CONFLICTS_MERGE, CONFLICTS_DIFF3, CONFLICTS_ZDIFF3 } ConflictStyle;
typedef enum { FAVOR_NONE, FAVOR_OURS, FAVOR_THEIRS, FAVOR_UNION } Favor;

enum { USUAL_MARKER_SIZE = 7 };

typedef struct {
    MergeLevel level;
    Algorithm algorithm; /* one of the ALGORITHM_GIT values, or zero for ALGORITHM_GIT_MYERS */
    const Shape *shape;
    const Markup *markup; /* of prose or unknown text; NULL for plain */
    ConflictStyle style;
    Favor favor;
    size_t marker_size;
    const char *labels[ROLES];
    const Vector *vector;
    unsigned threads;
    Cancel cancel;
} MergeOptions;

/* How a stretch that git would call a conflict came out. */
typedef enum { BY_WORDS_APART, BY_NEIGHBOURING_LINES, BY_FOLLOWING_A_MOVE, UNRESOLVED } Resolution;

typedef struct {
    Resolution resolution;
    size_t line;        /* in the result, from 1 */
    Extent part[ROLES]; /* the lines of each input */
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

/* Finds what is mechanical in a changeset, so that it can be said once:
 *
 *     changes ─► parcels ─► sites, each with a key ─► statements: keys that repeat ─► folded hunks
 *
 * A parcel is a change, or a part of a big one. A site is a way to account for some or all of a
 * parcel, such as one edit of words. A hunk folds only if statements account for all its parcels.
 */
#ifndef PINCER_FOLD_FOLD_H
#define PINCER_FOLD_FOLD_H

#include "compare/comparison.h"
#include "language/language.h"

/* One comparison. A file that is known only by its hunks has several, with the same `name`. */
typedef struct {
    const Comparison *comparison; /* by lines or by words, with any moves named */
    const DiffOptions *options;
    const char *name;
    const Language *language; /* optional */
    bool is_marked_generated; /* by an attribute */
} FoldInput;

typedef enum {
    FOLD_EDIT,    /* of words, with holes for what varies */
    FOLD_LINES,   /* the very same lines are added, removed or replaced */
    FOLD_SPACING, /* that the language does not heed */
    FOLD_MOVE,
    FOLD_COLUMN,
    FOLD_LOCK,
    FOLD_GENERATED,
    FOLD_KINDS,
} FoldKind;

typedef struct {
    size_t input;
    Change lines;                  /* of the parcel */
    size_t line;                   /* to name it by, from 1 on */
    size_t first_edit, edit_count; /* among the `edits` of the folds */
    bool is_near; /* of an exception: it is nearly the edit, and not the edit and more */
} FoldPlace;

/* Zero is empty. */
typedef struct {
    FoldPlace *items;
    size_t count, capacity;
} FoldPlaces;

typedef struct {
    FoldKind kind;
    char *text[SIDES]; /* of an edit: before and after, with X, Y and Z for holes */
    char *title; /* of any other kind: what it says, with a newline before each further line */
    FoldPlaces places;     /* The first is the example. */
    FoldPlaces exceptions; /* that are shown */
    Bytes old_name;        /* one that the edit replaces, or nothing */
    FoldPlaces leftovers;  /* where the new texts still have that */
    size_t line_count;     /* that it folds */
} Statement;

/* Zero is nothing folded. It borrows from the inputs. */
typedef struct {
    FoldInput *inputs;
    size_t input_count;
    Statement *statements; /* numbered from 1 on */
    size_t statement_count;
    ChangeList edits; /* of words, by their bytes */
    ChangeList
        *marked; /* for each input: its changes, with the folded ones and the exceptions marked */
    size_t change_count, folded_count;
    size_t folded_by_kind[FOLD_KINDS]; /* changes */
} Folds;

/* Takes over `inputs`. */
Folds find_folds(FoldInput *inputs, size_t count, Crew *crew);
void folds_free(Folds *folds);

#endif

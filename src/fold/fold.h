/* Finds what is mechanical in a changeset, so that it can be said once:
 *
 *     changes ─► parcels ─► sites, each with a key ─► statements: keys that repeat ─► folded hunks
 *
 * A parcel is a change, or some lines of one or of a few in a row. A site is a way to account for
 * some or all of a parcel, such as one edit of words. A hunk folds only if statements account for
 * all its parcels.
 */
#ifndef PINCER_FOLD_FOLD_H
#define PINCER_FOLD_FOLD_H

#include "compare/comparison.h"
#include "language/language.h"

/* What the attribute `linguist-generated` says. */
typedef enum { MARKED_AS_NOTHING, MARKED_AS_GENERATED, MARKED_AS_WRITTEN } Marking;

/* One comparison. A file that is known only by its hunks has several, with the same `name`. */
typedef struct {
    const Comparison *comparison; /* by lines or by words, with any moves named */
    const ChangeList *lines;      /* optional: its changes by lines, if they are at hand */
    const DiffOptions *options;
    const char *name;
    const Language *language; /* optional */
    Marking marking;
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

/* Whether such a statement is made only because it repeats. */
static inline bool is_repeat(FoldKind kind)
{
    return kind == FOLD_EDIT || kind == FOLD_LINES;
}

/* Whether it is about one whole file. */
static inline bool is_about_file(FoldKind kind)
{
    return kind == FOLD_COLUMN || kind == FOLD_LOCK || kind == FOLD_GENERATED;
}

/* A bit for each edit of words in a parcel, as its alignment has them. */
typedef uint64_t EditSet;

typedef struct {
    size_t input, parcel;
    Change lines;  /* of the parcel */
    size_t line;   /* to name it by, from 1 on */
    EditSet edits; /* of a FOLD_EDIT */
} FoldPlace;

/* Zero is empty. */
typedef struct {
    FoldPlace *items;
    size_t count, capacity;
} FoldPlaces;

/* An edit in words, with a capital for each hole. */
typedef struct {
    char *whole[SIDES];
    char *(*runs)[SIDES]; /* the runs of changed words in that, one for each of a place's edits */
    size_t run_count;
    char holes[16]; /* those capitals */
} EditText;

typedef struct {
    Bytes name;
    Bytes version[SIDES]; /* empty on a side that lacks it */
    bool has_fewer_files; /* as for platforms that are no longer wanted */
    Bytes key;            /* its first line, if only that is new; otherwise empty */
} Package;

/* What an update leaves in a lock file, besides its packages. */
typedef enum {
    TRACE_REFERENCES, /* to those, in other packages' lines */
    TRACE_STAMP,      /* a new hash of the manifest */
    TRACE_ORDER,      /* there is nothing else */
    LOCK_TRACES,
} LockTrace;

/* How a place that is shown stands to a statement. */
typedef enum {
    ODD_NEARLY,   /* it has nearly that edit */
    ODD_AND_MORE, /* it has that edit, and something else */
    ODD_LEFT,     /* it still has what the edit has replaced elsewhere */
    ODD_KINDS,
} Oddity;

typedef struct {
    FoldKind kind;
    EditText edit;     /* of a FOLD_EDIT */
    char *title;       /* of any other kind */
    Package *packages; /* of a FOLD_LOCK */
    size_t package_count;
    bool has_trace[LOCK_TRACES];
    const char *end_name[SIDES]; /* of a FOLD_MOVE */
    size_t end_line[SIDES];      /* from 1 on */
    FoldPlaces places;
    size_t example;           /* among those */
    size_t example_at[SIDES]; /* where its first edit is */
    FoldPlaces odd[ODD_KINDS];
    Bytes replaced; /* the text that ODD_LEFT is about */
} Statement;

/* Zero is nothing folded. It borrows from the inputs. */
typedef struct {
    FoldInput *inputs;
    size_t input_count;
    Statement *statements;
    size_t statement_count;
    size_t first_number; /* that of the first statement */
    /* For each input, if anything is folded: its changes by lines, with the folded ones and the
     * exceptions marked. A change is cut where only a part of it is folded. */
    ChangeList *marked;
    size_t change_count;
    size_t folded_count[FOLD_KINDS];
} Folds;

static inline size_t count_folded(const Folds *folds)
{
    size_t count = 0;
    for (FoldKind kind = FOLD_EDIT; kind < FOLD_KINDS; kind++)
        count += folds->folded_count[kind];
    return count;
}

/* A changeset that is too big to hold is folded a part at a time. This is what the later parts must
 * know of the earlier ones, and it starts as zero. */
typedef struct {
    size_t statement_count;
    bool has_new_attributes; /* the changeset itself says which files are generated */
} FoldsSoFar;

/* Takes over `inputs`. If their options ask it to cancel, it folds nothing. */
Folds find_folds(FoldInput *inputs, size_t count, FoldsSoFar *so_far, Crew *crew);
void folds_free(Folds *folds);
void statement_free(Statement *statement);

/* The changes of a comparison, by lines or by words, with the marks of its input's `marked`. */
ChangeList changes_with_folds(const Comparison *comparison, const ChangeList *marked);

#endif

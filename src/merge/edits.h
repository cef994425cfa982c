/* Each party's edits inside one conflict, widened over whatever could be placed another way. */
#ifndef PINCER_MERGE_EDITS_H
#define PINCER_MERGE_EDITS_H

#include "merge/regions.h"

/* The parts of words, as in a.b or a_b, are too fine for any but a proposal. */
typedef enum { EDITS_OF_LINES, EDITS_OF_WORDS, EDITS_OF_PARTS } EditUnit;

typedef struct {
    const Change *change; /* from the base to the party's text */
    Role party;
    bool shared; /* the other party made the very same edit, which is not listed again */
} Edit;

typedef struct {
    ChangeList changes[PARTIES];
    Edit *items; /* both parties', in the order of the base */
    size_t count;
} Edits;

/* Call edits_free() whatever the status. */
pincer_status edits_find(const Merger *merger, const Region *region, EditUnit unit, Edits *edits);
void edits_free(Edits *edits);

/* False if a search ran out of budget, so that the edits may not be the ones that were made. */
static inline bool edits_are_proven(const Edits *edits)
{
    return !edits->changes[OURS].unproven && !edits->changes[THEIRS].unproven;
}

static inline Bytes removed_by(const Merger *merger, const Edit *edit)
{
    return extent_text(merger->text[BASE], edit->change->side[OLD]);
}

static inline Bytes added_by(const Merger *merger, const Edit *edit)
{
    return extent_text(merger->text[edit->party], edit->change->side[NEW]);
}

static inline Splice splice_of(const Merger *merger, const Edit *edit)
{
    return (Splice){edit->change->side[OLD].begin, edit->change->side[OLD].end,
                    added_by(merger, edit)};
}

/* `extent` with the white space at both its ends. */
Span run_around(Bytes text, Extent extent);

/* What follows the last line end in that, for one side of the edit. */
Bytes indent_after(const Merger *merger, const Edit *edit, Side side);

/* Whether that, for one side of the edit, holds a line end. */
bool breaks_line(const Merger *merger, const Edit *edit, Side side);

/* Whether one party brings in a line, or most of a phrase, that the other brings in elsewhere, or
 * takes out. Then both were after the same thing, or one moved what the other removed.
 *
 *     base     we went home
 *     ours     we then went home             together: "we then went home then"
 *     theirs   we went home then */
pincer_status edits_interfere(const Merger *merger, const Edits *edits, EditUnit unit,
                              bool *interfere);

#endif

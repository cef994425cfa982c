/* The tokens of a parcel's two sides as one sequence. White space is no token here; spacing_check.h
 * looks at it later, and only where that matters.
 *
 *     old     f   (     a )
 *     new       g ( r , a )
 *     edits   ╰─╯   ╰─╯     */
#ifndef PINCER_FOLD_ALIGNMENT_H
#define PINCER_FOLD_ALIGNMENT_H

#include "core/range.h"
#include "fold/parcels.h"

enum { NO_STEP = -1 };

/* A token that both sides have, or only one. Its span is empty on a side that lacks it. */
typedef struct {
    Span span[SIDES];
    int32_t opener[SIDES]; /* the innermost bracket that is open before it; a closer's own */
    bool is_on[SIDES];
    char mark; /* its byte, unless it is a name or a number */
} Step;

/* Zero is ready for use, and it can be used again and again. */
typedef struct {
    Bytes text[SIDES];
    Step *steps;
    size_t count, capacity;
    Span edits[MOST_EDITS]; /* ranges of steps */
    size_t edit_count;

    Span *tokens[SIDES];
    size_t token_count[SIDES], token_capacity[SIDES];
    TokenId *ids;
    uint8_t *changed;
    size_t id_capacity, changed_capacity;
} Alignment;

/* False if the two sides have too little in common, or too many edits. */
bool align(Alignment *alignment, const Bytes text[SIDES], const Change *lines,
           const Vector *vector);
void alignment_free(Alignment *alignment);

static inline bool is_common(const Step *step)
{
    return step->is_on[OLD] && step->is_on[NEW];
}

static inline Bytes step_text(const Alignment *alignment, const Step *step)
{
    const Side side = step->is_on[OLD] ? OLD : NEW;
    return span_text(alignment->text[side], step->span[side]);
}

/* `step` may be out of range. */
static inline bool is_common_mark(const Alignment *alignment, size_t step, const char *marks)
{
    return step < alignment->count && is_common(&alignment->steps[step]) &&
           alignment->steps[step].mark && set_has(marks, alignment->steps[step].mark);
}

/* Whether the edit is a comma after a list's last item. Formatters add one when they wrap a list,
 * whatever else has happened to that. */
static inline bool is_last_comma(const Alignment *alignment, Span edit)
{
    return edit.end == edit.begin + 1 && alignment->steps[edit.begin].mark == ',' &&
           is_common_mark(alignment, edit.end, ")]}");
}

/* Whether the step is a bracket or a quote that closes its `opener` on that side. */
bool closes(const Alignment *alignment, size_t step, Side side);

/* Those of both sides. */
size_t changed_tokens(const Alignment *alignment);

/* The bytes of a range of steps on each side. */
Change bytes_of_steps(const Alignment *alignment, Span steps);

#endif

/* Equal bytes that would also match elsewhere are no evidence, so each stretch is weighed against
 * what a script could gain in the gaps around it.
 *
 * That gain is at most the gaps' size. But the skim leaves much equal text in them, and what they
 * really hold can be several times less. So where their size would have most of a file searched as
 * one, they are searched first, and only their changes are counted. */
#include "lines/safe_gaps.h"

#include "base/array.h"
#include "lines/stretch_weights.h"

enum { CAUTION = 2, SHORTEST_SAFE_LINES = 12, MUCH_MORE = 4 /* times */ };

static pincer_status join(GapList *gaps, GapUnit unit, const size_t *weights,
                          const ChangeList *found)
{
    return gaps_join_unsafe(gaps, unit, (Caution){weights, found, CAUTION, SHORTEST_SAFE_LINES});
}

/* As join(), into the empty `joined`. */
static pincer_status join_copy(const GapList *gaps, GapUnit unit, const size_t *weights,
                               const ChangeList *found, GapList *joined)
{
    TRY(gaps_copy(joined, gaps));
    return join(joined, unit, weights, found);
}

/* Leaves `*weights` NULL, and one gap, if even the whole length of no stretch would be enough. */
static pincer_status weigh(const DiffOptions *options, const Bytes text[SIDES], GapUnit unit,
                           GapList *gaps, size_t **weights)
{
    if (gaps->count < 2)
        return PINCER_OK;
    GapList at_best = {0};
    const pincer_status status = join_copy(gaps, unit, NULL, NULL, &at_best);
    const bool is_hopeless = at_best.count == 1;
    gaps_free(&at_best);
    TRY(status);
    if (is_hopeless)
        return join(gaps, unit, NULL, NULL);
    *weights = array_new(gaps->count, sizeof(size_t));
    return *weights ? weigh_stretches(text, gaps, unit, options->search.crew, *weights)
                    : PINCER_NO_MEMORY;
}

pincer_status give_up_unsafe_stretches(const DiffOptions *options, const Bytes text[SIDES],
                                       GapUnit unit, GapList *gaps)
{
    size_t *weights = NULL;
    pincer_status status = weigh(options, text, unit, gaps, &weights);
    if (status == PINCER_OK && weights)
        status = join(gaps, unit, weights, NULL);
    free(weights);
    return status;
}

/* Keeps only those of `joined` that are not among `gaps`. */
static void drop_unjoined(GapList *joined, const GapList *gaps)
{
    size_t count = 0;
    for (size_t i = 0, next = 0; i < joined->count; i++) {
        const Extent old = joined->items[i].side[OLD];
        const size_t first = next;
        while (next < gaps->count && gaps->items[next].side[OLD].end <= old.end)
            next++;
        if (next - first > 1)
            joined->items[count++] = joined->items[i];
    }
    joined->count = count;
}

/* Takes `again` inside the `joined` gaps, and `first` elsewhere. */
static pincer_status splice(const GapList *joined, const ChangeList *first, const ChangeList *again,
                            ChangeList *changes)
{
    size_t next = 0;
    for (size_t i = 0; i < joined->count; i++) {
        const Extent *side = joined->items[i].side;
        for (; next < first->count && first->items[next].side[OLD].begin <= side[OLD].end; next++)
            if (first->items[next].side[OLD].end < side[OLD].begin)
                TRY(changes_push(changes, first->items[next]));
        const ChangeList inside = changes_within(again, side);
        TRY(changes_append(changes, &inside));
    }
    for (; next < first->count; next++)
        TRY(changes_push(changes, first->items[next]));
    return PINCER_OK;
}

pincer_status search_again(const DiffOptions *options, const TokenKind *kind,
                           const Bytes text[SIDES], const GapList *gaps, GapList *joined,
                           const ChangeList *first, ChangeList *changes)
{
    ChangeList again = {.unproven = true};
    drop_unjoined(joined, gaps);
    pincer_status status = search_gaps(options, kind, text, joined, &again);
    if (status == PINCER_OK)
        status = splice(joined, first, &again, changes);
    changes->unproven = true;
    changes_free(&again);
    return status;
}

static bool holds_much_of(const GapList *gaps, const Bytes text[SIDES])
{
    size_t bytes = 0;
    for (size_t i = 0; i < gaps->count; i++)
        bytes += gap_bytes(&gaps->items[i]);
    return MUCH_MORE * bytes > text[OLD].size + text[NEW].size;
}

static pincer_status search_twice(const DiffOptions *options, const TokenKind *kind,
                                  const Bytes text[SIDES], const GapList *gaps,
                                  const size_t *weights, ChangeList *changes, bool *declined)
{
    ChangeList first = {.unproven = true};
    GapList joined = {0};
    pincer_status status = search_gaps(options, kind, text, gaps, &first);
    if (status == PINCER_OK)
        status = join_copy(gaps, IN_LINES, weights, &first, &joined);
    if (status == PINCER_OK && declined && holds_much_of(&joined, text))
        *declined = true;
    else if (status == PINCER_OK)
        status = search_again(options, kind, text, gaps, &joined, &first, changes);
    gaps_free(&joined);
    changes_free(&first);
    return status;
}

pincer_status search_safe_gaps(const DiffOptions *options, const TokenKind *kind,
                               const Bytes text[SIDES], GapList *gaps, ChangeList *changes,
                               bool *declined)
{
    const size_t skimmed = lines_in_gaps(gaps);
    size_t *weights = NULL;
    GapList joined = {0};
    pincer_status status = weigh(options, text, IN_LINES, gaps, &weights);
    if (status == PINCER_OK && weights)
        status = join_copy(gaps, IN_LINES, weights, NULL, &joined);
    const GapList *safe = weights ? &joined : gaps;
    const bool has_grown = status == PINCER_OK && lines_in_gaps(safe) > MUCH_MORE * skimmed;
    if (has_grown && gaps->count >= MANY_GAPS) {
        status = search_twice(options, kind, text, gaps, weights, changes, declined);
    } else if (has_grown && declined && holds_much_of(safe, text)) {
        *declined = true;
    } else if (status == PINCER_OK) {
        changes->unproven |= safe->count > 1;
        status = search_gaps(options, kind, text, safe, changes);
    }
    gaps_free(&joined);
    free(weights);
    return status;
}

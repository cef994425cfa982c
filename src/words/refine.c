#include "words/refine.h"

#include "text/identifier.h"
#include "text/opaque.h"

enum {
    FEWEST_KEPT = 3,   /* letters of a name, for it to be the same name */
    CHANCE_MATCH = 64, /* bytes of an opaque run */
};

typedef enum { HEAD, TAIL } End;

/* The offset that is `size` bytes in from that end. */
static size_t inward(Extent extent, End end, size_t size)
{
    return end == HEAD ? extent.begin + size : extent.end - size;
}

/* How many bytes at that end are the same on both sides, and of the given kind. */
static size_t common_end(const Bytes text[SIDES], const Change *change, End end,
                         bool (*is_of_kind)(char))
{
    const size_t most = MIN(extent_size(change->side[OLD]), extent_size(change->side[NEW]));
    size_t size = 0;
    for (; size < most; size++) {
        const char byte = text[OLD].data[inward(change->side[OLD], end, size + (end == TAIL))];
        if (!is_of_kind(byte) ||
            byte != text[NEW].data[inward(change->side[NEW], end, size + (end == TAIL))])
            break;
    }
    return size;
}

static void narrow(Change *change, End end, size_t size)
{
    for (Side side = OLD; side < SIDES; side++) {
        change->side[side].begin += end == HEAD ? size : 0;
        change->side[side].end -= end == TAIL ? size : 0;
    }
}

static bool parts_a_name(Bytes text, size_t at)
{
    return at == 0 || at == text.size || !is_letter_like(text.data[at - 1]) ||
           !is_letter_like(text.data[at]) || starts_hump(text, at);
}

/* Returns the number of letters that it took off. */
static size_t narrow_to_parts(const Bytes text[SIDES], Change *change, End end)
{
    const Extent old = change->side[OLD];
    size_t size = common_end(text, change, end, is_name_byte);
    while (size > 0 && !(parts_a_name(text[OLD], inward(old, end, size)) &&
                         parts_a_name(text[NEW], inward(change->side[NEW], end, size))))
        size--;
    narrow(change, end, size);
    return count_letters(
        (Bytes){text[OLD].data + (end == HEAD ? old.begin : old.end - size), size});
}

static bool is_empty(const Change *change)
{
    return extent_size(change->side[OLD]) + extent_size(change->side[NEW]) == 0;
}

void refine_names(const Bytes text[SIDES], ChangeList *changes, size_t first)
{
    for (size_t i = first; i < changes->count; i++) {
        Change narrowed = changes->items[i];
        if (narrowed.kind != CHANGE_EDIT)
            continue;
        const size_t kept = narrow_to_parts(text, &narrowed, HEAD);
        if (kept + narrow_to_parts(text, &narrowed, TAIL) >= FEWEST_KEPT && !is_empty(&narrowed))
            changes->items[i] = narrowed;
    }
}

static bool is_long_run_at(const Bytes text[SIDES], const Change *change, End end,
                           EncodedRun runs[SIDES])
{
    return is_in_long_run(text[OLD], inward(change->side[OLD], end, 0), &runs[OLD]) &&
           is_in_long_run(text[NEW], inward(change->side[NEW], end, 0), &runs[NEW]);
}

void refine_opaque_runs(const Bytes text[SIDES], ChangeList *changes, size_t first)
{
    EncodedRun runs[SIDES] = {{.is_opaque = false}, {.is_opaque = false}};
    size_t count = first;
    for (size_t i = first; i < changes->count; i++) {
        Change change = changes->items[i];
        Change *last = count > first ? &changes->items[count - 1] : NULL;
        bool joins = false;
        if (change.kind == CHANGE_EDIT && is_long_run_at(text, &change, HEAD, runs)) {
            narrow(&change, HEAD, common_end(text, &change, HEAD, is_encoding_byte));
            joins = last && last->kind == CHANGE_EDIT &&
                    last->side[OLD].end >= runs[OLD].span.begin &&
                    change.side[OLD].begin - last->side[OLD].end < CHANCE_MATCH;
        }
        if (change.kind == CHANGE_EDIT && is_long_run_at(text, &change, TAIL, runs))
            narrow(&change, TAIL, common_end(text, &change, TAIL, is_encoding_byte));
        if (joins)
            change_absorb(last, &change);
        else if (!is_empty(&change))
            changes->items[count++] = change;
    }
    changes->count = count;
}

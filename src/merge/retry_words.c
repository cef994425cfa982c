/* For example:
 *
 *     base     The fox sat by the old gate.
 *     ours     The hen sat by the old gate.         merges: "sat by the" stands between the edits
 *     theirs   The fox sat by the new gate.
 *
 *     base     We never allow pets.
 *     ours     We allow pets.                       stays a conflict: the edits touch
 *     theirs   We never ban pets.
 *
 * A line break that only moved within running text is no edit in this sense. It is applied
 * unless the other party's edit covers it. The same goes for the spacing of code (respacing.h). */
#include "merge/hazards.h"
#include "merge/merge_words.h"
#include "merge/respacing.h"
#include "merge/retry.h"

#include "base/marks.h"

static bool is_free_wrap(const Edit *edit)
{
    return edit->change->kind == CHANGE_WRAP;
}

static bool is_number(Bytes text)
{
    text = bytes_trim(text);
    return text.size > 0 && is_digit(text.data[0]);
}

/* Whether two edits are to the values of one tuple, such as the version (3, 0, 'beta', 0). What is
 * quoted there is a value too, and names nothing that follows it. */
static bool are_in_one_tuple(const Merger *merger, const Edit *first, const Edit *second,
                             Bytes between)
{
    bool quoted = false;
    for (size_t at = 0; at < between.size; at++) {
        const char byte = between.data[at];
        quoted ^= byte == '"' || byte == '\'';
        if (!quoted && !is_digit(byte) && !set_has("\"', \t", byte))
            return false;
    }
    return !merger->options->shape->field_separators &&
           (is_number(removed_by(merger, first)) || is_number(removed_by(merger, second)));
}

/* Whether an unchanged word stands between every two edits of different parties. */
static bool stand_apart(const Merger *merger, const Edits *edits)
{
    const Edit *last = NULL;
    bool present[PARTIES] = {false, false}; /* since the last such word */
    for (size_t i = 0; i < edits->count; i++) {
        const Edit *edit = &edits->items[i];
        if (is_layout(edit->change->kind))
            continue;
        size_t start = edit->change->side[OLD].begin;
        Span between = {last ? last->change->side[OLD].end : start, start};
        if (between.end < between.begin)
            return false;
        const Bytes kept = span_text(merger->text[BASE], between);
        if (last && holds_a_word(kept) && !are_in_one_tuple(merger, last, edit, kept))
            present[OURS] = present[THEIRS] = false;
        present[edit->party] |= !edit->shared;
        if (present[OURS] && present[THEIRS])
            return false;
        last = edit;
    }
    return true;
}

/* What becomes of a moved line break beside an edit of the other party: it is made, it is dropped
 * since the edit replaces that space, or the two cannot both be made. Later values win. */
typedef enum { WRAP_APPLIES, WRAP_IS_REPLACED, WRAP_CLASHES } WrapFate;

static WrapFate fate_beside(const Merger *merger, const Edit *wrap, const Edit *other)
{
    const Extent space = wrap->change->side[OLD];
    const Extent edited = other->change->side[OLD];
    if (other->party == wrap->party && !other->shared)
        return WRAP_APPLIES;
    if (edited.end < space.begin || edited.begin > space.end)
        return WRAP_APPLIES;
    if (edited.begin < space.begin && edited.end > space.end)
        return WRAP_IS_REPLACED;
    Bytes added = added_by(merger, other);
    if (bytes_are_blank(removed_by(merger, other)) && bytes_are_blank(added))
        return WRAP_CLASHES;
    if (edited.begin <= space.begin && edited.end >= space.end && extent_size(edited) > 0)
        return WRAP_IS_REPLACED;
    if (extent_size(space) == 0 || (edited.end != space.begin && edited.begin != space.end))
        return WRAP_CLASHES;
    /* The edit ends where the space starts, or the reverse. It must have a word at that end. */
    bool edit_first = edited.end == space.begin;
    bool spaced = added.size > 0 && is_space(added.data[edit_first ? added.size - 1 : 0]);
    return spaced ? WRAP_CLASHES : WRAP_APPLIES;
}

static pincer_status make_splices(const Merger *merger, const Edits *edits, Splices *splices,
                                  bool *clashes)
{
    const Edit *furthest = NULL; /* of those so far, the one that reaches furthest */
    for (size_t i = 0; i < edits->count && !*clashes; i++) {
        const Edit *edit = &edits->items[i];
        WrapFate fate = WRAP_APPLIES;
        if (is_free_wrap(edit)) {
            fate = furthest ? fate_beside(merger, edit, furthest) : fate;
            for (size_t j = i + 1; j < edits->count && edits->items[j].change->side[OLD].begin <=
                                                           edit->change->side[OLD].end;
                 j++) {
                WrapFate beside = fate_beside(merger, edit, &edits->items[j]);
                fate = MAX(fate, beside);
            }
        }
        *clashes = fate == WRAP_CLASHES;
        if (fate != WRAP_APPLIES)
            continue;
        TRY(splices_push(splices, splice_of(merger, edit)));
        furthest = edit;
    }
    return PINCER_OK;
}

static Doubt doubt_about(const Merger *merger, const Region *region, const Edits *edits)
{
    if (!edits_are_proven(edits) || !stand_apart(merger, edits))
        return DOUBT_TOUCHING;
    if (edits_share_joined_lines(merger, edits))
        return DOUBT_LINE_BREAKS;
    if (adds_to_another_block(merger, region, edits))
        return DOUBT_SCOPE;
    if (edits_share_a_number(merger, edits))
        return DOUBT_COUNT;
    return edits_share_a_changed_sentence(merger, edits) ? DOUBT_SENTENCE : DOUBT_NONE;
}

pincer_status retry_by_words(const Merger *merger, Region *region)
{
    Edits edits;
    pincer_status status = edits_find(merger, region, EDITS_OF_WORDS, &edits);
    const bool respaces = status == PINCER_OK && mark_respacing(merger, region, &edits);
    Doubt doubt = status == PINCER_OK ? doubt_about(merger, region, &edits) : DOUBT_TOUCHING;
    bool clashes = false;
    if (doubt == DOUBT_NONE)
        status = edits_interfere(merger, &edits, EDITS_OF_WORDS, &clashes);
    doubt = clashes ? DOUBT_REPEATED : doubt;
    if (status == PINCER_OK && doubt == DOUBT_NONE) {
        status = respaces ? splice_with_respacing(merger, &edits, region, &clashes)
                          : make_splices(merger, &edits, &region->splices, &clashes);
        doubt = clashes ? DOUBT_LINE_BREAKS : DOUBT_NONE;
    }
    edits_free(&edits);
    if (doubt == DOUBT_NONE)
        region_settle(region, BY_WORDS_APART, BASE);
    else
        region_doubt(region, doubt);
    return status;
}

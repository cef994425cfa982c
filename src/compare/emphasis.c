#include "compare/emphasis.h"

#include "words/block_diff.h"
#include "words/budget.h"
#include "words/word_diff.h"

DiffOptions emphasis_split_options(const Comparison *comparison, const DiffOptions *options)
{
    DiffOptions settled = *options;
    settled.budgeted_bytes += replaced_bytes(&comparison->changes);
    settled.word_effort = effort_for_blocks(&comparison->changes);
    return settled;
}

/* A table's rows are paired with all its changes in view. A user's regex can fail, which must not
 * happen halfway through a file's output. */
bool emphasis_can_be_split(const DiffOptions *options)
{
    return options->words.preset != WORDS_CSV && !options->words.regex;
}

/* Records come paired, and with the cells that differ. */
static pincer_status take_cells(const Comparison *comparison, const ChangeList *blocks,
                                Findings *found)
{
    for (size_t i = 0; i < blocks->count; i++) {
        const Extent *whole = blocks->items[i].side;
        const ChangeList cells = changes_within(&comparison->records.cells, whole);
        TRY(changes_append(&found->changes, &cells));
        Change pair = {.side = {extent_at_start(whole[OLD]), extent_at_start(whole[NEW])}};
        for (size_t j = 0; j < MIN(whole[OLD].count, whole[NEW].count); j++) {
            for (Side side = OLD; side < SIDES; side++) {
                pair.side[side] = extent_at_end(pair.side[side]);
                pair.side[side].count =
                    lines_forward(comparison->text[side], &pair.side[side].end, 1);
            }
            TRY(changes_push(&found->pairs, pair));
        }
    }
    return PINCER_OK;
}

static pincer_status search_blocks(Emphasis *emphasis, const Comparison *comparison,
                                   const DiffOptions *options, const ChangeList *blocks)
{
    Findings found = {0};
    const pincer_status status =
        is_of_records(comparison)
            ? take_cells(comparison, blocks, &found)
            : block_diff(options, comparison->text, blocks, FOR_EMPHASIS, &found);
    changes_drop_masked(&found.changes, comparison);
    emphasis->words = found.changes;
    emphasis->pairs = found.pairs;
    TRY(status);
    for (size_t i = 0; i < found.changes.count; i++) {
        const Change *change = &found.changes.items[i];
        for (Side side = OLD; side < SIDES && change->kind == CHANGE_EDIT; side++)
            TRY(marks_push(&emphasis->edits[side],
                           (Span){change->side[side].begin, change->side[side].end}));
    }
    return PINCER_OK;
}

pincer_status emphasis_find(Emphasis *emphasis, const Comparison *comparison,
                            const DiffOptions *options, ChangeList blocks)
{
    emphasis->is_found = true;
    const pincer_status status = changes_include(&blocks, CHANGE_UNSEARCHED)
                                     ? PINCER_TOO_LARGE
                                     : search_blocks(emphasis, comparison, options, &blocks);
    if (!is_too_big(status))
        return status;
    emphasis_free(emphasis);
    for (size_t i = 0; i < blocks.count; i++)
        TRY(changes_push_bytes(&emphasis->words, blocks.items[i].side, CHANGE_UNSEARCHED));
    return PINCER_OK;
}

pincer_status emphasis_find_all(Emphasis *emphasis, const Comparison *comparison,
                                const DiffOptions *options)
{
    DiffOptions budgeted = *options;
    budgeted.budgeted_bytes += replaced_bytes(&comparison->changes);
    if (!changes_include(&comparison->changes, CHANGE_FOLDED) &&
        !changes_include(&comparison->changes, CHANGE_OMITTED))
        return emphasis_find(emphasis, comparison, &budgeted, comparison->changes);
    ChangeList shown = {0};
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < comparison->changes.count && status == PINCER_OK; i++)
        if (!is_unshown(comparison->changes.items[i].kind))
            status = changes_push(&shown, comparison->changes.items[i]);
    if (status == PINCER_OK)
        status = emphasis_find(emphasis, comparison, &budgeted, shown);
    changes_free(&shown);
    return status;
}

void emphasis_free(Emphasis *emphasis)
{
    changes_free(&emphasis->words);
    changes_free(&emphasis->pairs);
    for (Side side = OLD; side < SIDES; side++)
        marks_free(&emphasis->edits[side]);
}

pincer_status emphasis_cut_lines(const Comparison *comparison, const DiffOptions *options,
                                 const Change *lines, size_t most_bytes, ChangeList *pieces)
{
    const DiffOptions aid = reading_aid_options(options);
    const Gap whole = gap_of_change(lines);
    GapList gaps = {0};
    pincer_status status = skim_huge_lines(&aid, comparison->text, &whole, &gaps);
    const size_t biggest = biggest_affordable(&aid, gap_bytes(&whole), &gaps);
    for (size_t i = 0; i < gaps.count && status == PINCER_OK; i++) {
        Change piece = *lines;
        piece.kind = gap_bytes(&gaps.items[i]) > biggest ? CHANGE_UNSEARCHED : CHANGE_EDIT;
        for (Side side = OLD; side < SIDES; side++) {
            piece.side[side].begin = gaps.items[i].side[side].begin;
            piece.side[side].end = gaps.items[i].side[side].end;
        }
        Change *last = pieces->count > 0 ? &pieces->items[pieces->count - 1] : NULL;
        if (last && last->kind == piece.kind &&
            piece.side[NEW].end - last->side[NEW].begin < most_bytes)
            change_absorb(last, &piece);
        else
            status = changes_push(pieces, piece);
    }
    gaps_free(&gaps);
    if (pieces->count > 0)
        return status;
    return changes_push(pieces,
                        (Change){{lines->side[OLD], lines->side[NEW]}, .kind = CHANGE_UNSEARCHED});
}

/* Runs the line or word diff, and adds what a view needs beyond it. */
#include "compare/comparison.h"

#include "lines/line_diff.h"
#include "lines/proofs.h"
#include "words/block_diff.h"
#include "words/budget.h"
#include "words/word_diff.h"

#include <stdlib.h>

/* In code and tables a line is a thing by itself. In prose, and when the user says exactly how
 * words are to be compared, all the words are one stream. */
static bool pairs_lines_first(const DiffOptions *options)
{
    const WordRules words = options->words;
    return options->for_reading && has_natural_words(words) && !words.markup &&
           words.preset != WORDS_PROSE && words.preset != WORDS_LATEX &&
           (search_may_guess(&options->search) || search_follows_git(&options->search)) &&
           !folds_anything(options->folding) && !options->ignore_blank_lines;
}

static pincer_status word_diff_by_pairs(const DiffOptions *options, const Bytes text[SIDES],
                                        ChangeList *changes)
{
    ChangeList blocks = {0};
    Findings found = {0};
    pincer_status status = line_diff(options, text, &blocks);
    if (status == PINCER_OK)
        status = afford_word_diff(options, replaced_bytes(&blocks));
    if (status == PINCER_OK)
        status = block_diff(options, text, &blocks, FOR_WORD_VIEW, &found);
    *changes = found.changes;
    if (status == PINCER_OK)
        number_word_changes(options->search.vector, text, changes);
    changes_free(&found.pairs);
    changes_free(&blocks);
    return status;
}

static bool is_too_big(pincer_status status)
{
    return status == PINCER_NO_MEMORY || status == PINCER_TOO_LARGE;
}

pincer_status comparison_run(Comparison *comparison, const DiffOptions *options)
{
    if (comparison->granularity == BY_WORDS) {
        const pincer_status status = (pairs_lines_first(options) ? word_diff_by_pairs : word_diff)(
            options, comparison->text, &comparison->changes);
        if (!options->words_are_optional || !is_too_big(status))
            return status;
        changes_free(&comparison->changes);
        comparison->granularity = BY_LINES;
        comparison->lacks_word_view = true;
    }
    return line_diff(options, comparison->text, &comparison->changes);
}

static void free_emphasis(Comparison *comparison)
{
    changes_free(&comparison->words);
    changes_free(&comparison->pairs);
    for (Side side = OLD; side < SIDES; side++)
        marks_free(&comparison->emphasis[side]);
}

static pincer_status find_emphasis(Comparison *comparison, const DiffOptions *options,
                                   const ChangeList *blocks)
{
    Findings found = {0};
    pincer_status status = block_diff(options, comparison->text, blocks, FOR_EMPHASIS, &found);
    comparison->words = found.changes;
    comparison->pairs = found.pairs;
    const ChangeList *words = &comparison->words;
    for (size_t i = 0; i < words->count && status == PINCER_OK; i++) {
        const Change *change = &words->items[i];
        for (Side side = OLD; side < SIDES && status == PINCER_OK; side++)
            if (change->kind == CHANGE_EDIT)
                status = marks_push(&comparison->emphasis[side],
                                    (Span){change->side[side].begin, change->side[side].end});
    }
    return status;
}

static pincer_status forgo_emphasis(Comparison *comparison, const ChangeList *blocks)
{
    free_emphasis(comparison);
    for (size_t i = 0; i < blocks->count; i++)
        TRY(changes_push_bytes(&comparison->words, blocks->items[i].side, CHANGE_UNSEARCHED));
    return PINCER_OK;
}

static pincer_status emphasise(Comparison *comparison, const DiffOptions *options,
                               const ChangeList *blocks)
{
    comparison->is_emphasised = true;
    const pincer_status status = find_emphasis(comparison, options, blocks);
    return is_too_big(status) ? forgo_emphasis(comparison, blocks) : status;
}

pincer_status comparison_emphasise_part(Comparison *comparison, const DiffOptions *options,
                                        size_t *budgeted_bytes)
{
    *budgeted_bytes += replaced_bytes(&comparison->changes);
    DiffOptions budgeted = *options;
    budgeted.budgeted_bytes = *budgeted_bytes;
    return emphasise(comparison, &budgeted, &comparison->changes);
}

pincer_status comparison_emphasise(Comparison *comparison, const DiffOptions *options)
{
    return comparison_emphasise_part(comparison, options, &(size_t){0});
}

pincer_status comparison_emphasise_lazily(Comparison *comparison, const DiffOptions *options)
{
    enum { WORTH_PUTTING_OFF = THRESHOLD(1 << 20, 1 << 12) }; /* bytes */
    /* A table's rows are paired with all its changes in view. A user's regex can fail, which must
     * not happen halfway through the output. */
    if (MAX(comparison->text[OLD].size, comparison->text[NEW].size) < WORTH_PUTTING_OFF ||
        options->words.preset == WORDS_CSV || options->words.regex)
        return comparison_emphasise(comparison, options);
    comparison->puts_off_emphasis = true;
    comparison->for_emphasis = *options;
    comparison->for_emphasis.budgeted_bytes = replaced_bytes(&comparison->changes);
    comparison->for_emphasis.word_effort = effort_for_blocks(&comparison->changes);
    return PINCER_OK;
}

pincer_status comparison_catch_up(Comparison *copy, ChangeList blocks)
{
    return copy->puts_off_emphasis ? emphasise(copy, &copy->for_emphasis, &blocks) : PINCER_OK;
}

pincer_status comparison_cut_lines(const Comparison *comparison, const Change *lines,
                                   ChangeList *pieces)
{
    const DiffOptions options = reading_aid_options(&comparison->for_emphasis);
    const Gap whole = gap_of_change(lines);
    GapList gaps = {0};
    pincer_status status = skim_huge_lines(&options, comparison->text, &whole, &gaps);
    if (status == PINCER_OK)
        status = changes_reserve(pieces, gaps.count);
    const size_t biggest = biggest_affordable(&options, gap_bytes(&whole), &gaps);
    for (size_t i = 0; i < gaps.count && status == PINCER_OK; i++) {
        Change piece = *lines;
        piece.kind = gap_bytes(&gaps.items[i]) > biggest ? CHANGE_UNSEARCHED : CHANGE_EDIT;
        for (Side side = OLD; side < SIDES; side++) {
            piece.side[side].begin = gaps.items[i].side[side].begin;
            piece.side[side].end = gaps.items[i].side[side].end;
        }
        status = changes_push(pieces, piece);
    }
    gaps_free(&gaps);
    if (pieces->count > 0)
        return status;
    return changes_push(pieces, (Change){{lines->side[OLD], lines->side[NEW]}, CHANGE_UNSEARCHED});
}

pincer_status comparison_catch_up_on_pieces(Comparison *copy, Change *pieces)
{
    const ChangeList blocks = {.items = pieces, .count = 1};
    copy->for_emphasis.budgeted_bytes = 0;
    return pieces->kind == CHANGE_UNSEARCHED ? forgo_emphasis(copy, &blocks)
                                             : comparison_catch_up(copy, blocks);
}

void comparison_drop_late_emphasis(Comparison *copy)
{
    if (copy->puts_off_emphasis)
        free_emphasis(copy);
}

pincer_status comparison_prove_minimal(Comparison *comparison, const DiffOptions *options)
{
    const ChangeList *changes = &comparison->changes;
    if (comparison->granularity == BY_WORDS) {
        /* Under the budget, phrases count for more than size. */
        comparison->minimal = options->search.bound != BOUND_BUDGET && !changes->unproven;
        return PINCER_OK;
    }
    comparison->minimal = !changes->unproven;
    return comparison->minimal
               ? PINCER_OK
               : prove_minimal(options, comparison->text, changes, &comparison->minimal);
}

pincer_status comparison_count(const Comparison *comparison, WordRules words, size_t counts[SIDES])
{
    const bool by_words = comparison->granularity == BY_WORDS;
    pincer_status status = PINCER_OK;
    for (Side side = OLD; side < SIDES; side++) {
        Tokens tokens = {.text = comparison->text[side]};
        counts[side] = 0;
        for (size_t i = 0; i < comparison->changes.count && status == PINCER_OK; i++) {
            const Extent extent = comparison->changes.items[i].side[side];
            if (comparison->changes.items[i].kind != CHANGE_EDIT)
                continue;
            tokens.count = 0;
            if (by_words)
                status = split_words(words, extent.begin, extent.end, &tokens);
            counts[side] += by_words ? (size_t)tokens.count : extent.count;
        }
        tokens_free(&tokens);
    }
    return status;
}

bool comparison_differs(const Comparison *comparison)
{
    for (size_t i = 0; i < comparison->changes.count; i++)
        if (comparison->changes.items[i].kind != CHANGE_IGNORED)
            return true;
    return false;
}

static void free_moves(Comparison *comparison)
{
    changes_free(&comparison->moves);
    for (Side side = OLD; side < SIDES; side++) {
        marks_free(&comparison->moved[side]);
        free(comparison->move_ends[side]);
        comparison->move_ends[side] = NULL;
        marks_free(&comparison->moved_emphasis[side]);
    }
}

void comparison_forgo_moves(Comparison *comparison)
{
    free_moves(comparison);
    comparison->lacks_some_moves = true;
}

void comparison_free(Comparison *comparison)
{
    changes_free(&comparison->changes);
    free_emphasis(comparison);
    free_moves(comparison);
}

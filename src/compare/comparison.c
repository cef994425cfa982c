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
            if (comparison->changes.items[i].kind != CHANGE_EDIT &&
                comparison->changes.items[i].kind != CHANGE_FOLDED)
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

void comparison_free_moves(Comparison *comparison)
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
    comparison_free_moves(comparison);
    comparison->lacks_some_moves = true;
}

void comparison_free(Comparison *comparison)
{
    changes_free(&comparison->changes);
    changes_free(&comparison->given.hunks);
    comparison_free_moves(comparison);
}

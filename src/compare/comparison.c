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

/* Turns changes of lines into changes of words. */
static pincer_status find_words_in(const DiffOptions *options, const Bytes text[SIDES],
                                   ChangeList *changes)
{
    ChangeList blocks = *changes;
    Findings found = {0};
    pincer_status status = afford_word_diff(options, replaced_bytes(&blocks));
    if (status == PINCER_OK)
        status = block_diff(options, text, &blocks, FOR_WORD_VIEW, &found);
    *changes = found.changes;
    if (status == PINCER_OK)
        number_word_changes(options->search.vector, text, changes);
    changes_free(&found.pairs);
    changes_free(&blocks);
    return status;
}

static pincer_status word_diff_by_pairs(const DiffOptions *options, const Bytes text[SIDES],
                                        ChangeList *changes)
{
    TRY(line_diff(options, text, changes));
    return find_words_in(options, text, changes);
}

pincer_status comparison_find_words(Comparison *comparison, const DiffOptions *options)
{
    DiffOptions asked = *options;
    asked.words_are_optional = false;
    return find_words_in(&asked, comparison->text, &comparison->changes);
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
    comparison->minimal = !changes->unproven && !is_of_records(comparison);
    return comparison->minimal || comparison->ignores_parts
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
                !is_unshown(comparison->changes.items[i].kind))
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

/* The first offset from `at` on that is not masked. `*next` is the first mark that may hold it. */
static size_t past_masked(const Marks *masked, size_t *next, size_t at)
{
    for (; *next < masked->count && masked->items[*next].begin <= at; ++*next)
        at = MAX(at, masked->items[*next].end);
    return at;
}

static bool is_only_masked(const Comparison *comparison, const Change *change)
{
    size_t at[SIDES] = {change->side[OLD].begin, change->side[NEW].begin};
    size_t next[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        next[side] = marks_find(&comparison->masked[side], at[side]);
    for (;; at[OLD]++, at[NEW]++) {
        for (Side side = OLD; side < SIDES; side++)
            at[side] = past_masked(&comparison->masked[side], &next[side], at[side]);
        if (at[OLD] >= change->side[OLD].end || at[NEW] >= change->side[NEW].end)
            return at[OLD] >= change->side[OLD].end && at[NEW] >= change->side[NEW].end;
        if (comparison->text[OLD].data[at[OLD]] != comparison->text[NEW].data[at[NEW]])
            return false;
    }
}

void changes_drop_masked(ChangeList *words, const Comparison *comparison)
{
    size_t kept = 0;
    for (size_t i = 0; i < words->count; i++)
        if (!comparison->ignores_parts || !is_only_masked(comparison, &words->items[i]))
            words->items[kept++] = words->items[i];
    words->count = kept;
}

/* Takes the lines of up to `most` changes off the start of `rest`. */
static Change take_lines(const Comparison *comparison, Change *rest, size_t most)
{
    Change first = *rest;
    for (Side side = OLD; side < SIDES; side++) {
        Extent *lines = &first.side[side];
        *lines = extent_at_start(*lines);
        lines->count = lines_forward(comparison->text[side], &lines->end,
                                     MIN(rest->side[side].count, most * LINES_OF_A_CHANGE));
        rest->side[side] = extent_through(extent_at_end(*lines), rest->side[side]);
    }
    return first;
}

pincer_status comparison_omit(Comparison *comparison, size_t *most, size_t *omitted)
{
    ChangeList *changes = &comparison->changes;
    const bool may_cut = comparison->granularity == BY_LINES && !is_of_records(comparison);
    for (size_t i = 0; i < changes->count; i++) {
        Change *change = &changes->items[i];
        if (change->kind != CHANGE_EDIT)
            continue;
        const size_t lines = MAX(change->side[OLD].count, change->side[NEW].count);
        const size_t weight = may_cut && lines > 0 ? (lines - 1) / LINES_OF_A_CHANGE + 1 : 1;
        if (*most == 0) {
            change->kind = CHANGE_OMITTED;
            *omitted += weight;
        } else if (weight > *most) {
            TRY(changes_reserve(changes, 1));
            change = &changes->items[i];
            memmove(change + 1, change, (changes->count++ - i) * sizeof *change);
            *change = take_lines(comparison, change + 1, *most);
        }
        *most -= MIN(*most, weight);
    }
    return PINCER_OK;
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
    marks_free(&comparison->masked[OLD]);
    marks_free(&comparison->masked[NEW]);
    GivenRecords *records = &comparison->records;
    free(records->places);
    free(records->headings);
    marks_free(&records->names);
    changes_free(&records->cells);
    *records = (GivenRecords){0};
    comparison_free_moves(comparison);
}

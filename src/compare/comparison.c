/* Runs the line or word diff, and adds what a view needs beyond it. */
#include "compare/comparison.h"

#include "language/running_text.h"
#include "lines/line_diff.h"
#include "lines/proofs.h"
#include "words/word_diff.h"

enum { HUGE_BLOCK = THRESHOLD(4000, 200), LINES_PER_PART = 32 }; /* lines */

pincer_status comparison_run(Comparison *comparison, const DiffOptions *options)
{
    return (comparison->granularity == BY_LINES ? line_diff : word_diff)(options, comparison->text,
                                                                         &comparison->changes);
}

/* The first `count` lines of each side, which are taken off `block`. */
static Change take_lines(const Bytes text[SIDES], Change *block, size_t count)
{
    Change part = *block;
    for (Side side = OLD; side < SIDES; side++) {
        Bytes within = bytes_slice(text[side], 0, block->side[side].end);
        block->side[side].count -= lines_forward(within, &block->side[side].begin, count);
        part.side[side].end = block->side[side].begin;
    }
    return part;
}

static pincer_status starts_alike(const DiffOptions *options, const Bytes text[SIDES], Change block,
                                  bool *alike)
{
    Change sample = take_lines(text, &block, LINES_PER_PART);
    ChangeList words = {0};
    pincer_status status =
        word_diff_within(options, text, &(ChangeList){.items = &sample, .count = 1}, &words);
    size_t changed = 0;
    for (size_t i = 0; i < words.count; i++)
        changed += extent_size(words.items[i].side[OLD]);
    changes_free(&words);
    *alike = 3 * changed < 2 * extent_size(sample.side[OLD]);
    return status;
}

/* A huge block is either a rewrite, where emphasis would only mark chance, or the same edit to
 * every line, where it is enough to compare each few lines with those that face them. */
static pincer_status add_block(const DiffOptions *options, const Bytes text[SIDES], Change block,
                               ChangeList *blocks)
{
    if (block.side[OLD].count + block.side[NEW].count <= HUGE_BLOCK)
        return changes_push(blocks, block);
    if (block.side[OLD].count == 0 || block.side[NEW].count == 0)
        return PINCER_OK;
    bool alike;
    TRY(starts_alike(options, text, block, &alike));
    if (alike && block.side[OLD].count != block.side[NEW].count)
        return changes_push(blocks, block);
    while (alike && block.side[OLD].count > 0 && extent_size(block.side[OLD]) > 0)
        TRY(changes_push(blocks, take_lines(text, &block, LINES_PER_PART)));
    return PINCER_OK;
}

pincer_status comparison_emphasise(Comparison *comparison, const DiffOptions *options)
{
    DiffOptions refining = reading_aid_options(options);
    ChangeList blocks = {0};
    ChangeList *words = &comparison->words;
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < comparison->changes.count && status == PINCER_OK; i++)
        status = add_block(&refining, comparison->text, comparison->changes.items[i], &blocks);
    if (status == PINCER_OK)
        status = word_diff_within(&refining, comparison->text, &blocks, words);
    changes_free(&blocks);
    WrapJudge judge = wrap_judge_for(options->words.markup, comparison->text);
    if (status == PINCER_OK)
        status = judge_wraps(&judge, words, options->threads);
    for (size_t i = 0; i < words->count && status == PINCER_OK; i++) {
        const Change *change = &words->items[i];
        for (Side side = OLD; side < SIDES && status == PINCER_OK; side++)
            if (change->kind == CHANGE_EDIT)
                status = marks_push(&comparison->emphasis[side],
                                    (Span){change->side[side].begin, change->side[side].end});
    }
    return status;
}

pincer_status comparison_prove_minimal(Comparison *comparison, const DiffOptions *options)
{
    const ChangeList *changes = &comparison->changes;
    if (comparison->granularity ==
        BY_WORDS) { /* Under the budget, phrases count for more than size. */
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

void comparison_free(Comparison *comparison)
{
    changes_free(&comparison->changes);
    changes_free(&comparison->words);
    changes_free(&comparison->moves);
    for (Side side = OLD; side < SIDES; side++) {
        marks_free(&comparison->emphasis[side]);
        marks_free(&comparison->moved[side]);
        marks_free(&comparison->moved_emphasis[side]);
    }
}

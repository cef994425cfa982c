#include "fold/fold.h"

#include "base/array.h"
#include "fold/claims.h"
#include "fold/cutting.h"
#include "fold/places.h"
#include "lines/line_diff.h"
#include "os/die.h"

enum {
    WORTH_THREADS = 200, /* changed lines */
    CHANGES_IN_A_BATCH = THRESHOLD(128, 4),
};

typedef struct {
    Parcels *inputs;
    bool heeds_attribute;
    Crew *crew;
} Cutting;

/* Near the even place, at the longest unchanged stretch: a parcel is least likely to cross that. */
static size_t start_of_batch(const ChangeList *changes, size_t index)
{
    const size_t even = index * CHANGES_IN_A_BATCH;
    size_t start = MIN(even, changes->count);
    for (size_t i = even, longest = 0;
         i > 0 && i < MIN(even + CHANGES_IN_A_BATCH / 2, changes->count); i++) {
        const size_t bytes =
            changes->items[i].side[OLD].begin - changes->items[i - 1].side[OLD].end;
        start = bytes > longest ? i : start;
        longest = MAX(longest, bytes);
    }
    return start;
}

/* The changes of a big input are shared out among threads. */
static pincer_status cut_batch(void *context, size_t index)
{
    Parcels *batch = &((Parcels *)context)[index];
    return cut_into_parcels(batch, (Hunk){start_of_batch(batch->changes, index),
                                          start_of_batch(batch->changes, index + 1)});
}

static pincer_status cut_changes(Parcels *parcels, Crew *crew)
{
    if (parcels->changes->count <= CHANGES_IN_A_BATCH)
        return cut_batch(parcels, 0);
    const size_t count = (parcels->changes->count - 1) / CHANGES_IN_A_BATCH + 1;
    Parcels *batches = must_have(array_new(count, sizeof *batches));
    for (size_t i = 0; i < count; i++)
        batches[i] = (Parcels){
            parcels->input, {parcels->text[OLD], parcels->text[NEW]}, .changes = parcels->changes};
    const pincer_status status = parallel_for(crew, count, cut_batch, batches);
    for (size_t i = 0; i < count; i++)
        parcels_take_over(parcels, &batches[i]);
    free(batches);
    return status;
}

static pincer_status cut_input(void *context, size_t index)
{
    const Cutting *cutting = context;
    Parcels *parcels = &cutting->inputs[index];
    const FoldInput *input = parcels->input;
    const Comparison *comparison = input->comparison;
    TRY(poll_cancel(input->options->search.cancel));
    memcpy(parcels->text, comparison->text, sizeof parcels->text);
    parcels->changes = input->lines                          ? input->lines
                       : comparison->granularity == BY_LINES ? &comparison->changes
                                                             : &parcels->own_changes;
    if (parcels->changes == &parcels->own_changes)
        TRY(line_diff(input->options, parcels->text, &parcels->own_changes));
    return claim_whole_file(parcels, cutting->heeds_attribute)
               ? PINCER_OK
               : cut_changes(parcels, cutting->crew);
}

Folds find_folds(FoldInput *inputs, size_t count, FoldsSoFar *so_far, Crew *crew)
{
    Folds folds = {inputs, count, .first_number = so_far->statement_count + 1};
    Parcels *parcels = must_have(array_zeroed(count, sizeof *parcels));
    size_t lines = 0;
    for (size_t i = 0; i < count; i++) {
        parcels[i].input = &inputs[i];
        so_far->has_new_attributes |= marks_files_as_generated(&inputs[i]);
        lines += changed_lines(&inputs[i].comparison->changes);
    }
    Candidates candidates = {parcels, count, .crew = lines >= WORTH_THREADS ? crew : NULL};
    if (parallel_for(candidates.crew, count, cut_input,
                     &(Cutting){parcels, !so_far->has_new_attributes, candidates.crew}) ==
            PINCER_OK &&
        choose_statements(&candidates))
        state_folds(&folds, &candidates);
    so_far->statement_count += folds.statement_count;
    for (size_t i = 0; i < count; i++)
        parcels_free(&parcels[i]);
    free(parcels);
    free(candidates.candidates);
    tally_free(&candidates.by_key);
    return folds;
}

void statement_free(Statement *statement)
{
    for (Side side = OLD; side < SIDES; side++) {
        free(statement->edit.whole[side]);
        for (size_t i = 0; i < statement->edit.run_count; i++)
            free(statement->edit.runs[i][side]);
    }
    for (Oddity oddity = ODD_NEARLY; oddity < ODD_KINDS; oddity++)
        free(statement->odd[oddity].items);
    free((void *)statement->edit.runs);
    free(statement->title);
    free(statement->packages);
    free(statement->places.items);
}

void folds_free(Folds *folds)
{
    for (size_t i = 0; i < folds->statement_count; i++)
        statement_free(&folds->statements[i]);
    for (size_t i = 0; i < folds->input_count && folds->marked; i++)
        changes_free(&folds->marked[i]);
    free(folds->marked);
    free(folds->statements);
    free(folds->inputs);
    *folds = (Folds){0};
}

static bool lies_within(const Change *inner, const Change *outer)
{
    for (Side side = OLD; side < SIDES; side++)
        if (inner->side[side].begin < outer->side[side].begin ||
            inner->side[side].end > outer->side[side].end)
            return false;
    return true;
}

/* A change of words takes after the change of lines that holds it. */
ChangeList changes_with_folds(const Comparison *comparison, const ChangeList *marked)
{
    const bool by_words = comparison->granularity == BY_WORDS;
    ChangeList changes = {0};
    must_succeed(changes_append(&changes, by_words ? &comparison->changes : marked));
    changes.unproven = comparison->changes.unproven;
    for (size_t i = 0, next = 0; i < changes.count && by_words; i++) {
        Change *word = &changes.items[i];
        while (next < marked->count && (marked->items[next].side[OLD].end < word->side[OLD].end ||
                                        marked->items[next].side[NEW].end < word->side[NEW].end))
            next++;
        if (next == marked->count || !lies_within(word, &marked->items[next]))
            continue;
        const Change *holder = &marked->items[next];
        word->kind = holder->kind == CHANGE_FOLDED ? CHANGE_FOLDED : word->kind;
        word->exception_to = holder->exception_to;
        word->is_near = holder->is_near;
    }
    return changes;
}

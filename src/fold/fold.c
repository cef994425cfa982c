#include "fold/fold.h"

#include "base/array.h"
#include "fold/cutting.h"
#include "fold/places.h"
#include "os/die.h"
#include "text/tokens.h"

typedef struct {
    Parcels *inputs;
    bool heeds_attribute;
} Cutting;

static pincer_status cut_input(void *context, size_t index)
{
    const Cutting *cutting = context;
    cut_into_parcels(&cutting->inputs[index], cutting->heeds_attribute);
    return PINCER_OK;
}

/* A change that says which files are generated must not hide the changes that come with it. */
static bool marks_files_as_generated(const FoldInput *input)
{
    static const char attribute[] = "linguist-generated";
    const Bytes text = input->comparison->text[NEW];
    return strcmp(file_name_of(input->name), ".gitattributes") == 0 &&
           memmem(text.data, text.size, attribute, strlen(attribute));
}

Folds find_folds(FoldInput *inputs, size_t count, Crew *crew)
{
    Folds folds = {inputs, .input_count = count};
    Cutting cutting = {must_have(array_zeroed(count, sizeof(Parcels))), true};
    size_t lines = 0;
    for (size_t i = 0; i < count; i++) {
        cutting.inputs[i].input = &inputs[i];
        cutting.heeds_attribute &= !marks_files_as_generated(&inputs[i]);
        lines += changed_lines(&inputs[i].comparison->changes);
    }
    enum { WORTH_THREADS = 1000 }; /* lines */
    must_succeed(parallel_for(lines >= WORTH_THREADS ? crew : NULL, count, cut_input, &cutting));
    Candidates candidates = {cutting.inputs, .input_count = count};
    if (choose_statements(&candidates))
        state_folds(&folds, &candidates);
    for (size_t i = 0; i < count; i++)
        parcels_free(&cutting.inputs[i]);
    free(cutting.inputs);
    free(candidates.candidates);
    tally_free(&candidates.by_key);
    return folds;
}

void folds_free(Folds *folds)
{
    for (size_t i = 0; i < folds->statement_count; i++) {
        Statement *statement = &folds->statements[i];
        void *owned[] = {
            statement->text[OLD],    statement->text[NEW],        statement->title,
            statement->places.items, statement->exceptions.items, statement->leftovers.items};
        for (size_t j = 0; j < COUNT_OF(owned); j++)
            free(owned[j]);
    }
    for (size_t i = 0; i < folds->input_count && folds->marked; i++)
        changes_free(&folds->marked[i]);
    changes_free(&folds->edits);
    free(folds->marked);
    free(folds->statements);
    free(folds->inputs);
    *folds = (Folds){0};
}

/* A block may have moved to any later file, but a reader should not wait for those. So a long
 * stream comes in rounds that grow. Each round looks for moves among its own files and the earlier
 * ones:
 *
 *     files     0       8             128                             4096
 *     round 1   |shown--|
 *     round 2   |·······|shown--------|
 *     round 3   |·····················|shown--------------------------|      then all are freed
 *
 * Only the first files of a big changeset can lack a mark, and the other end still has it. Where
 * the rounds end depends only on the files, so the output is the same on any machine. */
#include "changeset/changeset.h"

#include "base/array.h"
#include "compare/moves.h"
#include "os/die.h"
#include "os/progress.h"
#include "render/title.h"

#include <stdatomic.h>

enum {
    FEW_FILES = THRESHOLD(256, 16), /* take one round, as nearly every commit does */
    FIRST_FILES = 8,
    FIRST_LINES = 100, /* changed ones: a few screens. Until they are out, rounds only double. */
    GROWTH = 16,       /* of later rounds, so that looking for moves again adds little */
    /* What is held at a time. More would find moves over longer distances, and take more memory. */
    MOST_FILES = THRESHOLD(4096, 64),
    MOST_BYTES = THRESHOLD(1 << 27, 1 << 18),
};

Changeset changeset_new(const CompareRules *rules, FileSource source)
{
    source.most_bytes = source.most_bytes > 0 ? source.most_bytes : MOST_BYTES;
    return (Changeset){rules, source,
                       .files = must_have(array_zeroed(source.count, sizeof(FilePair *)))};
}

static void free_files(Changeset *changeset, size_t end)
{
    for (; changeset->held < end; changeset->held++) {
        FilePair **file = &changeset->files[changeset->held];
        if (*file)
            pair_free(*file);
        free(*file);
        *file = NULL;
    }
}

void changeset_free(Changeset *changeset)
{
    folds_free(&changeset->folds);
    free_files(changeset, changeset->source.count);
    free(changeset->files);
}

static void prepare(Changeset *changeset, size_t end)
{
    const FileSource *source = &changeset->source;
    if (source->prepare && changeset->prepared < end)
        source->prepare(source->context, changeset->rules, changeset->prepared, end);
    changeset->prepared = MAX(changeset->prepared, end);
}

static FilePair *load(const Changeset *changeset, const CompareRules *rules, size_t index)
{
    FilePair **file = &changeset->files[index];
    if (*file)
        return *file;
    if (changeset->before_load)
        changeset->before_load(changeset->context);
    *file = must_have(malloc(sizeof **file));
    **file = changeset->source.load(changeset->source.context, rules, index);
    if ((*file)->verdict == VERDICT_PENDING)
        pair_compare(rules, *file);
    return *file;
}

FilePair *changeset_file(Changeset *changeset, size_t index)
{
    prepare(changeset, index + 1);
    return load(changeset, changeset->rules, index);
}

typedef struct {
    const Changeset *changeset;
    atomic_size_t bytes;
} Round;

static bool load_in_round(void *context, const Repository *repository, size_t index)
{
    Round *round = context;
    const Changeset *changeset = round->changeset;
    CompareRules rules = *changeset->rules;
    rules.repository = repository;
    const size_t size = pair_size(load(changeset, &rules, changeset->streamed + index));
    return atomic_fetch_add(&round->bytes, size) + size < changeset->source.most_bytes;
}

/* Loads files up to `goal`, or until there is no room, and returns where they end. */
static size_t load_round(Changeset *changeset, size_t goal)
{
    size_t end = changeset->held;
    size_t bytes = 0;
    while (end < changeset->streamed)
        bytes += pair_size(changeset->files[end++]);
    goal = MIN(goal, MIN(changeset->source.count, changeset->held + MOST_FILES));
    prepare(changeset, goal);
    /* Threads may load a few more than there is room for. Those wait for the next round. */
    repository_for_each(changeset->rules->repository, changeset->source.crew, goal - end,
                        load_in_round, &(Round){changeset, bytes});
    while (end < goal && bytes < changeset->source.most_bytes)
        bytes += pair_size(changeset_file(changeset, end++));
    changeset->is_full =
        bytes >= changeset->source.most_bytes || end == changeset->held + MOST_FILES;
    return end;
}

static size_t goal_of_round(const Changeset *changeset)
{
    const CompareRules *rules = changeset->rules;
    if (rules->folds != FOLDS_IGNORED ||
        (rules->moves != MOVES_IGNORED &&
         (rules->needs_distant_moves || changeset->source.count <= FEW_FILES)))
        return SIZE_MAX;
    return changeset->streamed * (changeset->streamed_lines < FIRST_LINES ? 2 : GROWTH) +
           FIRST_FILES;
}

static void find_moves_among_held(const Changeset *changeset)
{
    const CompareRules *rules = changeset->rules;
    Comparison **comparisons = NULL;
    size_t count = 0;
    size_t capacity = 0;
    const DiffOptions *options = NULL;
    for (size_t i = changeset->held; i < changeset->streamed; i++) {
        const FilePair *pair = changeset->files[i];
        for (size_t j = 0; j < pair->part_count && !pair->has_no_moves && !pair->trouble; j++) {
            Comparison *comparison = &pair->parts[j].comparison;
            comparison_free_moves(comparison);
            for (Side side = OLD; side < SIDES && rules->moves == MOVES_NAMED; side++)
                comparison->name[side] = shown_name(&pair->header, side).data;
            comparisons =
                must_have(array_grow(comparisons, &capacity, count + 1, sizeof(Comparison *)));
            comparisons[count++] = comparison;
            /* Several files may be of several kinds, so their words are those of no kind. */
            options = count == 1 ? &pair->parts[j].options : &rules->options->diff;
        }
    }
    /* Moves are only an aid to reading. If the search for them fails, a remark says they are
     * lacking. */
    const pincer_status status = count > 0 ? find_moves(comparisons, count, options) : PINCER_OK;
    for (size_t i = 0; i < count && status != PINCER_OK; i++)
        comparison_forgo_moves(comparisons[i]);
    free(comparisons);
}

static bool takes_folds(const FilePair *pair)
{
    return pair->verdict == VERDICT_TEXT && !pair->has_no_moves;
}

static void fold_held(Changeset *changeset)
{
    FoldInput *inputs = NULL;
    size_t count = 0;
    size_t capacity = 0;
    FilePair **first = &changeset->files[changeset->held];
    FilePair **end = &changeset->files[changeset->streamed];
    for (FilePair **pair = first; pair < end; pair++) {
        for (size_t i = 0; i < (*pair)->part_count && takes_folds(*pair); i++) {
            inputs = must_have(array_grow(inputs, &capacity, count + 1, sizeof *inputs));
            inputs[count++] = pair_fold_input(*pair, i, shown_name(&(*pair)->header, NEW).data);
        }
    }
    const CompareRules *rules = changeset->rules;
    changeset->folds =
        find_folds(inputs, count, &changeset->folds_so_far, rules->options->diff.search.crew);
    const ChangeList *marked = rules->folds == FOLDS_MARKED ? changeset->folds.marked : NULL;
    for (FilePair **pair = first; pair < end && marked; pair++) {
        for (size_t i = 0; i < (*pair)->part_count && takes_folds(*pair); i++) {
            Comparison *comparison = &(*pair)->parts[i].comparison;
            const ChangeList changes = changes_with_folds(comparison, marked++);
            changes_free(&comparison->changes);
            comparison->changes = changes;
        }
    }
}

bool changeset_stream(Changeset *changeset, size_t *first, size_t *end)
{
    folds_free(&changeset->folds);
    const bool wants_moves = changeset->rules->moves != MOVES_IGNORED;
    if (changeset->is_full || !wants_moves)
        free_files(changeset, changeset->streamed);
    *first = changeset->streamed;
    if (*first == changeset->source.count)
        return false;
    progress_enter("reading", 0);
    *end = changeset->streamed = load_round(changeset, goal_of_round(changeset));
    for (size_t i = *first; i < *end; i++)
        if (changeset->files[i]->verdict == VERDICT_TEXT)
            changeset->streamed_lines +=
                changed_lines(&changeset->files[i]->parts->comparison.changes);
    progress_enter("looking for moves and repeats", 0);
    if (wants_moves)
        find_moves_among_held(changeset);
    if (changeset->rules->folds != FOLDS_IGNORED)
        fold_held(changeset);
    progress_enter("printing", 0);
    return true;
}

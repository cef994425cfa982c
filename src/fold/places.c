#include "fold/places.h"

#include "base/array.h"
#include "fold/exceptions.h"
#include "fold/line_ends.h"
#include "fold/pattern.h"
#include "os/die.h"

/* What is gathered for a statement while its places are visited. */
typedef struct {
    const Site *example;
    size_t example_flaws;
    HoleSet constant; /* the holes that hold the same few tokens everywhere */
} Draft;

typedef struct {
    Folds *folds;
    const Candidates *candidates;
    Draft *drafts;
    Alignment alignment;
} Stater;

static int by_rows_saved(const void *a, const void *b)
{
    const Candidate *first = *(Candidate *const *)a;
    const Candidate *second = *(Candidate *const *)b;
    return first->kind != second->kind ? compare_numbers(first->kind, second->kind)
           : first->rows != second->rows && is_repeat(first->kind)
               ? compare_numbers(second->rows, first->rows)
               : (first > second) - (first < second);
}

static void number_statements(Folds *folds, const Candidates *candidates)
{
    Candidate **standing = must_have(array_new(candidates->count, sizeof(Candidate *)));
    for (size_t i = 0; i < candidates->count; i++)
        if (!candidates->candidates[i].is_dropped)
            standing[folds->statement_count++] = &candidates->candidates[i];
    qsort(standing, folds->statement_count, sizeof(Candidate *), by_rows_saved);
    folds->statements = must_have(array_new(folds->statement_count, sizeof(Statement)));
    for (size_t i = 0; i < folds->statement_count; i++) {
        standing[i]->statement = &folds->statements[i];
        folds->statements[i] = (Statement){.kind = standing[i]->kind};
    }
    free(standing);
}

/* Both ends of a move make the same claim, and the first is taken. */
static void take_claims(const Candidates *candidates, Parcels *input)
{
    for (size_t i = 0; i < input->claim_count; i++) {
        Claim *claim = &input->claims[i];
        const TallyRow *row = tally_find(&candidates->by_key, claim->key);
        Statement *statement = row ? candidates->candidates[row->count[0] - 1].statement : NULL;
        if (statement && !statement->title) {
            *statement = claim->statement;
            claim->statement = (Statement){0};
        }
    }
}

/* The best example is one line that has nothing but the edit, and is neither long nor a scrap. */
static size_t flaws_as_example(const Parcel *parcel, const Site *site)
{
    enum { SHORT_LINES = 40, LONG_LINES = 200 }; /* bytes, on both sides */
    const size_t size = extent_size(parcel->lines.side[OLD]) + extent_size(parcel->lines.side[NEW]);
    return 2 * lines_in_change(&parcel->lines) + (site->edits != parcel->edits) +
           (size < SHORT_LINES) + 2 * size / LONG_LINES;
}

static void add_place(Stater *stater, size_t index, const Parcel *parcel, const Site *site)
{
    Statement *statement = candidate_of(stater->candidates, site)->statement;
    Draft *draft = &stater->drafts[statement - stater->folds->statements];
    FoldPlace place = place_of(&stater->candidates->inputs[index], index, parcel);
    place.line += site->line;
    place.edits = site->kind == FOLD_EDIT ? site->edits : 0;
    draft->constant = draft->example ? draft->constant : (1U << TOLD_HOLES) - 1;
    for (size_t hole = 0; hole < TOLD_HOLES; hole++)
        if (site->fillings[hole] == 0 ||
            (draft->example && site->fillings[hole] != draft->example->fillings[hole]))
            draft->constant &= ~(1U << hole);
    if (!draft->example || flaws_as_example(parcel, site) < draft->example_flaws) {
        draft->example = site;
        draft->example_flaws = flaws_as_example(parcel, site);
        statement->example = statement->places.count;
    }
    fold_places_add(&statement->places, place);
}

static void add_places(Stater *stater, size_t index)
{
    const Parcels *input = &stater->candidates->inputs[index];
    for (size_t i = 0; i < input->parcel_count; i++) {
        const Parcel *parcel = &input->parcels[i];
        if (!parcel->is_folded)
            continue;
        const Site *sites = sites_of(input, parcel);
        for (size_t j = 0; j < parcel->site_count; j++)
            if (stated_by(stater->candidates, parcel, &sites[j]))
                add_place(stater, index, parcel, &sites[j]);
    }
}

static void put_in_words(Stater *stater, const Candidate *candidate)
{
    Statement *statement = candidate->statement;
    const Draft *draft = &stater->drafts[statement - stater->folds->statements];
    const FoldPlace *example = &statement->places.items[statement->example];
    const Parcels *input = &stater->candidates->inputs[example->input];
    const Extent *lines = example->lines.side;
    if (statement->kind == FOLD_EDIT) {
        Pattern pattern;
        align(&stater->alignment, input->text, &example->lines,
              input->input->options->search.vector);
        pattern_read(&pattern, &stater->alignment, draft->example->edits);
        statement->edit = pattern_text(&pattern, draft->constant);
        const Change first = bytes_of_steps(&stater->alignment, pattern.steps);
        for (Side side = OLD; side < SIDES; side++)
            statement->example_at[side] = first.side[side].begin;
        statement->replaced = pattern_replaced(&pattern);
    } else if (statement->kind == FOLD_LINES) {
        statement->title = format_string(
            "%s %s", MAX(lines[OLD].count, lines[NEW].count) == 1 ? "This line" : "These lines",
            lines[OLD].count == 0   ? "added"
            : lines[NEW].count == 0 ? "removed"
                                    : "replaced");
    } else if (statement->kind == FOLD_SPACING) {
        statement->title = copy_string(spacing_change_title((SpacingChange)candidate->key));
    }
}

/* The lines of a parcel that lie in that change. */
static Change part_in(const Parcel *parcel, const Change *change)
{
    Change part = parcel->lines;
    for (Side side = OLD; side < SIDES; side++) {
        const Extent own = parcel->lines.side[side];
        const Extent limit = change->side[side];
        part.side[side] = extent_through(own.first > limit.first ? own : limit,
                                         own.end < limit.end ? own : limit);
    }
    part.kind = parcel->is_folded ? CHANGE_FOLDED : CHANGE_EDIT;
    return part;
}

/* The parcels of a change join again, as far as they are alike in being folded. Those before
 * `*next` have ended above it. */
static void mark_change(Folds *folds, const Parcels *input, size_t index, size_t *next,
                        ChangeList *marked)
{
    const Change *change = &input->changes->items[index];
    const size_t first = marked->count;
    for (; *next < input->parcel_count && input->parcels[*next].change <= index; ++*next) {
        const Parcel *parcel = &input->parcels[*next];
        const Change part = part_in(parcel, change);
        Change *last = marked->count > first ? &marked->items[marked->count - 1] : NULL;
        if (last && last->kind == part.kind) {
            change_absorb(last, &part);
            mark_as_exception(last, part.exception_to, part.is_near);
        } else if (lines_in_change(&part) > 0) {
            must_succeed(changes_push(marked, part));
            folds->change_count++;
            folds->folded_count[parcel->kind] += parcel->is_folded;
        }
        if (parcel->lines.side[OLD].end > change->side[OLD].end)
            break;
    }
    if (marked->count == first)
        must_succeed(changes_push(marked, *change));
}

void state_folds(Folds *folds, Candidates *candidates)
{
    number_statements(folds, candidates);
    Stater stater = {folds, candidates,
                     .drafts = must_have(array_zeroed(folds->statement_count, sizeof(Draft)))};
    for (size_t i = 0; i < folds->input_count; i++) {
        take_claims(candidates, &candidates->inputs[i]);
        add_places(&stater, i);
    }
    Likenesses likenesses = {0};
    for (size_t i = 0; i < candidates->count; i++) {
        const Candidate *candidate = &candidates->candidates[i];
        if (candidate->is_dropped)
            continue;
        put_in_words(&stater, candidate);
        likenesses_add(&likenesses, candidates, candidate,
                       stater.drafts[candidate->statement - folds->statements].example);
    }
    find_exceptions(folds, candidates, &likenesses);
    folds->marked = must_have(array_zeroed(folds->input_count, sizeof(ChangeList)));
    for (size_t i = 0; i < folds->input_count; i++)
        for (size_t j = 0, next = 0; j < candidates->inputs[i].changes->count; j++)
            mark_change(folds, &candidates->inputs[i], j, &next, &folds->marked[i]);
    tally_free(&likenesses);
    alignment_free(&stater.alignment);
    free(stater.drafts);
}

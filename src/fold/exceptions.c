#include "fold/exceptions.h"

#include "base/hash.h"
#include "fold/alignment.h"
#include "fold/leftovers.h"
#include "os/die.h"

static uint64_t key_of_likeness(const Site *site, SiteLikeness likeness)
{
    return hash_mix(site->likeness[likeness], SITE_LIKENESSES * site->kind + likeness);
}

void likenesses_add(Likenesses *likenesses, const Candidates *candidates,
                    const Candidate *candidate, const Site *example)
{
    for (SiteLikeness each = LIKE_IN_OLD; each < SITE_LIKENESSES; each++) {
        /* The old side of a vague pattern is only its hole. */
        if (example->likeness[each] == 0 ||
            (each == LIKE_IN_OLD && example->narrow_key != 0 && !candidate->is_narrow))
            continue;
        TallyRow *row = must_tally(likenesses, key_of_likeness(example, each));
        if (row->count[0] == 0 ||
            candidates->candidates[row->count[0] - 1].places < candidate->places)
            row->count[0] = (uint32_t)(candidate - candidates->candidates) + 1;
    }
}

void mark_as_exception(Change *change, size_t number, bool is_near)
{
    if (number == 0 || number > UINT16_MAX || change->is_near ||
        (change->exception_to > 0 && !is_near))
        return;
    change->exception_to = (uint16_t)number;
    change->is_near = is_near;
}

typedef struct {
    Folds *folds;
    const Candidates *candidates;
    const Likenesses *likenesses;
    Alignment alignment;
} Finder;

/* Whether only a few of their words differ from those of the statement's lines. */
static bool are_nearly_stated(Finder *finder, const Statement *statement, const Parcels *input,
                              const Parcel *parcel)
{
    enum { ONE_WORD = 2, PERCENT = 15, LONGEST = 1 << 14 };
    const FoldPlace *example = statement->places.items;
    const Side side = example->lines.side[NEW].count > 0 ? NEW : OLD;
    const Change both = {.side = {example->lines.side[side], parcel->lines.side[side]}};
    const Bytes text[SIDES] = {finder->folds->inputs[example->input].comparison->text[side],
                               input->text[side]};
    Alignment *alignment = &finder->alignment;
    return extent_size(both.side[OLD]) <= LONGEST && extent_size(both.side[NEW]) <= LONGEST &&
           align(alignment, text, &both, input->input->options->search.vector) &&
           changed_tokens(alignment) <= MAX(ONE_WORD, PERCENT * alignment->count / 100);
}

static Statement *nearest_statement(Finder *finder, const Parcels *input, const Parcel *parcel,
                                    const Site *site)
{
    for (SiteLikeness each = LIKE_IN_OLD; each < SITE_LIKENESSES; each++) {
        const TallyRow *row = site->likeness[each] != 0
                                  ? tally_find(finder->likenesses, key_of_likeness(site, each))
                                  : NULL;
        Statement *statement =
            row ? finder->candidates->candidates[row->count[0] - 1].statement : NULL;
        if (statement &&
            (site->kind == FOLD_EDIT || are_nearly_stated(finder, statement, input, parcel)))
            return statement;
    }
    return NULL;
}

/* An edit whose white space is odd is only nearly the stated one. */
static void add_exceptions(Finder *finder, size_t index, size_t parcel_index)
{
    const Parcels *input = &finder->candidates->inputs[index];
    const Parcel *parcel = &input->parcels[parcel_index];
    const Site *sites = sites_of(input, parcel);
    const FoldPlace place = place_of(input, index, parcel);
    EditSet told = 0;
    for (size_t i = 0; i < parcel->site_count; i++) {
        const Candidate *candidate =
            is_repeat(sites[i].kind) ? candidate_of(finder->candidates, &sites[i]) : NULL;
        if (candidate)
            fold_places_add_line(
                &candidate->statement->odd[sites[i].has_odd_spacing ? ODD_NEARLY : ODD_AND_MORE],
                place);
        told |= candidate ? sites[i].edits : 0;
    }
    for (size_t i = 0; i < parcel->site_count; i++) {
        Statement *near =
            sites[i].edits & told ? NULL : nearest_statement(finder, input, parcel, &sites[i]);
        if (near)
            fold_places_add_line(&near->odd[ODD_NEARLY], place);
        told |= near ? sites[i].edits : 0;
    }
}

/* What is as common as the rule is no exception to it. */
static void point_out(Finder *finder, size_t index)
{
    Statement *statement = &finder->folds->statements[index];
    if (statement->odd[ODD_NEARLY].count >= statement->places.count)
        statement->odd[ODD_NEARLY].count = 0;
    for (Oddity oddity = ODD_NEARLY; oddity <= ODD_AND_MORE; oddity++) {
        for (size_t i = 0; i < statement->odd[oddity].count; i++) {
            const FoldPlace *place = &statement->odd[oddity].items[i];
            mark_as_exception(
                &finder->candidates->inputs[place->input].parcels[place->parcel].lines,
                finder->folds->first_number + index, oddity == ODD_NEARLY);
        }
    }
}

void find_exceptions(Folds *folds, const Candidates *candidates, const Likenesses *likenesses)
{
    Finder finder = {folds, candidates, .likenesses = likenesses};
    for (size_t i = 0; i < folds->input_count; i++)
        for (size_t j = 0; j < candidates->inputs[i].parcel_count; j++)
            if (!candidates->inputs[i].parcels[j].is_folded)
                add_exceptions(&finder, i, j);
    for (size_t i = 0; i < folds->statement_count; i++)
        point_out(&finder, i);
    alignment_free(&finder.alignment);
    find_leftovers(folds);
}

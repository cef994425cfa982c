#include "fold/candidates.h"

#include "base/array.h"
#include "os/die.h"

typedef struct {
    Candidates *candidates;
    Rank rank;
    Tally counts; /* of the keys of that rank's open sites */
} Pass;

/* Visits the sites of the pass's rank whose edits nothing accounts for yet. */
static void visit_open_sites(Pass *pass, void (*visit)(Pass *, Parcel *, Site *))
{
    const Candidates *candidates = pass->candidates;
    for (const Parcels *input = candidates->inputs;
         input < candidates->inputs + candidates->input_count; input++) {
        for (size_t i = 0; i < input->parcel_count; i++) {
            Parcel *parcel = &input->parcels[i];
            for (size_t j = 0; j < parcel->site_count && !is_explained(parcel); j++) {
                Site *site = &sites_of(input, parcel)[j];
                if ((site->ranks >> pass->rank & 1) &&
                    (pass->rank == RANK_WHOLE || !(site->edits & parcel->explained)))
                    visit(pass, parcel, site);
            }
        }
    }
}

static void count_site(Pass *pass, Parcel *parcel, Site *site)
{
    (void)parcel;
    must_tally(&pass->counts, site->key)->count[0]++;
    if (site->narrow_key != 0)
        must_tally(&pass->counts, site->narrow_key)->count[0]++;
}

static size_t count_of(const Tally *counts, uint64_t key)
{
    const TallyRow *row = key != 0 ? tally_find(counts, key) : NULL;
    return row ? row->count[0] : 0;
}

static void assign(Candidates *candidates, Parcel *parcel, Site *site, uint64_t key)
{
    enum { ROWS_OF_A_STATEMENT = 2 }; /* its title and its places */
    TallyRow *row = must_tally(&candidates->by_key, key);
    if (row->count[0] == 0) {
        candidates->candidates = must_have(array_grow(candidates->candidates, &candidates->capacity,
                                                      candidates->count + 1, sizeof(Candidate)));
        const size_t example = site->kind == FOLD_LINES ? lines_in_change(&parcel->lines) : SIDES;
        candidates->candidates[candidates->count++] = (Candidate){
            site->kind, key, key != site->key, .own_rows = ROWS_OF_A_STATEMENT + example};
        row->count[0] = (uint32_t)candidates->count;
    }
    site->candidate = row->count[0];
    parcel->explained |= site->edits;
}

/* A pattern with no word in it, such as "&X → X()", says little. If one word fills nearly all of
 * its holes, that is the edit, and the others are its exceptions. */
static void assign_if_repeated(Pass *pass, Parcel *parcel, Site *site)
{
    enum { NEARLY_ALL = 85 }; /* percent */
    Candidates *candidates = pass->candidates;
    const size_t all = count_of(&pass->counts, site->key);
    const size_t narrow = count_of(&pass->counts, site->narrow_key);
    if (count_of(&candidates->by_key, site->narrow_key) > 0 ||
        (narrow >= FEWEST_REPEATS && 100 * narrow >= NEARLY_ALL * all))
        assign(candidates, parcel, site, site->narrow_key);
    else if (pass->rank == RANK_CLAIM || all >= FEWEST_REPEATS ||
             count_of(&candidates->by_key, site->key) > 0)
        assign(candidates, parcel, site, site->key);
}

void find_candidates(Candidates *candidates)
{
    for (Rank rank = RANK_CLAIM; rank < RANKS; rank++) {
        Pass pass = {candidates, .rank = rank};
        if (rank != RANK_CLAIM && rank != RANK_SINGLE)
            visit_open_sites(&pass, count_site);
        visit_open_sites(&pass, assign_if_repeated);
        tally_free(&pass.counts);
    }
}

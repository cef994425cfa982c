#include "fold/statements.h"

#include "fold/odd_spacing.h"
#include "text/hunks.h"

/* These are about reading time, and were chosen by reading the folds of git, Sphinx and webpack. */
enum {
    /* Repeats must save so many rows, and either a share of the whole or many more. Less is quicker
     * to read than its summary, so an ordinary commit looks as it does without folds. */
    WORTH_A_SUMMARY = 40,
    WORTH_IN_PERCENT = 10,
    WORTH_IN_ANY_COMMIT = 150,
    WORTH_A_STATEMENT = 10, /* rows */
    HUNK_CONTEXT = 3,
    ROWS_OF_A_HUNK = 2 * HUNK_CONTEXT + 1,
    /* A hunk of so many explained lines is cut open at the few that are not. */
    LONG_HUNK = 80,
    SHORTEST_RUN = 4,
    LONG_MOVE = 30, /* lines, which fold in any hunk */
    MOST_NUMBERED = UINT16_MAX / 2,
};

/* Sets which of the parcel's edits are accounted for by the candidates that stand. A site
 * of its very lines comes last, and then says all there is to say. */
static void account(const Candidates *candidates, const Parcels *input, Parcel *parcel)
{
    parcel->explained = 0;
    parcel->is_folded = false;
    for (size_t i = 0; i < parcel->site_count; i++) {
        const Site *site = &sites_of(input, parcel)[i];
        const Candidate *candidate = candidate_of(candidates, site);
        if (!candidate ||
            (site->kind != FOLD_LINES && (parcel->has_odd_spacing || site->has_odd_spacing)))
            continue;
        parcel->explained |= site->edits;
        parcel->kind = site->kind;
    }
}

/* The unchanged lines above a parcel that is not the first. */
static size_t distance_above(const Parcel *parcel)
{
    return parcel->lines.side[NEW].first - extent_stop(parcel[-1].lines.side[NEW]);
}

static bool starts_hunk(const Parcels *input, size_t index)
{
    return index == 0 || distance_above(&input->parcels[index]) > (size_t)2 * HUNK_CONTEXT;
}

/* With the heading and context that come with it. A file that comes or goes keeps its title. */
static size_t rows_of(const Parcels *input, size_t index)
{
    const Parcel *parcel = &input->parcels[index];
    const size_t lines = lines_in_change(&parcel->lines);
    return input->text[OLD].size == 0 || input->text[NEW].size == 0
               ? lines
               : lines + (starts_hunk(input, index) ? ROWS_OF_A_HUNK : distance_above(parcel));
}

static void fold_parcel(Candidates *candidates, Parcels *input, size_t index)
{
    Parcel *parcel = &input->parcels[index];
    parcel->is_folded = true;
    for (size_t i = 0; i < parcel->site_count; i++) {
        Candidate *candidate = stated_by(candidates, parcel, &sites_of(input, parcel)[i]);
        if (candidate) {
            candidate->places++;
            candidate->rows += rows_of(input, index);
        }
    }
}

/* The statement names these lines exactly, so they need no neighbours to be found. */
static bool folds_by_itself(const Parcel *parcel)
{
    return is_about_file(parcel->kind) ||
           (parcel->kind == FOLD_MOVE && lines_in_change(&parcel->lines) >= LONG_MOVE);
}

static void fold_hunk(Candidates *candidates, Parcels *input, Hunk hunk)
{
    size_t lines[2] = {0, 0}; /* by whether they are explained */
    for (size_t i = hunk.first; i < hunk.end; i++)
        lines[is_explained(&input->parcels[i])] += lines_in_change(&input->parcels[i].lines);
    const bool is_cut_open = lines[true] >= LONG_HUNK && lines[true] >= 3 * lines[false];
    for (Hunk run = {hunk.first, hunk.first}; run.first < hunk.end; run.first = ++run.end) {
        size_t in_run = 0;
        for (; run.end < hunk.end && is_explained(&input->parcels[run.end]); run.end++)
            in_run += lines_in_change(&input->parcels[run.end].lines);
        const bool folds = lines[false] == 0 || in_run >= (is_cut_open ? SHORTEST_RUN : LONG_HUNK);
        for (size_t i = run.first; i < run.end; i++)
            if (folds || folds_by_itself(&input->parcels[i]))
                fold_parcel(candidates, input, i);
    }
}

static void fold_input(Candidates *candidates, Parcels *input)
{
    for (size_t i = 0; i < input->parcel_count; i++)
        account(candidates, input, &input->parcels[i]);
    for (Hunk hunk = {0, 0}; hunk.first < input->parcel_count; hunk.first = hunk.end) {
        do
            hunk.end++;
        while (hunk.end < input->parcel_count && !starts_hunk(input, hunk.end));
        fold_hunk(candidates, input, hunk);
    }
}

static bool needs_company(FoldKind kind)
{
    return is_repeat(kind) || kind == FOLD_SPACING;
}

static bool are_repeats_worth_it(const Candidates *candidates)
{
    size_t all = 0;
    size_t saved = 0;
    for (const Parcels *input = candidates->inputs;
         input < candidates->inputs + candidates->input_count; input++) {
        for (size_t i = 0; i < input->parcel_count; i++) {
            const Parcel *parcel = &input->parcels[i];
            const bool is_repeated = parcel->is_folded && needs_company(parcel->kind);
            saved += is_repeated ? rows_of(input, i) : 0;
            all += is_repeated || !parcel->is_folded ? rows_of(input, i) : 0;
        }
    }
    for (size_t i = 0; i < candidates->count; i++) {
        const Candidate *each = &candidates->candidates[i];
        saved -= !each->is_dropped && needs_company(each->kind) ? MIN(saved, each->own_rows) : 0;
    }
    return saved >= WORTH_IN_ANY_COMMIT ||
           (saved >= WORTH_A_SUMMARY && 100 * saved >= WORTH_IN_PERCENT * all);
}

static bool is_worth_stating(const Candidate *candidate)
{
    return candidate->places >= (is_repeat(candidate->kind) ? FEWEST_REPEATS : 1) &&
           (candidate->kind == FOLD_LOCK || candidate->kind == FOLD_GENERATED ||
            candidate->rows >= candidate->own_rows + WORTH_A_STATEMENT);
}

/* Dropping a candidate may unfold hunks that others counted on. Returns whether it has not. */
static bool drop_the_worthless(Candidates *candidates, bool drops_repeats)
{
    bool is_settled = true;
    size_t standing = 0;
    for (size_t i = 0; i < candidates->count; i++) {
        Candidate *each = &candidates->candidates[i];
        const bool drops = !each->is_dropped && (!is_worth_stating(each) ||
                                                 (drops_repeats && needs_company(each->kind)) ||
                                                 ++standing > MOST_NUMBERED);
        is_settled &= !drops || each->places == 0;
        each->is_dropped |= drops;
    }
    return is_settled;
}

/* Returns whether any candidate stands. Hunks could be chained so that each round drops only one,
 * so the rounds are counted. */
static bool settle(Candidates *candidates)
{
    enum { MOST_ROUNDS = 16 };
    size_t round = 0;
    do {
        for (size_t i = 0; i < candidates->count; i++)
            candidates->candidates[i].places = candidates->candidates[i].rows = 0;
        for (size_t i = 0; i < candidates->input_count; i++)
            fold_input(candidates, &candidates->inputs[i]);
    } while (++round < MOST_ROUNDS &&
             !(drop_the_worthless(candidates, false) &&
               drop_the_worthless(candidates, !are_repeats_worth_it(candidates))));
    bool has_any = false;
    for (size_t i = 0; i < candidates->count; i++) {
        candidates->candidates[i].is_dropped |= candidates->candidates[i].places == 0;
        has_any |= !candidates->candidates[i].is_dropped;
    }
    return has_any;
}

/* White space is checked only once something would fold, since that takes reading the syntax. */
bool choose_statements(Candidates *candidates)
{
    find_candidates(candidates);
    if (candidates->count == 0 || !settle(candidates))
        return false;
    find_odd_spacing(candidates);
    return settle(candidates);
}

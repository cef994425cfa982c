#include "fold/statements.h"

#include "base/array.h"
#include "fold/spacing_check.h"
#include "os/die.h"

enum {
    FEWEST_REPEATS = 3,
    /* Nothing folds unless one statement saves this many rows: five hunks of one line each. Less is
     * quicker to read than its summary, and so an ordinary commit looks as it does without folds.
     */
    WORTH_A_SUMMARY = 45,
    WORTH_A_STATEMENT = 20, /* rows, for white space and for a move */
    HUNK_CONTEXT = 3,
    ROWS_OF_A_HUNK = 2 * HUNK_CONTEXT + 1,
    /* So many lines in a row fold even in a hunk that has other changes. */
    LONG_RUN = 80,
    MOST_STATEMENTS = UINT16_MAX,
};

typedef void SiteVisitor(Candidates *candidates, Parcel *parcel, Site *site, void *context);

/* Visits those of that rank whose edits nothing accounts for yet. */
static void visit_open_sites(Candidates *candidates, Rank rank, SiteVisitor *visit, void *context)
{
    for (Parcels *input = candidates->inputs; input < candidates->inputs + candidates->input_count;
         input++) {
        for (size_t i = 0; i < input->parcel_count; i++) {
            Parcel *parcel = &input->parcels[i];
            for (size_t j = 0; j < parcel->site_count && !is_explained(parcel); j++) {
                Site *site = &input->sites[parcel->first_site + j];
                if ((site->ranks >> rank & 1) &&
                    (rank == RANK_WHOLE || !(site->edits & parcel->explained)))
                    visit(candidates, parcel, site, context);
            }
        }
    }
}

static void count_site(Candidates *candidates, Parcel *parcel, Site *site, void *counts)
{
    (void)candidates;
    (void)parcel;
    ((TallyRow *)must_have(tally_add(counts, site->key)))->count[0]++;
    if (!site->has_anchor && site->narrow_key != site->key)
        ((TallyRow *)must_have(tally_add(counts, site->narrow_key)))->count[0]++;
}

static size_t count_of(const Tally *counts, uint64_t key)
{
    const TallyRow *row = tally_find(counts, key);
    return row ? row->count[0] : 0;
}

static void assign(Candidates *candidates, Parcel *parcel, Site *site, uint64_t key)
{
    TallyRow *row = must_have(tally_add(&candidates->by_key, key));
    if (row->count[0] == 0) {
        candidates->candidates = must_have(array_grow(candidates->candidates, &candidates->capacity,
                                                      candidates->count + 1, sizeof(Candidate)));
        candidates->candidates[candidates->count++] =
            (Candidate){site->kind, key, .narrow_key = site->narrow_key};
        row->count[0] = (uint32_t)candidates->count;
    }
    Candidate *candidate = &candidates->candidates[row->count[0] - 1];
    candidate->narrow_key = candidate->narrow_key == site->narrow_key ? site->narrow_key : 0;
    site->statement = row->count[0];
    parcel->explained |= site->edits;
}

/* A pattern with no name in it, such as "&X → X()", says little. If one name fills most of its
 * holes, that is the edit, and the others are its exceptions. */
static void assign_narrow(Candidates *candidates, Parcel *parcel, Site *site, void *counts)
{
    const size_t count = site->has_anchor ? 0 : count_of(counts, site->narrow_key);
    if (!site->has_anchor &&
        (count_of(&candidates->by_key, site->narrow_key) > 0 ||
         (count >= FEWEST_REPEATS && 2 * count >= count_of(counts, site->key))))
        assign(candidates, parcel, site, site->narrow_key);
}

static void assign_general(Candidates *candidates, Parcel *parcel, Site *site, void *counts)
{
    if (site->ranks == 1 << RANK_CLAIM || count_of(&candidates->by_key, site->key) > 0 ||
        count_of(counts, site->key) >= FEWEST_REPEATS)
        assign(candidates, parcel, site, site->key);
}

static void assign_rank(Candidates *candidates, Rank rank)
{
    SiteVisitor *const passes[] = {assign_narrow, assign_general};
    for (size_t i = rank == RANK_CLAIM || rank == RANK_WHOLE; i < COUNT_OF(passes); i++) {
        Tally counts = {0};
        if (rank != RANK_CLAIM && rank != RANK_SINGLE)
            visit_open_sites(candidates, rank, count_site, &counts);
        visit_open_sites(candidates, rank, passes[i], &counts);
        tally_free(&counts);
    }
}

static bool rests_on_tokens(const Parcels *input, const Parcel *parcel)
{
    bool has_any = false;
    for (const Site *site = input->sites + parcel->first_site;
         site < input->sites + parcel->first_site + parcel->site_count; site++)
        has_any |= site->statement > 0 && (site->kind == FOLD_EDIT || site->kind == FOLD_SPACING);
    return has_any && is_explained(parcel);
}

/* Puts each site's hash of white space in place of its narrow key, which has done its work, and
 * lets it vote. A parcel whose white space differs elsewhere has one more edit. */
static void check_input(Candidates *candidates, Parcels *input, Alignment *alignment)
{
    const FoldInput *file = input->input;
    SpacingCheck *check = must_have(calloc(1, sizeof *check));
    check->syntax =
        file->language && !file->comparison->given.is_partial ? file->language->syntax : NULL;
    memcpy(check->text, input->text, sizeof check->text);
    for (Parcel *parcel = input->parcels; parcel < input->parcels + input->parcel_count; parcel++) {
        uint64_t hashes[MOST_EDITS];
        if (!rests_on_tokens(input, parcel))
            continue;
        const bool is_sound =
            align(alignment, input->text, &parcel->lines, file->options->search.vector) &&
            check_spacing(check, alignment, &parcel->lines, hashes);
        parcel->has_odd_spacing = !is_sound;
        for (Site *site = input->sites + parcel->first_site;
             is_sound && site < input->sites + parcel->first_site + parcel->site_count; site++) {
            Candidate *candidate = site->kind == FOLD_EDIT ? candidate_of(candidates, site) : NULL;
            site->narrow_key = 0;
            for (EditSet rest = candidate ? site->edits : 0; rest != 0; rest &= rest - 1)
                site->narrow_key = 31 * site->narrow_key + hashes[__builtin_ctzll(rest)];
            if (candidate && candidate->spacing_lead == 0)
                candidate->spacing = site->narrow_key;
            if (candidate)
                candidate->spacing_lead += candidate->spacing == site->narrow_key ? 1 : SIZE_MAX;
        }
    }
    free(check);
}

/* Sets which of the parcel's edits are accounted for by the candidates that stand. */
static void account(const Candidates *candidates, const Parcels *input, Parcel *parcel)
{
    parcel->explained = 0;
    for (const Site *site = input->sites + parcel->first_site;
         site < input->sites + parcel->first_site + parcel->site_count; site++) {
        const Candidate *candidate = candidate_of(candidates, site);
        if (candidate && !(parcel->has_odd_spacing && site->kind != FOLD_LINES) &&
            (site->kind != FOLD_EDIT || candidate->spacing == site->narrow_key))
            parcel->explained |= site->edits;
    }
}

static size_t end_of_hunk(const Parcels *input, size_t first)
{
    size_t end = first + 1;
    while (end < input->parcel_count &&
           input->parcels[end].lines.side[NEW].first -
                   extent_stop(input->parcels[end - 1].lines.side[NEW]) <=
               (size_t)2 * HUNK_CONTEXT)
        end++;
    return end;
}

static void fold_run(Candidates *candidates, Parcels *input, size_t first, size_t end)
{
    for (Parcel *parcel = input->parcels + first; parcel < input->parcels + end; parcel++) {
        parcel->is_folded = true;
        for (const Site *site = input->sites + parcel->first_site;
             site < input->sites + parcel->first_site + parcel->site_count; site++) {
            Candidate *candidate = candidate_of(candidates, site);
            if (!candidate)
                continue;
            candidate->places++;
            candidate->lines += lines_of(&parcel->lines);
            candidate->rows +=
                lines_of(&parcel->lines) + (parcel == input->parcels + first ? ROWS_OF_A_HUNK : 1);
        }
    }
}

static void fold_input(Candidates *candidates, Parcels *input)
{
    /* A summary of a whole file says which lines it leaves out, so those need no neighbours. */
    const bool folds_any_run = input->site_count > 0 && input->sites->kind >= FOLD_COLUMN;
    for (size_t i = 0; i < input->parcel_count; i++) {
        account(candidates, input, &input->parcels[i]);
        input->parcels[i].is_folded = false;
    }
    for (size_t hunk = 0, hunk_end; hunk < input->parcel_count; hunk = hunk_end) {
        hunk_end = end_of_hunk(input, hunk);
        for (size_t first = hunk, end; first < hunk_end; first = end + 1) {
            size_t lines = 0;
            for (end = first; end < hunk_end && is_explained(&input->parcels[end]); end++)
                lines += lines_of(&input->parcels[end].lines);
            if ((first == hunk && end == hunk_end) || lines >= LONG_RUN || folds_any_run)
                fold_run(candidates, input, first, end);
        }
    }
}

static bool is_worth_stating(const Candidate *candidate)
{
    return candidate->kind <= FOLD_LINES    ? candidate->places >= FEWEST_REPEATS
           : candidate->kind <= FOLD_COLUMN ? candidate->rows >= WORTH_A_STATEMENT
                                            : candidate->places > 0;
}

/* Dropping a candidate may unfold hunks that others counted on. Returns whether all that stood
 * still do. */
static bool fold_all(Candidates *candidates)
{
    for (Candidate *each = candidates->candidates;
         each < candidates->candidates + candidates->count; each++)
        each->places = each->lines = each->rows = 0;
    for (size_t i = 0; i < candidates->input_count; i++)
        fold_input(candidates, &candidates->inputs[i]);
    bool is_settled = true;
    size_t standing = 0;
    for (Candidate *each = candidates->candidates;
         each < candidates->candidates + candidates->count; each++) {
        const bool drops =
            !each->is_dropped && (!is_worth_stating(each) || ++standing > MOST_STATEMENTS);
        is_settled &= !drops || each->places == 0;
        each->is_dropped |= drops;
    }
    return is_settled;
}

static bool has_lead(const Candidates *candidates)
{
    for (const Candidate *each = candidates->candidates;
         each < candidates->candidates + candidates->count; each++)
        if (!each->is_dropped && (each->rows >= WORTH_A_SUMMARY || each->kind >= FOLD_LOCK))
            return true;
    return false;
}

bool choose_statements(Candidates *candidates)
{
    for (Rank rank = RANK_CLAIM; rank < RANKS; rank++)
        assign_rank(candidates, rank);
    if (candidates->count == 0)
        return false;
    Alignment alignment = {0};
    for (size_t i = 0; i < candidates->input_count; i++)
        check_input(candidates, &candidates->inputs[i], &alignment);
    alignment_free(&alignment);
    while (!fold_all(candidates))
        continue;
    return has_lead(candidates);
}

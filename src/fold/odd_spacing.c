/* Most places have the very same white space, and need no further look. The syntax is read only for
 * the others, and for one model among the usual to hold them against. */
#include "fold/odd_spacing.h"

#include "base/array.h"
#include "fold/spacing_check.h"
#include "os/die.h"

/* Reading the syntax of a bigger text must fold a line for each so many bytes of it. */
enum { ALWAYS_READ = THRESHOLD(1 << 21, 1 << 12), BYTES_PER_LINE = 256 };

/* What is usual for one candidate. */
typedef struct {
    uint64_t spacing;
    size_t lead; /* in Boyer and Moore's vote, which finds a majority if there is one */
    const Site *model;
    bool has_others;
    uint64_t meaning; /* of the model's white space; zero if that is not known */
} Usual;

typedef struct {
    const Candidates *candidates;
    Usual *usuals;
} Poll;

/* NULL unless it is an edit that a candidate accounts for. */
static Usual *usual_for(const Poll *poll, const Site *site)
{
    return site->kind == FOLD_EDIT && candidate_of(poll->candidates, site)
               ? &poll->usuals[site->candidate - 1]
               : NULL;
}

static void visit_sites(const Poll *poll, void (*visit)(Usual *, Site *))
{
    const Candidates *candidates = poll->candidates;
    for (const Parcels *input = candidates->inputs;
         input < candidates->inputs + candidates->input_count; input++)
        for (size_t i = 0; i < input->site_count; i++)
            if (usual_for(poll, &input->sites[i]))
                visit(usual_for(poll, &input->sites[i]), &input->sites[i]);
}

static void vote(Usual *usual, Site *site)
{
    usual->spacing = usual->lead == 0 ? site->spacing : usual->spacing;
    usual->lead += usual->spacing == site->spacing ? 1 : SIZE_MAX;
}

static void sort_out(Usual *usual, Site *site)
{
    site->has_odd_spacing = site->spacing != usual->spacing;
    usual->has_others |= site->has_odd_spacing;
    usual->model = usual->model || site->has_odd_spacing ? usual->model : site;
}

/* After read_input(), such a site's `spacing` is its meaning. */
static void judge(Usual *usual, Site *site)
{
    site->has_odd_spacing &= usual->meaning == 0 || site->spacing != usual->meaning;
}

static bool needs_reading(const Poll *poll, const Parcels *input, const Parcel *parcel)
{
    bool needs = false;
    for (size_t i = 0; i < parcel->site_count; i++) {
        const Site *site = &sites_of(input, parcel)[i];
        const Usual *usual = usual_for(poll, site);
        needs |= (parcel->is_respaced && site->kind != FOLD_LINES &&
                  candidate_of(poll->candidates, site)) ||
                 (usual && (site->has_odd_spacing || (usual->has_others && usual->model == site)));
    }
    return needs;
}

static void read_parcel(const Poll *poll, SpacingReader *reader, Alignment *alignment,
                        const Parcels *input, Parcel *parcel)
{
    uint64_t hashes[MOST_EDITS];
    align(alignment, input->text, &parcel->lines, input->input->options->search.vector);
    parcel->has_odd_spacing = !check_spacing(reader, alignment, &parcel->lines, hashes);
    for (size_t i = 0; i < parcel->site_count; i++) {
        Site *site = &sites_of(input, parcel)[i];
        Usual *usual = usual_for(poll, site);
        /* The complement keeps it apart from the hash of a site that has not been read. */
        if (usual)
            site->spacing = ~spacing_of_edits(hashes, site->edits);
        if (usual && usual->model == site)
            usual->meaning = site->spacing;
    }
}

static pincer_status read_input(void *context, size_t index)
{
    const Poll *poll = context;
    const Parcels *input = &poll->candidates->inputs[index];
    size_t lines = 0;
    for (size_t i = 0; i < input->parcel_count; i++) {
        Parcel *parcel = &input->parcels[i];
        parcel->has_odd_spacing = parcel->is_respaced;
        lines += needs_reading(poll, input, parcel) ? lines_in_change(&parcel->lines) : 0;
    }
    const Language *language = input->input->language;
    const Syntax *syntax = language ? language->syntax : NULL;
    if (lines == 0 || !syntax || syntax->spacing == SPACING_MATTERS ||
        input->input->comparison->given.is_partial ||
        input->text[OLD].size + input->text[NEW].size > MAX(ALWAYS_READ, BYTES_PER_LINE * lines))
        return PINCER_OK;
    SpacingReader reader;
    spacing_reader_start(&reader, syntax, input->text);
    Alignment alignment = {0};
    for (size_t i = 0; i < input->parcel_count; i++)
        if (needs_reading(poll, input, &input->parcels[i]))
            read_parcel(poll, &reader, &alignment, input, &input->parcels[i]);
    alignment_free(&alignment);
    return PINCER_OK;
}

void find_odd_spacing(const Candidates *candidates)
{
    Poll poll = {candidates, must_have(array_zeroed(candidates->count, sizeof(Usual)))};
    visit_sites(&poll, vote);
    visit_sites(&poll, sort_out);
    must_succeed(parallel_for(candidates->crew, candidates->input_count, read_input, &poll));
    visit_sites(&poll, judge);
    free(poll.usuals);
}

#include "fold/exceptions.h"

#include "base/hash.h"
#include "fold/alignment.h"
#include "os/die.h"
#include "text/identifier.h"
#include "text/tokens.h"

enum { MOST_NAMES_SOUGHT = 32 };

static uint64_t key_of_likeness(const Site *site, SiteLikeness likeness)
{
    return hash_mix(site->likeness[likeness], SITE_LIKENESSES * site->kind + likeness) | 1;
}

void likenesses_add(Likenesses *likenesses, const Candidates *candidates,
                    const Candidate *candidate, const Site *example)
{
    for (SiteLikeness each = LIKE_IN_OLD; each < SITE_LIKENESSES; each++) {
        /* The old side of a vague pattern is only its hole. */
        if (example->likeness[each] == 0 ||
            (each == LIKE_IN_OLD && example->narrow_key != 0 && !candidate->is_narrow))
            continue;
        TallyRow *row = must_have(tally_add(likenesses, key_of_likeness(example, each)));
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

static void add_once(Statement *statement, Oddity oddity, FoldPlace place)
{
    FoldPlaces *places = &statement->odd[oddity];
    const FoldPlace *last = places->count > 0 ? &places->items[places->count - 1] : NULL;
    if (!last || last->input != place.input || last->line != place.line)
        fold_places_add(places, place);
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
        const bool is_exact = sites[i].kind == FOLD_LINES || parcel->has_odd_spacing ||
                              (candidate && candidate->spacing == sites[i].spacing);
        if (candidate)
            add_once(candidate->statement, is_exact ? ODD_AND_MORE : ODD_NEARLY, place);
        told |= candidate ? sites[i].edits : 0;
    }
    for (size_t i = 0; i < parcel->site_count; i++) {
        Statement *near =
            sites[i].edits & told ? NULL : nearest_statement(finder, input, parcel, &sites[i]);
        if (near)
            add_once(near, ODD_NEARLY, place);
        told |= near ? sites[i].edits : 0;
    }
}

static bool joins_name(Bytes text, size_t at)
{
    return at > 0 && at < text.size && is_name_byte(text.data[at - 1]) &&
           is_name_byte(text.data[at]);
}

/* Stops at one more than `most`. */
static void find_leftovers(const Folds *folds, Statement *statement, size_t most)
{
    const Bytes sought = statement->replaced;
    FoldPlaces *found = &statement->odd[ODD_LEFT];
    for (size_t i = 0; i < folds->input_count; i++) {
        const FoldInput *input = &folds->inputs[i];
        const Bytes text = input->comparison->text[NEW];
        size_t line = input->comparison->given.lines_above[NEW] + 1;
        size_t counted = 0;
        for (const char *at = text.data;
             found->count <= most &&
             (at = memmem(at, (size_t)(text.data + text.size - at), sought.data, sought.size));
             at += sought.size) {
            const size_t begin = (size_t)(at - text.data);
            if (joins_name(text, begin) || joins_name(text, begin + sought.size))
                continue;
            line +=
                input->options->search.vector->count_newlines(text.data + counted, begin - counted);
            counted = begin;
            add_once(statement, ODD_LEFT, (FoldPlace){.input = i, .line = line});
        }
    }
}

/* Several statements may replace one name, and then they count together. The first tells of it. */
static size_t times_replaced(const Folds *folds, const Statement *statement)
{
    size_t times = 0;
    for (const Statement *each = folds->statements;
         each < folds->statements + folds->statement_count && statement->replaced.size > 0;
         each++) {
        if (each->replaced.size == 0 || !bytes_equal(each->replaced, statement->replaced))
            continue;
        if (each < statement)
            return 0;
        times += each->places.count + each->odd[ODD_AND_MORE].count;
    }
    return times;
}

/* What is as common as the rule is no exception to it. */
static void point_out(Finder *finder, size_t index)
{
    Statement *statement = &finder->folds->statements[index];
    const size_t times = index < MOST_NAMES_SOUGHT ? times_replaced(finder->folds, statement) : 0;
    if (times > 0)
        find_leftovers(finder->folds, statement, times);
    if (statement->odd[ODD_LEFT].count >= times)
        statement->odd[ODD_LEFT].count = 0;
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
}

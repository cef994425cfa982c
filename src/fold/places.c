#include "fold/places.h"

#include "base/array.h"
#include "fold/patterns.h"
#include "os/die.h"
#include "text/identifier.h"
#include "text/tokens.h"

enum { MOST_NAMES_SOUGHT = 32 };

typedef struct {
    Folds *folds;
    Candidates *candidates;
    Alignment alignment;
    Tally by_word[SIDES]; /* the statement that removes each name, and that adds it */
} Stater;

static void add_place(FoldPlaces *places, FoldPlace place)
{
    places->items =
        must_have(array_grow(places->items, &places->capacity, places->count + 1, sizeof place));
    places->items[places->count++] = place;
}

static int by_rows_saved(const void *a, const void *b)
{
    const Candidate *first = *(Candidate *const *)a;
    const Candidate *second = *(Candidate *const *)b;
    return first->kind != second->kind   ? compare_numbers(first->kind, second->kind)
           : first->rows != second->rows ? compare_numbers(second->rows, first->rows)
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
        standing[i]->number = i + 1;
        folds->statements[i] = (Statement){standing[i]->kind, .old_name = bytes_of(""),
                                           .line_count = standing[i]->lines};
    }
    free(standing);
}

static FoldPlace place_of(const Stater *stater, size_t input, const Parcel *parcel)
{
    return (FoldPlace){input, parcel->lines,
                       .line = stater->folds->inputs[input].comparison->given.lines_above[NEW] +
                               parcel->lines.side[NEW].first + 1};
}

static char *title_of(const Parcels *input, const Parcel *parcel, const Candidate *candidate)
{
    for (size_t i = input->claim_count; i-- > 0;)
        if (input->claims[i].key == candidate->key)
            return copy_string(input->claims[i].title);
    if (candidate->kind == FOLD_SPACING)
        return copy_string("White space that the language does not heed");
    const size_t old = parcel->lines.side[OLD].count;
    const size_t new = parcel->lines.side[NEW].count;
    return format_string("%s %s", MAX(old, new) == 1 ? "This line" : "These lines",
                         old == 0   ? "added"
                         : new == 0 ? "removed"
                                    : "replaced");
}

/* The alignment is the parcel's, if the site is an edit. */
static void add_folded(Stater *stater, size_t index, const Parcel *parcel, const Site *site,
                       const Candidate *candidate)
{
    Folds *folds = stater->folds;
    const Parcels *input = &stater->candidates->inputs[index];
    Statement *statement = &folds->statements[candidate->number - 1];
    FoldPlace place = place_of(stater, index, parcel);
    place.first_edit = folds->edits.count;
    for (EditSet rest = site->kind == FOLD_EDIT ? site->edits : 0; rest != 0;
         rest &= rest - 1, place.edit_count++)
        must_succeed(changes_push(
            &folds->edits,
            bytes_of_steps(&stater->alignment, stater->alignment.edits[__builtin_ctzll(rest)])));
    if (place.edit_count > 0)
        place.line += input->input->options->search.vector->count_newlines(
            input->text[NEW].data + parcel->lines.side[NEW].begin,
            folds->edits.items[place.first_edit].side[NEW].begin - parcel->lines.side[NEW].begin);
    add_place(&statement->places, place);
    if (statement->places.count > 1)
        return;
    for (Side side = OLD; side < SIDES; side++) {
        TallyRow *row = site->words[side] != 0
                            ? must_have(tally_add(&stater->by_word[side], site->words[side]))
                            : NULL;
        if (row && (row->count[0] == 0 || row->count[0] > candidate->number))
            row->count[0] = (uint32_t)candidate->number;
        if (site->kind == FOLD_EDIT)
            statement->text[side] =
                pattern_text(&stater->alignment, site->edits, side, candidate->narrow_key != 0);
    }
    if (site->kind == FOLD_EDIT)
        statement->old_name = removed_name(&stater->alignment, site->edits);
    else
        statement->title = title_of(input, parcel, candidate);
}

static void add_places(Stater *stater, size_t index)
{
    const Parcels *input = &stater->candidates->inputs[index];
    for (const Parcel *parcel = input->parcels; parcel < input->parcels + input->parcel_count;
         parcel++) {
        const Site *first = input->sites + parcel->first_site;
        const Site *whole =
            parcel->site_count > 0 && first[parcel->site_count - 1].kind == FOLD_LINES
                ? &first[parcel->site_count - 1]
                : NULL;
        /* Stating the very lines says all there is to say of them. */
        const Site *site = whole && candidate_of(stater->candidates, whole) ? whole : first;
        if (parcel->is_folded && site->kind == FOLD_EDIT)
            align(&stater->alignment, input->text, &parcel->lines,
                  input->input->options->search.vector);
        for (; parcel->is_folded && site < first + parcel->site_count; site++)
            if (candidate_of(stater->candidates, site))
                add_folded(stater, index, parcel, site, candidate_of(stater->candidates, site));
    }
}

/* Notes a parcel that is shown as an exception to each statement that it has, or nearly has. */
static void add_exceptions(Stater *stater, size_t index, Parcel *parcel)
{
    const Parcels *input = &stater->candidates->inputs[index];
    EditSet stated = 0;
    for (int is_near = 0; is_near < 2; is_near++) {
        for (const Site *site = input->sites + parcel->first_site;
             site < input->sites + parcel->first_site + parcel->site_count; site++) {
            const Candidate *candidate =
                site->kind <= FOLD_LINES ? candidate_of(stater->candidates, site) : NULL;
            size_t number = !is_near && candidate ? candidate->number : 0;
            for (Side side = OLD; side < SIDES && is_near && number == 0 && !(site->edits & stated);
                 side++) {
                const TallyRow *row = site->words[side] != 0
                                          ? tally_find(&stater->by_word[side], site->words[side])
                                          : NULL;
                number = row ? row->count[0] : 0;
            }
            if (number == 0)
                continue;
            FoldPlace place = place_of(stater, index, parcel);
            place.is_near = is_near;
            add_place(&stater->folds->statements[number - 1].exceptions, place);
            stated |= site->edits;
            if (parcel->lines.exception_to == 0 || (is_near && !parcel->lines.is_near))
                parcel->lines = (Change){{parcel->lines.side[OLD], parcel->lines.side[NEW]},
                                         CHANGE_EDIT,
                                         (uint16_t)number,
                                         is_near};
        }
    }
}

static FoldKind kind_of_folded(const Stater *stater, const Parcels *input, const Parcel *parcel)
{
    const Site *site = input->sites + parcel->first_site;
    while (!candidate_of(stater->candidates, site))
        site++;
    return site->kind;
}

/* The parcels of a change join again, as far as they are alike in being folded. */
static ChangeList mark_lines(Stater *stater, size_t index)
{
    Parcels *input = &stater->candidates->inputs[index];
    Folds *folds = stater->folds;
    ChangeList marked = {0};
    Parcel *parcel = input->parcels;
    for (size_t i = 0; i < input->changes->count; i++) {
        const size_t first = marked.count;
        for (; parcel < input->parcels + input->parcel_count && parcel->change == i; parcel++) {
            if (!parcel->is_folded)
                add_exceptions(stater, index, parcel);
            parcel->lines.kind = parcel->is_folded ? CHANGE_FOLDED : CHANGE_EDIT;
            Change *last = marked.count > first ? &marked.items[marked.count - 1] : NULL;
            if (last && last->kind == parcel->lines.kind) {
                change_absorb(last, &parcel->lines);
                last->is_near = last->exception_to > 0 ? last->is_near : parcel->lines.is_near;
                last->exception_to =
                    last->exception_to > 0 ? last->exception_to : parcel->lines.exception_to;
                continue;
            }
            must_succeed(changes_push(&marked, parcel->lines));
            folds->change_count++;
            folds->folded_count += parcel->is_folded;
            if (parcel->is_folded)
                folds->folded_by_kind[kind_of_folded(stater, input, parcel)]++;
        }
        if (marked.count == first)
            must_succeed(changes_push(&marked, input->changes->items[i]));
    }
    return marked;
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
static ChangeList mark_words(const ChangeList *words, const ChangeList *lines)
{
    ChangeList marked = {0};
    must_succeed(changes_append(&marked, words));
    size_t next = 0;
    for (Change *word = marked.items; word < marked.items + marked.count; word++) {
        while (next < lines->count && (lines->items[next].side[OLD].end < word->side[OLD].end ||
                                       lines->items[next].side[NEW].end < word->side[NEW].end))
            next++;
        if (next == lines->count || !lies_within(word, &lines->items[next]))
            continue;
        const Change *holder = &lines->items[next];
        *word = (Change){{word->side[OLD], word->side[NEW]},
                         holder->kind == CHANGE_FOLDED ? CHANGE_FOLDED : word->kind,
                         holder->exception_to,
                         holder->is_near};
    }
    return marked;
}

/* A name that is left in more places than it was replaced in was not replaced throughout. */
static void find_leftovers(const Folds *folds, Statement *statement)
{
    const Bytes name = statement->old_name;
    FoldPlaces *found = &statement->leftovers;
    for (size_t i = 0; i < folds->input_count && found->count <= statement->places.count; i++) {
        const Comparison *comparison = folds->inputs[i].comparison;
        const Bytes text = comparison->text[NEW];
        size_t line = comparison->given.lines_above[NEW] + 1;
        size_t counted = 0;
        for (const char *at = text.data;
             found->count <= statement->places.count &&
             (at = memmem(at, (size_t)(text.data + text.size - at), name.data, name.size));
             at += name.size) {
            const size_t begin = (size_t)(at - text.data);
            if ((begin > 0 && is_name_byte(at[-1])) ||
                (begin + name.size < text.size && is_name_byte(at[name.size])))
                continue;
            line += folds->inputs[i].options->search.vector->count_newlines(text.data + counted,
                                                                            begin - counted);
            counted = begin;
            add_place(found, (FoldPlace){i, .line = line});
        }
    }
    found->count = found->count <= statement->places.count ? found->count : 0;
}

void state_folds(Folds *folds, Candidates *candidates)
{
    Stater stater = {folds, .candidates = candidates};
    number_statements(folds, candidates);
    for (size_t i = 0; i < folds->input_count; i++)
        add_places(&stater, i);
    folds->marked = must_have(array_zeroed(folds->input_count, sizeof(ChangeList)));
    for (size_t i = 0; i < folds->input_count; i++) {
        const Comparison *comparison = folds->inputs[i].comparison;
        ChangeList lines = mark_lines(&stater, i);
        folds->marked[i] =
            comparison->granularity == BY_WORDS ? mark_words(&comparison->changes, &lines) : lines;
        folds->marked[i].unproven = comparison->changes.unproven;
        if (comparison->granularity == BY_WORDS)
            changes_free(&lines);
    }
    for (size_t i = 0; i < MIN(folds->statement_count, MOST_NAMES_SOUGHT); i++)
        if (folds->statements[i].old_name.size > 0)
            find_leftovers(folds, &folds->statements[i]);
    alignment_free(&stater.alignment);
    tally_free(&stater.by_word[OLD]);
    tally_free(&stater.by_word[NEW]);
}

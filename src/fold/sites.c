#include "fold/sites.h"

#include "base/hash.h"
#include "fold/line_ends.h"
#include "fold/pattern.h"
#include "fold/spacing_check.h"

enum {
    LONGEST_EDIT = 24,  /* tokens */
    FEWEST_LETTERS = 4, /* in lines that are worth stating as they are */
};

static EditSet bit(size_t edit)
{
    return (EditSet)1 << edit;
}

/* Whether a later edit lies directly in a bracket that an earlier one opens or names, or closes
 * that. */
static bool is_tied(const Alignment *alignment, Span earlier, Span later)
{
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = later.begin - 1; i < later.end; i++) {
            const int32_t opener = alignment->steps[i].opener[side];
            if ((i == later.begin || closes(alignment, i, side)) &&
                opener >= (int32_t)earlier.begin && opener <= (int32_t)earlier.end)
                return true;
        }
    }
    return false;
}

/* Whether the one puts back a word that the other takes out. */
static bool share_word(const Alignment *alignment, Span earlier, Span later)
{
    const Step *steps = alignment->steps;
    for (const Step *a = steps + earlier.begin; a < steps + earlier.end; a++)
        for (const Step *b = steps + later.begin; b < steps + later.end && !a->mark; b++)
            if (a->is_on[OLD] != b->is_on[OLD] &&
                bytes_equal(step_text(alignment, a), step_text(alignment, b)))
                return true;
    return false;
}

static bool belong_together(const Alignment *alignment, size_t earlier, size_t later, Rank rank)
{
    const Span first = alignment->edits[earlier];
    const Span second = alignment->edits[later];
    if (is_last_comma(alignment, first) || is_last_comma(alignment, second))
        return false;
    return (second.begin == first.end + 1 && !is_common_mark(alignment, first.end, ",;")) ||
           (rank == RANK_LINKED &&
            (is_tied(alignment, first, second) ||
             (earlier + 1 == later && share_word(alignment, first, second))));
}

/* Sets each edit's group, as the set of the edits in it. */
static void group_edits(const Alignment *alignment, EditSet usable, Rank rank,
                        EditSet groups[MOST_EDITS])
{
    for (size_t i = 0; i < alignment->edit_count; i++) {
        groups[i] = usable & bit(i);
        for (size_t j = i; groups[i] != 0 && rank != RANK_SINGLE && j-- > 0;)
            if (groups[j] != 0 && belong_together(alignment, j, i, rank))
                groups[i] |= groups[j];
        for (EditSet rest = groups[i]; rest != 0; rest &= rest - 1)
            groups[__builtin_ctzll(rest)] = groups[i];
    }
}

static void add_site_of_group(Parcels *parcels, const Alignment *alignment, EditSet group,
                              Rank rank)
{
    size_t known = parcels->parcels[parcels->parcel_count - 1].first_site;
    while (known < parcels->site_count && parcels->sites[known].edits != group)
        known++;
    Pattern pattern;
    if (known == parcels->site_count && pattern_read(&pattern, alignment, group))
        parcels_add_site(parcels, site_of_pattern(&pattern));
    if (known < parcels->site_count)
        parcels->sites[known].ranks |= (uint8_t)(1U << rank);
}

/* By its very bytes, which takes no reading of the syntax. */
static void note_spacing(const Parcels *parcels, Parcel *parcel, const Alignment *alignment)
{
    uint64_t hashes[MOST_EDITS];
    parcel->is_respaced = !check_spacing(NULL, alignment, &parcel->lines, hashes);
    const Vector *vector = parcels->input->options->search.vector;
    const size_t start = parcel->lines.side[NEW].begin;
    for (size_t i = 0; i < parcel->site_count; i++) {
        Site *site = &sites_of(parcels, parcel)[i];
        site->spacing = spacing_of_edits(hashes, site->edits);
        const size_t at = bytes_of_steps(alignment, alignment->edits[__builtin_ctzll(site->edits)])
                              .side[NEW]
                              .begin;
        site->line =
            (uint32_t)vector->count_newlines(alignment->text[NEW].data + start, at - start);
    }
}

static void add_sites_of_edits(Parcels *parcels, Parcel *parcel, const Alignment *alignment)
{
    parcel->edits = 0;
    for (size_t i = 0; i < alignment->edit_count; i++)
        parcel->edits |= alignment->edits[i].end - alignment->edits[i].begin <= LONGEST_EDIT
                             ? bit(i)
                             : OTHER_EDITS;
    for (Rank rank = RANK_LINKED; rank <= RANK_SINGLE; rank++) {
        EditSet groups[MOST_EDITS];
        group_edits(alignment, parcel->edits, rank, groups);
        for (size_t i = 0; i < alignment->edit_count; i++)
            if (groups[i] != 0 && (size_t)__builtin_ctzll(groups[i]) == i)
                add_site_of_group(parcels, alignment, groups[i], rank);
    }
    if (parcel->site_count > 0)
        note_spacing(parcels, parcel, alignment);
}

/* Lines that are nearly the same as stated ones start or end as those do. */
static void add_site_of_lines(Parcels *parcels, const Parcel *parcel)
{
    enum { LOOKED_AT = 1024, AN_END = 12 }; /* bytes */
    const Bytes old = extent_text(parcels->text[OLD], parcel->lines.side[OLD]);
    const Bytes new = extent_text(parcels->text[NEW], parcel->lines.side[NEW]);
    const Bytes longer = bytes_trim(old.size > new.size ? old : new);
    if (count_letters(bytes_slice(longer, 0, MIN(longer.size, LOOKED_AT))) < FEWEST_LETTERS)
        return;
    const size_t end = MIN(longer.size / 2, AN_END);
    parcels_add_site(
        parcels, (Site){hash_bytes(new, hash_bytes(old, 0)) | 1, .edits = parcel->edits,
                        .likeness = {(uint32_t)hash_bytes(bytes_slice(longer, 0, end), 0),
                                     (uint32_t)hash_bytes(
                                         bytes_slice(longer, longer.size - end, longer.size), 0)},
                        .kind = FOLD_LINES, .ranks = 1 << RANK_WHOLE});
}

/* Where the language can tell, blanks at the end of a line are checked: they may be in a string. */
static void add_site_of_spacing(Parcels *parcels, Parcel *parcel)
{
    const Language *language = parcels->input->language;
    SpacingChange change =
        spacing_change_of(extent_text(parcels->text[OLD], parcel->lines.side[OLD]),
                          extent_text(parcels->text[NEW], parcel->lines.side[NEW]));
    if (change == SPACING_TRIMS_LINES && language && language->syntax &&
        language->syntax->spacing != SPACING_MATTERS)
        change = SPACING_UNHEEDED;
    parcel->is_respaced = change == SPACING_UNHEEDED;
    parcels_add_site(parcels, (Site){change, .edits = OTHER_EDITS, .kind = FOLD_SPACING,
                                     .ranks = 1 << RANK_CLAIM});
}

void add_sites(Parcels *parcels, const Alignment *alignment)
{
    Parcel *parcel = &parcels->parcels[parcels->parcel_count - 1];
    if (alignment && alignment->edit_count == 0)
        add_site_of_spacing(parcels, parcel);
    else if (alignment && alignment->token_count[OLD] > 0 && alignment->token_count[NEW] > 0)
        add_sites_of_edits(parcels, parcel, alignment);
    if (lines_in_change(&parcel->lines) > 2 || parcel->site_count == 0 ||
        (parcel->edits & OTHER_EDITS))
        add_site_of_lines(parcels, parcel);
}

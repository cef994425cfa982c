#include "fold/parcels.h"

#include "base/array.h"
#include "base/hash.h"
#include "os/die.h"

Parcel *parcels_add(Parcels *parcels, size_t change, Change lines)
{
    parcels->parcels = must_have(array_grow(parcels->parcels, &parcels->parcel_capacity,
                                            parcels->parcel_count + 1, sizeof(Parcel)));
    Parcel *parcel = &parcels->parcels[parcels->parcel_count++];
    *parcel =
        (Parcel){lines, (uint32_t)change, (uint32_t)parcels->site_count, .edits = OTHER_EDITS};
    return parcel;
}

void parcels_add_site(Parcels *parcels, Site site)
{
    parcels->sites = must_have(
        array_grow(parcels->sites, &parcels->site_capacity, parcels->site_count + 1, sizeof site));
    parcels->sites[parcels->site_count++] = site;
    parcels->parcels[parcels->parcel_count - 1].site_count++;
}

void parcels_add_claimed(Parcels *parcels, size_t change, Change lines, FoldKind kind, uint64_t key)
{
    const Parcel *last =
        parcels->parcel_count > 0 ? &parcels->parcels[parcels->parcel_count - 1] : NULL;
    if (last && last->change == change &&
        key == (last->site_count > 0 ? parcels->sites[last->first_site].key : 0)) {
        change_absorb(&parcels->parcels[parcels->parcel_count - 1].lines, &lines);
        return;
    }
    parcels_add(parcels, change, lines);
    if (key != 0)
        parcels_add_site(parcels,
                         (Site){key, .edits = OTHER_EDITS, .ranks = 1 << RANK_CLAIM, .kind = kind});
}

void parcels_claim(Parcels *parcels, uint64_t key, Statement statement)
{
    parcels->claims = must_have(array_grow(parcels->claims, &parcels->claim_capacity,
                                           parcels->claim_count + 1, sizeof(Claim)));
    parcels->claims[parcels->claim_count++] = (Claim){key, statement};
}

uint64_t key_of_own_claim(const Parcels *parcels)
{
    return hash_bytes(bytes_of(parcels->input->name), FOLD_KINDS) | 1;
}

void fold_places_add(FoldPlaces *places, FoldPlace place)
{
    places->items =
        must_have(array_grow(places->items, &places->capacity, places->count + 1, sizeof place));
    places->items[places->count++] = place;
}

void fold_places_add_line(FoldPlaces *places, FoldPlace place)
{
    const FoldPlace *last = places->count > 0 ? &places->items[places->count - 1] : NULL;
    if (!last || last->input != place.input || last->line != place.line)
        fold_places_add(places, place);
}

void parcels_take_over(Parcels *parcels, Parcels *later)
{
    for (size_t i = 0; i < later->parcel_count; i++) {
        Parcel parcel = later->parcels[i];
        Parcel *added = parcels_add(parcels, parcel.change, parcel.lines);
        for (size_t j = 0; j < parcel.site_count; j++)
            parcels_add_site(parcels, sites_of(later, &parcel)[j]);
        parcel.first_site = added->first_site;
        *added = parcel;
    }
    for (size_t i = 0; i < later->claim_count; i++)
        parcels_claim(parcels, later->claims[i].key, later->claims[i].statement);
    later->claim_count = 0;
    parcels_free(later);
}

void parcels_free(Parcels *parcels)
{
    for (size_t i = 0; i < parcels->claim_count; i++)
        statement_free(&parcels->claims[i].statement);
    free(parcels->claims);
    free(parcels->sites);
    free(parcels->parcels);
    changes_free(&parcels->own_changes);
}

#include "merge/versions.h"

#include "base/array.h"
#include "base/hash.h"
#include "base/tally.h"
#include "language/versions.h"

/* The party whose text has the higher version; BASE if they do not first differ in one. */
static Role higher_version(VersionScheme scheme, Bytes ours, Bytes theirs, bool skips_amounts)
{
    VersionReader readers[PARTIES] = {{.text = ours, .skips_amounts = skips_amounts},
                                      {.text = theirs, .skips_amounts = skips_amounts}};
    Span a;
    Span b;
    for (size_t same = 0;
         next_version(&readers[OURS], &a) && next_version(&readers[THEIRS], &b) &&
         bytes_equal(bytes_slice(ours, same, a.begin), bytes_slice(theirs, same, b.begin));
         same = a.end) {
        const Bytes our_version = span_text(ours, a);
        const Bytes their_version = span_text(theirs, b);
        if (!bytes_equal(our_version, their_version)) {
            const int order = compare_versions(scheme, our_version, their_version);
            return order > 0 ? OURS : order < 0 ? THEIRS : BASE;
        }
    }
    return BASE;
}

/* The same, if the lines at those offsets are parts of a version that takes several. */
static Role higher_in_parts(const Merger *merger, const size_t at[ROLES])
{
    Bytes parts[PARTIES];
    for (Role party = OURS; party < BASE; party++) {
        const Span span = version_parts_around(merger->text[party], at[party]);
        parts[party] = span_text(merger->text[party], span);
    }
    return higher_version(merger->options->versions, parts[OURS], parts[THEIRS], false);
}

pincer_status take_higher_versions(const Merger *merger, Region *region)
{
    const Extent *part = region->part;
    if (part[OURS].count != part[BASE].count || part[THEIRS].count != part[BASE].count)
        return PINCER_OK;
    size_t at[ROLES] = {part[OURS].begin, part[THEIRS].begin, part[BASE].begin};
    Role last = BASE;
    while (at[BASE] < part[BASE].end) {
        const Role by_parts = higher_in_parts(merger, at);
        Bytes line[ROLES];
        for (Role role = OURS; role < ROLES; role++) {
            line[role] = line_at(merger->text[role], at[role]);
            at[role] += line[role].size;
        }
        Role taken = bytes_equal(line[OURS], line[BASE]) ? THEIRS : OURS;
        if (by_parts != BASE) {
            taken = last = by_parts;
        } else if (taken == OURS && !bytes_equal(line[THEIRS], line[BASE]) &&
                   !bytes_equal(line[OURS], line[THEIRS])) {
            /* A checksum or the like goes with the version above it. */
            const Role higher =
                higher_version(merger->options->versions, line[OURS], line[THEIRS], true);
            taken = last = higher != BASE ? higher : last;
            if (taken == BASE)
                break;
        }
        TRY(splices_push(&region->splices,
                         (Splice){at[BASE] - line[BASE].size, at[BASE], line[taken]}));
    }
    region_settle(region, last != BASE ? BY_A_GUESS : UNRESOLVED, BASE);
    return PINCER_OK;
}

/* Whether the two differ only in their versions. */
static bool differ_only_in_versions(Bytes ours, Bytes theirs)
{
    VersionReader readers[PARTIES] = {{.text = ours}, {.text = theirs}};
    Span a = {0, 0};
    Span b = {0, 0};
    for (Span after = {0, 0};; after = (Span){a.end, b.end}) {
        const bool has_more = next_version(&readers[OURS], &a);
        if (has_more != next_version(&readers[THEIRS], &b) ||
            !bytes_equal(bytes_slice(ours, after.begin, has_more ? a.begin : ours.size),
                         bytes_slice(theirs, after.end, has_more ? b.begin : theirs.size)))
            return false;
        if (!has_more)
            return true;
    }
}

static bool is_only_of_versions(const Merger *merger, const Region *region)
{
    const Extent *part = region->part;
    for (size_t at[ROLES] = {part[OURS].begin, part[THEIRS].begin, part[BASE].begin};
         at[BASE] < part[BASE].end;) {
        Bytes line[ROLES];
        for (Role role = OURS; role < ROLES; role++)
            at[role] += (line[role] = line_at(merger->text[role], at[role])).size;
        const Span parts = version_parts_around(merger->text[OURS], at[OURS] - line[OURS].size);
        if (!bytes_equal(line[OURS], line[BASE]) && !bytes_equal(line[THEIRS], line[BASE]) &&
            parts.begin == parts.end && !differ_only_in_versions(line[OURS], line[THEIRS]))
            return false;
    }
    return true;
}

pincer_status settle_versions(const Merger *merger)
{
    for (Region *region = merger->regions; region < merger->regions + merger->region_count;
         region++) {
        if (!is_conflict(region))
            continue;
        TRY(take_higher_versions(merger, region));
        if (!is_conflict(region))
            region_settle(region,
                          is_only_of_versions(merger, region) ? BY_THE_HIGHER_VERSION : UNRESOLVED,
                          BASE);
    }
    return PINCER_OK;
}

bool is_newer_release(Bytes heading, Bytes other)
{
    return !has_version(heading) ? has_version(other)
                                 : higher_version(VERSIONS_UNKNOWN, heading, other, false) == OURS;
}

/* Counts each version of the text in that column. */
static pincer_status count_versions(Bytes text, size_t column, Tally *versions)
{
    VersionReader reader = {.text = text, .takes_unnamed_tuples = true};
    for (Span span; next_version(&reader, &span);) {
        TallyRow *row = tally_add(versions, hash_bytes(span_text(text, span), 0));
        if (!row)
            return PINCER_NO_MEMORY;
        row->count[column]++;
    }
    return PINCER_OK;
}

static pincer_status has_made_up_version(const Merger *merger, const Region *region, Bytes result,
                                         bool *found)
{
    const uint64_t parts = hash_of_version_parts(result);
    *found = parts != 0 && parts != hash_of_version_parts(part_text(merger, region, OURS)) &&
             parts != hash_of_version_parts(part_text(merger, region, THEIRS));
    Tally versions = {0};
    pincer_status status = count_versions(result, ROLES, &versions);
    for (Role role = OURS; role < ROLES && status == PINCER_OK && versions.used > 0; role++)
        status = count_versions(part_text(merger, region, role), role, &versions);
    for (size_t i = 0; i < versions.capacity; i++) {
        const uint32_t *count = versions.rows[i].count;
        *found |= count[ROLES] > 0 && count[OURS] + count[THEIRS] + count[BASE] == 0;
    }
    tally_free(&versions);
    return status;
}

pincer_status refuse_made_up_versions(const Merger *merger, Region *region)
{
    if (is_conflict(region))
        return PINCER_OK;
    const size_t size = put_region(merger, region, NULL);
    char *result = array_new(size, 1);
    if (!result)
        return PINCER_NO_MEMORY;
    put_region(merger, region, result);
    bool found;
    const pincer_status status = has_made_up_version(merger, region, (Bytes){result, size}, &found);
    if (found)
        region_doubt(region, DOUBT_KIN);
    free(result);
    return status;
}

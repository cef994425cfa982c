#include "merge/versions.h"

#include "base/array.h"
#include "base/hash.h"
#include "base/tally.h"
#include "language/versions.h"

static Role higher_of(VersionScheme scheme, Bytes ours, Bytes theirs)
{
    const int order = compare_versions(scheme, ours, theirs);
    return order > 0 ? OURS : order < 0 ? THEIRS : BASE;
}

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
        if (!bytes_equal(our_version, their_version))
            return higher_of(scheme, our_version, their_version);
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

/* A file with a scheme is a list of packages, but for Python's programs and Maven's builds. */
static bool has_only_packages(const MergeOptions *options)
{
    return options->versions != VERSIONS_UNKNOWN && options->versions != VERSIONS_MAVEN &&
           options->syntax != &syntax_python;
}

/* The party whose version has all that the other wanted of its own; or BASE. To go back, or to
 * change to another variant, is a choice that a higher version does not meet. */
static Role overtaker(VersionScheme scheme, const Bytes version[ROLES])
{
    const Role higher = higher_of(scheme, version[OURS], version[THEIRS]);
    if (higher == BASE || bytes_equal(version[higher], version[BASE]))
        return BASE;
    const Bytes lower = version[other_party(higher)];
    const Bytes variant = version_variant(lower);
    const bool keeps_variant = bytes_equal(variant, version_variant(version[higher])) ||
                               bytes_equal(variant, version_variant(version[BASE]));
    return keeps_variant && compare_versions(scheme, lower, version[BASE]) >= 0 ? higher : BASE;
}

/* The next version in each role's line, which is empty after the last, and the text up to it. */
typedef struct {
    Bytes before[ROLES], version[ROLES];
    bool are_sure;
} NextVersions;

static NextVersions read_next(const MergeOptions *options, VersionReader readers[ROLES])
{
    NextVersions next = {.are_sure = true};
    for (Role role = OURS; role < ROLES; role++) {
        const Bytes line = readers[role].text;
        const size_t from = readers[role].at;
        Span span = {line.size, line.size};
        if (next_version(&readers[role], &span))
            next.are_sure &= has_only_packages(options) || is_surely_version(line, span);
        next.before[role] = bytes_slice(line, from, span.begin);
        next.version[role] = span_text(line, span);
    }
    return next;
}

/* Whether the parties' lines differ only in what are surely versions. With `needs_leader`, one
 * party must also overtake the other in each. */
static bool differ_in_versions(const MergeOptions *options, const Bytes line[ROLES],
                               bool needs_leader)
{
    VersionReader readers[ROLES] = {{.text = line[0]}, {.text = line[1]}, {.text = line[2]}};
    for (Role leader = BASE;;) {
        const NextVersions next = read_next(options, readers);
        const Bytes *version = next.version;
        if (!bytes_equal(next.before[OURS], next.before[THEIRS]))
            return false;
        if (version[OURS].size == 0 || version[THEIRS].size == 0)
            return version[OURS].size == version[THEIRS].size;
        if (bytes_equal(version[OURS], version[THEIRS]))
            continue;
        /* Of two versions that are ruled out, neither stands for the other. */
        if (!next.are_sure || bytes_find(next.before[OURS], bytes_of("!=")))
            return false;
        if (!needs_leader)
            continue;
        const Role higher = overtaker(options->versions, version);
        if (higher == BASE || (leader != BASE && higher != leader))
            return false;
        leader = higher;
    }
}

/* Even a line that just one party changed counts: it may be the checksum of the lower version. */
static bool is_only_of_versions(const Merger *merger, const Region *region)
{
    const Extent *part = region->part;
    for (size_t at[ROLES] = {part[OURS].begin, part[THEIRS].begin, part[BASE].begin};
         at[BASE] < part[BASE].end;) {
        Bytes line[ROLES];
        for (Role role = OURS; role < ROLES; role++)
            at[role] += (line[role] = line_at(merger->text[role], at[role])).size;
        /* The parts of one version were compared as a whole. */
        const Span parts = version_parts_around(merger->text[OURS], at[OURS] - line[OURS].size);
        const bool needs_leader = parts.begin == parts.end &&
                                  !bytes_equal(line[OURS], line[BASE]) &&
                                  !bytes_equal(line[THEIRS], line[BASE]);
        if (!differ_in_versions(merger->options, line, needs_leader))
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

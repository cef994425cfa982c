#include "merge/versions.h"

#include "language/word_list.h"
#include "text/identifier.h"

static Bytes number_at(Bytes line, size_t at)
{
    while (at + 1 < line.size && line.data[at] == '0' && is_digit(line.data[at + 1]))
        at++;
    size_t end = at;
    while (end < line.size && is_digit(line.data[end]))
        end++;
    return bytes_slice(line, at, end);
}

static bool is_separator(Bytes line, size_t at)
{
    return at > 0 && at + 1 < line.size && set_has(".-/", line.data[at]) &&
           (is_digit(line.data[at - 1]) || is_digit(line.data[at + 1]));
}

Role higher_version(Bytes ours, Bytes theirs)
{
    size_t at = 0;
    while (at < MIN(ours.size, theirs.size) && ours.data[at] == theirs.data[at])
        at++;
    while (at > 0 && is_digit(ours.data[at - 1]))
        at--;
    const Bytes a = number_at(ours, at);
    const Bytes b = number_at(theirs, at);
    const bool is_version = (at > 0 && is_separator(ours, at - 1)) ||
                            is_separator(ours, (size_t)(a.data - ours.data) + a.size) ||
                            list_find("version", ours) < at;
    if (!is_version || a.size == 0 || b.size == 0 || bytes_equal(a, b))
        return BASE;
    return (a.size != b.size ? a.size > b.size : memcmp(a.data, b.data, a.size) > 0) ? OURS
                                                                                     : THEIRS;
}

pincer_status take_higher_versions(const Merger *merger, Region *region)
{
    const Extent *part = region->part;
    if (part[OURS].count != part[BASE].count || part[THEIRS].count != part[BASE].count)
        return PINCER_OK;
    size_t at[ROLES] = {part[OURS].begin, part[THEIRS].begin, part[BASE].begin};
    Role last = BASE;
    while (at[BASE] < part[BASE].end) {
        Bytes line[ROLES];
        for (Role role = OURS; role < ROLES; role++) {
            line[role] = line_at(merger->text[role], at[role]);
            at[role] += line[role].size;
        }
        Role taken = bytes_equal(line[OURS], line[BASE]) ? THEIRS : OURS;
        if (taken == OURS && !bytes_equal(line[THEIRS], line[BASE]) &&
            !bytes_equal(line[OURS], line[THEIRS])) {
            /* A checksum or the like goes with the version above it. */
            const Role higher = higher_version(line[OURS], line[THEIRS]);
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

#include "merge/kinship.h"

#include "language/conventions.h"
#include "language/word_list.h"
#include "merge/hazards.h"
#include "text/identifier.h"
#include "text/leader.h"

enum { LONGEST_RECORD = 12 /* lines each way */, LONGEST_KEY = 48 /* bytes */ };

/* A bit for each family that some part of the line's key is in. */
static unsigned families_of(const Merger *merger, Bytes line)
{
    line = bytes_trim(line);
    size_t end = 0;
    while (end < MIN(line.size, LONGEST_KEY) && !set_has("=:(", line.data[end]) &&
           !(end > 0 && is_space(line.data[end - 1]) &&
             (set_has("\"'", line.data[end]) || is_digit(line.data[end]))))
        end++;
    const Bytes value = bytes_slice(line, MIN(end + 1, line.size), line.size);
    const size_t start = blanks_end(value, 0);
    const bool is_literal =
        start < value.size && (is_digit(value.data[start]) || set_has("\"'([", value.data[start]));
    if (end == line.size || end == LONGEST_KEY ||
        (merger->options->shape == &shape_code && !is_literal && !bytes_start_with(line, "#") &&
         !is_digit(line.data[end]) && !set_has("\"'", line.data[end]) &&
         !list_starts("set( project(", line)))
        return 0;
    const Bytes key = list_starts("set( <", line)
                          ? line_at(bytes_slice(line, 0, MIN(line.size, LONGEST_KEY)), 0)
                          : bytes_slice(line, 0, end);
    unsigned families = 0;
    for (size_t at = 0, stop; at < key.size; at = MAX(stop, at + 1)) {
        for (stop = at; stop < key.size && is_ascii_letter(key.data[stop]) &&
                        (stop == at || !starts_hump(key, stop));)
            stop++;
        for (size_t i = 0; i < COUNT_OF(conventions.families) && stop > at; i++)
            families |= (unsigned)list_has(conventions.families[i], bytes_slice(key, at, stop))
                        << i;
    }
    return families;
}

/* All that a lock file says of one package is kin, unless each line is a package of its own. */
static bool is_in_package(Bytes line)
{
    return has_letter(line) && (blanks_end(line, 0) > 0 || bytes_end_with(bytes_trim(line), ":") ||
                                bytes_find(line, bytes_of(" = ")));
}

/* A line that is only a string goes on with the field above it, as in a gettext catalog. */
static unsigned families_at(const Merger *merger, size_t at)
{
    const Bytes base = merger->text[BASE];
    if (merger->options->role == FILE_LOCK)
        return is_in_package(line_at(base, at));
    for (int i = 0;
         i < LONGEST_RECORD && at > 0 && base.data[at] == '"' && !merger->options->shape->has_keys;
         i++)
        at = line_start(base, at - 1);
    return families_of(merger, line_at(base, at));
}

static bool ends_record(Bytes line)
{
    line = bytes_trim(line);
    return !has_letter(line)
               ? !bytes_start_with(line, "\"") && !(line.size > 0 && is_digit(line.data[0]))
               : list_starts("[ -_", line) > 0 || bytes_end_with(line, "{") ||
                     bytes_end_with(line, ":");
}

/* Whether the party's text no longer has that line of the base. `next` only moves on. */
static bool has_changed(const Merger *merger, Role party, size_t at, size_t *next)
{
    const ChangeList *changes = &merger->changes[party];
    while (*next < changes->count && changes->items[*next].side[OLD].end <= at)
        ++*next;
    return *next < changes->count && changes->items[*next].side[OLD].begin <= at;
}

/* What the parties did to the kin fields of one record. */
typedef struct {
    unsigned changed[PARTIES];
    bool touches_region;
} Record;

static bool splits_kin(const Merger *merger, const Region *region)
{
    const Bytes base = merger->text[BASE];
    const Extent part = region->part[BASE];
    Span around = {part.begin, part.end};
    lines_backward(base, &around.begin, LONGEST_RECORD);
    lines_forward(base, &around.end, LONGEST_RECORD);
    size_t next[PARTIES];
    for (Role party = OURS; party < BASE; party++)
        next[party] =
            region->first_change[party] - MIN(region->first_change[party], LONGEST_RECORD);
    Record record = {{0, 0}, false};
    for (size_t at = around.begin; at < around.end; at = line_end(base, at)) {
        if (ends_record(line_at(base, at)))
            record = (Record){{0, 0}, false};
        for (Role party = OURS; party < BASE; party++) {
            const unsigned families =
                has_changed(merger, party, at, &next[party]) ? families_at(merger, at) : 0;
            record.changed[party] |= families;
            record.touches_region |= families && at >= part.begin && at < part.end;
        }
        if (record.touches_region && (record.changed[OURS] & record.changed[THEIRS]))
            return true;
    }
    return false;
}

/* Follows one party's text down, and knows the last release heading that it has passed. */
typedef struct {
    size_t at;
    Bytes heading;
} Releases;

static Bytes release_at(Releases *releases, Bytes text, size_t at)
{
    for (; releases->at < at; releases->at = line_end(text, releases->at))
        if (heads_release(text, releases->at))
            releases->heading = line_at(text, releases->at);
    return releases->heading;
}

static bool has_release(Bytes text, Extent lines)
{
    for (size_t at = lines.begin; at < lines.end; at = line_end(text, at))
        if (heads_release(text, at))
            return true;
    return false;
}

/* Where in the base the party first adds, removes or changes a release's heading in the region. */
static size_t first_new_release(const Merger *merger, const Region *region, Role party)
{
    for (size_t i = region->first_change[party]; i < region->end_change[party]; i++) {
        const Extent *side = merger->changes[party].items[i].side;
        if (has_release(merger->text[BASE], side[OLD]) ||
            has_release(merger->text[party], side[NEW]))
            return side[OLD].begin;
    }
    return SIZE_MAX;
}

/* Whether entries that one party wrote for a release would end up under another heading. A whole
 * new release brings its own. */
static bool misplaces_entries(const Merger *merger, const Region *region,
                              Releases releases[PARTIES])
{
    const bool differ_above = !bytes_equal(
        release_at(&releases[OURS], merger->text[OURS], region->part[OURS].begin),
        release_at(&releases[THEIRS], merger->text[THEIRS], region->part[THEIRS].begin));
    for (Role party = OURS; party < BASE; party++) {
        const size_t doubtful =
            differ_above ? 0 : first_new_release(merger, region, other_party(party));
        for (size_t i = region->first_change[party]; i < region->end_change[party]; i++) {
            const Extent *side = merger->changes[party].items[i].side;
            const Bytes added = bytes_trim(extent_text(merger->text[party], side[NEW]));
            if (side[NEW].count > side[OLD].count && side[OLD].end >= doubtful && added.size > 0 &&
                !heads_release(merger->text[party],
                               (size_t)(added.data - merger->text[party].data)))
                return true;
        }
    }
    return false;
}

/* The next word, where "1.5" is one; empty at the end. */
static Bytes take_word(Bytes text, size_t *at)
{
    while (*at < text.size && !is_name_byte(text.data[*at]))
        ++*at;
    const size_t begin = *at;
    while (*at < text.size &&
           (is_name_byte(text.data[*at]) ||
            (text.data[*at] == '.' && *at + 1 < text.size && is_digit(text.data[*at + 1]))))
        ++*at;
    return bytes_slice(text, begin, *at);
}

/* Reads the three parts in step, as far as their words keep in step. */
static bool both_recount(const Merger *merger, const Region *region)
{
    size_t at[ROLES] = {0, 0, 0};
    for (;;) {
        Bytes word[ROLES];
        for (Role role = OURS; role < ROLES; role++)
            word[role] = take_word(part_text(merger, region, role), &at[role]);
        if (word[BASE].size == 0 || !bytes_equal(word[OURS], word[THEIRS]))
            return false;
        if (!bytes_equal(word[BASE], word[OURS]))
            return is_count(word[BASE]) && is_count(word[OURS]);
    }
}

static bool both_add(const Merger *merger, const Region *region)
{
    const size_t base = count_letters(part_text(merger, region, BASE));
    return count_letters(part_text(merger, region, OURS)) > base &&
           count_letters(part_text(merger, region, THEIRS)) > base;
}

/* Of such members the first that fits is used, so their order is their meaning. */
static bool adds_condition(const Merger *merger, const Region *region, Role party)
{
    enum { LOOKED_AT = 4096 }; /* bytes */
    Bytes lines = part_text(merger, region, party);
    lines.size = MIN(lines.size, LOOKED_AT);
    Bytes name;
    for (size_t at = 0; (name = next_name(lines, &at)).size > 0;)
        if (vocabulary_lists(conventions.conditions, name) &&
            bytes_start_with(bytes_slice(lines, at, lines.size), "\":") &&
            count_word(lines, name) > count_word(part_text(merger, region, BASE), name))
            return true;
    return false;
}

void keep_kin_together(const Merger *merger)
{
    const MergeOptions *options = merger->options;
    bool has_recount = false;
    for (size_t i = 0; i < merger->region_count; i++)
        has_recount |= both_recount(merger, &merger->regions[i]);
    Releases releases[PARTIES] = {{0, bytes_of("")}, {0, bytes_of("")}};
    for (size_t i = 0; i < merger->region_count; i++) {
        Region *region = &merger->regions[i];
        if (!joins_edits(region))
            continue;
        if (options->role == FILE_CHANGELOG && misplaces_entries(merger, region, releases))
            region_doubt(region, DOUBT_RELEASE);
        else if (options->shape != &shape_prose && splits_kin(merger, region))
            region_doubt(region, DOUBT_KIN);
        else if (options->syntax == &syntax_json && adds_condition(merger, region, OURS) &&
                 adds_condition(merger, region, THEIRS))
            region_doubt(region, DOUBT_ORDER);
        else if (has_recount && both_add(merger, region))
            region_doubt(region, DOUBT_COUNT);
    }
}

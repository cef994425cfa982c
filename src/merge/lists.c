#include "merge/lists.h"

#include "language/conventions.h"
#include "language/lists.h"

#include <stdlib.h>

typedef struct {
    const Merger *merger;
    List lists[ROLES];
    Span span; /* of the base's */
    bool has_commas, is_of_imports, has_keys;
    size_t places[PARTIES][MOST_MEMBERS]; /* of each party's members in the base's list, or ADDED */
    const ListMember *merged[2 * MOST_MEMBERS];
    size_t count;
    bool has_met; /* both added in one place */
    bool changes_value[PARTIES];
} ListMerge;

#define ADDED SIZE_MAX

static size_t common_start(const Bytes parts[ROLES])
{
    size_t size = 0;
    while (size < MIN(parts[BASE].size, MIN(parts[OURS].size, parts[THEIRS].size)) &&
           parts[OURS].data[size] == parts[BASE].data[size] &&
           parts[THEIRS].data[size] == parts[BASE].data[size])
        size++;
    return size;
}

/* A list may start above the region, and end below it. False unless all that differs is in it. */
static bool read_lists(ListMerge *merge, const Region *region, const Bytes parts[ROLES],
                       size_t start)
{
    const Bytes base = merge->merger->text[BASE];
    const size_t begin = MAX(start, region->part[BASE].begin) - region->part[BASE].begin;
    const Bytes above = bytes_trim_end(bytes_slice(base, 0, region->part[BASE].begin + begin));
    merge->is_of_imports = is_list_of_imports(base, start);
    merge->has_commas =
        !merge->is_of_imports || !bytes_end_with(bytes_slice(base, 0, start), "import (") ||
        bytes_start_with(bytes_trim(line_at(base, line_start(base, start))), "from ");
    if (merge->has_commas && above.size > start && !bytes_end_with(above, ","))
        return false;
    merge->has_keys = base.data[start - 1] == '{';
    for (Role role = OURS; role < ROLES; role++) {
        const Bytes part = is_letter_like(base.data[start - 1])
                               ? bytes_slice(parts[role], 0, line_end(parts[role], begin))
                               : parts[role];
        if (!read_list(merge->merger->options->syntax, part, begin, merge->has_commas,
                       &merge->lists[role]))
            return false;
        for (size_t i = 0; i < merge->lists[role].count; i++)
            merge->has_keys &= key_of_member(merge->lists[role].members[i].text).size > 0;
    }
    for (Role party = OURS; party < BASE; party++)
        if (!bytes_equal(bytes_slice(parts[party], merge->lists[party].end, parts[party].size),
                         bytes_slice(parts[BASE], merge->lists[BASE].end, parts[BASE].size)))
            return false;
    merge->span =
        (Span){region->part[BASE].begin + begin, region->part[BASE].begin + merge->lists[BASE].end};
    return true;
}

static Bytes identity_of(const ListMerge *merge, const ListMember *member)
{
    return merge->has_keys ? key_of_member(member->text) : member->text;
}

/* False if a party has changed the order, or has a member twice. */
static bool place_members(ListMerge *merge, Role party)
{
    const List *base = &merge->lists[BASE];
    for (size_t i = 0, next = 0; i < merge->lists[party].count; i++) {
        size_t *place = &merge->places[party][i];
        *place = ADDED;
        for (size_t j = 0; j < base->count; j++) {
            if (!bytes_equal(identity_of(merge, &merge->lists[party].members[i]),
                             identity_of(merge, &base->members[j])))
                continue;
            if (j < next || *place != ADDED)
                return false;
            *place = j;
        }
        next = *place != ADDED ? *place + 1 : next;
    }
    return true;
}

static bool is_sorted(const List *list)
{
    for (size_t i = 1; i < list->count; i++)
        if (compare_ignoring_case(list->members[i - 1].text, list->members[i].text) > 0)
            return false;
    return true;
}

static int by_text(const void *a, const void *b)
{
    return compare_ignoring_case((*(const ListMember *const *)a)->text,
                                 (*(const ListMember *const *)b)->text);
}

static bool adds_next(const ListMerge *merge, Role party, const size_t next[PARTIES])
{
    return next[party] < merge->lists[party].count && merge->places[party][next[party]] == ADDED;
}

/* False if another member already has its name. */
static bool take_added(ListMerge *merge, const ListMember *member)
{
    for (size_t i = 0; i < merge->count; i++) {
        const Bytes other = merge->merged[i]->text;
        if (bytes_equal(other, member->text))
            return merge->has_keys || merge->is_of_imports || i + 1 == merge->count;
        if (merge->has_keys ? bytes_equal(key_of_member(other), key_of_member(member->text))
                            : merge->is_of_imports &&
                                  bytes_equal(name_of_import(other), name_of_import(member->text)))
            return false;
    }
    merge->merged[merge->count++] = member;
    return true;
}

static bool take_additions(ListMerge *merge, size_t next[PARTIES], Role first)
{
    merge->has_met |= adds_next(merge, OURS, next) && adds_next(merge, THEIRS, next);
    const Role order[] = {first == THEIRS ? THEIRS : OURS, first == THEIRS ? OURS : THEIRS};
    for (size_t i = 0; i < COUNT_OF(order); i++)
        while (adds_next(merge, order[i], next))
            if (!take_added(merge, &merge->lists[order[i]].members[next[order[i]]++]))
                return false;
    return true;
}

/* What a party has made of the base's member at `place`; NULL if it has dropped it. */
static const ListMember *take_form_of(const ListMerge *merge, Role party, size_t place,
                                      size_t *next)
{
    return *next < merge->lists[party].count && merge->places[party][*next] == place
               ? &merge->lists[party].members[(*next)++]
               : NULL;
}

static bool are_same(const ListMember *a, const ListMember *b)
{
    return a && b ? bytes_equal(a->text, b->text) : a == b;
}

/* A member that both have dropped is in dispute if either has added any: that may be its new form.
 */
static bool merge_members(ListMerge *merge, Role first)
{
    const List *lists = merge->lists;
    const bool sorts = merge->is_of_imports && is_sorted(&lists[OURS]) && is_sorted(&lists[THEIRS]);
    size_t next[PARTIES] = {0, 0};
    bool both_drop = false;
    size_t kept = 0;
    merge->count = 0;
    merge->has_met = merge->changes_value[OURS] = merge->changes_value[THEIRS] = false;
    if (!place_members(merge, OURS) || !place_members(merge, THEIRS))
        return false;
    for (size_t i = 0; take_additions(merge, next, first); i++) {
        if (i == lists[BASE].count && sorts)
            qsort((void *)merge->merged, merge->count, sizeof(ListMember *), by_text);
        if (i == lists[BASE].count)
            return !both_drop || merge->count == kept;
        const ListMember *own[PARTIES];
        bool is_edited[PARTIES];
        for (Role party = OURS; party < BASE; party++) {
            own[party] = take_form_of(merge, party, i, &next[party]);
            is_edited[party] = !are_same(own[party], &lists[BASE].members[i]);
            merge->changes_value[party] |= own[party] && is_edited[party];
        }
        both_drop |= !own[OURS] && !own[THEIRS];
        if (is_edited[OURS] && is_edited[THEIRS] && !are_same(own[OURS], own[THEIRS]))
            return false;
        const ListMember *member = own[is_edited[OURS] ? OURS : THEIRS];
        if (member && !take_added(merge, member))
            return false;
        kept += member != NULL;
    }
    return false;
}

static bool has_line_breaks(const List *list)
{
    return list->count > 0 && (bytes_contain(list->members[list->count - 1].lead, '\n') ||
                               bytes_contain(list->tail, '\n'));
}

static pincer_status append(const ListMerge *merge, Region *region, Bytes text)
{
    return splices_push(&region->splices, (Splice){merge->span.end, merge->span.end, text});
}

/* The list is laid out as by the party that changed its layout, or its end. */
static pincer_status write_list(const ListMerge *merge, Region *region)
{
    const List *lists = merge->lists;
    const bool theirs_is_model =
        lists[OURS].count == 0 ||
        (lists[THEIRS].count > 0 && bytes_equal(lists[OURS].tail, lists[BASE].tail) &&
         !bytes_equal(lists[THEIRS].tail, lists[BASE].tail));
    const List *model = &lists[theirs_is_model ? THEIRS : OURS];
    const Bytes first = model->members->lead;
    const bool starts_above = starts_line(merge->merger->text[BASE], merge->span.begin);
    TRY(splices_push(&region->splices, (Splice){merge->span.begin, merge->span.end, first}));
    for (size_t i = 0; i < merge->count; i++) {
        const ListMember *member = merge->merged[i];
        const bool was_first = member == lists[OURS].members || member == lists[THEIRS].members;
        const List *own = member >= lists[THEIRS].members ? &lists[THEIRS] : &lists[OURS];
        TRY(append(merge, region, bytes_of(i > 0 && merge->has_commas ? "," : "")));
        if (i > 0 && !was_first && has_line_breaks(own) == has_line_breaks(model)) {
            TRY(append(merge, region, member->lead));
        } else if (i > 0 && model->count > 1) {
            TRY(append(merge, region, model->members[1].lead));
        } else if (i > 0) {
            TRY(append(merge, region,
                       bytes_of(!starts_above                      ? ""
                                : bytes_contain(model->tail, '\r') ? "\r\n"
                                                                   : "\n")));
            TRY(append(merge, region,
                       starts_above || bytes_contain(first, '\n') ? first : bytes_of(" ")));
        }
        TRY(append(merge, region, member->text));
    }
    return append(merge, region, model->tail);
}

/* What differs may start inside a member's own brackets, so the lists around that are tried too. */
static bool find_and_merge(ListMerge *merge, const Region *region, Role first, bool needs_set)
{
    enum { MOST_TRIED = 4, BIGGEST = 1 << 14 };
    const Merger *merger = merge->merger;
    Bytes parts[ROLES];
    for (Role role = OURS; role < ROLES; role++)
        parts[role] = part_text(merger, region, role);
    if (!merger->options->syntax || !merger->options->shape->lines_stand_alone ||
        merger->options->shape->field_separators ||
        parts[OURS].size + parts[THEIRS].size + parts[BASE].size > BIGGEST)
        return false;
    size_t at = region->part[BASE].begin + common_start(parts);
    for (size_t tried = 0; tried < MOST_TRIED && (at = start_of_list(merger->options->syntax,
                                                                     merger->text[BASE], at)) > 0;
         tried++, at--)
        if (read_lists(merge, region, parts, at) &&
            (!needs_set || merge->is_of_imports || merge->has_keys) && merge_members(merge, first))
            return merge->count > 0;
    return false;
}

static bool drops_a_member(const ListMerge *merge, Role party)
{
    size_t kept = 0;
    for (size_t i = 0; i < merge->lists[party].count; i++)
        kept += merge->places[party][i] != ADDED;
    return kept < merge->lists[BASE].count;
}

/* A new value may rest on the other members as they were. Whether two new values belong together,
 * the merge by words has judged. */
static bool outdates_other(const ListMerge *merge, Role party)
{
    return merge->changes_value[other_party(party)] &&
           (merge->changes_value[party] || drops_a_member(merge, party));
}

pincer_status retry_as_set(const Merger *merger, Region *region)
{
    ListMerge merge;
    merge.merger = merger;
    if (merger->options->role == FILE_LOCK || !find_and_merge(&merge, region, OURS, true) ||
        outdates_other(&merge, OURS) || outdates_other(&merge, THEIRS) ||
        !is_in_code(merger, BASE, region->part[BASE].begin))
        return PINCER_OK;
    region_settle(region, BY_MEMBERS_OF_A_SET, BASE);
    return write_list(&merge, region);
}

pincer_status merge_as_list(const Merger *merger, Region *region, Role first)
{
    ListMerge merge;
    merge.merger = merger;
    if (!find_and_merge(&merge, region, first, false) || merge.has_met != (first != BASE))
        return PINCER_OK;
    region_settle(region, merge.has_met ? BY_KEEPING_BOTH : BY_A_GUESS, BASE);
    return write_list(&merge, region);
}

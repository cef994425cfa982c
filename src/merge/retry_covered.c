/* One party made all of the other's edit, and more:
 *
 *     base     a()       ours   a()      theirs   a()      merges to theirs
 *                               b()               b()
 *                                                 c()
 *
 * A line that one party deleted and the other rewrote is no such case. */
#include "language/items.h"
#include "merge/hazards.h"
#include "merge/retry.h"
#include "text/identifier.h"

/* Whether the lines of `part` all stand in `whole`, in their order and in the same scope. */
static bool stands_in(const Syntax *syntax, Bytes part, Bytes whole)
{
    size_t at = 0;
    size_t unmatched = 0; /* where the lines of `whole` start that may govern the next */
    for (size_t begin = 0; begin < part.size;) {
        const Bytes line = line_at(part, begin);
        for (Bytes other = bytes_of(""); !bytes_equal(other, line); at += other.size) {
            if (at == whole.size)
                return false;
            other = line_at(whole, at);
        }
        begin += line.size;
        if (bytes_are_blank(line))
            continue;
        if (lines_govern(syntax, bytes_slice(whole, unmatched, at - line.size), line))
            return false;
        unmatched = at;
    }
    return true;
}

/* Whether `all_added` has a word of `removed` more often than `added` does. Then the greater edit
 * keeps, in some form, what the lesser took out. */
static bool keeps_any(Bytes all_added, Bytes added, Bytes removed)
{
    enum { MOST_COMPARED = 1 << 12 }; /* bytes */
    if (removed.size > 0 && all_added.size + removed.size > MOST_COMPARED)
        return !bytes_equal(all_added, added);
    Bytes word;
    for (size_t at = 0; (word = next_name(removed, &at)).size > 0;) {
        const size_t left = count_word(added, word);
        if (left < count_word(removed, word) && left < count_word(all_added, word))
            return true;
    }
    return false;
}

static size_t count_visible(Bytes text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size; at++)
        count += !is_space(text.data[at]);
    return count;
}

/* `greater` is a change of `party`, and `lesser` one of the other's. */
static bool covers(const Merger *merger, const Change *lesser, const Change *greater, Role party)
{
    const Extent less = lesser->side[OLD];
    const Extent more = greater->side[OLD];
    const Bytes removed = extent_text(merger->text[BASE], less);
    const Bytes added = extent_text(merger->text[other_party(party)], lesser->side[NEW]);
    const Bytes all_added = extent_text(merger->text[party], greater->side[NEW]);
    if (less.begin < more.begin || less.end > more.end ||
        !stands_in(merger->options->syntax, added, all_added))
        return false;
    const bool deletes = less.count > lesser->side[NEW].count || !has_letter(added);
    return deletes ? count_visible(all_added) == count_visible(added)
                   : !keeps_any(all_added, added, removed);
}

/* Whether each change of the other party is within one of this party's. */
static bool covers_all(const Merger *merger, const Region *region, Role party)
{
    const Role other = other_party(party);
    const Change *greater = merger->changes[party].items;
    size_t next = region->first_change[party];
    for (size_t i = region->first_change[other]; i < region->end_change[other]; i++) {
        const Change *lesser = &merger->changes[other].items[i];
        while (next < region->end_change[party] &&
               greater[next].side[OLD].end < lesser->side[OLD].end)
            next++;
        /* Two that one covers could have their lines in any order there. */
        if (next == region->end_change[party] || !covers(merger, lesser, &greater[next], party))
            return false;
        next += lesser->side[NEW].count > 0;
    }
    return true;
}

void retry_by_covering(const Merger *merger, Region *region)
{
    const bool ours = covers_all(merger, region, OURS);
    if (ours != covers_all(merger, region, THEIRS))
        region_settle(region, BY_THE_GREATER_EDIT, ours ? OURS : THEIRS);
}

/* Both parties added items in one place, and all are kept:
 *
 *     base     import a       ours   import a      theirs   import a      merges to   import a
 *              import z              import m               import c                  import c
 *                                    import z               import z                  import m ...
 *
 * What must stand higher in a file goes first, as does the newer release. The rest are sorted in if
 * their neighbours are sorted. Otherwise ours come first. */
#include "language/conventions.h"
#include "language/item_names.h"
#include "merge/hazards.h"
#include "merge/retry.h"
#include "merge/versions.h"
#include "text/identifier.h"

enum { LONGEST_TURN = 8 /* lines */, MOST_ITEMS = 200 };

typedef struct {
    Item items[MOST_ITEMS];
    size_t count;
    Bytes lines;
} Items;

typedef struct {
    const Merger *merger;
    ItemRules rules;
    Span replaced;       /* in the base: nothing, or the last item of a list that had no comma */
    Span added[PARTIES]; /* in each party's text */
    Items items[PARTIES];
} Additions;

static Bytes added_text(const Additions *additions, Role party)
{
    const Span span = additions->added[party];
    return span_text(additions->merger->text[party], span);
}

static bool gains_comma(Bytes old, Bytes new)
{
    old = line_content(old);
    new = line_content(new);
    return new.size == old.size + 1 && bytes_end_with(new, ",") &&
           memcmp(old.data, new.data, old.size) == 0;
}

/* False unless each party's part is the base's with lines put in at one place. */
static bool find_additions(Additions *additions, const Region *region)
{
    const Merger *merger = additions->merger;
    const Bytes base = part_text(merger, region, BASE);
    const Bytes parts[PARTIES] = {part_text(merger, region, OURS),
                                  part_text(merger, region, THEIRS)};
    size_t head = 0;
    while (head < base.size && bytes_equal(line_at(base, head), line_at(parts[OURS], head)) &&
           bytes_equal(line_at(base, head), line_at(parts[THEIRS], head)))
        head = line_end(base, head);
    const Bytes line = line_at(base, head);
    const bool has_comma = line.size > 0 && gains_comma(line, line_at(parts[OURS], head)) &&
                           gains_comma(line, line_at(parts[THEIRS], head));
    const size_t replaced = has_comma ? line.size : 0;
    const Bytes tail = bytes_slice(base, head + replaced, base.size);
    const size_t begin = region->part[BASE].begin + head;
    additions->replaced = (Span){begin, begin + replaced};
    for (Role party = OURS; party < BASE; party++) {
        const Extent part = region->part[party];
        if (parts[party].size <= base.size + has_comma ||
            !bytes_equal(
                tail, bytes_slice(parts[party], parts[party].size - tail.size, parts[party].size)))
            return false;
        additions->added[party] =
            (Span){part.begin + head + replaced + has_comma, part.end - tail.size};
        if (!bytes_end_with(added_text(additions, party), "\n"))
            return false;
    }
    return true;
}

static bool read_items(Additions *additions, Role party, Span span)
{
    const Bytes text = additions->merger->text[party];
    Items *found = &additions->items[party];
    found->lines = span_text(text, span);
    found->count = 0;
    for (size_t at = 0; at < found->lines.size; at = found->items[found->count++].span.end) {
        if (found->count == MOST_ITEMS)
            return false;
        Item *item = &found->items[found->count];
        *item = item_at(&additions->rules, found->lines, at);
        if (item->kind == ITEM_NONE || item->indent != additions->items[OURS].items[0].indent)
            return false;
    }
    /* What follows a release becomes part of it, unless that is an older one. */
    const Item *last = &found->items[found->count - 1];
    if (last->kind == ITEM_RELEASE)
        return found->items[0].kind == ITEM_RELEASE && heads_release(text, span.end) &&
               is_newer_release(last->head, line_at(text, span.end));
    const size_t indent = found->items[0].indent;
    return item_fits_at(text, span.begin, indent) && item_fits_at(text, span.end, indent);
}

/* Moves the spans a line up or down, if the same line then leaves and joins both. */
static bool turn(const Merger *merger, Span spans[PARTIES], bool upward)
{
    Bytes line = bytes_of("");
    for (Role party = OURS; party < BASE; party++) {
        const Bytes text = merger->text[party];
        Span *span = &spans[party];
        if (upward ? span->begin == 0 : span->end == text.size)
            return false;
        const Bytes joins = upward ? line_before(text, span->begin) : line_at(text, span->end);
        line = party == OURS ? joins : line;
        if (!bytes_equal(joins, line) ||
            !bytes_equal(joins, upward ? line_before(text, span->end) : line_at(text, span->begin)))
            return false;
        *span = upward ? (Span){span->begin - line.size, span->end - line.size}
                       : (Span){span->begin + line.size, span->end + line.size};
    }
    return true;
}

static bool are_items(Additions *additions, const Span spans[PARTIES])
{
    return read_items(additions, OURS, spans[OURS]) &&
           read_items(additions, THEIRS, spans[THEIRS]) &&
           (additions->rules.role == FILE_CHANGELOG ||
            is_in_code(additions->merger, OURS, spans[OURS].begin));
}

/* A diff may have cut the items a few lines off, as where each starts with a comment's opener. One
 * addition after the other is then still right. */
static bool are_items_when_turned(Additions *additions)
{
    for (int upward = 1; upward >= 0; upward--) {
        Span spans[PARTIES] = {additions->added[OURS], additions->added[THEIRS]};
        for (int step = 0; step < LONGEST_TURN && turn(additions->merger, spans, upward); step++)
            if (are_items(additions, spans))
                return true;
    }
    return false;
}

static Bytes text_of(const Items *items, size_t index)
{
    return span_text(items->lines, items->items[index].span);
}

static ItemRank rank_of(const Items *items, size_t index)
{
    return item_rank(&items->items[index], text_of(items, index));
}

static Bytes last_name(Bytes head)
{
    while (head.size > 0 && !is_name_byte(head.data[head.size - 1]))
        head.size--;
    size_t begin = head.size;
    while (begin > 0 && is_name_byte(head.data[begin - 1]))
        begin--;
    return bytes_slice(head, begin, head.size);
}

static Bytes after_head(Bytes text, Bytes head)
{
    return bytes_trim(bytes_slice(text, (size_t)(head.data - text.data) + head.size, text.size));
}

static bool has_like_body(Bytes a, Bytes a_head, Bytes b, Bytes b_head)
{
    enum { LONGEST_HEAD = 400 };
    return a_head.size + b_head.size <= LONGEST_HEAD && has_letter(after_head(a, a_head)) &&
           are_much_alike(after_head(a, a_head), after_head(b, b_head));
}

/* Whether two items that are not the same may be meant for the same thing. */
static bool are_rivals(const Additions *additions, size_t ours, size_t theirs)
{
    const Item *a = &additions->items[OURS].items[ours];
    const Item *b = &additions->items[THEIRS].items[theirs];
    if (bytes_equal(a->head, b->head))
        return true;
    if (a->kind == ITEM_RELEASE || b->kind == ITEM_RELEASE)
        return a->kind != b->kind ||
               is_newer_release(a->head, b->head) == is_newer_release(b->head, a->head);
    if (a->kind == ITEM_ENTRY)
        return are_much_alike(text_of(&additions->items[OURS], ours),
                              text_of(&additions->items[THEIRS], theirs));
    if (items_share_a_name(&additions->rules, a, b) ||
        MAX(rank_of(&additions->items[OURS], ours), rank_of(&additions->items[THEIRS], theirs)) ==
            RANK_FIRST_LINE)
        return true;
    if (a->kind == ITEM_DEFINITION)
        return has_like_body(text_of(&additions->items[OURS], ours), a->head,
                             text_of(&additions->items[THEIRS], theirs), b->head) &&
               MAX(share_of_words(a->head, b->head), share_of_words(b->head, a->head)) == 100;
    /* A macro may be meant for a header, or depend on one. */
    if (a->kind != b->kind && (a->kind == ITEM_IMPORT || b->kind == ITEM_IMPORT))
        return a->kind == ITEM_KEY || b->kind == ITEM_KEY;
    /* Two constants may each have taken the next free number. */
    const Bytes name = last_name(a->head);
    return a->kind == ITEM_KEY && !additions->rules.shape->has_keys && name.size > 0 &&
           is_digit(name.data[0]) && !bytes_equal(name, bytes_of("0")) &&
           bytes_equal(name, last_name(b->head));
}

/* Drops those of their items that we have too. False if any two are rivals. */
static bool drop_repeats(Additions *additions, bool may_drop)
{
    const Items *ours = &additions->items[OURS];
    Items *theirs = &additions->items[THEIRS];
    size_t kept = 0;
    for (size_t j = 0; j < theirs->count; j++) {
        bool repeats = false;
        for (size_t i = 0; i < ours->count; i++)
            repeats |= bytes_equal(bytes_trim(text_of(ours, i)), bytes_trim(text_of(theirs, j)));
        for (size_t i = 0; i < ours->count && !repeats; i++)
            if (are_rivals(additions, i, j))
                return false;
        if (repeats && !may_drop)
            return false;
        if (!repeats)
            theirs->items[kept++] = theirs->items[j];
    }
    theirs->count = kept;
    return true;
}

/* The head of the nearest line above or below that is of the items' own sort; or nothing. */
static Bytes neighbour(const Additions *additions, bool above)
{
    const Bytes near = text_near(additions->merger->text[OURS], additions->added[OURS].begin);
    const Bytes text = additions->merger->text[OURS];
    const Item *own = &additions->items[OURS].items[0];
    const size_t floor = (size_t)(near.data - text.data);
    for (size_t at = above ? additions->added[OURS].begin : additions->added[OURS].end;
         above ? at > floor : at < text.size;) {
        const Bytes line = above ? line_before(text, at) : line_at(text, at);
        const Bytes head = bytes_trim(line);
        if (head.size == 0 || (size_t)(head.data - line.data) < own->indent)
            break;
        if ((size_t)(head.data - line.data) == own->indent && has_letter(head))
            return is_letter_like(head.data[0]) == is_letter_like(own->head.data[0]) ? head
                                                                                     : bytes_of("");
        at = above ? at - line.size : at + line.size;
    }
    return bytes_of("");
}

static bool are_sorted(const Additions *additions)
{
    const Bytes above = neighbour(additions, true);
    const Bytes below = neighbour(additions, false);
    bool sorted = above.size + below.size > 0;
    for (Role party = OURS; party < BASE; party++) {
        const Items *items = &additions->items[party];
        Bytes last = above;
        for (size_t i = 0; i < items->count; last = items->items[i++].head)
            sorted &= items->items[i].kind != ITEM_DEFINITION &&
                      items->items[i].kind != ITEM_ENTRY &&
                      compare_ignoring_case(last, items->items[i].head) <= 0;
        sorted &= below.size == 0 || compare_ignoring_case(last, below) <= 0;
    }
    return sorted;
}

static bool theirs_comes_first(const Items items[PARTIES], const size_t next[PARTIES],
                               bool are_in_order)
{
    const Item *ours = &items[OURS].items[next[OURS]];
    const Item *theirs = &items[THEIRS].items[next[THEIRS]];
    const ItemRank our_rank = rank_of(&items[OURS], next[OURS]);
    const ItemRank their_rank = rank_of(&items[THEIRS], next[THEIRS]);
    if (our_rank != their_rank)
        return their_rank < our_rank;
    if (ours->kind == ITEM_RELEASE)
        return is_newer_release(theirs->head, ours->head);
    return are_in_order && compare_ignoring_case(theirs->head, ours->head) < 0;
}

static pincer_status append(Region *region, size_t at, Bytes text)
{
    return splices_push(&region->splices, (Splice){at, at, text});
}

/* In a list whose last item has no comma, each gets one but the new last. */
static pincer_status append_listed(Region *region, size_t at, Bytes item, bool is_last)
{
    const Bytes bare = bytes_trim_end(item);
    const Bytes text = bytes_slice(bare, 0, bare.size - bytes_end_with(bare, ","));
    TRY(append(region, at, text));
    TRY(append(region, at, bytes_of(is_last ? "" : ",")));
    return append(region, at, bytes_slice(item, bare.size, item.size));
}

/* Whether no blank lines part these items, so that any after the last are not its own. */
static bool is_tight(const Items *items)
{
    const ItemKind kind = items->items[0].kind;
    const Bytes first = text_of(items, 0);
    return items->count > 1
               ? kind != ITEM_DEFINITION && !bytes_are_blank(line_before(first, first.size))
               : kind == ITEM_IMPORT;
}

static pincer_status splice_items(const Additions *additions, Region *region)
{
    const Items *items = additions->items;
    const Span replaced = additions->replaced;
    const bool sorts = are_sorted(additions);
    const bool has_commas = replaced.begin < replaced.end;
    if (has_commas) {
        const Bytes line = line_before(additions->merger->text[OURS], additions->added[OURS].begin);
        TRY(splices_push(&region->splices, (Splice){replaced.begin, replaced.end, line}));
    }
    size_t next[PARTIES] = {0, 0};
    for (size_t left = items[OURS].count + items[THEIRS].count; left > 0; left--) {
        const bool is_theirs =
            next[OURS] == items[OURS].count ||
            (next[THEIRS] < items[THEIRS].count && theirs_comes_first(items, next, sorts));
        const Role party = is_theirs ? THEIRS : OURS;
        Bytes text = text_of(&items[party], next[party]++);
        if (left > 1 && next[party] == items[party].count && is_tight(&items[party]))
            text.size = line_end(text, bytes_trim_end(text).size);
        TRY(has_commas ? append_listed(region, replaced.end, text, left == 1)
                       : append(region, replaced.end, text));
    }
    return PINCER_OK;
}

pincer_status retry_by_additions(const Merger *merger, Region *region)
{
    const MergeOptions *options = merger->options;
    Additions additions;
    additions.merger = merger;
    additions.rules = (ItemRules){options->syntax, options->shape, options->role};
    if (!find_additions(&additions, region))
        return PINCER_OK;
    const size_t at = additions.replaced.end;
    const bool are_whole = are_items(&additions, additions.added);
    if (!(are_whole || (additions.replaced.begin == at && are_items_when_turned(&additions))) ||
        !drop_repeats(&additions, are_whole))
        return PINCER_OK;
    if (are_whole) {
        region_settle(region, BY_KEEPING_BOTH, BASE);
        return splice_items(&additions, region);
    }
    const Items *items = additions.items;
    const Role first = theirs_comes_first(items, (size_t[PARTIES]){0, 0}, false) ? THEIRS : OURS;
    if (rank_of(&items[first], items[first].count - 1) > rank_of(&items[other_party(first)], 0))
        return PINCER_OK;
    region_settle(region, BY_KEEPING_BOTH, BASE);
    TRY(append(region, at, added_text(&additions, first)));
    return append(region, at, added_text(&additions, other_party(first)));
}

/* Changes are taken in the order of the base, and a region grows while the next one touches it.
 *
 *     base line   1  2  3  4  5  6  7
 *     ours           ----        -
 *     theirs               -
 *
 * Here lines 2 to 4 are one region, and a conflict. Line 6 is another, which is ours alone. */
#include "merge/regions.h"

#include "base/array.h"

/* Maps lines of the base to a party's text. `before` is that party's last change above them, and
 * `last` its last one up to their end; each may be NULL. From there on the two texts are equal. */
static Extent corresponding(Extent base, const Change *before, const Change *last)
{
    static const Change none = {0};
    before = before ? before : &none;
    last = last ? last : &none;
    size_t first = base.first - extent_stop(before->side[OLD]) + extent_stop(before->side[NEW]);
    size_t stop = extent_stop(base) - extent_stop(last->side[OLD]) + extent_stop(last->side[NEW]);
    return (Extent){first, stop - first, base.begin - before->side[OLD].end + before->side[NEW].end,
                    base.end - last->side[OLD].end + last->side[NEW].end};
}

/* The base lines of the party's next change, or NULL. */
static const Extent *upcoming(const Merger *merger, const size_t next[PARTIES], Role party)
{
    const ChangeList *changes = &merger->changes[party];
    return next[party] < changes->count ? &changes->items[next[party]].side[OLD] : NULL;
}

static const Extent *take_earliest(const Merger *merger, size_t next[PARTIES], size_t latest_line)
{
    const Extent *ours = upcoming(merger, next, OURS);
    const Extent *theirs = upcoming(merger, next, THEIRS);
    const Extent *earliest = ours && (!theirs || ours->first <= theirs->first) ? ours : theirs;
    if (!earliest || earliest->first > latest_line)
        return NULL;
    next[earliest == ours ? OURS : THEIRS]++;
    return earliest;
}

static bool take_region(const Merger *merger, size_t next[PARTIES], Region *region)
{
    *region = (Region){.first_change = {next[OURS], next[THEIRS]}, .resolution = UNRESOLVED};
    const Extent *lines = take_earliest(merger, next, SIZE_MAX);
    if (!lines)
        return false;
    Extent base = *lines;
    while ((lines = take_earliest(merger, next, extent_stop(base))))
        base = lines->end > base.end ? extent_through(base, *lines) : base;
    region->part[BASE] = base;

    bool changed[PARTIES];
    for (Role party = OURS; party < BASE; party++) {
        const Change *changes = merger->changes[party].items;
        size_t first = region->first_change[party];
        region->end_change[party] = next[party];
        region->part[party] = corresponding(base, first > 0 ? &changes[first - 1] : NULL,
                                            next[party] > 0 ? &changes[next[party] - 1] : NULL);
        changed[party] = next[party] > first;
    }
    region->source = changed[OURS] ? OURS : THEIRS;
    region->contested =
        changed[OURS] && changed[THEIRS] &&
        !bytes_equal(part_text(merger, region, OURS), part_text(merger, region, THEIRS));
    return true;
}

pincer_status regions_find(Merger *merger)
{
    merger->regions =
        array_new(merger->changes[OURS].count + merger->changes[THEIRS].count, sizeof(Region));
    if (!merger->regions)
        return PINCER_NO_MEMORY;
    size_t next[PARTIES] = {0, 0};
    for (Region region; take_region(merger, next, &region);)
        merger->regions[merger->region_count++] = region;
    return PINCER_OK;
}

void regions_free(Merger *merger)
{
    for (size_t i = 0; i < merger->region_count; i++)
        splices_free(&merger->regions[i].splices);
    free(merger->regions);
    changes_free(&merger->changes[OURS]);
    changes_free(&merger->changes[THEIRS]);
}

pincer_status splices_push(Splices *splices, Splice splice)
{
    Splice *items =
        array_grow(splices->items, &splices->capacity, splices->count + 1, sizeof splice);
    if (!items)
        return PINCER_NO_MEMORY;
    splices->items = items;
    items[splices->count++] = splice;
    return PINCER_OK;
}

static int by_position(const void *a, const void *b)
{
    const Splice *first = a;
    const Splice *second = b;
    if (first->begin != second->begin)
        return first->begin < second->begin ? -1 : 1;
    return compare_numbers(first->end, second->end);
}

void splices_sort(Splices *splices)
{
    if (splices->count > 1)
        qsort(splices->items, splices->count, sizeof(Splice), by_position);
}

void splices_free(Splices *splices)
{
    free(splices->items);
    *splices = (Splices){0};
}

void region_doubt(Region *region, Doubt doubt)
{
    region->doubt = MAX(region->doubt, doubt);
    region_settle(region, UNRESOLVED, BASE);
}

size_t put_region(const Merger *merger, const Region *region, char *to)
{
    const Bytes text = merger->text[region->source];
    size_t at = region->part[region->source].begin;
    size_t size = 0;
    for (size_t i = 0; i < region->splices.count; i++) {
        const Splice *splice = &region->splices.items[i];
        size += put_bytes(to, size, bytes_slice(text, at, splice->begin));
        size += put_bytes(to, size, splice->text);
        at = splice->end;
    }
    return size + put_bytes(to, size, bytes_slice(text, at, region->part[region->source].end));
}

Span common_ends(Bytes a, Bytes b)
{
    Span common = {0, 0};
    const size_t most = MIN(a.size, b.size);
    while (common.begin < most && bytes_equal(line_at(a, common.begin), line_at(b, common.begin)))
        common.begin = line_end(a, common.begin);
    while (common.begin + common.end < most &&
           bytes_equal(line_before(a, a.size - common.end), line_before(b, b.size - common.end)))
        common.end += line_before(a, a.size - common.end).size;
    return common;
}

/* Text in another language, as the HTML around PHP, counts as a string. */
static LexemeKind kind_of_lexeme(const CodeCursor *cursor)
{
    return cursor->lexeme.syntax == cursor->scanner.frames[0].syntax ? cursor->lexeme.kind : STRING;
}

/* Counts the brackets up to `at`, or to the end of the present lexeme. */
static void count_brackets(CodeCursor *cursor, size_t at)
{
    const Scanner *scanner = &cursor->scanner;
    const size_t end = MIN(at, cursor->lexeme.span.end);
    for (size_t i = cursor->counted; i < end && kind_of_lexeme(cursor) == CODE; i++)
        cursor->depth += bracket_step(scanner->frames[0].syntax->brackets, scanner->text.data[i]);
    cursor->counted = MAX(cursor->counted, end);
}

/* Goes on to the first lexeme that reaches offset `at`. */
static void read_up_to(CodeCursor *cursor, size_t at)
{
    for (count_brackets(cursor, at); cursor->lexeme.span.end < at; count_brackets(cursor, at)) {
        if (kind_of_lexeme(cursor) != CODE)
            cursor->last_aside = cursor->lexeme.span.end;
        if (!next_lexeme(&cursor->scanner, &cursor->lexeme))
            break;
    }
}

bool is_in_code(const Merger *merger, Role role, size_t at)
{
    CodeCursor *cursor = &merger->cursors[role];
    read_up_to(cursor, at); /* What counts is the line end above the place. */
    if (cursor->scanner.below.begin == at && cursor->scanner.below.end > at)
        return false; /* a here-document starts there */
    return at > cursor->lexeme.span.begin ? kind_of_lexeme(cursor) == CODE
                                          : at == 0 || at > cursor->last_aside;
}

void region_settle(Region *region, Resolution resolution, Role source)
{
    region->resolution = resolution;
    region->source = source;
    if (resolution == UNRESOLVED)
        splices_free(&region->splices);
}

CodeCursor cursor_for(const Merger *merger, const Region *region, Role role)
{
    (void)is_in_code(merger, role, region->part[role].begin);
    return merger->cursors[role];
}

LexemeKind cursor_kind_at(CodeCursor *cursor, size_t at)
{
    read_up_to(cursor, at + 1);
    return at < cursor->lexeme.span.begin ? STRING : kind_of_lexeme(cursor);
}

int64_t cursor_depth_at(CodeCursor *cursor, size_t at)
{
    read_up_to(cursor, at);
    return cursor->depth;
}

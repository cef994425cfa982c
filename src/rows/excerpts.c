/*     @ line 1, column 40312: .items[731].price
 *     -…"name":"kettle","price":«20»,"stock":4},{"id":732…
 *     +…"name":"kettle","price":«25»,"stock":4},{"id":732… */
#include "rows/excerpts.h"

#include "text/overlong.h"
#include "text/tokens.h"
#include "text/utf8.h"

enum {
    CONTEXT = 32,
    LONGEST_EXCERPT = 160, /* from its first edit to its last, unless it has only one */
};                         /* bytes */

/* Whether the lines are the same but for these edits. If words went from one line into another,
 * they are not. */
static bool accounts_for(const Comparison *comparison, const Change *pair, ChangeList edits)
{
    Extent kept[SIDES] = {pair->side[OLD], pair->side[NEW]};
    for (size_t i = 0; i <= edits.count; i++) {
        for (Side side = OLD; side < SIDES; side++) {
            kept[side].end =
                i < edits.count ? edits.items[i].side[side].begin : pair->side[side].end;
            if (kept[side].end < kept[side].begin)
                return false;
        }
        if (!bytes_equal(extent_text(comparison->text[OLD], kept[OLD]),
                         extent_text(comparison->text[NEW], kept[NEW])))
            return false;
        for (Side side = OLD; side < SIDES && i < edits.count; side++)
            kept[side].begin = edits.items[i].side[side].end;
    }
    return true;
}

static void skip_ignored(Excerpts *excerpts)
{
    while (excerpts->next < excerpts->edits.count &&
           excerpts->edits.items[excerpts->next].kind == CHANGE_IGNORED)
        excerpts->next++;
}

static bool find_edits(Excerpts *excerpts, const HunkView *hunk, const Change *pair,
                       LinePlace column)
{
    *excerpts = (Excerpts){hunk, pair, changes_within(&hunk->emphasis->words, pair->side),
                           .column = column};
    skip_ignored(excerpts);
    return excerpts->next < excerpts->edits.count &&
           accounts_for(hunk->comparison, pair, excerpts->edits);
}

bool excerpts_start(Excerpts *excerpts, const HunkView *hunk, const Change *pair)
{
    const Bytes *text = hunk->comparison->text;
    return (is_overlong(extent_text(text[OLD], pair->side[OLD])) ||
            is_overlong(extent_text(text[NEW], pair->side[NEW]))) &&
           find_edits(excerpts, hunk, pair, (LinePlace){pair->side[NEW].begin, 0});
}

void excerpts_start_slice(Excerpts *excerpts, const HunkView *hunk, Change *slice, LinePlace column)
{
    if (!find_edits(excerpts, hunk, slice, column))
        *excerpts = (Excerpts){hunk, slice, {.items = slice, .count = 1}, .column = column};
}

void line_place_advance(LinePlace *column, Bytes text, size_t offset)
{
    size_t characters = 0;
    for (size_t at = column->offset; at < offset; at++)
        characters += (text.data[at] & 0xc0) != 0x80;
    *column = (LinePlace){offset, column->characters + characters};
}

static bool goes_with(const Change *edits, const Change *next)
{
    for (Side side = OLD; side < SIDES; side++)
        if (next->side[side].end - edits->side[side].begin > LONGEST_EXCERPT)
            return false;
    return next->side[NEW].begin - edits->side[NEW].end < CONTEXT;
}

bool excerpts_next(Excerpts *excerpts, Span shown[SIDES])
{
    const ChangeList *all = &excerpts->edits;
    const size_t first = excerpts->next;
    if (first == all->count)
        return false;
    excerpts->edit = &all->items[excerpts->next++];
    Change edits = *excerpts->edit;
    line_place_advance(&excerpts->column, excerpts->hunk->comparison->text[NEW],
                       edits.side[NEW].begin);
    while (excerpts->next < all->count && goes_with(&edits, &all->items[excerpts->next]))
        change_absorb(&edits, &all->items[excerpts->next++]);
    for (Side side = OLD; side < SIDES; side++) {
        const Bytes text = excerpts->hunk->comparison->text[side];
        const Extent line = excerpts->pair->side[side];
        const Extent edited = edits.side[side];
        const size_t floor = first > 0 ? all->items[first - 1].side[side].end : line.begin;
        const size_t ceiling =
            excerpts->next < all->count ? all->items[excerpts->next].side[side].begin : line.end;
        shown[side] = (Span){
            edited.begin > floor + CONTEXT ? character_start(text, edited.begin - CONTEXT) : floor,
            edited.end + CONTEXT < ceiling ? character_start(text, edited.end + CONTEXT) : ceiling};
    }
    skip_ignored(excerpts);
    return true;
}

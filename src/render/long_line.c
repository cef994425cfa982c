/*     @ line 1, column 40312: .items[731].price
 *     -…"name":"kettle","price":«20»,"stock":4},{"id":732…
 *     +…"name":"kettle","price":«25»,"stock":4},{"id":732… */
#include "render/long_line.h"

#include "render/abridge.h"
#include "text/identifier.h"

enum {
    CONTEXT = 32,
    LONGEST_EXCERPT = 160, /* from its first edit to its last, unless it has only one */
    LONGEST_KEY = 60,
}; /* bytes */

Places places_of(const Comparison *comparison)
{
    return (Places){{{.text = comparison->text[OLD]}, {.text = comparison->text[NEW]}}};
}

static bool is_overlong_pair(const Comparison *comparison, const Change *pair)
{
    return is_overlong(extent_text(comparison->text[OLD], pair->side[OLD])) ||
           is_overlong(extent_text(comparison->text[NEW], pair->side[NEW]));
}

bool has_overlong_pair(const Comparison *comparison)
{
    for (size_t i = 0; i < comparison->pairs.count; i++)
        if (is_overlong_pair(comparison, &comparison->pairs.items[i]))
            return true;
    return false;
}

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
    const Comparison *comparison = hunk->comparison;
    *excerpts =
        (Excerpts){hunk, pair, changes_within(&comparison->words, pair->side), .column = column};
    skip_ignored(excerpts);
    return excerpts->next < excerpts->edits.count &&
           accounts_for(comparison, pair, excerpts->edits);
}

bool excerpts_start(Excerpts *excerpts, const HunkView *hunk, const Change *pair)
{
    return !hunk->layout->whole_lines && is_overlong_pair(hunk->comparison, pair) &&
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

static void print_key(Painter *painter, Bytes key)
{
    bool is_name = key.size > 0 && !is_digit(key.data[0]);
    const size_t size = key.size > LONGEST_KEY ? character_start(key, LONGEST_KEY) : key.size;
    for (size_t at = 0; at < size; at++)
        is_name &= is_name_byte(key.data[at]);
    paint_string(painter, STYLE_FUNCTION, is_name ? "." : ".\"");
    paint_text(painter, ink_of(STYLE_FUNCTION), bytes_slice(key, 0, size));
    paint_string(painter, STYLE_FUNCTION, size < key.size ? "…" : "");
    paint_more(painter, is_name ? "" : "\"");
}

/* As jq writes it. */
static void print_path(Painter *painter, const JsonPath *path)
{
    paint_more(painter, ": ");
    paint_string(painter, STYLE_FUNCTION, path->steps[0].key.data ? "" : ".");
    for (size_t i = 0; i < MIN(path->depth, DEEPEST_STEP); i++) {
        const JsonStep *step = &path->steps[i];
        if (step->in_array) {
            paint_more(painter, "[");
            paint_number(painter, step->index);
            paint_more(painter, "]");
        } else if (step->key.data) {
            print_key(painter, step->key);
        }
    }
    paint_more(painter, path->depth > DEEPEST_STEP ? "…" : "");
}

void excerpts_paint_place(Excerpts *excerpts, Places *places, Painter *painter)
{
    const Change *edit = &excerpts->edits.items[excerpts->first];
    const Layout *layout = excerpts->hunk->layout;
    line_place_advance(&excerpts->column, excerpts->hunk->comparison->text[NEW],
                       edit->side[NEW].begin);
    paint_string(painter, STYLE_FRAGMENT, "@ line ");
    paint_number(painter, layout->lines_above[NEW] + excerpts->pair->side[NEW].first + 1);
    paint_more(painter, ", column ");
    paint_number(painter, excerpts->column.characters + 1);

    /* An edit that starts with a separator or a key is about the item that it opens. */
    const Side side = extent_size(edit->side[NEW]) > 0 ? NEW : OLD;
    JsonPath *path = &places->side[side];
    const Bytes edited = extent_text(path->text, edit->side[side]);
    const size_t lead =
        bytes_start_with(edited, ",\"") ? 2 : edited.size > 0 && set_has(",\"", edited.data[0]);
    if (layout->lines_above[side] == 0 && json_path_advance(path, edit->side[side].begin + lead))
        print_path(painter, path);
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
    excerpts->first = first;
    Change edits = all->items[excerpts->next++];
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

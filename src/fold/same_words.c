#include "fold/same_words.h"

enum { FURTHEST = 2048 }; /* bytes */

/* One side, read word by word. */
typedef struct {
    Bytes text;
    size_t at, next; /* after the last byte that counts, and at the next */
    Span cuts;       /* the first and the last start of a line between those */
    bool has_cuts;
} Walk;

/* Formatters add and remove these marks. */
static bool counts(char byte)
{
    return is_letter_like(byte) || !(is_space(byte) || set_has(",;'\"()\\", byte));
}

static void look_ahead(Walk *walk, bool is_at_start)
{
    walk->has_cuts = is_at_start;
    walk->cuts = (Span){walk->at, walk->at};
    for (walk->next = walk->at;
         walk->next < walk->text.size && !counts(walk->text.data[walk->next]);) {
        if (walk->text.data[walk->next++] != '\n')
            continue;
        walk->cuts = (Span){walk->has_cuts ? walk->cuts.begin : walk->next, walk->next};
        walk->has_cuts = true;
    }
}

/* Sets the lines' ends to the last place in `change` where both sides can be cut, if it has one. */
static bool cut_in(const Walk walks[SIDES], const Change *change, Change *lines)
{
    for (Side side = OLD; side < SIDES; side++) {
        lines->side[side].end = MIN(walks[side].cuts.end, change->side[side].end);
        if (lines->side[side].end < MAX(walks[side].cuts.begin, change->side[side].begin))
            return false;
    }
    return extent_size(lines->side[OLD]) + extent_size(lines->side[NEW]) > 0;
}

static bool ends_above(const Change *change, const Walk walks[SIDES])
{
    return change->side[OLD].end < walks[OLD].cuts.begin ||
           change->side[NEW].end < walks[NEW].cuts.begin;
}

static bool leaves_call_open(const Bytes text[SIDES], const Change *lines)
{
    for (Side side = OLD; side < SIDES; side++) {
        size_t open = 0;
        for (size_t at = lines->side[side].begin; at < lines->side[side].end; at++) {
            const char byte = text[side].data[at];
            open += byte == '(' || byte == '[';
            open -= (byte == ')' || byte == ']') && open > 0;
        }
        if (open > 0)
            return true;
    }
    return false;
}

static bool with_line_counts(const Bytes text[SIDES], SameWords *found)
{
    for (Side side = OLD; side < SIDES; side++) {
        Extent *lines = &found->lines.side[side];
        lines->count = 0;
        for (size_t at = lines->begin; at < lines->end; at = line_end(text[side], at))
            lines->count++;
    }
    return true;
}

/* A call is kept whole, unless it is very long. */
bool find_same_words(const Bytes text[SIDES], const Change *changes, size_t count,
                     const Change *rest, SameWords *found)
{
    Walk walks[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        const size_t start = rest->side[side].begin;
        walks[side] =
            (Walk){bytes_slice(text[side], 0, MIN(text[side].size, start + FURTHEST)), .at = start};
    }
    SameWords next = {.lines = {.side = {rest->side[OLD], rest->side[NEW]}}};
    bool has_any = false;
    for (bool is_at_start = true;; is_at_start = false) {
        for (Side side = OLD; side < SIDES; side++)
            look_ahead(&walks[side], is_at_start);
        const bool may_cut = walks[OLD].has_cuts && walks[NEW].has_cuts;
        while (may_cut && next.last + 1 < count && changes[next.last + 1].kind == CHANGE_EDIT &&
               ends_above(&changes[next.last], walks))
            next.last++;
        if (may_cut && cut_in(walks, &changes[next.last], &next.lines)) {
            const bool is_whole = !leaves_call_open(text, &next.lines);
            *found = is_whole || !has_any ? next : *found;
            if (is_whole)
                return with_line_counts(text, found);
            has_any = true;
        }
        if (walks[OLD].next == walks[OLD].text.size || walks[NEW].next == walks[NEW].text.size)
            return has_any && with_line_counts(text, found);
        if (text[OLD].data[walks[OLD].next] != text[NEW].data[walks[NEW].next])
            return false;
        walks[OLD].at = walks[OLD].next + 1;
        walks[NEW].at = walks[NEW].next + 1;
    }
}

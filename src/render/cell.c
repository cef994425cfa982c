/* A "glyph" is what must stay on one row: a character with its accents, or one character of a
 * stand-in or of a tab's spaces. Each row is measured first, to find where to break it, and then
 * written. */
#include "render/cell.h"

#include "render/abridge.h"
#include "render/visible.h"

enum { LONGEST_GLYPH = 64 }; /* bytes; a pile of accents beyond it makes more glyphs */

static const char tab_spaces[WIDEST_TAB + 1] = "                                ";

typedef struct {
    Bytes text;
    size_t width;
    Ink ink;
} Glyph;

static void start_literal(Cell *cell, const char *text, Ink ink)
{
    memcpy(cell->literal, text, strlen(text) + 1);
    cell->literal_at = 0;
    cell->literal_ink = ink;
}

static void skip(Cell *cell, size_t size)
{
    cell->segment.text = bytes_slice(cell->segment.text, size, cell->segment.text.size);
}

/* Brings the next glyph to the front of the literal or of the segment. False at the end. */
static bool refill(Cell *cell)
{
    while (!cell->literal[cell->literal_at] && cell->segment.text.size == 0) {
        if (cell->listed_count > 0) {
            cell->segment = *cell->listed++;
            cell->listed_count--;
        } else if (!segments_next(&cell->segments, &cell->segment)) {
            return false;
        }
        if (cell->segment.is_omission) {
            start_literal(cell, cell->segment.text.data, cell->segment.ink);
            cell->segment.text.size = 0;
        }
    }
    if (cell->literal[cell->literal_at])
        return true;
    Character next = character_at(cell->segment.text, 0);
    if (next.code == '\t')
        start_literal(cell,
                      tab_spaces + WIDEST_TAB - cell->tab_width + cell->column % cell->tab_width,
                      cell->segment.ink);
    else if (visible_size(cell->segment.text, 0, space_rule_of(cell->segment.ink)) == 0)
        start_literal(cell, stand_in_for(next.code).text, stand_in_ink(cell->segment.ink));
    else
        return true;
    skip(cell, next.size);
    return true;
}

/* The glyph's text may lie in the cell, and lasts until the next call. */
static bool next_glyph(Cell *cell, Glyph *glyph)
{
    if (!refill(cell))
        return false;
    bool is_literal = cell->literal[cell->literal_at];
    Bytes text = is_literal ? bytes_of(cell->literal + cell->literal_at) : cell->segment.text;
    text.size = text.size > LONGEST_GLYPH ? character_start(text, LONGEST_GLYPH) : text.size;
    /* Nothing joins an ASCII character to the next, and most text is made of them. */
    const bool is_ascii = !((text.data[0] | text.data[text.size > 1]) & 0x80);
    size_t size = is_ascii;
    for (size_t end = is_ascii ? 1 : grapheme_end(text, 0), more = 1; size < end && more > 0;
         size += more)
        more = visible_size(text, size, KEEP_ODD_SPACES);
    text.size = size;
    *glyph = (Glyph){text, is_ascii ? 1 : display_width(text),
                     is_literal ? cell->literal_ink : cell->segment.ink};
    if (is_literal)
        cell->literal_at += text.size;
    else
        skip(cell, text.size);
    cell->column += glyph->width;
    return true;
}

/* Where a row may end, from the worst place to the best. */
typedef enum { AFTER_EARLY_SPACE, AFTER_LATE_MARK, AFTER_LATE_SPACE, BREAK_KINDS } BreakKind;

static size_t glyphs_in_row(Cell cell, size_t width)
{
    size_t breaks[BREAK_KINDS] = {0};
    size_t count = 0;
    size_t used = 0;
    bool has_text = false;
    for (Glyph glyph; used <= width && next_glyph(&cell, &glyph); count++) {
        const char byte = glyph.text.data[0];
        const bool is_late = (used += glyph.width) > width / 2;
        has_text |= byte != ' ';
        if (used <= width && (byte == ' ' || glyph.width == 2) && (has_text || is_late))
            breaks[is_late ? AFTER_LATE_SPACE : AFTER_EARLY_SPACE] = count + 1;
        else if (used <= width && is_late && set_has("([{,;/", byte))
            breaks[AFTER_LATE_MARK] = count + 1;
    }
    for (size_t kind = BREAK_KINDS; kind-- > 0 && used > width;)
        if (breaks[kind] > 0)
            return breaks[kind];
    return count - (used > width);
}

size_t cell_write_row(Cell *cell, Painter *painter, size_t width)
{
    size_t used = 0;
    Glyph glyph;
    for (size_t count = glyphs_in_row(*cell, width); count > 0 && next_glyph(cell, &glyph);
         count--) {
        paint_ink(painter, glyph.ink);
        output_bytes(painter->out, glyph.text);
        used += glyph.width;
    }
    cell->done = !refill(cell);
    return used;
}

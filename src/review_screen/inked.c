#include "review_screen/inked.h"

#include "base/array.h"
#include "os/capture.h"
#include "os/die.h"
#include "patch/escapes.h"
#include "review/searching.h"

void inked_add(Inked *inked, Ink ink, Bytes text)
{
    if (text.size == 0)
        return;
    inked->text = must_have(array_grow(inked->text, &inked->capacity, inked->size + text.size, 1));
    inked->runs = must_have(
        array_grow(inked->runs, &inked->run_capacity, inked->run_count + 1, sizeof *inked->runs));
    if (ink.overlay == STYLE_CHOSEN && inked->first_chosen == 0)
        inked->first_chosen = inked->size + 1;
    bytes_put(inked->text + inked->size, text);
    inked->size += text.size;
    inked->runs[inked->run_count++] = (struct InkRun){inked->size, ink};
}

void inked_add_segment(Inked *inked, Segment segment, Bytes chosen)
{
    const Bytes text = segment.text;
    const uintptr_t start = (uintptr_t)text.data;
    const size_t begin = MIN(MAX((uintptr_t)chosen.data, start) - start, text.size);
    const size_t end = MIN(MAX((uintptr_t)chosen.data + chosen.size, start) - start, text.size);
    if (begin == end) {
        inked_add(inked, segment.ink, text);
        return;
    }
    inked_add(inked, segment.ink, bytes_slice(text, 0, begin));
    inked_add(inked, (Ink){segment.ink.base, .overlay = STYLE_CHOSEN},
              bytes_slice(text, begin, end));
    inked_add(inked, segment.ink, bytes_slice(text, end, text.size));
}

/* `color` ends in "m". */
static Style style_like(Bytes color)
{
    static const struct {
        const char *ending;
        Style style;
    } likes[] = {{"31m", STYLE_OLD_BAR}, {"32m", STYLE_NEW_BAR}, {"33m", STYLE_COMMIT},
                 {"34m", STYLE_CURSOR},  {"35m", STYLE_CURSOR},  {"36m", STYLE_CURSOR},
                 {"[1m", STYLE_META},    {"[2m", STYLE_NOTE}};
    for (size_t i = 0; i < COUNT_OF(likes); i++)
        if (bytes_end_with(color, likes[i].ending))
            return likes[i].style;
    return STYLE_NONE;
}

void inked_add_foreign(Inked *inked, Bytes line)
{
    Style style = STYLE_NONE;
    size_t start = 0;
    for (size_t at = 0; at < line.size;) {
        const size_t size = line.data[at] == '\033' ? color_size(line, at) : 0;
        if (size > 0) {
            inked_add(inked, ink_of(style), bytes_slice(line, start, at));
            style = style_like(bytes_slice(line, at, at + size));
            start = at + size;
        }
        at += MAX(size, 1);
    }
    inked_add(inked, ink_of(style), bytes_slice(line, start, line.size));
}

Cell inked_pour(Inked *inked, const Search *search, size_t tab_width)
{
    const Bytes text = {inked->text ? inked->text : "", inked->size};
    const Span none = {SIZE_MAX, SIZE_MAX};
    Span found = {0, 0};
    size_t count = 0;
    size_t capacity = 0;
    for (size_t at = 0, run = 0; at < text.size;) {
        if (at >= found.end && !search_find(search, text, at, &found))
            found = none;
        run += at >= inked->runs[run].end;
        const bool is_found = at >= found.begin;
        const size_t end = MIN(inked->runs[run].end, is_found ? found.end : found.begin);
        Ink ink = inked->runs[run].ink;
        if (is_found && ink.overlay != STYLE_CHOSEN)
            ink = (Ink){ink.base, .overlay = STYLE_FOUND};
        inked->first_found = is_found && inked->first_found == 0 ? at + 1 : inked->first_found;
        inked->segments =
            must_have(array_grow(inked->segments, &capacity, count + 1, sizeof(Segment)));
        inked->segments[count++] = (Segment){bytes_slice(text, at, end), ink, false};
        at = end;
    }
    return cell_of_list(inked->segments, count, tab_width);
}

bool inked_has_poured(const Inked *inked, const Cell *cell, size_t first)
{
    return first > 0 && (cell->done || (size_t)(cell->segment.text.data - inked->text) >= first);
}

void inked_free(Inked *inked)
{
    free(inked->text);
    free(inked->runs);
    free(inked->segments);
}

/* With stand-ins for what a terminal would obey, and a space for each tab. */
static Content made_visible(Bytes text)
{
    enum { LONGEST = 4096 }; /* bytes: more than any screen is wide */
    Capture capture;
    paint_text(
        &(Painter){.out = capture_start(&capture), .screen = true, .tab_width = 1},
        ink_of(STYLE_NONE),
        bytes_slice(text, 0, text.size > LONGEST ? character_start(text, LONGEST) : text.size));
    return capture_finish(&capture);
}

size_t clipped_width(Bytes text)
{
    Content visible = made_visible(text);
    const size_t width = display_width(visible.bytes);
    content_free(&visible);
    return width;
}

/* The end of the longest start of `text` that takes at most `room` columns. */
static size_t end_of_columns(Bytes text, size_t room)
{
    size_t at = 0;
    for (size_t used = 0; at < text.size;) {
        const size_t end = grapheme_end(text, at);
        if ((used += display_width(bytes_slice(text, at, end))) > room)
            break;
        at = end;
    }
    return at;
}

size_t paint_clipped(Painter *painter, Ink ink, Bytes text, size_t room, Cutting cutting)
{
    Content visible = made_visible(text);
    const Bytes all = visible.bytes;
    const size_t width = display_width(all);
    const bool is_cut = width > room;
    const size_t kept = is_cut ? room - (room > 0) : width;
    const size_t in_tail = !is_cut || cutting == CUT_END ? 0
                           : cutting == CUT_START        ? kept
                                                         : kept / 2;
    const Bytes head = bytes_slice(all, 0, end_of_columns(all, kept - in_tail));
    Bytes tail = bytes_slice(all, end_of_columns(all, width - in_tail), all.size);
    if (display_width(tail) > in_tail) /* A wide character stands on the border. */
        tail = bytes_slice(tail, grapheme_end(tail, 0), tail.size);
    const Bytes mark = bytes_of(is_cut && room > 0 ? "…" : "");
    paint_bytes(painter, ink, head);
    paint_bytes(painter, ink, mark);
    paint_bytes(painter, ink, tail);
    const size_t taken = display_width(head) + display_width(mark) + display_width(tail);
    content_free(&visible);
    return taken;
}

/* A hunk by lines is its changes with some context. A hunk by words follows the new text's
 * lines: those that hold an edit are grouped in the same way, and the old lines are worked out
 * from them. */
#include "render/layout.h"

enum { LOOK_AHEAD = 3 /* changes */, WRAP_RIPPLE = 8 /* lines */ };

typedef struct {
    HunkWalk hunks;
    const Output *out;
    HunkPrinter *print;
    void *context;
    Span known_line[SIDES]; /* for line_holding() */
    Highlighter *highlighters;
} Walk;

unsigned remark_on_emphasis(const HunkView *hunk)
{
    const ChangeList words = changes_within(&hunk->comparison->words, hunk->lines);
    return hunk->layout->has_remarks && changes_include(&words, CHANGE_UNSEARCHED)
               ? REMARK_UNMARKED_WORDS
               : 0;
}

void hunk_choose_remarks(HunkView *hunk, unsigned *made)
{
    const Comparison *comparison = hunk->comparison;
    if (!hunk->layout->has_remarks || hunk->layout_note)
        return;
    unsigned due = hunk->layout->remarks_due |
                   (comparison->lacks_word_view ? REMARK_NO_WORD_VIEW : 0U) |
                   (comparison->lacks_some_moves ? REMARK_MISSED_MOVES : 0U);
    for (Side side = OLD; side < SIDES && !(*made & REMARK_NOT_UTF8); side++) {
        const Bytes text = extent_text(comparison->text[side], hunk->lines[side]);
        if (valid_utf8_prefix(text) < text.size)
            due |= REMARK_NOT_UTF8;
    }
    hunk->remarks = (due & ~*made) | remark_on_emphasis(hunk);
    *made |= due;
}

/* Given its changes and lines. */
static pincer_status complete(HunkWalk *walk, HunkView *view)
{
    const size_t start = view->lines[OLD].begin;
    TRY(view->change_count > 0 ? heading_find_for_change(&walk->headings, start, view->changes,
                                                         walk->comparison->text[NEW])
                               : heading_find(&walk->headings, start));
    view->layout = walk->layout;
    view->comparison = walk->comparison;
    view->blank_tail = walk->blank_tail;
    hunk_choose_remarks(view, &walk->remarks_made);
    view->heading = walk->headings.heading;
    if (view->heading.size == 0 && walk->layout->heading_above.size > 0)
        view->heading = walk->layout->heading_above;
    return PINCER_OK;
}

static pincer_status show(const Walk *walk, HunkView *view)
{
    view->highlighters = walk->highlighters;
    walk->print(walk->context, view);
    return walk->out->status;
}

static pincer_status emit(Walk *walk, HunkView *view)
{
    TRY(complete(&walk->hunks, view));
    return show(walk, view);
}

/* Like next_hunk(), but no hunk reaches from one window into the next. */
static bool next_hunk_in_window(HunkWalk *walk, const ChangeList *changes, Hunk *hunk)
{
    const Layout *layout = walk->layout;
    if (layout->window_count == 0)
        return next_hunk(changes, layout->spacing, hunk);
    for (; walk->window < layout->window_count; walk->window++) {
        const bool is_last = walk->window + 1 == layout->window_count;
        while (walk->window_end < changes->count &&
               (is_last || changes->items[walk->window_end].side[NEW].begin <=
                               layout->windows[walk->window].end))
            walk->window_end++;
        if (next_hunk(&(ChangeList){.items = changes->items, .count = walk->window_end},
                      layout->spacing, hunk))
            return true;
    }
    return false;
}

typedef struct {
    size_t before, after;
} Context;

static Extent extent_of_hunk(const ChangeList *changes, Hunk hunk, Side side)
{
    return extent_through(changes->items[hunk.first].side[side],
                          changes->items[hunk.end - 1].side[side]);
}

/* How many lines to show around `lines` of the new text. None starts before offset `shown`. */
static Context context_for(const HunkWalk *walk, Extent lines, size_t shown)
{
    const Layout *layout = walk->layout;
    const size_t wanted = layout->spacing.context;
    if (layout->window_count == 0)
        return (Context){wanted, wanted};
    const Bytes text = walk->comparison->text[NEW];
    const Span window = layout->windows[walk->window];
    const size_t first = MIN(MAX(window.begin, shown), lines.begin);
    size_t at = lines.begin - first;
    return (Context){
        lines_backward(bytes_slice(text, first, lines.begin), &at, wanted),
        lines_forward(bytes_slice(text, 0, MAX(window.end, lines.end)), &lines.end, wanted)};
}

static Extent with_context(Bytes text, Extent lines, Context context)
{
    size_t before = lines_backward(text, &lines.begin, context.before);
    lines.first -= before;
    lines.count += before + lines_forward(text, &lines.end, context.after);
    return lines;
}

pincer_status hunk_walk_start(HunkWalk *walk, const Layout *layout, const Comparison *comparison)
{
    *walk = (HunkWalk){.layout = layout,
                       .comparison = comparison,
                       .blank_tail = added_blank_tail(&layout->whitespace, comparison->text)};
    return heading_finder_init(&walk->headings, layout->headings, comparison->text[OLD]);
}

void hunk_walk_free(HunkWalk *walk)
{
    heading_finder_free(&walk->headings);
}

pincer_status hunk_walk_next(HunkWalk *walk, HunkView *view)
{
    const ChangeList *changes = &walk->comparison->changes;
    *view = (HunkView){.change_count = 0};
    if (!next_hunk_in_window(walk, changes, &walk->hunk))
        return PINCER_OK;
    const Hunk hunk = walk->hunk;
    const Context context = context_for(walk, extent_of_hunk(changes, hunk, NEW), 0);
    view->changes = &changes->items[hunk.first];
    view->change_count = hunk.end - hunk.first;
    const Change *soon = &changes->items[MIN(hunk.end + LOOK_AHEAD, changes->count - 1)];
    const Bytes *text = walk->comparison->text;
    for (Side side = OLD; side < SIDES; side++) {
        prefetch_around(text[side], soon->side[side].begin);
        view->lines[side] = with_context(text[side], extent_of_hunk(changes, hunk, side), context);
    }
    return complete(walk, view);
}

static pincer_status walk_line_hunks(Walk *walk)
{
    for (HunkView view;;) {
        TRY(hunk_walk_next(&walk->hunks, &view));
        if (view.change_count == 0)
            return PINCER_OK;
        TRY(show(walk, &view));
    }
}

/* The whole lines that a word change touches. */
static Extent touched_lines(Walk *walk, const Change *change, Side side)
{
    const Bytes *text = walk->hunks.comparison->text;
    Extent lines = change->side[side];
    lines.begin = line_holding(text[side], lines.begin, &walk->known_line[side]).begin;
    bool ends_line = starts_line(text[OLD], change->side[OLD].end) &&
                     starts_line(text[NEW], change->side[NEW].end);
    if (!ends_line) {
        lines.end = line_holding(text[side], lines.end, &walk->known_line[side]).end;
        lines.count += lines.end > change->side[side].end || !starts_line(text[side], lines.end);
    }
    return lines;
}

/* Word hunks follow the new text's lines. Lists the lines there that hold edits. */
static pincer_status find_edited_lines(Walk *walk, ChangeList *blocks)
{
    const Comparison *comparison = walk->hunks.comparison;
    for (size_t i = 0; i < comparison->changes.count; i++) {
        const Change *change = &comparison->changes.items[i];
        if (change->kind != CHANGE_EDIT)
            continue;
        Extent *last = blocks->count > 0 ? &blocks->items[blocks->count - 1].side[NEW] : NULL;
        Extent lines = touched_lines(walk, change, NEW);
        if (last && lines.first <= extent_stop(*last))
            *last = lines.end > last->end ? extent_through(*last, lines) : *last;
        else
            TRY(changes_push(blocks, (Change){.side = {[NEW] = lines}}));
    }
    return PINCER_OK;
}

/* The place in the old text for a line start in the new, given the last change to start by it. */
static Extent old_place(const Change *previous, size_t line, size_t offset)
{
    Extent old = previous ? previous->side[OLD] : (Extent){0};
    Extent new = previous ? previous->side[NEW] : (Extent){0};
    size_t at = old.end + (offset > new.end ? offset - new.end : 0);
    return (Extent){extent_stop(old) + (line - MIN(line, extent_stop(new))), 0, at, at};
}

static Extent old_lines_of(Walk *walk, const HunkView *view)
{
    const Comparison *comparison = walk->hunks.comparison;
    const Extent new = view->lines[NEW];
    const Bytes *text = comparison->text;
    const Change *first = view->changes;
    Extent from =
        old_place(first > comparison->changes.items ? first - 1 : NULL, new.first, new.begin);
    size_t newlines = extent_stop(new) - !starts_line(text[NEW], new.end);
    Extent to = old_place(first + view->change_count - 1, newlines, new.end);
    from.begin = line_holding(text[OLD], from.begin, &walk->known_line[OLD]).begin;
    to.count = !starts_line(text[OLD], to.end);
    return extent_through(from, to);
}

/* An edit often pushes the next few line breaks of its paragraph along, which is no news. */
static size_t end_of_ripple(Bytes text, size_t end)
{
    for (int i = 0; i < WRAP_RIPPLE && end < text.size; i++) {
        if (end > 0 && bytes_are_blank(line_before(text, end)))
            break;
        end = line_end(text, end);
    }
    return end;
}

static bool is_untold_layout(const Change *change, Span between_hunks)
{
    return is_layout(change->kind) && change->side[NEW].begin >= between_hunks.begin &&
           change->side[NEW].end < between_hunks.end;
}

static const char *note_on_layout(const ChangeList *changes)
{
    if (!changes_include(changes, CHANGE_PADDING))
        return "only the line wrapping differs";
    return changes_include(changes, CHANGE_WRAP)
               ? "only the line wrapping and the padding of tables differ"
               : "only the padding of tables differs";
}

/* Changes [first, end) lie outside all hunks. One line tells of any changes of layout there. */
static pincer_status emit_layout_note(Walk *walk, size_t first, size_t end, Span between_hunks)
{
    const Comparison *comparison = walk->hunks.comparison;
    const Change *changes = comparison->changes.items;
    while (first < end && !is_untold_layout(&changes[first], between_hunks))
        first++;
    while (first < end && !is_untold_layout(&changes[end - 1], between_hunks))
        end--;
    if (first == end)
        return PINCER_OK;
    const ChangeList untold = {.items = comparison->changes.items + first, .count = end - first};
    HunkView view = {.layout_note = note_on_layout(&untold)};
    for (Side side = OLD; side < SIDES; side++) {
        const Extent from = touched_lines(walk, &changes[first], side);
        view.lines[side] = extent_through(from, touched_lines(walk, &changes[end - 1], side));
    }
    return emit(walk, &view);
}

static pincer_status walk_word_hunks(Walk *walk, const ChangeList *blocks)
{
    const Comparison *comparison = walk->hunks.comparison;
    const ChangeList *changes = &comparison->changes;
    size_t next = 0;
    Extent lines = {0};
    size_t shown_end = 0;
    for (Hunk hunk = {0, 0}; blocks->items && next_hunk_in_window(&walk->hunks, blocks, &hunk);) {
        const Extent edited = extent_of_hunk(blocks, hunk, NEW);
        lines = with_context(comparison->text[NEW], edited,
                             context_for(&walk->hunks, edited, lines.end));
        size_t start = next;
        while (changes->items[start].side[NEW].begin < lines.begin)
            start++;
        TRY(emit_layout_note(walk, next, start, (Span){shown_end, lines.begin}));
        shown_end = end_of_ripple(comparison->text[NEW], lines.end);
        /* An edit at the very end is a removal of whole lines, and belongs here. */
        for (next = start; next < changes->count; next++) {
            const Change *change = &changes->items[next];
            if (change->side[NEW].begin > lines.end ||
                (change->side[NEW].begin == lines.end && change->kind != CHANGE_EDIT))
                break;
        }
        HunkView view = {.changes = &changes->items[start],
                         .change_count = next - start,
                         .lines = {[NEW] = lines}};
        view.lines[OLD] = old_lines_of(walk, &view);
        TRY(emit(walk, &view));
    }
    return emit_layout_note(walk, next, changes->count, (Span){shown_end, SIZE_MAX});
}

pincer_status layout_hunks(const Layout *layout, const Comparison *comparison, const Output *out,
                           HunkPrinter *print, void *context)
{
    Walk walk = {.out = out, .print = print, .context = context};
    Highlighter highlighters[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        highlighter_start(&highlighters[side], layout->syntax, comparison->text[side]);
    walk.highlighters = highlighters;
    ChangeList blocks = {0};
    pincer_status status = hunk_walk_start(&walk.hunks, layout, comparison);
    if (status == PINCER_OK && comparison->granularity == BY_WORDS)
        status = find_edited_lines(&walk, &blocks);
    if (status == PINCER_OK)
        status = comparison->granularity == BY_WORDS ? walk_word_hunks(&walk, &blocks)
                                                     : walk_line_hunks(&walk);
    changes_free(&blocks);
    hunk_walk_free(&walk.hunks);
    return status;
}

static void render_range(Painter *painter, const HunkView *hunk, Side side)
{
    const Extent lines = hunk->lines[side];
    paint_number(painter, hunk->layout->lines_above[side] + lines.first + (lines.count > 0));
    if (lines.count != 1) {
        paint_more(painter, ",");
        paint_number(painter, lines.count);
    }
}

void render_hunk_header(Painter *painter, const HunkView *hunk)
{
    const Layout *layout = hunk->layout;
    link_open(painter->out, &layout->link,
              layout->lines_above[NEW] + 1 +
                  (hunk->change_count > 0 ? hunk->changes->side[NEW] : hunk->lines[NEW]).first);
    paint_string(painter, STYLE_FRAGMENT, "@@ -");
    render_range(painter, hunk, OLD);
    paint_more(painter, " +");
    render_range(painter, hunk, NEW);
    paint_more(painter, " @@");
    link_close(painter->out, &layout->link);
    render_heading(painter, hunk);
}

void paint_remarks(Painter *painter, unsigned remarks)
{
    const Style style = header_note_style(painter);
    if (remarks & REMARK_NO_WORD_VIEW)
        paint_string(painter, style, " (too big to show by words)");
    if (remarks & REMARK_UNMARKED_WORDS)
        paint_string(painter, style, " (too big to mark all changed words)");
    if (remarks & REMARK_MISSED_MOVES)
        paint_string(painter, style, " (too big to find all moves)");
    if (remarks & REMARK_NOT_UTF8)
        paint_string(painter, style, " (not UTF-8: try PINCER_OPTS=--encoding=NAME)");
}

/* A theme's header keeps to one row. */
static void paint_heading(Painter *painter, Bytes heading)
{
    enum { SHORTEST = 20 };
    const size_t room = MAX(painter->width, painter->column + SHORTEST) - painter->column;
    const bool is_cut = is_themed(painter) && display_width(heading) > room;
    while (is_cut && display_width(heading) >= room)
        heading.size = character_start(heading, MIN(heading.size - 1, 4 * room));
    paint_text(painter, ink_of(STYLE_FUNCTION), heading);
    paint_more(painter, is_cut ? "…" : "");
}

void render_heading(Painter *painter, const HunkView *hunk)
{
    if (hunk->layout_note) {
        paint_string(painter, header_note_style(painter), " ");
        paint_more(painter, hunk->layout_note);
    } else if (hunk->heading.size > 0) {
        paint_string(painter, is_themed(painter) ? STYLE_FRAGMENT : STYLE_NONE, " ");
        paint_heading(painter, hunk->heading);
    }
    paint_remarks(painter, hunk->remarks);
    paint_newline(painter);
}

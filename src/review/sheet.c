#include "review/sheet.h"

#include "base/array.h"
#include "os/die.h"
#include "render/gutter.h"
#include "screen/showing.h"

static Page *add_page(Sheet *sheet, Page page)
{
    sheet->pages = must_have(
        array_grow(sheet->pages, &sheet->capacity, sheet->page_count + 1, sizeof(Page *)));
    Page *added = sheet->pages[sheet->page_count++] = must_have(malloc(sizeof page));
    *added = page;
    return added;
}

static Comparison with_moves(Comparison comparison, const Comparison *moves)
{
    comparison.lacks_some_moves = moves->lacks_some_moves;
    for (Side side = OLD; side < SIDES; side++) {
        comparison.moved[side] = moves->moved[side];
        comparison.moved_emphasis[side] = moves->moved_emphasis[side];
        comparison.move_ends[side] = moves->move_ends[side];
    }
    return comparison;
}

static void set_up_part(Sheet *sheet, size_t index)
{
    const SheetRules *rules = &sheet->rules;
    Reading *reading = rules->reading;
    SheetPart *part = &sheet->parts[index];
    part->comparison = *reading->parts[index].shown;
    if (rules->moves->parts && rules->moves->shape == reading->summary.shape)
        part->comparison = with_moves(part->comparison, &rules->moves->parts[index]);
    part->folded = rules->folds ? changes_with_folds(&part->comparison, &rules->folds->parts[index])
                                : (ChangeList){0};
    part->comparison.changes = rules->folds ? part->folded : part->comparison.changes;
    /* A key must not wait for threads that are busy with another file. */
    part->options = reading->pair.parts[index].options;
    part->options.search.crew = NULL;
    part->layout = layout_for(rules->session, &reading->pair, &reading->pair.parts[index]);
    RowRules *rows = &part->layout.rows;
    rows->arrangement = sheet->in_columns ? ARRANGE_FACING : ARRANGE_STACKED;
    rows->emphasis = &part->options;
    rows->spacing.context =
        MAX(rules->context, part->comparison.given.is_partial ? part->comparison.given.context : 0);
    rows->shortest_fold = rules->folds_moves ? rows->shortest_fold : 0;
    rows->is_paged = true;
    sheet->number_width = MAX(sheet->number_width, number_width(&part->layout, &part->comparison));
}

Sheet *sheet_new(const SheetRules *rules)
{
    Sheet *sheet = must_have(calloc(1, sizeof *sheet));
    add_page(sheet, (Page){.is_read = true});
    sheet->is_cut = !rules;
    if (!rules)
        return sheet;
    const FilePair *pair = &rules->reading->pair;
    sheet->rules = *rules;
    sheet->in_columns = rules->in_columns &&
                        rules->reading->parts->shown->granularity == BY_LINES &&
                        pair->file[OLD].mode != MODE_ABSENT && pair->file[NEW].mode != MODE_ABSENT;
    sheet->parts = must_have(array_new(pair->part_count, sizeof(SheetPart)));
    while (sheet->part_count < pair->part_count)
        set_up_part(sheet, sheet->part_count++);
    return sheet;
}

void sheet_free(Sheet *sheet)
{
    if (!sheet)
        return;
    for (size_t i = 0; i < sheet->page_count; i++) {
        page_forget(sheet->pages[i]);
        free(sheet->pages[i]->portion.parts);
        free(sheet->pages[i]);
    }
    for (size_t i = 0; i < sheet->open_parts; i++)
        rows_close(&sheet->parts[i].rows);
    for (size_t i = 0; i < sheet->part_count; i++)
        changes_free(&sheet->parts[i].folded);
    heading_finder_free(&sheet->headings);
    free(sheet->canvas);
    free(sheet->pages);
    free(sheet->parts);
    free(sheet);
}

static pincer_status cut_portion(Sheet *sheet, Portion *portion)
{
    if (sheet->open_parts > 0)
        TRY(rows_next_portion(&sheet->parts[sheet->open_parts - 1].rows, portion));
    while (portion->count == 0 && sheet->open_parts < sheet->part_count) {
        SheetPart *part = &sheet->parts[sheet->open_parts++];
        TRY(rows_open(&part->rows, &part->layout.rows, &part->comparison));
        TRY(rows_next_portion(&part->rows, portion));
    }
    return PINCER_OK;
}

bool sheet_cut(Sheet *sheet)
{
    if (sheet->is_cut)
        return false;
    Portion portion = {0};
    const pincer_status status = cut_portion(sheet, &portion);
    sheet->is_cut = status != PINCER_OK || portion.count == 0;
    if (sheet->is_cut)
        free(portion.parts);
    else
        add_page(sheet, (Page){sheet->open_parts - 1, .portion = portion});
    if (status != PINCER_OK)
        page_add(add_page(sheet, (Page){sheet->open_parts - 1, .is_read = true}), STRIP_TROUBLE,
                 content_copy(bytes_of(pincer_status_text(status))));
    return !sheet->is_cut || status != PINCER_OK;
}

size_t sheet_last_page(Sheet *sheet)
{
    while (sheet_cut(sheet))
        continue;
    return sheet->page_count - 1;
}

Canvas *sheet_canvas(Sheet *sheet, const Page *page)
{
    const SheetPart *part = &sheet->parts[page->part];
    if (sheet->canvas && sheet->canvas_part == page->part)
        return sheet->canvas;
    sheet->canvas = sheet->canvas ? sheet->canvas : must_have(malloc(sizeof(Canvas)));
    sheet->canvas_part = page->part;
    canvas_start(sheet->canvas, &part->layout, &part->comparison);
    return sheet->canvas;
}

/* Page 0 is never forgotten, so it stands for a free place among `read_pages`. */
static void make_room_for(Sheet *sheet, size_t index)
{
    size_t *oldest = sheet->read_pages;
    for (size_t *each = oldest; each < sheet->read_pages + COUNT_OF(sheet->read_pages); each++)
        if (*oldest != 0 &&
            (*each == 0 || sheet->pages[*each]->last_used < sheet->pages[*oldest]->last_used))
            oldest = each;
    if (*oldest != 0)
        page_forget(sheet->pages[*oldest]);
    *oldest = index;
}

Page *sheet_page(Sheet *sheet, size_t index)
{
    while (index >= sheet->page_count)
        if (!sheet_cut(sheet))
            return NULL;
    Page *page = sheet->pages[index];
    if (!page->is_read) {
        make_room_for(sheet, index);
        page_read(page, &(PageSource){sheet->rules.reading, sheet->rules.viewed,
                                      &sheet->parts[page->part].rows, sheet_canvas(sheet, page)});
        if (index + 1 == sheet->page_count && !sheet_cut(sheet))
            page_add(page, STRIP_BLANK, content_empty());
    }
    page->last_used = ++sheet->clock;
    return page;
}

static bool starts_above(const Page *page, size_t part, Side side, size_t line)
{
    return page->part < part || (page->part == part && page->portion.count > 0 &&
                                 page->portion.parts->start[side].first < line);
}

size_t sheet_page_above(Sheet *sheet, size_t part, Side side, size_t line)
{
    size_t index = 1;
    while ((index + 1 < sheet->page_count || sheet_cut(sheet)) &&
           (index + 1 >= sheet->page_count || sheet->pages[index]->part < part ||
            starts_above(sheet->pages[index + 1], part, side, line)))
        index += index + 1 < sheet->page_count;
    return index;
}

/* The finder goes only forward, and starting it anew in a huge text would hold up a key. There the
 * hunk's own heading must do. */
Bytes sheet_heading(Sheet *sheet, const Page *page, const Strip *strip)
{
    enum { BIGGEST_TEXT = 1 << 20 };
    if (strip->row_count == 0)
        return bytes_of("");
    const Row *row = strip->rows;
    const Comparison *comparison = row->hunk->comparison;
    const Bytes text = comparison->text[comparison->text[NEW].size > 0 ? NEW : OLD];
    const bool has_new_line = row->kind == ROW_WORDS || is_line(&row->side[NEW]);
    if (strip->kind == STRIP_GAP || text.size > BIGGEST_TEXT || comparison->given.is_partial)
        return row->hunk->heading;
    size_t at = row->side[has_new_line ? NEW : OLD].lines.begin;
    if (!has_new_line && (comparison->text[NEW].size > 0 || !is_line(&row->side[OLD]))) {
        at = row->hunk->lines[NEW].begin;
        lines_forward(text, &at, strip->stop[NEW] - row->hunk->lines[NEW].first);
    }
    if (!sheet->headings.search || at < sheet->headings_at) {
        heading_finder_free(&sheet->headings);
        must_succeed(heading_finder_init(&sheet->headings,
                                         sheet->parts[page->part].layout.rows.headings, text));
    }
    sheet->headings_at = at;
    return heading_find(&sheet->headings, at) == PINCER_OK ? sheet->headings.heading : bytes_of("");
}

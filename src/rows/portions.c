#include "rows/portions.h"

#include "base/array.h"
#include "text/tokens.h"
#include "text/utf8.h"

/* In bytes of text. Smaller portions reach the screen sooner, and bigger ones cost less to hand
 * out. */
enum {
    FIRST_BYTES = THRESHOLD(1 << 14, 1 << 8), /* in each of the first two: some screens */
    PORTION_BYTES = THRESHOLD(1 << 16, 1 << 9),
    HUGE_LINE = THRESHOLD(1 << 18, 1 << 12),
};

pincer_status rows_open(Rows *rows, const RowRules *rules, const Comparison *comparison)
{
    *rows =
        (Rows){*rules, comparison, .finder = {.comparison = comparison, .spacing = rules->spacing},
               .rest.ends_hunk = true};
    TRY(heading_finder_init(&rows->headings, rules->headings, comparison->text[OLD]));
    if (comparison->granularity == BY_WORDS) {
        rows->rules.emphasis = NULL;
        return word_hunks_start(&rows->word_hunks, comparison);
    }
    if (!rules->emphasis)
        return PINCER_OK;
    if (is_of_records(comparison) || (!rules->is_paged && !emphasis_can_be_split(rules->emphasis)))
        return emphasis_find_all(&rows->emphasis, comparison, rules->emphasis);
    rows->for_emphasis = emphasis_split_options(comparison, rules->emphasis);
    return PINCER_OK;
}

void rows_close(Rows *rows)
{
    heading_finder_free(&rows->headings);
    changes_free(&rows->word_hunks.edited_lines);
    changes_free(&rows->slices);
    emphasis_free(&rows->emphasis);
}

static bool has_line_without_cr(const HunkView *hunk, Side side)
{
    const Bytes text = extent_text(hunk->comparison->text[side], hunk->lines[side]);
    for (size_t at = 0; at < text.size;) {
        const Bytes line = line_at(text, at);
        if (bytes_end_with(line, "\n") && !bytes_end_with(line, "\r\n"))
            return true;
        at += line.size;
    }
    return false;
}

/* These are about the whole file, so each is made only once. */
static unsigned remarks_on_file(Rows *rows, const HunkView *hunk)
{
    const Comparison *comparison = rows->comparison;
    unsigned due = (comparison->given.lacks_added_lines ? REMARK_UNMARKED_WORDS : 0U) |
                   (comparison->lacks_word_view ? REMARK_NO_WORD_VIEW : 0U) |
                   (comparison->lacks_some_moves ? REMARK_MISSED_MOVES : 0U);
    for (Side side = OLD; side < SIDES && !(rows->file_remarks & REMARK_NOT_UTF8); side++) {
        const Bytes text = extent_text(comparison->text[side], hunk->lines[side]);
        if (valid_utf8_prefix(text) < text.size)
            due |= REMARK_NOT_UTF8;
    }
    due &= ~rows->file_remarks;
    rows->file_remarks |= due;
    return due;
}

static pincer_status place_hunk(Rows *rows, HunkView *hunk)
{
    const Comparison *comparison = rows->comparison;
    const size_t start = hunk->lines[OLD].begin;
    TRY(hunk->changes.count > 0
            ? heading_find_for_change(&rows->headings, start, hunk->changes.items,
                                      comparison->text[NEW])
            : heading_find(&rows->headings, start));
    hunk->heading =
        rows->headings.heading.size > 0 ? rows->headings.heading : comparison->given.heading;
    memcpy(hunk->lines_above, comparison->given.lines_above, sizeof hunk->lines_above);
    return PINCER_OK;
}

/* Leaves `rest.ends_hunk` set if there is none. */
static pincer_status enter_next_hunk(Rows *rows)
{
    const Comparison *comparison = rows->comparison;
    HunkPart *rest = &rows->rest;
    HunkView *hunk = &rest->hunk;
    if (!(comparison->granularity == BY_WORDS
              ? find_word_hunk(&rows->word_hunks, &rows->finder, hunk)
          : rows->rules.arrangement == ARRANGE_AS_GIVEN
              ? find_given_hunk(&rows->finder, hunk)
              : find_hunk(&rows->finder, &comparison->changes, 0, hunk)))
        return PINCER_OK;
    if (!is_of_records(comparison))
        TRY(place_hunk(rows, hunk));
    hunk->comparison = comparison;
    hunk->remarks = rows->rules.has_remarks && !hunk->layout_note ? remarks_on_file(rows, hunk) : 0;
    hunk->shows_cr =
        rows->rules.in_blocks || has_line_without_cr(hunk, OLD) || has_line_without_cr(hunk, NEW);
    for (Side side = OLD; side < SIDES; side++)
        rest->start[side] = extent_at_start(hunk->lines[side]);
    rest->changes = hunk->changes;
    rest->starts_hunk = true;
    rest->ends_hunk = false;
    return PINCER_OK;
}

static bool may_cut_hunks(const Rows *rows)
{
    return rows->comparison->granularity == BY_LINES && rows->rules.arrangement <= ARRANGE_FACING;
}

/* Such a pair is shown edit by edit, so its first edits need not wait for the last to be found. */
static bool is_pair_of_huge_lines(const Rows *rows, const Change *change)
{
    for (Side side = OLD; side < SIDES; side++)
        if (change->side[side].count != 1 || extent_size(change->side[side]) < HUGE_LINE)
            return false;
    return rows->rules.emphasis && !rows->emphasis.is_found && !rows->rules.whole_lines &&
           !folds_anything(rows->for_emphasis.folding);
}

/* Lines that may be paired or folded must be read together, so a big change is sliced only if it
 * needs neither, or is one pair of huge lines, or the rows are paged. */
static bool needs_slicing(const Rows *rows, const Change *change)
{
    const size_t old = extent_size(change->side[OLD]);
    const size_t new = extent_size(change->side[NEW]);
    return may_cut_hunks(rows) && old + new > (size_t)2 * PORTION_BYTES &&
           (is_pair_of_huge_lines(rows, change) || rows->rules.is_paged ||
            (rows->rules.shortest_fold == 0 && (rows->rules.in_blocks || old == 0 || new == 0)));
}

static void move_past(HunkPart *rest, const Change *last, size_t whole_changes)
{
    rest->changes.items += whole_changes;
    rest->changes.count -= whole_changes;
    for (Side side = OLD; side < SIDES; side++)
        rest->start[side] = extent_at_end(last->side[side]);
}

/* Each slice has lines of only one side, the old ones first. */
static pincer_status slice_lines(const Rows *rows, const Change *change, ChangeList *slices)
{
    Change slice = {
        .side = {extent_at_start(change->side[OLD]), extent_at_start(change->side[NEW])}};
    for (Side side = OLD; side < SIDES; side++) {
        const Bytes text = bytes_slice(rows->comparison->text[side], 0, change->side[side].end);
        for (Extent *lines = &slice.side[side]; lines->begin < text.size;
             *lines = extent_at_end(*lines)) {
            lines->end = line_end(text, MIN(lines->begin + PORTION_BYTES, text.size));
            lines->count = count_lines(rows->rules.vector, extent_text(text, *lines));
            TRY(changes_push(slices, slice));
        }
    }
    return PINCER_OK;
}

/* Each slice has the same share of either side's lines, so that most stay with their partners. */
static pincer_status slice_abreast(const Rows *rows, const Change *change, ChangeList *slices)
{
    const size_t count =
        (extent_size(change->side[OLD]) + extent_size(change->side[NEW])) / PORTION_BYTES;
    Change slice = {
        .side = {extent_at_start(change->side[OLD]), extent_at_start(change->side[NEW])}};
    for (size_t i = 1; i <= count; i++) {
        for (Side side = OLD; side < SIDES; side++) {
            const Extent whole = change->side[side];
            Extent *lines = &slice.side[side];
            *lines = extent_at_end(*lines);
            lines->count = lines_forward(rows->comparison->text[side], &lines->end,
                                         whole.first + whole.count * i / count - lines->first);
        }
        if (slice.side[OLD].count + slice.side[NEW].count > 0)
            TRY(changes_push(slices, slice));
    }
    return PINCER_OK;
}

static pincer_status take_slice(Rows *rows, HunkPart *part)
{
    HunkPart *rest = &rows->rest;
    const Change *change = rest->changes.items;
    ChangeList *slices = &rows->slices;
    part->huge_lines = is_pair_of_huge_lines(rows, change) ? change : NULL;
    if (rows->next_slice == slices->count) {
        slices->count = rows->next_slice = 0;
        rest->column = (LinePlace){change->side[NEW].begin, 0};
        TRY(part->huge_lines ? emphasis_cut_lines(rows->comparison, &rows->for_emphasis, change,
                                                  PORTION_BYTES, slices)
            : rows->rules.is_paged ? slice_abreast(rows, change, slices)
                                   : slice_lines(rows, change, slices));
    }
    part->slice = slices->items[rows->next_slice++];
    if (part->huge_lines)
        line_place_advance(&rest->column, rows->comparison->text[NEW], part->slice.side[NEW].begin);
    part->column = rest->column;
    const Change above = {
        .side = {extent_at_start(change->side[OLD]), extent_at_start(change->side[NEW])}};
    const bool is_last = rows->next_slice == slices->count;
    move_past(rest, is_last ? change : part->huge_lines ? &above : &part->slice, is_last);
    return PINCER_OK;
}

/* Whether the context from offset `at` of the new text to the next change, which follows the
 * `taken` first ones, or else to the hunk's end, is too long for a portion. */
static bool has_long_context(const Rows *rows, size_t at, size_t taken)
{
    const HunkPart *rest = &rows->rest;
    const size_t end = taken < rest->changes.count ? rest->changes.items[taken].side[NEW].begin
                                                   : rest->hunk.lines[NEW].end;
    return rows->rules.is_paged && may_cut_hunks(rows) && end > at + PORTION_BYTES;
}

/* The slice is empty, so the part has only the context above it. */
static void take_context(Rows *rows, HunkPart *part)
{
    const Bytes *text = rows->comparison->text;
    Extent lines[SIDES] = {part->start[OLD], part->start[NEW]};
    lines[NEW].end = line_end(text[NEW], lines[NEW].begin + PORTION_BYTES);
    lines[NEW].count = count_lines(rows->rules.vector, extent_text(text[NEW], lines[NEW]));
    lines[OLD].count = lines_forward(text[OLD], &lines[OLD].end, lines[NEW].count);
    part->slice = (Change){.side = {extent_at_end(lines[OLD]), extent_at_end(lines[NEW])}};
    move_past(&rows->rest, &part->slice, 0);
}

/* Takes changes until they and the context among them hold `most_bytes`, and returns their size. */
static size_t take_changes(Rows *rows, HunkPart *part, size_t most_bytes)
{
    const ChangeList *rest = &rows->rest.changes;
    size_t count = 0;
    size_t bytes = 0;
    for (size_t at = part->start[NEW].end;
         count < rest->count && bytes < most_bytes && !needs_slicing(rows, &rest->items[count]) &&
         !has_long_context(rows, at, count);
         count++) {
        const Extent *side = rest->items[count].side;
        bytes += extent_size(side[OLD]) + side[NEW].end - at;
        at = side[NEW].end;
    }
    part->changes.count = count;
    if (count > 0)
        move_past(&rows->rest, &rest->items[count - 1], count);
    return bytes;
}

pincer_status rows_next_portion(Rows *rows, Portion *portion)
{
    const size_t most_bytes = rows->portion_count++ < 2 ? FIRST_BYTES : PORTION_BYTES;
    HunkPart *rest = &rows->rest;
    portion->count = 0;
    for (size_t bytes = 0; bytes < most_bytes;) {
        if (rest->ends_hunk)
            TRY(enter_next_hunk(rows));
        const bool is_context = !rest->ends_hunk && has_long_context(rows, rest->start[NEW].end, 0);
        const bool slices =
            is_context || (rest->changes.count > 0 && needs_slicing(rows, rest->changes.items));
        if (rest->ends_hunk || (slices && portion->count > 0))
            break;
        HunkPart *parts =
            array_grow(portion->parts, &portion->capacity, portion->count + 1, sizeof *parts);
        if (!parts)
            return PINCER_NO_MEMORY;
        portion->parts = parts;
        HunkPart *part = &parts[portion->count++];
        *part = *rest;
        part->is_slice = slices;
        if (is_context)
            take_context(rows, part);
        else if (slices)
            TRY(take_slice(rows, part));
        bytes +=
            slices ? most_bytes
                   : take_changes(rows, part, may_cut_hunks(rows) ? most_bytes - bytes : SIZE_MAX);
        rest->starts_hunk = false;
        rest->ends_hunk = part->ends_hunk =
            rest->changes.count == 0 && !has_long_context(rows, rest->start[NEW].end, 0);
    }
    return PINCER_OK;
}

#include "fold/summary.h"

#include "os/die.h"
#include "text/tokens.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    INDENT = 3,
    MOST_FILES_NAMED = 100,
    MOST_LINES_NAMED = 3, /* in one file; of more, only their number is given */
    MOST_EXCEPTIONS_NAMED = 40,
    LONGEST_EXAMPLE_LINE = 300, /* bytes */
};

/* Writes words, and breaks the line between them. */
typedef struct {
    Painter *painter;
    const Folds *folds;
    size_t width, column;
} Flow;

static void end_line(Flow *flow)
{
    paint_newline(flow->painter);
    flow->column = 0;
}

/* `word` may be users' text. */
static void put_word(Flow *flow, Style style, Bytes word)
{
    const size_t width = display_width(word);
    if (flow->column > INDENT && flow->column + 1 + width > flow->width)
        end_line(flow);
    const size_t spaces = flow->column == 0 ? INDENT : 1;
    paint_spaces(flow->painter, ink_of(STYLE_NONE), spaces);
    paint_text(flow->painter, ink_of(style), word);
    flow->column += spaces + width;
}

/* Takes over `word`. */
static void put_made(Flow *flow, Style style, char *word)
{
    put_word(flow, style, bytes_of(word));
    free(word);
}

/* It breaks after a comma or a semicolon, so that a package stays with its versions. */
static void put_phrases(Flow *flow, Style style, Bytes text)
{
    for (size_t at = 0, start = 0; at <= text.size; at++) {
        if (at == text.size ||
            (at > 0 && text.data[at] == ' ' && set_has(",;", text.data[at - 1]))) {
            put_word(flow, style, bytes_slice(text, start, at));
            start = at + 1;
        }
    }
}

static const char *name_at(const Flow *flow, const FoldPlace *place)
{
    return flow->folds->inputs[place->input].name;
}

static size_t end_of_file(const Flow *flow, const FoldPlaces *places, size_t first)
{
    size_t end = first + 1;
    while (end < places->count &&
           name_at(flow, &places->items[end]) == name_at(flow, &places->items[first]))
        end++;
    return end;
}

static size_t count_files(const Flow *flow, const FoldPlaces *places)
{
    size_t count = 0;
    for (size_t i = 0; i < places->count; i = end_of_file(flow, places, i))
        count++;
    return count;
}

/* Such as "a.c:12,40", or "b.c×9". */
static void put_places(Flow *flow, const FoldPlaces *places, size_t most_lines)
{
    size_t named = 0;
    for (size_t first = 0, end; first < places->count && named++ < MOST_FILES_NAMED; first = end) {
        end = end_of_file(flow, places, first);
        char numbers[MOST_EXCEPTIONS_NAMED * sizeof ",18446744073709551615"];
        size_t size = (size_t)snprintf(numbers, sizeof numbers, "×%zu", end - first);
        size = end - first <= most_lines ? 0 : size;
        for (size_t i = first; i < end && end - first <= most_lines; i++)
            if (i == first || places->items[i].line != places->items[i - 1].line)
                size += (size_t)snprintf(numbers + size, sizeof numbers - size, "%c%zu",
                                         i == first ? ':' : ',', places->items[i].line);
        put_made(flow, STYLE_NOTE,
                 format_string("%s%s", name_at(flow, &places->items[first]), numbers));
    }
    if (named > MOST_FILES_NAMED)
        put_made(flow, STYLE_NOTE,
                 format_string("and %zu more files, which --format=json lists",
                               count_files(flow, places) - MOST_FILES_NAMED));
    end_line(flow);
}

static void put_exceptions(Flow *flow, const Statement *statement, bool are_near)
{
    FoldPlaces own = {must_have(calloc(statement->exceptions.count + 1, sizeof(FoldPlace))), 0, 0};
    for (size_t i = 0; i < statement->exceptions.count; i++)
        if (statement->exceptions.items[i].is_near == are_near)
            own.items[own.count++] = statement->exceptions.items[i];
    if (own.count > 0) {
        put_word(flow, are_near ? STYLE_COMMIT : STYLE_NONE,
                 bytes_of(are_near ? "Nearly this, shown below:" : "This and more, shown below:"));
        put_places(flow, &own, MOST_EXCEPTIONS_NAMED);
    }
    free(own.items);
}

/* The shortest, since it has least beside the edit. */
static const FoldPlace *example_of(const Statement *statement)
{
    const FoldPlace *best = statement->places.items;
    for (const FoldPlace *place = best; place < statement->places.items + statement->places.count;
         place++)
        if (extent_size(place->lines.side[OLD]) + extent_size(place->lines.side[NEW]) <
            extent_size(best->lines.side[OLD]) + extent_size(best->lines.side[NEW]))
            best = place;
    return best;
}

/* An edit's example is only the lines that have it, with no indent. Stated lines are given as they
 * are. */
static void put_example(Flow *flow, const Statement *statement)
{
    const FoldPlace *example = example_of(statement);
    const Change *edits = flow->folds->edits.items + example->first_edit;
    for (Side side = OLD; side < SIDES; side++) {
        const Bytes text = flow->folds->inputs[example->input].comparison->text[side];
        Extent lines = example->lines.side[side];
        if (example->edit_count > 0) {
            lines.begin = line_start(text, edits->side[side].begin);
            lines.end = line_end(
                text, MAX(edits[example->edit_count - 1].side[side].end, lines.begin + 1) - 1);
        }
        for (size_t at = lines.begin; at < lines.end; at = line_end(text, at)) {
            Bytes line = example->edit_count > 0 ? bytes_trim(line_at(text, at))
                                                 : line_content(line_at(text, at));
            if (example->edit_count > 0 && line.size > LONGEST_EXAMPLE_LINE)
                continue;
            paint_spaces(flow->painter, ink_of(STYLE_NONE), INDENT);
            paint_string(flow->painter, side == OLD ? STYLE_OLD_BAR : STYLE_NEW_BAR,
                         side == OLD ? "- " : "+ ");
            paint_text(flow->painter, ink_of(side == OLD ? STYLE_OLD_BAR : STYLE_NEW_BAR), line);
            end_line(flow);
        }
    }
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void put_count(Flow *flow, const Statement *statement)
{
    size_t lines[SIDES] = {0, 0};
    for (size_t i = 0; i < statement->places.count; i++)
        for (Side side = OLD; side < SIDES; side++)
            lines[side] += statement->places.items[i].lines.side[side].count;
    const size_t times = statement->places.count;
    const size_t files = count_files(flow, &statement->places);
    paint_string(flow->painter, STYLE_NONE, statement->kind == FOLD_MOVE ? "" : ",");
    flow->column++;
    if (statement->kind <= FOLD_SPACING)
        put_made(
            flow, STYLE_NONE,
            format_string("%zu time%s in %zu file%s", times, plural(times), files, plural(files)));
    else if (statement->kind == FOLD_COLUMN)
        put_made(flow, STYLE_NONE, format_string("in %zu row%s", lines[NEW], plural(lines[NEW])));
    else if (statement->kind != FOLD_MOVE)
        put_made(flow, STYLE_NONE, format_string("+%zu -%zu lines", lines[NEW], lines[OLD]));
    end_line(flow);
}

static void put_statement(Flow *flow, const Statement *statement, size_t number)
{
    char label[sizeof "18446744073709551615."];
    flow->column = (size_t)snprintf(label, sizeof label, "%zu.", number);
    paint_string(flow->painter, STYLE_NOTE, label);
    const Bytes title = bytes_of(statement->title ? statement->title : "");
    if (statement->kind == FOLD_EDIT) {
        put_word(flow, STYLE_META,
                 bytes_of(statement->text[OLD][0] ? statement->text[OLD] : "(nothing)"));
        put_word(flow, STYLE_NOTE, bytes_of("→"));
        put_word(flow, STYLE_META,
                 bytes_of(statement->text[NEW][0] ? statement->text[NEW] : "(nothing)"));
    } else {
        put_phrases(flow, STYLE_META, line_content(line_at(title, 0)));
    }
    put_count(flow, statement);
    for (size_t at = line_end(title, 0); at < title.size; at = line_end(title, at)) {
        put_phrases(flow, STYLE_NONE, line_content(line_at(title, at)));
        end_line(flow);
    }
    if (statement->kind <= FOLD_LINES)
        put_example(flow, statement);
    if (statement->kind <= FOLD_SPACING)
        put_places(flow, &statement->places, MOST_LINES_NAMED);
    put_exceptions(flow, statement, true);
    put_exceptions(flow, statement, false);
    if (statement->leftovers.count > 0) {
        put_made(flow, STYLE_COMMIT,
                 format_string("%.*s still stands in:", (int)statement->old_name.size,
                               statement->old_name.data));
        put_places(flow, &statement->leftovers, MOST_EXCEPTIONS_NAMED);
    }
}

void paint_fold_summary(Painter *painter, const Folds *folds, size_t width)
{
    static const char *const reasons[FOLD_KINDS] = {
        "in repeated edits", "in repeated lines", "of white space",    "moved",
        "in a column",       "in lock files",     "in generated files"};
    Flow flow = {painter, folds, width, 0};
    char *head = format_string("Folded %zu of %zu change%s:", folds->folded_count,
                               folds->change_count, plural(folds->change_count));
    paint_string(painter, STYLE_META, head);
    flow.column = strlen(head);
    free(head);
    size_t left = folds->folded_count;
    for (FoldKind kind = FOLD_EDIT; kind < FOLD_KINDS; kind++) {
        const size_t count = folds->folded_by_kind[kind];
        left -= count;
        if (count > 0)
            put_made(&flow, STYLE_NONE,
                     format_string("%zu %s%s", count, reasons[kind], left > 0 ? "," : ""));
    }
    end_line(&flow);
    for (size_t i = 0; i < folds->statement_count; i++)
        put_statement(&flow, &folds->statements[i], i + 1);
}

FoldNote fold_note(size_t folded, bool shows_others)
{
    FoldNote note;
    (void)snprintf(note.text, sizeof note.text, "⋯ %zu %schange%s folded", folded,
                   shows_others ? "more " : "", plural(folded));
    return note;
}

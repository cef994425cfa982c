#include "fold/summary.h"

#include "os/die.h"
#include "text/tokens.h"
#include "text/utf8.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    INDENT = 3,
    MOST_FILES_NAMED = 100,
    MOST_LINES_NAMED = 3, /* in one file; of more, only their number is given */
    MOST_EXCEPTIONS_NAMED = 40,
    LONGEST_EXAMPLE_LINE = 180, /* bytes */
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

static void put_odd_places(Flow *flow, const Statement *statement)
{
    for (Oddity oddity = ODD_NEARLY; oddity < ODD_KINDS; oddity++) {
        if (statement->odd[oddity].count == 0)
            continue;
        if (oddity == ODD_LEFT)
            put_word(flow, STYLE_COMMIT, statement->replaced);
        put_word(flow, oddity == ODD_AND_MORE ? STYLE_NONE : STYLE_COMMIT,
                 bytes_of(oddity == ODD_NEARLY     ? "Nearly this, shown below:"
                          : oddity == ODD_AND_MORE ? "This and more, shown below:"
                                                   : "still stands in:"));
        put_places(flow, &statement->odd[oddity],
                   oddity == ODD_AND_MORE ? MOST_LINES_NAMED : MOST_EXCEPTIONS_NAMED);
    }
}

/* The part of a long line that is near the edit. */
static void put_excerpt(Painter *painter, Ink ink, Bytes line, const char *edit)
{
    const size_t at = edit < line.data ? 0 : MIN((size_t)(edit - line.data), line.size);
    const bool is_long = line.size > LONGEST_EXAMPLE_LINE;
    const size_t begin =
        is_long ? character_start(line, at - MIN(at, LONGEST_EXAMPLE_LINE / 3)) : 0;
    const size_t end = line.size - begin > LONGEST_EXAMPLE_LINE
                           ? character_start(line, begin + LONGEST_EXAMPLE_LINE)
                           : line.size;
    paint_bytes(painter, ink, bytes_of(begin > 0 ? "…" : ""));
    paint_text(painter, ink, bytes_slice(line, begin, end));
    paint_bytes(painter, ink, bytes_of(end < line.size ? "…" : ""));
}

/* Stated lines are given as they are. An edit's example needs no indent. */
static void put_example(Flow *flow, const Statement *statement)
{
    const FoldPlace *example = &statement->places.items[statement->example];
    for (Side side = OLD; side < SIDES; side++) {
        const Bytes text = flow->folds->inputs[example->input].comparison->text[side];
        const Extent lines = example->lines.side[side];
        const Ink ink = ink_of(side == OLD ? STYLE_OLD_BAR : STYLE_NEW_BAR);
        for (size_t at = lines.begin; at < lines.end; at = line_end(text, at)) {
            paint_spaces(flow->painter, ink_of(STYLE_NONE), INDENT);
            paint_bytes(flow->painter, ink, bytes_of(side == OLD ? "- " : "+ "));
            if (statement->kind == FOLD_LINES)
                paint_text(flow->painter, ink, line_content(line_at(text, at)));
            else
                put_excerpt(flow->painter, ink, bytes_trim(line_at(text, at)),
                            text.data + statement->example_at[side]);
            end_line(flow);
        }
    }
}

/* With no space before it. */
static void put_mark(Flow *flow, const char *mark)
{
    paint_string(flow->painter, STYLE_NONE, mark);
    flow->column += strlen(mark);
}

static void put_count(Flow *flow, const Statement *statement)
{
    size_t lines[SIDES] = {0, 0};
    for (size_t i = 0; i < statement->places.count; i++)
        for (Side side = OLD; side < SIDES; side++)
            lines[side] += statement->places.items[i].lines.side[side].count;
    const size_t times = statement->places.count;
    const size_t files = count_files(flow, &statement->places);
    put_mark(flow, ",");
    put_made(flow, STYLE_NONE,
             !is_about_file(statement->kind) ? format_string("%zu time%s in %zu file%s", times,
                                                             plural(times), files, plural(files))
             : statement->kind == FOLD_COLUMN
                 ? format_string("in %zu row%s", lines[NEW], plural(lines[NEW]))
                 : format_string("+%zu -%zu lines", lines[NEW], lines[OLD]));
}

typedef enum {
    PACKAGE_MOVED,
    PACKAGE_ADDED,
    PACKAGE_REMOVED,
    PACKAGE_REKEYED,
    PACKAGE_THINNED,
    PACKAGE_FATES
} PackageFate;

static PackageFate fate_of(const Package *package)
{
    return package->version[OLD].size == 0   ? PACKAGE_ADDED
           : package->version[NEW].size == 0 ? PACKAGE_REMOVED
           : package->key.size > 0           ? PACKAGE_REKEYED
           : package->has_fewer_files        ? PACKAGE_THINNED
                                             : PACKAGE_MOVED;
}

/* The first of each fate is told by that. */
static void put_package(Flow *flow, const Package *package, bool is_first)
{
    static const char *const starts[PACKAGE_FATES] = {"", "added ", "removed ", "now listed as ",
                                                      "fewer files for "};
    static const Style styles[PACKAGE_FATES] = {STYLE_NONE, STYLE_NEW_BAR, STYLE_OLD_BAR,
                                                STYLE_NONE, STYLE_NONE};
    const PackageFate fate = fate_of(package);
    const char *start = is_first ? starts[fate] : "";
    const Bytes from = fate == PACKAGE_MOVED ? package->version[OLD] : bytes_of("");
    const Bytes to = package->version[fate == PACKAGE_REMOVED ? OLD : NEW];
    put_made(flow, styles[fate],
             fate == PACKAGE_REKEYED
                 ? format_string("%s%.*s", start, (int)package->key.size, package->key.data)
                 : format_string("%s%.*s %.*s%s%.*s", start, (int)package->name.size,
                                 package->name.data, (int)from.size, from.data,
                                 from.size > 0 ? " → " : "", (int)to.size, to.data));
}

static void put_packages(Flow *flow, const Statement *statement)
{
    const char *mark = ":";
    for (PackageFate fate = PACKAGE_MOVED; fate < PACKAGE_FATES; fate++) {
        for (size_t i = 0; i < statement->package_count; i++) {
            if (fate_of(&statement->packages[i]) != fate)
                continue;
            put_mark(flow, mark);
            put_package(flow, &statement->packages[i], mark[0] != ',');
            mark = ",";
        }
        mark = mark[0] == ':' ? mark : ";";
    }
    static const char *const traces[LOCK_TRACES] = {
        "the references to these", "the hash of the manifest", "lines in another order"};
    for (LockTrace trace = TRACE_REFERENCES; trace < LOCK_TRACES; trace++) {
        if (!statement->has_trace[trace])
            continue;
        put_mark(flow, mark);
        put_word(flow, STYLE_NOTE, bytes_of(traces[trace]));
        mark = ";";
    }
}

static void put_statement(Flow *flow, const Statement *statement, size_t number)
{
    char label[sizeof "18446744073709551615."];
    if (flow->column == 0) {
        flow->column = (size_t)snprintf(label, sizeof label, "%zu.", number);
        paint_string(flow->painter, STYLE_NOTE, label);
    }
    for (Side side = OLD; side < SIDES && statement->kind == FOLD_EDIT; side++) {
        const char *text = statement->edit.whole[side];
        if (side == NEW)
            put_word(flow, STYLE_NOTE, bytes_of("→"));
        put_word(flow, text[0] ? STYLE_META : STYLE_NOTE, bytes_of(text[0] ? text : "(nothing)"));
    }
    if (statement->title)
        put_phrases(flow, STYLE_META, bytes_of(statement->title));
    if (statement->kind != FOLD_MOVE)
        put_count(flow, statement);
    if (statement->kind == FOLD_LOCK)
        put_packages(flow, statement);
    end_line(flow);
    if (is_repeat(statement->kind))
        put_example(flow, statement);
    if (is_repeat(statement->kind) || statement->kind == FOLD_SPACING)
        put_places(flow, &statement->places, MOST_LINES_NAMED);
    put_odd_places(flow, statement);
}

void paint_fold_summary(Painter *painter, const Folds *folds, size_t width)
{
    static const char *const reasons[FOLD_KINDS] = {
        "in repeated edits", "in repeated lines", "of white space",    "moved",
        "in a column",       "in lock files",     "in generated files"};
    Flow flow = {painter, folds, width, 0};
    size_t left = count_folded(folds);
    char *head = format_string("Folded %zu of %zu change%s:", left, folds->change_count,
                               plural(folds->change_count));
    paint_string(painter, STYLE_META, head);
    flow.column = strlen(head);
    free(head);
    /* A single statement of one line is its own reason. */
    const bool is_short = folds->statement_count == 1 && !is_repeat(folds->statements->kind);
    for (FoldKind kind = FOLD_EDIT; kind < FOLD_KINDS && !is_short; kind++) {
        const size_t count = folds->folded_count[kind];
        left -= count;
        if (count > 0)
            put_made(&flow, STYLE_NONE,
                     format_string("%zu %s%s", count, reasons[kind], left > 0 ? "," : ""));
    }
    if (!is_short)
        end_line(&flow);
    for (size_t i = 0; i < folds->statement_count; i++)
        put_statement(&flow, &folds->statements[i], folds->first_number + i);
}

FoldNote fold_note(size_t folded, bool shows_others)
{
    FoldNote note;
    (void)snprintf(note.text, sizeof note.text, "⋯ %zu %schange%s folded", folded,
                   shows_others ? "more " : "", plural(folded));
    return note;
}

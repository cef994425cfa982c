#include "fold/summary.h"

#include "render/json.h"
#include "text/tokens.h"

static void write_string(Output *out, const char *before, Bytes text)
{
    output_string(out, before);
    json_write_string(out, text);
}

static void write_extent(Output *out, const char *before, Extent extent, size_t lines_above,
                         bool with_lines)
{
    output_string(out, before);
    json_write_number(out, "{\"byte\":", extent.begin);
    json_write_number(out, ",\"bytes\":", extent_size(extent));
    if (with_lines) {
        json_write_number(out, ",\"line\":", lines_above + extent.first);
        json_write_number(out, ",\"lines\":", extent.count);
    }
    output_byte(out, '}');
}

static void write_places(Output *out, const char *before, const Folds *folds,
                         const FoldPlaces *places, bool are_exceptions)
{
    output_string(out, before);
    for (size_t i = 0; i < places->count; i++) {
        const FoldPlace *place = &places->items[i];
        const FoldInput *input = &folds->inputs[place->input];
        write_string(out, i == 0 ? "{\"path\":" : ",{\"path\":", bytes_of(input->name));
        for (Side side = OLD; side < SIDES; side++)
            write_extent(out, side == OLD ? ",\"old\":" : ",\"new\":", place->lines.side[side],
                         input->comparison->given.lines_above[side], true);
        for (size_t j = 0; j < place->edit_count; j++)
            write_extent(out, j == 0 ? ",\"edits\":[" : ",",
                         folds->edits.items[place->first_edit + j].side[OLD], 0, false);
        output_string(out, place->edit_count > 0 ? "]}"
                           : !are_exceptions     ? "}"
                           : place->is_near      ? ",\"near\":true}"
                                                 : ",\"near\":false}");
    }
    output_byte(out, ']');
}

/* What each place's edits, or its lines, are replaced by. */
static void write_edits(Output *out, const Folds *folds, const Statement *statement)
{
    const FoldPlace *place = statement->places.items;
    const Change *edits =
        statement->kind == FOLD_EDIT ? &folds->edits.items[place->first_edit] : &place->lines;
    const Bytes *text = folds->inputs[place->input].comparison->text;
    for (size_t i = 0; i < MAX(place->edit_count, 1); i++) {
        write_string(out, i == 0 ? ",\"edits\":[{\"old\":" : ",{\"old\":",
                     extent_text(text[OLD], edits[i].side[OLD]));
        write_string(out, ",\"new\":", extent_text(text[NEW], edits[i].side[NEW]));
        output_byte(out, '}');
    }
    output_byte(out, ']');
}

static void write_statement(Output *out, const Folds *folds, const Statement *statement)
{
    static const char *const kinds[FOLD_KINDS] = {"edit",   "lines", "spacing",  "move",
                                                  "column", "lock",  "generated"};
    write_string(out, "{\"kind\":", bytes_of(kinds[statement->kind]));
    if (statement->kind == FOLD_EDIT) {
        write_string(out, ",\"old\":", bytes_of(statement->text[OLD]));
        write_string(out, ",\"new\":", bytes_of(statement->text[NEW]));
    } else {
        write_string(out, ",\"says\":", bytes_of(statement->title));
    }
    if (statement->kind <= FOLD_LINES)
        write_edits(out, folds, statement);
    write_places(out, ",\"places\":[", folds, &statement->places, false);
    write_places(out, ",\"exceptions\":[", folds, &statement->exceptions, true);
    output_string(out, ",\"leftovers\":[");
    for (size_t i = 0; i < statement->leftovers.count; i++) {
        const FoldPlace *place = &statement->leftovers.items[i];
        write_string(
            out, i == 0 ? "{\"path\":" : ",{\"path\":", bytes_of(folds->inputs[place->input].name));
        json_write_number(out, ",\"line\":", place->line - 1);
        output_byte(out, '}');
    }
    output_string(out, "]}");
}

void write_folds_as_json(Output *out, const Folds *folds)
{
    enum { FOLDS_VERSION = 1 };
    json_write_number(out, "{\"version\":", FOLDS_VERSION);
    json_write_number(out, ",\"change_count\":", folds->change_count);
    json_write_number(out, ",\"folded_count\":", folds->folded_count);
    output_string(out, ",\"folds\":[");
    for (size_t i = 0; i < folds->statement_count; i++) {
        output_repeat(out, ',', i > 0);
        write_statement(out, folds, &folds->statements[i]);
    }
    output_string(out, "]}\n");
}

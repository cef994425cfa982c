#include "fold/summary.h"

#include "fold/alignment.h"
#include "render/json.h"
#include "text/tokens.h"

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

/* Leaves the object open. */
static void start_place(Output *out, const char *before, const char *path)
{
    output_string(out, before);
    json_write_string(out, "{\"path\":", bytes_of(path));
}

static void write_edits_at(Output *out, Alignment *alignment, const FoldInput *input,
                           const FoldPlace *place)
{
    align(alignment, input->comparison->text, &place->lines, input->options->search.vector);
    for (EditSet rest = place->edits; rest != 0; rest &= rest - 1)
        write_extent(out, rest == place->edits ? ",\"edits\":[" : ",",
                     bytes_of_steps(alignment, alignment->edits[__builtin_ctzll(rest)]).side[OLD],
                     0, false);
    output_byte(out, ']');
}

static void write_places(Output *out, const char *before, const Folds *folds,
                         const FoldPlaces *places, bool are_lines)
{
    Alignment alignment = {0};
    output_string(out, before);
    for (size_t i = 0; i < places->count; i++) {
        const FoldPlace *place = &places->items[i];
        const FoldInput *input = &folds->inputs[place->input];
        start_place(out, i == 0 ? "" : ",", input->name);
        if (are_lines)
            json_write_number(out, ",\"line\":", place->line - 1);
        for (Side side = OLD; side < SIDES && !are_lines; side++)
            write_extent(out, side == OLD ? ",\"old\":" : ",\"new\":", place->lines.side[side],
                         input->comparison->given.lines_above[side], true);
        if (place->edits != 0)
            write_edits_at(out, &alignment, input, place);
        output_byte(out, '}');
    }
    output_byte(out, ']');
    alignment_free(&alignment);
}

static void write_edit(Output *out, const EditText *edit)
{
    json_write_string(out, ",\"old\":", bytes_of(edit->whole[OLD]));
    json_write_string(out, ",\"new\":", bytes_of(edit->whole[NEW]));
    json_write_string(out, ",\"holes\":", bytes_of(edit->holes));
    for (size_t i = 0; i < edit->run_count; i++) {
        json_write_string(
            out, i == 0 ? ",\"edits\":[{\"old\":" : ",{\"old\":", bytes_of(edit->runs[i][OLD]));
        json_write_string(out, ",\"new\":", bytes_of(edit->runs[i][NEW]));
        output_byte(out, '}');
    }
    output_byte(out, ']');
}

static void write_packages(Output *out, const Statement *statement)
{
    output_string(out, ",\"packages\":[");
    for (size_t i = 0; i < statement->package_count; i++) {
        const Package *package = &statement->packages[i];
        json_write_string(out, i == 0 ? "{\"name\":" : ",{\"name\":", package->name);
        for (Side side = OLD; side < SIDES; side++) {
            const char *key = side == OLD ? ",\"old\":" : ",\"new\":";
            if (package->version[side].size > 0)
                json_write_string(out, key, package->version[side]);
            else
                output_format(out, "%snull", key);
        }
        if (package->key.size > 0)
            json_write_string(out, ",\"key\":", package->key);
        output_string(out, package->has_fewer_files ? ",\"fewer_files\":true" : "");
        output_byte(out, '}');
    }
    static const char *const traces[LOCK_TRACES] = {"references", "stamp", "order"};
    const char *before = "";
    output_string(out, "],\"also\":[");
    for (LockTrace trace = TRACE_REFERENCES; trace < LOCK_TRACES; trace++) {
        if (statement->has_trace[trace])
            json_write_string(out, before, bytes_of(traces[trace]));
        before = statement->has_trace[trace] ? "," : before;
    }
    output_byte(out, ']');
}

static void write_statement(Output *out, const Folds *folds, const Statement *statement)
{
    static const char *const kinds[FOLD_KINDS] = {"edit",   "lines", "spacing",  "move",
                                                  "column", "lock",  "generated"};
    static const char *const oddities[ODD_KINDS] = {",\"nearly\":[", ",\"and_more\":[",
                                                    ",\"left\":["};
    const FoldPlace *first = statement->places.items;
    json_write_string(out, "{\"kind\":", bytes_of(kinds[statement->kind]));
    if (statement->kind == FOLD_EDIT)
        write_edit(out, &statement->edit);
    else
        json_write_string(out, ",\"title\":", bytes_of(statement->title));
    if (statement->kind == FOLD_LOCK)
        write_packages(out, statement);
    for (Side side = OLD; side < SIDES && statement->kind == FOLD_LINES; side++)
        json_write_string(out, side == OLD ? ",\"old\":" : ",\"new\":",
                          extent_text(folds->inputs[first->input].comparison->text[side],
                                      first->lines.side[side]));
    for (Side side = OLD; side < SIDES && statement->kind == FOLD_MOVE; side++) {
        start_place(out, side == OLD ? ",\"from\":" : ",\"to\":", statement->end_name[side]);
        json_write_number(out, ",\"line\":", statement->end_line[side] - 1);
        output_byte(out, '}');
    }
    write_places(out, ",\"places\":[", folds, &statement->places, false);
    for (Oddity oddity = ODD_NEARLY; oddity < ODD_KINDS; oddity++)
        write_places(out, oddities[oddity], folds, &statement->odd[oddity], oddity == ODD_LEFT);
    output_byte(out, '}');
}

void write_folds_as_json(Output *out, const Folds *folds)
{
    enum { FOLDS_VERSION = 1 };
    json_write_number(out, "{\"version\":", FOLDS_VERSION);
    json_write_number(out, ",\"change_count\":", folds->change_count);
    json_write_number(out, ",\"folded_count\":", count_folded(folds));
    output_string(out, ",\"folds\":[");
    for (size_t i = 0; i < folds->statement_count; i++) {
        output_repeat(out, ',', i > 0);
        write_statement(out, folds, &folds->statements[i]);
    }
    output_string(out, "]}\n");
}

#include "render/json.h"

#include "render/visible.h"

static void write_escape(Output *out, int32_t code)
{
    enum { FIRST_ASTRAL = 0x10000, HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, LOW_BITS = 10 };
    if (code >= FIRST_ASTRAL) {
        write_escape(out, HIGH_SURROGATE + ((code - FIRST_ASTRAL) >> LOW_BITS));
        code = LOW_SURROGATE + code % (1 << LOW_BITS);
    }
    output_format(out, "\\u%04x", (uint16_t)code);
}

void json_write_string(Output *out, const char *before, Bytes text)
{
    output_string(out, before);
    enum { REPLACEMENT = 0xfffd };
    static const char escaped[] = "\"\\\n\r\t";
    static const char letters[] = "\"\\nrt";
    output_byte(out, '"');
    for (size_t at = 0; at < text.size;) {
        const Character character = character_at(text, at);
        const char *known = character.code ? strchr(escaped, text.data[at]) : NULL;
        const size_t visible = visible_size(text, at, KEEP_ODD_SPACES);
        if (known)
            output_bytes(out, (Bytes){(const char[]){'\\', letters[known - escaped]}, 2});
        else if (visible == 0)
            write_escape(out, character.code < INVALID_BYTE ? character.code : REPLACEMENT);
        else
            output_bytes(out, bytes_slice(text, at, at + visible));
        at += MAX(visible, character.size);
    }
    output_byte(out, '"');
}

void json_write_number(Output *out, const char *before, size_t number)
{
    output_string(out, before);
    output_number(out, number);
}

static void write_file(Output *out, const FileName *name)
{
    if (name->mode == MODE_ABSENT) {
        output_string(out, "null");
        return;
    }
    Bytes path = bytes_of(name->label ? name->label : name->path);
    json_write_string(out, "{\"path\":", path);
    if (valid_utf8_prefix(path) < path.size) {
        output_string(out, ",\"path_bytes\":");
        for (size_t at = 0; at < path.size; at++)
            json_write_number(out, at == 0 ? "[" : ",", (uint8_t)path.data[at]);
        output_byte(out, ']');
    }
    output_format(out, ",\"mode\":\"%06o\"", name->mode);
    if (name->encoding.name) {
        json_write_string(out, ",\"encoding\":", bytes_of(encoding_label(name->encoding).text));
    }
    output_byte(out, '}');
}

/* Where a part stands in its file. The bytes of a file that is known only by its hunks are counted
 * through those alone. */
typedef struct {
    Output *out;
    size_t lines[SIDES], bytes[SIDES];
    bool has_items; /* the list that is open */
} Writer;

/* Leaves the object open. */
static void write_change(Writer *writer, const Change *change, bool with_lines)
{
    Output *out = writer->out;
    output_repeat(out, ',', writer->has_items);
    writer->has_items = true;
    for (Side side = OLD; side < SIDES; side++) {
        Extent extent = change->side[side];
        json_write_number(out, side == OLD ? "{\"old\":{\"byte\":" : ",\"new\":{\"byte\":",
                          writer->bytes[side] + extent.begin);
        json_write_number(out, ",\"bytes\":", extent_size(extent));
        if (with_lines) {
            json_write_number(out, ",\"line\":", writer->lines[side] + extent.first);
            json_write_number(out, ",\"lines\":", extent.count);
        }
        output_byte(out, '}');
    }
}

static void write_items(Writer *writer, ChangeList list, bool with_lines)
{
    for (size_t i = 0; i < list.count; i++) {
        if (list.items[i].kind != CHANGE_IGNORED) {
            write_change(writer, &list.items[i], with_lines);
            output_byte(writer->out, '}');
        }
    }
}

/* Leaves the object open, and the writer ready for ranges inside the record. */
static void write_record(Writer *writer, const Comparison *comparison, size_t index)
{
    const GivenRecords *records = &comparison->records;
    const RecordPlace *place = &records->places[index];
    const Bytes headings = {records->headings, place->heading.end};
    writer->bytes[OLD] = writer->bytes[NEW] = 0;
    write_change(writer, &(Change){.side = {place->in_file[OLD], place->in_file[NEW]}}, true);
    for (Side side = OLD; side < SIDES; side++)
        writer->bytes[side] =
            place->in_file[side].begin - comparison->changes.items[index].side[side].begin;
    json_write_string(writer->out,
                      ",\"key\":", bytes_slice(headings, place->heading.begin, place->key_end));
    output_string(writer->out, ",\"columns\":[");
    const Marks *names = &records->names;
    for (size_t first = marks_find(names, place->key_end), i = first;
         i < names->count && names->items[i].end <= headings.size; i++) {
        json_write_string(writer->out, i > first ? "," : "", span_text(headings, names->items[i]));
    }
    output_byte(writer->out, ']');
}

static void write_changes(Writer *writer, const JsonPart *part)
{
    for (size_t i = 0; i < part->comparison->changes.count; i++) {
        const Change *change = &part->comparison->changes.items[i];
        if (change->kind == CHANGE_IGNORED || change->kind == CHANGE_OMITTED)
            continue;
        if (is_of_records(part->comparison))
            write_record(writer, part->comparison, i);
        else
            write_change(writer, change, true);
        Writer inner = *writer;
        inner.has_items = false;
        output_string(writer->out, ",\"words\":[");
        if (change->side[OLD].count > 0 && change->side[NEW].count > 0)
            write_items(&inner, changes_within(&part->emphasis.words, change->side), false);
        inner.has_items = false;
        output_string(writer->out, "],\"pairs\":[");
        if (!is_of_records(part->comparison))
            write_items(&inner, changes_within(&part->emphasis.pairs, change->side), true);
        output_string(writer->out, "]}");
    }
}

static void write_moves(Writer *writer, const JsonPart *part)
{
    write_items(writer, part->comparison->moves, true);
}

static void write_parts(Output *out, const JsonPart *parts, size_t count,
                        void (*write)(Writer *, const JsonPart *))
{
    Writer writer = {.out = out};
    for (size_t i = 0; i < count; i++) {
        const Comparison *comparison = parts[i].comparison;
        memcpy(writer.lines, comparison->given.lines_above, sizeof writer.lines);
        write(&writer, &parts[i]);
        for (Side side = OLD; side < SIDES; side++)
            writer.bytes[side] += comparison->text[side].size;
    }
}

static void write_counts(Output *out, const RecordCounts *counts)
{
    json_write_number(out, ",\"records\":{\"changed\":", counts->changed);
    json_write_number(out, ",\"added\":", counts->alone[NEW]);
    json_write_number(out, ",\"removed\":", counts->alone[OLD]);
    json_write_number(out, ",\"added_columns\":", counts->columns[NEW]);
    json_write_number(out, ",\"removed_columns\":", counts->columns[OLD]);
    json_write_number(out, ",\"duplicate_keys\":", counts->duplicate_keys);
    output_byte(out, '}');
}

static const char *status_of(const FileHeader *header, JsonContent content)
{
    if (content == JSON_UNMERGED)
        return "unmerged";
    if (header->side[OLD].mode == MODE_ABSENT || header->side[NEW].mode == MODE_ABSENT)
        return header->side[OLD].mode == MODE_ABSENT ? "added" : "deleted";
    if (header->lineage.kind == LINEAGE_COPIED || header->lineage.kind == LINEAGE_RENAMED)
        return header->lineage.kind == LINEAGE_COPIED ? "copied" : "renamed";
    return content != JSON_UNCHANGED || header_is_news(header) ? "modified" : "unchanged";
}

void render_json(Output *out, const FileHeader *header, JsonContent content, const JsonPart *parts,
                 size_t count, JsonExtras extras)
{
    const bool is_partial = count > 0 && parts->comparison->given.is_partial;
    const bool is_minimal =
        count > 0 ? parts->comparison->minimal && !is_partial : content == JSON_UNCHANGED;
    output_format(out, "{\"version\":%d,\"status\":\"%s\"", JSON_VERSION,
                  status_of(header, content));
    for (Side side = OLD; side < SIDES; side++) {
        output_string(out, side == OLD ? ",\"old\":" : ",\"new\":");
        write_file(out, &header->side[side]);
    }
    output_string(out, content == JSON_BINARY ? ",\"binary\":true" : ",\"binary\":false");
    output_string(out, is_minimal ? ",\"minimal\":true" : ",\"minimal\":false");
    output_string(out, is_partial ? ",\"partial\":true,\"changes\":[" : ",\"changes\":[");
    write_parts(out, parts, count, write_changes);
    output_string(out, "],\"moves\":[");
    write_parts(out, parts, count, write_moves);
    output_byte(out, ']');
    if (count > 0 && is_of_records(parts->comparison))
        write_counts(out, &parts->comparison->records.counts);
    if (extras.omitted > 0)
        json_write_number(out, ",\"omitted\":", extras.omitted);
    for (size_t i = 0; i < extras.note_count; i++) {
        json_write_string(out, i == 0 ? ",\"notes\":[" : ",", bytes_of(extras.notes[i]));
    }
    output_string(out, extras.note_count > 0 ? "]}\n" : "}\n");
}

void render_lsp(Output *out, const pincer_text_edits *edits)
{
    output_byte(out, '[');
    for (size_t i = 0; i < edits->count; i++) {
        const pincer_text_edit *edit = &edits->items[i];
        output_repeat(out, ',', i > 0);
        json_write_number(out, "{\"range\":{\"start\":{\"line\":", edit->start.line);
        json_write_number(out, ",\"character\":", edit->start.character);
        json_write_number(out, "},\"end\":{\"line\":", edit->end.line);
        json_write_number(out, ",\"character\":", edit->end.character);
        json_write_string(out,
                          "}},\"newText\":", (Bytes){edit->new_text.data, edit->new_text.size});
        output_byte(out, '}');
    }
    output_string(out, "]\n");
}

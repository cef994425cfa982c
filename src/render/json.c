#include "render/json.h"

#include "render/visible.h"

#include <stdio.h>

static void write_escape(Output *out, int32_t code)
{
    enum { FIRST_ASTRAL = 0x10000, HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, LOW_BITS = 10 };
    if (code >= FIRST_ASTRAL) {
        write_escape(out, HIGH_SURROGATE + ((code - FIRST_ASTRAL) >> LOW_BITS));
        code = LOW_SURROGATE + code % (1 << LOW_BITS);
    }
    char escape[sizeof "\\u0000"];
    (void)snprintf(escape, sizeof escape, "\\u%04x", (uint16_t)code);
    output_string(out, escape);
}

void json_write_string(Output *out, Bytes text)
{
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
    output_string(out, "{\"path\":");
    json_write_string(out, path);
    if (valid_utf8_prefix(path) < path.size) {
        output_string(out, ",\"path_bytes\":");
        for (size_t at = 0; at < path.size; at++)
            json_write_number(out, at == 0 ? "[" : ",", (uint8_t)path.data[at]);
        output_byte(out, ']');
    }
    char mode[sizeof ",\"mode\":\"37777777777\""];
    (void)snprintf(mode, sizeof mode, ",\"mode\":\"%06o\"", name->mode);
    output_string(out, mode);
    if (name->encoding.name) {
        output_string(out, ",\"encoding\":");
        json_write_string(out, bytes_of(encoding_label(name->encoding).text));
    }
    output_byte(out, '}');
}

/* Leaves the object open. */
static void write_change(Output *out, const Change *change, bool with_lines)
{
    for (Side side = OLD; side < SIDES; side++) {
        Extent extent = change->side[side];
        json_write_number(
            out, side == OLD ? "{\"old\":{\"byte\":" : ",\"new\":{\"byte\":", extent.begin);
        json_write_number(out, ",\"bytes\":", extent_size(extent));
        if (with_lines) {
            json_write_number(out, ",\"line\":", extent.first);
            json_write_number(out, ",\"lines\":", extent.count);
        }
        output_byte(out, '}');
    }
}

static void write_list(Output *out, const char *before, ChangeList list, bool with_lines)
{
    output_string(out, before);
    char opener = '[';
    for (size_t i = 0; i < list.count; i++) {
        if (list.items[i].kind == CHANGE_IGNORED)
            continue;
        output_byte(out, opener);
        write_change(out, &list.items[i], with_lines);
        output_byte(out, '}');
        opener = ',';
    }
    output_string(out, opener == '[' ? "[]" : "]");
}

static void write_changes(Output *out, const Comparison *comparison)
{
    const char *comma = "";
    for (size_t i = 0; i < comparison->changes.count; i++) {
        const Change *change = &comparison->changes.items[i];
        if (change->kind == CHANGE_IGNORED)
            continue;
        output_string(out, comma);
        write_change(out, change, true);
        const bool replaces = change->side[OLD].count > 0 && change->side[NEW].count > 0;
        write_list(out, ",\"words\":",
                   replaces ? changes_within(&comparison->words, change->side) : (ChangeList){0},
                   false);
        write_list(out, ",\"pairs\":", changes_within(&comparison->pairs, change->side), true);
        output_byte(out, '}');
        comma = ",";
    }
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

void render_json(Output *out, const FileHeader *header, JsonContent content,
                 const Comparison *comparison)
{
    const Comparison none = {.minimal = content == JSON_UNCHANGED};
    comparison = content == JSON_TEXT ? comparison : &none;
    json_write_number(out, "{\"version\":", JSON_VERSION);
    output_string(out, ",\"status\":");
    json_write_string(out, bytes_of(status_of(header, content)));
    for (Side side = OLD; side < SIDES; side++) {
        output_string(out, side == OLD ? ",\"old\":" : ",\"new\":");
        write_file(out, &header->side[side]);
    }
    output_string(out, content == JSON_BINARY ? ",\"binary\":true" : ",\"binary\":false");
    output_string(out, comparison->minimal ? ",\"minimal\":true" : ",\"minimal\":false");
    output_string(out, ",\"changes\":[");
    write_changes(out, comparison);
    write_list(out, "],\"moves\":", comparison->moves, true);
    output_string(out, "}\n");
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
        output_string(out, "}},\"newText\":");
        json_write_string(out, (Bytes){edit->new_text.data, edit->new_text.size});
        output_byte(out, '}');
    }
    output_string(out, "]\n");
}

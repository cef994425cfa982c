#include "render/json.h"

#include "render/visible.h"

#include <stdio.h>

enum { SCHEMA_VERSION = 1 };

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

/* What a terminal would obey or hide is escaped too. An invalid byte becomes U+FFFD. */
static void write_string(Output *out, Bytes text)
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

/* `before` is the punctuation and the key. */
static void write_number(Output *out, const char *before, size_t number)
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
    write_string(out, path);
    if (valid_utf8_prefix(path) < path.size) {
        output_string(out, ",\"path_bytes\":");
        for (size_t at = 0; at < path.size; at++)
            write_number(out, at == 0 ? "[" : ",", (uint8_t)path.data[at]);
        output_byte(out, ']');
    }
    char mode[sizeof ",\"mode\":\"37777777777\""];
    (void)snprintf(mode, sizeof mode, ",\"mode\":\"%06o\"", name->mode);
    output_string(out, mode);
    if (name->encoding.name) {
        output_string(out, ",\"encoding\":");
        write_string(out, bytes_of(encoding_label(name->encoding).text));
    }
    output_byte(out, '}');
}

/* Leaves the object open. */
static void write_change(Output *out, const Change *change, bool with_lines)
{
    for (Side side = OLD; side < SIDES; side++) {
        Extent extent = change->side[side];
        write_number(out,
                     side == OLD ? "{\"old\":{\"byte\":" : ",\"new\":{\"byte\":", extent.begin);
        write_number(out, ",\"bytes\":", extent_size(extent));
        if (with_lines) {
            write_number(out, ",\"line\":", extent.first);
            write_number(out, ",\"lines\":", extent.count);
        }
        output_byte(out, '}');
    }
}

/* Writes the word changes from `*next` on that lie in `change`. */
static void write_words(Output *out, const Change *change, const ChangeList *words, size_t *next)
{
    const char *comma = "";
    for (; *next < words->count && words->items[*next].side[OLD].end <= change->side[OLD].end;
         ++*next) {
        const Change *word = &words->items[*next];
        if (word->kind == CHANGE_IGNORED || word->side[OLD].begin < change->side[OLD].begin)
            continue;
        output_string(out, comma);
        write_change(out, word, false);
        output_byte(out, '}');
        comma = ",";
    }
}

static void write_changes(Output *out, const Comparison *comparison)
{
    const char *comma = "";
    size_t next_word = 0;
    for (size_t i = 0; i < comparison->changes.count; i++) {
        const Change *change = &comparison->changes.items[i];
        if (change->kind == CHANGE_IGNORED)
            continue;
        output_string(out, comma);
        write_change(out, change, true);
        output_string(out, ",\"words\":[");
        write_words(out, change, &comparison->words, &next_word);
        output_string(out, "]}");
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
    write_number(out, "{\"version\":", SCHEMA_VERSION);
    output_string(out, ",\"status\":");
    write_string(out, bytes_of(status_of(header, content)));
    for (Side side = OLD; side < SIDES; side++) {
        output_string(out, side == OLD ? ",\"old\":" : ",\"new\":");
        write_file(out, &header->side[side]);
    }
    output_string(out, content == JSON_BINARY ? ",\"binary\":true" : ",\"binary\":false");
    output_string(out, comparison->minimal ? ",\"minimal\":true" : ",\"minimal\":false");
    output_string(out, ",\"changes\":[");
    write_changes(out, comparison);
    output_string(out, "],\"moves\":[");
    for (size_t i = 0; i < comparison->moves.count; i++) {
        output_repeat(out, ',', i > 0);
        write_change(out, &comparison->moves.items[i], true);
        output_byte(out, '}');
    }
    output_string(out, "]}\n");
}

void render_lsp(Output *out, const pincer_text_edits *edits)
{
    output_byte(out, '[');
    for (size_t i = 0; i < edits->count; i++) {
        const pincer_text_edit *edit = &edits->items[i];
        output_repeat(out, ',', i > 0);
        write_number(out, "{\"range\":{\"start\":{\"line\":", edit->start.line);
        write_number(out, ",\"character\":", edit->start.character);
        write_number(out, "},\"end\":{\"line\":", edit->end.line);
        write_number(out, ",\"character\":", edit->end.character);
        output_string(out, "}},\"newText\":");
        write_string(out, (Bytes){edit->new_text.data, edit->new_text.size});
        output_byte(out, '}');
    }
    output_string(out, "]\n");
}

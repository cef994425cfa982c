#include "language/json_scan.h"

#include "text/utf8.h"

#include <stdlib.h>

size_t json_string_end(Bytes text, size_t at, bool *has_escapes)
{
    for (at++; at < text.size; at++) {
        if (text.data[at] == '"')
            return at + 1;
        if (text.data[at] == '\\') {
            *has_escapes = true;
            at++;
        }
    }
    return JSON_BROKEN;
}

static size_t skip_brackets(Bytes text, size_t at)
{
    for (size_t depth = 0; at < text.size;) {
        const char byte = text.data[at];
        depth += byte == '[' || byte == '{';
        at = byte == '"' ? json_string_end(text, at, &(bool){false}) : at + 1;
        if ((byte == ']' || byte == '}') && --depth == 0)
            return at;
    }
    return JSON_BROKEN;
}

size_t json_value_end(Bytes text, size_t at, bool *has_escapes)
{
    if (has_byte_at(text, at, '"'))
        return json_string_end(text, at, has_escapes);
    *has_escapes = has_byte_at(text, at, '[') || has_byte_at(text, at, '{');
    if (*has_escapes)
        return skip_brackets(text, at);
    size_t end = at;
    while (end < text.size && !set_has(",}]", text.data[end]) && !is_space(text.data[end]))
        end++;
    return end > at ? end : JSON_BROKEN;
}

/* That of "\\uXXXX" at the start of the text, or -1. */
static int32_t escaped_unit(Bytes text)
{
    char digits[sizeof "XXXX"] = "";
    if (!bytes_take_prefix(&text, "\\u") || text.size < sizeof digits - 1)
        return -1;
    memcpy(digits, text.data, sizeof digits - 1);
    return strspn(digits, "0123456789abcdefABCDEF") == sizeof digits - 1
               ? (int32_t)strtol(digits, NULL, 16)
               : -1;
}

/* Returns the character of the escape that starts `*rest`, and takes that off. */
static int32_t take_escape(Bytes *rest)
{
    enum { UNIT = sizeof "\\uXXXX" - 1, HIGH = 0xd800, LOW = 0xdc00, BITS = 10, ASTRAL = 0x10000 };
    static const char letters[] = "bfnrt";
    int32_t code = escaped_unit(*rest);
    if (code < 0) {
        const char letter = rest->data[MIN(rest->size, 2) - 1];
        const char *known = letter ? strchr(letters, letter) : NULL;
        *rest = bytes_slice(*rest, MIN(rest->size, 2), rest->size);
        return known ? "\b\f\n\r\t"[known - letters] : letter & INT8_MAX;
    }
    *rest = bytes_slice(*rest, UNIT, rest->size);
    const int32_t low = escaped_unit(*rest);
    if (code >> BITS == HIGH >> BITS && low >= 0 && low >> BITS == LOW >> BITS) {
        code = ASTRAL + ((code - HIGH) << BITS) + (low - LOW);
        *rest = bytes_slice(*rest, UNIT, rest->size);
    }
    return code;
}

size_t json_canonical(Bytes value, char *plain)
{
    size_t size = 0;
    for (bool is_in_string = false; value.size > 0;) {
        const char byte = value.data[0];
        if (byte == '\\' && value.size > 1) {
            const int32_t code = take_escape(&value);
            if (code == '"' || code == '\\')
                plain[size++] = '\\';
            size += (size_t)utf8proc_encode_char(code, (uint8_t *)plain + size);
            continue;
        }
        is_in_string ^= byte == '"';
        plain[size] = byte;
        size += is_in_string || !is_space(byte);
        value = bytes_slice(value, 1, value.size);
    }
    return size;
}

size_t json_decode(Bytes string, char *text)
{
    size_t size = 0;
    for (string = bytes_slice(string, 1, MAX(string.size, 2) - 1); string.size > 0;) {
        if (string.data[0] == '\\' && string.size > 1) {
            size += (size_t)utf8proc_encode_char(take_escape(&string), (uint8_t *)text + size);
        } else {
            text[size++] = string.data[0];
            string = bytes_slice(string, 1, string.size);
        }
    }
    return size;
}

JsonItem json_items(Bytes value)
{
    const bool has_items = bytes_start_with(value, "[") || bytes_start_with(value, "{");
    return (JsonItem){bytes_of(""), bytes_of(""), value, has_items ? 0 : value.size};
}

bool json_next(JsonItem *item)
{
    const Bytes text = item->holder;
    if (item->at >= text.size || (item->at > 0 && text.data[item->at] != ','))
        return false;
    size_t at = skip_space(text, item->at + 1);
    if (text.data[0] == '{') {
        const size_t end =
            has_byte_at(text, at, '"') ? json_string_end(text, at, &(bool){false}) : JSON_BROKEN;
        if (!has_byte_at(text, skip_space(text, end), ':'))
            return false;
        item->name = bytes_slice(text, at + 1, end - 1);
        at = skip_space(text, skip_space(text, end) + 1);
    }
    const size_t end = json_value_end(text, at, &(bool){false});
    if (end == JSON_BROKEN)
        return false;
    item->value = bytes_slice(text, at, end);
    item->at = skip_space(text, end);
    return true;
}

Bytes json_member(Bytes object, const char *name)
{
    for (JsonItem item = json_items(object); json_next(&item);)
        if (bytes_equal(item.name, bytes_of(name)))
            return item.value;
    return bytes_of("");
}

/* Moves `*at` past a value, or up to its flaw. */
static bool pass_value(Bytes text, size_t *at, size_t depth)
{
    enum { DEEPEST = 256 };
    const bool is_object = has_byte_at(text, *at, '{');
    if (!is_object && !has_byte_at(text, *at, '[')) {
        const size_t end = *at < text.size && set_has("\"-0123456789tfnNI", text.data[*at])
                               ? json_value_end(text, *at, &(bool){false})
                               : JSON_BROKEN;
        *at = end == JSON_BROKEN ? *at : skip_space(text, end);
        return end != JSON_BROKEN;
    }
    const char closer = is_object ? '}' : ']';
    *at = skip_space(text, *at + 1);
    for (bool has_more = !has_byte_at(text, *at, closer); has_more;) {
        if (is_object && !(has_byte_at(text, *at, '"') && pass_value(text, at, depth) &&
                           has_byte_at(text, *at, ':')))
            return false;
        *at = skip_space(text, *at + is_object);
        if (depth == DEEPEST || !pass_value(text, at, depth + 1))
            return false;
        has_more = has_byte_at(text, *at, ',');
        *at = skip_space(text, *at + has_more);
    }
    const bool is_closed = has_byte_at(text, *at, closer);
    *at = skip_space(text, *at + is_closed);
    return is_closed;
}

size_t json_first_flaw(Bytes text)
{
    size_t at = skip_space(text, 0);
    return pass_value(text, &at, 0) && at == text.size ? SIZE_MAX : at;
}

/* Objects that follow each other, as in JSON Lines or an array. The members of each are its fields,
 * in any order, and those of an object inside it are named as "user.name". Any other line is
 * compared as it is. */
#include "base/hash.h"
#include "os/die.h"
#include "records/reader.h"
#include "text/utf8.h"

#include <stdlib.h>

enum { DEEPEST_NAME = 16 };
#define BROKEN SIZE_MAX /* in place of an offset */

typedef struct {
    bool is_array;
    size_t first_broken; /* From here on an object must fill one line, so that none is read far. */
} Stream;

typedef struct {
    Reader *reader;
    Bytes text; /* up to where the object must end */
    Record *record;
} Parser;

/* Each returns the end of what starts at `at`. */
static size_t skip_string(Bytes text, size_t at, bool *has_escapes)
{
    for (at++; at < text.size; at++) {
        if (text.data[at] == '"')
            return at + 1;
        if (text.data[at] == '\\') {
            *has_escapes = true;
            at++;
        }
    }
    return BROKEN;
}

static size_t skip_brackets(Bytes text, size_t at)
{
    for (size_t depth = 0; at < text.size;) {
        const char byte = text.data[at];
        depth += byte == '[' || byte == '{';
        at = byte == '"' ? skip_string(text, at, &(bool){false}) : at + 1;
        if ((byte == ']' || byte == '}') && --depth == 0)
            return at;
    }
    return BROKEN;
}

static size_t skip_value(Bytes text, size_t at, bool *has_escapes)
{
    if (has_byte_at(text, at, '"'))
        return skip_string(text, at, has_escapes);
    *has_escapes = has_byte_at(text, at, '[') || has_byte_at(text, at, '{');
    if (*has_escapes)
        return skip_brackets(text, at);
    size_t end = at;
    while (end < text.size && text.data[end] != ',' && text.data[end] != '}' &&
           !is_space(text.data[end]))
        end++;
    return end > at ? end : BROKEN;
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

/* With no space between tokens, and no escapes but for a quote and a backslash. */
static size_t unescape(const Reader *reader, Bytes value, char *plain)
{
    (void)reader;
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

static Column *column_of_member(Reader *reader, const Column *holder, Bytes quoted,
                                bool has_escapes)
{
    char *plain = has_escapes ? must_have(malloc(quoted.size)) : NULL;
    quoted = plain ? (Bytes){plain, unescape(reader, quoted, plain)} : quoted;
    const uint64_t name = hash_bytes(quoted, holder ? holder->name : 0);
    Column *column = columns_find(&reader->columns, name);
    if (!column)
        column =
            columns_add(&reader->columns, name,
                        format_string("%s%s%.*s", holder ? holder->label : "", holder ? "." : "",
                                      (int)MIN(quoted.size - 2, UINT8_MAX), quoted.data + 1),
                        holder);
    free(plain);
    return column;
}

static size_t add_members(const Parser *parser, size_t at, const Column *holder, size_t depth);

static size_t add_member(const Parser *parser, size_t at, const Column *holder, size_t depth)
{
    const Bytes text = parser->text;
    bool has_escapes = false;
    size_t end = has_byte_at(text, at, '"') ? skip_string(text, at, &has_escapes) : BROKEN;
    const size_t colon = skip_space(text, end);
    if (!has_byte_at(text, colon, ':'))
        return BROKEN;
    Column *column =
        column_of_member(parser->reader, holder, bytes_slice(text, at, end), has_escapes);
    at = skip_space(text, colon + 1);
    if (has_byte_at(text, at, '{') && depth < DEEPEST_NAME &&
        !has_byte_at(text, skip_space(text, at + 1), '}'))
        return add_members(parser, at, column, depth + 1);
    has_escapes = false;
    end = skip_value(text, at, &has_escapes);
    record_add(parser->record, column, (Span){at, end}, has_escapes);
    return end;
}

static size_t add_members(const Parser *parser, size_t at, const Column *holder, size_t depth)
{
    const Bytes text = parser->text;
    do
        at = skip_space(text, add_member(parser, skip_space(text, at + 1), holder, depth));
    while (has_byte_at(text, at, ','));
    return has_byte_at(text, at, '}') ? at + 1 : BROKEN;
}

static size_t skip_between(const Reader *reader, size_t at)
{
    const Bytes text = reader->text;
    at = skip_space(text, at);
    if (!((const Stream *)reader->own)->is_array)
        return at;
    while (has_byte_at(text, at, ','))
        at = skip_space(text, at + 1);
    return has_byte_at(text, at, ']') && skip_space(text, at + 1) == text.size ? text.size : at;
}

static size_t add_object(const Parser *parser, size_t at)
{
    const size_t inside = skip_space(parser->text, at + 1);
    if (parser->text.data[at] == '{' && has_byte_at(parser->text, inside, '}')) {
        record_add(parser->record, parser->reader->columns.items[0], (Span){at, at + 1}, false);
        return inside + 1;
    }
    return parser->text.data[at] == '{' ? add_members(parser, at, NULL, 0) : BROKEN;
}

static bool read_object(Reader *reader, size_t *at, Record *record)
{
    Stream *stream = reader->own;
    const size_t start = skip_between(reader, *at);
    if (start == reader->text.size)
        return false;
    record_start(record, start);
    if (start < stream->first_broken) {
        *at = record->span.end = add_object(&(Parser){reader, reader->text, record}, start);
        if (*at != BROKEN)
            return true;
        stream->first_broken = start;
        record->count = 0;
    }
    *at = line_end(reader->text, start);
    const Bytes text = bytes_trim_end(bytes_slice(reader->text, 0, *at));
    const size_t end = record->span.end = add_object(&(Parser){reader, text, record}, start);
    if (end != BROKEN && end + (stream->is_array && has_byte_at(text, end, ',')) == text.size)
        return true;
    record->count = 0;
    record->span.end = text.size;
    record_add(record, reader->columns.items[0], record->span, false);
    return true;
}

bool starts_with_objects(Bytes text)
{
    const size_t first = skip_space(text, 0);
    const Bytes line = bytes_trim(line_at(text, first));
    return has_byte_at(text, first, '[') ? has_byte_at(text, skip_space(text, first + 1), '{')
                                         : bytes_start_with(line, "{") && bytes_end_with(line, "}");
}

void json_reader_open(Reader *reader)
{
    const size_t first = skip_space(reader->text, reader->start);
    Stream *stream = reader->own = must_have(malloc(sizeof *stream));
    *stream = (Stream){has_byte_at(reader->text, first, '['), BROKEN};
    reader->start = first + stream->is_array;
    reader->close = free;
    reader->read = read_object;
    reader->unescape = unescape;
}

/* Objects that follow each other, as in JSON Lines or an array. The members of each are its fields,
 * in any order, and those of an object inside it are named as "user.name". Any other line is
 * compared as it is. */
#include "base/hash.h"
#include "language/json_scan.h"
#include "os/die.h"
#include "records/reader.h"

#include <stdlib.h>

enum { DEEPEST_NAME = 16 };

typedef struct {
    bool is_array;
    size_t first_broken; /* From here on an object must fill one line, so that none is read far. */
} Stream;

typedef struct {
    Reader *reader;
    Bytes text; /* up to where the object must end */
    Record *record;
} Parser;

static size_t unescape(const Reader *reader, Bytes value, char *plain)
{
    (void)reader;
    return json_canonical(value, plain);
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
    size_t end = has_byte_at(text, at, '"') ? json_string_end(text, at, &has_escapes) : JSON_BROKEN;
    const size_t colon = skip_space(text, end);
    if (!has_byte_at(text, colon, ':'))
        return JSON_BROKEN;
    Column *column =
        column_of_member(parser->reader, holder, bytes_slice(text, at, end), has_escapes);
    at = skip_space(text, colon + 1);
    if (has_byte_at(text, at, '{') && depth < DEEPEST_NAME &&
        !has_byte_at(text, skip_space(text, at + 1), '}'))
        return add_members(parser, at, column, depth + 1);
    has_escapes = false;
    end = json_value_end(text, at, &has_escapes);
    record_add(parser->record, column, (Span){at, end}, has_escapes);
    return end;
}

static size_t add_members(const Parser *parser, size_t at, const Column *holder, size_t depth)
{
    const Bytes text = parser->text;
    do
        at = skip_space(text, add_member(parser, skip_space(text, at + 1), holder, depth));
    while (has_byte_at(text, at, ','));
    return has_byte_at(text, at, '}') ? at + 1 : JSON_BROKEN;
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
    return parser->text.data[at] == '{' ? add_members(parser, at, NULL, 0) : JSON_BROKEN;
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
        if (*at != JSON_BROKEN)
            return true;
        stream->first_broken = start;
        record->count = 0;
    }
    *at = line_end(reader->text, start);
    const Bytes text = bytes_trim_end(bytes_slice(reader->text, 0, *at));
    const size_t end = record->span.end = add_object(&(Parser){reader, text, record}, start);
    if (end != JSON_BROKEN && end + (stream->is_array && has_byte_at(text, end, ',')) == text.size)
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
    *stream = (Stream){has_byte_at(reader->text, first, '['), JSON_BROKEN};
    reader->start = first + stream->is_array;
    reader->close = free;
    reader->read = read_object;
    reader->unescape = unescape;
}

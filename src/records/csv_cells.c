#include "records/csv_cells.h"

#include "records/short_words.h"

/* The offset of the first of those two bytes from `at` on, or the end. Cells are short, so this
 * beats a call of memchr(). */
static inline size_t find_either(Bytes text, size_t at, char one, char other)
{
    for (; at < text.size; at += sizeof(uint64_t)) {
        const uint64_t bytes = eight_bytes_at(text, at);
        const uint64_t found = bytes_that_are(bytes, one) | bytes_that_are(bytes, other);
        if (found != 0)
            return at + first_flagged(found);
    }
    return text.size;
}

static bool ends_cell(Bytes text, const Dialect *dialect, size_t at)
{
    return at == text.size || text.data[at] == dialect->separator ||
           text.data[at] == dialect->newline ||
           (text.data[at] == '\r' && has_byte_at(text, at + 1, '\n'));
}

/* Returns the end of the cell; or zero if its quote is not closed just there, and so is text. A
 * backslash escapes a quote only where the usual reading fails, since a path may end with one. */
static size_t add_quoted(Bytes text, const Dialect *dialect, size_t start, Record *row)
{
    bool has_escapes = false;
    bool has_backslashes = false;
    for (size_t at = start + 1; at < text.size; at++) {
        at = find_either(text, at, dialect->quote, '\r');
        if (at == text.size)
            break;
        const bool follows_backslash = text.data[at - 1] == '\\' && text.data[at] != '\r';
        if (follows_backslash && (has_backslashes || !(has_byte_at(text, at + 1, dialect->quote) ||
                                                       ends_cell(text, dialect, at + 1)))) {
            has_escapes = has_backslashes = true;
        } else if (text.data[at] == '\r' || has_byte_at(text, at + 1, dialect->quote)) {
            has_escapes = true;
            at += text.data[at] != '\r';
        } else if (ends_cell(text, dialect, at + 1)) {
            record_add(row, NULL, (Span){start + 1, at}, has_escapes);
            return at + 1;
        } else {
            break;
        }
    }
    return 0;
}

static size_t add_cell(Bytes text, const Dialect *dialect, size_t at, Record *row)
{
    while (dialect->is_padded && has_byte_at(text, at, ' '))
        at++;
    size_t end = has_byte_at(text, at, dialect->quote) ? add_quoted(text, dialect, at, row) : 0;
    if (end > 0)
        return end;
    end = find_either(text, at, dialect->separator, dialect->newline);
    end -= end > at && text.data[end - 1] == '\r' && has_byte_at(text, end, '\n');
    record_add(row, NULL, (Span){at, end}, false);
    return end;
}

static bool is_blank_row(Bytes text, const Record *row)
{
    for (const Field *cell = row->fields; cell < row->fields + row->count; cell++)
        if (!bytes_are_blank(span_text(text, cell->value)))
            return false;
    return true;
}

bool read_cells(Bytes text, const Dialect *dialect, size_t *at, Record *row)
{
    while (*at < text.size) {
        record_start(row, *at);
        size_t end = add_cell(text, dialect, *at, row);
        while (has_byte_at(text, end, dialect->separator))
            end = add_cell(text, dialect, end + 1, row);
        row->span.end = end;
        end += dialect->newline != '\r' && has_byte_at(text, end, '\r');
        *at = MIN(end + 1, text.size);
        if (!is_blank_row(text, row))
            return true;
    }
    return false;
}

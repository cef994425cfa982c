#include "records/column_checks.h"

#include "os/capture.h"
#include "os/die.h"

#include <stdlib.h>

enum { MOST_LISTED = 100 };

static char *finish_if_any(Capture *capture)
{
    Content text = capture_finish(capture);
    if (text.bytes.size == 0)
        content_free(&text);
    return text.memory;
}

static bool has_column(const Reader *reader, Bytes name, const char *list)
{
    for (size_t i = 0; i < reader->columns.count; i++)
        if (label_has_name(bytes_of(reader->columns.items[i]->label), name, list))
            return true;
    return false;
}

static bool is_empty(const Reader *reader)
{
    return reader->header.end == 0 && skip_space(reader->text, reader->start) == reader->text.size;
}

/* The first column of every reader is that of whole lines. */
static char *describe_lack(const Reader *reader, const char *path, Bytes name, const char *flag)
{
    const Columns *columns = &reader->columns;
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t i = 1; i < MIN(columns->count, MOST_LISTED); i++) {
        output_string(out, i > 1 ? ", " : "");
        output_string(out, columns->items[i]->label);
    }
    output_string(out, columns->count > MOST_LISTED ? ", …" : "");
    Content all = capture_finish(&capture);
    char *trouble = format_string(
        "%s: there is no column '%.*s' for %s; %s%s", path, (int)name.size, name.data, flag,
        all.bytes.size > 0 ? "it has " : "it is not CSV, JSON Lines or SQL with rows", all.memory);
    content_free(&all);
    return trouble;
}

static char *check_list(const Reader readers[SIDES], const char *const names[SIDES],
                        const char *list, ColumnUse use)
{
    Bytes rest = bytes_of(list);
    for (Bytes name; next_column_name(&rest, &name);) {
        const bool has[SIDES] = {has_column(&readers[OLD], name, list),
                                 has_column(&readers[NEW], name, list)};
        for (Side side = OLD; side < SIDES; side++)
            if (!has[side] && !is_empty(&readers[side]) &&
                (use == COLUMN_KEY || !has[other_side(side)]))
                return describe_lack(&readers[side], names[side], name,
                                     use == COLUMN_KEY ? "--key" : "--ignore-column");
    }
    return NULL;
}

char *check_named_columns(const Reader readers[SIDES], const char *const names[SIDES])
{
    const RecordRules *rules = readers->columns.rules;
    char *trouble = NULL;
    for (size_t i = 0; i < rules->keys.words.count && !trouble; i++)
        trouble = check_list(readers, names, rules->keys.words.items[i], COLUMN_KEY);
    for (size_t i = 0; i < rules->ignored.words.count && !trouble; i++)
        trouble = check_list(readers, names, rules->ignored.words.items[i], COLUMN_IGNORED);
    return trouble;
}

char *leave_out_own_columns(Reader readers[SIDES], size_t counts[SIDES])
{
    Capture capture;
    Output *out = capture_start(&capture);
    counts[OLD] = counts[NEW] = 0;
    for (Side side = SIDES;
         side-- > OLD && readers[OLD].header.end > 0 && readers[NEW].header.end > 0;) {
        for (size_t i = 0; i < readers[side].columns.count; i++) {
            Column *column = readers[side].columns.items[i];
            if (column->use != COLUMN_COMPARED ||
                columns_find(&readers[other_side(side)].columns, column->name))
                continue;
            column->use = COLUMN_IGNORED;
            output_string(out, counts[side]++ > 0 ? ", "
                               : side == NEW      ? "added "
                               : counts[NEW] > 0  ? "; removed "
                                                  : "removed ");
            output_string(out, column->label);
        }
    }
    return finish_if_any(&capture);
}

char *describe_changed_columns(const Reader readers[SIDES])
{
    Capture capture;
    Output *out = capture_start(&capture);
    size_t listed = 0;
    for (Side side = SIDES; side-- > OLD;) {
        for (size_t i = 1; i < readers[side].columns.count && listed < MOST_LISTED; i++) {
            const Column *column = readers[side].columns.items[i];
            const Column *other = columns_find(&readers[other_side(side)].columns, column->name);
            const size_t count = column->changed + (other ? other->changed : 0);
            if (count == 0 || (side == OLD && other))
                continue;
            output_string(out, listed++ > 0 ? ", " : "");
            output_string(out, column->label);
            output_format(out, " in %zu", count);
        }
    }
    return finish_if_any(&capture);
}

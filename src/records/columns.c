#include "records/columns.h"

#include "base/array.h"
#include "base/hash.h"
#include "os/content.h"
#include "os/die.h"

#include <strings.h>

Column *columns_find(const Columns *columns, uint64_t name)
{
    const TallyRow *row = tally_find(&columns->by_name, name);
    return row ? columns->items[row->count[0]] : NULL;
}

bool next_column_name(Bytes *list, Bytes *name)
{
    const char *comma = memchr(list->data, ',', list->size);
    const size_t size = comma ? (size_t)(comma - list->data) : list->size;
    const bool has_more = list->size > 0;
    *name = bytes_trim(bytes_slice(*list, 0, size));
    *list = bytes_slice(*list, size + (comma != NULL), list->size);
    return has_more;
}

static bool are_same_name(Bytes a, Bytes b)
{
    return a.size == b.size && strncasecmp(a.data, b.data, a.size) == 0;
}

/* A label with a comma in it is named by a list that has nothing else. */
bool label_has_name(Bytes label, Bytes name, const char *list)
{
    return label.size > 0 && (are_same_name(label, name) || are_same_name(label, bytes_of(list)) ||
                              (bytes_take_prefix(&label, "column ") && bytes_equal(label, name)));
}

static bool is_named_in(Words lists, const char *label)
{
    for (size_t i = 0; i < lists.count; i++) {
        Bytes rest = bytes_of(lists.items[i]);
        for (Bytes name; next_column_name(&rest, &name);)
            if (label_has_name(bytes_of(label), name, lists.items[i]))
                return true;
    }
    return false;
}

Column *columns_add(Columns *columns, uint64_t name, char *label, const Column *holder)
{
    Column *column = must_have(malloc(sizeof *column));
    *column = (Column){label, name,
                       .use = is_named_in(columns->rules->keys.words, label)      ? COLUMN_KEY
                              : is_named_in(columns->rules->ignored.words, label) ? COLUMN_IGNORED
                              : holder                                            ? holder->use
                                       : COLUMN_COMPARED};
    columns->items = must_have(
        array_grow(columns->items, &columns->capacity, columns->count + 1, sizeof(Column *)));
    must_tally(&columns->by_name, name)->count[0] = (uint32_t)columns->count;
    return columns->items[columns->count++] = column;
}

Column *column_labelled(Columns *columns, Bytes label)
{
    uint64_t name = 0;
    for (size_t at = 0; at < label.size; at++)
        name = hash_mix(name, (uint8_t)ascii_lower(label.data[at]));
    Column *known = columns_find(columns, name);
    return known ? known : columns_add(columns, name, content_copy(label).memory, NULL);
}

Column *column_at(Columns *columns, size_t place)
{
    const uint64_t name = hash_mix(UINT32_MAX, place);
    Column *known = columns_find(columns, name);
    return known ? known : columns_add(columns, name, format_string("column %zu", place + 1), NULL);
}

void columns_free(Columns *columns)
{
    for (size_t i = 0; i < columns->count; i++) {
        free(columns->items[i]->label);
        free(columns->items[i]);
    }
    free(columns->items);
    tally_free(&columns->by_name);
}

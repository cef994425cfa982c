#include "records/digest.h"

#include "base/array.h"
#include "base/hash.h"
#include "os/die.h"
#include "os/mapping.h"
#include "os/progress.h"

static Bytes without_masked(const Digester *digester, Span value, char *rest)
{
    const Bytes text = digester->reader->text;
    const Marks *masked = &digester->masked;
    char *end = rest;
    for (size_t i = marks_find(masked, value.begin);
         i < masked->count && masked->items[i].begin < value.end; i++) {
        end = bytes_put(end,
                        bytes_slice(text, value.begin, MAX(value.begin, masked->items[i].begin)));
        value.begin = MIN(masked->items[i].end, value.end);
    }
    end = bytes_put(end, span_text(text, value));
    return (Bytes){rest, (size_t)(end - rest)};
}

/* Each step writes to a part of the room of its own. */
static Bytes derived_value(Digester *digester, const Field *field, Bytes value)
{
    const size_t size = value.size;
    digester->room = must_have(
        array_grow(digester->room, &digester->capacity, 2 * size + key_room(value) + 1, 1));
    char *room = digester->room;
    if (digester->masked.count > 0 && field->column->use != COLUMN_KEY)
        value = without_masked(digester, field->value, room);
    if (field->has_escapes)
        value =
            (Bytes){room + size, digester->reader->unescape(digester->reader, value, room + size)};
    const KeyRule folding = digester->folding;
    return folding.derive
               ? (Bytes){room + 2 * size, folding.derive(folding.context, value, room + 2 * size)}
               : value;
}

/* A file may be far bigger than the memory that it is fair to keep. */
static void give_back(Digester *digester, size_t at)
{
    enum { STRETCH = 1 << 23 };
    const size_t last = digester->given_back;
    if (MAX(at, last) - MIN(at, last) < STRETCH)
        return;
    mapping_give_back(bytes_slice(digester->reader->text, MIN(at, last), MAX(at, last)));
    progress_advance(at > last ? at - last : 0);
    digester->given_back = at;
}

bool digest_next(Digester *digester, size_t *at, Record *record)
{
    Reader *reader = digester->reader;
    if (!reader->read(reader, at, record))
        return false;
    digester->masked.count = 0;
    if (digester->masks)
        masks_find(digester->masks, reader->text, record->span, NULL, &digester->masked);
    const bool derives_all = digester->masked.count > 0 || digester->folding.derive;
    /* Sums do not depend on the order of the fields. */
    uint64_t sums[2] = {0, 0};
    bool has_key = false;
    for (Field *field = record->fields; field < record->fields + record->count; field++) {
        const Column *column = field->column;
        if (column->use == COLUMN_IGNORED)
            continue;
        Bytes value = span_text(reader->text, field->value);
        value = derives_all || field->has_escapes ? derived_value(digester, field, value) : value;
        field->hash = value.size > 0 ? hash_bytes(value, digester->seed ^ column->name) : 0;
        sums[column->use == COLUMN_KEY] += field->hash;
        has_key |= column->use == COLUMN_KEY;
    }
    record->content = hash_mix(record->table_hash, sums[false] + sums[true]);
    record->key = hash_mix(record->table_hash, has_key ? sums[true] : record->content);
    record->has_key = has_key;
    give_back(digester, record->span.begin);
    return true;
}

void digester_free(Digester *digester)
{
    marks_free(&digester->masked);
    free(digester->room);
}

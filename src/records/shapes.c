#include "records/shapes.h"

#include "base/array.h"
#include "base/hash.h"
#include "os/die.h"

enum { SLOTS = 1 << 13, LONGEST_LINE = 1024 };

/* These two loops have no branches, so that the compiler does many bytes at once. */
LineShape *shape_slot(LineShapes *shapes, Bytes line)
{
    char blurred[LONGEST_LINE];
    if (line.size > LONGEST_LINE)
        return NULL;
    for (size_t at = 0; at < line.size; at++) {
        const uint8_t byte = (uint8_t)line.data[at];
        const bool is_hex =
            ((uint8_t)(byte - '0') <= 9) | ((uint8_t)((byte | 0x20) - 'a') <= 'f' - 'a');
        blurred[at] = (char)(is_hex ? '0' : byte);
    }
    shapes->slots =
        shapes->slots ? shapes->slots : must_have(array_zeroed(SLOTS, sizeof(LineShape)));
    const uint64_t hash = hash_bytes((Bytes){blurred, line.size}, 0);
    LineShape *slot = &shapes->slots[hash % SLOTS];
    slot->line = slot->hash == hash ? slot->line : NULL;
    slot->hash = hash;
    return slot;
}

static bool differ_only_in_digits(const char *a, const char *b, size_t size)
{
    uint8_t others = 0;
    for (size_t at = 0; at < size; at++)
        others |= (uint8_t)((a[at] != b[at]) &
                            (((uint8_t)(a[at] - '0') > 9) | ((uint8_t)(b[at] - '0') > 9)));
    return others == 0;
}

bool shape_recall(const LineShape *shape, Bytes line, size_t offset, Marks *found)
{
    if (!shape->line || shape->size != line.size)
        return false;
    for (size_t i = 0, at = 0; i <= shape->count; i++) {
        const size_t end = i < shape->count ? shape->parts[i][0] : line.size;
        if (!differ_only_in_digits(shape->line + at, line.data + at, end - at))
            return false;
        at = i < shape->count ? shape->parts[i][1] : at;
    }
    for (size_t i = 0; i < shape->count; i++)
        must_succeed(
            marks_push(found, (Span){offset + shape->parts[i][0], offset + shape->parts[i][1]}));
    return true;
}

void shape_keep(LineShape *shape, Bytes line, size_t offset, const Marks *found, size_t first)
{
    if (found->count - first > MOST_PARTS_OF_A_SHAPE)
        return;
    *shape = (LineShape){shape->hash, line.data, (uint16_t)line.size,
                         .count = (uint16_t)(found->count - first)};
    for (size_t i = 0; i < shape->count; i++) {
        shape->parts[i][0] = (uint16_t)(found->items[first + i].begin - offset);
        shape->parts[i][1] = (uint16_t)(found->items[first + i].end - offset);
    }
}

#include "support.h"

uint32_t random_below(Random *random, uint32_t bound)
{
    random->state = random->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(((random->state >> 32) * bound) >> 32);
}

static Ids ids_with_room(size_t room)
{
    Ids ids = {array_new(room, sizeof(TokenId)), 0};
    assert_non_null(ids.ids);
    return ids;
}

Ids ids_random(Random *random, Index count, TokenId alphabet)
{
    Ids ids = ids_with_room((size_t)count);
    while (ids.count < count)
        ids.ids[ids.count++] = random_below(random, alphabet);
    return ids;
}

Ids ids_of(const char *letters)
{
    Ids ids = ids_with_room(strlen(letters));
    while (*letters)
        ids.ids[ids.count++] = (uint8_t)*letters++;
    return ids;
}

void ids_retexture(Random *random, Ids ids, Texture texture)
{
    const Index back = texture == SHORT_PERIOD ? 2 + (Index)random_below(random, 6) : 1;
    const uint32_t kept_one_in = 10 + random_below(random, 90);
    for (Index at = back; at < ids.count && texture != UNIFORM; at++)
        if (random_below(random, kept_one_in) > 0)
            ids.ids[at] = ids.ids[texture == SKEWED ? 0 : at - back];
}

static void ids_splice(Ids *ids, Index at, Index removed, const TokenId *added, Index added_count)
{
    memmove(ids->ids + at + added_count, ids->ids + at + removed,
            (size_t)(ids->count - at - removed) * sizeof(TokenId));
    memcpy(ids->ids + at, added, (size_t)added_count * sizeof(TokenId));
    ids->count += added_count - removed;
}

Ids ids_edited(Random *random, Ids from, int edits, Index longest, TokenId alphabet)
{
    enum { DELETE, INSERT, REPLACE, MOVE, KINDS };
    Ids ids = ids_with_room((size_t)from.count + (size_t)edits * (size_t)longest);
    ids_splice(&ids, 0, 0, from.ids, from.count);
    while (edits-- > 0) {
        uint32_t kind = random_below(random, KINDS);
        Index at = (Index)random_below(random, (uint32_t)ids.count + 1);
        Ids run = ids_random(random, 1 + (Index)random_below(random, (uint32_t)longest), alphabet);
        Index removed = kind == INSERT ? 0 : MIN(run.count, ids.count - at);
        if (kind == MOVE) {
            memcpy(run.ids, ids.ids + at, (size_t)removed * sizeof(TokenId));
            ids_splice(&ids, at, removed, run.ids, 0);
            at = (Index)random_below(random, (uint32_t)ids.count + 1);
            ids_splice(&ids, at, 0, run.ids, removed);
        } else {
            ids_splice(&ids, at, removed, run.ids, kind == DELETE ? 0 : run.count);
        }
        free(run.ids);
    }
    return ids;
}

Index oracle_distance(Ids old, Ids new)
{
    Index *row = array_zeroed((size_t) new.count + 1, sizeof *row);
    assert_non_null(row);
    for (Index x = 0; x < old.count; x++) {
        Index diagonal = 0;
        for (Index y = 0; y < new.count; y++) {
            Index above = row[y + 1];
            row[y + 1] = old.ids[x] == new.ids[y] ? diagonal + 1 : MAX(above, row[y]);
            diagonal = above;
        }
    }
    Index common = row[new.count];
    free(row);
    return old.count + new.count - 2 * common;
}

void text_append(Text *text, Bytes more)
{
    text->data = array_grow(text->data, &text->capacity, text->size + more.size + 1, 1);
    assert_non_null(text->data);
    memcpy(text->data + text->size, more.data, more.size);
    text->size += more.size;
    text->data[text->size] = '\0';
}

Bytes text_bytes(const Text *text)
{
    return (Bytes){text->data ? text->data : "", text->size};
}

bool text_write(void *context, Bytes bytes)
{
    text_append(context, bytes);
    return true;
}

Text text_of_lines(Ids ids, int width)
{
    Text text = {0};
    for (Index i = 0; i < ids.count; i++) {
        char line[256];
        int indent = (int)(ids.ids[i] % 3);
        (void)snprintf(line, sizeof line, "%*s%0*u\n", indent, "", width, ids.ids[i]);
        text_append(&text, bytes_of(ids.ids[i] == 0 ? "\n" : line));
    }
    return text;
}

static void append_pieces(Text *text, Random *random, const char *const pieces[], uint32_t most)
{
    uint32_t kinds = 0;
    while (pieces[kinds])
        kinds++;
    for (uint32_t count = random_below(random, most + 1); count > 0 && kinds > 0; count--)
        text_append(text, bytes_of(pieces[random_below(random, kinds)]));
}

Text text_random(Random *random, const char *const pieces[], uint32_t most)
{
    Text text = {0};
    append_pieces(&text, random, pieces, most);
    return text;
}

/* Never inside a UTF-8 character, so that valid text stays valid. */
static size_t skip_random(Random *random, Bytes text, size_t at, size_t most)
{
    at += random_below(random, (uint32_t)MIN(most, text.size - at) + 1);
    while (at < text.size && (text.data[at] & 0xc0) == 0x80)
        at++;
    return at;
}

Text text_edited(Random *random, Bytes from, const char *const pieces[], uint32_t edits)
{
    Text text = {0};
    size_t at = 0;
    for (uint32_t edit = 0; edit < edits; edit++) {
        size_t end = skip_random(random, from, at, 2 * from.size / edits);
        text_append(&text, bytes_slice(from, at, end));
        append_pieces(&text, random, pieces, 3);
        at = skip_random(random, from, end, 6);
    }
    text_append(&text, bytes_slice(from, at, from.size));
    return text;
}

DiffOptions default_options(void)
{
    return (DiffOptions){.search = {.vector = vector_select(NULL)}};
}

void assert_changes_rebuild(const Bytes text[SIDES], const ChangeList *changes)
{
    size_t at[SIDES] = {0, 0};
    for (size_t i = 0; i <= changes->count; i++) {
        Bytes between[SIDES];
        for (Side side = OLD; side < SIDES; side++) {
            size_t size = text[side].size;
            Extent extent =
                i < changes->count ? changes->items[i].side[side] : (Extent){0, 0, size, size};
            assert_in_range(extent.begin, at[side], extent.end);
            assert_in_range(extent.end, 0, size);
            between[side] = bytes_slice(text[side], at[side], extent.begin);
            at[side] = extent.end;
        }
        assert_true(bytes_equal(between[OLD], between[NEW]));
    }
}

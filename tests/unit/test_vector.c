/* Every vector version against plain loops, at all alignments and sizes. */
#include "support.h"

#include "base/bit_tile.h"
#include "base/drop_spaces.h"
enum { LONGEST = 300 };

static void check_comparisons(const Vector *vector, const char *a, const char *b, size_t size)
{
    size_t prefix = 0;
    size_t newlines = 0;
    for (; prefix < size && a[prefix] == b[prefix]; prefix++)
        newlines += a[prefix] == '\n';
    size_t suffix = 0;
    while (suffix < size && a[size - 1 - suffix] == b[size - 1 - suffix])
        suffix++;
    size_t counted = 0;
    assert_int_equal(vector->common_prefix(a, b, size), prefix);
    assert_int_equal(vector->common_lines(a, b, size, &counted), prefix);
    assert_int_equal(counted, newlines);
    assert_int_equal(vector->common_suffix(a + size, b + size, size), suffix);
}

static void check_newlines(const Vector *vector, const char *text, size_t size, size_t room)
{
    size_t expected[LONGEST];
    size_t count = 0;
    for (size_t at = 0; at < size; at++)
        if (text[at] == '\n')
            expected[count++] = at + 1;
    assert_int_equal(vector->count_newlines(text, size), count);
    size_t ends[LONGEST];
    assert_int_equal(vector->line_ends(text, 0, size, ends, room), MIN(count, room));
    assert_memory_equal(ends, expected, MIN(count, room) * sizeof *ends);
}

static void check_marked_copy(const Vector *vector, const char *text, size_t size)
{
    while (size > 0 && text[size - 1] != '\n')
        size--;
    char expected[2 * LONGEST];
    size_t count = 0;
    for (size_t at = 0; at < size; at++) {
        if (at == 0 || text[at - 1] == '\n')
            expected[count++] = '+';
        expected[count++] = text[at];
    }
    char *from = memcpy(array_zeroed(size + COPY_SLACK, 1), text, size);
    char *to = array_new(count + COPY_SLACK, 1);
    assert_int_equal(vector->copy_marked(to, '+', (Bytes){from, size}), count);
    assert_memory_equal(to, expected, count);
    free(from);
    free(to);
}

static void check_pieces(const Vector *vector, Random *random, Bytes a, Bytes b)
{
    Bytes pieces[SIDES][MOST_PIECES_AT_ONCE];
    const size_t count = random_below(random, MOST_PIECES_AT_ONCE + 1);
    uint64_t differing = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t end = random_below(random, (uint32_t)a.size + 1);
        const size_t begin = random_below(random, (uint32_t)end + 1);
        pieces[OLD][i] = bytes_slice(a, begin, end);
        pieces[NEW][i] = bytes_slice(b, begin, end - (end > begin && i % 8 == 0));
        differing |= (uint64_t)!bytes_equal(pieces[OLD][i], pieces[NEW][i]) << i;
    }
    assert_int_equal(vector->differing_pieces(pieces[OLD], pieces[NEW], count), differing);

    /* Pieces that differ may share a hash by chance, but none of these does. */
    uint32_t hashes[SIDES][MOST_PIECES_AT_ONCE];
    for (Side side = OLD; side < SIDES; side++)
        vector->hash_pieces(pieces[side], count, random->state, hashes[side]);
    for (size_t i = 0; i < count; i++)
        assert_int_equal(hashes[OLD][i] != hashes[NEW][i], (differing >> i) & 1);
}

static bool bit_at(const Bits *bits, size_t at)
{
    return (bits->word[at / WORD_BITS] >> (at % WORD_BITS)) & 1;
}

/* Each bit is set once in `rarity` times. */
static Bits random_bits(Random *random, uint32_t rarity)
{
    Bits bits = {{0}};
    for (size_t at = 0; at < TILE; at++)
        bits.word[at / WORD_BITS] |= (uint64_t)(random_below(random, rarity) == 0)
                                     << (at % WORD_BITS);
    return bits;
}

/* The table's step, one column at a time. Returns the carry out of the row. */
static bool step_row(bool row[TILE], const Bits *mask, bool carry)
{
    for (size_t x = 0; x < TILE; x++) {
        const bool comes_in = carry;
        carry = row[x] && (comes_in || bit_at(mask, x));
        row[x] = comes_in || (row[x] && !bit_at(mask, x));
    }
    return carry;
}

static void check_tile(const Vector *vector, Random *random, size_t count)
{
    enum { MASKS = 6 };
    Bits masks[MASKS] = {{{0}}};
    for (uint32_t i = 1; i < MASKS; i++)
        masks[i] = random_bits(random, i * i * i * i);
    uint16_t mask_of[TILE + TILE_SPARE_ROWS] = {0};
    for (size_t y = 0; y < count; y++)
        mask_of[y] = (uint16_t)random_below(random, MASKS);
    const TileEdges entering = {random_bits(random, 1 + random_below(random, 2)),
                                random_bits(random, 1 + random_below(random, 4))};
    Bits rows[TILE + TILE_SPARE_ROWS];
    TileEdges with_rows = entering;
    TileEdges without = entering;
    vector->fill_tile(&(TileRows){masks, mask_of, count, rows}, &with_rows);
    vector->fill_tile(&(TileRows){masks, mask_of, count, NULL}, &without);

    bool row[TILE];
    for (size_t x = 0; x < TILE; x++)
        row[x] = bit_at(&entering.top, x);
    size_t wrong = 0;
    for (size_t y = 0; y < count; y++) {
        const bool carry = step_row(row, &masks[mask_of[y]], bit_at(&entering.left, y));
        wrong += bit_at(&with_rows.left, y) != carry || bit_at(&without.left, y) != carry;
        for (size_t x = 0; x < TILE; x++)
            wrong += bit_at(&rows[y + x / WORD_BITS], x) != row[x];
    }
    for (size_t x = 0; x < TILE && count == TILE; x++)
        wrong += bit_at(&with_rows.top, x) != row[x] || bit_at(&without.top, x) != row[x];
    assert_int_equal(wrong, 0);
}

static void check_version(const Vector *vector)
{
    static const char bytes[] = {'\n', '\n', '\v', '\t', '\0', 'a', (char)0x8a, (char)0xff};
    Random random = {1};
    for (int round = 0; round < 20000; round++) {
        /* Exactly sized, so that a sanitizer sees any read past the end. */
        size_t size = random_below(&random, LONGEST);
        char *a = array_new(size, 1);
        char *b = array_new(size, 1);
        for (size_t at = 0; at < size; at++) {
            a[at] = bytes[random_below(&random, sizeof bytes)];
            b[at] = a[at];
            if (random_below(&random, 150) == 0)
                b[at] = bytes[random_below(&random, sizeof bytes)];
        }
        size_t skip = random_below(&random, (uint32_t)MIN(size, 70) + 1);
        check_comparisons(vector, a + skip, b + skip, size - skip);
        check_newlines(vector, a + skip, size - skip, random_below(&random, LONGEST / 2));
        check_marked_copy(vector, a + skip, size - skip);
        if (round % 10 == 0)
            check_pieces(vector, &random, (Bytes){a, size}, (Bytes){b, size});
        free(a);
        free(b);
    }
    for (int round = 0; round < 120; round++)
        check_tile(vector, &random, round % 4 == 0 ? TILE : 1 + random_below(&random, TILE));
}

TEST(each_version_agrees_with_plain_loops)
{
    static const char *const names[] = {"scalar", "avx2", "avx512", "neon"};
    assert_non_null(vector_select("scalar"));
#ifdef __AARCH64EL__
    assert_string_equal(vector_select(NULL)->name, "neon");
#endif
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (vector_select(names[i]))
            check_version(vector_select(names[i]));
}

TEST(spaces_are_dropped_at_any_size_and_in_place)
{
    static const char bytes[] = " \t\n\v\f\r\b\x0e!ab\xa0";
    Random random = {2};
    for (int round = 0; round < 5000; round++) {
        const size_t size = random_below(&random, 70);
        char *text = array_new(size + DROPPING_SLACK, 1);
        char expected[LONGEST];
        size_t count = 0;
        for (size_t at = 0; at < size; at++) {
            text[at] = bytes[random_below(&random, sizeof bytes)];
            if (!is_space(text[at]))
                expected[count++] = text[at];
        }
        assert_int_equal(drop_spaces((Bytes){text, size}, text), count);
        assert_memory_equal(text, expected, count);
        free(text);
    }
}

TEST(unknown_version_is_refused)
{
    assert_null(vector_select("abacus"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_version_agrees_with_plain_loops),
        cmocka_unit_test(spaces_are_dropped_at_any_size_and_in_place),
        cmocka_unit_test(unknown_version_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

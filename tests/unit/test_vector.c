/* Every vector version against plain loops, at all alignments and sizes. */
#include "support.h"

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
        free(a);
        free(b);
    }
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

TEST(unknown_version_is_refused)
{
    assert_null(vector_select("abacus"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_version_agrees_with_plain_loops),
        cmocka_unit_test(unknown_version_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The table of languages: each row is complete, and names lead to the right one. */
#include "support.h"

#include "language/language.h"

static void check_delimiters(const Delimiters *list, size_t count)
{
    for (size_t i = 0; i < count && list[i].opener; i++) {
        const char *closer = list[i].closer ? list[i].closer : "";
        assert_true(list[i].opener[0] && closer[0]);
        assert_true(!list[i].nests || strcmp(list[i].opener, closer) != 0);
        for (size_t earlier = 0; earlier < i; earlier++) /* or it could never match */
            assert_false(bytes_start_with(bytes_of(list[i].opener), list[earlier].opener));
    }
}

TEST(every_row_is_complete)
{
    for (const Language *row = language_after(NULL); row; row = language_after(row)) {
        assert_ptr_equal(language_named(row->name), row);
        assert_int_equal(row->shape == &shape_prose, language_is_prose(row));
        assert_true(row->shape && (row->syntax || language_is_prose(row)));
        if (!row->syntax)
            continue;
        assert_int_equal(strlen(row->syntax->brackets) % 2, 0);
        check_delimiters(row->syntax->block_comments, COUNT_OF(row->syntax->block_comments));
        check_delimiters(row->syntax->strings, COUNT_OF(row->syntax->strings));
    }
}

TEST(every_suffix_leads_to_its_own_row)
{
    for (const Language *row = language_after(NULL); row; row = language_after(row)) {
        for (const char *suffix = row->suffixes; *suffix;) {
            const int size = (int)strcspn(suffix, " ");
            char path[80];
            assert_in_range(size, 2, 60);
            (void)snprintf(path, sizeof path, "a/%s%.*s", suffix[0] == '.' ? "b" : "", size,
                           suffix);
            assert_ptr_equal(language_of_path(path), row);
            suffix += size + (suffix[size] == ' ');
        }
    }
}

TEST(strings_span_lines_only_where_the_language_lets_them)
{
    assert_false(language_named("c")->syntax->strings[0].spans_lines);
    assert_true(language_named("python")->syntax->strings[0].spans_lines);
    assert_true(language_named("rust")->syntax->block_comments[0].nests);
    assert_false(language_named("c")->syntax->block_comments[0].nests);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_is_complete),
        cmocka_unit_test(every_suffix_leads_to_its_own_row),
        cmocka_unit_test(strings_span_lines_only_where_the_language_lets_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

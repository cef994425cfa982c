/* The parsers of colours, config parameters and option words. */
#include "support.h"

#include "options/arguments.h"
#include "options/colors.h"

TEST(colors_read_as_in_git)
{
    static const char *const cases[][2] = {
        {"", ""},
        {"normal", ""},
        {"red", "\033[31m"},
        {"Bold  red blue", "\033[1;31;44m"},
        {"normal brightred", "\033[101m"},
        {"default default", "\033[39;49m"},
        {"7 9", "\033[37;101m"},
        {"-1 200", "\033[48;5;200m"},
        {"#ff0aB3 #f1b", "\033[38;2;255;10;179;48;2;255;17;187m"},
        {"no-ul noreverse italic", "\033[3;24;27m"},
        {"reset green", "\033[0;32m"},
    };
    static const char *const bad[] = {"reddish", "red green blue", "256", "#12345", "#ggg", "no"};
    Color color;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(color_parse(cases[i][0], &color));
        assert_string_equal(color.code, cases[i][1]);
    }
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(color_parse(bad[i], &color));
}

TEST(config_parameters_read_in_both_forms)
{
    Config config = {0};
    assert_true(config_add_parameters(
        &config, "'a.b'='it'\\''s'\\!'' 'a.bare'= 'a.empty'='' 'old.key=x=y' 'A.Sub.Name'='1'"));
    assert_string_equal(config_find(&config, "a.b")->value, "it's!");
    assert_null(config_find(&config, "a.bare")->value);
    assert_string_equal(config_find(&config, "a.empty")->value, "");
    assert_string_equal(config_find(&config, "old.key")->value, "x=y");
    assert_non_null(config_find(&config, "a.Sub.name"));
    assert_null(config_find(&config, "a.sub.name"));
    assert_false(config_add_parameters(&config, "'open"));
    assert_false(config_add_parameters(&config, "bare=1"));
    config_free(&config);
}

TEST(option_words_split_as_in_a_shell)
{
    char text[] = " -w  --label='a b'\t\"c\\\"\\d\" e\\ f ''";
    static const char *const expected[] = {"-w", "--label=a b", "c\"\\d", "e f", ""};
    Words words;
    assert_true(words_split(text, &words));
    assert_int_equal(words.count, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_string_equal(words.items[i], expected[i]);
    free(words.items);

    char open[] = "-L 'a";
    assert_false(words_split(open, &words));
    free(words.items);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(colors_read_as_in_git),
        cmocka_unit_test(config_parameters_read_in_both_forms),
        cmocka_unit_test(option_words_split_as_in_a_shell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

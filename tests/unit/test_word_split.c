/* What a word is: the presets, and regexes in both dialects. */
#include "support.h"

/* `expected` has the words with a | after each. */
static void assert_words(WordRules rules, const char *text, const char *expected)
{
    Tokens tokens = {.text = bytes_of(text)};
    assert_ok(split_words(rules, 0, tokens.text.size, &tokens));
    Text joined = {0};
    for (Index i = 0; i < tokens.count; i++) {
        text_append(&joined, token_text(&tokens, i));
        text_append(&joined, bytes_of("|"));
    }
    assert_string_equal(text_bytes(&joined).data, expected);
    free(joined.data);
    tokens_free(&tokens);
}

static void assert_preset(WordPreset preset, const char *text, const char *expected)
{
    assert_words((WordRules){.preset = preset}, text, expected);
}

static void assert_regex(const char *pattern, bool from_git, const char *text, const char *expected)
{
    Regex *regex;
    assert_ok(regex_compile(&regex, pattern, (RegexOptions){from_git, true}, &(RegexError){""}));
    assert_words((WordRules){.regex = regex}, text, expected);
    regex_free(regex);
}

TEST(default_words_follow_unicode)
{
    assert_preset(WORDS_DEFAULT, "foo(x,y_z);", "foo|(|x|,|y_z|)|;|");
    assert_preset(WORDS_DEFAULT, "don't, l’été 'so'", "don't|,|l’été|'|so|'|");
    assert_preset(WORDS_DEFAULT, "3.14, 1,000. v1.2", "3.14|,|1,000|.|v1.2|");
    assert_preset(WORDS_DEFAULT, "1,200,35 1,2 1234,567", "1|,|200|,|35|1|,|2|1234|,|567|");
    assert_preset(WORDS_DEFAULT, "12,345,678.9, 0.5,200", "12,345,678.9|,|0.5|,|200|");
    assert_preset(WORDS_DEFAULT, "a,100,200", "a|,|100|,|200|");
    assert_preset(WORDS_DEFAULT, "Привет, κόσμε नमस्ते", "Привет|,|κόσμε|नमस्ते|");
    assert_preset(WORDS_DEFAULT, "明日はgo。한글", "明|日|は|go|。|한|글|");
    assert_preset(WORDS_DEFAULT, "gr\xfcn ok", "gr\xfcn|ok|");
}

/* With leaders, even ones that the text lacks, words are found a byte at a time. */
TEST(words_found_by_the_block_are_those_found_by_the_byte)
{
    static const char *const pieces[] = {
        "a",    "Word", "z_Z",    "some_name_that_is_a_good_deal_longer_than_half_a_block",
        "0",    "19",   " ",      " ",
        "\t",   "\r\n", "\n",     "\v",
        ".",    ",",    "'",      "(",
        "@",    "[",    "`",      "{",
        "/",    ":",    "\x7f",   "\x01",
        "é",    "’",    "\u0301", "北",
        "\xff", NULL};
    for (uint64_t seed = 0; seed < 5000; seed++) {
        Random random = {seed};
        Text text = text_random(&random, pieces, 60);
        const size_t end = random_below(&random, (uint32_t)text.size + 1);
        Tokens quick = {.text = text_bytes(&text)};
        Tokens plain = quick;
        assert_ok(split_words((WordRules){.preset = WORDS_DEFAULT}, 0, end, &quick));
        assert_ok(split_words((WordRules){.leaders = {"#"}}, 0, end, &plain));
        assert_int_equal(quick.count, plain.count);
        for (Index i = 0; i < plain.count; i++) {
            assert_ptr_equal(token_text(&quick, i).data, token_text(&plain, i).data);
            assert_int_equal(token_text(&quick, i).size, token_text(&plain, i).size);
        }
        tokens_free(&quick);
        tokens_free(&plain);
        free(text.data);
    }
}

TEST(no_preset_splits_a_grapheme)
{
    for (WordPreset preset = WORDS_DEFAULT; preset <= WORDS_CHARACTERS; preset++) {
        assert_preset(preset, "e\u0301", "e\u0301|");
        assert_preset(preset, "👩\u200d👩\u200d👧", "👩\u200d👩\u200d👧|");
        assert_preset(preset, "#\ufe0f\u20e3", "#\ufe0f\u20e3|");
        assert_preset(preset, "か\u3099", "か\u3099|");
    }
    assert_preset(WORDS_DEFAULT, "🇫🇷🇩🇪👍🏽", "🇫🇷|🇩🇪|👍🏽|");
}

TEST(presets_know_their_syntax)
{
    assert_preset(WORDS_PROSE, "**bold** _it_ at 9:30...", "**|bold|**|_|it|_|at|9:30|...|");
    assert_preset(WORDS_LATEX, "\\emph{x_i}---\\\\ \\%", "\\emph|{|x|_|i|}|---|\\\\|\\%|");
    assert_preset(WORDS_CODE, "a->b<<=f(1,2.5)+'c'", "a|->|b|<<=|f|(|1|,|2.5|)|+|'|c|'|");
    assert_preset(WORDS_CSV, "New York,\"a, b\";1.5\tx\r\n", "New York|,|\"a, b\"|;|1.5|x|");
    assert_preset(WORDS_CHARACTERS, "ab é", "a|b|é|");
}

TEST(posix_patterns_take_the_longest_match)
{
    assert_regex("[^[:space:]]|[a-z]+", false, "ab, c", "ab|,|c|");
    assert_regex("(<|<=|<<=)|[a-z]", false, "a<<=b<=", "a|<<=|b|<=|");
    assert_regex("a?(ab)?", false, "ab", "ab|");
    assert_regex("(a)(b)(c)", false, "abc abc", "abc|abc|");
    assert_regex("([a-z]+|[0-9]+)+", false, "abcdefghijklmnopqrstuvwxyzabcdefghij1 x",
                 "abcdefghijklmnopqrstuvwxyzabcdefghij1|x|");
}

TEST(pcre_patterns_keep_their_meaning)
{
    assert_regex("(?:a|ab)", false, "ab", "a|");
    assert_regex("\".*?\"|\\d+", false, "\"a\" \"b\" 12", "\"a\"|\"b\"|12|");
    assert_regex("[\\[\\]a]+", false, "[a] \\", "[a]|");
    assert_regex("\\p{Lu}\\p{Ll}*", false, "ÉtéChaud", "Été|Chaud|");
}

TEST(posix_brackets_and_gnu_anchors_work)
{
    assert_regex("\\\\[a-z]+|[{}]|[^\\{}[:space:]]+", false, "a\\b{c}", "a|\\b|{|c|}|");
    assert_regex("[^\\]+|[a-z]", true, "ab\\cd", "ab|cd|");
    assert_regex("[\\]", false, "a\\", "\\|");
    assert_regex("\\<[a-z]", false, "ab cd", "a|c|");
    assert_regex("[a-z]\\>", false, "ab cd", "b|d|");
    assert_regex("[[:alpha:]]+", true, "été ok", "été|ok|");
    assert_regex("[^[:space:]]|[\xc0-\xff][\x80-\xbf]+", true, "aé北", "a|é|北|");
}

TEST(regexes_tolerate_any_text)
{
    assert_regex("\\w+", false, "ok\xff\xc3 été\xe2\x82", "ok|été|");
    assert_regex("x*", false, "abxxc", "xx|");
    assert_regex("[^,]+", false, "a,b\r\nc\n", "a|b|c|");
    assert_regex("^.", false, "ab\ncd", "a|c|");
}

TEST(long_words_and_long_gaps_are_found_whole)
{
    enum { LONG = 9000 };
    char text[3 * LONG];
    char expected[2 * LONG];
    (void)snprintf(text, sizeof text, "a%*s%0*d b", LONG, "", LONG, 0);
    (void)snprintf(expected, sizeof expected, "a|%0*d|b|", LONG, 0);
    assert_regex("(a|b|0)+", false, text, expected);
    assert_regex("(*NO_JIT)(a|b|0)+", false, text, expected);
    assert_regex("\\w$", false, text, "b|");
}

TEST(bad_regex_says_why)
{
    Regex *regex;
    RegexError error;
    assert_int_equal(regex_compile(&regex, "(a", (RegexOptions){0}, &error), PINCER_BAD_REGEX);
    assert_null(regex);
    assert_string_equal(error.text, "missing closing parenthesis");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(default_words_follow_unicode),
        cmocka_unit_test(words_found_by_the_block_are_those_found_by_the_byte),
        cmocka_unit_test(no_preset_splits_a_grapheme),
        cmocka_unit_test(presets_know_their_syntax),
        cmocka_unit_test(posix_patterns_take_the_longest_match),
        cmocka_unit_test(pcre_patterns_keep_their_meaning),
        cmocka_unit_test(posix_brackets_and_gnu_anchors_work),
        cmocka_unit_test(regexes_tolerate_any_text),
        cmocka_unit_test(long_words_and_long_gaps_are_found_whole),
        cmocka_unit_test(bad_regex_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

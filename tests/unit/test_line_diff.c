/* From bytes to printed hunks: skimming, interning, sliding and grouping together. */
#include "support.h"

#include "lines/line_diff.h"
#include "render/view.h"
#include "text/intern.h"

typedef struct {
    Index lines, changes;
} Size;

static size_t lines_in(Bytes text)
{
    return vector_select("scalar")->count_newlines(text.data, text.size) +
           !starts_line(text, text.size);
}

static Size checked_diff(DiffOptions options, const Text *old, const Text *new)
{
    const Bytes text[SIDES] = {text_bytes(old), text_bytes(new)};
    ChangeList changes = {0};
    assert_ok(line_diff(&options, text, &changes));
    assert_changes_rebuild(text, &changes);
    Size size = {0, (Index)changes.count};
    for (Side side = OLD; side < SIDES; side++) {
        Extent previous = {0};
        for (size_t i = 0; i < changes.count; i++) {
            Extent lines = changes.items[i].side[side];
            Bytes between = bytes_slice(text[side], previous.end, lines.begin);
            assert_true(starts_line(text[side], lines.begin));
            assert_true(i == 0 || between.size > 0);
            assert_int_equal(lines.first, extent_stop(previous) + lines_in(between));
            assert_int_equal(lines.count,
                             lines_in(bytes_slice(text[side], lines.begin, lines.end)));
            size.lines += (Index)lines.count;
            previous = lines;
        }
    }
    changes_free(&changes);
    return size;
}

static Size diff_ids(DiffOptions options, Ids old, Ids new, int width)
{
    Text old_text = text_of_lines(old, width);
    Text new_text = text_of_lines(new, width);
    Size size = checked_diff(options, &old_text, &new_text);
    free(old_text.data);
    free(new_text.data);
    return size;
}

TEST(sliding_keeps_scripts_minimal_and_within_their_limit)
{
    for (uint64_t seed = 0; seed < 6000; seed++) {
        Random random = {seed};
        TokenId alphabet = 1 + random_below(&random, 6);
        Ids old = ids_random(&random, (Index)random_below(&random, 50), alphabet);
        Ids new = ids_edited(&random, old, (int)random_below(&random, 8), 4, alphabet);
        Index distance = oracle_distance(old, new);
        DiffOptions options = default_options();
        assert_int_equal(diff_ids(options, old, new, 1).lines, distance);

        options.search.bound = BOUND_LIMIT;
        options.search.limit = (Index)random_below(&random, 12);
        Size limited = diff_ids(options, old, new, 1);
        assert_true(limited.changes <= options.search.limit + 1);
        assert_true(distance > options.search.limit || limited.lines == distance);
        free(old.ids);
        free(new.ids);
    }
}

TEST(any_bytes_are_rebuilt)
{
    static const char *const pieces[] = {"a", "b", "\n", "\n", "\r\n", " ", "\xff", "a\n", NULL};
    for (uint64_t seed = 0; seed < 5000; seed++) {
        Random random = {seed};
        Text old = text_random(&random, pieces, 30);
        Text new = text_edited(&random, text_bytes(&old), pieces, random_below(&random, 4));
        Size size = checked_diff(default_options(), &old, &new);
        assert_int_equal(size.changes == 0, bytes_equal(text_bytes(&old), text_bytes(&new)));
        free(old.data);
        free(new.data);
    }
}

/* These inputs are big enough to be skimmed. */
TEST(skimming_is_exact_on_distinct_lines_and_close_on_repeated_ones)
{
    static const TokenId alphabets[] = {UINT32_MAX, UINT32_MAX, 300, 4};
    for (uint64_t seed = 0; seed < SAMPLE(32); seed++) {
        Random random = {seed};
        TokenId alphabet = alphabets[seed % COUNT_OF(alphabets)];
        Ids old = ids_random(&random, 20000, alphabet);
        Ids moved = ids_edited(&random, old, (int)random_below(&random, 30), 800, alphabet);
        Ids new = ids_edited(&random, moved, (int)random_below(&random, 600), 3, alphabet);
        int width = 20 + (int)random_below(&random, 150);
        DiffOptions options = default_options();
        Index skimmed = diff_ids(options, old, new, width).lines;
        options.search.bound = BOUND_NONE;
        Index minimal = diff_ids(options, old, new, width).lines;
        options.search.algorithm = ALGORITHM_WU; /* which is never skimmed */
        Index least = diff_ids(options, old, new, width).lines;
        assert_int_equal(minimal, least);
        assert_in_range(skimmed, least, least + (alphabet == UINT32_MAX ? 0 : least / 200));
        free(old.ids);
        free(moved.ids);
        free(new.ids);
    }
}

static Text printed(DiffOptions options, const Text *old, const Text *new)
{
    Comparison comparison = {.text = {text_bytes(old), text_bytes(new)}};
    assert_ok(comparison_run(&comparison, &options));
    Text text = {0};
    Output out;
    assert_ok(output_init(&out, text_write, &text, 100));
    Palette palette = {.colors = {[STYLE_OLD_EMPHASIS] = {"<"}, [STYLE_NEW_EMPHASIS] = {">"}}};
    Painter painter = {.out = &out, .palette = &palette, .screen = true};
    const RowRules rules = {options.search.vector, .spacing = {.context = 2}, .emphasis = &options};
    assert_ok(draw_rows(&painter, &unified_view, &(Layout){rules, .crew = options.search.crew},
                        &comparison));
    assert_ok(output_flush(&out));
    output_free(&out);
    comparison_free(&comparison);
    return text;
}

TEST(output_is_the_same_for_any_cpu_path_and_thread_count)
{
    for (uint64_t seed = 0; seed < 40; seed++) {
        Random random = {seed};
        TokenId alphabet = seed % 2 ? 50 : UINT32_MAX;
        Index count = seed < 4 ? 70000 : 300;
        Ids old = ids_random(&random, count, alphabet);
        Ids new =
            ids_edited(&random, old, seed < 2 ? 1000 : 20, seed < 2 ? 3 : count / 4, alphabet);
        Text old_text = text_of_lines(old, 30);
        Text new_text = text_of_lines(new, 30);
        DiffOptions options = default_options();
        options.search.crew = crew_new(3);
        Text fast = printed(options, &old_text, &new_text);
        crew_free(options.search.crew);
        options.search.crew = NULL;
        options.search.vector = vector_select("scalar");
        Text plain = printed(options, &old_text, &new_text);
        assert_true(fast.size > 0 && bytes_equal(text_bytes(&fast), text_bytes(&plain)));
        void *owned[] = {old.ids, new.ids, old_text.data, new_text.data, fast.data, plain.data};
        for (size_t i = 0; i < COUNT_OF(owned); i++)
            free(owned[i]);
    }
}

TEST(folded_lines_are_interned_as_they_compare)
{
    /* The lower case of the last letter takes more bytes than it does. */
    static const char *const pieces[] = {"a", "A", " ", "\t", "\r", "é", "É", "\xff", "Ⱥ", NULL};
    int equal_pairs = 0;
    for (uint64_t seed = 0; seed < 20000; seed++) {
        Random random = {seed};
        uint32_t bits = random_below(&random, 32);
        Folding folding = {bits & 1, bits & 2, bits & 4, bits & 8, bits & 16};
        Text a = text_random(&random, pieces, seed % 10 ? 4 : 400);
        Text b = text_edited(&random, text_bytes(&a), pieces, 1);
        const Tokens lines[SIDES] = {{text_bytes(&a), (size_t[]){0, a.size}, .count = 1},
                                     {text_bytes(&b), (size_t[]){0, b.size}, .count = 1}};
        Interned interned;
        assert_ok(intern_tokens(lines, folding, vector_select(NULL), NULL, &interned));
        bool equal = fold_equal(folding, text_bytes(&a), text_bytes(&b));
        assert_int_equal(equal, interned.range.old.ids[0] == interned.range.new.ids[0]);
        equal_pairs += equal;
        interned_free(&interned);
        free(a.data);
        free(b.data);
    }
    assert_in_range(equal_pairs, 1000, 19000);
}

/* The key of a line is all that follows its first byte, twice over, which takes nearly all the room
 * that a key may. The context counts the calls. */
static size_t all_but_the_first_byte(const void *context, Bytes line, char *key)
{
    ++**(size_t *const *)context;
    const Bytes rest = bytes_slice(line, 1, line.size);
    return (size_t)(bytes_put(bytes_put(key, rest), rest) - key);
}

/* Puts a byte before each line: a random one in one line of `spacing`, and otherwise the same. */
static Text stamped(Random *random, Ids ids, uint32_t spacing)
{
    Text lines = text_of_lines(ids, 40);
    Text text = {0};
    for (size_t at = 0; at < lines.size; at = line_end(text_bytes(&lines), at)) {
        const char *stamp = random_below(random, spacing) ? "-" : &"abc"[random_below(random, 3)];
        text_append(&text, (Bytes){stamp, 1});
        text_append(&text, line_at(text_bytes(&lines), at));
    }
    free(lines.data);
    return text;
}

TEST(lines_are_compared_by_any_key_which_equal_text_is_spared)
{
    enum { LINES = 30000 };
    static const uint32_t spacings[] = {1, 30, 3000};
    for (uint64_t seed = 0; seed < 2 * COUNT_OF(spacings); seed++) {
        Random random = {seed};
        Ids old = ids_random(&random, LINES, UINT32_MAX);
        Ids new = ids_edited(&random, old, 20, 10, UINT32_MAX);
        const uint32_t spacing = spacings[seed / 2];
        Text sides[SIDES] = {stamped(&random, old, spacing), stamped(&random, new, spacing)};
        size_t calls = 0;
        DiffOptions options = default_options();
        options.search.bound = seed % 2 ? BOUND_NONE : BOUND_BUDGET;
        const Index expected = diff_ids(options, old, new, 40).lines;
        options.key = (KeyRule){all_but_the_first_byte, &(size_t *){&calls}};
        ChangeList changes = {0};
        assert_ok(line_diff(&options, (Bytes[]){text_bytes(&sides[OLD]), text_bytes(&sides[NEW])},
                            &changes));
        assert_int_equal(changed_lines(&changes), expected);
        if (spacing == 3000 && options.search.bound == BOUND_BUDGET)
            assert_in_range(calls, 1, LINES / 10);
        changes_free(&changes);
        void *owned[] = {old.ids, new.ids, sides[OLD].data, sides[NEW].data};
        for (size_t i = 0; i < COUNT_OF(owned); i++)
            free(owned[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sliding_keeps_scripts_minimal_and_within_their_limit),
        cmocka_unit_test(any_bytes_are_rebuilt),
        cmocka_unit_test(skimming_is_exact_on_distinct_lines_and_close_on_repeated_ones),
        cmocka_unit_test(output_is_the_same_for_any_cpu_path_and_thread_count),
        cmocka_unit_test(folded_lines_are_interned_as_they_compare),
        cmocka_unit_test(lines_are_compared_by_any_key_which_equal_text_is_spared),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Word changes account for every byte, and the view shows every edit. */
#include "support.h"

#include "language/markup.h"
#include "render/view.h"
#include "text/intern.h"
#include "text/utf8.h"
#include "words/block_diff.h"
#include "words/phrases.h"
#include "words/word_diff.h"

#include <sys/mman.h>

static const char *const pieces[] = {"the",  "cat",  "sat", " ",    " ",        " ",  " ",   "\n",
                                     "\n",   "\n\n", "  ",  "\r\n", "\t",       ",",  ".",   "1.5",
                                     "The",  "é",    "北",  "'",    "\xcc\x81", "\"", "\\x", "->",
                                     "\xff", "|",    "\n|", "--",   NULL};

static DiffOptions random_options(Random *random, const Regex *regex)
{
    DiffOptions options = default_options();
    options.words.preset = (WordPreset)random_below(random, WORDS_CHARACTERS + 1);
    static const Markup *const markups[] = {NULL, &markup_plain, &markup_markdown, &markup_latex};
    options.words.markup = markups[random_below(random, COUNT_OF(markups))];
    options.words.regex = random_below(random, 5) == 0 ? regex : NULL;
    options.words.has_tables = options.words.markup == &markup_markdown && !options.words.regex;
    options.for_reading = random_below(random, 2);
    options.search.bound = (Bound)(random_below(random, 2) * random_below(random, BOUND_NONE + 1));
    options.search.limit = (Index)random_below(random, 6);
    if (random_below(random, 4) == 0) {
        uint32_t bits = random_below(random, 64);
        options.folding = (Folding){bits & 1, bits & 2, bits & 4, bits & 8, bits & 16};
        options.ignore_blank_lines = bits & 32;
    }
    return options;
}

static size_t newlines_before(Bytes text, size_t at)
{
    return vector_select("scalar")->count_newlines(text.data, at);
}

static void check_changes(const Comparison *comparison)
{
    assert_changes_rebuild(comparison->text, &comparison->changes);
    for (size_t i = 0; i < comparison->changes.count; i++) {
        const Change *change = &comparison->changes.items[i];
        assert_true(extent_size(change->side[OLD]) + extent_size(change->side[NEW]) > 0);
        for (Side side = OLD; side < SIDES; side++) {
            Bytes text = comparison->text[side];
            Extent extent = change->side[side];
            assert_int_equal(extent.first, newlines_before(text, extent.begin));
            assert_int_equal(extent_stop(extent), newlines_before(text, extent.end));
            assert_int_equal(character_start(text, extent.begin), extent.begin);
            assert_int_equal(character_start(text, extent.end), extent.end);
            assert_true(change->kind != CHANGE_WRAP ||
                        bytes_are_blank(bytes_slice(text, extent.begin, extent.end)));
        }
    }
}

typedef struct {
    size_t edits_shown;
    size_t hunks;
    size_t new_end;
    size_t run_bytes, expected_run_bytes;
} Seen;

static size_t count_visible(Bytes text, size_t begin, size_t end)
{
    size_t count = 0;
    for (size_t at = begin; at < end; at++)
        count += !is_space(text.data[at]);
    return count;
}

static void expect_bytes(Seen *seen, Bytes text, Extent extent)
{
    seen->expected_run_bytes += count_visible(text, extent.begin, extent.end);
}

static void check_hunk(Seen *seen, const HunkView *hunk)
{
    const Bytes *text = hunk->comparison->text;
    seen->hunks++;
    for (Side side = OLD; side < SIDES; side++) {
        Extent lines = hunk->lines[side];
        assert_in_range(lines.end, lines.begin, text[side].size);
        assert_int_equal(lines.first, newlines_before(text[side], lines.begin));
        assert_int_equal(extent_stop(lines), newlines_before(text[side], lines.end) +
                                                 !starts_line(text[side], lines.end));
    }
    if (hunk->layout_note)
        return;
    assert_true(hunk->lines[NEW].begin >= seen->new_end);
    seen->new_end = hunk->lines[NEW].end;
    expect_bytes(seen, text[NEW], hunk->lines[NEW]);
    for (size_t i = 0; i < hunk->changes.count; i++) {
        if (hunk->changes.items[i].kind != CHANGE_EDIT)
            continue;
        seen->edits_shown++;
        expect_bytes(seen, text[OLD], hunk->changes.items[i].side[OLD]);
    }
}

static void check_row(Canvas *canvas, const Row *row)
{
    Seen *seen = canvas->context;
    if (row->kind == ROW_HEADING)
        check_hunk(seen, row->hunk);
    for (size_t i = 0; i < row->piece_count; i++) {
        const WordPiece *piece = &row->pieces[i];
        seen->run_bytes += count_visible(row->hunk->comparison->text[piece->side],
                                         piece->text.begin, piece->text.end);
    }
}

static size_t count_edits(const Comparison *comparison)
{
    size_t edits = 0;
    for (size_t i = 0; i < comparison->changes.count; i++)
        edits += comparison->changes.items[i].kind == CHANGE_EDIT;
    return edits;
}

static void check_view(const Comparison *comparison, size_t context)
{
    Seen seen = {0};
    assert_ok(draw_rows(&(Painter){.out = &(Output){0}}, &(RowView){check_row, .context = &seen},
                        &(Layout){.rows.spacing.context = context}, comparison));
    assert_int_equal(seen.edits_shown, count_edits(comparison));
    assert_int_equal(seen.run_bytes, seen.expected_run_bytes);
    assert_int_equal(seen.hunks > 0, comparison_differs(comparison));
}

TEST(changes_rebuild_both_texts_and_all_are_shown)
{
    Regex *regex;
    assert_ok(
        regex_compile(&regex, "[a-z]+| c", (RegexOptions){.longest = true}, &(RegexError){""}));
    for (uint64_t seed = 0; seed < 40000; seed++) {
        Random random = {seed};
        Text old = text_random(&random, pieces, seed % 4 ? 12 : 150);
        Text new = text_edited(&random, text_bytes(&old), pieces, random_below(&random, 6));
        Comparison comparison = {.text = {text_bytes(&old), text_bytes(&new)},
                                 .granularity = BY_WORDS};
        DiffOptions options = random_options(&random, regex);
        assert_ok(comparison_run(&comparison, &options));
        check_changes(&comparison);
        check_view(&comparison, random_below(&random, 3));
        if (!folds_anything(options.folding) && !options.ignore_blank_lines)
            assert_int_equal(comparison_differs(&comparison),
                             !bytes_equal(comparison.text[OLD], comparison.text[NEW]));
        comparison_free(&comparison);
        free(old.data);
        free(new.data);
    }
    regex_free(regex);
}

TEST(huge_line_is_skimmed_to_its_edits)
{
    static const char *const unbroken[] = {"alpha", "beta", ",", "{", "}",
                                           "北",    "12",   ":", "é", NULL};
    for (uint64_t seed = 0; seed < 10; seed++) {
        Random random = {seed};
        Text old = {0};
        while (old.size < 600000) {
            Text more = text_random(&random, unbroken, 1000);
            text_append(&old, text_bytes(&more));
            free(more.data);
        }
        Text new = text_edited(&random, text_bytes(&old), unbroken, 60);
        Comparison comparison = {.text = {text_bytes(&old), text_bytes(&new)},
                                 .granularity = BY_WORDS};
        DiffOptions options = default_options();
        assert_ok(comparison_run(&comparison, &options));
        check_changes(&comparison);
        size_t changed = 0;
        for (size_t i = 0; i < comparison.changes.count; i++)
            changed += extent_size(comparison.changes.items[i].side[OLD]);
        assert_in_range(changed, 1, 60 * 30);
        comparison_free(&comparison);
        free(old.data);
        free(new.data);
    }
}

/* `script` has a ^ for each changed word, the old side's first. */
static void assert_tidied(const char *old, const char *new, const char *script,
                          const char *expected)
{
    Tokens words[SIDES] = {{.text = bytes_of(old)}, {.text = bytes_of(new)}};
    for (Side side = OLD; side < SIDES; side++)
        assert_ok(split_words((WordRules){0}, 0, words[side].text.size, &words[side]));
    Interned interned;
    assert_ok(intern_tokens(words, (Folding){0}, vector_select(NULL), NULL, &interned));
    const Range range = interned.range;
    for (Index at = 0; at < range_size(range); at++)
        range.old.changed[at] = script[at] == '^';
    assert_ok(phrases_drop_chance_matches(words, WORDS_DEFAULT, range));
    phrases_keep_equal_ends(vector_select(NULL), range);
    for (Index at = 0; at < range_size(range); at++)
        assert_int_equal(range.old.changed[at], expected[at] == '^');
    interned_free(&interned);
    tokens_free(&words[OLD]);
    tokens_free(&words[NEW]);
}

TEST(script_that_is_out_of_step_leaves_no_false_edit)
{
    const char *const text = "a b c o d e f o g h i";
    assert_tidied(text, text, "^^^ ^^^^^^^^^^^^^^ ^^^", "                      ");
    assert_tidied(text, "a b c o d e f o g h x", "^^^ ^^^^^^^^^^^^^^ ^^^",
                  "          ^          ^");
    assert_tidied(text, "x b c o d e f o g h i", "^^^ ^^^^^^^^^^^^^^ ^^^",
                  "^          ^          ");
}

TEST(long_word_in_a_huge_line_is_changed_whole)
{
    enum { FILLER = 20000, WORD = 300 };
    static char texts[SIDES][FILLER + WORD + 8];
    for (Side side = OLD; side < SIDES; side++)
        (void)snprintf(texts[side], sizeof texts[side], "%0*d w%0*d z", FILLER, 0, WORD, (int)side);
    Comparison comparison = {.text = {bytes_of(texts[OLD]), bytes_of(texts[NEW])},
                             .granularity = BY_WORDS};
    const DiffOptions options = default_options();
    assert_ok(comparison_run(&comparison, &options));
    assert_int_equal(comparison.changes.count, 1);
    assert_int_equal(extent_size(comparison.changes.items[0].side[OLD]), WORD + 1);
    comparison_free(&comparison);
}

/* Big enough to be cut into pieces, most of which are never split into words. */
TEST(big_rewrapped_text_changes_only_where_it_was_edited)
{
    static const char *const spaces[] = {" ", "\n", "\n    "};
    for (uint64_t seed = 0; seed < 6; seed++) {
        Random random = {seed};
        Text texts[SIDES] = {{0}, {0}};
        size_t edits = 0;
        for (int count = 0; count < 80000; count++) {
            char word[16];
            (void)snprintf(word, sizeof word, "w%u", random_below(&random, 5000));
            bool edited = count % 2 && random_below(&random, 100) == 0;
            Side broken = (Side)random_below(&random, 12);
            for (Side side = OLD; side < SIDES; side++) {
                text_append(&texts[side], bytes_of(edited && side == NEW ? "edited" : word));
                text_append(&texts[side], bytes_of(spaces[side == broken ? 1 + seed % 2 : 0]));
            }
            edits += edited;
        }
        text_append(&texts[OLD], bytes_of("end.\n"));
        text_append(&texts[NEW], bytes_of("end.\n"));
        Comparison comparison = {.text = {text_bytes(&texts[OLD]), text_bytes(&texts[NEW])},
                                 .granularity = BY_WORDS};
        DiffOptions options = default_options();
        options.search.crew = crew_new(2);
        options.words.markup = &markup_latex;
        assert_ok(comparison_run(&comparison, &options));
        crew_free(options.search.crew);
        assert_changes_rebuild(comparison.text, &comparison.changes);
        assert_int_equal(count_edits(&comparison), edits);
        comparison_free(&comparison);
        free(texts[OLD].data);
        free(texts[NEW].data);
    }
}

/* All but the start of the texts is unreadable, so a look at the rest would crash. */
TEST(emphasis_reads_only_near_its_lines)
{
    enum { READABLE = 1 << 16, SIZE = 1 << 21 };
    const Bytes blocks[SIDES] = {bytes_of("one two three\nfour\n"),
                                 bytes_of("one two\nthree four\n")};
    const WordRules rules[] = {{WORDS_CODE, .syntax = &syntax_html},
                               {WORDS_PROSE, .markup = &markup_markdown}};
    const Bytes filler = bytes_of("and more words.\n");
    char *memory[SIDES];
    Bytes text[SIDES];
    Change change = {0};
    for (Side side = OLD; side < SIDES; side++) {
        memory[side] = mmap(NULL, SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        assert_int_equal(mprotect(memory[side], READABLE, PROT_READ | PROT_WRITE), 0);
        for (size_t at = 0; at < READABLE; at++)
            memory[side][at] = filler.data[at % filler.size];
        bytes_put(memory[side], blocks[side]);
        text[side] = (Bytes){memory[side], SIZE};
        change.side[side] = (Extent){0, 2, 0, blocks[side].size};
    }
    const ChangeList changes = {.items = &change, .count = 1};
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        DiffOptions options = default_options();
        options.words = rules[i];
        options.word_effort = effort_for_blocks(&changes);
        Findings found = {0};
        assert_ok(block_diff(&options, text, &changes, FOR_EMPHASIS, &found));
        assert_int_equal(found.changes.count, 2);
        findings_free(&found);
    }
    munmap(memory[OLD], SIZE);
    munmap(memory[NEW], SIZE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(changes_rebuild_both_texts_and_all_are_shown),
        cmocka_unit_test(emphasis_reads_only_near_its_lines),
        cmocka_unit_test(huge_line_is_skimmed_to_its_edits),
        cmocka_unit_test(script_that_is_out_of_step_leaves_no_false_edit),
        cmocka_unit_test(long_word_in_a_huge_line_is_changed_whole),
        cmocka_unit_test(big_rewrapped_text_changes_only_where_it_was_edited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

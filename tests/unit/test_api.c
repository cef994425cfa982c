/* libpincer through its public header. */
#include "support.h"

#include "text/utf8.h"

#include <pthread.h>

static int same_letter(const void *a, const void *b, void *calls)
{
    ++*(size_t *)calls;
    return (*(const char *)a | 0x20) == (*(const char *)b | 0x20);
}

static uint64_t letter_hash(const void *item, void *context)
{
    (void)context;
    return (uint64_t)(*(const char *)item | 0x20);
}

static int same_byte(const void *a, const void *b, void *context)
{
    (void)context;
    return *(const char *)a == *(const char *)b;
}

static pincer_sequences letters(const char *old, const char *new)
{
    return (pincer_sequences){
        sizeof(pincer_sequences), old, strlen(old), new, strlen(new), 1, NULL, NULL, NULL};
}

/* Each known value is checked for each algorithm, and each way to give the elements. */
enum { WAYS = 9 };

static pincer_script *diff_in_way(int way, const char *old, const char *new)
{
    pincer_options options = PINCER_OPTIONS_INIT;
    options.algorithm = (pincer_algorithm)(way % 3);
    pincer_sequences sequences = letters(old, new);
    sequences.equal = way / 3 > 0 ? same_byte : NULL;
    sequences.hash = way / 3 > 1 ? letter_hash : NULL;
    pincer_script *script;
    assert_ok(pincer_diff_sequences(&script, &sequences, &options));
    return script;
}

TEST(known_distances)
{
    static const struct {
        const char *old, *new;
        size_t distance;
    } cases[] = {{"aabbaa", "aacaba", 4},
                 {"ABCABBA", "CBABAC", 5},
                 {"abcdef", "dacfea", 6},
                 {"abc", "abd", 2},
                 {"", "", 0},
                 {"", "ab", 2}};
    for (int way = 0; way < WAYS; way++) {
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            pincer_script *script = diff_in_way(way, cases[i].old, cases[i].new);
            assert_int_equal(pincer_script_distance(script), cases[i].distance);
            assert_true(pincer_script_is_minimal(script));
            pincer_script_free(script);
        }
    }
}

static int describe_step(const pincer_step *step, void *text)
{
    char piece[64];
    (void)snprintf(piece, sizeof piece, "%c%zu,%zu ", "=-+>"[step->operation], step -> old_position,
                   step -> new_position);
    text_append(text, bytes_of(piece));
    return 0;
}

static void assert_steps(pincer_steps *steps, const char *expected)
{
    Text text = {0};
    for (size_t i = 0; i < steps->count; i++)
        describe_step(&steps->items[i], &text);
    assert_string_equal(text_bytes(&text).data, expected);
    free(text.data);
    pincer_steps_free(steps);
}

TEST(common_subsequence_and_fold)
{
    for (int way = 0; way < WAYS; way++) {
        pincer_script *script = diff_in_way(way, "xaby", "paqb");
        pincer_steps *common;
        assert_ok(pincer_script_common(&common, script));
        assert_steps(common, "=1,1 =2,3 ");
        Text text = {0};
        assert_ok(pincer_script_fold(script, describe_step, &text));
        assert_string_equal(text.data, "-0,0 +1,0 =1,1 +2,2 =2,3 -3,4 ");
        free(text.data);
        pincer_script_free(script);
    }
}

static void assert_hunks(const char *old, const char *new, pincer_hunk_style style, size_t context,
                         const char *expected)
{
    for (int way = 0; way < WAYS; way++) {
        pincer_script *script = diff_in_way(way, old, new);
        pincer_hunks *hunks;
        assert_ok(pincer_script_hunks(&hunks, script, style, context));
        Text text = {0};
        for (const pincer_hunk *hunk = hunks->items; hunk < hunks->items + hunks->count; hunk++) {
            char piece[100];
            (void)snprintf(piece, sizeof piece, "%zu,%zu/%zu,%zu:", hunk->old_start,
                           hunk->old_count, hunk->new_start, hunk->new_count);
            text_append(&text, bytes_of(style == PINCER_HUNKS_OF_EDITS ? "" : piece));
            for (size_t i = 0; i < hunk->entry_count; i++) {
                pincer_step step = hunk->entries[i].step;
                bool added = step.operation == PINCER_INSERT;
                size_t at = added ? step.new_position : step.old_position;
                (void)snprintf(piece, sizeof piece, "%c%zu%c", hunk->entries[i].mark, at,
                               (added ? new : old)[at]);
                text_append(&text, bytes_of(piece));
            }
            text_append(&text, bytes_of(";"));
        }
        assert_string_equal(text_bytes(&text).data, expected);
        free(text.data);
        pincer_hunks_free(hunks);
        pincer_script_free(script);
    }
}

TEST(known_hunks)
{
    assert_hunks("ABCEHJLMNP", "BCDEFJKLMRST", PINCER_HUNKS_OF_EDITS, 3,
                 "-0A;+2D;-4H+4F;+6K;-8N-9P+9R+10S+11T;");
    assert_hunks("abcdefghij", "aBcdEfghIj", PINCER_HUNKS_UNIFIED, 1,
                 "0,6/0,6: 0a-1b+1B 2c 3d-4e+4E 5f;7,3/7,3: 7h-8i+8I 9j;");
    assert_hunks("abcde", "aBcef", PINCER_HUNKS_CONTEXT, SIZE_MAX,
                 "0,5/0,5: 0a!1b 2c-3d 4e 0a!1B 2c 4e+4f;");
    assert_hunks("same", "same", PINCER_HUNKS_UNIFIED, 3, "");
}

static void assert_moves(const char *old, const char *new, const char *expected)
{
    pincer_sequences sequences = letters(old, new);
    for (int by_test = 0; by_test < 2; by_test++, sequences.equal = same_byte) {
        pincer_steps *steps;
        assert_ok(pincer_find_moves(&steps, &sequences, NULL));
        assert_steps(steps, expected);
    }
}

TEST(moves_leave_out_what_only_shifted)
{
    assert_moves("abcde", "eabcd", ">4,0 ");
    assert_moves("abcde", "xbcde", "-0,0 +1,0 ");
    assert_moves("aabxcdef", "aabcdefxy", ">3,7 +8,8 ");
    assert_moves("aaa", "aaa", "");
    assert_moves("axxb", "cxxd", "-0,0 -3,3 +1,0 +4,3 ");
}

TEST(equality_without_a_hash_is_called_sparingly)
{
    char old[4001];
    char new[4001];
    Random random = {1};
    for (size_t i = 0; i < sizeof old; i++) {
        old[i] = (char)('a' + random_below(&random, 26));
        new[i] = (char)(i % 1000 == 500 ? '!' : old[i] - 0x20);
    }
    old[4000] = new[4000] = '\0';
    size_t calls = 0;
    pincer_sequences sequences = letters(old, new);
    sequences.equal = same_letter;
    sequences.context = &calls;
    pincer_script *script;
    assert_ok(pincer_diff_sequences(&script, &sequences, NULL));
    assert_int_equal(pincer_script_distance(script), 8);
    assert_in_range(calls, 4000, 20000);
    pincer_script_free(script);
}

static pincer_text text_of(const char *string)
{
    return (pincer_text){string, strlen(string)};
}

static int keep_output(const char *data, size_t size, void *text)
{
    text_append(text, (Bytes){data, size});
    return 0;
}

static int refuse_output(const char *data, size_t size, void *context)
{
    (void)data;
    (void)size;
    (void)context;
    return 1;
}

TEST(text_by_lines_and_words)
{
    const pincer_text old = text_of("a\nred van\nc");
    const pincer_text new = text_of("A\nred bus\nc");
    pincer_options options = PINCER_OPTIONS_INIT;
    options.flags = PINCER_IGNORE_CASE;
    pincer_script *script;
    assert_ok(pincer_diff_text(&script, old, new, &options));
    pincer_steps *common;
    assert_ok(pincer_script_common(&common, script));
    assert_steps(common, "=0,0 =2,2 ");
    pincer_script_free(script);

    Text patch = {0};
    assert_ok(pincer_write_unified(old, new, 0, &options, keep_output, &patch));
    assert_string_equal(patch.data, "@@ -2 +2 @@ a\n-red van\n+red bus\n");
    free(patch.data);
    assert_int_equal(pincer_write_unified(old, new, 0, NULL, refuse_output, NULL),
                     PINCER_WRITE_FAILED);

    options.flags |= PINCER_BY_WORDS;
    assert_ok(pincer_diff_text(&script, old, new, &options));
    size_t count;
    const pincer_change *change = pincer_script_changes(script, &count);
    assert_int_equal(count, 1);
    assert_int_equal(change->new_range.begin, 6);
    assert_int_equal(change->new_range.end, 9);
    assert_int_equal(pincer_script_distance(script), 2);
    pincer_script_free(script);
}

TEST(merge_reports_what_it_resolved)
{
    pincer_merged *merged;
    assert_ok(pincer_merge(&merged, text_of("x\nA b c\n"), text_of("x\na b c\n"),
                           text_of("x\na b C\n"), NULL));
    assert_true(bytes_equal((Bytes){merged->text.data, merged->text.size}, bytes_of("x\nA b C\n")));
    assert_int_equal(merged->conflicts, 0);
    assert_int_equal(merged->resolved_count, 1);
    assert_int_equal(merged->resolved_lines[0], 1);
    pincer_merged_free(merged);
}

/* Finds a position's offset the plain way. */
static size_t offset_of(Bytes text, pincer_position position, pincer_columns columns)
{
    size_t at = 0;
    for (size_t line = 0; line < position.line; at++)
        line += text.data[at] == '\n' || (text.data[at] == '\r' && text.data[at + 1] != '\n');
    size_t column = 0;
    while (column < position.character) {
        Character next = character_at(text, at);
        assert_true(next.code != '\n' && next.code != '\r');
        column +=
            columns == PINCER_UTF8 ? next.size : 1U + (columns == PINCER_UTF16 && next.size == 4);
        at += next.size;
    }
    assert_int_equal(column, position.character);
    assert_false(at > 0 && text.data[at - 1] == '\r' && text.data[at] == '\n');
    return at;
}

TEST(text_edits_give_the_new_text)
{
    static const char *const pieces[] = {"a", "word", " ", "\n", "\r\n", "\r\n", "\r",
                                         "é", "è",    "😀", "😁",  "北",   NULL};
    for (uint64_t seed = 0; seed < 20000; seed++) {
        Random random = {seed};
        Text old = text_random(&random, pieces, seed % 4 ? 10 : 100);
        Text new = text_edited(&random, text_bytes(&old), pieces, random_below(&random, 9));
        pincer_options options = {.size = sizeof options,
                                  .bound = (pincer_bound)random_below(&random, 3),
                                  .limit = random_below(&random, 6)};
        pincer_columns columns = (pincer_columns)random_below(&random, 3);
        pincer_text_edits *edits;
        assert_ok(pincer_edit_text(&edits, (pincer_text){old.data, old.size},
                                   (pincer_text){new.data, new.size}, columns, &options));
        assert_true(options.bound != PINCER_LIMIT || edits->count <= options.limit + 1);
        Text result = {0};
        size_t at = 0;
        for (size_t i = 0; i < edits->count; i++) {
            const pincer_text_edit *edit = &edits->items[i];
            size_t begin = offset_of(text_bytes(&old), edit->start, columns);
            Bytes added = {edit->new_text.data, edit->new_text.size};
            assert_true(begin >= at + (i > 0));
            assert_int_equal(valid_utf8_prefix(added), added.size);
            text_append(&result, bytes_slice(text_bytes(&old), at, begin));
            text_append(&result, added);
            at = offset_of(text_bytes(&old), edit->end, columns);
        }
        text_append(&result, bytes_slice(text_bytes(&old), at, old.size));
        assert_string_equal(text_bytes(&result).data, text_bytes(&new).data);
        pincer_text_edits_free(edits);
        free(old.data);
        free(new.data);
        free(result.data);
    }
}

TEST(a_byte_order_mark_counts_as_bytes_but_not_as_a_column)
{
    const pincer_text texts[] = {text_of("a b\n"), text_of("\ufeffa b\n"), text_of("a c\n"),
                                 text_of("\ufeffa c\n")};
    for (size_t marks = 0; marks < 4; marks++) {
        pincer_text_edits *edits;
        assert_ok(
            pincer_edit_text(&edits, texts[marks % 2], texts[2 + marks / 2], PINCER_UTF8, NULL));
        assert_int_equal(edits->count, 1);
        const pincer_text_edit edit = edits->items[0];
        assert_true(edit.start.character == 2 && edit.end.character == 3);
        assert_true(edit.begin_byte == 2 + 3 * (marks % 2) && edit.end_byte == edit.begin_byte + 1);
        assert_true(edit.new_text.size == 1 && edit.new_text.data[0] == 'c');
        pincer_text_edits_free(edits);
    }
}

TEST(bad_arguments_and_other_struct_sizes)
{
    pincer_script *script;
    pincer_text_edits *edits;
    const pincer_text text = text_of("a\n");
    assert_int_equal(pincer_diff_text(&script, (pincer_text){NULL, 1}, text, NULL),
                     PINCER_BAD_ARGUMENT);
    assert_int_equal(pincer_diff_sequences(&script, NULL, NULL), PINCER_BAD_ARGUMENT);
    assert_int_equal(pincer_diff_text(&script, text, text, &(pincer_options){0}),
                     PINCER_BAD_ARGUMENT);
    assert_int_equal(pincer_edit_text(&edits, text_of("\xff"), text, PINCER_UTF16, NULL),
                     PINCER_BAD_ENCODING);

    struct {
        pincer_options known;
        size_t from_a_later_release;
    } later = {{.size = sizeof later}, 1};
    assert_int_equal(pincer_diff_text(&script, text, text, &later.known), PINCER_BAD_ARGUMENT);
    later.from_a_later_release = 0;
    later.known.word_regex = "(";
    assert_int_equal(pincer_diff_text(&script, text, text, &later.known), PINCER_BAD_REGEX);
    assert_null(script);
    later.known.size = offsetof(pincer_options, word_regex);
    assert_ok(pincer_diff_text(&script, text, text, &later.known));
    pincer_script_free(script);
}

static int after_some_polls(void *polls)
{
    return ++*(int *)polls > 3;
}

typedef struct {
    Ids old, new;
    size_t distance;
} Task;

static void *measure(void *context)
{
    Task *task = context;
    pincer_script *script;
    if (pincer_diff_ids(&script, task->old.ids, 3000, task->new.ids, 3000, NULL) == PINCER_OK)
        task->distance = pincer_script_distance(script);
    pincer_script_free(script);
    return NULL;
}

TEST(long_calls_can_be_cancelled_and_calls_can_overlap)
{
    enum { COUNT = 300000 };
    Ids old = ids_random(&(Random){1}, COUNT, 10);
    Ids new = ids_random(&(Random){2}, COUNT, 10);
    for (pincer_algorithm algorithm = PINCER_AUTO; algorithm <= PINCER_WU; algorithm++) {
        int polls = -2 * COUNT / 256; /* those made while the elements get their ids */
        pincer_options options = {sizeof options, PINCER_MINIMAL, algorithm,
                                  .cancelled = after_some_polls, .cancel_context = &polls};
        pincer_script *script;
        assert_int_equal(pincer_diff_ids(&script, old.ids, COUNT, new.ids, COUNT, &options),
                         PINCER_CANCELLED);
        assert_null(script);
    }

    Task tasks[4];
    pthread_t threads[COUNT_OF(tasks)];
    for (size_t i = 0; i < COUNT_OF(tasks); i++) {
        tasks[i] = (Task){{old.ids, 3000}, {new.ids, 3000}, 0};
        assert_int_equal(pthread_create(&threads[i], NULL, measure, &tasks[i]), 0);
    }
    for (size_t i = 0; i < COUNT_OF(tasks); i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(tasks[i].distance, oracle_distance(tasks[i].old, tasks[i].new));
    }
    free(old.ids);
    free(new.ids);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_distances),
        cmocka_unit_test(common_subsequence_and_fold),
        cmocka_unit_test(known_hunks),
        cmocka_unit_test(moves_leave_out_what_only_shifted),
        cmocka_unit_test(equality_without_a_hash_is_called_sparingly),
        cmocka_unit_test(text_by_lines_and_words),
        cmocka_unit_test(merge_reports_what_it_resolved),
        cmocka_unit_test(text_edits_give_the_new_text),
        cmocka_unit_test(a_byte_order_mark_counts_as_bytes_but_not_as_a_column),
        cmocka_unit_test(bad_arguments_and_other_struct_sizes),
        cmocka_unit_test(long_calls_can_be_cancelled_and_calls_can_overlap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

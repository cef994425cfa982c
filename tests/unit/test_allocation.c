/* Fails each of the library's allocations in turn. The build wraps malloc() and its kin. */
#include "support.h"

#include "compare/emphasis.h"
#include "compare/moves.h"

static long countdown = -1; /* allocations until the one that fails */
static long live;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void __real_free(void *memory);

static bool fails_now(void)
{
    return countdown >= 0 && countdown-- == 0;
}

void *__wrap_malloc(size_t size)
{
    return fails_now() ? NULL : (live++, __real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails_now() ? NULL : (live++, __real_calloc(count, size));
}

void *__wrap_realloc(void *memory, size_t size)
{
    return fails_now() ? NULL : (live += !memory, __real_realloc(memory, size));
}

void __wrap_free(void *memory)
{
    live -= memory != NULL;
    __real_free(memory);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

typedef pincer_status Attempt(const void *input);

static void fail_each_allocation(Attempt *attempt, const void *input)
{
    for (long failing = 0;; failing++) {
        countdown = failing;
        live = 0;
        pincer_status status = attempt(input);
        bool failed = countdown < 0;
        countdown = -1;
        assert_int_equal(live, 0);
        assert_int_equal(status, failed ? PINCER_NO_MEMORY : PINCER_OK);
        if (!failed) {
            assert_true(failing > 1);
            return;
        }
    }
}

typedef struct {
    Ids old, new;
    SearchOptions options;
} Searched;

static pincer_status search(const void *input)
{
    const Searched *task = input;
    Range range = {{task->old.ids, NULL, task->old.count}, {task->new.ids, NULL, task->new.count}};
    uint8_t *flags = range_own_flags(&range);
    SearchResult result;
    pincer_status status =
        flags ? search_range(&task->options, range, 1000, &result) : PINCER_NO_MEMORY;
    free(flags);
    return status;
}

TEST(searches)
{
    for (uint64_t seed = 0; seed < 24; seed++) {
        Random random = {seed};
        Searched task = {.old = ids_random(&random, 300, seed % 2 ? 1000 : 5)};
        task.new = ids_edited(&random, task.old, 12, 20, 1000);
        task.options = (SearchOptions){.bound = (Bound)(seed / 2 % 3),
                                       .algorithm = (Algorithm)(seed / 6),
                                       .limit = 9,
                                       .effort = 4,
                                       .vector = vector_select(NULL)};
        fail_each_allocation(search, &task);
        free(task.old.ids);
        free(task.new.ids);
    }
}

static int discard(const char *data, size_t size, void *context)
{
    (void)data;
    (void)size;
    (void)context;
    return 0;
}

static pincer_status use_sequences(pincer_text old, pincer_text new)
{
    pincer_sequences bytes = {sizeof bytes, old.data, 200, new.data, 200, 1, NULL, NULL, NULL};
    pincer_script *script = NULL;
    pincer_hunks *hunks = NULL;
    pincer_steps *steps[2] = {NULL, NULL};
    pincer_status status = pincer_diff_sequences(&script, &bytes, NULL);
    status = status ? status : pincer_script_hunks(&hunks, script, PINCER_HUNKS_CONTEXT, 2);
    status = status ? status : pincer_script_common(&steps[0], script);
    status = status ? status : pincer_find_moves(&steps[1], &bytes, NULL);
    pincer_steps_free(steps[0]);
    pincer_steps_free(steps[1]);
    pincer_hunks_free(hunks);
    pincer_script_free(script);
    return status;
}

/* Aids to reading are dropped for want of memory, and must then say so. */
static pincer_status status_of_aids(pincer_status status, const Comparison *comparison,
                                    const Emphasis *emphasis)
{
    const bool lacks_some = comparison->lacks_word_view || comparison->lacks_some_moves ||
                            changes_include(&emphasis->words, CHANGE_UNSEARCHED);
    return status == PINCER_OK && lacks_some ? PINCER_NO_MEMORY : status;
}

static pincer_status use_reading_aids(pincer_text old, pincer_text new)
{
    DiffOptions options = default_options();
    Comparison comparison = {.text = {{old.data, old.size}, {new.data, new.size}}};
    pincer_status status = comparison_run(&comparison, &options);
    Emphasis emphasis = {0};
    status = status ? status : emphasis_find_all(&emphasis, &comparison, &options);
    status = status ? status : find_moves((Comparison *[]){&comparison}, 1, &options);
    status = status_of_aids(status, &comparison, &emphasis);
    emphasis_free(&emphasis);
    comparison_free(&comparison);
    return status;
}

static pincer_status use_everything(const void *input)
{
    const pincer_text *texts = input;
    pincer_options options = {.size = sizeof options, .flags = PINCER_BY_WORDS};
    pincer_options limited = {.size = sizeof limited, .bound = PINCER_LIMIT, .limit = 1};
    pincer_script *script = NULL;
    pincer_text_edits *edits = NULL;
    pincer_merged *merged = NULL;
    pincer_status status = pincer_diff_text(&script, texts[0], texts[1], &options);
    status = status ? status : pincer_write_unified(texts[0], texts[1], 3, NULL, discard, NULL);
    status = status ? status : pincer_edit_text(&edits, texts[0], texts[1], PINCER_UTF16, &limited);
    status = status ? status : pincer_merge(&merged, texts[1], texts[0], texts[2], NULL);
    status = status ? status : use_sequences(texts[0], texts[1]);
    status = status ? status : use_reading_aids(texts[0], texts[1]);
    pincer_merged_free(merged);
    pincer_text_edits_free(edits);
    pincer_script_free(script);
    return status;
}

TEST(public_calls)
{
    static const char *const parts[][3] = {
        {"a b c\n-\np\nq\n-\nx\n-\nThis block is long enough\nto be followed when it moves away.\n",
         "", ""},
        {"A b c\n-\nP\nq\n-\ny\n-\n",
         "This block is long enough\nto be followed when it moves away.\n", "z\n"},
        {"a b C\n-\np\nQ\n-\nz\n-\nThis block is long enough\nto be chased when it moves away.\n",
         "", ""},
    };
    Ids filler = ids_random(&(Random){1}, 900, 100000);
    Text middle = text_of_lines(filler, 30);
    Text built[3] = {{0}};
    pincer_text texts[3];
    for (size_t i = 0; i < 3; i++) {
        text_append(&built[i], bytes_of(parts[i][0]));
        text_append(&built[i], text_bytes(&middle));
        text_append(&built[i], bytes_of(parts[i][1]));
        text_append(&built[i], bytes_of(parts[i][2]));
        texts[i] = (pincer_text){built[i].data, built[i].size};
    }
    fail_each_allocation(use_everything, texts);
    for (size_t i = 0; i < 3; i++)
        free(built[i].data);
    free(middle.data);
    free(filler.ids);
}

static pincer_status compare_lines(const void *input)
{
    const Text *texts = input;
    DiffOptions options = default_options();
    Comparison comparison = {.text = {text_bytes(&texts[OLD]), text_bytes(&texts[NEW])}};
    pincer_status status = comparison_run(&comparison, &options);
    status = status ? status : find_moves((Comparison *[]){&comparison}, 1, &options);
    status = status_of_aids(status, &comparison, &(Emphasis){0});
    comparison_free(&comparison);
    return status;
}

/* With small thresholds, this takes landmarks, sections and seeds. */
TEST(many_long_edits)
{
    Random random = {1};
    Ids old = ids_random(&random, 2000, 100000);
    Ids new = ids_edited(&random, old, 60, 20, 100000);
    Text texts[SIDES] = {text_of_lines(old, 30), text_of_lines(new, 30)};
    fail_each_allocation(compare_lines, texts);
    free(texts[OLD].data);
    free(texts[NEW].data);
    free(old.ids);
    free(new.ids);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(searches),
        cmocka_unit_test(public_calls),
        cmocka_unit_test(many_long_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

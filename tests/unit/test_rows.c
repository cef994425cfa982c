/* Rows hold every line, can be read from anywhere, and cost nothing until they are read. */
#include "support.h"

#include "rows/rows.h"

enum { MOST_PORTIONS = 4096 };

typedef struct {
    Text text[SIDES];
    DiffOptions options;
    Comparison comparison;
    Rows rows;
    Portion portions[MOST_PORTIONS];
    size_t count;
    size_t searches; /* since the comparison was made */
} Scene;

/* Every search asks this at least once. */
static int count_search(void *context)
{
    ++*(size_t *)context;
    return 0;
}

/* Two texts in which all lines are context or changed, cut into portions. */
static Scene *scene_new(uint64_t seed, Index lines, Granularity granularity,
                        Arrangement arrangement)
{
    Scene *scene = calloc(1, sizeof *scene);
    assert_non_null(scene);
    Random random = {seed};
    const Ids old = ids_random(&random, lines, 1000);
    const Ids new = ids_edited(&random, old, lines / 20 + 1, 4, 1000);
    scene->text[OLD] = text_of_lines(old, 30);
    scene->text[NEW] = text_of_lines(new, 30);
    free(old.ids);
    free(new.ids);
    scene->options = default_options();
    scene->comparison =
        (Comparison){.text = {text_bytes(&scene->text[OLD]), text_bytes(&scene->text[NEW])},
                     .granularity = granularity};
    assert_ok(comparison_run(&scene->comparison, &scene->options));
    scene->options.search.cancel = (Cancel){count_search, &scene->searches};
    const RowRules rules = {scene->options.search.vector,
                            arrangement,
                            {.context = granularity == BY_LINES ? (size_t)lines : 1},
                            .emphasis = &scene->options};
    assert_ok(rows_open(&scene->rows, &rules, &scene->comparison));
    do
        assert_ok(rows_next_portion(&scene->rows, &scene->portions[scene->count]));
    while (scene->portions[scene->count].count > 0 && ++scene->count < MOST_PORTIONS);
    return scene;
}

static void scene_free(Scene *scene)
{
    for (size_t i = 0; i < scene->count; i++)
        free(scene->portions[i].parts);
    rows_close(&scene->rows);
    comparison_free(&scene->comparison);
    free(scene->text[OLD].data);
    free(scene->text[NEW].data);
    free(scene);
}

/* `context` is the next line of each side. */
static void expect_next_lines(void *context, const Row *row)
{
    Extent *next = context;
    for (Side side = OLD; side < SIDES && row->kind == ROW_LINES; side++) {
        if (!is_line(&row->side[side]))
            continue;
        const Extent line = row->side[side].lines;
        assert_int_equal(line.begin, next[side].begin);
        assert_int_equal(line.end, line_end(row->hunk->comparison->text[side], line.begin));
        assert_int_equal(line_number(row, side), ++next[side].first);
        next[side].begin = line.end;
    }
}

TEST(each_line_is_in_one_row_with_its_number)
{
    for (uint64_t seed = 0; seed < 60; seed++) {
        Scene *scene = scene_new(seed, seed < 2 ? 5000 : 100, BY_LINES,
                                 seed % 2 ? ARRANGE_FACING : ARRANGE_STACKED);
        Extent next[SIDES] = {{0}, {0}};
        for (size_t i = 0; i < scene->count; i++)
            assert_ok(portion_read(&scene->rows, &scene->portions[i], expect_next_lines, next));
        for (Side side = OLD; side < SIDES; side++)
            assert_int_equal(next[side].begin, scene->text[side].size);
        scene_free(scene);
    }
}

static void describe(void *context, const Row *row)
{
    const size_t facts[] = {row->kind,
                            row->is_pair,
                            line_number(row, OLD),
                            line_number(row, NEW),
                            row->piece_count,
                            row->hunk->emphasis->edits[NEW].count};
    text_append(context, (Bytes){(const char *)facts, sizeof facts});
}

TEST(a_portion_has_the_same_rows_whatever_was_read_before)
{
    for (Granularity granularity = BY_LINES; granularity <= BY_WORDS; granularity++) {
        Scene *scene = scene_new(1, 20000, granularity, ARRANGE_FACING);
        assert_true(scene->count > 2);
        Text *forward = calloc(scene->count, sizeof *forward);
        assert_non_null(forward);
        for (size_t i = 0; i < scene->count; i++)
            assert_ok(portion_read(&scene->rows, &scene->portions[i], describe, &forward[i]));
        for (size_t i = scene->count; i-- > 0;) {
            Text again = {0};
            assert_ok(portion_read(&scene->rows, &scene->portions[i], describe, &again));
            assert_true(again.size > 0 && bytes_equal(text_bytes(&again), text_bytes(&forward[i])));
            free(again.data);
            free(forward[i].data);
        }
        free(forward);
        scene_free(scene);
    }
}

TEST(words_are_searched_only_in_the_portion_that_is_read)
{
    Scene *scene = scene_new(2, 40000, BY_LINES, ARRANGE_STACKED);
    assert_int_equal(scene->searches, 0);
    Text rows = {0};
    assert_ok(portion_read(&scene->rows, &scene->portions[scene->count / 2], describe, &rows));
    const size_t for_one = scene->searches;
    for (size_t i = 0; i < scene->count; i++)
        assert_ok(portion_read(&scene->rows, &scene->portions[i], describe, &rows));
    assert_true(scene->searches > 0);
    assert_true(for_one * 8 < scene->searches);
    free(rows.data);
    scene_free(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_line_is_in_one_row_with_its_number),
        cmocka_unit_test(a_portion_has_the_same_rows_whatever_was_read_before),
        cmocka_unit_test(words_are_searched_only_in_the_portion_that_is_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

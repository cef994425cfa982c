/* The crew, and output that is printed by several threads. */
#include "support.h"

#include "render/ordered_output.h"

#include <stdatomic.h>

enum { MOST_THREADS = 5, OUTER = 20, INNER = 50, PORTIONS = 60, NEVER = -1 };

typedef struct {
    Crew *crew;
    atomic_int runs[OUTER][INNER];
} Nest;

static pincer_status count_run(void *runs, size_t index)
{
    atomic_fetch_add((atomic_int *)runs + index, 1);
    return PINCER_OK;
}

static pincer_status share_again(void *context, size_t index)
{
    Nest *nest = context;
    return parallel_for(nest->crew, INNER, count_run, nest->runs[index]);
}

TEST(each_job_runs_once_also_within_another_and_after_a_rest)
{
    for (unsigned threads = 1; threads <= MOST_THREADS; threads++) {
        Nest nest = {.crew = crew_new(threads)};
        for (int round = 0; round < 30; round++) {
            assert_ok(parallel_for(nest.crew, OUTER, share_again, &nest));
            if (round % 10 == 0)
                crew_rest(nest.crew);
        }
        for (size_t i = 0; i < OUTER; i++)
            for (size_t j = 0; j < INNER; j++)
                assert_int_equal(atomic_load(&nest.runs[i][j]), 30);
        crew_free(nest.crew);
    }
}

typedef struct {
    int planned;
    int in_slot[2 * MOST_THREADS + 2];
    int failing_plan, failing_print;
    Text written;
    size_t room; /* after which writing fails */
    size_t written_before_second;
} Job;

/* Portions are of every size, from nothing to more than a slot holds. */
static size_t lines_of(int portion)
{
    return portion % 29 == 28 ? 400000 : (size_t)(portion * 37 % 101 + (portion == 0));
}

static void print_lines(int portion, Output *out)
{
    const char line[] = {(char)('0' + portion / 10), (char)('0' + portion % 10), '\n'};
    for (size_t i = 0; i < lines_of(portion); i++)
        output_bytes(out, (Bytes){line, sizeof line});
}

static pincer_status plan(void *context, size_t slot, bool *is_over)
{
    Job *job = context;
    *is_over = job->planned == PORTIONS;
    job->in_slot[slot] = job->planned++;
    return job->in_slot[slot] == job->failing_plan ? PINCER_REGEX_LIMIT : PINCER_OK;
}

static pincer_status print(void *context, size_t slot, __attribute__((unused)) size_t worker,
                           Output *out)
{
    Job *job = context;
    if (job->in_slot[slot] == 1)
        job->written_before_second = job->written.size;
    print_lines(job->in_slot[slot], out);
    return job->in_slot[slot] == job->failing_print ? PINCER_NO_MEMORY : out->status;
}

static bool write_within_room(void *context, Bytes bytes)
{
    Job *job = context;
    return job->written.size + bytes.size <= job->room && text_write(&job->written, bytes);
}

/* Whatever happens, what gets written is the start of the right text. */
static void assert_printing(Job model, pincer_status expected)
{
    Text whole = {0};
    Output out;
    assert_ok(output_init(&out, text_write, &whole, 1000));
    for (int portion = 0; portion < PORTIONS; portion++)
        print_lines(portion, &out);
    assert_ok(output_flush(&out));
    output_free(&out);
    for (unsigned threads = 1; threads <= MOST_THREADS; threads++) {
        Job job = model;
        Crew *crew = crew_new(threads);
        assert_ok(output_init(&out, write_within_room, &job, 1000));
        assert_int_equal(print_in_order(crew, &(PortionPrinter){plan, print, &job}, &out),
                         expected);
        (void)output_flush(&out);
        assert_int_equal(job.written.size == whole.size, expected == PINCER_OK);
        assert_true(bytes_equal(text_bytes(&job.written), (Bytes){whole.data, job.written.size}));
        assert_int_equal(job.written_before_second, 3 * lines_of(0));
        output_free(&out);
        crew_free(crew);
        free(job.written.data);
    }
    free(whole.data);
}

TEST(portions_are_written_in_order_and_the_first_at_once)
{
    assert_printing((Job){.failing_plan = NEVER, .failing_print = NEVER, .room = SIZE_MAX},
                    PINCER_OK);
}

TEST(failure_stops_every_thread_and_is_told_as_itself)
{
    assert_printing((Job){.failing_plan = 30, .failing_print = NEVER, .room = SIZE_MAX},
                    PINCER_REGEX_LIMIT);
    assert_printing((Job){.failing_plan = NEVER, .failing_print = 27, .room = SIZE_MAX},
                    PINCER_NO_MEMORY);
    assert_printing((Job){.failing_plan = NEVER, .failing_print = NEVER, .room = 100000},
                    PINCER_WRITE_FAILED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_job_runs_once_also_within_another_and_after_a_rest),
        cmocka_unit_test(portions_are_written_in_order_and_the_first_at_once),
        cmocka_unit_test(failure_stops_every_thread_and_is_told_as_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

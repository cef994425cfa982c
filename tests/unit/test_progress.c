/* When the progress of a long search shows. The clock is moved, not waited for. */
#include "support.h"

#include "changeset/progress.h"

#include <unistd.h>

/* What a report writes to standard error when the search began `seconds` from now. */
static void assert_report(Progress *progress, const SearchOptions *search, time_t seconds,
                          const char *expected)
{
    FILE *file = tmpfile();
    const int terminal = dup(STDERR_FILENO);
    dup2(fileno(file), STDERR_FILENO);
    clock_gettime(CLOCK_MONOTONIC, &progress->started);
    progress->started.tv_sec += seconds;
    search->progress(search->progress_context, 250, 999);
    progress_finish(progress);
    dup2(terminal, STDERR_FILENO);
    close(terminal);
    char written[200] = "";
    assert_true(pread(fileno(file), written, sizeof written - 1, 0) >= 0);
    assert_int_equal(fclose(file), 0);
    assert_true(expected[0] ? bytes_end_with(bytes_of(written), expected) : !written[0]);
}

TEST(progress_shows_only_once_it_is_due)
{
    Progress progress;
    SearchOptions search = {.bound = BOUND_NONE};
    progress_start(&progress, &search, true);
    assert_int_equal(progress.due, THRESHOLD(1000, 0));
    assert_report(&progress, &search, 1000, "");
    assert_report(&progress, &search, -2, " s, 25%\033[K\r\033[K");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(progress_shows_only_once_it_is_due),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

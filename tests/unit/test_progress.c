/* What the line of progress says. test_huge.py is about when it shows. */
#include "support.h"

#include "os/progress.h"

TEST(progress_names_the_stage_and_how_far_it_is)
{
    progress_enter("reading records", 999);
    assert_string_equal(progress_line(1500).text, "reading records: 1 s");
    progress_advance(250);
    assert_string_equal(progress_line(2000).text, "reading records: 2 s, 25%");
    progress_of_search(NULL, 7000000, 1000);
    assert_string_equal(progress_line(3000).text,
                        "searching for the shortest diff: 3 s, 7 million steps");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(progress_names_the_stage_and_how_far_it_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

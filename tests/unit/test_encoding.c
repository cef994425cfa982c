/* Converting between encodings. */
#include "support.h"

#include "text/encoding.h"

TEST(unknown_encoding_is_not_taken_for_a_lack_of_memory)
{
    static const char *const names[] = {"NOSUCH-1", "UTF-999", "x"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Converted text;
        assert_int_equal(encoding_decode((Encoding){names[i], bytes_of("")}, bytes_of("a"), &text),
                         PINCER_BAD_ENCODING);
        assert_null(text.data);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unknown_encoding_is_not_taken_for_a_lack_of_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

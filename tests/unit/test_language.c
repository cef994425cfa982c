/* The table of languages: each row is complete, and names lead to the right one. */
#include "support.h"

#include "language/armour.h"
#include "language/heading.h"

static void check_forms(const Syntax *syntax)
{
    assert_int_equal(strlen(syntax->brackets) % 2, 0);
    for (const Form *form = syntax->forms; form->opener; form++) {
        assert_true(form->opener[0] && (!form->closer || form->closer[0]));
        assert_true(!form->nests || (form->closer && strcmp(form->opener, form->closer) != 0));
        assert_true(form->closing != AT_TAGGED_CLOSER || (form->closer && form->closer_end));
        assert_true(!form->prefix || strpbrk(syntax->prefixes, form->prefix));
    }
}

TEST(every_row_is_complete)
{
    for (const Language *row = language_after(NULL); row; row = language_after(row)) {
        assert_ptr_equal(language_named(row->name), row);
        assert_int_equal(row->shape == &shape_prose, language_is_prose(row));
        assert_true(row->shape && (row->syntax || language_is_prose(row)));
        if (row->syntax)
            check_forms(row->syntax);
        HeadingRules *rules = NULL;
        if (row->outline)
            assert_ok(heading_rules_of_language(&rules, row));
        heading_rules_free(rules);
    }
}

TEST(every_suffix_leads_to_its_own_row)
{
    for (const Language *row = language_after(NULL); row; row = language_after(row)) {
        for (const char *suffix = row->suffixes; *suffix;) {
            suffix += suffix[0] == '=';
            const int size = (int)strcspn(suffix, " ");
            char path[80];
            assert_in_range(size, 2, 60);
            (void)snprintf(path, sizeof path, "a/%s%.*s", suffix[0] == '.' ? "b" : "", size,
                           suffix);
            assert_ptr_equal(language_of_path(path), row);
            suffix += size + (suffix[size] == ' ');
        }
    }
}

TEST(a_script_is_known_by_its_interpreter)
{
    assert_ptr_equal(language_of_script(bytes_of("#!/usr/bin/env python3\n")),
                     language_named("python"));
    assert_ptr_equal(language_of_script(bytes_of("#!/bin/sh -e\r\n")), language_named("bash"));
    assert_null(language_of_script(bytes_of("#!/opt/perl/bin/other\nsh\n")));
}

TEST(keys_are_told_from_prose)
{
#define ROW "mQINBFzQ+3kBEADaZx9/LmT0aa7Yc1Qe8uPw2HhVrN4sKdJ5oXiG6bCtEfUyWlAv\n"
    assert_true(is_armoured(bytes_of("\n-----BEGIN PGP SIGNED MESSAGE-----\n\nSome words.\n")));
    assert_true(is_armoured(bytes_of("pub rsa4096 Ann\n-----BEGIN PGP KEY-----\n" ROW ROW ROW)));
    assert_true(is_armoured(bytes_of("ssh-rsa " ROW)));
    assert_false(is_armoured(bytes_of("= Keys\n\nA key is a block of text, whose rows look much "
                                      "like the one below.\n\n-----BEGIN PGP KEY-----\n" ROW)));
    assert_false(is_armoured(bytes_of("da39a3ee5e6b4b0d3255bfef95601890afd80709  a\n")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_is_complete),
        cmocka_unit_test(every_suffix_leads_to_its_own_row),
        cmocka_unit_test(keys_are_told_from_prose),
        cmocka_unit_test(a_script_is_known_by_its_interpreter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

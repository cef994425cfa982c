#include "language/conventions.h"

#include "language/word_list.h"

const Conventions conventions = {
    .closer_starts = "} ) ] </ \\end{",
    .closer_lines = "end fi done esac #endif END EOF EOT break",
    .comment_openers = "/* /**",
    .decorators = "@ #[",
    .directives = "@ [! clang-format eslint prettier- istanbul NOLINT noqa nosec pragma: type: "
                  "pylint: mypy: ruff: fmt: rubocop: shellcheck go: +build SPDX- -*-",
    .statement_ends = ";,}",
    .conditionals = "if try unless switch",
    .branches = "else elif elsif except catch finally case",
    .controls = "if else elif for foreach while do switch try catch finally unless until",
    .statements = "return case default with match loop defer go await yield throw raise new lock "
                  "synchronized using when guard unsafe virtual",
    .block_openers = "then do else",
    .block_closers = "fi done elif else",
    .imports = "#include #import import from use using require require_relative require_once "
               "include INCLUDE",
    .definers = "def async class function fn func fun sub struct enum interface trait impl pub "
                "export module",
    .import_words = "as type typeof static const var let local function namespace self",
    .first_lines = "#! <?php #_-*- #_coding",
    .prelude = "__future__",
    .tests = "test it( describe(",
    .conditions =
        "import require default types node browser module development production deno worker",
    .families = {"version ver major minor patch micro revision rev release epoch pkgver pkgrel tag "
                 "url source resolved "
                 "checksum integrity sha md hash digest",
                 "msgid msgstr msgctxt"},
    .key_ends = "=:",
    .separators = "()[]{},;\"",

    .version_parts = "major minor patch micro sublevel tweak",
    .value_words = "code info level name number string value",
    .stages = "alpha beta rc preview",
    .package_endings = "tar tgz zip gz xz bz2 jar whl gem deb rpm exe html md",
    .months =
        "january february march april may june july august september october november december",

    .number_words = "one two three four five six seven eight nine ten eleven twelve",
    .sentence_ends = ".!?",
    .wide_full_stop = "。",
    .block_marks = "#=>|*+-",
    .line_marks = "#*-+>|=:.",
    .trailing_comment = '%',
};

int compare_ignoring_case(Bytes a, Bytes b)
{
    for (size_t at = 0; at < MIN(a.size, b.size); at++)
        if (ascii_lower(a.data[at]) != ascii_lower(b.data[at]))
            return ascii_lower(a.data[at]) - ascii_lower(b.data[at]);
    return compare_numbers(a.size, b.size);
}

bool closes_block(Bytes line)
{
    if (bytes_end_with(line, "{")) /* as in "} else {" */
        return false;
    if (list_starts(conventions.closer_starts, line) > 0)
        return true;
    line.size -= bytes_end_with(line, ";");
    const char *list = conventions.closer_lines;
    for (Bytes closer; list_next(&list, &closer);)
        if (bytes_equal(line, closer))
            return true;
    return false;
}

bool opens_item(Bytes line)
{
    return list_has(conventions.comment_openers, line) ||
           (bytes_start_with(line, "@") && !bytes_contain(line, ' '));
}

bool is_count(Bytes word)
{
    size_t digits = 0;
    while (digits < word.size && is_digit(word.data[digits]))
        digits++;
    return digits > 0 ? digits == word.size : list_has(conventions.number_words, word);
}

bool starts_a_block(Bytes text)
{
    size_t at = 0;
    while (at < text.size && (text.data[at] == ' ' || text.data[at] == '\t'))
        at++;
    if (at == text.size || is_ascii_letter(text.data[at]))
        return false;
    text = bytes_slice(text, at, text.size);
    size_t mark = 0;
    while (mark < text.size &&
           (is_digit(text.data[0]) ? is_digit(text.data[mark]) : text.data[mark] == text.data[0]))
        mark++;
    Bytes rest = bytes_slice(text, mark, text.size);
    if (is_digit(text.data[0]))
        return mark <= 2 && (bytes_start_with(rest, ". ") || bytes_start_with(rest, ") "));
    if (bytes_start_with(text, "```"))
        return true;
    return set_has(conventions.block_marks, text.data[0]) && rest.size > 0 &&
           is_space(rest.data[0]) && !(text.data[0] == '-' && mark == 2);
}

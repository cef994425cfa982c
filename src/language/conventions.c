#include "language/conventions.h"

#include "language/word_list.h"

const Conventions conventions = {
    .closer_starts = "} ) ] </ \\end{",
    .closer_lines = "end fi done esac #endif END EOF EOT break",
    .comment_openers = "/* /**",
    .decorators = "@ #[",
    .statement_ends = ";,}",
    .conditionals = "if try unless switch",
    .branches = "else elif elsif except catch finally case",
    .key_ends = "=:",
    .separators = "()[]{},;\"",

    .negations = "not Not no No never Never cannot without t", /* "t" is what is left of n't */
    .sentence_ends = ".!?",
    .wide_full_stop = "。",
    .block_marks = "#=>|*+-",
    .line_marks = "#*-+>|=:.",
    .trailing_comment = '%',
};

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

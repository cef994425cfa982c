#include "piped/input_lines.h"

void parser_add_encoded_line(PatchParser *parser, Bytes line, const char *encoding)
{
    Decoded decoded = decode_if_legacy(line, encoding);
    /* In an encoding such as UTF-16, a line's end is another character. */
    const bool is_one_line = line_end(decoded.text, 0) == decoded.text.size &&
                             bytes_end_with(decoded.text, "\n") == bytes_end_with(line, "\n");
    parser_add_line(parser, is_one_line ? decoded.text : line);
    decoded_free(&decoded);
}

bool line_starts_as_any(Bytes line, const char *const starts[])
{
    while (*starts && !bytes_start_with(line, *starts))
        starts++;
    return *starts != NULL;
}

/* Whether the line is one of the data that follows "GIT binary patch", which a blank line ends. */
static bool is_data(PipedInput *input, Bytes line)
{
    const bool was_in_data = input->is_in_data;
    input->is_in_data = was_in_data ? !bytes_are_blank(line)
                                    : input->follows_file &&
                                          line_starts_as_any(line, ARGUMENTS("literal ", "delta "));
    return was_in_data || input->is_in_data;
}

bool is_told_by_file(PipedInput *input, Bytes line, bool is_above_file)
{
    Content bare = content_without_colors(line);
    const bool is_told =
        is_data(input, bare.bytes) ||
        (is_above_file && line_starts_as_any(bare.bytes, ARGUMENTS("diff ", "Index: ", "====")));
    input->follows_file &= is_told;
    content_free(&bare);
    return is_told;
}

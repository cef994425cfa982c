#include "language/spacing.h"

#include "text/identifier.h"

static bool is_operator(char byte)
{
    return set_has("+-*/%&|^<>=!?:.#@$", byte);
}

Bytes meaning_of_space(Spacing spacing, Bytes text, Span space, bool *in_directive)
{
    const bool breaks = bytes_contain(span_text(text, space), '\n') || space.begin == 0;
    const char before = (char)(space.begin > 0 ? text.data[space.begin - 1] : ';');
    const char after = (char)(space.end < text.size ? text.data[space.end] : ';');
    const bool ends_line = breaks && (*in_directive || after == '#');
    const bool was_directive = *in_directive;
    if (breaks)
        *in_directive = after == '#' || (was_directive && before == '\\');
    if (breaks && spacing == SPACING_BY_LINES) {
        const size_t line = line_start(text, space.end);
        return bytes_slice(text, line - (line > 0), space.end);
    }
    if (ends_line || (breaks && spacing == SPACING_ENDS_STATEMENTS && !set_has(",;([{", before) &&
                      !set_has(")]}", after)))
        return bytes_of("\n");
    const bool parts_tokens = (is_name_byte(before) && is_name_byte(after)) ||
                              (is_operator(before) && is_operator(after));
    return bytes_of(
        space.begin < space.end && (parts_tokens || (was_directive && after == '(')) ? " " : "");
}

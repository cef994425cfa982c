#include "fold/line_ends.h"

static SpacingChange change_of_line(Bytes old, Bytes new)
{
    const Bytes was = line_content(old);
    const Bytes is = line_content(new);
    const size_t old_end = old.size - was.size;
    const size_t new_end = new.size - is.size;
    if (old_end == new_end)
        return was.size > is.size && bytes_equal(bytes_trim_end(was), is) ? SPACING_TRIMS_LINES
                                                                          : SPACING_UNHEEDED;
    return !bytes_equal(was, is) || new_end == 0 ? SPACING_UNHEEDED
           : old_end == 0                        ? SPACING_ENDS_FILE
           : new_end < old_end                   ? SPACING_TO_LF
                                                 : SPACING_TO_CRLF;
}

SpacingChange spacing_change_of(Bytes old, Bytes new)
{
    const SpacingChange change = change_of_line(line_at(old, 0), line_at(new, 0));
    while (old.size > 0 && new.size > 0 &&
           change_of_line(line_at(old, 0), line_at(new, 0)) == change) {
        old = bytes_slice(old, line_end(old, 0), old.size);
        new = bytes_slice(new, line_end(new, 0), new.size);
    }
    return old.size == 0 && new.size == 0 ? change : SPACING_UNHEEDED;
}

const char *spacing_change_title(SpacingChange change)
{
    static const char *const titles[] = {
        [SPACING_UNHEEDED] = "White space that the language does not heed",
        [SPACING_TO_LF] = "Line ends changed from CRLF to LF",
        [SPACING_TO_CRLF] = "Line ends changed from LF to CRLF",
        [SPACING_ENDS_FILE] = "A line end added to the last line",
        [SPACING_TRIMS_LINES] = "Blanks removed from the ends of lines"};
    return titles[change];
}

#include "text/markup.h"

static const char fence[] = "```";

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
    if (bytes_start_with(text, fence))
        return true;
    return bytes_contain(bytes_of("#=>|*+-"), text.data[0]) && rest.size > 0 &&
           is_space(rest.data[0]) && !(text.data[0] == '-' && mark == 2);
}

bool is_hard_break(Bytes text, size_t before, size_t after)
{
    enum { LONGEST_LOOKED_AT = 200 };
    Bytes above = bytes_slice(text, before - MIN(before, LONGEST_LOOKED_AT), before);
    above = bytes_slice(above, line_start(above, above.size), above.size);
    bool stands_alone =
        above.size > 0 && bytes_contain(bytes_of("#=|`"), above.data[0]) && starts_a_block(above);
    const char *percent = memrchr(above.data, '%', above.size);
    bool has_comment =
        percent && (percent == above.data || (percent[-1] != '\\' && !is_digit(percent[-1])));
    return stands_alone || has_comment || bytes_end_with(above, "\\") ||
           starts_a_block(bytes_slice(text, after, text.size));
}

/* The offset just past the next fence from `at` on, or the end. */
static size_t after_next_fence(Bytes text, size_t at)
{
    const char *found = memmem(text.data + at, text.size - at, fence, strlen(fence));
    return found ? line_end(text, (size_t)(found - text.data)) : text.size;
}

void unwrap_fenced_code(Bytes old, ChangeList *changes)
{
    bool inside = false;
    size_t flips_at = changes->count > 0 ? after_next_fence(old, 0) : 0;
    for (size_t i = 0; i < changes->count; i++) {
        Change *change = &changes->items[i];
        for (; flips_at <= change->side[OLD].begin && flips_at < old.size; inside = !inside)
            flips_at = after_next_fence(old, flips_at);
        if (inside && change->kind == CHANGE_WRAP)
            change->kind = CHANGE_EDIT;
    }
}

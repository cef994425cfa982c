#include "language/stops.h"

/* A backslash before a line's end aside. */
static bool may_outlast_line(const Form *form)
{
    const bool has_closer = form->closing == AT_CLOSER || form->closing == AT_TAGGED_CLOSER;
    return form->spans_lines || form->holes || form->inner || form->head ||
           (has_closer ? !form->closer || (form->escape && form->escape != '\\' &&
                                           form->escape != form->closer[0])
                       : form->closing != AT_LINE_END && form->closing != AT_ONCE);
}

static void add_stop(Stops *stops, char byte)
{
    if (!stops->at_byte[(uint8_t)byte] && stops->count < MOST_STOPS)
        stops->bytes[stops->count++] = (Lanes){0} + (uint8_t)byte;
    stops->at_byte[(uint8_t)byte] = true;
}

void stops_list(Stops *stops, const Syntax *syntax)
{
    *stops = (Stops){syntax, .may_skip = true};
    for (const Form *form = syntax->forms; form->opener; form++) {
        add_stop(stops, form->opener[0]);
        if (may_outlast_line(form) && stops->long_count++ < MOST_LONG_FORMS)
            stops->long_openers[stops->long_count - 1] = form->opener;
        /* Brackets tell a docstring from an argument. */
        for (const char *byte = syntax->brackets; form->documents && *byte; byte++) {
            add_stop(stops, *byte);
            stops->may_skip = false;
        }
    }
    stops->may_skip &= stops->long_count <= MOST_LONG_FORMS;
    for (const char *byte = syntax->escapes; byte && *byte; byte++)
        add_stop(stops, *byte);
}

size_t find_long_opener(const Stops *stops, Bytes text, size_t at, size_t end)
{
    for (; at < end && text.size - at > LANES; at += LANES) {
        const Lanes first = lanes_at(text.data + at);
        const Lanes second = lanes_at(text.data + at + 1);
        uint64_t found = 0;
        for (size_t i = 0; i < stops->long_count; i++) {
            const char *opener = stops->long_openers[i];
            found |= lanes_equal(first, opener[0]) &
                     (opener[1] ? lanes_equal(second, opener[1]) : UINT64_MAX);
        }
        if (found)
            return MIN(at + (size_t)__builtin_ctzll(found), end);
    }
    return MIN(at, end);
}

#include "text/opaque.h"

static EncodedRun run_around(Bytes text, size_t at)
{
    Span span = {at, at};
    while (span.begin > 0 && is_encoding_byte(text.data[span.begin - 1]))
        span.begin--;
    while (span.end < text.size && is_encoding_byte(text.data[span.end]))
        span.end++;
    if (span.end - span.begin < SHORTEST_OPAQUE)
        return (EncodedRun){span, false};
    /* A rule of dashes, a long number and a genome are all meant to be read. */
    bool has_digits = false;
    bool has_letters = false;
    for (at = span.begin; at < span.end && !(has_digits && has_letters); at++) {
        has_digits |= is_digit(text.data[at]);
        has_letters |= is_ascii_letter(text.data[at]);
    }
    return (EncodedRun){span, has_digits && has_letters};
}

bool is_in_long_run(Bytes text, size_t at, EncodedRun *known)
{
    if (at < known->span.begin || at > known->span.end || known->span.end == 0)
        *known = run_around(text, at);
    return known->span.end - known->span.begin >= SHORTEST_OPAQUE;
}

Span first_opaque_run(Bytes text)
{
    /* Any run that is long enough holds one of these probes. */
    for (size_t probe = SHORTEST_OPAQUE - 1; probe < text.size;) {
        const EncodedRun run = run_around(text, probe);
        if (run.is_opaque)
            return run.span;
        probe = run.span.end + SHORTEST_OPAQUE;
    }
    return (Span){text.size, text.size};
}

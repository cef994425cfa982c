#include "language/armour.h"

#include "text/identifier.h"

enum {
    LOOKED_AT = 1 << 14, /* bytes: enough to pass the preface of a project's KEYS file */
    SHORTEST_ROW = 40,   /* no word is this long, and no armour is wrapped narrower */
};

/* A hash in hex has letters of only one case. */
static bool is_base64(Bytes word)
{
    size_t capitals = 0;
    size_t letters = 0;
    for (size_t at = 0; at < word.size; at++) {
        const char byte = word.data[at];
        if (!is_ascii_letter(byte) && !is_digit(byte) && !set_has("+/=", byte))
            return false;
        capitals += is_ascii_upper(byte);
        letters += is_ascii_letter(byte);
    }
    return capitals > 0 && capitals < letters;
}

bool is_armoured(Bytes text)
{
    text = bytes_trim(bytes_slice(text, 0, MIN(text.size, LOOKED_AT)));
    if (bytes_start_with(text, "-----BEGIN ") || bytes_start_with(text, "---- BEGIN "))
        return true;
    size_t encoded = 0;
    for (size_t begin = 0, end = 0; begin < text.size; begin = ++end) {
        while (end < text.size && !is_space(text.data[end]))
            end++;
        if (end - begin >= SHORTEST_ROW && is_base64(bytes_slice(text, begin, end)))
            encoded += end - begin;
    }
    return 2 * encoded > text.size;
}

/* What pincer needs to know about characters, from utf8proc's tables. */
#include "text/utf8.h"

bool is_unspaced(int32_t code)
{
    static const struct {
        int32_t first, last;
    } narrow_scripts[] = {
        {0x0e00, 0x0eff}, /* Thai, Lao */
        {0x1000, 0x109f}, /* Myanmar */
        {0x1780, 0x17ff}, /* Khmer */
        {0xff66, 0xff9f}, /* half-width katakana */
    };
    if (code < narrow_scripts[0].first || code >= INVALID_BYTE)
        return false;
    for (size_t i = 0; i < COUNT_OF(narrow_scripts); i++)
        if (code >= narrow_scripts[i].first && code <= narrow_scripts[i].last)
            return true;
    return utf8proc_charwidth(code) == 2;
}

size_t grapheme_end(Bytes text, size_t at)
{
    Character last = character_at(text, at);
    utf8proc_int32_t state = 0;
    for (at += last.size; at < text.size && last.code < INVALID_BYTE; at += last.size) {
        Character next = character_at(text, at);
        if (next.code < 0x80 || next.code >= INVALID_BYTE ||
            utf8proc_grapheme_break_stateful(last.code, next.code, &state))
            break;
        last = next;
    }
    return at;
}

size_t valid_utf8_prefix(Bytes text)
{
    const uint64_t high_bits = UINT64_C(0x8080808080808080);
    size_t at = 0;
    while (at < text.size) {
        uint64_t block[4] = {high_bits};
        if (text.size - at >= sizeof block)
            memcpy(block, text.data + at, sizeof block);
        bool ascii = !((block[0] | block[1] | block[2] | block[3]) & high_bits);
        Character next = ascii ? (Character){0, sizeof block} : character_at(text, at);
        if (next.code >= INVALID_BYTE)
            break;
        at += next.size;
    }
    return at;
}

/* What pincer needs to know about characters, from utf8proc's tables. */
#include "text/utf8.h"

#include "base/byte_kinds.h"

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
    for (size_t at = 0; at < text.size;) {
        const uint64_t wide =
            text.size - at >= LANES ? lanes_between(lanes_at(text.data + at), 0x80, 0xff) : 1;
        at += wide ? (size_t)__builtin_ctzll(wide) : LANES;
        for (bool goes_on = wide; goes_on; goes_on = at < text.size && (text.data[at] & 0x80)) {
            const Character next = character_at(text, at);
            if (next.code >= INVALID_BYTE)
                return at;
            at += next.size;
        }
    }
    return text.size;
}

bool mixes_encodings(Bytes text)
{
    if (valid_utf8_prefix(text) == text.size)
        return false;
    for (size_t at = 0; at < text.size; at++)
        if (character_at(text, at).size > 1)
            return true;
    return false;
}

#include "words/word_count.h"

#include "text/utf8.h"

static bool is_letter_or_digit(int32_t code)
{
    if (code >= INVALID_BYTE) /* It is likely a letter in one of the old eight-bit encodings. */
        return true;
    const utf8proc_category_t category = utf8proc_category(code);
    return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO) ||
           category == UTF8PROC_CATEGORY_ND;
}

static bool parts_words(int32_t code)
{
    enum { EM_DASH = 0x2014 };
    return code < 0x80 ? is_space((char)code)
                       : code < INVALID_BYTE &&
                             (code == EM_DASH || utf8proc_category(code) == UTF8PROC_CATEGORY_ZS);
}

size_t count_written_words(Bytes text, const ChangeList *changes, Side side)
{
    size_t count = 0;
    bool is_counted = false; /* the word that `at` is in */
    size_t at = 0;
    for (size_t i = 0; i < changes->count; i++) {
        const Extent edit = changes->items[i].side[side];
        while (at < edit.end && changes->items[i].kind == CHANGE_EDIT) {
            if (at < edit.begin && !is_counted) {
                at = edit.begin;
                continue;
            }
            const Character character = character_at(text, at);
            const bool stands_alone = character.code >= 0x80 && is_unspaced(character.code);
            const bool is_edited = at >= edit.begin && is_letter_or_digit(character.code);
            count += is_edited && (stands_alone || !is_counted);
            is_counted = (is_counted || is_edited) && !stands_alone && !parts_words(character.code);
            at += character.size;
        }
    }
    return count;
}

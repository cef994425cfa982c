/* Unicode's own properties say which characters draw nothing, so new ones need no change here. A
 * few of those are kept where they do their job: in 👩‍💻 the joiner makes one picture of
 * two.
 */
#include "render/visible.h"

#include "base/byte_kinds.h"

#include <stdio.h>

enum {
    DELETE = 0x7f,
    NON_JOINER = 0x200c,
    JOINER = 0x200d,
    KEYCAP = 0x20e3,
    BLANK_BRAILLE = 0x2800, /* a space in all but its properties */
    TEXT_FORM = 0xfe0e,
    EMOJI_FORM = 0xfe0f,
    BYTE_ORDER_MARK = 0xfeff,
    BLACK_FLAG = 0x1f3f4,
    TAG = 0xe0000, /* plus an ASCII character */
    CANCEL_TAG = 0xe007f,
    VIRAMA_CLASS = 9,
};

static bool draws_nothing(int32_t code, SpaceRule spaces)
{
    const utf8proc_property_t *property = utf8proc_get_property(code);
    switch (property->category) {
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_CN: /* Terminals drop what they do not know. */
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
        return true;
    case UTF8PROC_CATEGORY_CF: /* The exceptions are signs such as Arabic's before a number. */
        return property->boundclass != UTF8PROC_BOUNDCLASS_PREPEND;
    case UTF8PROC_CATEGORY_ZS:
        return spaces == SHOW_ODD_SPACES;
    default:
        return property->ignorable || (code == BLANK_BRAILLE && spaces == SHOW_ODD_SPACES);
    }
}

/* Zero at the edges of the text, and for invalid bytes. */
static int32_t code_at(Bytes text, size_t at)
{
    int32_t code = at < text.size ? character_at(text, at).code : 0;
    return code < INVALID_BYTE ? code : 0;
}

static size_t previous(Bytes text, size_t at)
{
    return at > 0 && at <= text.size ? character_start(text, at - 1) : SIZE_MAX;
}

static bool is_pictograph(int32_t code)
{
    return utf8proc_get_property(code)->boundclass == UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC;
}

static bool is_skin_tone(int32_t code)
{
    const utf8proc_property_t *property = utf8proc_get_property(code);
    return property->category == UTF8PROC_CATEGORY_SK &&
           property->boundclass == UTF8PROC_BOUNDCLASS_EXTEND;
}

static bool is_joining_letter(int32_t code)
{
    const utf8proc_property_t *property = utf8proc_get_property(code);
    return property->category == UTF8PROC_CATEGORY_LO &&
           property->bidi_class == UTF8PROC_BIDI_CLASS_AL;
}

/* Whether a joiner or non-joiner changes how its neighbours are drawn. */
static bool shapes_neighbours(Bytes text, size_t at, Character joiner)
{
    const size_t before = previous(text, at);
    const int32_t first = code_at(text, before);
    const int32_t second = code_at(text, at + joiner.size);
    if (utf8proc_get_property(first)->combining_class == VIRAMA_CLASS)
        return true;
    if (joiner.code == NON_JOINER)
        return is_joining_letter(first) && is_joining_letter(second);
    const bool modified = first == EMOJI_FORM || is_skin_tone(first);
    return is_pictograph(second) &&
           is_pictograph(modified ? code_at(text, previous(text, before)) : first);
}

/* The tags that name a region, as for the flag of Wales. Longer runs are a way to smuggle text. */
static size_t flag_tags_size(Bytes text, size_t at)
{
    enum { FEWEST = 3, MOST = 6, TAG_SIZE = 4 };
    size_t count = 0;
    for (; count < MOST; count++) {
        const int32_t ascii = code_at(text, at + count * TAG_SIZE) - TAG;
        if (!(ascii >= 'a' && ascii <= 'z') && !(ascii >= '0' && ascii <= '9'))
            break;
    }
    const bool ends = code_at(text, at + count * TAG_SIZE) == CANCEL_TAG;
    return count >= FEWEST && ends ? (count + 1) * TAG_SIZE : 0;
}

size_t visible_size(Bytes text, size_t at, SpaceRule spaces)
{
    const Character character = character_at(text, at);
    if (character.code < 0x80)
        return (character.code >= ' ' && character.code != DELETE) || character.code == '\t';
    if (character.code >= INVALID_BYTE)
        return 0;
    if (!draws_nothing(character.code, spaces))
        return character.size;

    const int32_t before = code_at(text, previous(text, at));
    if (character.code == JOINER || character.code == NON_JOINER)
        return shapes_neighbours(text, at, character) ? character.size : 0;
    if (character.code == TEXT_FORM || character.code == EMOJI_FORM)
        return is_pictograph(before) || code_at(text, at + character.size) == KEYCAP
                   ? character.size
                   : 0;
    return before == BLACK_FLAG ? flag_tags_size(text, at) : 0;
}

/* A bit for each of LANES bytes that is neither printable ASCII nor a tab. */
static uint64_t unusual_bytes(const char *text)
{
    const Lanes bytes = lanes_at(text);
    return (lanes_between(bytes, ' ', '~') | lanes_between(bytes, '\t', '\t')) ^
           ((1U << LANES) - 1);
}

/* At least so many bytes at the start are usual ones. */
static size_t plain_prefix(Bytes text)
{
    for (size_t at = 0; text.size >= LANES; at += LANES) {
        at = MIN(at, text.size - LANES);
        const uint64_t unusual = unusual_bytes(text.data + at);
        if (unusual || at + LANES == text.size)
            return unusual ? at + (size_t)__builtin_ctzll(unusual) : text.size;
    }
    return 0;
}

size_t visible_prefix(Bytes text, SpaceRule spaces)
{
    size_t at = plain_prefix(text);
    for (size_t size = 1; at < text.size && size > 0; at += size) {
        const uint8_t byte = (uint8_t)text.data[at];
        size = (byte >= ' ' && byte < DELETE) || byte == '\t' ? 1 : visible_size(text, at, spaces);
    }
    return at;
}

StandIn stand_in_for(int32_t code)
{
    enum { CODE_BITS = 0x1fffff };
    StandIn stand_in = {"<BOM>"};
    if (code < ' ' || code == DELETE)
        stand_in = (StandIn){{'^', (char)(code ^ 0x40)}};
    else if (code >= INVALID_BYTE)
        (void)snprintf(stand_in.text, sizeof stand_in.text, "<%02X>", (uint8_t)code);
    else if (code != BYTE_ORDER_MARK)
        (void)snprintf(stand_in.text, sizeof stand_in.text, "<U+%04X>", (unsigned)code & CODE_BITS);
    return stand_in;
}

static size_t grapheme_width(Bytes grapheme)
{
    enum { FIRST_FLAG_LETTER = 0x1f1e6, LAST_FLAG_LETTER = 0x1f1ff };
    Character first = character_at(grapheme, 0);
    if (first.code >= INVALID_BYTE)
        return 1;
    if (first.size == grapheme.size)
        return (size_t)utf8proc_charwidth(first.code);
    if ((first.code >= FIRST_FLAG_LETTER && first.code <= LAST_FLAG_LETTER) ||
        character_at(grapheme, first.size).code == EMOJI_FORM)
        return 2;
    size_t width = 0;
    for (size_t at = 0; at < grapheme.size; at += character_at(grapheme, at).size) {
        int32_t code = character_at(grapheme, at).code;
        bool spacing = utf8proc_category(code) == UTF8PROC_CATEGORY_MC;
        width += spacing ? 1 : (size_t)utf8proc_charwidth(code);
    }
    return MIN(width, 2);
}

size_t display_width(Bytes text)
{
    size_t width = plain_prefix(text);
    width -= width > 0; /* The last may have an accent. */
    for (size_t at = width, end; at < text.size; at = end) {
        const bool is_ascii = !((text.data[at] | text.data[MIN(at + 1, text.size - 1)]) & 0x80);
        end = is_ascii ? at + 1 : grapheme_end(text, at);
        width += is_ascii ? 1 : grapheme_width(bytes_slice(text, at, end));
    }
    return width;
}

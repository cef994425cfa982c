/* A key is the text with the ignored differences taken out. Under -b -i, "A  b \n" has the key
 * "a b". */
#include "text/fold.h"

#include "base/drop_spaces.h"
#include "text/utf8.h"

static size_t squeeze_spaces(Bytes text, char *key)
{
    size_t size = 0;
    bool follows_space = false;
    for (size_t at = 0; at < text.size; at++) {
        const bool space = is_space(text.data[at]);
        key[size] = (char)(space ? ' ' : text.data[at]);
        size += !(space & follows_space);
        follows_space = space;
    }
    return size;
}

static size_t fold_spaces(const Folding *folding, Bytes text, char *key)
{
    if (folding->all_space)
        return drop_spaces(text, key);
    if (folding->space_change)
        return squeeze_spaces(text, key);
    memmove(key, text.data, text.size);
    return text.size;
}

/* A character grows by half at most, as when one of two bytes has a lower case of three. */
static size_t fold_case(Bytes text, char *key)
{
    size_t size = 0;
    for (size_t at = 0; at < text.size;) {
        const Character character = character_at(text, at);
        if (character.size == 1) {
            key[size++] = ascii_lower(text.data[at]);
        } else {
            /* By way of upper case, so that the two small sigmas fold together. */
            const int32_t lower = utf8proc_tolower(utf8proc_toupper(character.code));
            size += (size_t)utf8proc_encode_char(lower, (uint8_t *)key + size);
        }
        at += character.size;
    }
    return size;
}

static size_t derive_key(const void *context, Bytes text, char *key)
{
    const Folding *folding = context;
    if (folds_space(*folding))
        text = bytes_trim_end(text);
    else if (folding->cr_at_eol)
        text = line_content(text);
    if (folding->letter_case)
        text = (Bytes){key, fold_case(text, key)};
    return fold_spaces(folding, text, key);
}

KeyRule fold_rule(const Folding *folding)
{
    return (KeyRule){folds_anything(*folding) ? derive_key : NULL, folding};
}

bool fold_equal(Folding folding, Bytes a, Bytes b)
{
    return keys_equal(fold_rule(&folding), a, b);
}

/* A reader hands out a text's characters with the ignored differences already taken out.
 * Comparing and hashing both go through it, so equal texts always hash alike. Under -b -i, "A  b
 * \n" reads as "a b". */
#include "text/fold.h"

#include "base/hash.h"
#include "text/utf8.h"

enum { END_OF_TEXT = -1 };

/* Yields the characters of a text as the folding sees them. */
typedef struct {
    Folding folding;
    Bytes text;
    size_t at;
} Reader;

static Reader reader_for(Folding folding, Bytes text)
{
    if (folds_space(folding))
        text = bytes_trim_end(text);
    else if (folding.cr_at_eol)
        text = line_content(text);
    return (Reader){folding, text, 0};
}

static inline int32_t read_folded(Reader *reader)
{
    const Bytes text = reader->text;
    if (reader->folding.all_space || reader->folding.space_change) {
        size_t start = reader->at;
        while (reader->at < text.size && is_space(text.data[reader->at]))
            reader->at++;
        if (reader->at > start && !reader->folding.all_space)
            return ' ';
    }
    if (reader->at == text.size)
        return END_OF_TEXT;
    Character character = character_at(text, reader->at);
    reader->at += character.size;
    if (!reader->folding.letter_case || character.code >= INVALID_BYTE)
        return character.code;
    if (character.code < 0x80)
        return is_ascii_letter((char)character.code) ? character.code | 0x20 : character.code;
    /* By way of upper case, so that the two small sigmas fold together. */
    return utf8proc_tolower(utf8proc_toupper(character.code));
}

bool fold_equal(Folding folding, Bytes a, Bytes b)
{
    if (bytes_equal(a, b))
        return true;
    if (!folds_anything(folding))
        return false;
    Reader a_reader = reader_for(folding, a);
    Reader b_reader = reader_for(folding, b);
    for (;;) {
        int32_t code = read_folded(&a_reader);
        if (code != read_folded(&b_reader))
            return false;
        if (code == END_OF_TEXT)
            return true;
    }
}

uint64_t fold_hash(Folding folding, Bytes text, uint64_t seed)
{
    if (!folds_anything(folding))
        return hash_bytes(text, seed);
    Reader reader = reader_for(folding, text);
    int32_t codes[60];
    size_t count = COUNT_OF(codes);
    while (count == COUNT_OF(codes)) {
        for (count = 0; count < COUNT_OF(codes); count++) {
            codes[count] = read_folded(&reader);
            if (codes[count] == END_OF_TEXT)
                break;
        }
        seed = hash_bytes((Bytes){(const char *)codes, count * sizeof *codes}, seed);
    }
    return seed;
}

#include "language/plain_text.h"

#include "language/word_list.h"
#include "text/utf8.h"

Bytes plain_part(Bytes word)
{
    if (word.size > 1 && !is_letter_like(word.data[0]))
        while (word.size > 0 && set_has("\"'([*_`", word.data[0]))
            word = bytes_slice(word, 1, word.size);
    while (word.size > 0 && !is_letter_like(word.data[word.size - 1]) &&
           set_has("\"')]*_`.,;:!?", word.data[word.size - 1]))
        word.size--;
    for (size_t at = 0; at < word.size; at++) {
        const char byte = word.data[at];
        if (!is_letter_like(byte) && (at == 0 || (byte != '-' && byte != '\'')))
            return bytes_of("");
    }
    return word;
}

static bool has_one_word_a_line(Bytes text)
{
    for (size_t at = 0; at < text.size; at += character_at(text, at).size)
        if (text.data[at] == ' ' || is_unspaced(character_at(text, at).code))
            return false;
    return bytes_contain(text, '\n');
}

/* In `shape`, a 0 stands for any digit. */
static bool starts_with_shape(Bytes text, Bytes shape)
{
    for (size_t at = 0; at < shape.size; at++)
        if (at == text.size ||
            (shape.data[at] == '0' ? !is_digit(text.data[at]) : text.data[at] != shape.data[at]))
            return false;
    return true;
}

static bool starts_as_log_entry(Bytes line)
{
    /* A wider margin finds a stamp after more fields, and takes more sentences for entries. */
    enum { MARGIN = 24 }; /* bytes */
    const Bytes tag = bytes_slice(line, line.data[0] == '[', line.size);
    const size_t level = list_starts("info warning warn error debug trace fatal notice", tag);
    if (level > 0 && level < tag.size && (set_has(":]", tag.data[level]) || tag.data[1] < 'a'))
        return true;
    Bytes stamp;
    for (const char *stamps = "00:00 0-00-0 0/00/0 0.00.00 000] 000000";
         list_next(&stamps, &stamp);)
        for (size_t at = 0; at < MIN(line.size, MARGIN); at++)
            if (starts_with_shape(bytes_slice(line, at, line.size), stamp))
                return true;
    return false;
}

static bool is_mostly_words(Bytes line)
{
    size_t in_words = 0;
    size_t in_others = 0;
    for (size_t begin = 0, end = 0; begin < line.size; begin = ++end) {
        size_t letters = 0;
        for (; end < line.size && !is_space(line.data[end]); end++)
            letters += is_letter_like(line.data[end]) && !is_digit(line.data[end]);
        const Bytes word = bytes_slice(line, begin, end);
        /* A script without spaces has its punctuation inside what looks like one word. */
        const bool is_word = 2 * letters > count_letters(word) &&
                             (plain_part(word).size > 0 || (word.data[0] & 0x80));
        *(is_word ? &in_words : &in_others) += word.size;
    }
    return in_words >= in_others;
}

bool looks_like_data(Bytes text)
{
    enum {
        LOOKED_AT = 4096, /* bytes; more would see past a longer preamble, at a cost to each file */
        /* Lower would catch logs with more prose among their entries, but also subtitles. */
        PERCENT_OF_RECORDS = 70,
    };
    text = bytes_trim(bytes_slice(text, 0, MIN(text.size, LOOKED_AT)));
    size_t lines = 0;
    size_t records = 0;
    for (size_t at = 0; at < text.size; at = line_end(text, at)) {
        const Bytes line = bytes_trim(line_at(text, at));
        if (!has_letter(line))
            continue;
        lines++;
        records += starts_as_log_entry(line) || !is_mostly_words(line);
    }
    return has_one_word_a_line(text) || 100 * records > PERCENT_OF_RECORDS * lines;
}

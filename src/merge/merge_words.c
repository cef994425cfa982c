/* Words end only at white space, brackets and separators. If "1.5" were three words, edits to
 * 2.5 and to 1.8 would merge as 2.8, which nobody wrote. */
#include "merge/merge_words.h"

#include "language/conventions.h"
#include "text/identifier.h"
#include "text/utf8.h"

/* The end of the word or mark that starts at `at` of a run with no white space in it. */
static size_t word_end(Bytes run, size_t at)
{
    for (size_t end = at; end < run.size;) {
        char byte = run.data[end];
        bool in_number = byte == ',' && end > at && end + 1 < run.size &&
                         is_digit(run.data[end - 1]) && is_digit(run.data[end + 1]);
        size_t next = grapheme_end(run, end);
        /* The name in name=value is a word, and so keeps two values apart. */
        bool assigns = byte == '=' && end > 0 && is_name_byte(run.data[end - 1]) &&
                       end + 1 < run.size && run.data[end + 1] != '=';
        if ((set_has(conventions.separators, byte) && !in_number) || assigns ||
            is_unspaced(character_at(run, end).code))
            return end > at ? end : next;
        end = next;
    }
    return run.size;
}

pincer_status split_merge_words(size_t begin, size_t end, Tokens *tokens)
{
    const char *text = tokens->text.data;
    TRY(tokens_reserve(tokens, 1));
    for (size_t start = begin; start < end; start++) {
        Bytes run = {text + start, 0};
        while (start + run.size < end && !is_space(run.data[run.size]))
            run.size++;
        const char *scheme_end = bytes_find(run, bytes_of("://"));
        for (size_t at = 0, next; at < run.size; at = next) {
            next = word_end(run, at);
            if (scheme_end && run.data + next > scheme_end) /* A URL takes the rest of the run. */
                next = run.size;
            TRY(tokens_push(tokens, start + at, start + next));
        }
        start += run.size;
    }
    return PINCER_OK;
}

bool holds_a_word(Bytes text)
{
    int unspaced = 0;
    for (size_t at = 0; at < text.size;) {
        Character character = character_at(text, at);
        at += character.size;
        utf8proc_category_t category = character.code < INVALID_BYTE
                                           ? utf8proc_category(character.code)
                                           : UTF8PROC_CATEGORY_LO;
        bool is_letter = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
        if (is_letter && (!is_unspaced(character.code) || ++unspaced == 2))
            return true;
    }
    return false;
}

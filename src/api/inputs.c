#include "api/inputs.h"

#include "language/markup.h"

#include <stdlib.h>

pincer_status read_sized_struct(void *ours, size_t our_size, const void *theirs)
{
    memset(ours, 0, our_size);
    if (!theirs)
        return PINCER_OK;
    size_t their_size = *(const size_t *)theirs;
    if (their_size < sizeof their_size)
        return PINCER_BAD_ARGUMENT;
    for (size_t at = our_size; at < their_size; at++)
        if (((const char *)theirs)[at] != 0)
            return PINCER_BAD_ARGUMENT;
    memcpy(ours, theirs, MIN(our_size, their_size));
    return PINCER_OK;
}

pincer_status call_options_read(CallOptions *asked, const pincer_options *options)
{
    *asked = (CallOptions){0};
    pincer_options given;
    TRY(read_sized_struct(&given, sizeof given, options));
    if ((size_t)given.bound > PINCER_MINIMAL || (size_t)given.algorithm > PINCER_PATIENCE ||
        given.flags >= 2 * PINCER_IGNORE_CASE)
        return PINCER_BAD_ARGUMENT;
    if (given.word_regex)
        TRY(regex_compile(&asked->regex, given.word_regex, (RegexOptions){.longest = true},
                          &(RegexError){""}));
    asked->by_words = given.flags & PINCER_BY_WORDS;
    asked->diff = (DiffOptions){
        .search = {.bound = (Bound)given.bound,
                   .limit = (Index)MIN(given.limit, INT32_MAX),
                   .algorithm = (Algorithm)given.algorithm,
                   .vector = vector_select(NULL),
                   .crew = crew_new(given.threads),
                   .cancel = {given.cancelled, given.cancel_context}},
        .folding = {.all_space = given.flags & PINCER_IGNORE_ALL_SPACE,
                    .space_change = given.flags & PINCER_IGNORE_SPACE_CHANGE,
                    .cr_at_eol = given.flags & PINCER_IGNORE_CR_AT_EOL,
                    .letter_case = given.flags & PINCER_IGNORE_CASE},
        .words = {.regex = asked->regex, .markup = &markup_plain},
    };
    return PINCER_OK;
}

void call_options_free(CallOptions *asked)
{
    crew_free(asked->diff.search.crew);
    regex_free(asked->regex);
}

pincer_status text_read(Bytes *bytes, pincer_text text)
{
    *bytes = text.data ? (Bytes){text.data, text.size} : bytes_of("");
    return text.data || text.size == 0 ? PINCER_OK : PINCER_BAD_ARGUMENT;
}

void *result_new(size_t head_size, size_t count, size_t item_size)
{
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size) ||
        __builtin_add_overflow(size, head_size, &size))
        return NULL;
    return malloc(size);
}

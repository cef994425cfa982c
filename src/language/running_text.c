/* Markup alone does not tell prose from a list of names or of commands, so a paragraph must also
 * show one of these signs:
 *
 *     sentences             It was late, and the      mostly words, many of them in lower case,
 *                           last bus had gone.        and the end of a sentence
 *
 *     filled lines          all that glitters is      nothing but words, in lines of even length
 *                           not gold as they say      that start in mid-phrase
 *
 * Where a markup joins the lines anyway, long lines of words are enough, and so are a list item or
 * two lines of nothing but words. */
#include "language/running_text.h"

#include "base/array.h"
#include "base/parallel.h"
#include "language/word_list.h"
#include "text/utf8.h"

enum {
    SAMPLE = 240, /* bytes from a paragraph's start whose words are counted */
    WORDS_IN_A_SENTENCE_LINE = 3,
    WORDS_IN_A_LONG_LINE = 6,
    WORDS_IN_A_JOINED_LINE = 12,
    WIDE_LINE = 40, /* bytes */
    COLUMN_GAP = 3, /* spaces */
};

typedef struct {
    size_t words, lines;
    size_t plain;        /* words that are letters, with at most punctuation around them */
    size_t lower_case;   /* plain words with no capital at the start */
    size_t lines_run_on; /* lines that start with such a word */
    bool has_columns;
} WordCounts;

static bool starts_in_lower_case(Bytes word)
{
    const Character first = character_at(word, 0);
    if (first.code < 0x80)
        return first.code >= 'a' && first.code <= 'z';
    return first.code >= INVALID_BYTE || utf8proc_category(first.code) != UTF8PROC_CATEGORY_LU;
}

/* The word without the quotes, brackets and stops around it; or nothing if it has other signs. */
static Bytes plain_part(Bytes word)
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

/* In a script without spaces, each character counts as a word. */
static size_t words_in(Bytes word)
{
    enum { BYTES_PER_CHARACTER = 3 };
    return (word.data[0] & 0x80) && is_unspaced(character_at(word, 0).code)
               ? MAX(word.size / BYTES_PER_CHARACTER, 1)
               : 1;
}

static WordCounts count_words(Bytes text)
{
    WordCounts counts = {.lines = 1};
    for (size_t at = 0; at < text.size;) {
        const size_t space = at;
        bool starts_a_line = at == 0;
        for (; at < text.size && is_space(text.data[at]); at++)
            starts_a_line |= text.data[at] == '\n';
        const size_t begin = at;
        while (at < text.size && is_letter_like(text.data[at]))
            at++;
        const size_t letters_end = at;
        while (at < text.size && !is_space(text.data[at]))
            at++;
        if (begin == at)
            break;
        const Bytes word = bytes_slice(text, begin, at);
        const Bytes plain = at == letters_end ? word : plain_part(word);
        const size_t words = words_in(word);
        const bool lower_case = plain.size > 0 && starts_in_lower_case(plain);
        counts.words += words;
        counts.plain += plain.size > 0 || words > 1 ? words : 0;
        counts.lower_case += lower_case || words > 1 ? words : 0;
        counts.lines += starts_a_line && begin > 0;
        counts.lines_run_on += starts_a_line && begin > 0 && lower_case;
        counts.has_columns |=
            !starts_a_line && (begin - space >= COLUMN_GAP || text.data[space] == '\t');
    }
    return counts;
}

static bool has_sentence_end(Bytes text)
{
    for (const char *stop = ".!?"; *stop; stop++) {
        for (const char *at = text.data + 1, *end = text.data + text.size;
             at < end && (at = memchr(at, *stop, (size_t)(end - at))); at++) {
            bool after_word = (at[-1] >= 'a' && at[-1] <= 'z') || (at[-1] & 0x80) ||
                              set_has(")]}`*\"'$", at[-1]) || is_digit(at[-1]);
            if (after_word && (at + 1 == end || is_space(at[1]) || set_has("\"')*", at[1])))
                return true;
        }
    }
    return list_find("。 ！ ？ ． । ؟", text) < text.size;
}

static bool is_most_of(size_t width, size_t widest)
{
    return 5 * width >= 3 * widest;
}

/* Joining two lines of a list makes one that is twice as long as the rest. */
static bool has_even_lines(const Paragraph *paragraph)
{
    return is_most_of(paragraph->narrowest, paragraph->widest) &&
           ((paragraph->widest >= WIDE_LINE && paragraph->lines > 2) ||
            is_most_of(paragraph->last_width, paragraph->widest));
}

static bool is_wrapped_phrase(const Paragraph *paragraph, WordCounts counts,
                              bool is_unspaced_script)
{
    if (10 * counts.plain < 9 * counts.words || 2 * counts.lines_run_on + 1 < counts.lines)
        return false;
    if (paragraph->is_item || (!paragraph->is_plain && paragraph->lines <= 2))
        return true;
    if (paragraph->lines == 1)
        return counts.words >= WORDS_IN_A_JOINED_LINE;
    return counts.words >= 2 * counts.lines && has_even_lines(paragraph) &&
           (!is_unspaced_script || paragraph->widest >= WIDE_LINE);
}

static bool runs_on(Bytes text, const Paragraph *paragraph)
{
    text = bytes_slice(text, paragraph->span.begin, paragraph->span.end);
    const WordCounts counts = count_words(bytes_slice(text, 0, MIN(text.size, SAMPLE)));
    const bool plain = paragraph->is_plain;
    if ((plain && counts.has_columns) || (plain ? 3 : 4) * counts.lower_case < counts.words ||
        (plain && 10 * counts.plain < 7 * counts.words))
        return false;
    if (plain && counts.lines > 2 && counts.lines_run_on == 0) /* verse, or a list of sentences */
        return false;
    /* The last line may be short. */
    const size_t per_line = (counts.words + 1) / counts.lines;
    return is_wrapped_phrase(paragraph, counts, is_unspaced(character_at(text, 0).code)) ||
           (!plain && per_line >= WORDS_IN_A_LONG_LINE &&
            counts.lines_run_on + 1 >= MIN(counts.lines, 2)) ||
           (per_line >= WORDS_IN_A_SENTENCE_LINE && has_sentence_end(text));
}

/* Such as "Author: " at the start of a line. */
static bool starts_with_key(Bytes line)
{
    size_t size = 0;
    while (size < line.size && (is_letter_like(line.data[size]) || line.data[size] == '-'))
        size++;
    return size > 0 && bytes_start_with(bytes_slice(line, size, line.size), ": ");
}

/* Whether the line break in `space` has a meaning even though its paragraph is running text. */
static bool is_hard_break(const TextFlow *flow, Span space)
{
    const Paragraph *paragraph = &flow->paragraph;
    const Bytes text = flow->reader.text;
    const Bytes above = bytes_slice(text, line_start(text, space.begin), space.begin);
    const Bytes below = bytes_slice(text, space.end, paragraph->span.end);
    if (list_ends(flow->reader.markup->hard_breaks, above) ||
        (is_digit(bytes_trim(above).data[0]) && is_digit(below.data[0])) ||
        (starts_with_key(below) && (paragraph->is_plain || starts_with_key(bytes_trim(above)))))
        return true;
    if (!paragraph->is_plain || paragraph->is_item)
        return false;
    /* A short line, or what follows a full stop and is no sentence, may be a command or a name. */
    return (!is_most_of(above.size, paragraph->widest) &&
            count_words(above).words < WORDS_IN_A_SENTENCE_LINE) ||
           (bytes_end_with(above, ".") && is_ascii_letter(below.data[0]) &&
            starts_in_lower_case(below));
}

static bool is_in_running_text(TextFlow *flow, Extent extent)
{
    const Span space = {extent.begin, extent.end};
    Paragraph *paragraph = &flow->paragraph;
    for (; paragraph->span.end <= space.end; flow->flow = UNJUDGED) {
        if (!next_paragraph(&flow->reader, paragraph)) {
            paragraph->span = (Span){0, 0};
            return false;
        }
    }
    if (space.begin <= paragraph->span.begin)
        return false;
    if (flow->flow == UNJUDGED)
        flow->flow = runs_on(flow->reader.text, paragraph) ? RUNS_ON : STANDS_IN_LINES;
    return flow->flow == RUNS_ON &&
           !(bytes_contain(bytes_slice(flow->reader.text, space.begin, space.end), '\n') &&
             is_hard_break(flow, space));
}

WrapJudge wrap_judge_for(const Markup *markup, const Bytes text[SIDES])
{
    return (WrapJudge){{{.reader = {.markup = markup, .text = text[OLD]}},
                        {.reader = {.markup = markup, .text = text[NEW]}}}};
}

typedef struct {
    WrapJudge *judge;
    const ChangeList *changes;
    bool *is_hard; /* for each change on the old side, then on the new */
} Verdicts;

static pincer_status judge_side(void *context, size_t side)
{
    const Verdicts *verdicts = context;
    const ChangeList *changes = verdicts->changes;
    TextFlow flow = verdicts->judge->side[side]; /* apart from the other side's cache lines */
    for (size_t i = 0; i < changes->count; i++)
        verdicts->is_hard[side * changes->count + i] =
            changes->items[i].kind == CHANGE_WRAP &&
            !is_in_running_text(&flow, changes->items[i].side[side]);
    verdicts->judge->side[side] = flow;
    return PINCER_OK;
}

pincer_status judge_wraps(WrapJudge *judge, ChangeList *changes, unsigned threads)
{
    enum { WORTH_A_THREAD = THRESHOLD(4096, 4) }; /* changes */
    if (!judge->side[OLD].reader.markup)
        return PINCER_OK;
    Verdicts verdicts = {judge, changes, array_new(changes->count, SIDES * sizeof(bool))};
    if (!verdicts.is_hard)
        return PINCER_NO_MEMORY;
    (void)parallel_for(changes->count >= WORTH_A_THREAD ? threads : 1, SIDES, judge_side,
                       &verdicts);
    for (size_t i = 0; i < changes->count; i++)
        if (verdicts.is_hard[i] || verdicts.is_hard[changes->count + i])
            changes->items[i].kind = CHANGE_EDIT;
    free(verdicts.is_hard);
    return PINCER_OK;
}

/* A word is a run of letters and digits, or else one symbol. The presets differ in what holds a
 * run together:
 *
 *     prose   don't | pay | 1,000 | ** | now | **
 *     code    max_size | <<= | 1.5 | ;
 *     csv     New York | , | "a, b"
 */
#include "text/word_split.h"

#include "base/byte_kinds.h"
#include "text/table_rule.h"
#include "text/utf8.h"

typedef struct {
    bool underscores; /* are letters */
    bool apostrophes; /* between letters keep a word whole */
    bool backslash_commands;
    bool decimal_commas;    /* 3,14 is a number, and no list */
    const char *in_numbers; /* between digits, these keep a number whole */
    const char *repeating;  /* a run of one of these is one word */
    const char *operators;  /* these, of two or three bytes and each before a space, are words */
} WordSyntax;

static const WordSyntax syntaxes[] = {
    [WORDS_DEFAULT] = {true, true, false, false, ".,", "", ""},
    [WORDS_PROSE] = {false, true, false, true, ".,:", "*_-=#~`.+", ""},
    [WORDS_LATEX] = {false, true, true, false, ".", "-`'$%", ""},
    [WORDS_CODE] = {true, false, false, false, ".", "",
                    "<<= >>= === !== ... <=> == != <= >= && || ++ -- -> => :: << >> += -= *= /= "
                    "%= &= |= ^= := ** // /* */ "},
};

/* The size of the letter or digit at `at`, with its accents; zero if it is something else.
 * Invalid bytes count as letters, which keeps words whole in the old eight-bit encodings. */
static size_t wide_letter_size(Bytes text, size_t at)
{
    Character character = character_at(text, at);
    if (character.code >= INVALID_BYTE)
        return 1;
    utf8proc_category_t category = utf8proc_category(character.code);
    bool is_letter = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
    return is_letter && !is_unspaced(character.code) ? grapheme_end(text, at) - at : 0;
}

static inline bool is_ascii_word_byte(const WordSyntax *syntax, char byte)
{
    return is_ascii_letter(byte) || is_digit(byte) || (byte == '_' && syntax->underscores);
}

static bool is_in_figures(char byte)
{
    return is_digit(byte) || byte == '.' || byte == ',';
}

/* Whether the comma at `at`, which has digits on both sides, is in a number such as 1,200,000.50
 * rather than in a list such as 1,200,35. */
static bool is_comma_in_number(const WordSyntax *syntax, Bytes text, size_t at)
{
    /* A longer run of figures is taken for a list, so that no comma needs a long look. */
    enum { LONGEST_NUMBER = 24, GROUP = 3 };
    size_t begin = at;
    size_t end = at;
    while (begin > 0 && end - begin <= LONGEST_NUMBER && is_in_figures(text.data[begin - 1]))
        begin--;
    while (end < text.size && end - begin <= LONGEST_NUMBER && is_in_figures(text.data[end]))
        end++;
    if (end - begin > LONGEST_NUMBER)
        return false;
    while (!is_digit(text.data[end - 1]))
        end--;
    size_t commas = 0;
    for (size_t i = begin; i < end; i++)
        commas += text.data[i] == ',';
    if (commas == 1 && syntax->decimal_commas)
        return true;
    const char *point = memchr(text.data + begin, '.', end - begin);
    const size_t units_end = point ? (size_t)(point - text.data) : end;
    for (size_t i = begin; i < end; i++)
        if ((text.data[i] == ',') != (i < units_end && (units_end - i) % (GROUP + 1) == 0))
            return false;
    return is_digit(text.data[begin]) && (begin == 0 || text.data[begin - 1] != '[');
}

/* The size of the apostrophe or decimal mark at `at`, if it is inside a word; or zero. */
static size_t joiner_size(const WordSyntax *syntax, Bytes text, size_t at)
{
    enum { RIGHT_QUOTE = 0x2019 };
    Character joiner = character_at(text, at);
    size_t next = at + joiner.size;
    if (next == text.size)
        return 0;
    if (joiner.code == '\'' || joiner.code == RIGHT_QUOTE) {
        bool letter_follows = is_ascii_letter(text.data[next]) ||
                              ((text.data[next] & 0x80) && wide_letter_size(text, next) > 0);
        return syntax->apostrophes && letter_follows ? joiner.size : 0;
    }
    return is_digit(text.data[at - 1]) && is_digit(text.data[next]) &&
           set_has(syntax->in_numbers, text.data[at]) &&
           (text.data[at] != ',' || is_comma_in_number(syntax, text, at));
}

/* The end of the letters and digits from `begin` on; `begin` itself if there are none. */
static inline size_t letters_end(const WordSyntax *syntax, Bytes text, size_t begin)
{
    for (size_t at = begin;;) {
        size_t ascii_start = at;
        while (at < text.size && is_ascii_word_byte(syntax, text.data[at]))
            at++;
        if (at == text.size || is_space(text.data[at]))
            return at;
        size_t more = 0;
        if (text.data[at] & 0x80) {
            more = at > ascii_start ? grapheme_end(text, at - 1) - at : 0;
            more = more > 0 ? more : wide_letter_size(text, at);
        }
        if (more == 0 && at > begin)
            more = joiner_size(syntax, text, at);
        if (more == 0)
            return at;
        at += more;
    }
}

static size_t operator_size(const WordSyntax *syntax, Bytes rest)
{
    if (rest.size < 2 || is_space(rest.data[1]) || is_ascii_word_byte(syntax, rest.data[1]))
        return 1;
    for (const char *known = syntax->operators; *known;) {
        size_t size = known[2] == ' ' ? 2 : 3;
        if (known[0] == rest.data[0] && size <= rest.size && memcmp(known, rest.data, size) == 0)
            return size;
        known += size + 1;
    }
    return 1;
}

static size_t symbol_end(const WordSyntax *syntax, Bytes text, size_t begin)
{
    const char first = text.data[begin];
    size_t end = begin + 1;
    if (first == '\\' && syntax->backslash_commands) {
        while (end < text.size && (is_ascii_letter(text.data[end]) || text.data[end] == '@'))
            end++;
        end += end == begin + 1 && end < text.size && !is_space(text.data[end]);
    } else if (set_has(syntax->repeating, first)) {
        while (end < text.size && text.data[end] == first)
            end++;
    } else {
        end = begin + operator_size(syntax, bytes_slice(text, begin, text.size));
    }
    return grapheme_end(text, end - 1);
}

static size_t field_end(Bytes text, size_t begin)
{
    static const char separators[] = ",;|";
    if (set_has(separators, text.data[begin]))
        return begin + 1;
    bool quoted = false;
    size_t end = begin;
    for (; end < text.size && text.data[end] != '\n'; end++) {
        if (text.data[end] == '"' && text.data[begin] == '"')
            quoted = !quoted;
        else if (!quoted && (text.data[end] == '\t' || set_has(separators, text.data[end])))
            break;
    }
    return begin + bytes_trim_end(bytes_slice(text, begin, end)).size;
}

static inline size_t word_end(WordPreset preset, Bytes text, size_t begin)
{
    if (preset == WORDS_CHARACTERS)
        return grapheme_end(text, begin);
    if (preset == WORDS_CSV)
        return field_end(text, begin);
    size_t end = letters_end(&syntaxes[preset], text, begin);
    return end > begin ? end : symbol_end(&syntaxes[preset], text, begin);
}

static bool is_in_indent(Bytes text, size_t at)
{
    enum { DEEPEST = 256 };
    const size_t far = at - MIN(at, DEEPEST);
    while (at > far && (text.data[at - 1] == ' ' || text.data[at - 1] == '\t'))
        at--;
    return starts_line(text, at);
}

/* Most words are a run of ASCII letters or one mark, and their ends can be read off masks. This has
 * a bit for each place where such an end is in doubt. */
static uint64_t doubtful_ends(WordPreset preset, const ByteKinds *kinds, uint64_t letters)
{
    if (preset == WORDS_CHARACTERS || preset == WORDS_CSV)
        return UINT64_MAX;
    const WordSyntax *syntax = &syntaxes[preset];
    const uint64_t symbols = ~(letters | kinds->spaces);
    const uint64_t may_join_a_symbol = syntax->backslash_commands ? ~kinds->spaces
                                       : syntax->repeating[0] || syntax->operators[0] ? symbols
                                                                                      : 0;
    return kinds->wide | kinds->wide << 1 | (kinds->apostrophes & letters << 1) |
           (symbols & kinds->digits << 1 & kinds->digits >> 1) | (symbols << 1 & may_join_a_symbol);
}

/* Adds the words that start in the SORTED_BYTES from `*at` on, and moves past them. */
static pincer_status split_some(WordPreset preset, Bytes text, size_t *at, Tokens *tokens)
{
    const size_t base = *at;
    const ByteKinds kinds = kinds_of(bytes_slice(text, base, text.size), tokens->text.size - base);
    const bool has_underscores = preset < COUNT_OF(syntaxes) && syntaxes[preset].underscores;
    const uint64_t letters = kinds.name_bytes & ~(has_underscores ? 0 : kinds.underscores);
    const uint64_t last = UINT64_C(1) << (SORTED_BYTES - 1);
    const uint64_t doubts = doubtful_ends(preset, &kinds, letters) | last;
    const uint64_t edges = ~(letters & letters << 1) | last;
    size_t end = 0;
    for (uint64_t rest = ~kinds.spaces & ~last; rest;
         rest &= end < SORTED_BYTES ? UINT64_MAX << end : 0) {
        const size_t begin = (size_t)__builtin_ctzll(rest);
        end = (size_t)__builtin_ctzll(edges & ~(rest ^ (rest - 1)));
        if (doubts >> end & 1)
            end = word_end(preset, text, base + begin) - base;
        TRY(tokens_push(tokens, base + begin, base + end));
    }
    *at = base + MAX(end, SORTED_BYTES - 1);
    return PINCER_OK;
}

/* Does nothing unless the line is a table's rule. There a run of dashes is as long as its column
 * is wide, so only the first is a word and the rest are padding. */
static pincer_status split_table_rule(Bytes text, size_t *at, Tokens *tokens)
{
    const Bytes line = line_at(text, *at);
    if (!is_table_rule(line))
        return PINCER_OK;
    for (size_t i = 0; i < line.size; i++)
        if (!is_space(line.data[i]) && !(i > 0 && line.data[i] == '-' && line.data[i - 1] == '-'))
            TRY(tokens_push(tokens, *at + i, *at + i + 1));
    *at += line_content(line).size;
    return PINCER_OK;
}

static pincer_status split_by_preset(WordRules rules, Bytes text, size_t at, Tokens *tokens)
{
    if (rules.leaders.set[0] && is_in_indent(text, at))
        at = margin_end(rules.leaders, text, at);
    while (at < text.size) {
        const Bytes through_line = bytes_slice(text, 0, line_end(text, at));
        at = skip_space(through_line, at);
        if (rules.has_tables && at < through_line.size)
            TRY(split_table_rule(text, &at, tokens));
        while (at < through_line.size)
            TRY(split_some(rules.preset, through_line, &at, tokens));
        at = margin_end(rules.leaders, text, through_line.size);
    }
    return PINCER_OK;
}

static pincer_status split_skipped(WordRules rules, size_t begin, size_t end, Tokens *tokens)
{
    return rules.splits_skipped_text
               ? split_by_preset((WordRules){.preset = WORDS_DEFAULT},
                                 bytes_slice(tokens->text, 0, end), begin, tokens)
               : PINCER_OK;
}

static pincer_status split_by_regex(WordRules rules, Matcher *matcher, Bytes text, size_t at,
                                    Tokens *tokens)
{
    size_t passed = at;
    while (at < text.size) {
        Bytes line = line_at(text, at);
        Bytes content = line_content(line);
        for (Match match = {.end = 0}; match.end < content.size;) {
            TRY(regex_find(rules.regex, matcher, content, match.end, &match));
            if (!match.found)
                break;
            TRY(split_skipped(rules, passed, at + match.begin, tokens));
            passed = at + match.end;
            TRY(tokens_push(tokens, at + match.begin, passed));
        }
        at += line.size;
    }
    return split_skipped(rules, passed, text.size, tokens);
}

pincer_status split_words(WordRules rules, size_t begin, size_t end, Tokens *tokens)
{
    enum { TYPICAL_WORD = 5 };
    Bytes text = bytes_slice(tokens->text, 0, end);
    if (tokens->count == 0)
        TRY(tokens_reserve(tokens, (end - begin) / TYPICAL_WORD));
    if (!rules.regex)
        return split_by_preset(rules, text, begin, tokens);
    Matcher *matcher = matcher_new();
    if (!matcher)
        return PINCER_NO_MEMORY;
    pincer_status status = split_by_regex(rules, matcher, text, begin, tokens);
    matcher_free(matcher);
    return status;
}

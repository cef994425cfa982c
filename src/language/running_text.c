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
#include "base/byte_kinds.h"
#include "base/parallel.h"
#include "language/conventions.h"
#include "language/plain_text.h"
#include "language/word_list.h"
#include "text/identifier.h"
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
    size_t plain;           /* words that are letters, with at most punctuation around them */
    size_t lower_case;      /* plain words with no capital at the start */
    size_t lines_run_on;    /* lines that start with such a word */
    size_t lines_left_open; /* lines that break off after such a word, with no stop */
    bool has_columns;
} WordCounts;

static bool starts_in_lower_case(Bytes word)
{
    const Character first = character_at(word, 0);
    if (first.code < 0x80)
        return first.code >= 'a' && first.code <= 'z';
    return first.code >= INVALID_BYTE || utf8proc_category(first.code) != UTF8PROC_CATEGORY_LU;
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
        const size_t letters_end = at = letter_like_end(text, at);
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
        counts.lines_left_open +=
            lower_case && at == letters_end && at < text.size && set_has("\r\n", text.data[at]);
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
    text = span_text(text, paragraph->span);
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
            counts.lines_run_on + counts.lines_left_open + 1 >= MIN(counts.lines, 2)) ||
           (per_line >= WORDS_IN_A_SENTENCE_LINE && has_sentence_end(text));
}

/* Such as "Author: " at the start of a line. */
static bool starts_with_key(Bytes line)
{
    size_t size = letter_like_end(line, 0);
    while (size < line.size && line.data[size] == '-')
        size = letter_like_end(line, size + 1);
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

/* Reads on to the paragraph that holds `space`. False if none does. */
static bool find_paragraph(TextFlow *flow, Span space)
{
    Paragraph *paragraph = &flow->paragraph;
    for (; paragraph->span.end <= space.end; flow->flow = UNJUDGED) {
        if (!next_paragraph(&flow->reader, paragraph)) {
            paragraph->span = (Span){0, 0};
            return false;
        }
    }
    return space.begin > paragraph->span.begin;
}

static bool is_in_running_text(TextFlow *flow, Span space)
{
    const Paragraph *paragraph = &flow->paragraph;
    if (!find_paragraph(flow, space) || paragraph->is_table)
        return false;
    if (flow->flow == UNJUDGED)
        flow->flow = runs_on(flow->reader.text, paragraph) ? RUNS_ON : STANDS_IN_LINES;
    return flow->flow == RUNS_ON && !(bytes_contain(span_text(flow->reader.text, space), '\n') &&
                                      is_hard_break(flow, space));
}

static bool is_in_table(TextFlow *flow, Span space)
{
    return find_paragraph(flow, space) && flow->paragraph.is_table;
}

/* Judges the spaces of one text, going down it. */
typedef struct {
    const WrapJudge *judge;
    TextFlow flow;
    AsideReader asides; /* in source code */
    Aside aside;        /* the latest */
    BareAside bare;     /* of that one, once it is needed */
    TextFlow bare_flow;
} SideJudge;

static void enter_aside(SideJudge *side, Aside aside)
{
    free(side->bare.bytes);
    side->bare.bytes = NULL;
    side->aside = aside;
}

static bool find_aside(SideJudge *side, Span space)
{
    const Paragraph *paragraph = &side->flow.paragraph;
    if (side->judge->syntax) {
        for (Aside next; side->aside.span.end <= space.end && next_aside(&side->asides, &next);)
            enter_aside(side, next);
    } else if (find_paragraph(&side->flow, space) && paragraph->is_aside &&
               paragraph->span.end != side->aside.span.end) {
        enter_aside(side, (Aside){paragraph->span, paragraph->span, side->flow.reader.leaders});
    }
    return side->aside.inside.begin < space.begin && space.end < side->aside.inside.end;
}

/* Tools read such a word only at the start of a comment's line: "@ts-ignore", "[!NOTE]",
 * "frozen_string_literal:", "clang-format off". */
static bool starts_directive(Bytes text)
{
    enum { LONGEST = 40 };
    size_t size = 0;
    while (size < MIN(text.size, LONGEST) && !is_space(text.data[size]))
        size++;
    const Bytes word = bytes_slice(text, 0, size);
    return list_starts(conventions.directives, text) > 0 ||
           (bytes_end_with(word, ":") &&
            (bytes_contain(word, '_') || is_ascii_upper(word.data[0])));
}

/* Whether `space` is the break after a directive that has a short line to itself. */
static bool ends_directive(Bytes text, Span space)
{
    enum { LONGEST = 60 };
    if (!bytes_contain(span_text(text, space), '\n'))
        return false;
    const Bytes line = bytes_trim(bytes_slice(text, line_start(text, space.begin), space.begin));
    return line.size <= LONGEST && starts_directive(line) &&
           count_words(line).words <= WORDS_IN_A_SENTENCE_LINE;
}

static pincer_status judge_space(SideJudge *side, Span space, ChangeKind kind, bool *is_soft)
{
    const ParagraphReader *reader = &side->flow.reader;
    if (!find_aside(side, space)) {
        /* What only looks like a leader, as in a line of a paragraph, is a word. */
        *is_soft = !side->judge->syntax &&
                   (kind == CHANGE_PADDING ? is_in_table(&side->flow, space)
                                           : bytes_are_blank(span_text(reader->text, space)) &&
                                                 is_in_running_text(&side->flow, space));
        return PINCER_OK;
    }
    if (!side->bare.bytes) {
        TRY(aside_strip(reader->text, side->aside, &side->bare));
        const bool has_own_markup = reader->markup && reader->markup->joins_lines;
        side->bare_flow =
            (TextFlow){.reader = indented_reader(has_own_markup ? reader->markup : &markup_comment,
                                                 (Bytes){side->bare.bytes, side->bare.size})};
    }
    const Bytes bare = side->bare_flow.reader.text;
    space = (Span){space.begin - side->bare.offset, space.end - side->bare.offset};
    if (kind == CHANGE_PADDING) {
        *is_soft = is_in_table(&side->bare_flow, space);
        return PINCER_OK;
    }
    *is_soft = bytes_are_blank(span_text(bare, space)) &&
               !starts_directive(bytes_slice(bare, space.end, bare.size)) &&
               !ends_directive(bare, space) && !is_space(bare.data[space.begin - 1]) &&
               !is_space(bare.data[space.end]) &&
               (side->judge->trusts_asides || is_in_running_text(&side->bare_flow, space));
    return PINCER_OK;
}

WrapJudge wrap_judge_for(WordRules rules, const Bytes text[SIDES])
{
    WrapJudge judge = {.syntax = rules.markup ? NULL : rules.syntax};
    for (Side side = OLD; side < SIDES; side++)
        judge.side[side].reader =
            (ParagraphReader){.markup = rules.markup, .text = text[side], .leaders = rules.leaders};
    return judge;
}

typedef struct {
    WrapJudge *judge;
    const ChangeList *changes;
    bool *is_hard; /* for each change on the old side, then on the new */
} Verdicts;

/* Starts afresh above offset `at`, at a blank line if there is one, unless it has read that far. */
static void skip_towards(SideJudge *side, size_t at)
{
    enum { LOOK_BACK = 1024 };
    const ParagraphReader *reader = &side->flow.reader;
    const Bytes text = reader->text;
    const size_t read = side->judge->syntax ? side->asides.scanner.at : reader->at;
    if (at <= read + LOOK_BACK)
        return;
    const Bytes near = bytes_slice(text, at - LOOK_BACK, at);
    size_t start = line_start(near, near.size);
    while (start > 0 && line_start(near, start - 1) > 0 &&
           !bytes_are_blank(line_before(near, start)))
        start = line_start(near, start - 1);
    start += at - LOOK_BACK;
    enter_aside(side, (Aside){.span = {0, 0}});
    side->flow = (TextFlow){.reader = {reader->markup, text, reader->leaders, .at = start}};
    side->asides.ahead = (Lexeme){.kind = CODE};
    if (side->judge->syntax)
        scanner_start(&side->asides.scanner, side->judge->syntax, text, start);
}

static pincer_status judge_side(void *context, size_t side)
{
    const Verdicts *verdicts = context;
    const ChangeList *changes = verdicts->changes;
    WrapJudge *judge = verdicts->judge;
    SideJudge own = {judge, .flow = judge->side[side]}; /* apart from the other's cache lines */
    own.asides.leaders = own.flow.reader.leaders;
    if (judge->syntax)
        scanner_start(&own.asides.scanner, judge->syntax, own.flow.reader.text, 0);
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < changes->count && status == PINCER_OK; i++) {
        const Extent space = changes->items[i].side[side];
        const ChangeKind kind = changes->items[i].kind;
        bool is_soft = true;
        if (is_layout(kind) && judge->may_skip)
            skip_towards(&own, space.begin);
        if (is_layout(kind))
            status = judge_space(&own, (Span){space.begin, space.end}, kind, &is_soft);
        verdicts->is_hard[side * changes->count + i] = !is_soft;
    }
    free(own.bare.bytes);
    judge->side[side] = own.flow;
    return status;
}

pincer_status judge_wraps(WrapJudge *judge, ChangeList *changes, Crew *crew)
{
    enum { WORTH_A_THREAD = THRESHOLD(4096, 4) }; /* changes */
    if (!judge->side[OLD].reader.markup && !judge->syntax)
        return PINCER_OK;
    Verdicts verdicts = {judge, changes, array_new(changes->count, SIDES * sizeof(bool))};
    if (!verdicts.is_hard)
        return PINCER_NO_MEMORY;
    const pincer_status status =
        parallel_for(changes->count >= WORTH_A_THREAD ? crew : NULL, SIDES, judge_side, &verdicts);
    for (size_t i = 0; i < changes->count && status == PINCER_OK; i++)
        if (verdicts.is_hard[i] || verdicts.is_hard[changes->count + i])
            changes->items[i].kind = CHANGE_EDIT;
    free(verdicts.is_hard);
    return status;
}

/* A shortest script over words is often hard to read. Sliding mends one fault:
 *
 *     Hi. The {+cat sat. The +}dog ran.     becomes     Hi. {+The cat sat. +}The dog ran.
 *
 * The other is a word that two unrelated passages share by chance, as "the" here. It becomes part
 * of one replacement:
 *
 *     [-a b c-]{+p q r+} the [-d e f-]{+s t u+} */
#include "words/phrases.h"

#include "base/array.h"
#include "text/utf8.h"

enum {
    MAX_SLIDE = 100,     /* words each way */
    MAX_CHANCE_MATCH = 6 /* words; more in a row are kept, whatever surrounds them */
};

enum {
    BREAK_BRACKET = 1,
    BREAK_SPACE = 2,
    BREAK_CLAUSE = 2,
    BREAK_LINE = 3,
    BREAK_SENTENCE = 5,
    BREAK_PARAGRAPH = 12,
    PER_OPEN_BRACKET =
        -6, /* a whole item of a list beats the end of one and the start of the next */
};

static int punctuation_strength(Bytes before, Bytes after)
{
    char last = before.data[before.size - 1];
    if (last == '.' || last == '!' || last == '?' || bytes_end_with(before, "。"))
        return BREAK_SENTENCE;
    if (last == ',' || last == ';' || last == ':' || bytes_end_with(before, "、"))
        return BREAK_CLAUSE;
    char first = after.data[0];
    bool closed = last == ')' || last == ']' || last == '}';
    bool opens = first == '(' || first == '[' || first == '{';
    return closed || opens ? BREAK_BRACKET : 0;
}

/* How good a place for a change to start or end there is just before word `at`. */
static int break_strength(const Tokens *words, Index at)
{
    if (at == 0 || at == words->count)
        return BREAK_PARAGRAPH;
    Bytes gap = bytes_slice(words->text, token_end(words, at - 1), token_begin(words, at));
    size_t first_line = line_end(gap, 0);
    if (bytes_contain(bytes_slice(gap, first_line, gap.size), '\n'))
        return BREAK_PARAGRAPH;
    return (gap.size > 0 ? BREAK_SPACE : 0) + (bytes_contain(gap, '\n') ? BREAK_LINE : 0) +
           punctuation_strength(token_text(words, at - 1), token_text(words, at));
}

static int depth_change(Bytes word)
{
    return word.size > 1 ? 0 : set_has("([{", word.data[0]) - set_has(")]}", word.data[0]);
}

static bool changed_at(Sequence sequence, Index at)
{
    return at >= 0 && at < sequence.count && sequence.changed[at];
}

/* How far to move the run [first, end) of `moving`, which faces position `facing` of `still`.
 * Reaching another change beats any break in the text. */
static Index best_shift(const Tokens *words, Sequence moving, Index first, Index end,
                        Sequence still, Index facing)
{
    Index highest = 0;
    while (highest > -MAX_SLIDE && first + highest > 0 &&
           moving.ids[first + highest - 1] == moving.ids[end + highest - 1]) {
        highest--;
        if (changed_at(moving, first + highest - 1) || changed_at(still, facing + highest - 1))
            return highest;
    }
    Index lowest = 0;
    while (lowest < MAX_SLIDE && end + lowest < moving.count &&
           moving.ids[first + lowest] == moving.ids[end + lowest]) {
        lowest++;
        if (changed_at(moving, end + lowest) || changed_at(still, facing + lowest))
            return lowest;
    }
    Index best = 0;
    int best_strength = 0;
    int depth = 0;
    for (Index shift = highest; shift <= lowest && highest < lowest; shift++) {
        depth += shift > highest ? depth_change(token_text(words, first + shift - 1)) : 0;
        const int strength = break_strength(words, first + shift) +
                             break_strength(words, end + shift) + PER_OPEN_BRACKET * depth;
        if (strength >= best_strength) {
            best = shift;
            best_strength = strength;
        }
    }
    return best;
}

/* Only the flags at the run's two ends change. Returns the shift. */
static Index slide_run(const Tokens *words, Sequence moving, Index first, Index end, Sequence still,
                       Index facing)
{
    Index shift = best_shift(words, moving, first, end, still, facing);
    for (Index i = 0; i < shift; i++) {
        moving.changed[first + i] = 0;
        moving.changed[end + i] = 1;
    }
    for (Index i = -1; i >= shift; i--) {
        moving.changed[end + i] = 0;
        moving.changed[first + i] = 1;
    }
    return shift;
}

void phrases_slide(const Tokens words[SIDES], Range range)
{
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to);) {
        Index shift = 0;
        if (from.y == to.y)
            shift = slide_run(&words[OLD], range.old, from.x, to.x, range.new, from.y);
        else if (from.x == to.x)
            shift = slide_run(&words[NEW], range.new, from.y, to.y, range.old, from.x);
        to = (Point){to.x + shift, to.y + shift};
        range_next_match(range, &to);
    }
}

typedef struct {
    Point from, to;
} Passage;

static Index passage_length(Passage passage)
{
    return MAX(passage.to.x - passage.from.x, passage.to.y - passage.from.y);
}

static bool replaces(Passage passage)
{
    return passage.to.x > passage.from.x && passage.to.y > passage.from.y;
}

/* Whether a paragraph starts or ends, on both sides, in the match [from, to). */
static bool touches_paragraph_break(const Tokens words[SIDES], Point from, Point to)
{
    for (Point at = from; at.x <= to.x; at.x++, at.y++)
        if (break_strength(&words[OLD], at.x) == BREAK_PARAGRAPH &&
            break_strength(&words[NEW], at.y) == BREAK_PARAGRAPH)
            return true;
    return false;
}

/* Such as the hyphen in a word of which both halves changed. */
static bool is_glue(const Tokens *words, Index at)
{
    return at > 0 && at + 1 < words->count && !has_letter(token_text(words, at)) &&
           token_end(words, at - 1) == token_begin(words, at) &&
           token_end(words, at) == token_begin(words, at + 1);
}

/* The longer the match between two changes, the longer both must be for it to be chance. */
static bool is_chance_match(const Tokens words[SIDES], WordPreset preset, Passage before,
                            Passage after)
{
    Index match = after.from.x - before.to.x;
    bool rewrites = after.to.x - before.from.x > match && after.to.y - before.from.y > match;
    if (!rewrites || match > MAX_CHANCE_MATCH)
        return false;
    if (preset == WORDS_PROSE && match == 1 && is_glue(&words[NEW], before.to.y))
        return true;
    /* In a script without spaces each character is a token, and a word takes about two. */
    const Bytes kept = token_text(&words[NEW], before.to.y);
    if (preset != WORDS_CHARACTERS && is_unspaced(character_at(kept, 0).code))
        match /= 2;
    Index shorter = MIN(passage_length(before), passage_length(after));
    Index both = passage_length(before) + passage_length(after);
    bool outweighed = match * (match + 2) <= shorter ||
                      (replaces(before) && replaces(after) && 8 * match * match <= both);
    return outweighed && !touches_paragraph_break(words, before.to, after.from);
}

pincer_status phrases_drop_chance_matches(const Tokens words[SIDES], WordPreset preset, Range range)
{
    Passage *stack = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to);) {
        Passage passage = {from, to};
        for (; count > 0 && is_chance_match(words, preset, stack[count - 1], passage); count--) {
            range_mark(range_between(range, stack[count - 1].to, passage.from), true);
            passage.from = stack[count - 1].from;
        }
        Passage *grown = array_grow(stack, &capacity, count + 1, sizeof *stack);
        if (!grown) {
            free(stack);
            return PINCER_NO_MEMORY;
        }
        stack = grown;
        stack[count++] = passage;
    }
    free(stack);
    return PINCER_OK;
}

void phrases_keep_equal_ends(const Vector *vector, Range range)
{
    const Comparer comparer = {.vector = vector};
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to);) {
        const Index most = MIN(to.x - from.x, to.y - from.y);
        const Index head =
            snake_forward(comparer, range.old.ids + from.x, range.new.ids + from.y, most);
        const Index tail =
            snake_backward(comparer, range.old.ids + to.x, range.new.ids + to.y, most - head);
        const Index fewest = MIN(MAX_CHANCE_MATCH + 1, passage_length((Passage){from, to}));
        if (head >= fewest)
            range_mark(range_between(range, from, (Point){from.x + head, from.y + head}), false);
        if (tail >= fewest)
            range_mark(range_between(range, (Point){to.x - tail, to.y - tail}, to), false);
    }
}

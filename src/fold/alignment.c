#include "fold/alignment.h"

#include "base/array.h"
#include "base/hash.h"
#include "core/search.h"
#include "os/die.h"
#include "text/identifier.h"

enum {
    MOST_SEARCHED = 2048, /* tokens of both sides, between their common ends */
    FEW_TOKENS = 24,      /* So many may differ even in a short parcel. */
};

/* A version such as v1.2.3 is one token, and so is a rule such as -----. */
static size_t end_of_token(Bytes text, size_t start)
{
    enum { SHORTEST_RULE = 3 };
    const char first = text.data[start];
    size_t at = start + 1;
    if (!is_name_byte(first)) {
        while (at < text.size && text.data[at] == first && set_has("-=~^#*+./", first))
            at++;
        return at - start >= SHORTEST_RULE ? at : start + 1;
    }
    while (at < text.size &&
           (is_name_byte(text.data[at]) || (text.data[at] == '.' && is_digit(text.data[at - 1]) &&
                                            at + 1 < text.size && is_digit(text.data[at + 1]))))
        at++;
    return at;
}

static void split(Alignment *alignment, Side side, Extent lines)
{
    const Bytes text = bytes_slice(alignment->text[side], 0, lines.end);
    size_t count = 0;
    for (size_t at = lines.begin; at < text.size;) {
        if (is_space(text.data[at])) {
            at++;
            continue;
        }
        if (count == alignment->token_capacity[side])
            alignment->tokens[side] =
                must_have(array_grow(alignment->tokens[side], &alignment->token_capacity[side],
                                     count + 1, sizeof(Span)));
        alignment->tokens[side][count] = (Span){at, end_of_token(text, at)};
        at = alignment->tokens[side][count++].end;
    }
    alignment->token_count[side] = count;
}

static Bytes token_at(const Alignment *alignment, Side side, size_t index)
{
    const Span token = alignment->tokens[side][index];
    return span_text(alignment->text[side], token);
}

/* Gives ids to the tokens of both sides that lie between the common ends, and returns how many have
 * no like on the other side. */
static size_t number_tokens(Alignment *alignment, size_t prefix, const size_t count[SIDES],
                            TokenId *alphabet)
{
    struct {
        Bytes text;
        int surplus;
    } *seen = must_have(array_new(count[OLD] + count[NEW], sizeof *seen));
    uint16_t slots[2 * MOST_SEARCHED];
    const size_t mask = ((size_t)2 << floor_log2(2 * (count[OLD] + count[NEW]) - 1)) - 1;
    memset(slots, 0, (mask + 1) * sizeof *slots);
    TokenId *id = alignment->ids;
    *alphabet = 0;
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = 0; i < count[side]; i++) {
            const Bytes text = token_at(alignment, side, prefix + i);
            size_t slot =
                (text.size == 1 ? (uint8_t)text.data[0] * UINT64_C(37) : hash_bytes(text, 0)) &
                mask;
            while (slots[slot] != 0 && !bytes_equal(seen[slots[slot] - 1].text, text))
                slot = (slot + 1) & mask;
            if (slots[slot] == 0) {
                seen[*alphabet].text = text;
                seen[*alphabet].surplus = 0;
                slots[slot] = (uint16_t)++ * alphabet;
            }
            *id = slots[slot] - 1U;
            seen[*id++].surplus += side == OLD ? 1 : -1;
        }
    }
    size_t unmatched = 0;
    for (TokenId i = 0; i < *alphabet; i++)
        unmatched += (size_t)abs(seen[i].surplus);
    free(seen);
    return unmatched;
}

/* Sets the flags, those of the old side first. */
static bool flag_changes(Alignment *alignment, const Vector *vector)
{
    const size_t *all = alignment->token_count;
    size_t prefix = 0;
    size_t suffix = 0;
    while (prefix < MIN(all[OLD], all[NEW]) &&
           bytes_equal(token_at(alignment, OLD, prefix), token_at(alignment, NEW, prefix)))
        prefix++;
    while (prefix + suffix < MIN(all[OLD], all[NEW]) &&
           bytes_equal(token_at(alignment, OLD, all[OLD] - 1 - suffix),
                       token_at(alignment, NEW, all[NEW] - 1 - suffix)))
        suffix++;
    const size_t count[SIDES] = {all[OLD] - prefix - suffix, all[NEW] - prefix - suffix};
    const size_t most_changed = MAX(FEW_TOKENS, (all[OLD] + all[NEW]) / 2);
    if (count[OLD] + count[NEW] > MOST_SEARCHED ||
        MAX(count[OLD], count[NEW]) - MIN(count[OLD], count[NEW]) > most_changed)
        return false;
    alignment->changed = must_have(
        array_grow(alignment->changed, &alignment->changed_capacity, all[OLD] + all[NEW] + 1, 1));
    memset(alignment->changed, 0, all[OLD] + all[NEW] + 1);
    alignment->ids = must_have(array_grow(alignment->ids, &alignment->id_capacity,
                                          count[OLD] + count[NEW] + 1, sizeof(TokenId)));
    const Range range = {
        {alignment->ids, alignment->changed + prefix, (Index)count[OLD]},
        {alignment->ids + count[OLD], alignment->changed + all[OLD] + prefix, (Index)count[NEW]}};
    TokenId alphabet = 0;
    const size_t unmatched = count[OLD] == 0 || count[NEW] == 0
                                 ? count[OLD] + count[NEW]
                                 : number_tokens(alignment, prefix, count, &alphabet);
    if (unmatched > most_changed)
        return false;
    const SearchOptions search = {.bound = BOUND_NONE, .vector = vector, .is_one_of_many = true};
    if (unmatched == count[OLD] + count[NEW])
        range_mark(range, true);
    else
        must_succeed(search_range(&search, range, alphabet, &(SearchResult){0}));
    return true;
}

static char mark_at(const Alignment *alignment, Side side, size_t index)
{
    return alignment->text[side].data[alignment->tokens[side][index].begin];
}

static bool are_same_tokens(const Alignment *alignment, Side side, size_t a, size_t b)
{
    return bytes_equal(token_at(alignment, side, a), token_at(alignment, side, b));
}

static void slide_down(const Alignment *alignment, Side side, uint8_t *changed)
{
    const size_t count = alignment->token_count[side];
    for (size_t first = 0, end = 0; first < count;) {
        for (end = MAX(end, first); end < count && changed[end];)
            end++;
        if (first < end && end < count && are_same_tokens(alignment, side, first, end)) {
            changed[first++] = false;
            changed[end] = true;
        } else {
            first = end + 1;
        }
    }
}

/* How many of the brackets among those tokens have no partner there. */
static int count_unpaired(const Alignment *alignment, Side side, size_t first, size_t end)
{
    int open = 0;
    int unopened = 0;
    for (size_t i = first; i < end; i++) {
        const char mark = mark_at(alignment, side, i);
        open += set_has("([{", mark);
        if (set_has(")]}", mark)) {
            unopened += open == 0;
            open -= open > 0;
        }
    }
    return open + unopened;
}

/* Whether a run would read worse if it went up by one: as ")(b" for "(b)", or "(f" for "f(". */
static bool would_part_brackets(const Alignment *alignment, Side side, size_t first, size_t end)
{
    const char mark = mark_at(alignment, side, first - 1);
    if (!set_has("([{)]}", mark))
        return false;
    const int now = count_unpaired(alignment, side, first, end);
    const int then = count_unpaired(alignment, side, first - 1, end - 1);
    return then > now || (then == now && set_has("([{", mark));
}

/* Whether the token is the first of its line. */
static bool leads_line(const Alignment *alignment, Side side, size_t index)
{
    const Span *tokens = alignment->tokens[side];
    return index == 0 || index == alignment->token_count[side] ||
           bytes_contain(
               bytes_slice(alignment->text[side], tokens[index - 1].end, tokens[index].begin),
               '\n');
}

/* The same edit must come out the same wherever it is. So each run of changed tokens goes down as
 * far as it can, and then up, where it may join others. It stops where it is whole lines. */
static void slide_up(const Alignment *alignment, Side side, uint8_t *changed)
{
    for (size_t end = alignment->token_count[side], first = end; end > 0;) {
        for (first = MIN(first, end); first > 0 && changed[first - 1];)
            first--;
        if (first > 0 && first < end && are_same_tokens(alignment, side, first - 1, end - 1) &&
            !would_part_brackets(alignment, side, first, end) &&
            !(leads_line(alignment, side, first) && leads_line(alignment, side, end))) {
            changed[first - 1] = true;
            changed[--end] = false;
        } else {
            end = first - (first > 0);
        }
    }
}

/* Of two like closers in a row, the changed one must be that whose opener is changed. */
static void keep_brackets_paired(const Alignment *alignment, Side side, uint8_t *changed)
{
    uint64_t openers = 0; /* a stack, with a bit for each that is changed */
    for (size_t i = 0; i < alignment->token_count[side]; i++) {
        const char mark = mark_at(alignment, side, i);
        if (mark == '(' || mark == '[' || mark == '{')
            openers = openers << 1 | changed[i];
        if (mark != ')' && mark != ']' && mark != '}')
            continue;
        if (changed[i] && !(openers & 1) && i + 1 < alignment->token_count[side] &&
            !changed[i + 1] && mark_at(alignment, side, i + 1) == mark) {
            changed[i] = false;
            changed[i + 1] = true;
        }
        openers >>= 1;
    }
}

static char closer_of(char mark)
{
    return (char)(mark == '('                                  ? ')'
                  : mark == '['                                ? ']'
                  : mark == '{'                                ? '}'
                  : mark == '"' || mark == '\'' || mark == '`' ? mark
                                                               : '\0');
}

/* An apostrophe may never be closed, so a bracket also closes any quotes inside it. */
static void follow_brackets(Alignment *alignment, size_t index, Side side, int32_t *open)
{
    Step *steps = alignment->steps;
    Step *step = &steps[index];
    step->opener[side] = *open;
    if (!step->is_on[side] || !step->mark)
        return;
    int32_t partner = *open;
    while (partner != NO_STEP && closer_of(steps[partner].mark) != step->mark &&
           closer_of(steps[partner].mark) == steps[partner].mark && !closer_of(step->mark))
        partner = steps[partner].opener[side];
    if (partner != NO_STEP && closer_of(steps[partner].mark) == step->mark) {
        step->opener[side] = partner;
        *open = steps[partner].opener[side];
    } else if (closer_of(step->mark)) {
        *open = (int32_t)index;
    }
}

bool closes(const Alignment *alignment, size_t step, Side side)
{
    const Step *own = &alignment->steps[step];
    return own->is_on[side] && own->mark && own->opener[side] != NO_STEP &&
           closer_of(alignment->steps[own->opener[side]].mark) == own->mark;
}

static bool lay_out_steps(Alignment *alignment, const Change *lines)
{
    const size_t *count = alignment->token_count;
    const uint8_t *changed[SIDES] = {alignment->changed, alignment->changed + count[OLD]};
    alignment->steps = must_have(array_grow(alignment->steps, &alignment->capacity,
                                            count[OLD] + count[NEW] + 1, sizeof(Step)));
    size_t next[SIDES] = {0, 0};
    size_t at[SIDES] = {lines->side[OLD].begin, lines->side[NEW].begin};
    int32_t open[SIDES] = {NO_STEP, NO_STEP};
    for (size_t i = 0; next[OLD] < count[OLD] || next[NEW] < count[NEW]; i = ++alignment->count) {
        const bool removes = next[OLD] < count[OLD] && changed[OLD][next[OLD]];
        const bool adds = !removes && next[NEW] < count[NEW] && changed[NEW][next[NEW]];
        Step *step = &alignment->steps[i];
        *step = (Step){.is_on = {!adds, !removes}};
        for (Side side = OLD; side < SIDES; side++) {
            step->span[side] = step->is_on[side] ? alignment->tokens[side][next[side]++]
                                                 : (Span){at[side], at[side]};
            at[side] = step->span[side].end;
        }
        const char first = step_text(alignment, step).data[0];
        step->mark = (char)(is_name_byte(first) ? '\0' : first == '\0' ? ' ' : first);
        for (Side side = OLD; side < SIDES; side++)
            follow_brackets(alignment, i, side, &open[side]);
        if (is_common(step))
            continue;
        const bool starts_edit = i == 0 || is_common(step - 1);
        if (starts_edit && alignment->edit_count == MOST_EDITS)
            return false;
        if (starts_edit)
            alignment->edits[alignment->edit_count++].begin = i;
        alignment->edits[alignment->edit_count - 1].end = i + 1;
    }
    return true;
}

bool align(Alignment *alignment, const Bytes text[SIDES], const Change *lines, const Vector *vector)
{
    alignment->count = alignment->edit_count = 0;
    for (Side side = OLD; side < SIDES; side++) {
        alignment->text[side] = text[side];
        split(alignment, side, lines->side[side]);
    }
    if (!flag_changes(alignment, vector))
        return false;
    for (Side side = OLD; side < SIDES; side++) {
        uint8_t *changed = alignment->changed + (side == NEW ? alignment->token_count[OLD] : 0);
        slide_down(alignment, side, changed);
        slide_up(alignment, side, changed);
        keep_brackets_paired(alignment, side, changed);
    }
    return lay_out_steps(alignment, lines);
}

size_t changed_tokens(const Alignment *alignment)
{
    return 2 * alignment->count - alignment->token_count[OLD] - alignment->token_count[NEW];
}

Change bytes_of_steps(const Alignment *alignment, Span steps)
{
    Change bytes = {0};
    for (Side side = OLD; side < SIDES; side++) {
        size_t first = steps.begin;
        while (first + 1 < steps.end && !alignment->steps[first].is_on[side])
            first++;
        bytes.side[side].begin = alignment->steps[first].span[side].begin;
        bytes.side[side].end = alignment->steps[steps.end - 1].span[side].end;
    }
    return bytes;
}

void alignment_free(Alignment *alignment)
{
    free(alignment->steps);
    free(alignment->tokens[OLD]);
    free(alignment->tokens[NEW]);
    free(alignment->ids);
    free(alignment->changed);
}

#include "fold/pattern.h"

#include "base/hash.h"
#include "language/word_list.h"

enum { MOST_CARRIED = 4, MOST_LITERAL_MARKS = 4 };

/* While a pattern is being read. */
typedef struct {
    Pattern *pattern;
    const Step *steps;
    Span callee;                       /* a name and its bracket, that were taken in; or nothing */
    size_t neighbour;                  /* a step that was taken in as a hole; or SIZE_MAX */
    Span carried[MOST_CARRIED][SIDES]; /* runs of steps that are removed and added again */
    int hole_of_carried[MOST_CARRIED];
    size_t carried_count;
} Reader;

static bool span_has(Span span, size_t index)
{
    return index >= span.begin && index < span.end;
}

/* The one of the pattern's edits that has the step, or nothing. */
static Span own_edit(const Pattern *pattern, size_t step)
{
    for (EditSet rest = pattern->edits; rest != 0; rest &= rest - 1)
        if (span_has(pattern->alignment->edits[__builtin_ctzll(rest)], step))
            return pattern->alignment->edits[__builtin_ctzll(rest)];
    return (Span){0, 0};
}

static bool is_own(const Pattern *pattern, size_t step)
{
    return step < pattern->alignment->count && !is_common(&pattern->alignment->steps[step]) &&
           own_edit(pattern, step).end > 0;
}

/* Its index among the carried runs, or their count. */
static size_t carried_at(const Reader *reader, size_t step)
{
    size_t index = 0;
    while (index < reader->carried_count && !span_has(reader->carried[index][OLD], step) &&
           !span_has(reader->carried[index][NEW], step))
        index++;
    return index;
}

/* Whether the one step removes what the other adds, and neither is carried yet. */
static bool are_twins(const Reader *reader, size_t old, size_t new)
{
    const Pattern *pattern = reader->pattern;
    return is_own(pattern, old) && is_own(pattern, new) && reader->steps[old].is_on[OLD] &&
           reader->steps[new].is_on[NEW] &&
           bytes_equal(step_text(pattern->alignment, &reader->steps[old]),
                       step_text(pattern->alignment, &reader->steps[new])) &&
           carried_at(reader, old) == reader->carried_count &&
           carried_at(reader, new) == reader->carried_count;
}

/* How many steps from those two on are carried together. They end where all their brackets and
 * quotes are closed, and not with a separator. */
static size_t carried_length(const Reader *reader, size_t old, size_t new)
{
    const Alignment *alignment = reader->pattern->alignment;
    const Step *steps = reader->steps;
    size_t length = 0;
    for (size_t i = 0; are_twins(reader, old + i, new + i); i++) {
        const Step *step = &steps[old + i];
        const bool is_inside = step->opener[OLD] >= (int32_t)old;
        const bool is_closer = closes(alignment, old + i, OLD);
        if (!is_inside && (is_closer || step->mark == ',' || step->mark == ';'))
            break;
        if (is_closer ? steps[step->opener[OLD]].opener[OLD] < (int32_t)old
                      : !is_inside && !step->mark)
            length = i + 1;
    }
    return length;
}

static void find_carried(Reader *reader)
{
    const Span all = reader->pattern->steps;
    for (size_t old = all.begin; old < all.end && reader->carried_count < MOST_CARRIED; old++) {
        const char mark = reader->steps[old].mark;
        if (reader->steps[old].is_on[NEW] || (mark && !set_has("\"'", mark)))
            continue;
        Span best = {0, 0};
        for (size_t new = all.begin; new < all.end; new ++) {
            const size_t length =
                reader->steps[new].is_on[OLD] ? 0 : carried_length(reader, old, new);
            best = length > best.end - best.begin ? (Span){new, new + length} : best;
        }
        if (best.end == 0)
            continue;
        reader->hole_of_carried[reader->carried_count] = NO_HOLE;
        reader->carried[reader->carried_count][OLD] = (Span){old, old + best.end - best.begin};
        reader->carried[reader->carried_count++][NEW] = best;
    }
}

static bool is_common_word(const Alignment *alignment, size_t step)
{
    return step < alignment->count && is_common(&alignment->steps[step]) &&
           !alignment->steps[step].mark;
}

/* One more argument, or one less, is told by the name of its call. */
static bool take_in_callee(Reader *reader)
{
    Pattern *pattern = reader->pattern;
    const Alignment *alignment = pattern->alignment;
    const Span steps = pattern->steps;
    const Step *first = &reader->steps[steps.begin];
    const int32_t opener = first->opener[OLD];
    const bool is_only_argument = __builtin_popcountll(pattern->edits) == 1 &&
                                  is_common_mark(alignment, steps.begin - 1, "(") &&
                                  is_common_mark(alignment, steps.end, ")");
    const bool is_argument = steps.end - steps.begin > 1 &&
                             (first->mark == ',' || reader->steps[steps.end - 1].mark == ',');
    if (!(is_argument || is_only_argument) || opener <= 0 ||
        !is_common_mark(alignment, (size_t)opener, "(") ||
        !is_common_word(alignment, (size_t)opener - 1))
        return false;
    reader->callee = (Span){(size_t)opener - 1, (size_t)opener + 1};
    pattern->steps.begin = reader->callee.begin;
    return true;
}

/* What a number or a truth value means depends on where it stands. */
static bool is_plain_value(Bytes word)
{
    size_t digits = 0;
    while (digits < word.size && is_digit(word.data[digits]))
        digits++;
    return digits == word.size || list_has("true false yes no on off null nil none", word);
}

/* So such an edit takes in the word before it, as in "X = 1". */
static void take_in_subject(Reader *reader)
{
    enum { MOST_MARKS = 3 };
    Pattern *pattern = reader->pattern;
    size_t at = pattern->steps.begin;
    while (at > 0 && pattern->steps.begin - at < MOST_MARKS && is_common(&reader->steps[at - 1]) &&
           reader->steps[at - 1].mark)
        at--;
    if (is_common_word(pattern->alignment, at - 1))
        reader->neighbour = pattern->steps.begin = at - 1;
}

/* Edits that remove no word mean little by themselves. Unless they stand around one, they take in
 * the token that they are written to: ": int" follows it, and "const" goes before it. */
static void take_in_neighbour(Reader *reader)
{
    Pattern *pattern = reader->pattern;
    Span *steps = &pattern->steps;
    for (size_t i = steps->begin; i < steps->end; i++)
        if (reader->steps[i].is_on[OLD] && !reader->steps[i].mark)
            return;
    const Step *first = &reader->steps[steps->begin];
    const bool follows = (first->mark && !set_has("!&*@$~", first->mark)) ||
                         steps->end == pattern->alignment->count ||
                         is_common_mark(pattern->alignment, steps->end, ")]},;:");
    steps->end += is_last_comma(pattern->alignment, *steps);
    if (follows && steps->begin > 0)
        reader->neighbour = --steps->begin;
    else if (steps->end < pattern->alignment->count)
        reader->neighbour = steps->end++;
}

static uint64_t hash_step(const Alignment *alignment, size_t index, uint64_t seed)
{
    const Step *step = &alignment->steps[index];
    return hash_bytes(step_text(alignment, step),
                      seed + step->is_on[OLD] + UINT64_C(2) * step->is_on[NEW]);
}

/* Where the hole that starts at a step between two edits ends; or that step, if it is literal. A
 * bracket that the hole does not close belongs to the pattern, and so does a comma beside it, or a
 * dot. */
static size_t end_of_hole(const Reader *reader, size_t at)
{
    const Pattern *pattern = reader->pattern;
    const Alignment *alignment = pattern->alignment;
    size_t end = at;
    bool has_word = false;
    for (; end < pattern->steps.end && !is_own(pattern, end); end++)
        has_word |= !reader->steps[end].mark || !is_common(&reader->steps[end]);
    /* Between two quotes that are edited, marks are text like any other. */
    if (is_own(pattern, at - 1) && is_own(pattern, end) &&
        set_has("\"'`", reader->steps[at - 1].mark) && closes(alignment, end, OLD))
        return end;
    const bool follows_literal = at == reader->callee.end || is_own(pattern, at - 1);
    bool stays_open = follows_literal && is_common_mark(alignment, at, "([{");
    for (size_t i = at + 1; i + 1 < end && stays_open; i++)
        stays_open =
            !(is_common_mark(alignment, i, ")]}") && reader->steps[i].opener[OLD] == (int32_t)at);
    if ((!has_word && end - at <= MOST_LITERAL_MARKS) || stays_open ||
        (follows_literal && is_common_mark(alignment, at, ",.")))
        return at;
    const bool gives_up_last = is_common_mark(alignment, end - 1, ",") ||
                               (is_common_mark(alignment, end - 1, ")]}") &&
                                reader->steps[end - 1].opener[OLD] < (int32_t)at);
    return end - (end - 1 > at && gives_up_last);
}

/* A hole that is new gets the next number, which may be one too many. */
static Term read_term(Reader *reader, size_t at)
{
    const Pattern *pattern = reader->pattern;
    const size_t carried = carried_at(reader, at);
    if (carried < reader->carried_count) {
        int *hole = &reader->hole_of_carried[carried];
        *hole = *hole == NO_HOLE ? pattern->hole_count : *hole;
        return (Term){reader->carried[carried][reader->steps[at].is_on[OLD] ? OLD : NEW], *hole};
    }
    const size_t end = at == reader->neighbour ? at + 1
                       : span_has(reader->callee, at) || is_own(pattern, at)
                           ? at
                           : end_of_hole(reader, at);
    return end > at ? (Term){{at, end}, pattern->hole_count} : (Term){{at, at + 1}, NO_HOLE};
}

/* A word that was written twice, and now is written once, varies with the hole that has the other.
 */
static void find_echoes(Pattern *pattern)
{
    const Alignment *alignment = pattern->alignment;
    Term *const end = pattern->terms + pattern->term_count;
    bool follows_anchor = false;
    for (Term *term = pattern->terms; term < end; term++) {
        const Step *step = &alignment->steps[term->steps.begin];
        if (term->hole != NO_HOLE || step->mark || !step->is_on[OLD])
            continue;
        for (const Term *other = pattern->terms; other < end && follows_anchor && !is_common(step);
             other++)
            if (other->hole != NO_HOLE && other->steps.end == other->steps.begin + 1 &&
                bytes_equal(step_text(alignment, &alignment->steps[other->steps.begin]),
                            step_text(alignment, step)))
                term->hole = other->hole;
        follows_anchor = true;
    }
}

/* A hole that touches a word or another hole could not be told from it. */
static bool is_legible(const Pattern *pattern, Side side)
{
    size_t end_of_word = SIZE_MAX;
    for (const Term *term = pattern->terms; term < pattern->terms + pattern->term_count; term++) {
        const Extent bytes = bytes_of_steps(pattern->alignment, term->steps).side[side];
        if (extent_size(bytes) == 0 ||
            (term->hole == NO_HOLE && pattern->alignment->steps[term->steps.begin].mark))
            continue;
        if (bytes.begin == end_of_word)
            return false;
        end_of_word = bytes.end;
    }
    return true;
}

bool pattern_read(Pattern *pattern, const Alignment *alignment, EditSet edits)
{
    pattern->alignment = alignment;
    pattern->edits = edits;
    Span *steps = &pattern->steps;
    *steps = (Span){alignment->edits[__builtin_ctzll(edits)].begin,
                    alignment->edits[floor_log2(edits)].end};
    pattern->term_count = 0;
    pattern->hole_count = 0;
    pattern->has_anchor = false;
    Reader reader = {pattern, alignment->steps, .neighbour = SIZE_MAX};
    find_carried(&reader);
    bool removes_value = false;
    for (size_t i = steps->begin; i < steps->end && !pattern->has_anchor; i++) {
        if (!reader.steps[i].is_on[OLD] || reader.steps[i].mark || !is_own(pattern, i) ||
            carried_at(&reader, i) < reader.carried_count)
            continue;
        removes_value = is_plain_value(step_text(alignment, &reader.steps[i]));
        pattern->has_anchor = !removes_value;
    }
    pattern->has_anchor = pattern->has_anchor || take_in_callee(&reader);
    if (!pattern->has_anchor)
        (removes_value ? take_in_subject : take_in_neighbour)(&reader);
    /* An argument that is added last is another edit than one that is added in the middle. */
    steps->end += is_common_mark(alignment, steps->end, ")]") &&
                  reader.steps[steps->end].opener[OLD] >= (int32_t)steps->begin;
    for (size_t at = steps->begin; at < steps->end;) {
        const Term term = read_term(&reader, at);
        if (pattern->term_count == MOST_TERMS || term.hole == MOST_HOLES)
            return false;
        pattern->terms[pattern->term_count++] = term;
        pattern->hole_count += term.hole == pattern->hole_count;
        at = term.steps.end;
    }
    find_echoes(pattern);
    return is_legible(pattern, OLD) && is_legible(pattern, NEW);
}

/* A hash of what the hole holds. Sets whether that is short, and has no edit for another statement
 * to tell. */
static uint64_t filling_of(const Pattern *pattern, int hole, bool *is_short)
{
    enum { FEW_TOKENS = 3 };
    const Term *term = pattern->terms;
    while (term->hole != hole)
        term++;
    uint64_t hash = 0;
    *is_short = term->steps.end - term->steps.begin <= FEW_TOKENS;
    for (size_t i = term->steps.begin; i < term->steps.end; i++) {
        hash = hash_bytes(step_text(pattern->alignment, &pattern->alignment->steps[i]), hash);
        *is_short &= is_common(&pattern->alignment->steps[i]) || is_own(pattern, i);
    }
    return hash;
}

Site site_of_pattern(const Pattern *pattern)
{
    const Alignment *alignment = pattern->alignment;
    uint64_t key = 0;
    uint64_t old_words = 0;
    uint64_t added = 0;
    uint64_t shape = 0;
    bool adds_word = false;
    for (const Term *term = pattern->terms; term < pattern->terms + pattern->term_count; term++) {
        const Step *step = &alignment->steps[term->steps.begin];
        const bool is_word = term->hole == NO_HOLE && !step->mark;
        const bool is_edited = is_own(pattern, term->steps.begin);
        const uint64_t sides = is_edited ? 1 + step->is_on[NEW] : 0;
        const uint64_t own = term->hole == NO_HOLE ? hash_step(alignment, term->steps.begin, 0)
                                                   : 3 * (uint64_t)(term->hole + 1) + sides;
        key = hash_mix(key, own);
        shape = hash_mix(shape, is_word ? sides : own);
        if (is_word && step->is_on[OLD])
            old_words = hash_bytes(step_text(alignment, step), old_words);
        if (is_edited && step->is_on[NEW])
            added = hash_mix(added, own);
        adds_word |= is_word && !step->is_on[OLD];
    }
    Site site = {
        key | 1, .edits = pattern->edits,
        .likeness = {[LIKE_IN_OLD] = (uint32_t)old_words,
                     [LIKE_IN_NEW] = adds_word ? (uint32_t)(added + pattern->has_anchor) : 0,
                     [LIKE_IN_SHAPE] = pattern->has_anchor ? 0 : (uint32_t)shape},
        .kind = FOLD_EDIT};
    for (int hole = 0; hole < MIN(pattern->hole_count, TOLD_HOLES); hole++) {
        bool is_short;
        const uint64_t filling = filling_of(pattern, hole, &is_short);
        site.fillings[hole] = is_short ? (uint32_t)filling : 0;
        if (is_short && !pattern->has_anchor && pattern->hole_count == 1) {
            site.narrow_key = hash_mix(key, filling) | 1;
            site.likeness[LIKE_IN_OLD] = (uint32_t)filling;
        }
    }
    return site;
}

static bool adds_literal(const Pattern *pattern, Bytes name)
{
    for (size_t i = pattern->steps.begin; i < pattern->steps.end; i++) {
        const Step *step = &pattern->alignment->steps[i];
        if (step->is_on[NEW] && is_own(pattern, i) &&
            bytes_equal(step_text(pattern->alignment, step), name))
            return true;
    }
    return false;
}

Bytes pattern_replaced(const Pattern *pattern)
{
    enum { SHORTEST_NAME = 3 };
    const Alignment *alignment = pattern->alignment;
    Bytes longest = bytes_of("");
    size_t start = SIZE_MAX; /* of the present run of removed tokens, in the old text */
    bool has_name = false;
    for (const Term *term = pattern->terms; term < pattern->terms + pattern->term_count; term++) {
        const Step *step = &alignment->steps[term->steps.begin];
        const bool goes_on = term->hole == NO_HOLE && !step->is_on[NEW];
        const Bytes text = step_text(alignment, step);
        start = goes_on ? MIN(start, step->span[OLD].begin) : SIZE_MAX;
        has_name = goes_on && (has_name || (!step->mark && text.size >= SHORTEST_NAME &&
                                            !adds_literal(pattern, text)));
        if (has_name && step->span[OLD].end - start > longest.size)
            longest = bytes_slice(alignment->text[OLD], start, step->span[OLD].end);
    }
    return bytes_contain(longest, '\n') ? bytes_of("") : longest;
}

/* The search sees only words, so the spaces beside them are settled here:
 *
 *     old              new         change
 *     keep drop tail   keep tail   keep [-drop -]tail   one space goes with the word
 *     a b              a  b        a {+ +}b             spacing alone is a change too
 *     a b              a ⏎ b       a CHANGE_WRAP, which the view may leave unmarked
 *     | a | b |        | a   | b | a CHANGE_PADDING, likewise */
#include "words/spacing.h"

#include "base/marks.h"
#include "text/utf8.h"

typedef struct {
    Span side[SIDES];
} SpanPair;

static Bytes text_of(const SolvedGap *solved, Side side, Span span)
{
    return span_text(solved->tokens[side].text, span);
}

/* What lies before word `index`, or after the last word. */
static inline Span space_before(const SolvedGap *solved, Side side, Index index)
{
    const Tokens *words = &solved->tokens[side];
    const Extent *gap = &solved->gap->side[side];
    return (Span){index > 0 ? token_end(words, index - 1) : gap->begin,
                  index < words->count ? token_begin(words, index) : gap->end};
}

static inline SpanPair spaces_before(const SolvedGap *solved, Point point)
{
    return (SpanPair){{space_before(solved, OLD, point.x), space_before(solved, NEW, point.y)}};
}

static inline bool same_text(const SolvedGap *solved, SpanPair pair)
{
    Bytes old = text_of(solved, OLD, pair.side[OLD]);
    Bytes new = text_of(solved, NEW, pair.side[NEW]);
    return old.size == 1 && new.size == 1 ? old.data[0] == new.data[0] : bytes_equal(old, new);
}

static pincer_status report(SpanPair pair, ChangeKind kind, ChangeList *changes)
{
    Change change = {.kind = kind};
    for (Side side = OLD; side < SIDES; side++)
        change.side[side] = (Extent){.begin = pair.side[side].begin, .end = pair.side[side].end};
    return changes_push(changes, change);
}

static size_t newlines_in(const SolvedGap *solved, Bytes text)
{
    return solved->options->search.vector->count_newlines(text.data, text.size);
}

/* One line end and the next line's margin. Two blanks before it would be a Markdown break. */
static bool is_soft_break(const SolvedGap *solved, Side side, Span span)
{
    enum { NEARBY = 1024 };
    const Bytes text = solved->tokens[side].text;
    const Bytes space = text_of(solved, side, span);
    const Bytes line = line_at(space, 0);
    const Bytes trailing = line_content(line);
    if (trailing.size == line.size || trailing.size > 1 ||
        blanks_end(trailing, 0) < trailing.size ||
        margin_end(solved->options->words.leaders, space, line.size) < space.size)
        return false;
    /* A leader that the line above lacks starts a comment, and does not go on with one. */
    const size_t leader = blanks_end(space, line.size);
    const Bytes above = bytes_slice(text, span.begin - MIN(span.begin, NEARBY), span.begin);
    return leader == space.size ||
           bytes_contain(bytes_slice(above, line_start(above, above.size), above.size),
                         space.data[leader]);
}

/* Whether a line may be broken in place of `space`. Some scripts break between any characters. */
static bool is_breakable(Bytes text, Span space)
{
    if (space.begin < space.end)
        return blanks_end(bytes_slice(text, 0, space.end), space.begin) == space.end;
    return is_unspaced(character_at(text, space.end).code) ||
           is_unspaced(character_at(text, character_start(text, space.begin - 1)).code);
}

/* By the spaces alone. judge_wraps() later looks at what they stand in. */
static bool is_wrap(const SolvedGap *solved, SpanPair spaces)
{
    for (Side side = OLD; side < SIDES; side++)
        if (spaces.side[side].begin == 0 || spaces.side[side].end == solved->tokens[side].text.size)
            return false;
    const Side broken = bytes_contain(text_of(solved, OLD, spaces.side[OLD]), '\n') ? OLD : NEW;
    const Side joined = other_side(broken);
    return (solved->options->words.markup || solved->options->words.syntax) &&
           is_soft_break(solved, broken, spaces.side[broken]) &&
           is_breakable(solved->tokens[joined].text, spaces.side[joined]);
}

/* Compares two spaces line by line as the options ask. */
static bool is_ignored(const SolvedGap *solved, SpanPair spaces)
{
    const DiffOptions *options = solved->options;
    if (!folds_anything(options->folding) && !options->ignore_blank_lines)
        return false;
    Bytes old = text_of(solved, OLD, spaces.side[OLD]);
    Bytes new = text_of(solved, NEW, spaces.side[NEW]);
    if (!bytes_are_blank(old) || !bytes_are_blank(new))
        return fold_equal(options->folding, old, new);
    size_t old_lines = newlines_in(solved, old);
    size_t new_lines = newlines_in(solved, new);
    const bool ends_texts = spaces.side[OLD].end == solved->tokens[OLD].text.size &&
                            spaces.side[NEW].end == solved->tokens[NEW].text.size;
    if (old_lines != new_lines && !(options->ignore_blank_lines && old_lines && new_lines))
        return old_lines + new_lines == 1 &&
               (options->folding.all_space ||
                (ends_texts && fold_equal(options->folding, old, new)));
    if (old_lines > 0 && !fold_equal(options->folding, line_at(old, 0), line_at(new, 0)))
        return false;
    old = bytes_slice(old, line_start(old, old.size), old.size);
    new = bytes_slice(new, line_start(new, new.size), new.size);
    return options->folding.all_space || bytes_equal(old, new) ||
           (options->folding.space_change && old.size > 0 && new.size > 0);
}

/* How much white space two texts have in common at their starts, or at their ends. */
static size_t common_space(Bytes a, Bytes b, bool at_end)
{
    size_t size = 0;
    for (; size < MIN(a.size, b.size); size++) {
        char byte = a.data[at_end ? a.size - 1 - size : size];
        if (!is_space(byte) || byte != b.data[at_end ? b.size - 1 - size : size])
            break;
    }
    return size;
}

static SpanPair trim_common_space(const SolvedGap *solved, SpanPair pair)
{
    Span *old = &pair.side[OLD];
    Span *new = &pair.side[NEW];
    size_t head = common_space(text_of(solved, OLD, *old), text_of(solved, NEW, *new), false);
    old->begin += head;
    new->begin += head;
    size_t tail = common_space(text_of(solved, OLD, *old), text_of(solved, NEW, *new), true);
    old->end -= tail;
    new->end -= tail;
    return pair;
}

/* By the spaces alone, as is_wrap(). They have dashes only in the rule under a table's header. */
static bool is_padding(const SolvedGap *solved, SpanPair spaces)
{
    if (!solved->options->words.has_tables || !solved->options->words.markup)
        return false;
    const SpanPair differing = trim_common_space(solved, spaces);
    for (Side side = OLD; side < SIDES; side++) {
        const Bytes text = solved->tokens[side].text;
        const Span space = spaces.side[side];
        for (size_t at = differing.side[side].begin; at < differing.side[side].end; at++)
            if (!set_has(" \t-", text.data[at]))
                return false;
        const Bytes before = bytes_slice(text, 0, space.begin);
        const Bytes after = bytes_slice(text, space.end, text.size);
        const bool follows_bar = bytes_end_with(before, "|") && !bytes_end_with(before, "\\|");
        if (!follows_bar && !bytes_start_with(after, "|") &&
            !bytes_contain(text_of(solved, side, space), '-'))
            return false;
    }
    return true;
}

static ChangeKind classify(const SolvedGap *solved, SpanPair spaces)
{
    if (is_ignored(solved, spaces))
        return CHANGE_IGNORED;
    return is_wrap(solved, spaces)      ? CHANGE_WRAP
           : is_padding(solved, spaces) ? CHANGE_PADDING
                                        : CHANGE_EDIT;
}

static pincer_status report_spaces(const SolvedGap *solved, SpanPair spaces, ChangeList *changes)
{
    if (same_text(solved, spaces))
        return PINCER_OK;
    ChangeKind kind = classify(solved, spaces);
    const bool is_whole = kind == CHANGE_WRAP || kind == CHANGE_IGNORED;
    return report(is_whole ? spaces : trim_common_space(solved, spaces), kind, changes);
}

/* Whether a difference in the space beside replaced words is shown as part of the replacement. */
static bool joins_replacement(const SolvedGap *solved, SpanPair spaces)
{
    if (same_text(solved, spaces) || classify(solved, spaces) != CHANGE_EDIT)
        return false;
    return !bytes_contain(text_of(solved, OLD, spaces.side[OLD]), '\n') &&
           !bytes_contain(text_of(solved, NEW, spaces.side[NEW]), '\n');
}

static pincer_status report_replacement(const SolvedGap *solved, SpanPair before, SpanPair after,
                                        ChangeList *changes)
{
    bool takes_before = joins_replacement(solved, before);
    bool takes_after = joins_replacement(solved, after);
    SpanPair words;
    for (Side side = OLD; side < SIDES; side++)
        words.side[side] = (Span){takes_before ? before.side[side].begin : before.side[side].end,
                                  takes_after ? after.side[side].end : after.side[side].begin};
    if (!takes_before)
        TRY(report_spaces(solved, before, changes));
    TRY(report(takes_before || takes_after ? trim_common_space(solved, words) : words, CHANGE_EDIT,
               changes));
    return takes_after ? PINCER_OK : report_spaces(solved, after, changes);
}

/* Words on side `full` only. They have a space before and after them there, and the other side
 * has one space for both; `shared` bytes of it are kept before the words, and the rest after. */
static pincer_status report_split_space(SpanPair before, SpanPair after, Side full, size_t shared,
                                        ChangeList *changes)
{
    const Side empty = other_side(full);
    Span space = before.side[empty];
    SpanPair words;
    words.side[empty] = (Span){space.begin + shared, space.begin + shared};
    words.side[full] = (Span){before.side[full].begin + shared,
                              after.side[full].end - (space.end - space.begin - shared)};
    return report(words, CHANGE_EDIT, changes);
}

static pincer_status report_one_sided(const SolvedGap *solved, SpanPair before, SpanPair after,
                                      Side full, ChangeList *changes)
{
    const Side empty = other_side(full);
    const Span only = before.side[empty];
    const Bytes space = text_of(solved, empty, only);
    const Bytes leading = text_of(solved, full, before.side[full]);
    size_t most = same_text(solved, before) ? space.size : common_space(space, leading, false);
    size_t least =
        same_text(solved, after)
            ? 0
            : space.size - common_space(space, text_of(solved, full, after.side[full]), true);
    bool keeps_before = most < space.size && classify(solved, before) != CHANGE_EDIT &&
                        (least > most || bytes_contain(leading, '\n'));
    const bool is_padded_anew = !same_text(solved, after) && is_padding(solved, after);
    if (!keeps_before && !is_padded_anew && least <= most) {
        /* Whole lines read best with their indent. */
        size_t at_line_start = line_start(space, most);
        size_t shared = at_line_start >= MAX(least, 1) ? at_line_start : most;
        return report_split_space(before, after, full, shared, changes);
    }

    SpanPair words;
    words.side[full] = (Span){before.side[full].begin, after.side[full].end};
    words.side[empty] = only;
    if (keeps_before) {
        words.side[full].begin = before.side[full].end;
        words.side[empty].begin = only.end;
        TRY(report_spaces(solved, before, changes));
        return report(words, CHANGE_EDIT, changes);
    }
    if (classify(solved, after) == CHANGE_EDIT)
        return report(trim_common_space(solved, words), CHANGE_EDIT, changes);
    words.side[full].end = after.side[full].begin;
    words.side[empty].end = only.begin;
    TRY(report(words, CHANGE_EDIT, changes));
    return report_spaces(solved, after, changes);
}

/* Words that matched may still differ, in case, if the options ignore that. */
static pincer_status report_folded_word(const SolvedGap *solved, Point at, ChangeList *changes)
{
    const Tokens *words = solved->tokens;
    SpanPair pair = {{{token_begin(&words[OLD], at.x), token_end(&words[OLD], at.x)},
                      {token_begin(&words[NEW], at.y), token_end(&words[NEW], at.y)}}};
    return same_text(solved, pair) ? PINCER_OK : report(pair, CHANGE_IGNORED, changes);
}

pincer_status spacing_report(const SolvedGap *solved, ChangeList *changes)
{
    const Range range = solved->range;
    const bool folded = folds_anything(solved->options->folding);
    for (Point at = {0, 0};; at.x++, at.y++) {
        Point from = at;
        bool more = range_next_match(range, &at);
        SpanPair before = spaces_before(solved, from);
        if (at.x > from.x && at.y > from.y)
            TRY(report_replacement(solved, before, spaces_before(solved, at), changes));
        else if (at.x > from.x || at.y > from.y)
            TRY(report_one_sided(solved, before, spaces_before(solved, at),
                                 at.x > from.x ? OLD : NEW, changes));
        else if (!same_text(solved, before))
            TRY(report_spaces(solved, before, changes));
        if (!more)
            return PINCER_OK;
        if (folded)
            TRY(report_folded_word(solved, at, changes));
    }
}

/* The run of white space that holds, or ends at, offset `at` of the gap. */
static Span space_around(const SolvedGap *solved, Side side, size_t at)
{
    const char *text = solved->tokens[side].text.data;
    const Extent gap = solved->gap->side[side];
    Span space = {at, at};
    while (space.begin > gap.begin && is_space(text[space.begin - 1]))
        space.begin--;
    while (space.end < gap.end && is_space(text[space.end]))
        space.end++;
    return space;
}

pincer_status spacing_report_rewrapped(const SolvedGap *solved, ChangeList *changes)
{
    const Extent *gap = solved->gap->side;
    for (size_t old = gap[OLD].begin, new = gap[NEW].begin;;) {
        size_t same = solved->options->search.vector->common_prefix(
            solved->tokens[OLD].text.data + old, solved->tokens[NEW].text.data + new,
            MIN(gap[OLD].end - old, gap[NEW].end - new));
        SpanPair spaces = {
            {space_around(solved, OLD, old + same), space_around(solved, NEW, new + same)}};
        if (spaces.side[OLD].end == old + same && spaces.side[NEW].end == new + same)
            return PINCER_OK;
        TRY(report_spaces(solved, spaces, changes));
        old = spaces.side[OLD].end;
        new = spaces.side[NEW].end;
    }
}

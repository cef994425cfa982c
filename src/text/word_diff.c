/* Words are searched only where they must be: a line diff finds the regions that differ, and in
 * huge lines a skim finds the pieces of those. */
#include "text/word_diff.h"

#include "core/doubt.h"
#include "text/line_diff.h"
#include "text/phrases.h"
#include "text/running_text.h"
#include "text/skim.h"
#include "text/spacing.h"
#include "text/utf8.h"
#include "text/word_cuts.h"

enum {
    HUGE_LINE = THRESHOLD(1 << 14, 1 << 10), /* bytes, on average in a region */
    MARGIN = 256, /* bytes around a piece, so that its words are cut as in the whole line */
    BYTES_PER_WORD = 4,
};

static pincer_status split_gap(const DiffOptions *options, Bytes text, Extent extent,
                               Tokens *tokens)
{
    tokens->text = text;
    return split_words(options->words, extent.begin, extent.end, tokens);
}

static pincer_status report_words(const SolvedGap *solved, ChangeList *changes)
{
    phrases_slide(solved->tokens, solved->range);
    if (solved->options->search.bound == BOUND_BUDGET)
        TRY(phrases_drop_chance_matches(solved->tokens, solved->options->words.preset,
                                        solved->range));
    return spacing_report(solved, changes);
}

static void widen(Change *change, size_t before, size_t after)
{
    for (Side side = OLD; side < SIDES; side++) {
        change->side[side].begin -= before;
        change->side[side].end += after;
    }
}

/* Appends `piece`, joining it to the one before if they touch. */
static pincer_status add_piece(ChangeList *pieces, Change piece)
{
    if (pieces->count == 0 ||
        pieces->items[pieces->count - 1].side[OLD].end < piece.side[OLD].begin)
        return changes_push(pieces, piece);
    change_absorb(&pieces->items[pieces->count - 1], &piece);
    return PINCER_OK;
}

/* The equal bytes that lie before, and after, gap `index` of `within`. */
static Bytes equal_before(Bytes old, const ChangeList *gaps, size_t index, Extent within)
{
    size_t begin = index > 0 ? gaps->items[index - 1].side[OLD].end : within.begin;
    size_t end = index < gaps->count ? gaps->items[index].side[OLD].begin : within.end;
    return bytes_slice(old, begin, end);
}

/* The best place near `at` to cut equal text: where a word starts, or at least a character. */
static size_t cut_near(Bytes text, size_t at)
{
    size_t fallback = character_start(text, at);
    for (size_t cut = at; cut > 0 && cut + MARGIN / 2 > at; cut--) {
        char before = text.data[cut - 1];
        if (!is_ascii_letter(text.data[cut]) || is_ascii_letter(before) || (before & 0x80))
            continue;
        if (is_space(before))
            return cut;
        fallback = cut;
    }
    return fallback;
}

static pincer_status widen_by_margins(const Bytes text[SIDES], const Change *region,
                                      const ChangeList *gaps, ChangeList *pieces)
{
    for (size_t i = 0; i < gaps->count; i++) {
        Bytes before = equal_before(text[OLD], gaps, i, region->side[OLD]);
        Bytes after = equal_before(text[OLD], gaps, i + 1, region->side[OLD]);
        Change piece = gaps->items[i];
        widen(&piece,
              before.size - (before.size > MARGIN ? cut_near(before, before.size - MARGIN) : 0),
              after.size > MARGIN ? cut_near(after, MARGIN) : after.size);
        TRY(add_piece(pieces, piece));
    }
    return PINCER_OK;
}

static pincer_status add_region(const DiffOptions *options, const Bytes text[SIDES],
                                const Change *region, ChangeList *pieces)
{
    const SearchOptions *search = &options->search;
    Bytes old = bytes_slice(text[OLD], region->side[OLD].begin, region->side[OLD].end);
    if (old.size < HUGE_LINE ||
        old.size / (search->vector->count_newlines(old.data, old.size) + 1) < HUGE_LINE)
        return cut_into_pieces(options, text, *region, pieces);

    ChangeList gaps = {0};
    pincer_status status = skim(options, text, region, SKIM_BYTES,
                                search_may_guess(search) ? SKIM_THROUGHOUT : SKIM_ENDS, &gaps);
    ChangeList widened = {0};
    if (status == PINCER_OK)
        status = widen_by_margins(text, region, &gaps, &widened);
    for (size_t i = 0; i < widened.count && status == PINCER_OK; i++)
        status = cut_into_pieces(options, text, widened.items[i], pieces);
    changes_free(&widened);
    changes_free(&gaps);
    return status;
}

static pincer_status solve_pieces(const DiffOptions *options, const Bytes text[SIDES],
                                  ChangeList *pieces, ChangeList *changes)
{
    static const TokenKind words = {split_gap, report_words, spacing_report_rewrapped};
    for (size_t i = 0; i < pieces->count; i++)
        for (Side side = OLD; side < SIDES; side++)
            pieces->items[i].side[side].count =
                extent_size(pieces->items[i].side[side]) / BYTES_PER_WORD;
    return gaps_solve(options, &words, text, pieces, changes);
}

/* Takes in the white space around each gap, since a space is judged whole. */
static pincer_status widen_over_space(Bytes old, const ChangeList *gaps, ChangeList *regions)
{
    const Extent everything = {.end = old.size};
    for (size_t i = 0; i < gaps->count; i++) {
        Bytes before = equal_before(old, gaps, i, everything);
        Bytes after = equal_before(old, gaps, i + 1, everything);
        size_t leading = 0;
        while (leading < after.size && is_space(after.data[leading]))
            leading++;
        Change region = gaps->items[i];
        widen(&region, before.size - bytes_trim_end(before).size, leading);
        TRY(add_piece(regions, region));
    }
    return PINCER_OK;
}

/* Lines that match by chance, blank ones above all, must not keep moved words apart. */
static pincer_status find_differing_lines(const DiffOptions *options, const Bytes text[SIDES],
                                          ChangeList *gaps)
{
    if (options->search.bound != BOUND_BUDGET) {
        Change whole = whole_texts(text);
        return skim(options, text, &whole, SKIM_LINES, SKIM_ENDS, gaps);
    }
    DiffOptions exact = {.search = options->search, .threads = options->threads};
    TRY(line_diff(&exact, text, gaps));
    for (size_t i = 0; i < gaps->count; i++) {
        for (Side side = OLD; side < SIDES; side++) {
            Extent *extent = &gaps->items[i].side[side];
            *extent = (Extent){extent->begin, extent_size(*extent), extent->begin, extent->end};
        }
    }
    return join_doubtful_gaps(gaps, NULL, 1, 0);
}

static void number_lines(const Vector *vector, const Bytes text[SIDES], ChangeList *changes)
{
    Extent previous[SIDES] = {{0}, {0}};
    for (size_t i = 0; i < changes->count; i++) {
        Extent *side = changes->items[i].side;
        size_t between = vector->count_newlines(text[OLD].data + previous[OLD].end,
                                                side[OLD].begin - previous[OLD].end);
        for (Side s = OLD; s < SIDES; s++) {
            side[s].first = extent_stop(previous[s]) + between;
            side[s].count =
                vector->count_newlines(text[s].data + side[s].begin, extent_size(side[s]));
            previous[s] = side[s];
        }
    }
}

pincer_status word_diff(const DiffOptions *options, const Bytes text[SIDES], ChangeList *changes)
{
    ChangeList gaps = {0};
    ChangeList regions = {0};
    pincer_status status = find_differing_lines(options, text, &gaps);
    if (status == PINCER_OK)
        status = widen_over_space(text[OLD], &gaps, &regions);
    changes_free(&gaps);
    ChangeList pieces = {0};
    for (size_t i = 0; i < regions.count && status == PINCER_OK; i++)
        status = add_region(options, text, &regions.items[i], &pieces);
    if (status == PINCER_OK)
        status = solve_pieces(options, text, &pieces, changes);
    changes_free(&pieces);
    changes_free(&regions);
    if (status == PINCER_OK)
        number_lines(options->search.vector, text, changes);
    WrapJudge judge = wrap_judge_for(options->words.markup, text);
    return status == PINCER_OK ? judge_wraps(&judge, changes, options->threads) : status;
}

pincer_status word_diff_within(const DiffOptions *options, const Bytes text[SIDES],
                               const ChangeList *blocks, ChangeList *changes)
{
    ChangeList pieces = {0};
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < blocks->count && status == PINCER_OK; i++) {
        const Extent *side = blocks->items[i].side;
        if (extent_size(side[OLD]) > 0 && extent_size(side[NEW]) > 0)
            status = add_region(options, text, &blocks->items[i], &pieces);
    }
    if (status == PINCER_OK)
        status = solve_pieces(options, text, &pieces, changes);
    changes_free(&pieces);
    return status;
}

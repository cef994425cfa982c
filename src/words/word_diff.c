/* Splitting and searching words is dear, so it is done only where it must be. A line diff finds
 * the regions that differ. In a huge line a skim finds the pieces of those, and in a big
 * rewrapped region word_cuts.c does. What is left is searched, tidied into phrases, and turned
 * into changes of bytes. */
#include "words/word_diff.h"

#include "language/running_text.h"
#include "lines/line_diff.h"
#include "lines/skim.h"
#include "text/utf8.h"
#include "words/budget.h"
#include "words/byte_cuts.h"
#include "words/phrases.h"
#include "words/refine.h"
#include "words/spacing.h"
#include "words/word_cuts.h"

enum {
    HUGE_LINE = THRESHOLD(1 << 14, 1 << 10),          /* bytes, on average in a region */
    PART_OF_HUGE_PIECE = THRESHOLD(1 << 17, 1 << 10), /* bytes of both sides, at least */
    MARGIN = 256, /* bytes around a piece, so that its words are cut as in the whole line */
};

static pincer_status split_gap(const DiffOptions *options, Bytes text, Extent extent,
                               Tokens *tokens)
{
    tokens->text = text;
    WordRules rules = options->words;
    rules.splits_skipped_text =
        options->for_reading; /* so that only what changed in it is marked */
    return split_words(rules, extent.begin, extent.end, tokens);
}

static pincer_status report_words(const SolvedGap *solved, ChangeList *changes)
{
    phrases_slide(solved->tokens, solved->range);
    if (solved->options->search.bound == BOUND_BUDGET) {
        TRY(phrases_drop_chance_matches(solved->tokens, solved->options->words.preset,
                                        solved->range));
        phrases_keep_equal_ends(solved->options->search.vector, solved->range);
    }
    return spacing_report(solved, changes);
}

const TokenKind word_tokens = {estimate_words, split_gap, report_words, spacing_report_rewrapped};

static void widen(Gap *gap, size_t before, size_t after)
{
    for (Side side = OLD; side < SIDES; side++) {
        gap->side[side].begin -= before;
        gap->side[side].end += after;
    }
}

/* Appends `piece`, joining it to the one before if they touch. */
static pincer_status add_piece(GapList *pieces, Gap piece)
{
    if (pieces->count == 0 ||
        pieces->items[pieces->count - 1].side[OLD].end < piece.side[OLD].begin)
        return gaps_push(pieces, piece);
    gap_absorb(&pieces->items[pieces->count - 1], &piece);
    return PINCER_OK;
}

/* The equal bytes that lie before, and after, gap `index` of `within`. */
static Bytes equal_before(Bytes old, const GapList *gaps, size_t index, Extent within)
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

static pincer_status widen_by_margins(const Bytes text[SIDES], const Gap *region,
                                      const GapList *gaps, GapList *pieces)
{
    for (size_t i = 0; i < gaps->count; i++) {
        Bytes before = equal_before(text[OLD], gaps, i, region->side[OLD]);
        Bytes after = equal_before(text[OLD], gaps, i + 1, region->side[OLD]);
        Gap piece = gaps->items[i];
        widen(&piece,
              before.size - (before.size > MARGIN ? cut_near(before, before.size - MARGIN) : 0),
              after.size > MARGIN ? cut_near(after, MARGIN) : after.size);
        TRY(add_piece(pieces, piece));
    }
    return PINCER_OK;
}

pincer_status skim_huge_lines(const DiffOptions *options, const Bytes text[SIDES],
                              const Gap *region, GapList *pieces)
{
    const SkimReach reach = search_may_guess(&options->search) ? SKIM_THROUGHOUT : SKIM_ENDS;
    GapList gaps = {0};
    pincer_status status = skim(options, text, region, IN_BYTES, reach, &gaps);
    if (status == PINCER_OK)
        status = check_byte_cuts(options->search.crew, text, &gaps);
    if (status == PINCER_OK)
        status = widen_by_margins(text, region, &gaps, pieces);
    gaps_free(&gaps);
    return status;
}

static pincer_status add_region(const DiffOptions *options, const Bytes text[SIDES],
                                const Gap *region, GapList *pieces)
{
    const SearchOptions *search = &options->search;
    Bytes old = extent_text(text[OLD], region->side[OLD]);
    if (old.size < HUGE_LINE ||
        old.size / (search->vector->count_newlines(old.data, old.size) + 1) < HUGE_LINE)
        return cut_into_pieces(options, text, *region, pieces);

    GapList widened = {0};
    pincer_status status = skim_huge_lines(options, text, region, &widened);
    for (size_t i = 0; i < widened.count && status == PINCER_OK; i++)
        status = cut_into_pieces(options, text, widened.items[i], pieces);
    gaps_free(&widened);
    return status;
}

/* Takes in the white space around each gap, since a space is judged whole. */
static pincer_status widen_over_space(Bytes old, const GapList *gaps, GapList *regions)
{
    const Extent everything = {.end = old.size};
    for (size_t i = 0; i < gaps->count; i++) {
        Bytes before = equal_before(old, gaps, i, everything);
        Bytes after = equal_before(old, gaps, i + 1, everything);
        size_t leading = 0;
        while (leading < after.size && is_space(after.data[leading]))
            leading++;
        Gap region = gaps->items[i];
        widen(&region, before.size - bytes_trim_end(before).size, leading);
        TRY(add_piece(regions, region));
    }
    return PINCER_OK;
}

static pincer_status find_differing_lines(const DiffOptions *options, const Bytes text[SIDES],
                                          GapList *gaps)
{
    if (options->search.bound != BOUND_BUDGET) {
        Gap whole = whole_texts(text);
        return skim(options, text, &whole, IN_LINES, SKIM_ENDS, gaps);
    }
    DiffOptions exact = {.search = options->search};
    ChangeList lines = {0};
    pincer_status status = line_diff(&exact, text, &lines);
    for (size_t i = 0; i < lines.count && status == PINCER_OK; i++)
        status = gaps_push(gaps, gap_of_change(&lines.items[i]));
    changes_free(&lines);
    return status;
}

/* A search needs over ten bytes for each of its text's, so a huge piece is cut after all: at the
 * first telling stretch between `lines` after each so many bytes. `*next` only moves on. */
static pincer_status add_in_parts(Bytes old, const GapList *lines, size_t *next, Gap rest,
                                  GapList *parts)
{
    enum { TELLING = 64 }; /* letters; fewer will do as the part grows */
    for (; searched_bytes(&rest) > 2 * (size_t)PART_OF_HUGE_PIECE && *next < lines->count &&
           lines->items[*next].side[OLD].begin < rest.side[OLD].end;
         ++*next) {
        const Extent *above = lines->items[*next - 1].side;
        const Extent *below = lines->items[*next].side;
        const Bytes stretch = equal_before(old, lines, *next, (Extent){0});
        if (above[OLD].end < rest.side[OLD].begin || above[NEW].end < rest.side[NEW].begin ||
            below[NEW].begin >= rest.side[NEW].end)
            continue;
        const size_t size =
            above[OLD].end - rest.side[OLD].begin + above[NEW].end - rest.side[NEW].begin;
        if (size < PART_OF_HUGE_PIECE ||
            count_letters(stretch) * (size / PART_OF_HUGE_PIECE) < TELLING)
            continue;
        Gap part = rest;
        for (Side side = OLD; side < SIDES; side++) {
            part.side[side].end = above[side].end + skip_space(stretch, 0);
            rest.side[side].begin = above[side].end + bytes_trim_end(stretch).size;
        }
        TRY(gaps_push(parts, part));
    }
    return gaps_push(parts, rest);
}

/* Lines that match by chance, blank ones above all, must not keep moved words apart. */
static pincer_status find_pieces(const DiffOptions *options, const Bytes text[SIDES],
                                 const GapList *lines, GapList *parts)
{
    GapList gaps = {0};
    GapList regions = {0};
    GapList pieces = {0};
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < lines->count && status == PINCER_OK; i++)
        status = gaps_push(&gaps, lines->items[i]);
    if (status == PINCER_OK && options->search.bound == BOUND_BUDGET)
        status = gaps_join_unsafe(&gaps, NULL);
    if (status == PINCER_OK)
        status = widen_over_space(text[OLD], &gaps, &regions);
    for (size_t i = 0; i < regions.count && status == PINCER_OK; i++)
        status = add_region(options, text, &regions.items[i], &pieces);
    for (size_t i = 0, next = 1; i < pieces.count && status == PINCER_OK; i++)
        status = add_in_parts(text[OLD], lines, &next, pieces.items[i], parts);
    gaps_free(&pieces);
    gaps_free(&regions);
    gaps_free(&gaps);
    return status;
}

void number_word_changes(const Vector *vector, const Bytes text[SIDES], ChangeList *changes)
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

pincer_status word_diff(const DiffOptions *asked, const Bytes text[SIDES], ChangeList *changes)
{
    /* Those algorithms rely on rare tokens, which suits lines far better than words. */
    DiffOptions for_words = *asked;
    if (search_follows_git(&asked->search))
        for_words.search.algorithm = ALGORITHM_AUTO;
    const DiffOptions *options = &for_words;
    GapList lines = {0};
    GapList pieces = {0};
    pincer_status status = find_differing_lines(asked, text, &lines);
    if (status == PINCER_OK)
        status = find_pieces(options, text, &lines, &pieces);
    gaps_free(&lines);
    for (size_t i = 0, bytes = 0; i < pieces.count && status == PINCER_OK; i++) {
        bytes += searched_bytes(&pieces.items[i]);
        status = afford_word_diff(options, bytes);
    }
    if (status == PINCER_OK)
        status = search_gaps(options, &word_tokens, text, &pieces, changes);
    gaps_free(&pieces);
    TRY(status);
    if (options->for_reading && search_may_guess(&options->search) &&
        has_natural_words(options->words))
        refine_opaque_runs(text, changes, 0);
    number_word_changes(options->search.vector, text, changes);
    WrapJudge judge = wrap_judge_for(options->words, text);
    return judge_wraps(&judge, changes, options->search.crew);
}

static pincer_status search_affordable(const DiffOptions *options, const Bytes text[SIDES],
                                       const GapList *pieces, size_t biggest, ChangeList *changes)
{
    for (size_t first = 0, end = 0; first < pieces->count; first = ++end) {
        while (end < pieces->count && searched_bytes(&pieces->items[end]) <= biggest)
            end++;
        TRY(search_gaps(options, &word_tokens, text,
                        &(GapList){.items = pieces->items + first, .count = end - first}, changes));
        if (end < pieces->count)
            TRY(changes_push_bytes(changes, pieces->items[end].side, CHANGE_UNSEARCHED));
    }
    return PINCER_OK;
}

pincer_status word_diff_within(const DiffOptions *options, const Bytes text[SIDES],
                               const ChangeList *blocks, ChangeList *changes)
{
    GapList pieces = {0};
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < blocks->count && status == PINCER_OK; i++) {
        const Gap block = gap_of_change(&blocks->items[i]);
        if (extent_size(block.side[OLD]) > 0 && extent_size(block.side[NEW]) > 0)
            status = add_region(options, text, &block, &pieces);
    }
    if (status == PINCER_OK)
        status = search_affordable(options, text, &pieces,
                                   biggest_affordable(options, replaced_bytes(blocks), &pieces),
                                   changes);
    gaps_free(&pieces);
    return status;
}

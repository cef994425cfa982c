/* The steps of a diff by lines: skim for the gaps, search each gap, choose the lines that are best
 * kept, and slide the changes to where they read best. */
#include "lines/line_diff.h"

#include "lines/landmark_search.h"
#include "lines/placing.h"
#include "lines/proofs.h"
#include "lines/readable.h"
#include "lines/safe_gaps.h"
#include "lines/skim.h"

static size_t lines_of(Extent extent)
{
    return extent.count;
}

static pincer_status split_lines(const DiffOptions *options, Bytes text, Extent lines,
                                 Tokens *tokens)
{
    return tokens_from_lines(tokens, options->search.vector, text, lines);
}

static Extent lines_between(const SolvedGap *solved, Side side, Index from, Index to)
{
    const Tokens *tokens = &solved->tokens[side];
    return (Extent){solved->gap->side[side].first + (size_t)from, (size_t)(to - from),
                    token_begin(tokens, from), token_begin(tokens, to)};
}

static pincer_status report_lines(const SolvedGap *solved, ChangeList *changes)
{
    for (Point from, to = {0, 0}; range_next_change(solved->range, &from, &to);)
        TRY(changes_push(changes, (Change){.side = {lines_between(solved, OLD, from.x, to.x),
                                                    lines_between(solved, NEW, from.y, to.y)}}));
    return PINCER_OK;
}

static bool holds_only_blank_lines(Folding folding, Bytes text, Extent lines)
{
    for (size_t at = lines.begin; at < lines.end;) {
        Bytes line = line_at(text, at);
        if (folds_space(folding) ? !bytes_are_blank(line) : line_content(line).size > 0)
            return false;
        at += line.size;
    }
    return true;
}

static void ignore_blank_changes(Folding folding, const Bytes text[SIDES], ChangeList *changes)
{
    for (size_t i = 0; i < changes->count; i++) {
        Change *change = &changes->items[i];
        if (holds_only_blank_lines(folding, text[OLD], change->side[OLD]) &&
            holds_only_blank_lines(folding, text[NEW], change->side[NEW]))
            change->kind = CHANGE_IGNORED;
    }
}

const TokenKind line_tokens = {lines_of, split_lines, report_lines, NULL};

/* --minimal and --limit allow no guesses, and a small file can afford to make none. But the
 * guessed script is far cheaper, and will do if it is provably minimal. If not, `changes` is left
 * empty. */
static pincer_status try_guess(const DiffOptions *options, const Bytes text[SIDES],
                               const GapList *gaps, ChangeList *changes)
{
    const DiffOptions budgeted = reading_aid_options(options);
    TRY(search_gaps(&budgeted, &line_tokens, text, gaps, changes));
    bool proven = false;
    if (options->search.bound != BOUND_LIMIT ||
        changed_lines(changes) <= (size_t)options->search.limit)
        TRY(prove_minimal(options, text, changes, &proven));
    changes->unproven = false;
    if (!proven)
        changes_free(changes);
    return PINCER_OK;
}

/* Then a guess is not much cheaper than the real thing. */
static bool is_mostly_gaps(const GapList *gaps)
{
    enum { SHARE = 3 };
    Gap all = gaps->items[0];
    gap_absorb(&all, &gaps->items[gaps->count - 1]);
    return SHARE * lines_in_gaps(gaps) > all.side[OLD].count + all.side[NEW].count;
}

static pincer_status guess_changes(const DiffOptions *options, const Bytes text[SIDES],
                                   GapList *gaps, ChangeList *changes)
{
    Gap whole = whole_texts(text);
    /* Landmarks go by bytes, and would not know lines that only fold alike. */
    if (folds_anything(options->folding)) {
        TRY(skim(options, text, &whole, IN_LINES, SKIM_THROUGHOUT, gaps));
        return search_safe_gaps(options, &line_tokens, text, gaps, changes, NULL);
    }
    bool declined = false;
    TRY(try_skim(options, text, &whole, gaps, &declined));
    if (!declined)
        TRY(search_safe_gaps(options, &line_tokens, text, gaps, changes, &declined));
    return declined ? search_by_landmarks(options, &line_tokens, text, whole, changes) : PINCER_OK;
}

static pincer_status find_changes(const DiffOptions *options, const Bytes text[SIDES],
                                  GapList *gaps, ChangeList *changes)
{
    const SearchOptions *search = &options->search;
    /* Which lines are rare depends on the whole file, if we can afford to read it all. */
    if (search_follows_git(search) && text[OLD].size < BIG_TEXT) {
        TRY(gaps_push(gaps, all_lines(search->vector, text)));
        return search_gaps(options, &line_tokens, text, gaps, changes);
    }
    const bool may_skim = search->algorithm == ALGORITHM_AUTO || search_follows_git(search);
    if (may_skim && search->bound == BOUND_BUDGET && text[OLD].size >= BIG_TEXT)
        return guess_changes(options, text, gaps, changes);
    Gap whole = whole_texts(text);
    TRY(skim(options, text, &whole, IN_LINES, may_skim ? SKIM_THROUGHOUT : SKIM_ENDS, gaps));
    TRY(give_up_unsafe_stretches(options, text, IN_LINES, gaps));
    if (gaps->count > 1) {
        if (text[OLD].size < BIG_TEXT || !is_mostly_gaps(gaps))
            TRY(try_guess(options, text, gaps, changes));
        if (changes->count > 0)
            return PINCER_OK;
        gap_absorb(&gaps->items[0], &gaps->items[gaps->count - 1]);
        gaps->count = 1;
    }
    return search_gaps(options, &line_tokens, text, gaps, changes);
}

/* The histogram's script is not the shortest, so a change that has slid may have come to hold the
 * same lines on both sides. git searches those again too, from 2.54 on. */
static pincer_status search_within_changes(const DiffOptions *options, const Bytes text[SIDES],
                                           ChangeList *changes)
{
    GapList gaps = {0};
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < changes->count && status == PINCER_OK; i++)
        status = gaps_push(&gaps, gap_of_change(&changes->items[i]));
    const DiffOptions budgeted = reading_aid_options(options);
    changes->count = 0;
    if (status == PINCER_OK)
        status = search_gaps(&budgeted, &line_tokens, text, &gaps, changes);
    gaps_free(&gaps);
    return status;
}

pincer_status line_diff(const DiffOptions *options, const Bytes text[SIDES], ChangeList *changes)
{
    GapList gaps = {0};
    pincer_status status = find_changes(options, text, &gaps, changes);
    gaps_free(&gaps);
    TRY(status);
    const bool may_choose = options->for_reading && search_may_guess(&options->search);
    if (may_choose)
        TRY(keep_telling_lines(options, text, changes));
    TRY(place_changes(options, text, may_choose, changes));
    if (options->search.algorithm == ALGORITHM_HISTOGRAM)
        TRY(search_within_changes(options, text, changes));
    if (options->ignore_blank_lines)
        ignore_blank_changes(options->folding, text, changes);
    return PINCER_OK;
}

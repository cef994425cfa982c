/* The steps of a diff by lines: skim for the gaps, search each gap, and slide the changes to
 * where they read best. */
#include "lines/line_diff.h"

#include "lines/proofs.h"
#include "lines/skim.h"
#include "lines/slide.h"

enum { BIG_TEXT = THRESHOLD(1 << 20, 1 << 9) }; /* bytes */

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

static size_t lines_in(const ChangeList *changes)
{
    size_t count = 0;
    for (size_t i = 0; i < changes->count; i++)
        count += changes->items[i].side[OLD].count + changes->items[i].side[NEW].count;
    return count;
}

/* --minimal and --limit allow no guesses, and a small file can afford to make none. But the
 * guessed script is far cheaper, and will do if it is provably minimal. If not, `changes` is left
 * empty. */
static pincer_status try_guess(const DiffOptions *options, const Bytes text[SIDES],
                               const GapList *gaps, ChangeList *changes)
{
    const DiffOptions budgeted = reading_aid_options(options);
    TRY(search_gaps(&budgeted, &line_tokens, text, gaps, changes));
    bool proven = false;
    if (options->search.bound != BOUND_LIMIT || lines_in(changes) <= (size_t)options->search.limit)
        TRY(prove_minimal(options, text, changes, &proven));
    changes->unproven = false;
    if (!proven)
        changes_free(changes);
    return PINCER_OK;
}

static pincer_status find_changes(const DiffOptions *options, const Bytes text[SIDES],
                                  GapList *gaps, ChangeList *changes)
{
    const SearchOptions *search = &options->search;
    Gap whole = whole_texts(text);
    TRY(skim(options, text, &whole, IN_LINES,
             search->algorithm == ALGORITHM_AUTO ? SKIM_THROUGHOUT : SKIM_ENDS, gaps));
    if (gaps->count > 1 && (!search_may_guess(search) || text[OLD].size < BIG_TEXT)) {
        TRY(try_guess(options, text, gaps, changes));
        if (changes->count > 0)
            return PINCER_OK;
        gap_absorb(&gaps->items[0], &gaps->items[gaps->count - 1]);
        gaps->count = 1;
    }
    changes->unproven = gaps->count > 1;
    return search_gaps(options, &line_tokens, text, gaps, changes);
}

pincer_status line_diff(const DiffOptions *options, const Bytes text[SIDES], ChangeList *changes)
{
    GapList gaps = {0};
    pincer_status status = find_changes(options, text, &gaps, changes);
    gaps_free(&gaps);
    TRY(status);
    TRY(slide_changes(options, text, changes));
    if (options->ignore_blank_lines)
        ignore_blank_changes(options->folding, text, changes);
    return PINCER_OK;
}

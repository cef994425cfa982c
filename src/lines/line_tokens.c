/* Splits a gap into its lines, and turns their flags back into changes. */
#include "lines/line_tokens.h"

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

const TokenKind line_tokens = {lines_of, split_lines, report_lines, NULL};

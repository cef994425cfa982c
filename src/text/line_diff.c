#include "text/line_diff.h"

#include "text/gaps.h"
#include "text/skim.h"
#include "text/slide.h"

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

pincer_status line_diff(const DiffOptions *options, const Bytes text[SIDES], ChangeList *changes)
{
    static const TokenKind lines = {split_lines, report_lines, NULL};
    const SearchOptions *search = &options->search;
    Change whole = whole_texts(text);
    ChangeList gaps = {0};
    pincer_status status = skim(search->vector, text, &whole, SKIM_LINES,
                                search_may_guess(search) ? SKIM_THROUGHOUT : SKIM_ENDS, &gaps);
    if (status == PINCER_OK)
        status = gaps_solve(options, &lines, text, &gaps, changes);
    changes_free(&gaps);
    TRY(status);
    TRY(slide_changes(text, options->folding, changes));
    if (options->ignore_blank_lines)
        ignore_blank_changes(options->folding, text, changes);
    return PINCER_OK;
}

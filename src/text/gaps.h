/* Searches the gaps that a rougher pass left between common stretches of two texts. */
#ifndef PINCER_TEXT_GAPS_H
#define PINCER_TEXT_GAPS_H

#include "text/diff_options.h"
#include "text/tokens.h"

/* One gap after its search. */
typedef struct {
    const DiffOptions *options;
    const Change *gap;
    Tokens tokens[SIDES];
    Range range;
} SolvedGap;

/* What a token is. The functions may be called from several threads at once. */
typedef struct {
    pincer_status (*split)(const DiffOptions *options, Bytes text, Extent extent, Tokens *tokens);
    pincer_status (*report)(const SolvedGap *solved, ChangeList *changes);
    /* For a gap of kind CHANGE_WRAP, which is neither split nor searched. */
    pincer_status (*report_rewrapped)(const SolvedGap *solved, ChangeList *changes);
} TokenKind;

/* Appends the changes inside `gaps` to `changes`. A gap's counts say roughly how many tokens it
 * holds, which shares out the budget. */
pincer_status gaps_solve(const DiffOptions *options, const TokenKind *kind, const Bytes text[SIDES],
                         const ChangeList *gaps, ChangeList *changes);

#endif

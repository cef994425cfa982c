/* Searches the gaps that a rougher pass left between common stretches of two texts. */
#ifndef PINCER_LINES_GAP_SEARCH_H
#define PINCER_LINES_GAP_SEARCH_H

#include "lines/gap.h"
#include "text/diff_options.h"
#include "text/tokens.h"

/* One gap after its search. */
typedef struct {
    const DiffOptions *options;
    const Gap *gap;
    Tokens tokens[SIDES];
    Range range;
} SolvedGap;

/* What a token is. The functions may be called from several threads at once. */
typedef struct {
    /* Roughly how many tokens one side of a gap holds, which sets the budget. */
    size_t (*estimate)(Extent extent);
    pincer_status (*split)(const DiffOptions *options, Bytes text, Extent extent, Tokens *tokens);
    pincer_status (*report)(const SolvedGap *solved, ChangeList *changes);
    /* For a gap that `is_rewrapped`, which is neither split nor searched. */
    pincer_status (*report_rewrapped)(const SolvedGap *solved, ChangeList *changes);
} TokenKind;

/* The default effort for searching them all. */
uint32_t effort_for_gaps(const TokenKind *kind, const GapList *gaps);

/* Appends the changes inside `gaps` to `changes`. */
pincer_status search_gaps(const DiffOptions *options, const TokenKind *kind,
                          const Bytes text[SIDES], const GapList *gaps, ChangeList *changes);

#endif

/* Lines as the tokens of a search. */
#ifndef PINCER_LINES_LINE_TOKENS_H
#define PINCER_LINES_LINE_TOKENS_H

#include "lines/gap_search.h"

extern const TokenKind line_tokens;

#endif

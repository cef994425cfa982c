/* Decides where a line break is only wrapping. It is in running text: a paragraph, by the file's
 * markup, whose lines read as prose. Anywhere else, and in doubt, moving it is an edit. */
#ifndef PINCER_LANGUAGE_RUNNING_TEXT_H
#define PINCER_LANGUAGE_RUNNING_TEXT_H

#include "base/parallel.h"
#include "language/asides.h"
#include "language/paragraphs.h"
#include "text/change.h"
#include "text/word_split.h"

typedef enum { UNJUDGED, RUNS_ON, STANDS_IN_LINES } Flow;

/* One text, read as far as the last question. */
typedef struct {
    ParagraphReader reader;
    Paragraph paragraph;
    Flow flow; /* of that paragraph */
} TextFlow;

typedef struct {
    TextFlow side[SIDES];
    const Syntax *syntax; /* if the texts are source code, where only asides can run on */
    bool trusts_asides;   /* to be prose, without reading them */
    /* It reads only a little text above each break, and so may miss that a block is open there. */
    bool may_skip;
} WrapJudge;

WrapJudge wrap_judge_for(WordRules rules, const Bytes text[SIDES]);

/* Turns each CHANGE_WRAP that is not in running text on both sides, and each CHANGE_PADDING that
 * is not in a table, into a CHANGE_EDIT. Further calls must be for changes further down, and
 * without leaders. */
pincer_status judge_wraps(WrapJudge *judge, ChangeList *changes, Crew *crew);

#endif

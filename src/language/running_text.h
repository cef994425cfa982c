/* Decides where a line break is only wrapping. It is in running text: a paragraph, by the file's
 * markup, whose lines read as prose. Anywhere else, and in doubt, moving it is an edit. */
#ifndef PINCER_LANGUAGE_RUNNING_TEXT_H
#define PINCER_LANGUAGE_RUNNING_TEXT_H

#include "language/paragraphs.h"
#include "text/change.h"

typedef enum { UNJUDGED, RUNS_ON, STANDS_IN_LINES } Flow;

/* One text, read as far as the last question. */
typedef struct {
    ParagraphReader reader;
    Paragraph paragraph;
    Flow flow; /* of that paragraph */
} TextFlow;

typedef struct {
    TextFlow side[SIDES];
} WrapJudge;

/* `markup` may be NULL if no change is a CHANGE_WRAP. */
WrapJudge wrap_judge_for(const Markup *markup, const Bytes text[SIDES]);

/* Turns each CHANGE_WRAP that is not in running text on both sides into a CHANGE_EDIT. Further
 * calls must be for changes further down. */
pincer_status judge_wraps(WrapJudge *judge, ChangeList *changes, unsigned threads);

#endif

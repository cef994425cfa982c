/* One file as the resolver has it: what a person is asked, and what they have answered. It is
 * merged once, and an answer only puts its text together again. */
#ifndef PINCER_RESOLVER_QUESTIONS_H
#define PINCER_RESOLVER_QUESTIONS_H

#include "merging/explanation.h"
#include "merging/marked_file.h"

typedef struct {
    const char *title;
    char *caveat; /* optional: what it drops, or why it was not made */
    Bytes text;   /* for the question's span */
    bool deletes_file;
    bool carries_edit; /* to where the lines have moved */
} Answer;

enum { MOST_ANSWERS = PROPOSAL_KINDS + 2, UNANSWERED = MOST_ANSWERS };

/* A conflict; or one of pincer's resolutions, to be looked over; or which side's file to keep. */
typedef struct {
    OpenConflict *conflict; /* NULL for the whole file */
    Span span;              /* in the file's present text */
    size_t chosen;          /* an answer, or UNANSWERED */
    bool is_skipped;
    /* The rest is worked out when it is first asked. */
    Explanation explanation;
    Answer answers[MOST_ANSWERS];
    size_t answer_count;
    size_t of_side[PARTIES]; /* the answer that is that side's text, or UNANSWERED */
} Question;

/* It must stay where it is. */
typedef struct {
    const Unmerged *unmerged;
    MarkedFile marked;
    Explainer explainer;
    Content
        versions[PARTIES]; /* for a question about the whole file: as git would check them out */
    Question *questions;
    size_t count;
    Content text; /* with the answers in it */
    Fingerprint as_saved;
} Docket;

Docket *docket_load(const Session *session, Historian *historian, const Unmerged *unmerged,
                    bool is_whole);
void docket_free(Docket *docket);

/* Call it before its answers or its explanation are used. */
void prepare_question(Docket *docket, Question *question);

/* Puts its text together from the answers. */
void docket_compose(Docket *docket);

/* Does that, and writes the file as the answers have it, unless it no longer is `as_saved`. Returns
 * NULL, or why not. */
const char *docket_save(Docket *docket);

size_t count_unanswered(const Docket *docket);

#endif

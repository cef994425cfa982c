/* The resolver's state, and the actions that change it. It draws nothing. */
#ifndef PINCER_RESOLVER_RESOLVER_H
#define PINCER_RESOLVER_RESOLVER_H

#include "resolver/questions.h"
#include "resolver/run.h"

typedef struct {
    size_t file, question;
} Cursor;

/* What is needed to undo one key. */
typedef struct {
    Cursor cursor;
    size_t chosen; /* before it */
    bool was_skipped;
    Docket *earlier;    /* if the file was read again: the docket that it had */
    bool needs_warning; /* it was written by hand, so a slip of the finger must not undo it */
} Step;

typedef struct {
    Session *session;
    Historian historian;
    const UnmergedList *files;
    FileOutcome *outcomes;
    Docket **dockets;
    const char *backup; /* optional */
    char *other_tool;   /* optional */
    Cursor cursor;
    size_t previewed; /* an answer */
    size_t scroll, context;
    Step *steps;
    size_t step_count, step_capacity;
    char *message; /* optional: until the next key */
    bool shows_help, is_over;
} Resolver;

void resolver_open(Resolver *resolver);

/* Fills in the outcomes. */
void resolver_close(Resolver *resolver);

static inline Docket *docket_now(const Resolver *resolver)
{
    return resolver->dockets[resolver->cursor.file];
}

static inline Question *question_now(const Resolver *resolver)
{
    return &docket_now(resolver)->questions[resolver->cursor.question];
}

/* Takes over the message. */
void resolver_say(Resolver *resolver, char *message);

/* Each of these goes on to the next question that is open, and it is over if there is none. */
void choose_answer(Resolver *resolver, size_t answer);
void skip_question(Resolver *resolver);

/* After the file has been changed from outside. */
void read_file_again(Resolver *resolver);

/* After another tool has settled and staged the file, which no undo could take back. */
void forget_file(Resolver *resolver);

void undo_step(Resolver *resolver);

/* To any question, open or not; and to the first of a file. */
void go_to_question(Resolver *resolver, bool is_forward);
void go_to_file(Resolver *resolver, size_t file);

#endif

/* What must be put right however the program ends: by die(), by a signal, or by a crash. */
#ifndef PINCER_OS_ENDING_H
#define PINCER_OS_ENDING_H

typedef enum { TIDY_TERMINAL, TIDY_PAGER, TIDY_FILE, TIDY_COUNT } Tidying;

/* It may run in a signal handler, so it must call only what is safe there. */
typedef void Tidier(void);

/* NULL withdraws the one of that kind. */
void tidy_at_any_end(Tidying kind, Tidier *tidier);

/* Runs each that is still due, once, in the order of their kinds. */
void tidy_now(void);

#endif

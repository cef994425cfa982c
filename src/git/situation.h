/* What git has stopped in, and so what the two sides of its conflicts are to the user. */
#ifndef PINCER_GIT_SITUATION_H
#define PINCER_GIT_SITUATION_H

#include "git/objects.h"
#include "merge/merge.h"

/* Any of its texts may be empty. */
typedef struct {
    ObjectId commit;
    char *branch;
    char *subject;
    const char *part; /* that it plays, such as "upstream" */
} Party;

typedef struct {
    const char *command; /* such as "rebase"; NULL if it is not known */
    Operation operation;
    Party parties[PARTIES];
    ObjectId base;
} Situation;

Situation situation_find(void);
void situation_free(Situation *situation);

enum { SHORT_ID = 9 };

/* Such as "upstream: main, 1a2b3c4d5 Fix the door", for the caller to free. */
char *describe_party(const Party *party);

#endif

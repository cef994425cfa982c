/* Subversion runs a program with a fixed list of arguments and none of the user's. Its list for a
 * diff is one that pincer takes anyway; its two for a merge are recognised here. */
#ifndef PINCER_CLI_SUBVERSION_H
#define PINCER_CLI_SUBVERSION_H

#include "options/arguments.h"

enum { MOST_SUBVERSION_WORDS = 16 };

/* The same request as a `pincer merge` command line, kept in `room`; or else `words` as it is. */
Words subversion_translate(Words words, char *room[MOST_SUBVERSION_WORDS]);

#endif

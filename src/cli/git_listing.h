/* Asks git which files a question to `git pincer` is about. */
#ifndef PINCER_CLI_GIT_LISTING_H
#define PINCER_CLI_GIT_LISTING_H

#include "cli/git_query.h"
#include "git/file_list.h"

/* `commit` is the one to show, or NULL for a diff. */
Coprocess start_listing(const Session *session, const GitQuery *query, const char *commit);

/* Waits for the `git` that start_listing() gave. False if the answer is one that only git can
 * print, such as a combined diff of several commits. If git refuses, exits as git did. */
bool list_files(const Session *session, const GitQuery *query, const char *commit, Coprocess git,
                FileList *list);

#endif

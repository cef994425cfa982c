/* Brings a work-tree file to the form in which the repository would store it. libgit2's filters
 * are no use here: they do not see `git -c core.autocrlf`, and need a repository it can open. */
#ifndef PINCER_GIT_CONVERT_H
#define PINCER_GIT_CONVERT_H

#include "git/attributes.h"

typedef enum { LINE_ENDS_KEPT, LINE_ENDS_IF_TEXT, LINE_ENDS_ALWAYS } LineEndRule;

typedef struct {
    LineEndRule line_ends;
    bool ident;
    bool external; /* a filter or an encoding applies, which only git can undo */
} Conversion;

Conversion conversion_for(const Config *config, const Attributes *attributes);

/* Whether checking a blob out could have produced `content` from other bytes. */
bool conversion_may_have_changed(Conversion conversion, Bytes content);

/* Loads a regular file of the work tree, turning CRLF into LF and $Id: ...$ into $Id$ as far as
 * `conversion` says. If a filter applies, git does the work. Returns any trouble. */
char *load_in_repository_form(const Repository *repository, Conversion conversion, const char *path,
                              Content *content);

/* The other way, always through git. */
void convert_to_checkout_form(Conversion conversion, const char *path, Content *content);

#endif

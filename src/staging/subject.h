/* A file whose diff is on the screen, as staging and discarding see it. Functions that return a
 * string return any trouble. */
#ifndef PINCER_STAGING_SUBJECT_H
#define PINCER_STAGING_SUBJECT_H

#include "changeset/file_pair.h"
#include "git/file_list.h"
#include "staging/deed.h"
#include "staging/rewrites.h"

typedef struct {
    const CompareRules *rules;
    const Holder *holders; /* of each side */
    const Delta *delta;
    const FilePair *pair; /* compared by lines */
} Subject;

/* From the top of the work tree. */
const char *subject_path(const Subject *subject, Side side);

/* Whether it has left one path for another. A copy has not. */
bool subject_is_renamed(const Subject *subject);

/* That side as git would store it, if it is in the work tree and is still as it was read. */
char *subject_read_work_side(const Subject *subject, Side side, Content *content);

/* Whether the choice comes to the whole file, as the one change of a new file does. */
bool subject_is_chosen_whole(const Subject *subject, const Choice *choice);

/* Says why a part of the file cannot be acted on by itself, if that is so. */
char *subject_check_parts(const Subject *subject);

/* The bytes of `text` with the rewrites made, in the encoding of that side. */
char *subject_rewrite(const Subject *subject, Side side, const Rewrites *rewrites, Bytes text,
                      Content *bytes);

/* These fill the empty `deed`, and change nothing yet. The first stages the choice, or unstages it
 * if it is in the index. */
char *plan_staging(const Subject *subject, const Choice *choice, Deed *deed);
char *plan_discarding(const Subject *subject, const Choice *choice, Deed *deed);

#endif

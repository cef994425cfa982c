/* Why a conflict arose, as the history tells it. The screen, the text and the JSON all say this. */
#ifndef PINCER_MERGING_EXPLANATION_H
#define PINCER_MERGING_EXPLANATION_H

#include "git/situation.h"
#include "merging/line_history.h"
#include "merging/moved_lines.h"
#include "merging/unmerged_file.h"

/* The newest comes first. They belong to the file's explainer. */
typedef struct {
    const FileCommit **items;
    size_t count;
} Commits;

typedef struct {
    /* Those that changed these lines on each side. For the base: those that came before a pick, and
     * that our branch lacks. */
    Commits commits[ROLES];
    bool is_cut_short;
    Role later;   /* the party whose history passed through the other's text; or BASE */
    Role deleter; /* the party that has none of these lines; or BASE */
    MovedLines moved;
} Explanation;

/* For all the files of one run, which share its budget. */
typedef struct {
    const Situation *situation;
    size_t bytes, searches; /* that are left */
} Historian;

Historian historian_for(const Situation *situation);

/* Set the first two. The history is read at the first question. */
typedef struct {
    Historian *historian;
    const UnmergedFile *file;
    LineHistory histories[ROLES];
    bool has_read;
} Explainer;

/* `lines` are those of each stage, and NULL if they are not known. `parts` are their texts. */
Explanation explain_conflict(Explainer *explainer, const Extent lines[ROLES],
                             const Bytes parts[ROLES]);

/* For a file that one side has deleted. */
Explanation explain_deletion(Explainer *explainer);

void explanation_free(Explanation *explanation);
void explainer_free(Explainer *explainer);

/* What it says of one party, a line each. */
CommandLine explanation_lines(const Explanation *explanation, Role party);

#endif

/* One pair of files on its way from loaded bytes to printed differences. */
#ifndef PINCER_CLI_FILE_PAIR_H
#define PINCER_CLI_FILE_PAIR_H

#include "cli/session.h"
#include "git/objects.h"
#include "render/header.h"

/* One side, as loaded. */
typedef struct {
    const char *path; /* as it is shown */
    const char *file; /* on disk, in checkout form, for textconv; NULL if there is none */
    unsigned mode;
    ObjectId id;
    Attributes attributes;
    Content content;
} Version;

typedef enum { VERDICT_SAME, VERDICT_BINARY, VERDICT_TEXT } Verdict;

typedef struct {
    FileHeader header;
    Version version[SIDES];
    const Profile *profile[SIDES];
    char *index_line; /* behind `header.index`, if that is ours */
    Verdict verdict;
    Comparison comparison;
} FilePair;

static inline Version version_absent(const char *path)
{
    return (Version){.path = path, .content = content_empty()};
}

/* Takes over `old` and `new`. The header starts as a plain one with their paths and modes. */
FilePair pair_new(Session *session, Version old, Version new);

/* Sets `verdict`, and for text `comparison`. */
void pair_compare(const Session *session, FilePair *pair);

/* Whether there is anything to print, once compared. */
bool pair_differs(const FilePair *pair);

void pair_print(const Session *session, Painter *painter, const FilePair *pair);
void pair_free(FilePair *pair);

/* All of the last four. Returns whether the pair differed. */
bool pair_show(Session *session, FilePair *pair);

#endif

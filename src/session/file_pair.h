/* One pair of files on its way from loaded bytes to printed differences. */
#ifndef PINCER_SESSION_FILE_PAIR_H
#define PINCER_SESSION_FILE_PAIR_H

#include "git/objects.h"
#include "render/header.h"
#include "session/decode.h"
#include "session/session.h"

/* One side, as loaded. */
typedef struct {
    const char *path;    /* as it is shown */
    const char *on_disk; /* in checkout form, for textconv; NULL if there is none */
    unsigned mode;
    ObjectId id;
    Attributes attributes;
    Content content;
    bool is_checked_out; /* so that a working-tree-encoding attribute applies */
} FileSide;

typedef enum {
    VERDICT_SAME,
    VERDICT_BINARY,
    VERDICT_ENCODING, /* different bytes for the same text */
    VERDICT_TEXT,
} Verdict;

typedef struct {
    FileHeader header;
    FileSide file[SIDES];
    const Profile *profile[SIDES];
    char *index_line; /* behind that of the header, if it is ours */
    Decoded decoded[SIDES];
    Verdict verdict;
    Comparison comparison;
} FilePair;

static inline FileSide file_side_absent(const char *path)
{
    return (FileSide){.path = path, .content = content_empty()};
}

void file_side_free(FileSide *file);

/* Takes over `old` and `new`. The header starts as a plain one with their paths and modes. */
FilePair pair_new(Session *session, FileSide old, FileSide new);

/* The kind of file that decides the headings and words. */
const Profile *pair_profile(const FilePair *pair);

/* That kind's language, or else a script's by its first line; or NULL. */
const Language *pair_language(const FilePair *pair);

/* Whether the session compares the pair's texts by lines or by words, and with which options. */
Granularity pair_granularity(const Session *session, const FilePair *pair);
DiffOptions pair_diff_options(const Session *session, const FilePair *pair);

/* Sets `verdict`, and for text `comparison`. Several pairs may be compared at once. */
void pair_compare(const Session *session, FilePair *pair);

/* Marks the text that moved within or between compared pairs, if the output can show it. */
void pairs_find_moves(const Session *session, FilePair *const pairs[], size_t count);

/* Whether there is anything to print, once compared. */
bool pair_differs(const FilePair *pair);

/* Dies, naming the file, unless `status` is PINCER_OK. */
void pair_check(const FilePair *pair, pincer_status status);

void pair_free(FilePair *pair);

#endif

/* Merges three files as they are saved: in any encoding, with or without a BOM, LF or CRLF. */
#ifndef PINCER_MERGING_FILE_MERGE_H
#define PINCER_MERGING_FILE_MERGE_H

#include "changeset/decode.h"
#include "screen/session.h"

typedef struct {
    Decoded decoded[ROLES];
    Content with_lf[ROLES]; /* behind `text`, if the files disagree on line ends */
    Bytes text[ROLES];
    Encoding encoding; /* of the result */
    bool to_crlf;
    bool merged_form; /* one party changed the encoding or the line ends, and the other the text */
    bool is_generated;
    MergeResult result;
} FileMerge;

/* Which of git's merges pincer stands in for. They align lines in different ways. */
typedef enum { FOR_GIT_MERGE_FILE, FOR_GIT_MERGE } StandsIn;

/* Makes the session's merges align lines as that command of the installed git would. */
void merge_choose_algorithm(Session *session, StandsIn stands_in);

/* By the conflict-marker-size attribute, or else the usual one. */
size_t marker_size_of(const Attributes *attributes);

/* The session's merge options, completed for a path with these attributes. */
MergeOptions merge_options_for(const Session *session, const Attributes *attributes,
                               const char *path);

/* Returns ROLES, or else the input that is binary, with nothing left to free. */
Role file_merge_run(FileMerge *merge, const MergeOptions *options, const Bytes input[ROLES],
                    const char *encoding, const char *path);

/* The same, but like git it takes the bytes as they are, whatever their encoding and line ends. */
Role file_merge_run_on_bytes(FileMerge *merge, const MergeOptions *options,
                             const Bytes input[ROLES], const char *path);

/* Writes the result. Dies if it cannot be encoded. */
void file_merge_write(const FileMerge *merge, Output *out, const char *path);

/* Writes some of its text, as UTF-8 with the result's line ends. */
void file_merge_write_pieces(const FileMerge *merge, const Bytes pieces[], size_t count,
                             Output *out);

/* Writes it for a screen. */
void file_merge_show(const FileMerge *merge, Painter *painter);

/* The result, in memory. */
Content file_merge_content(const FileMerge *merge, const char *path);

/* Tells on standard error what was resolved, so that it can be reviewed. Call it before the result
 * is saved: it dies if the report cannot be written. */
void file_merge_report(const FileMerge *merge, const char *path);

void file_merge_free(FileMerge *merge);

#endif

/* One compared pair that differs, in each of the formats. Several pairs may be printed at once, to
 * outputs of their own. `crew` is optional. If printing fails, so has the pair. */
#ifndef PINCER_SCREEN_FORMATS_H
#define PINCER_SCREEN_FORMATS_H

#include "render/stat.h"
#include "screen/showing.h"

/* Whether its notes are all that there is to show of it. */
static inline bool is_told_by_notes(const FilePair *pair)
{
    return is_document(pair) && pair->verdict == VERDICT_ENCODING;
}

extern const char only_encoding_remark[], only_ignored_remark[];

/* Its title or header, and then its body. */
void print_as_text(const Session *session, Painter *painter, Crew *crew, FilePair *pair);

/* A line that counts its folded changes, if it has any. */
void print_fold_note(Painter *painter, const FilePair *pair);

/* A line for each of its notes, on a screen. Elsewhere they go to standard error. */
void print_notes(Painter *painter, const FilePair *pair);

/* Such as "⋯ 12 more changes in 3 files are not shown", for the caller to free. */
char *describe_omitted(size_t changes, size_t files);

/* All that follows git's header lines, up to the hunks: the names, or the verdict. */
void print_names(const Session *session, Painter *painter, const FilePair *pair);

void print_as_html(const Session *session, Output *out, Crew *crew, FilePair *pair);
void print_as_json(Output *out, FilePair *pair);
void print_as_edits(const Session *session, Output *out, FilePair *pair);

/* The caller frees the row's name. */
StatRow stat_row_of(FilePair *pair);

#endif

/* The first step of loading, if the rules ask for it: what is inside a compressed file, or a
 * document's text, takes its place, and two archives become a list of files. */
#ifndef PINCER_CHANGESET_UNPACK_H
#define PINCER_CHANGESET_UNPACK_H

#include "changeset/file_pair.h"

extern const UnpackLimit usual_unpack_limit;

/* Whether there is any such step for these bytes. */
bool is_packed(Bytes bytes, const char *path);
bool pair_is_packed(const FilePair *pair);

/* Sets `is_unpacked` and `unpacked`, and the profiles by the names inside; or `members`. On a
 * screen that was not asked to, trouble becomes a note, and the pair stays as it is. */
void pair_unpack(const CompareRules *rules, FilePair *pair);

#endif

/* How each package manager writes its lock file. A new one is a row in lock_formats.c. */
#ifndef PINCER_FOLD_LOCK_FORMATS_H
#define PINCER_FOLD_LOCK_FORMATS_H

#include "base/bytes.h"

/* All are regular expressions for one line, and optional unless said otherwise. Where one gives a
 * value, that is its first group. */
typedef enum {
    LOCK_NAME, /* needed: starts a package's record, and gives its name. It also sees the next two
                  lines. */
    LOCK_VERSION,  /* needed: its first match in the record gives the version */
    LOCK_END,      /* the line is in no record */
    LOCK_SOURCE,   /* gives the address of this very package */
    LOCK_ORIGIN,   /* names a registry or another kind of source, which many packages may share */
    LOCK_CHECKSUM, /* has a whole one, of the strong kind */
    LOCK_ALARM,    /* is never explained, unless the package had it before */
    LOCK_STAMP,    /* outside the records: a hash of the manifest */
    LOCK_PATTERNS,
} LockPattern;

typedef struct {
    const char *files; /* their names, between spaces */
    const char *patterns[LOCK_PATTERNS];
    const char *usual_origins; /* between spaces: what a source or an origin may have in it, if the
                                  old file does not */
    /* Between spaces: a source must have one of these in it. N is the package's name, B the last
     * part of that, and V its version. */
    const char *addresses;
} LockFormat;

/* NULL if there is none. */
const LockFormat *lock_format_of(const char *path);

#endif

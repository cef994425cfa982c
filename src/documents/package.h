/* A document that is a zip of XML files and others, which are its parts. */
#ifndef PINCER_DOCUMENTS_PACKAGE_H
#define PINCER_DOCUMENTS_PACKAGE_H

#include "base/tally.h"
#include "documents/document.h"
#include "documents/xml.h"

typedef struct {
    const char *name; /* for messages */
    Members members;
    Content contents;
    Tally by_path;
    XmlPool *pool;
    char *trouble; /* the first */
} Package;

void package_open(Package *package, const Packed *file, XmlPool *pool);

/* As a key of a Tally. Word heeds no case in these. */
uint64_t hash_of_path(const char *path);

/* NULL if there is no such part. */
const Member *package_find(const Package *package, const char *path);

static inline Bytes package_bytes(const Package *package, const Member *member)
{
    return span_text(package->contents.bytes, member->content);
}

/* NULL if there is no such part, if it has been read already, or on trouble. */
const XmlNode *package_read(Package *package, const char *path);

__attribute__((format(printf, 2, 3))) void package_fail(Package *package, const char *format, ...);

/* Makes traits of the parts that have not been read, if `traits` is not NULL. Returns any trouble.
 */
char *package_close(Package *package, Traits *traits);

#endif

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
    XmlPool pool;
    char *trouble; /* the first */
} Package;

void package_open(Package *package, const Packed *file);

/* NULL if there is no such part, if it has been read already, or on trouble. */
const XmlNode *package_read(Package *package, const char *path);

__attribute__((format(printf, 2, 3))) void package_fail(Package *package, const char *format, ...);

/* Makes traits of the parts that have not been read, and returns any trouble. */
char *package_close(Package *package, Traits *traits);

#endif

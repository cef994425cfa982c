/* Which of two versions is the higher. Ecosystems disagree: 1.0-1 comes before 1.0 to npm, and
 * after it to Debian and Maven. */
#ifndef PINCER_LANGUAGE_VERSION_ORDER_H
#define PINCER_LANGUAGE_VERSION_ORDER_H

#include "base/bytes.h"

typedef enum {
    VERSIONS_UNKNOWN, /* their form decides */
    VERSIONS_SEMANTIC,
    VERSIONS_PYTHON,
    VERSIONS_MAVEN,
    VERSIONS_RUBY,
    VERSIONS_RPM,
    VERSIONS_DEBIAN,
} VersionScheme;

VersionScheme version_scheme_of(const char *path);

/* Above zero if `a` is higher, and zero if neither is. Both are as next_version() finds them. */
int compare_versions(VersionScheme scheme, Bytes a, Bytes b);

/* Its end from the first word on that has no place in an order, as in 3.11-alpine; or empty. */
Bytes version_variant(Bytes version);

#endif

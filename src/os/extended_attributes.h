/* What a file carries beside its mode and owner, such as an access list or a security label. */
#ifndef PINCER_OS_EXTENDED_ATTRIBUTES_H
#define PINCER_OS_EXTENDED_ATTRIBUTES_H

#include <stdbool.h>

/* False if in doubt. True where the system has no such thing. */
bool extended_attributes_match(const char *path, int descriptor);

#endif

#include "os/extended_attributes.h"

#if HAVE_XATTR

#include <errno.h>
#include <string.h>
#include <sys/xattr.h>

enum { LONGEST = 4096 /* bytes of a value, or of all names */ };

static bool values_match(const char *path, int descriptor, const char *name)
{
    char a[LONGEST];
    char b[LONGEST];
    const ssize_t size = getxattr(path, name, a, sizeof a);
    return size >= 0 && fgetxattr(descriptor, name, b, sizeof b) == size &&
           memcmp(a, b, (size_t)size) == 0;
}

bool extended_attributes_match(const char *path, int descriptor)
{
    char names[LONGEST];
    const ssize_t size = listxattr(path, names, sizeof names);
    if (size < 0)
        return errno == ENOTSUP;
    bool match = flistxattr(descriptor, NULL, 0) == size;
    for (const char *name = names; match && name < names + size; name += strlen(name) + 1)
        match = values_match(path, descriptor, name);
    return match;
}

#else

bool extended_attributes_match(const char *path, int descriptor)
{
    (void)path;
    (void)descriptor;
    return true;
}

#endif

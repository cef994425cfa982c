#include "os/files.h"

#include "os/die.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

bool write_all(int descriptor, Bytes bytes)
{
    while (bytes.size > 0) {
        ssize_t count = write(descriptor, bytes.data, bytes.size);
        if (count >= 0)
            bytes = bytes_slice(bytes, (size_t)count, bytes.size);
        else if (errno == EAGAIN) /* The caller handed us a non-blocking pipe. */
            (void)poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return false;
    }
    return true;
}

int open_nameless_file(void)
{
    const char *directory = getenv("TMPDIR");
    char *path = format_string("%s/pincer-XXXXXX", directory && *directory ? directory : "/tmp");
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor >= 0)
        unlink(path);
    free(path);
    return descriptor;
}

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

static char *temporary_template(void)
{
    const char *directory = getenv("TMPDIR");
    return format_string("%s/pincer-XXXXXX", directory && *directory ? directory : "/tmp");
}

int open_nameless_file(void)
{
    char *path = temporary_template();
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor >= 0)
        unlink(path);
    free(path);
    return descriptor;
}

char *make_temporary_file(const char *name, Bytes content)
{
    char *directory = temporary_template();
    if (!mkdtemp(directory))
        die("cannot make a temporary directory: %s", strerror(errno));
    char *path = format_string("%s/%s", directory, name);
    free(directory);
    int file = open(path, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0 || !write_all(file, content) || close(file) != 0) {
        int error = errno;
        remove_temporary_file(path);
        die("cannot write a temporary file: %s", strerror(error));
    }
    return path;
}

void remove_temporary_file(char *path)
{
    unlink(path);
    *strrchr(path, '/') = '\0';
    rmdir(path);
    free(path);
}

#include "os/files.h"

#include "os/die.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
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

/* Writing through the parent's own descriptor moves its position too, so that it does not write
 * over our text. Returns -1 if we have not inherited it. */
static int inherited_descriptor(const char *path)
{
    enum { LOOKED_AT = 256 };
    struct stat wanted;
    struct stat status;
    const bool exists = stat(path, &wanted) == 0;
    for (int file = LOOKED_AT; exists && file > STDIN_FILENO; file--)
        if (fstat(file, &status) == 0 && status.st_dev == wanted.st_dev &&
            status.st_ino == wanted.st_ino && (fcntl(file, F_GETFL) & O_ACCMODE) != O_RDONLY)
            return file;
    return -1;
}

void redirect_output(const char *directory, const char *name, OutputUse use)
{
    enum { FOR_ALL = 0666 };
    char *path = format_string("%s%s", name[0] == '/' ? "" : directory, name);
    int file = use == OUTPUT_SHARED ? inherited_descriptor(path) : -1;
    if (file < 0)
        file =
            open(path, O_WRONLY | O_CREAT | O_CLOEXEC | (use == OUTPUT_SHARED ? O_APPEND : O_TRUNC),
                 FOR_ALL);
    if (file < 0 || dup2(file, STDOUT_FILENO) < 0)
        die("%s: %s", path, strerror(errno));
    unsetenv("GIT_PAGER_IN_USE");
    free(path);
}

void reserve_standard_streams(void)
{
    /* open() takes the lowest free number, so in this order each gets its own. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            (void)open("/dev/null", stream == STDOUT_FILENO ? O_RDONLY : O_WRONLY);
}

bool any_name_starts_with(const char *directory, const char *start)
{
    DIR *stream = opendir(directory);
    bool found = false;
    for (const struct dirent *entry; stream && !found && (entry = readdir(stream));)
        found = entry->d_name[0] != '.' && bytes_start_with(bytes_of(entry->d_name), start);
    if (stream)
        closedir(stream);
    return found;
}

static const char template_name[] = "pincer-XXXXXX";

char *temporary_path(const char *name)
{
    const char *directory = getenv("TMPDIR");
    /* A long-lived shell may name one that has since been removed. */
    const bool is_usable = directory && access(directory, W_OK) == 0;
    return format_string("%s/%s", is_usable ? directory : "/tmp", name);
}

int open_nameless_file(void)
{
    char *path = temporary_path(template_name);
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor >= 0)
        unlink(path);
    free(path);
    return descriptor;
}

bool make_directories_above(const char *path)
{
    char *copy = copy_string(path);
    bool made = true;
    for (char *slash = copy; made && *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        made = access(copy, F_OK) == 0 || mkdir(copy, S_IRWXU | S_IRWXG | S_IRWXO) == 0 ||
               errno == EEXIST;
        *slash = '/';
    }
    free(copy);
    return made;
}

char *make_temporary_directory(void)
{
    char *path = temporary_path(template_name);
    char *absolute = mkdtemp(path) ? realpath(path, NULL) : NULL;
    if (!absolute)
        die("cannot make a temporary directory: %s", strerror(errno));
    free(path);
    return absolute;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status;
    (void)type;
    (void)place;
    (void)remove(path);
    return 0;
}

void remove_temporary_directory(char *path)
{
    enum { OPEN_AT_ONCE = 8 };
    (void)nftw(path, remove_entry, OPEN_AT_ONCE, FTW_DEPTH | FTW_PHYS);
    free(path);
}

char *make_temporary_file(const char *name, Bytes content)
{
    char *directory = make_temporary_directory();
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
    *strrchr(path, '/') = '\0';
    remove_temporary_directory(path);
}

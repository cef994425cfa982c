#include "os/process.h"

#include "os/die.h"
#include "os/files.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* `streams` become its standard input, output and error. Returns -1 if it cannot start. */
static pid_t start(const char *const arguments[], const int streams[3])
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t defaults;
    sigemptyset(&defaults);
    sigaddset(&defaults, SIGPIPE);
    int error = posix_spawn_file_actions_init(&actions) | posix_spawnattr_init(&attributes) |
                posix_spawnattr_setsigdefault(&attributes, &defaults) |
                posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
    for (int stream = 0; stream < 3; stream++)
        if (streams[stream] != stream)
            error |= posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
    union {
        const char *const *given;
        char *const *wanted; /* posix_spawnp() does not write to them */
    } argv = {arguments};
    pid_t child;
    if (error == 0)
        error = posix_spawnp(&child, arguments[0], &actions, &attributes, argv.wanted, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error == 0 ? child : -1;
}

static bool succeeds(pid_t child)
{
    int status;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return false;
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

/* A file rather than a pipe, so that neither process can block the other. */
static int open_input(Bytes input)
{
    if (input.size == 0)
        return open("/dev/null", O_RDONLY | O_CLOEXEC);
    int file = open_nameless_file();
    if (file < 0 || !write_all(file, input) || lseek(file, 0, SEEK_SET) != 0)
        die("cannot write a temporary file: %s", strerror(errno));
    return file;
}

bool process_capture(const char *const arguments[], Bytes input, ErrorOutput errors,
                     Content *output)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        die("cannot run %s: %s", arguments[0], strerror(errno));
    int streams[3] = {open_input(input), ends[1], STDERR_FILENO};
    if (errors == ERRORS_HIDDEN)
        streams[2] = open("/dev/null", O_WRONLY | O_CLOEXEC);
    pid_t child = start(arguments, streams);
    for (int stream = 0; stream < 3; stream++)
        if (streams[stream] != stream)
            close(streams[stream]);

    *output = content_empty();
    bool complete = content_try_read(output, ends[0], arguments[0]);
    close(ends[0]);
    if (child >= 0 && succeeds(child) && complete)
        return true;
    content_free(output);
    return false;
}

bool shell_capture(const char *command, const char *file, Content *output)
{
    char *script = format_string("%s \"$@\"", command);
    char *operand = format_string("%s%s", file[0] == '-' ? "./" : "", file);
    bool ran = process_capture(ARGUMENTS("sh", "-c", script, command, operand), bytes_of(""),
                               ERRORS_SHOWN, output);
    free(operand);
    free(script);
    return ran;
}

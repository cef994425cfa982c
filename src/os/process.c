#include "os/process.h"

#include "base/array.h"
#include "os/die.h"
#include "os/files.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

/* The exec functions do not write to their arguments, whatever their prototypes say. */
static char *const *for_exec(const char *const arguments[])
{
    union {
        const char *const *given;
        char *const *wanted;
    } argv = {arguments};
    return argv.wanted;
}

/* Without pipe2() a new pipe can be inherited for a moment. A program that another thread started
 * just then would hold it open, and its reader would wait for ever. */
static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;

bool open_pipe(int ends[2])
{
#if HAVE_PIPE2
    return pipe2(ends, O_CLOEXEC) == 0;
#else
    pthread_mutex_lock(&starting);
    const bool opened = pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
                        fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
    pthread_mutex_unlock(&starting);
    return opened;
#endif
}

pid_t process_start(const char *const arguments[], const int streams[3])
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t defaults;
    sigemptyset(&defaults);
    const sigset_t none = defaults;
    sigaddset(&defaults, SIGPIPE);
    int error =
        posix_spawn_file_actions_init(&actions) | posix_spawnattr_init(&attributes) |
        posix_spawnattr_setsigdefault(&attributes, &defaults) |
        posix_spawnattr_setsigmask(&attributes, &none) |
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
    for (int stream = 0; stream < 3; stream++)
        if (streams[stream] != stream)
            error |= posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
    pid_t child;
    pthread_mutex_lock(&starting);
    if (error == 0)
        error =
            posix_spawnp(&child, arguments[0], &actions, &attributes, for_exec(arguments), environ);
    pthread_mutex_unlock(&starting);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error == ENOMEM)
        must_succeed(PINCER_NO_MEMORY);
    return error == 0 ? child : -1;
}

int process_wait(pid_t child)
{
    int status;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return EXIT_TROUBLE;
    return WIFEXITED(status) ? WEXITSTATUS(status) : BY_SIGNAL + WTERMSIG(status);
}

void process_become(const char *const arguments[])
{
    /* The timer of os/mapping.c would outlive its handler, and end the new program. */
    (void)setitimer(ITIMER_VIRTUAL, &(struct itimerval){0}, NULL);
    execvp(arguments[0], for_exec(arguments));
    die("cannot run %s: %s", arguments[0], strerror(errno));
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

int open_error_stream(ErrorOutput errors)
{
    return errors == ERRORS_SHOWN ? STDERR_FILENO : open("/dev/null", O_WRONLY | O_CLOEXEC);
}

int process_output(const char *const arguments[], Bytes input, ErrorOutput errors, Content *output)
{
    int ends[2];
    if (!open_pipe(ends))
        die("cannot run %s: %s", arguments[0], strerror(errno));
    int streams[3] = {open_input(input), ends[1],
                      errors == ERRORS_TAKEN ? fcntl(ends[1], F_DUPFD_CLOEXEC, 0)
                                             : open_error_stream(errors)};
    pid_t child = process_start(arguments, streams);
    for (int stream = 0; stream < 3; stream++)
        if (streams[stream] != stream)
            close(streams[stream]);

    *output = content_empty();
    bool complete = content_try_read(output, ends[0], arguments[0]);
    close(ends[0]);
    if (child < 0 && errors == ERRORS_SHOWN)
        die("cannot run %s", arguments[0]);
    const int status = child >= 0 ? process_wait(child) : EXIT_TROUBLE;
    return complete ? status : EXIT_TROUBLE;
}

bool process_capture(const char *const arguments[], Bytes input, ErrorOutput errors,
                     Content *output)
{
    if (process_output(arguments, input, errors, output) == 0)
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

char *find_on_path(const char *const names[])
{
    for (const char *directory = getenv("PATH"); directory;) {
        const size_t size = strcspn(directory, ":");
        for (const char *const *name = names; *name; name++) {
            char *candidate =
                format_string("%.*s%s%s", (int)size, directory, size > 0 ? "/" : "", *name);
            struct stat status;
            if (stat(candidate, &status) == 0 && S_ISREG(status.st_mode) &&
                access(candidate, X_OK) == 0)
                return candidate;
            free(candidate);
        }
        directory = directory[size] ? directory + size + 1 : NULL;
    }
    return NULL;
}

char *shell_quote(const char *word)
{
    size_t size = strlen(word);
    bool plain = size > 0;
    for (size_t i = 0; i < size; i++)
        plain &= is_letter_like(word[i]) || strchr("/._-+", word[i]);
    if (plain)
        return copy_string(word);
    char *quoted = must_have(array_new(size + 1, strlen("'\\''")));
    char *out = stpcpy(quoted, "'");
    for (; *word; word++)
        out = *word == '\'' ? stpcpy(out, "'\\''") : bytes_put(out, (Bytes){word, 1});
    memcpy(out, "'", sizeof "'");
    return quoted;
}

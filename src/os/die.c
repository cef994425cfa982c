#include "os/die.h"

#include "render/visible.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { LONGEST_MESSAGE = 2048 };

/* Allocates nothing, since the trouble may be that memory ran out. */
__attribute__((format(printf, 1, 0))) static void print_line(const char *format, va_list arguments,
                                                             FILE *stream)
{
    char message[LONGEST_MESSAGE];
    char line[LONGEST_MESSAGE * sizeof "<FF>"] = "";
    (void)vsnprintf(message, sizeof message, format, arguments);
    Bytes text = bytes_of(message);
    char *end = stpcpy(line, stream == stderr ? "pincer: " : "");
    for (size_t at = 0; at < text.size;) {
        Character character = character_at(text, at);
        size_t visible = visible_size(text, at, KEEP_ODD_SPACES);
        end = visible == 0 ? stpcpy(end, stand_in_for(character.code).text)
                           : bytes_put(end, (Bytes){text.data + at, visible});
        at += MAX(visible, character.size);
    }
    *end++ = '\n';
    (void)fwrite(line, 1, (size_t)(end - line), stream);
}

void report(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments, stderr);
    va_end(arguments);
}

void inform(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments, stdout);
    va_end(arguments);
    if (fflush(stdout) != 0)
        die("cannot write the output: %s", strerror(errno));
}

static _Atomic(const char *) doomed_file;

static void remove_doomed_file(void)
{
    const char *path = atomic_load(&doomed_file);
    if (path)
        unlink(path);
}

static void on_fatal_signal(int number)
{
    remove_doomed_file();
    (void)raise(
        number); /* The handler was reset, so this ends the program as the first would have. */
}

void remove_on_death(const char *path)
{
    static const int fatal_signals[] = {SIGALRM, SIGHUP,  SIGINT,  SIGPIPE, SIGQUIT,
                                        SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};
    atomic_store(&doomed_file, path);
    for (size_t i = 0; i < COUNT_OF(fatal_signals) && path; i++) {
        struct sigaction action;
        if (sigaction(fatal_signals[i], NULL, &action) != 0 || action.sa_handler == SIG_IGN)
            continue;
        action = (struct sigaction){.sa_handler = on_fatal_signal, .sa_flags = (int)SA_RESETHAND};
        (void)sigaction(fatal_signals[i], &action, NULL);
    }
}

void die(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments, stderr);
    va_end(arguments);
    remove_doomed_file();
    _exit(EXIT_TROUBLE); /* Other threads may be running, so exit handlers must not. */
}

void *must_have(void *allocated)
{
    if (!allocated)
        die("%s", pincer_status_text(PINCER_NO_MEMORY));
    return allocated;
}

void must_succeed(pincer_status status)
{
    if (status != PINCER_OK)
        die("%s", pincer_status_text(status));
}

char *format_string(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *string;
    int size = vasprintf(&string, format, arguments);
    va_end(arguments);
    return must_have(size < 0 ? NULL : string);
}

#include "os/die.h"

#include "os/ending.h"
#include "os/progress.h"
#include "render/visible.h"

#include <errno.h>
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
    progress_wipe();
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

void remove_on_death(const char *path)
{
    atomic_store(&doomed_file, path);
    tidy_at_any_end(TIDY_FILE, path ? remove_doomed_file : NULL);
}

void die(const char *format, ...)
{
    tidy_now();
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments, stderr);
    va_end(arguments);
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

void must_work(char *trouble)
{
    if (trouble)
        die("%s", trouble);
}

char *system_trouble(const char *path)
{
    return format_string("%s: %s", path, strerror(errno));
}

char *copy_as_string(Bytes text)
{
    return must_have(strndup(text.data, text.size));
}

char *copy_string(const char *optional)
{
    return optional ? must_have(strdup(optional)) : NULL;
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

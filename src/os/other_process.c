/* POSIX has no way to ask. macOS answers through sysctl, and Linux through /proc. */
#if defined(__APPLE__)
#include <sys/sysctl.h>
#endif

#include "os/other_process.h"

#include "os/content.h"
#include "os/die.h"

#include <stdlib.h>
#include <sys/stat.h>

/* Up to `most` words, each of which ends in a NUL. */
static CommandLine split_at_nuls(Bytes text, size_t most)
{
    CommandLine line = {0};
    for (size_t at = 0; at < text.size && line.words.count < most;) {
        const size_t size = strnlen(text.data + at, text.size - at);
        command_line_adopt(&line, strndup(text.data + at, size));
        at += size + 1;
    }
    return line;
}

/* These two have no answer where there is no /proc. */

bool runs_copy_of(pid_t process, const char *program)
{
    char *path = format_string("/proc/%ld/exe", (long)process);
    struct stat running;
    struct stat named;
    const bool is_copy =
        stat(path, &running) == 0 && stat(program, &named) == 0 && running.st_size == named.st_size;
    free(path);
    return is_copy;
}

char *path_of_descriptor(int descriptor)
{
    char *link = format_string("/proc/self/fd/%d", descriptor);
    char *path = realpath(link, NULL);
    free(link);
    return path;
}

#if defined(__APPLE__)

/* The answer is the number of words, the program's path, some NULs, and then the words. */
CommandLine command_line_of(pid_t process)
{
    int question[] = {CTL_KERN, KERN_PROCARGS2, process};
    CommandLine line = {0};
    size_t size = 0;
    int count;
    if (sysctl(question, COUNT_OF(question), NULL, &size, NULL, 0) != 0 || size <= sizeof count)
        return line;
    char *answer = must_have(malloc(size));
    if (sysctl(question, COUNT_OF(question), answer, &size, NULL, 0) == 0 && size > sizeof count) {
        memcpy(&count, answer, sizeof count);
        size_t at = sizeof count + strnlen(answer + sizeof count, size - sizeof count);
        while (at < size && answer[at] == '\0')
            at++;
        line = split_at_nuls((Bytes){answer + at, size - at}, (size_t)count);
    }
    free(answer);
    return line;
}

pid_t parent_of(pid_t process)
{
    int question[] = {CTL_KERN, KERN_PROC, KERN_PROC_PID, process};
    struct kinfo_proc answer;
    size_t size = sizeof answer;
    const bool found = sysctl(question, COUNT_OF(question), &answer, &size, NULL, 0) == 0;
    return found && size == sizeof answer ? answer.kp_eproc.e_ppid : 0;
}

#else

static Content read_proc(pid_t process, const char *name)
{
    char *path = format_string("/proc/%ld/%s", (long)process, name);
    Content content = content_empty();
    (void)content_try_load(&content, path);
    free(path);
    return content;
}

CommandLine command_line_of(pid_t process)
{
    Content text = read_proc(process, "cmdline");
    CommandLine line = split_at_nuls(text.bytes, SIZE_MAX);
    content_free(&text);
    return line;
}

/* The file starts "12 (name) S 7", where 7 is the parent. The name may hold any byte. */
pid_t parent_of(pid_t process)
{
    Content text = read_proc(process, "stat");
    const char *close = bytes_find_last(text.bytes, ')');
    const size_t skipped = strlen(") S");
    const long parent = close && strlen(close) > skipped ? strtol(close + skipped, NULL, 10) : 0;
    content_free(&text);
    return (pid_t)parent;
}

#endif

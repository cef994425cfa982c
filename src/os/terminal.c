#include "os/terminal.h"

#include "os/ending.h"
#include "os/files.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

static struct {
    int descriptor;
    bool marks_pastes;
    struct termios usual;
    const char *owed; /* optional */
    int errors;       /* the real standard error, if that is diverted; otherwise zero */
} taken;

static void restore(void)
{
    if (taken.owed)
        (void)write_all(STDOUT_FILENO, bytes_of(taken.owed));
    if (taken.errors > 0) {
        (void)dup2(taken.errors, STDERR_FILENO);
        close(taken.errors);
    }
    taken.owed = NULL;
    taken.errors = 0;
    if (taken.marks_pastes)
        (void)write_all(STDOUT_FILENO, bytes_of("\033[?2004l"));
    (void)tcsetattr(taken.descriptor, TCSANOW, &taken.usual);
}

bool terminal_take(int descriptor, TerminalUse use)
{
    if (tcgetattr(descriptor, &taken.usual) != 0)
        return false;
    taken.descriptor = descriptor;
    taken.marks_pastes = use != TERMINAL_FOR_ANSWERS && !terminal_is_dumb();
    struct termios modes = taken.usual;
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO | (use != TERMINAL_FOR_ANSWERS ? ISIG | IEXTEN : 0));
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    modes.c_cc[VSUSP] = _POSIX_VDISABLE; /* or the shell would get what we are waiting for */
    tidy_at_any_end(TIDY_TERMINAL, restore);
    (void)tcsetattr(descriptor, use == TERMINAL_FOR_KEYS ? TCSAFLUSH : TCSANOW, &modes);
    if (taken.marks_pastes)
        (void)write_all(STDOUT_FILENO, bytes_of("\033[?2004h"));
    return true;
}

void terminal_give_back(void)
{
    restore();
    tidy_at_any_end(TIDY_TERMINAL, NULL);
}

void terminal_owe(const char *bytes)
{
    taken.owed = bytes;
}

void terminal_divert_errors(int file)
{
    taken.errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (taken.errors > 0)
        (void)dup2(file, STDERR_FILENO);
}

bool terminal_has_input(int64_t milliseconds)
{
    struct pollfd watched = {.fd = taken.descriptor, .events = POLLIN};
    return poll(&watched, 1, (int)MAX(milliseconds, 0)) > 0;
}

bool terminal_is_dumb(void)
{
    const char *name = getenv("TERM");
    return !name || strcmp(name, "dumb") == 0;
}

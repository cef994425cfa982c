/* Two questions go out: the background (OSC 11), and what kind of terminal it is (DA1). Almost all
 * terminals answer the second, so one that ignores the first costs no wait. */
#include "os/terminal.h"

#include "os/die.h"
#include "os/files.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { PATIENCE = 500, PATIENCE_OVER_SSH = 1000 }; /* milliseconds */

/* From an answer such as "\033]11;rgb:1e1e/1e1e/2e2e\a", anywhere in `reply`. */
static Shade shade_in_reply(const char *reply)
{
    static const double weights[] = {0.299, 0.587, 0.114};
    const char *at = strstr(reply, "]11;rgb");
    at = at ? strchr(at, ':') : NULL;
    double brightness = 0;
    for (size_t i = 0; i < COUNT_OF(weights); i++) {
        const size_t digits = at && *at ? strspn(at + 1, "0123456789abcdefABCDEF") : 0;
        if (digits == 0 || digits > 4)
            return SHADE_UNKNOWN;
        brightness += weights[i] * (double)strtoul(at + 1, NULL, 16) / ((1U << 4 * digits) - 1);
        at += digits + 1;
    }
    return brightness > 0.5 ? SHADE_LIGHT : SHADE_DARK;
}

static int64_t milliseconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static bool has_input(int terminal, int64_t milliseconds)
{
    return poll(&(struct pollfd){.fd = terminal, .events = POLLIN}, 1, (int)MAX(milliseconds, 0)) >
           0;
}

/* It reads a byte at a time, so that keys that follow the answers are left for the pager. */
static Shade ask(int terminal)
{
    if (!write_all(terminal, bytes_of("\033]11;?\033\\\033[c")))
        return SHADE_UNKNOWN;
    const int64_t deadline =
        milliseconds_now() + (getenv("SSH_CONNECTION") ? PATIENCE_OVER_SSH : PATIENCE);
    char reply[256] = "";
    for (size_t size = 0;
         size + 1 < sizeof reply && has_input(terminal, deadline - milliseconds_now()) &&
         read(terminal, &reply[size], 1) == 1;
         size++)
        if (reply[size] == 'c' && strstr(reply, "\033[?"))
            break;
    return shade_in_reply(reply);
}

static struct termios unbuffered(struct termios modes)
{
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    modes.c_cc[VSUSP] = _POSIX_VDISABLE; /* or the shell would get what we are waiting for */
    return modes;
}

Keyboard keyboard_open(void)
{
    Keyboard keyboard;
    if (tcgetattr(STDIN_FILENO, &keyboard.usual) != 0)
        die("cannot read keys: %s", strerror(errno));
    struct termios modes = unbuffered(keyboard.usual);
    modes.c_lflag &= ~(tcflag_t)ISIG;
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    return keyboard;
}

void keyboard_close(const Keyboard *keyboard)
{
    tcsetattr(STDIN_FILENO, TCSANOW, &keyboard->usual);
}

static char read_byte(void)
{
    enum { INTERRUPT = 3 };
    char byte;
    return (char)(read(STDIN_FILENO, &byte, 1) == 1 && byte != INTERRUPT ? byte : KEY_ENDED);
}

char keyboard_read(void)
{
    enum { WITHIN_A_KEY = 30 }; /* milliseconds */
    char key;
    while ((key = read_byte()) == '\033')
        while (has_input(STDIN_FILENO, WITHIN_A_KEY) && read_byte() != KEY_ENDED)
            continue;
    return key;
}

Shade terminal_ask_shade(void)
{
    const int terminal = open("/dev/tty", O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (terminal < 0)
        return SHADE_UNKNOWN;
    Shade shade = SHADE_UNKNOWN;
    struct termios usual;
    /* A job in the background would be stopped for asking. */
    if (tcgetpgrp(terminal) == getpgrp() && tcgetattr(terminal, &usual) == 0) {
        const struct termios quiet = unbuffered(usual);
        /* No signal may leave the terminal without its echo. */
        sigset_t all;
        sigset_t blocked;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &blocked);
        /* What the user has typed ahead is not ours to read. */
        if (tcsetattr(terminal, TCSANOW, &quiet) == 0 && !has_input(terminal, 0))
            shade = ask(terminal);
        tcsetattr(terminal, TCSANOW, &usual);
        pthread_sigmask(SIG_SETMASK, &blocked, NULL);
    }
    close(terminal);
    return shade;
}

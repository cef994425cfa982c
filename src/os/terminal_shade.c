/* Two questions go out: the background (OSC 11), and what kind of terminal it is (DA1). Almost all
 * terminals answer the second, so one that ignores the first costs little wait. */
#include "os/terminal_shade.h"

#include "os/clock.h"
#include "os/files.h"
#include "os/terminal.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum { PATIENCE = 500, PATIENCE_OVER_SSH = 1000, FOR_A_RELAY = 100 }; /* milliseconds */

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

static bool has_answer(const char *reply, const char *start, const char *ends)
{
    const char *found = strstr(reply, start);
    return found && strpbrk(found + strlen(start), ends);
}

/* It reads a byte at a time, so that keys that follow the answers are left for the pager. */
static Shade ask(int terminal)
{
    if (!write_all(terminal, bytes_of("\033]11;?\033\\\033[c")))
        return SHADE_UNKNOWN;
    int64_t deadline =
        milliseconds_now() + (getenv("SSH_CONNECTION") ? PATIENCE_OVER_SSH : PATIENCE);
    char reply[256] = "";
    bool has_kind = false;
    for (size_t size = 0;
         size + 1 < sizeof reply && terminal_has_input(deadline - milliseconds_now()) &&
         read(terminal, &reply[size], 1) == 1;
         size++) {
        /* A program between us and the terminal may answer the second question itself, and pass
         * the first one on. tmux keeps them in order. */
        if (!has_kind && has_answer(reply, "\033[?", "c")) {
            has_kind = true;
            deadline = milliseconds_now() + (getenv("TMUX") ? 0 : FOR_A_RELAY);
        }
        if (has_kind && has_answer(reply, "\033]11;", "\a\\"))
            break;
    }
    return shade_in_reply(reply);
}

/* GNU screen relays the question to a terminal that may answer at any later time, or never. */
static bool is_in_screen(void)
{
    const char *name = getenv("TERM");
    return getenv("STY") || (name && bytes_start_with(bytes_of(name), "screen") && !getenv("TMUX"));
}

Shade terminal_ask_shade(void)
{
    const int terminal =
        terminal_is_dumb() || is_in_screen() ? -1 : open("/dev/tty", O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (terminal < 0)
        return SHADE_UNKNOWN;
    Shade shade = SHADE_UNKNOWN;
    /* Signals wait, or the answer would be typed into the shell. */
    sigset_t all;
    sigset_t blocked;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &blocked);
    /* A job in the background must leave the terminal alone. */
    if (tcgetpgrp(terminal) == getpgrp() && terminal_take(terminal, TERMINAL_FOR_ANSWERS)) {
        /* What the user has typed ahead is not ours to read. */
        shade = terminal_has_input(0) ? SHADE_UNKNOWN : ask(terminal);
        terminal_give_back();
    }
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
    close(terminal);
    return shade;
}

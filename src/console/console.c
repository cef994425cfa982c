/* Signals and other threads write a byte to a pipe that console_wait() watches, so the main thread
 * does all the work of a resize or a stop. */
#include "console/console.h"

#include "console/terminfo.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/files.h"
#include "os/process.h"
#include "os/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <unistd.h>

static struct {
    int keyboard, wake_ends[2];
    int input;       /* the real standard input, while the keyboard stands in for it */
    int held_errors; /* a file, or -1 */
    Content leaving, frame;
    bool is_entered, has_hung_up;
} console;

static atomic_bool is_asked_to_stop, was_continued, was_resized;

void console_wake(void)
{
    /* If the pipe is full, a wake is due already. */
    const ssize_t written = write(console.wake_ends[1], "", 1);
    (void)written;
}

static void on_signal(int number)
{
    const int error = errno;
    atomic_store(number == SIGTSTP   ? &is_asked_to_stop
                 : number == SIGCONT ? &was_continued
                                     : &was_resized,
                 true);
    console_wake();
    errno = error;
}

static void catch_signal(int number)
{
    (void)sigaction(number, &(struct sigaction){.sa_handler = on_signal, .sa_flags = SA_RESTART},
                    NULL);
}

static int open_keyboard(void)
{
    const int own = open("/dev/tty", O_RDWR | O_CLOEXEC | O_NOCTTY);
    const char *name = own < 0 ? ttyname(STDOUT_FILENO) : NULL;
    return name ? open(name, O_RDWR | O_CLOEXEC | O_NOCTTY) : own;
}

/* ncurses would take these signals for itself. */
static bool open_terminfo(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGTSTP, SIGWINCH};
    struct sigaction earlier[COUNT_OF(signals)];
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        (void)sigaction(signals[i], NULL, &earlier[i]);
    const bool is_open = terminfo_open(console.keyboard);
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        (void)sigaction(signals[i], &earlier[i], NULL);
    return is_open;
}

bool console_prepare(void)
{
    if (!isatty(STDOUT_FILENO) || terminal_is_dumb() || (console.keyboard = open_keyboard()) < 0 ||
        !open_terminfo() || !open_pipe(console.wake_ends))
        return false;
    for (size_t i = 0; i < COUNT_OF(console.wake_ends); i++)
        (void)fcntl(console.wake_ends[i], F_SETFL, O_NONBLOCK);
    Capture capture;
    terminfo_leave(capture_start(&capture));
    console.leaving = capture_finish(&capture);
    console.frame = content_empty();
    console.held_errors = console.input = -1;
    return true;
}

static void write_out(Capture *capture)
{
    Content bytes = capture_finish(capture);
    console.has_hung_up |= !write_all(STDOUT_FILENO, bytes.bytes);
    content_free(&bytes);
}

void console_enter(void)
{
    if (console.input < 0) {
        console.input = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
        console.held_errors = open_nameless_file();
        (void)dup2(console.keyboard, STDIN_FILENO);
    }
    catch_signal(SIGWINCH);
    catch_signal(SIGCONT);
    console.has_hung_up |= !terminal_take(console.keyboard, TERMINAL_FOR_SCREEN);
    catch_signal(SIGTSTP);
    terminal_owe(console.leaving.memory);
    if (console.held_errors >= 0)
        terminal_divert_errors(console.held_errors);
    Capture capture;
    terminfo_enter(capture_start(&capture));
    write_out(&capture);
    console_forget_frame();
    atomic_store(&was_continued, false);
    console.is_entered = true;
}

void console_leave(void)
{
    if (console.is_entered)
        terminal_give_back();
    console.is_entered = false;
    (void)signal(SIGTSTP, SIG_DFL);
}

void console_close(void)
{
    console_leave();
    Content errors;
    if (console.held_errors >= 0 && lseek(console.held_errors, 0, SEEK_SET) == 0 &&
        content_try_read(&errors, console.held_errors, "standard error")) {
        (void)write_all(STDERR_FILENO, errors.bytes);
        content_free(&errors);
    }
    if (console.input >= 0)
        (void)dup2(console.input, STDIN_FILENO);
    content_free(&console.leaving);
    content_free(&console.frame);
    terminfo_close();
}

/* `who` is as for kill(). */
static void stop(pid_t who)
{
    console_leave();
    (void)kill(who, SIGTSTP);
    console_enter();
}

void console_interrupt(void)
{
    (void)kill(0, SIGINT);
}

void console_suspend(void)
{
    stop(0);
}

ConsoleSize console_size(void)
{
    struct winsize size;
    const bool is_known =
        ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0;
    return is_known ? (ConsoleSize){size.ws_row, size.ws_col} : (ConsoleSize){24, 80};
}

void console_forget_frame(void)
{
    content_free(&console.frame);
}

void console_show(Bytes frame)
{
    Capture capture;
    Output *out = capture_start(&capture);
    const Bytes last = console.frame.bytes;
    for (size_t row = 0, at = 0, last_at = 0; at < frame.size; row++) {
        const Bytes line = line_at(frame, at);
        const Bytes shown = line_at(last, last_at);
        if (!bytes_equal(line, shown)) {
            terminfo_move_to_row(out, row);
            output_bytes(out, line_content(line));
        }
        at += line.size;
        last_at += shown.size;
    }
    write_out(&capture);
    content_replace(&console.frame, content_copy(frame));
}

ConsoleEvents console_wait(int descriptor, int milliseconds)
{
    struct pollfd watched[] = {{console.wake_ends[0], POLLIN, 0},
                               {console.is_entered ? console.keyboard : -1, POLLIN, 0},
                               {descriptor, POLLIN, 0}};
    (void)poll(watched, COUNT_OF(watched), milliseconds);
    for (char bytes[256]; read(console.wake_ends[0], bytes, sizeof bytes) == sizeof bytes;)
        continue;
    console.has_hung_up |= (watched[1].revents & (POLLHUP | POLLERR | POLLNVAL)) != 0;
    if (atomic_exchange(&was_resized, false))
        console_forget_frame();
    if (atomic_exchange(&is_asked_to_stop, false))
        stop(getpid());
    /* After a SIGSTOP, which cannot be caught, the shell has had the terminal. */
    if (atomic_exchange(&was_continued, false) && console.is_entered) {
        console_leave();
        console_enter();
    }
    return (ConsoleEvents){watched[2].revents != 0, console.frame.bytes.size == 0};
}

bool console_read(Press *press)
{
    *press = (Press){.code = PRESS_HANG_UP};
    return console.has_hung_up || (console.is_entered && terminfo_read(press));
}

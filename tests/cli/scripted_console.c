/* Stands in for src/console/console.c, so that a review can be tested with no terminal and no
 * waiting for time to pass. It takes orders, a line each, from the descriptor that PINCER_SCRIPT
 * names:
 *
 *     press CODE ROW COLUMN IS_PASTED
 *     size ROWS COLUMNS
 *     show
 *
 * It takes each only once the review has nothing left to do. It answers `show` with the frame and a
 * form feed, on the same descriptor. */
#include "console/console.h"
#include "os/content.h"
#include "os/files.h"
#include "os/process.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

static int script, wake_ends[2];
static ConsoleSize size = {24, 80};
static Content shown;
static Press next;

bool console_prepare(void)
{
    const char *descriptor = getenv("PINCER_SCRIPT");
    script = descriptor ? (int)strtol(descriptor, NULL, 10) : -1;
    shown = content_empty();
    return descriptor && open_pipe(wake_ends) && fcntl(wake_ends[1], F_SETFL, O_NONBLOCK) == 0;
}

void console_enter(void)
{
}

void console_leave(void)
{
}

void console_interrupt(void)
{
}

void console_suspend(void)
{
}

void console_forget_frame(void)
{
}

void console_close(void)
{
    content_free(&shown);
}

ConsoleSize console_size(void)
{
    return size;
}

void console_show(Bytes frame)
{
    content_replace(&shown, content_copy(frame));
}

void console_wake(void)
{
    const ssize_t written = write(wake_ends[1], "", 1);
    (void)written;
}

/* Returns whether the size has changed. */
static bool take_order(void)
{
    char line[128] = "";
    size_t used = 0;
    while (used + 1 < sizeof line && read(script, &line[used], 1) == 1 && line[used] != '\n')
        used++;
    size_t numbers[4];
    char *rest = line + strcspn(line, " ");
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        numbers[i] = strtoul(rest, &rest, 10);
    const Bytes order = bytes_of(line);
    if (bytes_start_with(order, "size"))
        size = (ConsoleSize){numbers[0], numbers[1]};
    else if (bytes_start_with(order, "press"))
        next = (Press){(int32_t)numbers[0], numbers[3] != 0, numbers[1], numbers[2]};
    else if (used == 0 || !write_all(script, shown.bytes) || !write_all(script, bytes_of("\f")))
        next = (Press){.code = PRESS_HANG_UP};
    return bytes_start_with(order, "size");
}

ConsoleEvents console_wait(int descriptor, int milliseconds)
{
    struct pollfd watched[] = {{wake_ends[0], POLLIN, 0},
                               {descriptor, POLLIN, 0},
                               {milliseconds < 0 ? script : -1, POLLIN, 0}};
    (void)poll(watched, COUNT_OF(watched), MIN(milliseconds, 1));
    char bytes[256];
    const bool was_woken = watched[0].revents && read(wake_ends[0], bytes, sizeof bytes) > 0;
    const bool has_input = watched[1].revents != 0;
    return (ConsoleEvents){has_input,
                           !was_woken && !has_input && watched[2].revents && take_order()};
}

bool console_read(Press *press)
{
    *press = next;
    next = (Press){0};
    return press->code != 0;
}

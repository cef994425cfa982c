#include "console/terminfo.h"

#include "os/die.h"
#include "text/utf8.h"

#include <curses.h>
#include <stdlib.h>

enum { KEY_PASTE_START = KEY_MAX + 1000, KEY_PASTE_END };

/* Milliseconds. The bytes of one key come together, unless a slow line parts them. */
enum { WITHIN_A_KEY = 25 };

static struct {
    SCREEN *screen;
    FILE *input, *nowhere;
    WINDOW *pad; /* Reading from a window would draw it. */
    bool is_in_paste;
} curses;

/* A terminal's entry lists one form of each key, but a multiplexer may send the other. */
static const struct {
    const char *bytes;
    int key;
} other_forms[] = {
    {"\033[A", KEY_UP},
    {"\033[B", KEY_DOWN},
    {"\033[C", KEY_RIGHT},
    {"\033[D", KEY_LEFT},
    {"\033[H", KEY_HOME},
    {"\033[F", KEY_END},
    {"\033OH", KEY_HOME},
    {"\033OF", KEY_END},
    {"\033[1~", KEY_HOME},
    {"\033[4~", KEY_END},
    {"\033[200~", KEY_PASTE_START},
    {"\033[201~", KEY_PASTE_END},
};

static const struct {
    int key;
    SpecialPress press;
} specials[] = {
    {KEY_UP, PRESS_UP},       {KEY_DOWN, PRESS_DOWN},     {KEY_LEFT, PRESS_LEFT},
    {KEY_RIGHT, PRESS_RIGHT}, {KEY_PPAGE, PRESS_PAGE_UP}, {KEY_NPAGE, PRESS_PAGE_DOWN},
    {KEY_HOME, PRESS_HOME},   {KEY_END, PRESS_END},       {KEY_ENTER, PRESS_ENTER},
    {'\r', PRESS_ENTER},      {KEY_BTAB, PRESS_TAB},      {KEY_BACKSPACE, PRESS_BACKSPACE},
    {'\b', PRESS_BACKSPACE},
};

/* NULL if the terminal lacks it. */
static const char *capability(const char *name)
{
    const char *bytes = tigetstr(name);
    return (intptr_t)bytes == -1 ? NULL : bytes;
}

bool terminfo_open(int keyboard)
{
    curses.input = fdopen(keyboard, "r");
    curses.nowhere = fopen("/dev/null", "we");
    if (!curses.input || !curses.nowhere)
        return false;
    curses.screen = newterm(NULL, curses.nowhere, curses.input);
    /* A new terminal's entry is often missing on the far side of ssh, and all follow xterm. */
    if (!curses.screen)
        curses.screen = newterm("xterm-256color", curses.nowhere, curses.input);
    if (!curses.screen || !capability("cup"))
        return false;
    curses.pad = must_have(newpad(1, 1));
    noecho();
    /* Otherwise it takes the top bit off each byte, since it cannot ask its output about that. */
    meta(curses.pad, TRUE);
    keypad(curses.pad, TRUE);
    set_escdelay(WITHIN_A_KEY);
    mouseinterval(0);
    mousemask(ALL_MOUSE_EVENTS, NULL);
    for (size_t i = 0; i < COUNT_OF(other_forms); i++) {
        define_key(other_forms[i].bytes, 0);
        define_key(other_forms[i].bytes, other_forms[i].key);
    }
    return true;
}

void terminfo_close(void)
{
    endwin();
    delscreen(curses.screen);
    (void)fclose(curses.nowhere);
    (void)fclose(curses.input);
}

/* Leaves out the delays, such as "$<5>", which only terminals on a serial line needed. */
static void put(Output *out, const char *bytes)
{
    for (const char *at = bytes; at && *at; at++) {
        const char *delay_end = at[0] == '$' && at[1] == '<' ? strchr(at, '>') : NULL;
        if (delay_end)
            at = delay_end;
        else
            output_byte(out, *at);
    }
}

static void report_mouse(Output *out, bool is_on)
{
    const char *own_way = capability("XM");
    if (capability("kmous"))
        put(out, own_way ? tiparm(own_way, (int)is_on) : is_on ? "\033[?1000h" : "\033[?1000l");
}

void terminfo_enter(Output *out)
{
    static const char *const names[] = {"smcup", "smkx", "civis", "clear"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        put(out, capability(names[i]));
    report_mouse(out, true);
    /* A terminal may take an emoji for wider than we do, and the line must not then wrap. The
     * entries of tmux and screen do not list this mode, but they have it. */
    put(out, capability("rmam") ? capability("rmam") : "\033[?7l");
}

void terminfo_leave(Output *out)
{
    static const char *const names[] = {"sgr0", "cnorm", "rmkx", "rmcup"};
    report_mouse(out, false);
    put(out, capability("smam") ? capability("smam") : "\033[?7h");
    /* Without a second screen, the shell goes on where ours was. */
    put(out, capability("rmcup") ? NULL : capability("clear"));
    for (size_t i = 0; i < COUNT_OF(names); i++)
        put(out, capability(names[i]));
}

void terminfo_move_to_row(Output *out, size_t row)
{
    put(out, tiparm(capability("cup"), (int)row, 0));
}

static int next_key(int milliseconds)
{
    wtimeout(curses.pad, milliseconds);
    return wgetch(curses.pad);
}

static bool read_mouse(Press *press)
{
    MEVENT event;
    if (getmouse(&event) != OK || event.x < 0 || event.y < 0)
        return false;
    press->row = (size_t)event.y;
    press->column = (size_t)event.x;
    press->code = event.bstate & BUTTON4_PRESSED    ? PRESS_WHEEL_UP
                  : event.bstate & BUTTON5_PRESSED  ? PRESS_WHEEL_DOWN
                  : event.bstate & BUTTON1_PRESSED  ? PRESS_BUTTON
                  : event.bstate & BUTTON1_RELEASED ? PRESS_BUTTON_RELEASE
                                                    : 0;
    return press->code != 0;
}

/* An escape with more behind it starts an unknown key, or a late answer of the terminal's. Its
 * letters are no keys. Returns whether it stood alone. */
static bool skip_sequence(void)
{
    const int kind = next_key(0);
    if (kind == PRESS_ESCAPE || kind > UINT8_MAX)
        ungetch(kind);
    if (kind == ERR || kind == PRESS_ESCAPE || kind > UINT8_MAX)
        return true;
    const bool is_string = set_has("]P_^", (char)kind);
    for (int byte = kind, last = 0; byte != ERR && (is_string || kind == '[' || kind == 'O');
         last = byte) {
        byte = next_key(WITHIN_A_KEY);
        if (is_string ? byte == '\a' || (last == PRESS_ESCAPE && byte == '\\') : byte >= '@')
            break;
    }
    return false;
}

/* The keyboard is taken to send UTF-8, whatever the locale. */
static bool read_character(int first, Press *press)
{
    char bytes[4] = {(char)first};
    const size_t size = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : first >= 0xc0 ? 2 : 1;
    for (size_t i = 1; i < size; i++)
        bytes[i] = (char)next_key(WITHIN_A_KEY);
    press->code = character_at((Bytes){bytes, size}, 0).code;
    return press->code < INVALID_BYTE;
}

static bool translate(int key, Press *press)
{
    *press = (Press){.is_pasted = curses.is_in_paste};
    for (size_t i = 0; i < COUNT_OF(specials); i++)
        press->code = specials[i].key == key ? (int32_t)specials[i].press : press->code;
    if (key == KEY_PASTE_START || key == KEY_PASTE_END)
        curses.is_in_paste = key == KEY_PASTE_START;
    if (key == KEY_MOUSE)
        return read_mouse(press);
    if (press->code != 0 || key > UINT8_MAX)
        return press->code != 0;
    return (key != PRESS_ESCAPE || skip_sequence()) && read_character(key, press);
}

bool terminfo_read(Press *press)
{
    for (int key; (key = next_key(0)) != ERR;)
        if (translate(key, press))
            return true;
    return false;
}

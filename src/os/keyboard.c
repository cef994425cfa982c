/* A key is a byte that comes alone. Not every terminal marks a paste, but all send one faster than
 * anyone types. */
#include "os/keyboard.h"

#include "os/terminal.h"

#include <string.h>
#include <unistd.h>

/* Milliseconds. A key that is held down repeats every 25 or more. A paste may come over a slow line
 * in pieces, and one that is marked has not ended until its second mark. */
enum { BETWEEN_KEYS = 15, WITHIN_A_PASTE = 150, WITHIN_A_MARKED_PASTE = 3000 };

static char read_byte(void)
{
    enum { INTERRUPT = 3 };
    char byte;
    return (char)(read(STDIN_FILENO, &byte, 1) == 1 && byte != INTERRUPT ? byte : KEY_ENDED);
}

/* Reads on until the burst that began with `first` is over. False if the input ends in it. */
static bool pass_burst(char first)
{
    static const char start_mark[] = "\033[200~";
    static const char end_mark[] = "\033[201~";
    enum { MARK = sizeof start_mark - 1 };
    char latest[MARK] = {[MARK - 1] = first};
    int patience = first == '\033' ? 2 * BETWEEN_KEYS : WITHIN_A_PASTE;
    while (terminal_has_input(patience)) {
        memmove(latest, latest + 1, MARK - 1);
        if (read(STDIN_FILENO, &latest[MARK - 1], 1) != 1)
            return false;
        if (memcmp(latest, start_mark, MARK) == 0)
            patience = WITHIN_A_MARKED_PASTE;
        else if (memcmp(latest, end_mark, MARK) == 0)
            patience = BETWEEN_KEYS;
    }
    return true;
}

char keyboard_read(void)
{
    for (;;) {
        const char key = read_byte();
        if (key == KEY_ENDED || (key != '\033' && !terminal_has_input(BETWEEN_KEYS)))
            return key;
        if (!pass_burst(key))
            return KEY_ENDED;
    }
}

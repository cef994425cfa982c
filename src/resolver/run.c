#include "resolver/run.h"

#include "git/editor.h"
#include "os/clock.h"
#include "os/die.h"
#include "os/keyboard.h"
#include "os/terminal.h"
#include "resolver/frame.h"
#include "resolver/keys.h"
#include "resolver/panels.h"
#include "screen/look.h"

#include <errno.h>
#include <unistd.h>

enum { FEWEST_ROWS = 4, FEWEST_COLUMNS = 16 };

bool can_run_resolver(void)
{
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

static void run_tool(Resolver *resolver, Chore chore)
{
    const char *path = docket_now(resolver)->unmerged->path;
    if (chore == CHORE_OTHER_TOOL && run_mergetool(resolver->other_tool, path)) {
        forget_file(resolver);
        return;
    }
    if (chore == CHORE_EDIT && !run_editor(path, line_of_question(resolver)))
        resolver_say(resolver, copy_string("The editor failed; see core.editor."));
    read_file_again(resolver);
}

static void keep_backup(const Resolver *resolver)
{
    if (resolver->backup)
        copy_to_backup(resolver->files->items->path, resolver->backup);
}

static void act(Resolver *resolver, Press press, ConsoleSize size)
{
    const size_t file = press.code == PRESS_BUTTON
                            ? file_drawn_at(resolver, size, press.row, press.column)
                            : SIZE_MAX;
    const Chore chore = take_press(resolver, press, MAX(size.rows / 4, 1));
    if (file != SIZE_MAX)
        go_to_file(resolver, file);
    if (chore == CHORE_SUSPEND) {
        console_suspend();
    } else if (chore == CHORE_REDRAW) {
        console_forget_frame();
    } else if (chore != NO_CHORE) {
        console_leave();
        run_tool(resolver, chore);
        console_enter();
    }
    if (!is_harmless(press))
        keep_backup(resolver);
}

/* A key that changes a file counts only if it comes alone, so that a paste does nothing even where
 * the terminal does not mark it as one. */
static void take_presses(Resolver *resolver, ConsoleSize size, int64_t *rushed)
{
    enum { MOST_AT_ONCE = 64, WITHIN_A_PASTE = 100 /* milliseconds */ };
    Press presses[MOST_AT_ONCE];
    size_t count = 0;
    while (count < MOST_AT_ONCE && console_read(&presses[count]) &&
           presses[count++].code != PRESS_HANG_UP)
        continue;
    const bool follows_rush = milliseconds_now() - *rushed < WITHIN_A_PASTE;
    bool is_rush = false;
    for (size_t i = 0; i < count; i++)
        is_rush |= !is_harmless(presses[i]) && (count > 1 || follows_rush);
    for (size_t i = 0; i < count && !resolver->is_over; i++)
        if (presses[i].code == PRESS_HANG_UP ||
            (!presses[i].is_pasted && (!is_rush || presses[i].code == CONTROL('c'))))
            act(resolver, presses[i], size);
    *rushed = is_rush ? milliseconds_now() : *rushed;
}

static void run_on_screen(Resolver *resolver)
{
    console_enter();
    for (int64_t rushed = 0; !resolver->is_over;) {
        ConsoleSize size = console_size();
        size = (ConsoleSize){MAX(size.rows, FEWEST_ROWS), MAX(size.columns, FEWEST_COLUMNS)};
        Content frame = draw_resolver(resolver, size);
        console_show(frame.bytes);
        content_free(&frame);
        console_wait(-1, -1);
        take_presses(resolver, size, &rushed);
    }
    console_close();
}

/* A dumb terminal gets one frame below the other. */
static void run_line_by_line(Resolver *resolver)
{
    Session *session = resolver->session;
    if (!session->painter.palette)
        session->palette = (Palette){0};
    while (!resolver->is_over) {
        Content frame =
            draw_resolver(resolver, (ConsoleSize){0, MAX(console_size().columns, FEWEST_COLUMNS)});
        output_bytes(&session->output, frame.bytes);
        content_free(&frame);
        if (!terminal_take(STDIN_FILENO, TERMINAL_FOR_KEYS))
            die("cannot read keys: %s", strerror(errno));
        session_flush(session);
        const char key = keyboard_read();
        terminal_give_back();
        const Chore chore = take_press(resolver, (Press){.code = key}, 0);
        if (chore == CHORE_EDIT || chore == CHORE_OTHER_TOOL)
            run_tool(resolver, chore);
        keep_backup(resolver);
    }
}

void run_resolver(Session *session, const Situation *situation, const UnmergedList *files,
                  FileOutcome *outcomes, const char *backup)
{
    if (files->count == 0)
        return;
    Resolver resolver = {session, historian_for(situation), files, outcomes, .backup = backup};
    content_map_only_huge_files();
    resolver_open(&resolver);
    if (!resolver.is_over) {
        look_settle_for_whole_screen(session);
        (console_prepare() ? run_on_screen : run_line_by_line)(&resolver);
    }
    resolver_close(&resolver);
}

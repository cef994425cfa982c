#include "review/bindings.h"

#include "review/acting.h"
#include "review/choosing.h"
#include "review/editing.h"
#include "review/marking.h"
#include "review/mouse.h"
#include "review/moving.h"
#include "review/presses.h"
#include "review/prompt.h"
#include "review/searching.h"
#include "review/tree.h"
#include "review/viewing.h"

/* clang-format off */
#define HEADING(text) {{0}, NULL, NULL, NULL, text}
#define ALSO(action, in_tree, ...) {{__VA_ARGS__}, action, in_tree, NULL, NULL}
#define KEY(names, help, action, in_tree, ...) {{__VA_ARGS__}, action, in_tree, names, help}

const Binding bindings[] = {
    HEADING("Move"),
    KEY("j k ↓ ↑", "a line down, up", scroll_line_down, tree_down, 'j', PRESS_DOWN, CONTROL('e'), CONTROL('n')),
    ALSO(scroll_line_up, tree_up, 'k', 'y', PRESS_UP, CONTROL('y'), CONTROL('p')),
    KEY("Space b", "a page down, up", scroll_page_down, tree_page_down, ' ', 'f', PRESS_PAGE_DOWN, CONTROL('f'), CONTROL('v')),
    ALSO(scroll_page_up, tree_page_up, 'b', PRESS_PAGE_UP, CONTROL('b')),
    KEY("d ^U", "half a page", scroll_half_down, tree_page_down, 'd', CONTROL('d')),
    ALSO(scroll_half_up, tree_page_up, CONTROL('u')),
    KEY("g G", "the start, the end", go_to_start, tree_first, 'g', '<', PRESS_HOME),
    ALSO(go_to_end, tree_last, 'G', '>', PRESS_END),
    KEY("] [", "next, previous change", go_to_next_change, NULL, ']'),
    ALSO(go_to_previous_change, NULL, '['),
    KEY("} {", "next, previous file", go_to_next_file, NULL, '}'),
    ALSO(go_to_previous_file, NULL, '{'),
    KEY(") (", "next, previous commit", go_to_next_commit, NULL, ')'),
    ALSO(go_to_previous_commit, NULL, '('),
    KEY("/ n N", "search; next, previous", start_search, start_filter, '/'),
    ALSO(find_next, NULL, 'n'),
    ALSO(find_previous, NULL, 'N'),
    ALSO(use_mouse, NULL, PRESS_BUTTON, PRESS_BUTTON_RELEASE, PRESS_WHEEL_DOWN, PRESS_WHEEL_UP),
    HEADING("Files"),
    KEY("Tab", "to the list, and back", tree_toggle_focus, NULL, PRESS_TAB),
    KEY("t", "show or hide the list", tree_toggle, NULL, 't'),
    KEY("&", "filter the files", start_filter, NULL, '&'),
    HEADING("Read"),
    KEY("s", "two columns", toggle_columns, NULL, 's'),
    KEY("w", "words or lines", toggle_words, NULL, 'w'),
    KEY("W", "ignore white space", toggle_white_space, NULL, 'W'),
    KEY("+ -", "more, less context", more_context, NULL, '+', '='),
    ALSO(less_context, NULL, '-'),
    KEY("*", "the whole file", toggle_whole_file, NULL, '*'),
    KEY("Enter", "open a fold; follow a move", open_at_cursor, tree_enter, PRESS_ENTER),
    HEADING("Act on a change, or a file's title"),
    KEY("v", "mark as viewed, or unmark", toggle_viewed, NULL, 'v'),
    KEY("a", "stage or unstage", stage_or_unstage, NULL, 'a'),
    KEY("x", "discard", discard, NULL, 'x'),
    KEY("u", "undo a or x", undo, NULL, 'u'),
    KEY("V", "choose lines for a or x", choose_lines, NULL, 'V'),
    KEY("l h → ←", "choose one edit of words", choose_next_word, tree_open, 'l', PRESS_RIGHT),
    ALSO(choose_previous_word, tree_close, 'h', PRESS_LEFT),
    KEY("e", "edit the file at this line", open_editor, NULL, 'e'),
    KEY("r", "read the files again", read_again, NULL, 'r', 'R'),
    HEADING("Leave"),
    KEY("Esc", "drop a choice or a filter", back_out, NULL, PRESS_ESCAPE),
    KEY("?", "this help", toggle_help, NULL, '?'),
    KEY("^L", "draw the screen again", redraw, NULL, CONTROL('l')),
    KEY("^Z", "suspend", suspend, NULL, CONTROL('z')),
    KEY("q", "quit", quit, NULL, 'q', 'Q', PRESS_HANG_UP),
    ALSO(interrupt, NULL, CONTROL('c')),
};
/* clang-format on */

const size_t binding_count = COUNT_OF(bindings);

const Binding *binding_for(int32_t key)
{
    for (const Binding *binding = bindings; binding < bindings + binding_count; binding++)
        for (size_t i = 0; i < MOST_KEYS && binding->keys[i] != 0; i++)
            if (binding->keys[i] == key)
                return binding;
    return NULL;
}

#include "resolver/keys.h"

#include "os/die.h"

const KeyHelp key_help[] = {
    {"Enter y", "accept the proposal that is shown"},
    {"1 to 9", "accept that proposal"},
    {"← → Tab", "show another proposal in place"},
    {"o <", "take ours"},
    {"i >", "take theirs, the incoming side"},
    {"c", "carry the edit to where its lines moved"},
    {"s n", "skip"},
    {"u", "undo"},
    {"e", "open the editor here"},
    {"t", "hand the file to your other mergetool"},
    {"] [", "next and previous conflict"},
    {"} {", "next and previous file"},
    {"↓ ↑ j k", "scroll what does not fit"},
    {"Space b", "the same, by pages"},
    {"+ -", "more and less code around it"},
    {"q", "quit; all is saved"},
};
const size_t key_help_count = COUNT_OF(key_help);

static bool is_any(int32_t code, const char *keys)
{
    return code > 0 && code < PRESS_BACKSPACE && set_has(keys, (char)code);
}

bool is_harmless(Press press)
{
    return press.code >= PRESS_UP || is_any(press.code, "\tjk][}{+- b\x03");
}

static void carry_edit(Resolver *resolver)
{
    const Question *question = question_now(resolver);
    if (question->answers[question->answer_count - 1].carries_edit)
        choose_answer(resolver, question->answer_count - 1);
    else
        resolver_say(resolver, copy_string("No other file is known to take this edit."));
}

static void move_about(Resolver *resolver, int32_t code, size_t page)
{
    enum { MORE_CONTEXT = 5, WHEEL = 3 };
    const size_t answers = question_now(resolver)->answer_count;
    const size_t rows = is_any(code, " b") || code == PRESS_PAGE_UP || code == PRESS_PAGE_DOWN
                            ? page
                        : code == PRESS_WHEEL_UP || code == PRESS_WHEEL_DOWN ? WHEEL
                                                                             : 1;
    if (code == PRESS_RIGHT || code == PRESS_TAB || code == PRESS_LEFT)
        resolver->previewed =
            (resolver->previewed + (code == PRESS_LEFT ? answers - 1 : 1)) % answers;
    else if (is_any(code, "]["))
        go_to_question(resolver, code == ']');
    else if (is_any(code, "}{"))
        go_to_file(resolver, code == '}' ? resolver->cursor.file + 1 : resolver->cursor.file - 1);
    else if (is_any(code, "j ") || code == PRESS_DOWN || code == PRESS_PAGE_DOWN ||
             code == PRESS_WHEEL_DOWN)
        resolver->scroll += rows;
    else if (is_any(code, "kb") || code == PRESS_UP || code == PRESS_PAGE_UP ||
             code == PRESS_WHEEL_UP)
        resolver->scroll -= MIN(resolver->scroll, rows);
    else if (is_any(code, "+-"))
        resolver->context = code == '+' ? resolver->context + MORE_CONTEXT
                                        : resolver->context - MIN(resolver->context, MORE_CONTEXT);
}

static Chore act_on_question(Resolver *resolver, int32_t code, size_t page)
{
    if (is_any(code, "\r\ny123456789")) {
        choose_answer(resolver, is_any(code, "\r\ny") ? resolver->previewed : (size_t)(code - '1'));
    } else if (is_any(code, "o<i>")) {
        choose_answer(resolver,
                      question_now(resolver)->of_side[is_any(code, "o<") ? OURS : THEIRS]);
    } else if (code == 'c') {
        carry_edit(resolver);
    } else if (is_any(code, "sn")) {
        skip_question(resolver);
    } else if (code == 'u') {
        undo_step(resolver);
    } else if (code == 'e' || (code == 't' && resolver->other_tool)) {
        return code == 'e' ? CHORE_EDIT : CHORE_OTHER_TOOL;
    } else {
        move_about(resolver, code, page);
    }
    return NO_CHORE;
}

Chore take_press(Resolver *resolver, Press press, size_t page)
{
    const int32_t code = press.code;
    resolver_say(resolver, NULL);
    if (code == CONTROL('c') || code == CONTROL('d') || code == PRESS_HANG_UP ||
        (code == 'q' && !resolver->shows_help)) {
        resolver->is_over = true;
    } else if (code == CONTROL('z') || code == CONTROL('l')) {
        return code == CONTROL('z') ? CHORE_SUSPEND : CHORE_REDRAW;
    } else if (resolver->shows_help && is_harmless(press)) {
        move_about(resolver,
                   is_any(code, "][}{\t+-") || code == PRESS_LEFT || code == PRESS_RIGHT ? 0 : code,
                   page);
    } else if (resolver->shows_help || code == '?') {
        resolver->shows_help = !resolver->shows_help;
        resolver->scroll = 0;
    } else {
        return act_on_question(resolver, code, page);
    }
    return NO_CHORE;
}

#include "review/prompt.h"

#include "review/acting.h"
#include "review/anchors.h"
#include "review/searching.h"
#include "review/tree.h"
#include "text/utf8.h"

void start_search(Review *review)
{
    review->prompt = (Prompt){.kind = PROMPT_SEARCH};
}

void start_filter(Review *review)
{
    hold_place(review);
    review->prompt = (Prompt){PROMPT_FILTER, .start = review->landing};
    if (review->tree.filter)
        memcpy(review->prompt.text, review->tree.filter, strlen(review->tree.filter));
}

static void edit_prompt(char *text, size_t room, int32_t code)
{
    size_t size = strlen(text);
    if (code == PRESS_BACKSPACE && size > 0)
        size = character_start(bytes_of(text), size - 1);
    if (code == CONTROL('w'))
        size = bytes_trim_end(bytes_of(text)).size;
    while (size > 0 && (code == CONTROL('u') || (code == CONTROL('w') && text[size - 1] != ' ')))
        size--;
    if (is_printable(code) && size + sizeof code < room)
        size += (size_t)utf8proc_encode_char(code, (utf8proc_uint8_t *)text + size);
    text[size] = '\0';
}

/* A filter takes effect as it is typed. An empty search repeats the last. */
void type_at_prompt(Review *review)
{
    Prompt *prompt = &review->prompt;
    const PromptKind kind = prompt->kind;
    const int32_t code = review->press.code;
    if (kind == PROMPT_DISCARD) {
        prompt->kind = PROMPT_NONE;
        review->pending = code == 'y' && !review->press.is_pasted ? discard_at_once : NULL;
        return;
    }
    if (kind == PROMPT_SEARCH && code == PRESS_UP && review->search.typed)
        memcpy(prompt->text, review->search.typed, strlen(review->search.typed) + 1);
    const bool gives_up = code == PRESS_ESCAPE || code == CONTROL('c') ||
                          (code == PRESS_BACKSPACE && !prompt->text[0]);
    edit_prompt(prompt->text, sizeof prompt->text, gives_up ? CONTROL('u') : code);
    prompt->kind = gives_up || code == PRESS_ENTER ? PROMPT_NONE : kind;
    if (kind == PROMPT_FILTER) {
        review->landing = prompt->start;
        tree_set_filter(review, prompt->text);
    }
    if (kind == PROMPT_SEARCH && code == PRESS_ENTER) {
        if (prompt->text[0])
            search_set_pattern(review, prompt->text);
        review->pending = find_next;
    }
}

/* Only md4c knows what is an address. So all the marks that could be in one are hidden, and those
 * that it then reports as text are put back. */
#include "redline/md4c_input.h"

#include "os/capture.h"
#include "os/die.h"
#include "redline/md4c_calls.h"

#include <limits.h>

typedef struct {
    Bytes text;
    const char *tried; /* what md4c is reading */
    char *result;
} Trial;

/* Those from the first "](" of each line on. Returns whether there were any. */
static bool hide_marks(Bytes text, char *copy)
{
    bool has_any = false;
    bool follows_link = false;
    for (size_t at = 1; at < text.size; at++) {
        const char byte = text.data[at];
        const char before = text.data[at - 1];
        follows_link =
            byte != '\n' && byte != '\r' && (follows_link || (before == ']' && byte == '('));
        if (follows_link && set_has("*_~", byte) && before != '\\') {
            copy[at] = 'x';
            has_any = true;
        }
    }
    return has_any;
}

static int put_back(MD_TEXTTYPE type, const MD_CHAR *data, MD_SIZE size, void *context)
{
    (void)type;
    const Trial *trial = context;
    const size_t start = (uintptr_t)data - (uintptr_t)trial->tried;
    if (start < trial->text.size) /* md4c has line ends and spaces of its own too. */
        bytes_put(trial->result + start, bytes_slice(trial->text, start, start + size));
    return 0;
}

static int pass_block(MD_BLOCKTYPE type, void *detail, void *context)
{
    (void)type;
    (void)detail;
    (void)context;
    return 0;
}

static int pass_span(MD_SPANTYPE type, void *detail, void *context)
{
    (void)type;
    (void)detail;
    (void)context;
    return 0;
}

Content md4c_input(Bytes text, unsigned flags)
{
    must_succeed(text.size < UINT_MAX ? PINCER_OK : PINCER_TOO_LARGE);
    const Content result = content_copy(text);
    if (!hide_marks(text, result.memory))
        return result;
    Content tried = content_copy(result.bytes);
    const MD_PARSER parser = {0,         flags,    pass_block, pass_block, pass_span,
                              pass_span, put_back, NULL,       NULL};
    const int failure = md4c()->parse(tried.memory, (MD_SIZE)text.size, &parser,
                                      &(Trial){text, tried.memory, result.memory});
    must_succeed(failure ? PINCER_NO_MEMORY : PINCER_OK);
    content_free(&tried);
    return result;
}

Content md4c_escaped_input(Bytes text, unsigned flags)
{
    Content hidden = md4c_input(text, flags);
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t at = 0; at < text.size; at++) {
        output_repeat(out, '\\', hidden.memory[at] != text.data[at]);
        output_byte(out, text.data[at]);
    }
    content_free(&hidden);
    const Content escaped = capture_finish(&capture);
    must_succeed(escaped.bytes.size < UINT_MAX ? PINCER_OK : PINCER_TOO_LARGE);
    return escaped;
}

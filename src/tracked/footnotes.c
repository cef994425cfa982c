#include "tracked/footnotes.h"

#include "base/hash.h"
#include "base/tally.h"
#include "language/code_fence.h"
#include "os/capture.h"
#include "os/die.h"

enum { LONGEST_NAME = 64, LONGEST_INLINE = 4000 };

/* Such as "[^1]"; empty if none starts there. */
static Bytes call_at(Bytes text, size_t at)
{
    const Bytes rest = bytes_slice(text, at, MIN(text.size, at + LONGEST_NAME));
    const char *end = bytes_start_with(rest, "[^") ? memchr(rest.data, ']', rest.size) : NULL;
    return (Bytes){rest.data, end ? (size_t)(end - rest.data) + 1 : 0};
}

static bool starts_definition(Bytes text, size_t at)
{
    const Bytes call = call_at(text, at);
    return call.size > 0 && has_byte_at(text, at + call.size, ':');
}

/* It goes on to a blank line, and beyond that through indented lines. */
static size_t end_of_definition(Bytes text, size_t start)
{
    size_t end = line_end(text, start);
    for (size_t at = end; at < text.size && !starts_definition(text, at); at = line_end(text, at)) {
        if (bytes_are_blank(line_at(text, at)))
            continue;
        if (at > end && !is_space(text.data[at]))
            break;
        end = line_end(text, at);
    }
    return end;
}

static void add_note(CommandLine *notes, Output *out, Bytes text)
{
    Capture note;
    capture_start(&note);
    for (size_t at = 0; at < text.size; at = line_end(text, at)) {
        output_bytes(&note.out, bytes_trim(line_at(text, at)));
        output_byte(&note.out, '\n');
    }
    output_format(out, "[](" NOTE_SCHEME "%zu)", notes->words.count);
    command_line_adopt(notes, capture_finish(&note).memory);
}

/* Of "^[text]", or zero. */
static size_t inline_note_size(Bytes rest)
{
    for (size_t at = 1, depth = 0;
         bytes_start_with(rest, "^[") && at < MIN(rest.size, LONGEST_INLINE); at++)
        if ((depth += (size_t)((rest.data[at] == '[') - (rest.data[at] == ']'))) == 0)
            return at + 1;
    return 0;
}

typedef struct {
    Bytes text;
    Tally names; /* by call: where its definition starts, plus one; and whether it is called */
    CommandLine *notes;
    Output *out; /* NULL while the names are being noted */
} Pass;

/* Returns how many bytes from `at` on are a call or a definition, which it has dealt with. */
static size_t pass_note(Pass *pass, size_t at)
{
    enum { DEFINED_AT, IS_CALLED };
    const Bytes text = pass->text;
    const Bytes call = call_at(text, at);
    const size_t size = pass->out ? inline_note_size(bytes_slice(text, at, text.size)) : 0;
    if (size > 0)
        add_note(pass->notes, pass->out, bytes_slice(text, at + strlen("^["), at + size - 1));
    if (call.size == 0)
        return size;
    uint32_t *known = must_tally(&pass->names, hash_bytes(call, 0))->count;
    if (starts_line(text, at) && starts_definition(text, at)) {
        known[DEFINED_AT] = known[DEFINED_AT] > 0 ? known[DEFINED_AT] : (uint32_t)at + 1;
        if (!pass->out || (known[IS_CALLED] && known[DEFINED_AT] == at + 1))
            return end_of_definition(text, at) - at;
        output_byte(pass->out, '\\'); /* One that nothing calls stays, as text. */
        return 0;
    }
    known[IS_CALLED] = 1;
    if (!pass->out || known[DEFINED_AT] == 0)
        return 0;
    const size_t start = known[DEFINED_AT] - 1;
    add_note(pass->notes, pass->out,
             bytes_slice(text, start + call.size + 1, end_of_definition(text, start)));
    return call.size;
}

static void pass_text(Pass *pass)
{
    const Bytes text = pass->text;
    Bytes fence = bytes_of("");
    bool is_in_code = false;
    for (size_t at = 0, size; at < text.size; at += MAX(size, 1)) {
        if (starts_line(text, at)) {
            fence = code_fence_after(fence, line_at(text, at));
            is_in_code = bytes_start_with(line_at(text, at), "    ");
        }
        is_in_code ^= text.data[at] == '`';
        size = fence.size > 0 || is_in_code || (at > 0 && text.data[at - 1] == '\\')
                   ? 0
                   : pass_note(pass, at);
        if (size == 0 && pass->out)
            output_byte(pass->out, text.data[at]);
    }
}

Content take_out_footnotes(Bytes text, CommandLine *notes)
{
    Pass pass = {text, .notes = notes};
    Capture capture;
    pass_text(&pass);
    pass.out = capture_start(&capture);
    pass_text(&pass);
    tally_free(&pass.names);
    return capture_finish(&capture);
}

#include "redline/critic.h"

#include "language/word_list.h"
#include "redline/markdown.h"
#include "redline/nested_diff.h"

#include <stdlib.h>

/* A substitution's tildes would strike text through in Markdown, so it is a deletion and an
 * addition. */
static const char *const openers[SIDES] = {"{--", "{++"};
static const char *const closers[SIDES] = {"--}", "++}"};

/* Text that looks like a mark's end is cut in two by `joint`. */
static void write_text(Output *out, Bytes text, const char *lookalikes, const char *joint)
{
    size_t written = 0;
    for (size_t at = 0; at < text.size; at++) {
        if (set_has("{-+", text.data[at]) &&
            list_starts(lookalikes, bytes_slice(text, at, text.size))) {
            output_bytes(out, bytes_slice(text, written, at + 1));
            output_string(out, joint);
            written = at + 1;
        }
    }
    output_bytes(out, bytes_slice(text, written, text.size));
}

static void write_kept(Output *out, Bytes text)
{
    write_text(out, text, "{++ {-- {~~", "{++++}");
}

static void write_mark(Output *out, Side side, Bytes text)
{
    if (text.size == 0)
        return;
    output_string(out, openers[side]);
    write_text(out, text, "{++ {-- {~~ --} ++}", side == OLD ? "--}{--" : "++}{++");
    output_string(out, closers[side]);
}

/* Whether a line ends at `at` that a mark after it would spoil. */
static bool ends_rigid_line(const Nests *nests, size_t at)
{
    Stretch last;
    return at > 0 && take_stretch(nests, &(Span){at - 1, at}, &last) &&
           last.nest->role == MARKDOWN_RIGID && last.nest->whole.end == at;
}

/* A mark that would touch such a line moves on, to the blank line after it or into the next row.
 * Returns by how many bytes. */
static size_t distance_to_slide(const Nests nests[SIDES], const Revision *revision, Bytes kept)
{
    const size_t line = bytes_start_with(kept, "\r\n") ? 2 : bytes_start_with(kept, "\n");
    size_t distance = line + (line > 0 && has_byte_at(kept, line, '|'));
    bool is_needed = false;
    for (Side side = OLD; side < SIDES; side++) {
        const Span span = revision->side[side];
        const Bytes changed = span_text(nests[side].text, span);
        is_needed |=
            ends_rigid_line(&nests[side], span.begin) || ends_rigid_line(&nests[side], span.end);
        while (changed.size > 0 &&
               (changed.size < distance || memcmp(changed.data, kept.data, distance) != 0))
            distance = distance > line ? line : 0;
    }
    return is_needed ? distance : 0;
}

static void write_marks(Output *out, const Nests *nests, Side side, Span span, size_t slide)
{
    size_t start = span.begin;
    Stretch stretch;
    for (Span rest = span; take_stretch(nests, &rest, &stretch);) {
        const Nest *block = stretch.nest;
        while (block->parent > 0)
            block = &nests->items[block->parent];
        if (block->role == MARKDOWN_BLOCK && slide == 0 && block->whole.end == rest.begin &&
            block->whole.begin >= span.begin && rest.begin < span.end) {
            write_mark(out, side, bytes_slice(nests->text, start, rest.begin));
            start = rest.begin;
        }
    }
    if (start < span.end)
        write_mark(out, side, bytes_slice(nests->text, start + slide, span.end + slide));
}

/* Whether it is a space or a soft line break, with any indent after that. */
static bool is_mere_space(const Nests *nests, Span span)
{
    const Bytes text = span_text(nests->text, span);
    Stretch stretch;
    while (take_stretch(nests, &span, &stretch))
        if (stretch.zone == IN_HEAD || stretch.zone == IN_TAIL || stretch.nest == nests->items)
            return false;
    Bytes rest = text;
    bytes_take_prefix(&rest, " ");
    const bool has_break = bytes_take_prefix(&rest, "\n") || bytes_take_prefix(&rest, "\r\n");
    while (has_break && rest.size > 0 && set_has(" \t>", rest.data[0]))
        rest = bytes_slice(rest, 1, rest.size);
    return text.size > 0 && rest.size == 0;
}

static Nests plain_nests(Bytes text)
{
    Nests nests = nests_start();
    nests_finish(&nests, text);
    return nests;
}

size_t write_critic(Output *out, const DiffOptions *options, const Bytes text[SIDES],
                    bool is_markdown)
{
    Nests nests[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        nests[side] = (is_markdown ? markdown_nests : plain_nests)(text[side]);
    const Revisions revisions = nested_diff(options, nests);
    size_t written = 0; /* of the new text */
    size_t wraps = 0;
    for (size_t i = 0; i < revisions.count; i++) {
        const Span *side = revisions.items[i].side;
        if (is_mere_space(&nests[OLD], side[OLD]) && is_mere_space(&nests[NEW], side[NEW])) {
            wraps++;
            continue;
        }
        const size_t slide =
            distance_to_slide(nests, &revisions.items[i],
                              span_text(text[NEW], kept_before(&revisions, i + 1, nests, NEW)));
        write_kept(out, bytes_slice(text[NEW], written, side[NEW].begin + slide));
        write_marks(out, &nests[OLD], OLD, side[OLD], slide);
        write_marks(out, &nests[NEW], NEW, side[NEW], slide);
        written = side[NEW].end + slide;
    }
    write_kept(out, bytes_slice(text[NEW], written, text[NEW].size));
    free(revisions.items);
    nests_free(&nests[OLD]);
    nests_free(&nests[NEW]);
    return wraps;
}

#include "render/html.h"

#include "render/visible.h"
#include "render/word_runs.h"

static const char page_start[] =
    "<!DOCTYPE html>\n<html>\n<meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" "
    "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>Changes</title>\n<style>\n"
    ":root { color-scheme: light dark; --old: #b3151d; --new: #08652a; --moved: #5b3fb8; }\n"
    "@media (prefers-color-scheme: dark) {\n"
    "  :root { --old: #ff9a94; --new: #7ee2a0; --moved: #c4b2ff; }\n}\n"
    "body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.5 sans-serif; }\n"
    "h2 { font-size: 1.15rem; margin: 2rem 0 0; border-bottom: 1px solid #8886; }\n"
    "h3, .about { font-size: .85rem; font-weight: normal; margin: 1rem 0 0; opacity: .7; }\n"
    "pre { margin: .25rem 0; font-size: .9rem; white-space: pre-wrap; overflow-wrap: anywhere; }\n"
    "del { color: var(--old); background: #f8514926; }\n"
    "ins { color: var(--new); background: #2ea04326; }\n"
    ".moved { color: var(--moved); background: #8957e522; }\n"
    ".edited { font-weight: bold; background: #8957e555; }\n"
    ".hidden { border: 1px solid; border-radius: 3px; font-size: .8em; }\n"
    "</style>\n";

void render_html_start(Output *out)
{
    output_string(out, page_start);
}

static void write_escaped(Output *out, Bytes text)
{
    static const char *const entities[] = {
        ['"'] = "&quot;", ['&'] = "&amp;", ['\''] = "&#39;", ['<'] = "&lt;", ['>'] = "&gt;"};
    for (size_t at = 0; at < text.size; at++) {
        uint8_t byte = (uint8_t)text.data[at];
        if (byte < COUNT_OF(entities) && entities[byte])
            output_string(out, entities[byte]);
        else
            output_byte(out, text.data[at]);
    }
}

static void write_visibly(Output *out, Bytes text, SpaceRule spaces)
{
    for (;;) {
        size_t size = visible_prefix(text, spaces);
        write_escaped(out, bytes_slice(text, 0, size));
        if (size == text.size)
            return;
        Character hidden = character_at(text, size);
        output_string(out, "<span class=\"hidden\">");
        write_escaped(out, bytes_of(stand_in_for(hidden.code).text));
        output_string(out, "</span>");
        text = bytes_slice(text, size + hidden.size, text.size);
    }
}

static void write_text(Output *out, Bytes text)
{
    write_visibly(out, text, KEEP_ODD_SPACES);
}

static void write_about(Output *out, const char *first, const char *second)
{
    output_string(out, "<p class=\"about\">");
    write_text(out, bytes_of(first));
    write_text(out, bytes_of(second));
    output_string(out, "</p>\n");
}

void render_html_header(Output *out, const FileHeader *header, const char *remark)
{
    const FileName *old = &header->side[OLD];
    const FileName *new = &header->side[NEW];
    Bytes old_name = bytes_of(old->label ? old->label : old->path);
    Bytes new_name = bytes_of(new->label ? new->label : new->path);
    output_string(out, "<h2>");
    if (!bytes_equal(old_name, new_name)) {
        write_text(out, old_name);
        output_string(out, " → ");
    }
    write_text(out, new_name);
    output_string(out, "</h2>\n");
    if (old->mode == MODE_ABSENT || new->mode == MODE_ABSENT)
        write_about(out, old->mode == MODE_ABSENT ? "New" : "Deleted", " file");
    else if (old->mode != new->mode)
        write_about(out, new->mode == MODE_EXECUTABLE ? "Now" : "No longer", " executable");
    if (old->encoding.name)
        write_about(out, "Old encoding: ", encoding_label(old->encoding).text);
    if (new->encoding.name)
        write_about(out, "New encoding: ", encoding_label(new->encoding).text);
    if (remark)
        write_about(out, remark, "");
}

static void print_run(void *context, const WordRun *run)
{
    Output *out = context;
    if (run->changed) {
        output_string(out, run->side == OLD ? "<del" : "<ins");
        if (run->ink.base != side_style(run->side))
            output_string(out, run->ink.overlay == STYLE_NONE ? " class=\"moved\""
                                                              : " class=\"moved edited\"");
        output_byte(out, '>');
    }
    write_visibly(out, run->text, space_rule_of(run->ink));
    if (run->line_mark)
        output_string(out, run->line_mark);
    if (run->changed)
        output_string(out, run->side == OLD ? "</del>" : "</ins>");
    output_repeat(out, '\n', run->ends_line);
}

static void print_hunk(void *context, const HunkView *hunk)
{
    Output *out = context;
    output_string(out, "<h3>Line ");
    output_number(out, hunk->lines[NEW].first + 1);
    if (hunk->only_wrapping) {
        output_string(out, ": only the line wrapping differs</h3>\n");
        return;
    }
    output_string(out, hunk->heading.size > 0 ? " · " : "");
    write_text(out, hunk->heading);
    /* A parser drops the newline that follows <pre>, so a blank first line needs one more. */
    output_string(out, "</h3>\n<pre>\n");
    word_runs_each(hunk, print_run, out);
    output_string(out, "</pre>\n");
    if (final_newline_note(hunk))
        write_about(out, final_newline_note(hunk), "");
}

pincer_status render_html_hunks(Output *out, const Layout *layout, const Comparison *comparison)
{
    return layout_hunks(layout, comparison, out, print_hunk, out);
}

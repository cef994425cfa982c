#include "shelf/commit_lines.h"

#include "os/command_line.h"
#include "os/content.h"
#include "os/die.h"
#include "patch/escapes.h"
#include "patch/scan.h"

enum { SHORT_ID = 7, LOOKED_AT = 512 };

static const char hexadecimal[] = "0123456789abcdef";

typedef struct {
    char bytes[LOOKED_AT];
    Bytes rest;    /* what follows the graph and the indent */
    bool has_node; /* the graph has a commit's own mark in this line */
    size_t indent; /* spaces after the graph */
} BareLine;

static void read_line(BareLine *bare, Bytes line)
{
    static const char *const strokes[] = {"|", "/", "\\", "_", "│", "├",
                                          "─", "╮", "╯",  "╭", "╰", NULL};
    static const char *const nodes[] = {"* ", "@ ", "o ", "○ ", "◆ ", "◉ ", "× ", NULL};
    line = line_content(bytes_slice(line, 0, MIN(line.size, LOOKED_AT)));
    bare->rest =
        (Bytes){bare->bytes, (size_t)(copy_without_colors(bare->bytes, line) - bare->bytes)};
    bare->has_node = false;
    for (bool is_graph = true; is_graph;) {
        bare->indent = take_run(&bare->rest, " ").size;
        is_graph = false;
        for (size_t i = 0; strokes[i] && bare->indent < 4; i++)
            is_graph |= bytes_take_prefix(&bare->rest, strokes[i]);
        for (size_t i = 0; nodes[i] && bare->indent < 4 && !bare->has_node; i++)
            is_graph |= bare->has_node = bytes_take_prefix(&bare->rest, nodes[i]);
    }
}

/* Takes the id off a commit's first line. Empty if it is no such line. */
static Bytes take_id(BareLine *line)
{
    static const char *const labels[] = {"commit ", "From ", "Commit ID: ", "changeset: ", NULL};
    Bytes rest = line->rest;
    bool is_labelled = false;
    for (size_t i = 0; labels[i] && !is_labelled; i++)
        is_labelled = bytes_take_prefix(&rest, labels[i]);
    take_run(&rest, " ");
    Bytes local = rest; /* hg puts a number before the id */
    if (is_labelled && take_run(&local, "0123456789").size > 0 && bytes_take_prefix(&local, ":"))
        rest = local;
    Bytes id = take_run(&rest, hexadecimal);
    if (id.size < SHORT_ID && line->has_node && !is_labelled) { /* jj's are made of other letters */
        rest = line->rest;
        id = take_run(&rest, "klmnopqrstuvwxyz");
    }
    bool is_id = id.size >= SHORT_ID && (rest.size == 0 || rest.data[0] == ' ');
    if (!is_id) { /* svn's is a number */
        id = rest = line->rest;
        is_id = bytes_take_prefix(&rest, "r") && take_run(&rest, "0123456789").size > 0 &&
                bytes_start_with(rest, " | ");
        id.size -= rest.size;
    }
    /* git indents a message, and a line of --stat. */
    if (!is_id || (line->indent >= 4 && !line->has_node) ||
        (line->indent > 0 && !is_labelled && !line->has_node))
        return bytes_of("");
    line->rest = is_labelled || !set_has(hexadecimal, id.data[0]) ? bytes_of("") : bytes_trim(rest);
    return bytes_slice(id, 0, MIN(id.size, SHORT_ID + 1));
}

bool starts_commit(Bytes line)
{
    BareLine bare;
    read_line(&bare, line);
    return bytes_equal(bare.rest, bytes_of("# HG changeset patch")) || take_id(&bare).size > 0;
}

/* Whether it is a line such as "Author: A. Name", or hg's "# User A. Name". */
static bool is_field(Bytes line)
{
    size_t at = 0;
    while (at < line.size && (is_ascii_letter(line.data[at]) || set_has("- ", line.data[at])))
        at++;
    return bytes_start_with(line, "# ") || (at < line.size && line.data[at] == ':');
}

char *name_of_commit(Bytes text)
{
    BareLine first;
    read_line(&first, line_at(text, 0));
    const bool has_fields = !first.has_node || bytes_start_with(first.rest, "c");
    const Bytes id = take_id(&first);
    Bytes subject = id.size > 0 ? first.rest : bytes_of("");
    BareLine line;
    bool is_in_fields = has_fields;
    for (size_t at = line_end(text, 0); at < text.size && subject.size == 0;
         at = line_end(text, at)) {
        read_line(&line, line_at(text, at));
        is_in_fields &= line.rest.size > 0;
        if (bytes_take_prefix(&line.rest, "Subject: ") ||
            bytes_take_prefix(&line.rest, "summary: ") || !is_in_fields || !is_field(line.rest))
            subject = bytes_trim(line.rest);
    }
    return format_string("%.*s%s%.*s", (int)id.size, id.data, id.size > 0 ? " " : "",
                         (int)subject.size, subject.data);
}

#include "patch/margins.h"

#include "render/visible.h"
#include "text/utf8.h"

enum { MESSAGE_INDENT = 4, BOX_FIRST = 0x2500, BOX_VERTICAL = 0x2502, BOX_LAST = 0x257f };

/* A part of the lines that join a graph's commits, or the space between them. */
static bool is_edge(int32_t code)
{
    return code < 0x80 ? set_has(" |/\\_-.:+'~", (char)code)
                       : code >= BOX_FIRST && code <= BOX_LAST;
}

/* What stands for a commit. git has five signs for that, hg six, and in jj the user may choose. */
static bool is_node(int32_t code)
{
    return code >= 0x80 || set_has("*<>=@%ox", (char)code);
}

typedef struct {
    size_t size, width;
} Reach;

/* Goes on over edges, up to column `most`. */
static Reach pass_edges(Bytes line, Reach reach, size_t most)
{
    for (; reach.size < line.size && reach.width < most; reach.width++) {
        const Character character = character_at(line, reach.size);
        if (!is_edge(character.code))
            break;
        reach.size += character.size;
    }
    return reach;
}

static Bytes without_prefix(const Margins *margins, Bytes line)
{
    return bytes_slice(line, MIN(margins->prefix_size, line.size), line.size);
}

/* If a node follows the edges `before`, the width of the graph in this line; otherwise zero. */
static size_t width_beside_node(Bytes line, Reach before)
{
    const Character node = character_at(line, before.size);
    const Bytes sign = {line.data + before.size, node.size};
    const size_t after = before.size + node.size;
    if (!is_node(node.code))
        return 0;
    const Reach graph =
        pass_edges(line, (Reach){after, before.width + display_width(sign)}, SIZE_MAX);
    return bytes_contain(bytes_slice(line, after, graph.size), ' ') ? graph.width : 0;
}

void margins_follow_graph(Margins *margins, Bytes line)
{
    line = without_prefix(margins, line);
    const Reach edges = pass_edges(line, (Reach){0, 0}, SIZE_MAX);
    if (edges.size == line.size)
        return;
    /* A star in a message is a bullet. */
    const size_t beside_node =
        edges.width < margins->graph_width + MESSAGE_INDENT ? width_beside_node(line, edges) : 0;
    margins->graph_width = beside_node > 0 ? beside_node : MIN(margins->graph_width, edges.width);
}

void margins_follow_prefix(Margins *margins, Bytes line)
{
    if (margins->has_started && margins->prefix_size == 0)
        return;
    line.size = MIN(line.size, LONGEST_PREFIX);
    size_t shared = margins->has_started ? 0 : line.size;
    while (shared < MIN(line.size, margins->prefix_size) &&
           line.data[shared] == margins->last_line[shared])
        shared++;
    shared = shared < line.size ? character_start(line, shared) : shared;
    const bool has_shrunk = shared < margins->prefix_size;
    margins->prefix_size = shared;
    /* What has just left the prefix may be the start of a graph. */
    if (has_shrunk)
        margins_follow_graph(margins, (Bytes){margins->last_line, margins->last_size});
    memcpy(margins->last_line, line.data, line.size);
    margins->last_size = line.size;
    margins->has_started = true;
}

bool margin_before(const Margins *margins, Bytes line, const char *start, size_t *size)
{
    const Reach prefix = {MIN(margins->prefix_size, line.size), 0};
    const size_t widest = pass_edges(line, prefix, margins->graph_width).size;
    const char *found =
        memmem(line.data, MIN(line.size, widest + strlen(start)), start, strlen(start));
    *size = found ? (size_t)(found - line.data) : 0;
    return found != NULL;
}

bool margin_of_width(const Margins *margins, Bytes line, size_t width, size_t *size)
{
    Reach reach = {0, 0};
    while (reach.size < MIN(margins->prefix_size, line.size) && reach.width < width) {
        const Bytes character = {line.data + reach.size, character_at(line, reach.size).size};
        reach = (Reach){reach.size + character.size, reach.width + display_width(character)};
    }
    reach = pass_edges(line, reach, width);
    *size = reach.size;
    return reach.width == width || reach.size == line.size;
}

bool margin_bends(const Margins *margins, Bytes margin)
{
    margin = without_prefix(margins, margin);
    for (size_t at = 0; at < margin.size; at += character_at(margin, at).size)
        if (!set_has(" |:", margin.data[at]) && character_at(margin, at).code != BOX_VERTICAL)
            return true;
    return false;
}

bool is_in_message(const Margins *margins, Bytes line)
{
    const size_t indented = margins->graph_width + MESSAGE_INDENT;
    return pass_edges(without_prefix(margins, line), (Reach){0, 0}, indented).width == indented;
}

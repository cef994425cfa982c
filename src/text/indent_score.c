/* The features and weights are those that Michael Haggerty fitted to the human-rated corpus of
 * mhagger/diff-slider-tools. git uses them too, so the two place their hunks alike. */
#include "text/indent_score.h"

enum { NO_INDENT = -1, TAB_STOP = 8, MAX_INDENT = 200, MAX_BLANKS = 20 };

enum {
    AT_START_OF_FILE = 1,
    AT_END_OF_FILE = 21,
    PER_BLANK = -30,
    PER_BLANK_BELOW = 6,
    PER_INDENT_COMPARISON = 60,
};

/* How the first text below an edge stands to the last text above it. */
typedef enum { LEVEL, DEEPER, OPENS_SIBLING, CLOSES_BLOCK } Step;

static const struct {
    int touching, across_blanks;
} step_penalties[] = {
    [LEVEL] = {0, 0},
    [DEEPER] = {-4, 10},
    [OPENS_SIBLING] = {24, 17},
    [CLOSES_BLOCK] = {23, 17},
};

/* The blank lines next to an offset, and the indent of the text beyond them. */
typedef struct {
    int blanks, indent;
} Neighbour;

static int indent_of(Bytes line)
{
    int columns = 0;
    for (size_t at = 0; at < line.size && columns < MAX_INDENT; at++) {
        if (!is_space(line.data[at]))
            return columns;
        if (line.data[at] == '\t')
            columns += TAB_STOP - columns % TAB_STOP;
        else
            columns += line.data[at] == ' ';
    }
    return columns < MAX_INDENT ? NO_INDENT : MAX_INDENT;
}

static Neighbour look(Bytes text, size_t at, bool downward)
{
    for (int blanks = 0; blanks < MAX_BLANKS; blanks++) {
        if (at == (downward ? text.size : 0))
            return (Neighbour){blanks, NO_INDENT};
        Bytes line = downward ? line_at(text, at) : line_before(text, at);
        int indent = indent_of(line);
        if (indent != NO_INDENT)
            return (Neighbour){blanks, indent};
        at = downward ? at + line.size : at - line.size;
    }
    return (Neighbour){MAX_BLANKS, 0};
}

static Step step_between(int above, int below, int next)
{
    if (above == NO_INDENT || below == NO_INDENT || below == above)
        return LEVEL;
    if (below > above)
        return DEEPER;
    return next > below ? OPENS_SIBLING : CLOSES_BLOCK;
}

static void score_edge(Placement *placement, Bytes text, size_t edge)
{
    Bytes line = line_at(text, edge);
    Neighbour above = look(text, edge, false);
    Neighbour next = look(text, edge + line.size, true);
    Neighbour below = {0, indent_of(line)};
    if (below.indent == NO_INDENT)
        below = (Neighbour){next.blanks + 1, next.indent};

    int blanks = above.blanks + below.blanks;
    Step step = step_between(above.indent, below.indent, next.indent);
    placement->indent += below.indent;
    placement->penalty +=
        (edge == 0 ? AT_START_OF_FILE : 0) + (edge == text.size ? AT_END_OF_FILE : 0) +
        blanks * PER_BLANK + below.blanks * PER_BLANK_BELOW +
        (blanks > 0 ? step_penalties[step].across_blanks : step_penalties[step].touching);
}

Placement placement_score(Bytes text, size_t begin, size_t end)
{
    Placement placement = {0, 0};
    score_edge(&placement, text, begin);
    score_edge(&placement, text, end);
    return placement;
}

bool placement_is_no_worse(Placement placement, Placement than)
{
    int deeper = (placement.indent > than.indent) - (placement.indent < than.indent);
    return deeper * PER_INDENT_COMPARISON + placement.penalty <= than.penalty;
}

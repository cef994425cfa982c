/* The features and weights for blank lines and indents are those that Michael Haggerty fitted to
 * the human-rated corpus of mhagger/diff-slider-tools, which git uses too. The two STARTS_ rules
 * are ours, from misplaced runs in its bugzilla, couchdb, docker, electron and ipython. */
#include "lines/indent_score.h"

#include "language/conventions.h"

enum { NO_INDENT = -1, TAB_STOP = 8, MAX_INDENT = 200, MAX_BLANKS = 20 };

enum {
    AT_START_OF_FILE = 1,
    AT_END_OF_FILE = 21,
    PER_BLANK = -30,
    PER_BLANK_BELOW = 6,
    STARTS_WITH_CLOSER = 70,
    STARTS_AFTER_OPENER = 70,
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

/* A run that starts with the end of a block has taken that line from the block above. One that
 * starts just after a decorator or the first line of a comment has left that behind. */
static int start_penalty(Bytes text, size_t begin)
{
    Bytes first = line_at(text, begin);
    if (bytes_are_blank(first))
        first = line_at(text, begin + first.size);
    return (closes_block(bytes_trim(first)) ? STARTS_WITH_CLOSER : 0) +
           (begin > 0 && opens_item(bytes_trim(line_before(text, begin))) ? STARTS_AFTER_OPENER
                                                                          : 0);
}

Placement placement_score(Bytes text, size_t begin, size_t end)
{
    Placement placement = {.start_penalty = start_penalty(text, begin)};
    score_edge(&placement, text, begin);
    score_edge(&placement, text, end);
    return placement;
}

/* A bad start is a reason to slide past it, but not to start deeper inside the block above. */
bool placement_is_no_worse(Placement lower, Placement higher)
{
    int deeper = (lower.indent > higher.indent) - (lower.indent < higher.indent);
    return deeper * PER_INDENT_COMPARISON + lower.penalty +
               (deeper == 0 ? lower.start_penalty : 0) <=
           higher.penalty + higher.start_penalty;
}

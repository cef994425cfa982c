/* For example:
 *
 *     old   a b b c      one b is deleted, but which? Each is kept in one shortest script and not
 *     new   a b c        in the other. So only a and c are forced, and the edit is "b b" to "b".
 *
 * Two classic tables give the longest common subsequence before and after each point. A match
 * lies on a shortest path if those add up to the whole. It is forced if no other match on such a
 * path has the same number of matches before it. */
#include "merge/forced_matches.h"

#include "base/array.h"

enum {
    MARGIN = 12, /* tokens */
    LONGEST_SIDE = 2000,
    MOST_CELLS_PER_TOKEN = 400, /* which keeps the work linear */
};

typedef uint16_t Length;

static const Point ambiguous = {-1, -1};

/* The length of the longest common subsequence after each point. */
static void fill_lengths_after(Range range, Length *after)
{
    const size_t width = (size_t)range.new.count + 1;
    for (Index x = range.old.count - 1; x >= 0; x--) {
        Length *row = after + (size_t)x * width;
        const Length *below = row + width;
        for (Index y = range.new.count - 1; y >= 0; y--)
            row[y] = (Length)(range.old.ids[x] == range.new.ids[y] ? below[y + 1] + 1
                                                                   : MAX(below[y], row[y + 1]));
    }
}

/* A match is forced if no other can be the same-numbered match of a longest subsequence. */
static void rank_matches(Range range, const Length *after, Length *before, Point *ranked)
{
    const size_t width = (size_t)range.new.count + 1;
    for (Index x = 0; x < range.old.count; x++) {
        Length diagonal = 0;
        for (Index y = 0; y < range.new.count; y++) {
            bool equal = range.old.ids[x] == range.new.ids[y];
            if (equal && diagonal + after[(size_t)x * width + (size_t)y] == after[0])
                ranked[diagonal] = ranked[diagonal].x == 0 ? (Point){x + 1, y + 1} : ambiguous;
            Length above = before[y + 1];
            before[y + 1] = (Length)(equal ? diagonal + 1 : MAX(above, before[y]));
            diagonal = above;
        }
    }
}

static pincer_status examine(Range window)
{
    range_mark(window, true);
    const size_t rows = (size_t)window.old.count + 1;
    const size_t width = (size_t)window.new.count + 1;
    if (MIN(rows, width) > LONGEST_SIDE || rows * width > (rows + width) * MOST_CELLS_PER_TOKEN)
        return PINCER_OK;
    Length *after = array_zeroed((rows + 1) * width, sizeof *after);
    Point *ranked = array_zeroed(MIN(rows, width),
                                 sizeof *ranked); /* for each rank, the point after its match */
    if (after && ranked) {
        fill_lengths_after(window, after);
        rank_matches(window, after, after + rows * width, ranked);
        for (Length rank = 0; rank < after[0]; rank++)
            if (ranked[rank].x > 0)
                window.old.changed[ranked[rank].x - 1] = window.new.changed[ranked[rank].y - 1] = 0;
    }
    pincer_status status = after && ranked ? PINCER_OK : PINCER_NO_MEMORY;
    free(after);
    free(ranked);
    return status;
}

static bool is_matched(Range range, Point at)
{
    return !range.old.changed[at.x] && !range.new.changed[at.y];
}

/* Examines the changes in [from, to) with a margin. If even the outermost match of the margin is
 * not forced, the text repeats beyond it, and the edit could lie anywhere: `contained` is then
 * false. */
static pincer_status examine_within(Range range, Point from, Point to, bool *contained)
{
    Index head = MIN(MARGIN, MIN(from.x, from.y));
    Index tail = MIN(MARGIN, MIN(range.old.count - to.x, range.new.count - to.y));
    Point start = {from.x - head, from.y - head};
    Point end = {to.x + tail, to.y + tail};
    Range window = range_between(range, start, end);
    TRY(examine(window));
    bool examined = range_count_changed(window) < range_size(window);
    *contained = !examined ||
                 ((start.x == 0 || is_matched(range, start)) &&
                  (end.x == range.old.count || is_matched(range, (Point){end.x - 1, end.y - 1})));
    return PINCER_OK;
}

pincer_status keep_forced_matches(Range range)
{
    Point from;
    Point to = {0, 0};
    for (bool more = range_next_change(range, &from, &to); more;) {
        const Point start = from;
        Point end;
        do {
            end = to;
            more = range_next_change(range, &from, &to);
        } while (more && from.x - end.x <= 2 * MARGIN);
        bool contained;
        TRY(examine_within(range, start, end, &contained));
        if (!contained) {
            range_mark(range, true);
            break;
        }
    }
    return PINCER_OK;
}

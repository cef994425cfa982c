/* A shortest script counts every kept line as one. Here a line counts for more if it has letters,
 * and for much more if it occurs only once nearby:
 *
 *       [[package]]            + [[package]]
 *     - name = "cat"           + name = "bee"
 *     + name = "bee"           +
 *                                [[package]]      fewer lines are kept on the right,
 *       [[package]]              name = "cat"     but "cat" is among them
 *     - name = "dog"           -
 *     + name = "cat"           - [[package]] ...
 *
 * Changed lines that are alike count a little if they end up in one change, and each break in a run
 * of kept lines costs a little. The best script is a heaviest chain of links (x, y). */
#include "lines/realign.h"

#include "base/array.h"
#include "base/best_before.h"
#include "lines/resemblance.h"
#include "text/leader.h"
#include "text/line_pieces.h"

/* What a link adds to a chain, and what a break takes off. Higher weights keep telling lines at the
 * cost of a longer diff. They were tuned with tests/bench/reading.py on git, libgit2 and sphinx. */
enum {
    BARE_LINE = 90, /* one with no letter or digit */
    COMMON_LINE = 100,
    UNIQUE_IN_CODE = 250,
    UNIQUE_ELSEWHERE = 1200, /* the name of a record outweighs all its boilerplate */
    HEAD_OF_RECORD = 12000,  /* and also the fields that it shares with a neighbour by chance */
    PER_UNIQUE_LETTER = 8,
    SAME_WORDS = 90, /* for changed lines; those that are less alike count for less */
    INCUMBENT = 200, /* in code, for a line with letters that the shortest script keeps too */
    BARE_INCUMBENT = 15,
    MOST_LETTERS = 24, /* that count in one line */
    BREAK = 30,
    BARE_RUN = 30, /* for a kept run of nothing but bare lines, which tears a change in two */
    /* A bare run is kept by chance if the changes around it have TORN_SIZE lines for each of its
     * own, and LESSER_TORN_SIZE of those on the side that has fewer. */
    TORN_SIZE = 12,
    LESSER_TORN_SIZE = 2,
    NONE = -1,
    IMPOSSIBLE = INT32_MIN / 2,
};

typedef enum { BARE, LETTERED, RUN_KINDS } RunKind;

/* For each kind of run that it can be the last of, the best chain that ends in this link. A chain
 * is named by the index of its last link times RUN_KINDS, plus that kind. */
typedef struct {
    Point at;
    bool is_kept; /* or else the lines are only alike */
    Scored best[RUN_KINDS];
} Link;

typedef struct {
    Index nearby, in_new; /* occurrences */
    Index last_y;         /* plus one */
} Usage;

typedef struct {
    const Realignment *task;
    Range range;
    bool is_code;
    Usage *usage;     /* by id */
    Index *earlier;   /* for each new line, the one before it with the same id, or NONE */
    Index *last_kept; /* for each new line, the latest link that keeps it, or NONE */
    Scored *closed;   /* a tree of the chains by their last y, scored as if a change followed */
    Sketch sketch;
    Resemblances alike;
    Link *links;
    Index link_count;
} Aligner;

/* An opening brace belongs to the line above it, and so is never kept by chance alone. */
static bool is_bare(Bytes lines)
{
    return !has_letter(lines) && !bytes_contain(lines, '{');
}

static bool has_name(Bytes line)
{
    for (size_t at = 0; at < line.size; at++)
        if (is_letter_like(line.data[at]) && !is_digit(line.data[at]))
            return true;
    return false;
}

static size_t indent_of(Bytes line)
{
    return blanks_end(line, 0);
}

/* It is the first after a blank line, a closing bracket, a [section] or lines that are indented
 * more. In a markup, a tag stands in such places whatever it holds. */
static bool heads_record(const Tokens *lines, Index x)
{
    if (x == 0 || bytes_start_with(bytes_trim(token_text(lines, x)), "<"))
        return false;
    const Bytes above = token_text(lines, x - 1);
    const Bytes trimmed = bytes_trim(above);
    return !has_letter(above) || indent_of(above) > indent_of(token_text(lines, x)) ||
           (bytes_start_with(trimmed, "[") && bytes_end_with(trimmed, "]"));
}

static int32_t weight_of(const Aligner *aligner, Index x)
{
    const Usage *usage = &aligner->usage[aligner->range.old.ids[x]];
    const Bytes line = token_text(&aligner->task->lines[OLD], x);
    if (usage->in_new == 0 || is_bare(line))
        return BARE_LINE;
    const size_t all_letters = count_letters(bytes_trim(line));
    const int32_t letters = (int32_t)MIN(all_letters, MOST_LETTERS);
    if (letters == 0 || usage->nearby > 1 || usage->in_new > 1)
        return COMMON_LINE + letters;
    return PER_UNIQUE_LETTER * letters + (aligner->is_code ? UNIQUE_IN_CODE
                                          : heads_record(&aligner->task->lines[OLD], x)
                                              ? HEAD_OF_RECORD
                                              : UNIQUE_ELSEWHERE);
}

/* Whether the lines are all numbers, or those around mostly the same few, as in a log. There a rare
 * line heads no record, and giving up its neighbours for it would only make the diff longer. */
static bool is_monotonous(const Aligner *aligner)
{
    enum { FEWEST_JUDGED = 16, LINES_PER_DISTINCT = 5 };
    const Sequence around = aligner->task->around;
    const Tokens *old = &aligner->task->lines[OLD];
    if (!has_name(bytes_slice(old->text, token_begin(old, 0), token_begin(old, old->count))))
        return true;
    Index distinct = 0;
    Index doubled = 0;
    for (Index x = 0; x < around.count; x++) {
        distinct += around.ids[x] == (TokenId)distinct;
        doubled += x > 0 && around.ids[x] == around.ids[x - 1];
    }
    return around.count >= FEWEST_JUDGED &&
           (distinct * LINES_PER_DISTINCT < around.count || 4 * doubled > around.count);
}

static void offer(Scored *best, int32_t score, int32_t name)
{
    if (score > best->score)
        *best = (Scored){score, name};
}

static void link_as_kept(const Aligner *aligner, Point at, int32_t weight, bool was_kept,
                         Link *link)
{
    const RunKind own = weight == BARE_LINE ? BARE : LETTERED;
    if (was_kept && aligner->is_code)
        weight += own == LETTERED ? INCUMBENT : BARE_INCUMBENT;
    *link = (Link){at, true, {{IMPOSSIBLE, NONE}, {IMPOSSIBLE, NONE}}};
    if (at.x == 0 && at.y == 0)
        link->best[LETTERED].score = weight;
    const Index before = at.y > 0 ? aligner->last_kept[at.y - 1] : NONE;
    if (before != NONE && aligner->links[before].at.x == at.x - 1)
        for (RunKind kind = BARE; kind < RUN_KINDS; kind++)
            offer(&link->best[MAX(own, kind)], aligner->links[before].best[kind].score + weight,
                  before * RUN_KINDS + (int32_t)kind);
    const Scored chain = best_before(aligner->closed, at.y);
    offer(&link->best[own], chain.score - BREAK + weight, chain.name);
}

static Link link_of_alike_lines(const Aligner *aligner, Resemblance alike)
{
    Scored chain = best_before(aligner->closed, alike.at.y);
    chain.score += alike.merit * SAME_WORDS / SAME;
    return (Link){alike.at, false, {[BARE] = {IMPOSSIBLE, NONE}, [LETTERED] = chain}};
}

static void enter_link(const Aligner *aligner, Index index)
{
    const Link *link = &aligner->links[index];
    Scored closed = {link->best[LETTERED].score, index * RUN_KINDS + LETTERED};
    offer(&closed, link->best[BARE].score - BARE_RUN, index * RUN_KINDS + BARE);
    best_put(aligner->closed, aligner->range.new.count + 1, link->at.y, closed);
    if (link->is_kept)
        aligner->last_kept[link->at.y] = index;
}

/* Returns the name of the best chain. */
static int32_t link_lines(Aligner *aligner)
{
    const Range range = aligner->range;
    for (Index y = 0; y <= range.new.count; y++) {
        aligner->last_kept[y] = NONE;
        aligner->closed[y] = (Scored){0, NONE};
    }
    size_t next = 0;
    Point kept = {0, 0}; /* by the shortest script, next */
    for (Index x = 0; x < range.old.count; x++) {
        const Index first = aligner->link_count;
        const int32_t weight = weight_of(aligner, x);
        if (kept.x < x)
            kept = (Point){kept.x + 1, kept.y + 1};
        range_next_match(range, &kept);
        for (Index y = aligner->usage[range.old.ids[x]].last_y - 1; y != NONE;
             y = aligner->earlier[y])
            link_as_kept(aligner, (Point){x, y}, weight, x == kept.x && y == kept.y,
                         &aligner->links[aligner->link_count++]);
        for (; next < aligner->alike.count && aligner->alike.items[next].at.x == x; next++)
            if (range.new.ids[aligner->alike.items[next].at.y] != range.old.ids[x])
                aligner->links[aligner->link_count++] =
                    link_of_alike_lines(aligner, aligner->alike.items[next]);
        /* Only now, so that no chain has two links of one old line. */
        for (Index index = first; index < aligner->link_count; index++)
            enter_link(aligner, index);
    }
    Link last;
    link_as_kept(aligner, range_end(range), 0, false, &last);
    return last.best[LETTERED].name;
}

static void keep_chain(const Aligner *aligner, int32_t name)
{
    const Range range = aligner->range;
    range_mark(range, true);
    while (name != NONE) {
        const Link *link = &aligner->links[name / RUN_KINDS];
        if (link->is_kept)
            range.old.changed[link->at.x] = range.new.changed[link->at.y] = 0;
        name = link->best[name % RUN_KINDS].name;
    }
}

typedef struct {
    Point from, to;
    bool is_edit; /* its sides have much in common; otherwise one is new, or a rewrite */
} Block;

static Block block_between(const Sketch *sketch, Point from, Point to)
{
    const Pieces old = pieces_of(sketch, OLD, from.x, to.x);
    const Pieces new = pieces_of(sketch, NEW, from.y, to.y);
    return (Block){from, to, sketch_compare(sketch, old, new) >= SAME / 2};
}

static Index size_of(Block block)
{
    return block.to.x - block.from.x + block.to.y - block.from.y;
}

/* Whether the few bare lines between two big changes are the same only by chance. */
static bool is_torn(const Tokens *old, Block above, Block below)
{
    const Index kept = below.from.x - above.to.x;
    const Index on_shorter_side = MIN(below.to.x - above.from.x, below.to.y - above.from.y) - kept;
    return !above.is_edit && !below.is_edit && on_shorter_side > 0 &&
           size_of(above) + size_of(below) >= TORN_SIZE * kept &&
           MIN(size_of(above), size_of(below)) >= LESSER_TORN_SIZE * kept &&
           is_bare(bytes_slice(old->text, token_begin(old, above.to.x),
                               token_begin(old, below.from.x)));
}

static void join_torn_changes(const Aligner *aligner)
{
    const Range range = aligner->range;
    Block above = {.is_edit = true};
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to);) {
        Block block = block_between(&aligner->sketch, from, to);
        if (is_torn(&aligner->task->lines[OLD], above, block)) {
            range_mark(range_between(range, above.to, from), true);
            block.from = above.from;
        }
        above = block;
    }
}

/* Returns the number of matches. */
static size_t count_usage(const Aligner *aligner)
{
    const Range range = aligner->range;
    for (Index y = 0; y < range.new.count; y++) {
        Usage *usage = &aligner->usage[range.new.ids[y]];
        aligner->earlier[y] = usage->last_y - 1;
        *usage = (Usage){0, usage->in_new + 1, y + 1};
    }
    for (Index x = 0; x < aligner->task->around.count; x++)
        aligner->usage[aligner->task->around.ids[x]].nearby++;
    size_t matches = 0;
    for (Index x = 0; x < range.old.count; x++)
        matches += (size_t)aligner->usage[range.old.ids[x]].in_new;
    return matches;
}

static pincer_status align(Aligner *aligner, bool *solved)
{
    const size_t matches = count_usage(aligner);
    if (matches > aligner->task->most_matches || is_monotonous(aligner))
        return PINCER_OK;
    const bool weighs_likeness = aligner->task->weighs_likeness;
    if (weighs_likeness) {
        TRY(sketch_lines(&aligner->sketch, aligner->task->lines, cut_into_words, NULL));
        TRY(find_resemblances(&aligner->sketch, (Point){0, 0}, range_end(aligner->range),
                              &aligner->alike));
    }
    aligner->links = array_new(matches + aligner->alike.count, sizeof(Link));
    if (!aligner->links)
        return PINCER_NO_MEMORY;
    keep_chain(aligner, link_lines(aligner));
    if (weighs_likeness)
        join_torn_changes(aligner);
    *solved = true;
    return PINCER_OK;
}

/* Calls tell code from data, in a file whose name does not. */
static bool has_calls(const Tokens *lines)
{
    enum { LINES_PER_CALL = 16 };
    Index calls = 0;
    for (Index x = 0; x < lines->count; x++) {
        const Bytes line = bytes_trim_end(token_text(lines, x));
        calls += bytes_end_with(line, ";") || bytes_end_with(line, ")");
    }
    return calls * LINES_PER_CALL > lines->count;
}

pincer_status realign(const Realignment *task, bool *solved)
{
    const size_t columns = (size_t)task->range.new.count + 1;
    Aligner aligner = {.task = task,
                       .range = task->range,
                       .is_code = task->is_code || has_calls(&task->lines[OLD]),
                       .usage = array_zeroed((size_t)task->around.count + 1, sizeof(Usage)),
                       .earlier = array_new(columns, sizeof(Index)),
                       .last_kept = array_new(columns, sizeof(Index)),
                       .closed = array_new(columns, sizeof(Scored))};
    *solved = false;
    const pincer_status status =
        aligner.usage && aligner.earlier && aligner.last_kept && aligner.closed
            ? align(&aligner, solved)
            : PINCER_NO_MEMORY;
    free(aligner.links);
    free(aligner.alike.items);
    sketch_free(&aligner.sketch);
    free(aligner.closed);
    free(aligner.last_kept);
    free(aligner.earlier);
    free(aligner.usage);
    return status;
}

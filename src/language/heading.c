/* Walks up from a change, and keeps the lowest level that it has passed. The first heading that
 * lies outside that level holds the change:
 *
 *     def outer():            level 0: the heading
 *         def inner():        no less indented than the change, so it has ended
 *             """
 *     def example():          the scanner knows that this is in a string
 *             """
 *         changed()           level 9
 *
 * A line's level is twice its depth, plus 0 if it heads or closes a block, 2 if it goes on with
 * one, and otherwise 1. The depth is the indent, or in a markup the rank of a title. Hunks come in
 * order, so a walk ends where an earlier one had the same level, and takes its answer. */
#include "language/heading.h"

#include "base/byte_kinds.h"
#include "base/marks.h"
#include "language/scanner.h"
#include "text/utf8.h"

#include <stdlib.h>

enum {
    LONGEST_HEADING = 80, /* bytes, as in git */
    WIDEST_MARGIN = 1000, /* bytes before a comment that are searched for the start of its line */
    LOOK_AHEAD = 4096,    /* bytes, for the code that a comment or blank line stands before */
    /* After this many lines with no heading, searches look back only a little until they find
     * one. Otherwise a huge log would be read line by line for nothing. */
    PATIENCE = 50000,
    SHORT_REACH = 4,
    /* Scanning a bigger text would take longer than comparing it. */
    LARGEST_SCANNED = THRESHOLD(1 << 19, 1 << 14),
    ANY_LEVEL = 2 * DEEPEST_LINE + 3,
    AS_GIT, /* in place of a level, for a walk by git's default rule */
};

/* A walk that had some level at offset `from` came to `heading`. */
typedef struct {
    size_t from;
    Bytes heading;
} Answer;

typedef struct HeadingSearch {
    Matcher *matcher;
    Scanner scanner;
    Marks asides; /* the comments and strings of several lines, as far as the scanner has come */
    size_t fruitless_lines;
    Answer answers[AS_GIT + 1];
} Search;

pincer_status heading_finder_init(HeadingFinder *finder, const HeadingRules *rules, Bytes text)
{
    Search *search = calloc(1, sizeof *search);
    *finder = (HeadingFinder){rules, text, search, bytes_of("")};
    if (!search || (rules && !(search->matcher = matcher_new())))
        return PINCER_NO_MEMORY;
    if (rules && rules->syntax && text.size <= LARGEST_SCANNED)
        scanner_start(&search->scanner, rules->syntax, text, 0);
    search->scanner.is_whole_file = true;
    return PINCER_OK;
}

void heading_finder_free(HeadingFinder *finder)
{
    if (!finder->search)
        return;
    matcher_free(finder->search->matcher);
    marks_free(&finder->search->asides);
    free(finder->search);
}

static pincer_status note_asides_up_to(Search *search, size_t at)
{
    Scanner *scanner = &search->scanner;
    for (Lexeme lexeme; scanner->at <= at && next_lexeme(scanner, &lexeme);) {
        if (lexeme.kind == CODE || lexeme.kind == MARK || lexeme.kind == LINE_COMMENT)
            continue;
        scanner_take_whole(scanner, &lexeme);
        /* The text of a here-document starts with a line, which is to count as inside it. */
        const Span span = {lexeme.span.begin - !lexeme.form, lexeme.span.end};
        if (bytes_contain(span_text(scanner->text, span), '\n'))
            TRY(marks_push(&search->asides, span));
    }
    return PINCER_OK;
}

/* The comment or string that is open where a line starts, or NULL. */
static const Span *aside_around(const Search *search, size_t line)
{
    const Marks *asides = &search->asides;
    const size_t index = marks_find(asides, line);
    return index < asides->count && asides->items[index].begin < line ? &asides->items[index]
                                                                      : NULL;
}

static bool is_blank(const OutlineLine *line)
{
    return line->first == line->span.end;
}

static bool is_heading(const OutlineLine *line)
{
    return line->role == ROLE_HEADS || line->role == ROLE_HEADS_FLUSH;
}

/* A heading closes the block before it. */
static size_t level_of(const OutlineLine *line)
{
    if (line->role == ROLE_PASSED)
        return ANY_LEVEL;
    return 2 * line->depth + (line->role == ROLE_GOES_ON ? 2 : line->role == ROLE_PLAIN);
}

static bool holds(const OutlineLine *line, size_t level)
{
    return is_heading(line) && 2 * line->depth + (line->role == ROLE_HEADS) < level;
}

/* The levels that a walk has had, and the offset at which it came to each. */
typedef struct {
    struct {
        size_t level, from;
    } steps[AS_GIT + 1];
    size_t count;
} Trail;

/* git's default rule, but for the lines that the language knows to be remarks or labels. */
static pincer_status test_as_git(const HeadingFinder *finder, Span span, Bytes *heading)
{
    if (!may_start_name(finder->text.data[span.begin]))
        return PINCER_OK;
    OutlineLine line = outline_line(finder->rules, finder->text, span);
    line.is_remark = aside_around(finder->search, span.begin);
    if (finder->rules)
        TRY(outline_line_read(finder->rules, finder->search->matcher, &line));
    if (!finder->rules || line.role != ROLE_PASSED)
        *heading = span_text(finder->text, span);
    return PINCER_OK;
}

/* Sets `heading` if the line holds what is at `*level`, and otherwise may lower that. */
static pincer_status test_by_rules(const HeadingFinder *finder, Span span, size_t *level,
                                   Bytes *heading)
{
    OutlineLine line = outline_line(finder->rules, finder->text, span);
    if (2 * line.depth >= *level || is_blank(&line))
        return PINCER_OK;
    /* Most of the others are statements of the same block, which need no rule to be tried. */
    if (line.depth > 0 && 2 * line.depth + 1 == *level &&
        !may_bound_a_flush_block(finder->rules, &line))
        return PINCER_OK;
    line.is_remark = aside_around(finder->search, span.begin);
    TRY(outline_line_read(finder->rules, finder->search->matcher, &line));
    if (is_heading(&line))
        finder->search->fruitless_lines = 0;
    if (holds(&line, *level))
        *heading = line.heading;
    *level = MIN(*level, level_of(&line));
    return PINCER_OK;
}

/* Whether the line is empty, or plainly starts with `depth` columns of indent. */
static bool is_too_deep(const char *line, size_t depth)
{
    const Lanes start = lanes_at(line);
    const size_t spaces = (size_t)__builtin_ctzll(~lanes_equal(start, ' '));
    const size_t tabs = (size_t)__builtin_ctzll(~lanes_equal(start, '\t'));
    return (line[0] == '\n') | (spaces + tabs * TAB_WIDTH >= depth);
}

/* Most lines of a walk are too deep to matter. This goes up from `*end` over at most `most` of
 * them, without looking for each one's start by itself, and returns how many. */
static size_t pass_deep_lines(Bytes text, size_t level, size_t floor, size_t most, size_t *end)
{
    size_t count = 0;
    for (size_t top = *end - 1; top >= floor + SORTED_BYTES && top + LANES <= text.size;
         top -= SORTED_BYTES) {
        const size_t bottom = top - SORTED_BYTES;
        uint64_t newlines = 0;
        for (size_t at = 0; at < SORTED_BYTES; at += LANES)
            newlines |= lanes_equal(lanes_at(text.data + bottom + at), '\n') << at;
        for (; newlines; count++) {
            const size_t last = (size_t)floor_log2(newlines);
            if (count == most || !is_too_deep(text.data + bottom + last + 1, (level + 1) / 2))
                return count;
            *end = bottom + last + 1;
            newlines ^= UINT64_C(1) << last;
        }
    }
    return count;
}

static pincer_status walk_up(HeadingFinder *finder, size_t end, size_t level, Trail *trail)
{
    Search *search = finder->search;
    Bytes heading = finder->heading = bytes_of("");
    for (size_t lines = 0; end > 0 && level > 0 && heading.size == 0; lines++) {
        if (trail->count == 0 || trail->steps[trail->count - 1].level != level) {
            trail->steps[trail->count].level = level;
            trail->steps[trail->count++].from = end;
        }
        if (end <= search->answers[level].from) {
            finder->heading = search->answers[level].heading;
            return PINCER_OK;
        }
        if (level < ANY_LEVEL && has_blocks(finder->rules) && search->fruitless_lines < PATIENCE) {
            const size_t passed = pass_deep_lines(finder->text, level, search->answers[level].from,
                                                  PATIENCE - search->fruitless_lines, &end);
            search->fruitless_lines += passed;
            lines += passed;
        }
        if (search->fruitless_lines++ >= PATIENCE && lines >= SHORT_REACH)
            break;
        const Span line = {line_start(finder->text, end - 1), end};
        TRY(level == AS_GIT ? test_as_git(finder, line, &heading)
                            : test_by_rules(finder, line, &level, &heading));
        end = line.begin;
    }
    if (heading.size > 0)
        search->fruitless_lines = 0;
    if (heading.size > LONGEST_HEADING)
        heading.size = character_start(heading, LONGEST_HEADING);
    finder->heading = bytes_trim_end(heading);
    return PINCER_OK;
}

static pincer_status find_holder(HeadingFinder *finder, size_t end, size_t level)
{
    Trail trail;
    trail.count = 0;
    TRY(walk_up(finder, end, level, &trail));
    for (size_t i = 0; i < trail.count; i++)
        finder->search->answers[trail.steps[i].level] =
            (Answer){trail.steps[i].from, finder->heading};
    return PINCER_OK;
}

/* The level of a change that starts with the line at `at`. A blank line goes with what follows it.
 * So does a comment or label, unless it is indented further. */
static pincer_status level_of_change(const HeadingFinder *finder, Bytes text, size_t at,
                                     size_t *level)
{
    text.size = MIN(text.size, at + LOOK_AHEAD);
    *level = 0;
    for (; at < text.size; at = line_end(text, at)) {
        OutlineLine line = outline_line(finder->rules, text, (Span){at, line_end(text, at)});
        if (is_blank(&line))
            continue;
        TRY(outline_line_read(finder->rules, finder->search->matcher, &line));
        const bool is_undecided = line.role == ROLE_PASSED && has_blocks(finder->rules);
        line.role = is_undecided ? ROLE_PLAIN : line.role == ROLE_CLOSES ? ROLE_GOES_ON : line.role;
        *level = MAX(*level, level_of(&line));
        if (!is_undecided)
            return PINCER_OK;
    }
    *level = *level > 0 ? *level : ANY_LEVEL;
    return PINCER_OK;
}

/* A string is as deep as the line that opens it, which the walk will pass. It passes over comments,
 * so a comment that starts its line must give the level here. */
static size_t level_in_aside(const HeadingFinder *finder, Span aside)
{
    const Bytes text = finder->text;
    const size_t floor = aside.begin - MIN(aside.begin, WIDEST_MARGIN);
    const size_t begin =
        floor + line_start(bytes_slice(text, floor, text.size), aside.begin - floor);
    const OutlineLine line = outline_line(finder->rules, text, (Span){begin, aside.end});
    return has_blocks(finder->rules) && line.first == aside.begin &&
                   opens_comment(finder->rules->syntax, text, line.first)
               ? 2 * line.depth + 1
               : ANY_LEVEL;
}

pincer_status heading_find_for_change(HeadingFinder *finder, size_t start, const Change *change,
                                      Bytes new_text)
{
    /* A hunk at the top of a file shows its own headings. */
    if (!finder->rules || !finder->rules->outline || start == 0)
        return find_holder(finder, start, finder->rules ? ANY_LEVEL : AS_GIT);
    const Extent old = change->side[OLD];
    const size_t at = line_start(finder->text, old.begin);
    TRY(note_asides_up_to(finder->search, at));
    const Span *aside = aside_around(finder->search, at);
    size_t level;
    if (aside)
        level = level_in_aside(finder, *aside);
    else if (old.end == at && starts_line(new_text, change->side[NEW].begin))
        TRY(level_of_change(finder, new_text, change->side[NEW].begin, &level));
    else
        TRY(level_of_change(finder, finder->text, at, &level));
    TRY(find_holder(finder, at, level));
    return finder->heading.size == 0 && finder->rules->outline->falls_back_on_git
               ? find_holder(finder, start, AS_GIT)
               : PINCER_OK;
}

pincer_status heading_find(HeadingFinder *finder, size_t start)
{
    const Extent here = {.begin = start, .end = start};
    return heading_find_for_change(finder, start, &(Change){.side = {here, here}}, finder->text);
}

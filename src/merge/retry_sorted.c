/* Outside programs, where a member's place may be its meaning, lines that are kept sorted have no
 * order of their own. So they are a set:
 *
 *     base     OBJECTS += a.o     ours adds c.o,                merges to   OBJECTS += a.o
 *              OBJECTS += e.o     and theirs adds b.o                       OBJECTS += b.o
 *              ...                                                          OBJECTS += c.o
 */
#include "language/conventions.h"
#include "language/versions.h"
#include "merge/retry.h"
#include "text/identifier.h"
#include "text/leader.h"

#include <ctype.h>

enum {
    FEWEST_IN_ORDER = 5,
    MOST_AROUND = 8,
    MOST_LINES = 64
}; /* Five are in order by chance once in 120. */

static bool is_balanced(Bytes line)
{
    int depth = 0;
    for (size_t at = 0; at < line.size && depth >= 0; at++)
        depth += set_has("([{", line.data[at]) - set_has(")]}", line.data[at]);
    return depth == 0;
}

static char class_of(char byte)
{
    return (char)(is_name_byte(byte) ? 'a' : byte);
}

/* The same indent, and the same marks at both ends. A statement is no member of a list, and nor is
 * what may be an argument or a constant in an unknown language. */
static bool are_alike(Bytes line, Bytes model)
{
    const Bytes text = bytes_trim(line);
    const Bytes other = bytes_trim(model);
    return has_letter(text) && bytes_end_with(line, "\n") && is_balanced(text) &&
           !set_has(";:)", text.data[text.size - 1]) && !set_has("#/*%", text.data[0]) &&
           (!bytes_end_with(text, ",") || set_has("'\"", text.data[0])) &&
           blanks_end(line, 0) == blanks_end(model, 0) &&
           class_of(text.data[0]) == class_of(other.data[0]) &&
           class_of(text.data[text.size - 1]) == class_of(other.data[other.size - 1]);
}

/* How many lines the part and the like ones around it are, if they are sorted; or else zero. */
static size_t sorted_run(Bytes text, Extent part, Bytes model)
{
    size_t begin = part.begin;
    size_t end = part.end;
    for (size_t i = 0; i < MOST_AROUND && begin > 0 && are_alike(line_before(text, begin), model);
         i++)
        begin -= line_before(text, begin).size;
    for (size_t i = 0; i < MOST_AROUND && are_alike(line_at(text, end), model); i++)
        end = line_end(text, end);
    size_t count = 0;
    for (size_t at = begin; at < end; at = line_end(text, at), count++)
        if (!are_alike(line_at(text, at), model) ||
            (at > begin && compare_ignoring_case(line_before(text, at), line_at(text, at)) >= 0))
            return 0;
    return count;
}

static bool has_line(Bytes lines, Bytes line)
{
    for (size_t at = 0; at < lines.size; at = line_end(lines, at))
        if (bytes_equal(line_at(lines, at), line))
            return true;
    return false;
}

/* Names of packages are the same in any case, and with any joiner. */
static int folded(char byte)
{
    return set_has("_.", byte) ? '-' : tolower((unsigned char)byte);
}

/* Whether they give one name two values or versions, or have both taken the next number. */
static bool are_rivals(Bytes a, Bytes b)
{
    size_t same = 0;
    while (same < MIN(a.size, b.size) && folded(a.data[same]) == folded(b.data[same]))
        same++;
    for (size_t at = 1; at < same; at++)
        if ((set_has("=:@ ", a.data[at]) && has_letter(bytes_slice(a, 0, at)) &&
             !bytes_find(a, bytes_of("+="))) ||
            (is_digit(a.data[at - 1]) && !is_digit(a.data[at])))
            return true;
    return (has_version(a) && has_version(b) &&
            (is_digit(a.data[same]) || set_has("<>=~!", a.data[same]))) ||
           (!is_name_byte(a.data[same]) && !is_name_byte(b.data[same]) && same > 0 &&
            is_name_byte(a.data[same - 1]));
}

/* A line that either has dropped is in dispute too: a new one beside it may be its successor. */
static bool are_in_dispute(const Bytes parts[ROLES])
{
    for (size_t at = 0; at < parts[BASE].size; at = line_end(parts[BASE], at))
        if (!has_line(parts[OURS], line_at(parts[BASE], at)) ||
            !has_line(parts[THEIRS], line_at(parts[BASE], at)))
            return true;
    for (size_t i = 0; i < parts[OURS].size; i = line_end(parts[OURS], i)) {
        const Bytes ours = line_at(parts[OURS], i);
        const bool is_own = !has_line(parts[BASE], ours) && !has_line(parts[THEIRS], ours);
        for (size_t j = 0; is_own && j < parts[THEIRS].size; j = line_end(parts[THEIRS], j)) {
            const Bytes theirs = line_at(parts[THEIRS], j);
            if (!has_line(parts[BASE], theirs) && !has_line(parts[OURS], theirs) &&
                are_rivals(ours, theirs))
                return true;
        }
    }
    return false;
}

pincer_status retry_as_sorted(const Merger *merger, Region *region)
{
    const Shape *shape = merger->options->shape;
    Bytes parts[ROLES];
    for (Role role = OURS; role < ROLES; role++)
        parts[role] = part_text(merger, region, role);
    const Bytes model = line_at(parts[parts[OURS].size > 0 ? OURS : THEIRS], 0);
    if (shape == &shape_code || !shape->lines_stand_alone || shape->field_separators ||
        merger->options->role != FILE_ORDINARY || !has_letter(model))
        return PINCER_OK;
    size_t runs[PARTIES];
    for (Role party = OURS; party < BASE; party++)
        runs[party] = region->part[party].count + region->part[BASE].count <= MOST_LINES
                          ? sorted_run(merger->text[party], region->part[party], model)
                          : 0;
    if (MIN(runs[OURS], runs[THEIRS]) == 0 || MAX(runs[OURS], runs[THEIRS]) < FEWEST_IN_ORDER ||
        are_in_dispute(parts))
        return PINCER_OK;
    const Extent base = region->part[BASE];
    region_settle(region, BY_MEMBERS_OF_A_SET, BASE);
    TRY(splices_push(&region->splices, (Splice){base.begin, base.end, bytes_of("")}));
    for (size_t at[PARTIES] = {0, 0};
         at[OURS] < parts[OURS].size || at[THEIRS] < parts[THEIRS].size;) {
        const Bytes ours = line_at(parts[OURS], at[OURS]);
        const Bytes theirs = line_at(parts[THEIRS], at[THEIRS]);
        const bool is_shared = bytes_equal(ours, theirs);
        const Role party =
            theirs.size == 0 || (ours.size > 0 && compare_ignoring_case(ours, theirs) <= 0)
                ? OURS
                : THEIRS;
        const Bytes line = party == OURS ? ours : theirs;
        TRY(splices_push(&region->splices, (Splice){base.end, base.end, line}));
        at[party] += line.size;
        at[other_party(party)] += is_shared ? line.size : 0;
    }
    return PINCER_OK;
}

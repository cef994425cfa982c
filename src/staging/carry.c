#include "staging/carry.h"

#include "base/array.h"
#include "lines/line_diff.h"
#include "os/capture.h"
#include "os/die.h"

static ChangeList differences(Bytes from, Bytes to, Folding folding)
{
    ChangeList changes = {0};
    const DiffOptions options = {
        .search = {.vector = vector_select(NULL)}, .folding = folding, .for_reading = true};
    must_succeed(line_diff(&options, (Bytes[SIDES]){from, to}, &changes));
    return changes;
}

/* Where either is empty, even touching leaves their order in doubt. */
static bool collide(Span lines, Extent changed)
{
    return lines.begin == lines.end || changed.begin == changed.end
               ? lines.begin <= changed.end && changed.begin <= lines.end
               : lines.begin < changed.end && changed.begin < lines.end;
}

static Span whole_lines(Bytes text, Span span)
{
    return (Span){line_start(text, span.begin),
                  starts_line(text, span.end) ? span.end : line_end(text, span.end)};
}

/* Whether the lines are clear of the old side of the changes. `next` moves past those above them.
 */
static bool are_clear(const ChangeList *changes, size_t *next, Span lines)
{
    while (*next < changes->count && changes->items[*next].side[OLD].end <= lines.begin)
        ++*next;
    return (*next == 0 || !collide(lines, changes->items[*next - 1].side[OLD])) &&
           (*next == changes->count || !collide(lines, changes->items[*next].side[OLD]));
}

bool carry_rewrites(Rewrites *rewrites, Bytes from, Bytes to)
{
    ChangeList changes = differences(from, to, (Folding){0});
    bool fits = true;
    for (size_t i = 0, next = 0; i < rewrites->count && fits; i++) {
        Span *span = &rewrites->items[i].span;
        fits = are_clear(&changes, &next, whole_lines(from, *span));
        const Extent *above = next > 0 ? changes.items[next - 1].side : (Extent[SIDES]){{0}};
        *span = (Span){span->begin - above[OLD].end + above[NEW].end,
                       span->end - above[OLD].end + above[NEW].end};
    }
    changes_free(&changes);
    return fits;
}

bool *carry_changes(const ChangeList *changes, Side side, Bytes text, Bytes other)
{
    ChangeList found = differences(text, other, (Folding){0});
    bool *are_same = must_have(array_new(changes->count, sizeof(bool)));
    for (size_t i = 0, next = 0; i < changes->count; i++)
        are_same[i] =
            are_clear(&found, &next,
                      (Span){changes->items[i].side[side].begin, changes->items[i].side[side].end});
    changes_free(&found);
    return are_same;
}

/* Goes down `before` and `actual` together. */
typedef struct {
    ChangeList changes;  /* from the one to the other */
    size_t next;         /* the first that may bear on a line to come */
    size_t shift[SIDES]; /* a line of each that stand side by side, below the earlier changes */
    Bytes actual;
    size_t line, at; /* a line of `actual`, and its offset */
} Alignment;

static size_t offset_of(Alignment *alignment, size_t line)
{
    alignment->line += lines_forward(alignment->actual, &alignment->at, line - alignment->line);
    return alignment->at;
}

/* Lines that were rewritten one for one still have their partners. */
static bool find_lines(Alignment *alignment, Extent lines, Span *found)
{
    for (; alignment->next < alignment->changes.count; alignment->next++) {
        const Extent *side = alignment->changes.items[alignment->next].side;
        if (side[OLD].first >= extent_stop(lines) && extent_stop(side[OLD]) > lines.first)
            break;
        if (side[OLD].count == side[NEW].count)
            continue;
        if (side[OLD].count == 0 && side[OLD].first == extent_stop(lines) && lines.count > 0)
            break;
        if (extent_stop(side[OLD]) > lines.first)
            return false;
        for (Side each = OLD; each < SIDES; each++)
            alignment->shift[each] = extent_stop(side[each]);
    }
    const size_t first = lines.first - alignment->shift[OLD] + alignment->shift[NEW];
    found->begin = offset_of(alignment, first);
    found->end = offset_of(alignment, first + lines.count);
    return true;
}

/* Goes by the line at `at`, or else by the one above it. */
static bool has_crlf_near(Bytes text, size_t at)
{
    const Bytes line = line_at(text, at);
    return bytes_end_with(bytes_end_with(line, "\n") || at == 0 ? line : line_before(text, at),
                          "\r\n");
}

static Content with_line_ends(Bytes lines, const char *ending)
{
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t at = 0; at < lines.size; at = line_end(lines, at)) {
        const Bytes line = line_at(lines, at);
        output_bytes(out, line_content(line));
        output_string(out, bytes_end_with(line, "\n") ? ending : "");
    }
    return capture_finish(&capture);
}

bool carry_edits(Bytes before, Bytes after, Bytes actual, Content *result)
{
    ChangeList edits = differences(before, after, (Folding){0});
    Alignment alignment = {differences(before, actual, (Folding){.cr_at_eol = true}),
                           .actual = actual};
    Rewrites rewrites = {0};
    Span place;
    for (const Change *edit = edits.items;
         rewrites.count < edits.count && find_lines(&alignment, edit->side[OLD], &place); edit++) {
        const Bytes lines = extent_text(after, edit->side[NEW]);
        const bool wants_crlf = has_crlf_near(actual, place.begin);
        rewrites_add(&rewrites, place,
                     wants_crlf == has_crlf_near(before, edit->side[OLD].begin)
                         ? content_copy(lines)
                         : with_line_ends(lines, wants_crlf ? "\r\n" : "\n"));
    }
    const bool fits = rewrites.count == edits.count;
    *result = fits ? rewrites_apply(&rewrites, actual) : content_empty();
    rewrites_free(&rewrites);
    changes_free(&alignment.changes);
    changes_free(&edits);
    return fits;
}

size_t carry_line(Bytes from, Bytes to, size_t line)
{
    ChangeList changes = differences(from, to, (Folding){.cr_at_eol = true});
    const size_t found = line_across(&changes, OLD, line);
    changes_free(&changes);
    return found;
}

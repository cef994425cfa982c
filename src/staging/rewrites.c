/* Where only some lines of a change are chosen, the first run of chosen lines that come in takes
 * the place of the first run that goes out, the second that of the second, and so on:
 *
 *     -a -b -c +A +B +C    with a, c, A and C chosen, stages    A b C
 *
 * If none goes out, added lines go below the old ones, and restored lines above the new ones. */
#include "staging/rewrites.h"

#include "base/array.h"
#include "os/capture.h"
#include "os/die.h"

void rewrites_add(Rewrites *rewrites, Span span, Content text)
{
    rewrites->items = must_have(
        array_grow(rewrites->items, &rewrites->capacity, rewrites->count + 1, sizeof(Rewrite)));
    rewrites->items[rewrites->count++] = (Rewrite){span, text};
}

/* The runs of chosen lines in one side of a change. */
typedef struct {
    const Marks *chosen;
    Span rest;
} Runs;

/* Empty if there is none. */
static Span next_run(Runs *runs)
{
    const Marks *chosen = runs->chosen;
    size_t i = marks_find(chosen, runs->rest.begin);
    if (i == chosen->count || chosen->items[i].begin >= runs->rest.end ||
        runs->rest.begin == runs->rest.end)
        return (Span){0, 0};
    Span run = {MAX(chosen->items[i].begin, runs->rest.begin), chosen->items[i].end};
    while (++i < chosen->count && chosen->items[i].begin == run.end)
        run.end = chosen->items[i].end;
    runs->rest.begin = run.end = MIN(run.end, runs->rest.end);
    return run;
}

static bool has_run(Runs runs)
{
    return next_run(&runs).end > 0;
}

static const char *line_end_of(const Bytes text[SIDES], Side target)
{
    const bool has_line = bytes_contain(text[target], '\n');
    return first_line_has_crlf(text[has_line ? target : other_side(target)]) ? "\r\n" : "\n";
}

/* Replaces `place` with the next run of `incoming`, or with all that are left. A last line that had
 * no newline gets one if it is the last no longer. */
static void rewrite_lines(Rewrites *rewrites, const Bytes text[SIDES], Side target, Span place,
                          Runs *incoming, bool takes_all)
{
    const Bytes source = text[other_side(target)];
    Capture capture;
    Output *out = capture_start(&capture);
    if (!starts_line(text[target], place.begin) && has_run(*incoming))
        output_string(out, line_end_of(text, target));
    for (Span run; (run = next_run(incoming)).end > 0;) {
        output_bytes(out, span_text(source, run));
        if (!starts_line(source, run.end) && place.end < text[target].size)
            output_string(out, line_end_of(text, target));
        if (!takes_all)
            break;
    }
    rewrites_add(rewrites, place, capture_finish(&capture));
}

static void rewrite_change(Rewrites *rewrites, const Bytes text[SIDES], const Change *change,
                           const Choice *choice, Side target)
{
    Runs runs[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        runs[side] =
            (Runs){&choice->lines[side], {change->side[side].begin, change->side[side].end}};
    Runs *incoming = &runs[other_side(target)];
    if (!has_run(runs[target]) && has_run(*incoming)) {
        const size_t at = target == OLD ? change->side[OLD].end : change->side[NEW].begin;
        rewrite_lines(rewrites, text, target, (Span){at, at}, incoming, true);
    }
    for (Span place; (place = next_run(&runs[target])).end > 0;)
        rewrite_lines(rewrites, text, target, place, incoming, !has_run(runs[target]));
}

Rewrites rewrites_of_choice(const Comparison *comparison, const Choice *choice, Side target)
{
    Rewrites rewrites = {0};
    if (choice->word) {
        const Extent place = choice->word->side[target];
        const Extent words = choice->word->side[other_side(target)];
        rewrites_add(&rewrites, (Span){place.begin, place.end},
                     content_copy(extent_text(comparison->text[other_side(target)], words)));
    }
    for (size_t i = 0; i < comparison->changes.count && !choice->word; i++)
        rewrite_change(&rewrites, comparison->text, &comparison->changes.items[i], choice, target);
    return rewrites;
}

Content rewrites_apply(const Rewrites *rewrites, Bytes text)
{
    Capture capture;
    Output *out = capture_start(&capture);
    size_t at = 0;
    for (size_t i = 0; i < rewrites->count; i++) {
        output_bytes(out, bytes_slice(text, at, rewrites->items[i].span.begin));
        output_bytes(out, rewrites->items[i].text.bytes);
        at = rewrites->items[i].span.end;
    }
    output_bytes(out, bytes_slice(text, at, text.size));
    return capture_finish(&capture);
}

void rewrites_free(Rewrites *rewrites)
{
    for (size_t i = 0; i < rewrites->count; i++)
        content_free(&rewrites->items[i].text);
    free(rewrites->items);
    *rewrites = (Rewrites){0};
}

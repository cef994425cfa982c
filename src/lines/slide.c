/* Where a run of changed lines starts with the line that also follows it, it can slide down by
 * one and still be the same edit:
 *
 *        int a;                  int a;
 *     +  }                       }
 *     +  void f() {       or  +  void f() {
 *        }                    +  }
 *
 * Each side's runs slide by themselves. In order of preference a run joins a neighbour, faces a
 * run of the other side, or takes the place with the best indentation. */
#include "lines/slide.h"

#include "base/array.h"
#include "lines/indent_score.h"

enum {
    MAX_SLIDE = 1000, /* lines each way, which keeps periodic text linear */
    MAX_SCORED = 100, /* places whose indentation is compared, as in git */
    LOOK_AHEAD = 8,   /* runs whose text the cache is asked for */
};

typedef struct {
    Extent lines;
    size_t common; /* unchanged lines before it; runs that face each other agree on this */
} Run;

typedef struct {
    Run *items;
    size_t count;
} Runs;

/* Runs before `placed` are settled and those from `waiting` on are untouched. */
typedef struct {
    Bytes text;
    Span room;
    KeyRule rule;
    Runs *runs;
    const Runs *opposite;
    size_t placed, waiting;
    Run run;
} Slider;

static bool slide_up(Slider *slider)
{
    Extent *lines = &slider->run.lines;
    if (lines->begin == slider->room.begin)
        return false;
    Bytes above = line_before(slider->text, lines->begin);
    Bytes last = line_before(slider->text, lines->end);
    if (!keys_equal(slider->rule, above, last))
        return false;
    *lines =
        (Extent){lines->first - 1, lines->count, lines->begin - above.size, lines->end - last.size};
    slider->run.common--;
    if (slider->placed > 0 && slider->runs->items[slider->placed - 1].common == slider->run.common)
        *lines = extent_through(slider->runs->items[--slider->placed].lines, *lines);
    return true;
}

static bool slide_down(Slider *slider)
{
    Extent *lines = &slider->run.lines;
    Bytes first = line_at(slider->text, lines->begin);
    Bytes below = line_at(slider->text, lines->end);
    if (lines->end == slider->room.end || !keys_equal(slider->rule, first, below))
        return false;
    *lines = (Extent){lines->first + 1, lines->count, lines->begin + first.size,
                      lines->end + below.size};
    slider->run.common++;
    const Runs *runs = slider->runs;
    if (slider->waiting < runs->count && runs->items[slider->waiting].common == slider->run.common)
        *lines = extent_through(*lines, runs->items[slider->waiting++].lines);
    return true;
}

/* Slides both ways until the run stops growing. Leaves it lowest; returns its highest place. */
static size_t join_neighbours(Slider *slider)
{
    size_t count;
    size_t highest;
    do {
        count = slider->run.lines.count;
        size_t start = slider->run.common;
        while (slider->run.common + MAX_SLIDE > start && slide_up(slider))
            continue;
        highest = slider->run.common;
        while (slider->run.common < start + MAX_SLIDE && slide_down(slider))
            continue;
    } while (slider->run.lines.count != count);
    return highest;
}

/* The last of the runs that is not below `common`, or NULL. */
static const Run *last_run_by(const Runs *runs, size_t common)
{
    size_t low = 0;
    for (size_t high = runs->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (runs->items[middle].common <= common)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? &runs->items[low - 1] : NULL;
}

static void raise_to(Slider *slider, size_t common)
{
    while (slider->run.common > common && slide_up(slider))
        continue;
}

static void take_best_indentation(Slider *slider, size_t highest)
{
    const size_t lowest = slider->run.common;
    size_t reach = MIN(slider->run.lines.count + 1, MAX_SCORED);
    raise_to(slider, lowest - MIN(reach, lowest - highest));
    Run best = slider->run;
    Placement best_score = placement_score(slider->text, best.lines.begin, best.lines.end);
    while (slider->run.common < lowest && slide_down(slider)) {
        Extent lines = slider->run.lines;
        Placement score = placement_score(slider->text, lines.begin, lines.end);
        if (placement_is_no_worse(score, best_score)) {
            best = slider->run;
            best_score = score;
        }
    }
    slider->run = best;
}

/* Returns whether any run moved. */
static bool slide_side(Slider slider)
{
    bool moved = false;
    while (slider.waiting < slider.runs->count) {
        slider.run = slider.runs->items[slider.waiting++];
        size_t soon = MIN(slider.waiting + LOOK_AHEAD, slider.runs->count - 1);
        prefetch_around(slider.text, slider.runs->items[soon].lines.begin);
        const Extent before = slider.run.lines;
        size_t highest = join_neighbours(&slider);
        if (highest < slider.run.common) {
            const Run *facing = last_run_by(slider.opposite, slider.run.common);
            if (facing && facing->common >= highest)
                raise_to(&slider, facing->common);
            else
                take_best_indentation(&slider, highest);
        }
        moved |= slider.run.lines.begin != before.begin || slider.run.lines.end != before.end;
        slider.runs->items[slider.placed++] = slider.run;
    }
    slider.runs->count = slider.placed;
    return moved;
}

/* The empty extent before `line`, found by walking from the nearest change as it was before
 * sliding. Lines are asked for in order, and `*near` remembers the place. */
static Extent locate(Bytes text, const ChangeList *before, Side side, size_t line, size_t *near)
{
    while (*near + 1 < before->count && extent_stop(before->items[*near].side[side]) < line)
        ++*near;
    Extent next = before->items[*near].side[side];
    size_t known_line = extent_stop(next);
    size_t at = next.end;
    if (line < known_line) {
        Extent previous = *near > 0 ? before->items[*near - 1].side[side] : (Extent){0};
        bool from_previous = line < next.first && line - extent_stop(previous) < next.first - line;
        known_line = from_previous ? extent_stop(previous) : next.first;
        at = from_previous ? previous.end : next.begin;
    }
    if (line > known_line)
        lines_forward(text, &at, line - known_line);
    else
        lines_backward(text, &at, known_line - line);
    return (Extent){line, 0, at, at};
}

/* How many lines above these changes do not count as common, so that the sides agree on that. */
static size_t changed_above(const ChangeList *changes, Side side)
{
    const Extent *top = changes->items[0].side;
    return top[side].first - MIN(top[OLD].first, top[NEW].first);
}

static pincer_status pair_runs(const Bytes text[SIDES], const Runs runs[SIDES],
                               const ChangeList *before, ChangeList *after)
{
    size_t next[SIDES] = {0, 0};
    size_t near[SIDES] = {0, 0};
    size_t changed[SIDES] = {changed_above(before, OLD), changed_above(before, NEW)};
    while (next[OLD] < runs[OLD].count || next[NEW] < runs[NEW].count) {
        size_t common[SIDES];
        for (Side side = OLD; side < SIDES; side++)
            common[side] =
                next[side] < runs[side].count ? runs[side].items[next[side]].common : SIZE_MAX;
        size_t first = MIN(common[OLD], common[NEW]);
        Change change = {.kind = CHANGE_EDIT};
        for (Side side = OLD; side < SIDES; side++) {
            change.side[side] = common[side] == first ? runs[side].items[next[side]++].lines
                                                      : locate(text[side], before, side,
                                                               first + changed[side], &near[side]);
            changed[side] += change.side[side].count;
        }
        TRY(changes_push(after, change));
    }
    return PINCER_OK;
}

static void collect_runs(const ChangeList *changes, Side side, Runs *runs)
{
    size_t changed = changed_above(changes, side);
    for (size_t i = 0; i < changes->count; i++) {
        Extent lines = changes->items[i].side[side];
        if (lines.count > 0)
            runs->items[runs->count++] = (Run){lines, lines.first - changed};
        changed += lines.count;
    }
}

pincer_status slide_changes(KeyRule rule, const Bytes text[SIDES], const Span room[SIDES],
                            ChangeList *changes)
{
    if (changes->count == 0)
        return PINCER_OK;
    Run *storage = array_new(changes->count, SIDES * sizeof *storage);
    if (!storage)
        return PINCER_NO_MEMORY;
    Runs runs[SIDES] = {{storage, 0}, {storage + changes->count, 0}};
    collect_runs(changes, OLD, &runs[OLD]);
    collect_runs(changes, NEW, &runs[NEW]);
    bool moved = false;
    for (Side side = OLD; side < SIDES; side++)
        moved |= slide_side((Slider){.text = text[side],
                                     .room = room[side],
                                     .rule = rule,
                                     .runs = &runs[side],
                                     .opposite = &runs[other_side(side)]});

    if (!moved) {
        free(storage);
        return PINCER_OK;
    }
    ChangeList slid = {.unproven = changes->unproven};
    pincer_status status = pair_runs(text, runs, changes, &slid);
    free(storage);
    changes_free(changes);
    *changes = slid;
    return status;
}

typedef enum { FIRST_LINE, LAST_LINE } EndLine;

static bool keep_if_equal(KeyRule rule, const Bytes text[SIDES], Extent side[SIDES], EndLine end)
{
    Bytes line[SIDES];
    for (Side s = OLD; s < SIDES; s++)
        line[s] =
            end == FIRST_LINE ? line_at(text[s], side[s].begin) : line_before(text[s], side[s].end);
    if (!keys_equal(rule, line[OLD], line[NEW]))
        return false;
    for (Side s = OLD; s < SIDES; s++) {
        side[s].count--;
        if (end == FIRST_LINE) {
            side[s].first++;
            side[s].begin += line[s].size;
        } else {
            side[s].end -= line[s].size;
        }
    }
    return true;
}

void keep_equal_ends(KeyRule rule, const Bytes text[SIDES], ChangeList *changes)
{
    size_t count = 0;
    for (size_t i = 0; i < changes->count; i++) {
        Extent *side = changes->items[i].side;
        while (side[OLD].count > 0 && side[NEW].count > 0 &&
               (keep_if_equal(rule, text, side, FIRST_LINE) ||
                keep_if_equal(rule, text, side, LAST_LINE)))
            continue;
        if (side[OLD].count + side[NEW].count > 0)
            changes->items[count++] = changes->items[i];
    }
    changes->count = count;
}

/* A big block is taken a window at a time. Each window starts at the last pair of the one before,
 * so that a group can run on from one into the next. */
#include "words/pairing.h"

#include "base/array.h"
#include "text/line_pieces.h"
#include "words/budget.h"
#include "words/line_groups.h"
#include "words/line_pairs.h"

enum { WINDOW = THRESHOLD(2048, 16) }; /* lines of each side */

typedef struct {
    const Pairing *pairing;
    Gap rest;              /* of the block */
    bool starts_with_pair; /* that has been reported */
    size_t stride;         /* lines to pass over if the next window has no pairs */
    GapList *groups;
    ChangeList *pairs;
    size_t allowance; /* what is left of it */
    bool is_cut_short;
} Progress;

static Extent first_lines(Bytes text, Extent lines, size_t count)
{
    if (count < lines.count) {
        lines.end = lines.begin;
        lines.count = lines_forward(text, &lines.end, count);
    }
    return lines;
}

static void pass_over(Progress *progress, Side side, size_t count)
{
    Extent *rest = &progress->rest.side[side];
    const Extent passed = first_lines(progress->pairing->text[side], *rest, count);
    *rest = (Extent){extent_stop(passed), rest->count - passed.count, passed.end, rest->end};
}

/* After a window of unrelated lines, first get past what only the longer side can have. The stride
 * doubles, so that a huge rewrite costs little. */
static void pass_over_rewrite(Progress *progress)
{
    const size_t old = progress->rest.side[OLD].count;
    const size_t new = progress->rest.side[NEW].count;
    const size_t surplus = MAX(old, new) - MIN(old, new);
    if (surplus >= WINDOW / 2) {
        pass_over(progress, old > new ? OLD : NEW, MIN(surplus, progress->stride));
    } else {
        pass_over(progress, OLD, progress->stride);
        pass_over(progress, NEW, progress->stride);
    }
    progress->stride *= 2;
    progress->starts_with_pair = false;
}

static Change lines_of_group(const Progress *progress, const Tokens lines[SIDES], LineGroup group)
{
    Change change = {.kind = CHANGE_EDIT};
    for (Side side = OLD; side < SIDES; side++)
        change.side[side] = (Extent){progress->rest.side[side].first + (size_t)group.first[side],
                                     (size_t)(group.end[side] - group.first[side]),
                                     token_begin(&lines[side], group.first[side]),
                                     token_begin(&lines[side], group.end[side])};
    return change;
}

static pincer_status report_group(Progress *progress, const Grouping *grouping, LineGroup group)
{
    const Change all = lines_of_group(progress, grouping->lines, group);
    const Gap gap = gap_of_change(&all);
    progress->is_cut_short = progress->allowance == 0;
    if (progress->is_cut_short)
        return PINCER_OK;
    progress->allowance -= MIN(progress->allowance, cost_of_pairing(&gap));
    Index x = group.first[OLD];
    if (progress->starts_with_pair && x == 0) {
        gap_absorb(&progress->groups->items[progress->groups->count - 1], &gap);
        x++;
    } else {
        TRY(gaps_push(progress->groups, gap));
        if (all.side[OLD].count == 1 && all.side[NEW].count == 1)
            return changes_push(progress->pairs, all);
    }
    for (; x < group.end[OLD]; x++) {
        const Index y = grouping->partners[x];
        if (y != NO_PARTNER)
            TRY(changes_push(progress->pairs, lines_of_group(progress, grouping->lines,
                                                             (LineGroup){{x, y}, {x + 1, y + 1}})));
    }
    return PINCER_OK;
}

static pincer_status pair_sketched(Progress *progress, const Sketch *sketch,
                                   const Tokens lines[SIDES], Index *partners, LineGroup *groups)
{
    const Index start = progress->starts_with_pair;
    partners[0] = 0;
    TRY(pair_lines(sketch, (Point){start, start}, partners));
    Grouping grouping = {
        sketch, lines, partners, {lines[OLD].count, lines[NEW].count}, progress->pairing->table};
    const bool is_last = (size_t)lines[OLD].count == progress->rest.side[OLD].count &&
                         (size_t)lines[NEW].count == progress->rest.side[NEW].count;
    Point last = {lines[OLD].count - 1, 0};
    while (last.x >= 0 && (last.y = partners[last.x]) == NO_PARTNER)
        last.x--;
    if (!is_last) {
        grouping.end[OLD] = last.x + 1;
        grouping.end[NEW] = last.y + 1;
    }
    const size_t count = group_lines(&grouping, groups);
    for (size_t i = 0; i < count; i++)
        TRY(report_group(progress, &grouping, groups[i]));

    /* Starting again at a pair that is near the top would go over the same lines too often. */
    progress->starts_with_pair = !is_last && MAX(last.x, last.y) >= WINDOW / 4;
    for (Side side = OLD; side < SIDES; side++)
        pass_over(progress, side, (size_t)(grouping.end[side] - progress->starts_with_pair));
    if (progress->starts_with_pair)
        progress->stride = WINDOW / 2;
    else
        pass_over_rewrite(progress);
    return PINCER_OK;
}

static pincer_status pair_window(Progress *progress)
{
    const Pairing *pairing = progress->pairing;
    Tokens lines[SIDES] = {{.count = 0}, {.count = 0}};
    pincer_status status = PINCER_OK;
    for (Side side = OLD; side < SIDES && status == PINCER_OK; side++)
        status =
            tokens_from_lines(&lines[side], pairing->options->search.vector, pairing->text[side],
                              first_lines(pairing->text[side], progress->rest.side[side], WINDOW));
    Sketch sketch = {0};
    if (status == PINCER_OK)
        status = pairing->table ? sketch_lines(&sketch, lines, cut_into_cells, pairing->table)
                                : sketch_lines(&sketch, lines, cut_into_words,
                                               &pairing->options->words.leaders);
    Index *partners = array_new((size_t)lines[OLD].count, sizeof *partners);
    LineGroup *groups = array_new((size_t)lines[OLD].count, sizeof *groups);
    if (status == PINCER_OK)
        status = partners && groups ? pair_sketched(progress, &sketch, lines, partners, groups)
                                    : PINCER_NO_MEMORY;
    free(groups);
    free(partners);
    sketch_free(&sketch);
    tokens_free(&lines[OLD]);
    tokens_free(&lines[NEW]);
    return status;
}

pincer_status pair_block(const Pairing *pairing, Gap block, GapList *groups, ChangeList *pairs,
                         bool *is_cut_short)
{
    if (block.side[OLD].count == 1 && block.side[NEW].count == 1 && !pairing->table) {
        TRY(gaps_push(groups, block));
        return changes_push(pairs, (Change){.side = {block.side[OLD], block.side[NEW]}});
    }
    Progress progress = {pairing,
                         block,
                         false,
                         WINDOW / 2,
                         groups,
                         pairs,
                         .allowance = pairing_allowance(pairing->options, &block)};
    while (progress.rest.side[OLD].count > 0 && progress.rest.side[NEW].count > 0 &&
           !progress.is_cut_short)
        TRY(pair_window(&progress));
    *is_cut_short = progress.is_cut_short;
    return PINCER_OK;
}

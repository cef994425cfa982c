/* A script that leaves ours for a while can gain only the lines at stake in the gaps that it passes
 * (stakes.c). In the stretches between them it cannot keep a passage that occurs nowhere else, so
 * it loses a line for each such passage that overlaps no other. A cut fails if some detour around
 * it could gain more than it loses (safe_stretches.h).
 *
 *     text                       at stake in the gaps       unique in the stretches    the cuts
 *     edited source              some braces and blanks     most passages              pass
 *     renumbered records         all the fields             one number to a record     fail
 *     near-identical sections    a whole section            where the sections differ  fail
 *     one block, repeated        every changed line         nothing                    fail
 */
#include "lines/cut_check.h"

#include "base/array.h"
#include "lines/stakes.h"

enum {
    /* Cuts that save under one line in this many are not worth a check. 4 is 30% slower on
     * catalogs of translations. */
    LEAST_SAVING = 16,
    /* How far a sample's count is doubted. 0 makes a diff 1.5% longer; 2 searches 7% more. */
    DEVIATIONS = 1,
    /* The text that is sampled beside a gap: so many lines for each at stake, and so many bytes.
     * Sampling more takes time. With none, the stretches seem lighter, and 36% more is searched. */
    LINES_PER_STAKE = 64,
    LEAST_REACH = THRESHOLD(1 << 18, 1 << 9),
    /* If all passages but one in NEARLY_ALL are unique, the text is data with no period. Matched
     * elsewhere, it loses at least one line in LOSS_IN_DATA, which is far more than the passages
     * show if lines are short. Without this, a column of numbers takes 7 times as long. */
    NEARLY_ALL = 8,
    LOSS_IN_DATA = 4,
};

static size_t square_root(size_t number)
{
    size_t root = 0;
    while ((root + 1) * (root + 1) <= number)
        root++;
    return root;
}

/* Whether old passage `index` occurs only in `stretch`, which ends at `new_end` on the new side. */
static bool is_unique_to(const Passages *passages, size_t index, Extent stretch, size_t new_end)
{
    const size_t begin = passages->items[OLD][index].begin;
    const Index partner = passages->partners[index];
    if (begin < stretch.begin || partner == REPEATED_PASSAGE)
        return false;
    return partner == NO_PARTNER ||
           new_end - passages->items[NEW][partner].begin == stretch.end - begin;
}

/* Weighs the stretch before gap `index` by the old passages from `*next` on, and passes them. */
static void weigh_stretch(const Cuts *cuts, size_t index, size_t *next, Stake *stake)
{
    const Passages *passages = &cuts->passages;
    const Passage *old = passages->items[OLD];
    const Extent stretch = stretch_before(&cuts->gaps, index);
    size_t found = 0;
    size_t shares = 0; /* PASSAGE_BYTES of them make a line */
    for (; *next < passages->count[OLD] && old[*next].begin + PASSAGE_BYTES <= stretch.end;
         ++*next) {
        if (!is_unique_to(passages, *next, stretch, cuts->gaps.items[index].side[NEW].begin))
            continue;
        found++;
        /* One changed line breaks as many passages as a passage has lines. */
        shares += PASSAGE_BYTES / old[*next].lines;
    }
    /* Each passage in the sample stands for `period` of them, but a doubted one only for itself. */
    const size_t doubted = MIN(found, DEVIATIONS * square_root(found));
    const size_t surely = (found - doubted) * passages->period + doubted;
    stake->weight =
        MIN((shares * passages->period + PASSAGE_BYTES / 2) / PASSAGE_BYTES, stretch.count);
    stake->sure_weight = MIN(shares * surely / MAX(found, 1) / PASSAGE_BYTES, stretch.count);
    /* That takes the changed lines to be evenly spread, each with passages of its own to break. The
     * more passages are broken, the more lines share one, so up to twice as many are lost. Without
     * this, a window on drifting readings takes 7 times as long; renumbered records gain 0.4%. */
    const size_t unshared = stretch.count - (MIN(surely, stretch.count) - stake->sure_weight) / 2;
    stake->weight = stake->weight * stretch.count / MAX(unshared, 1);
    stake->sure_weight = stake->sure_weight * stretch.count / MAX(unshared, 1);
    if (stretch.count - MIN(surely, stretch.count) < stretch.count / NEARLY_ALL) {
        stake->weight = MAX(stake->weight, stretch.count / LOSS_IN_DATA);
        stake->sure_weight = MAX(stake->sure_weight, stretch.count / LOSS_IN_DATA);
    }
}

/* A detour that strays n lines from our script must gain n lines to be worth it. So where little is
 * at stake, only the text near the gaps matters. Returns how near, in bytes. */
static size_t reach_of_detours(const GapList *gaps, ChangeBounds bounds)
{
    const Extent all = gaps_span(gaps).side[OLD];
    const size_t line_size = extent_size(all) / all.count + 1;
    return (bounds.enough - bounds.least) * LINES_PER_STAKE * line_size + LEAST_REACH;
}

static pincer_status join_outweighed(const SearchOptions *options, const Bytes text[SIDES],
                                     ChangeBounds bounds, Cuts *cuts, Stake *stakes)
{
    GapList *gaps = &cuts->gaps;
    if (cuts->passages.period == 0)
        TRY(passages_sample(options, text, gaps, reach_of_detours(gaps, bounds), &cuts->passages));
    for (size_t i = 1, next = 0; i < gaps->count; i++)
        weigh_stretch(cuts, i, &next, &stakes[i]);
    judge_stretches(stakes, gaps->count);
    gaps_join_judged(gaps, stakes);
    cuts->is_guess = gaps->count > 1;
    return PINCER_OK;
}

static bool is_worth_checking(const GapList *gaps)
{
    size_t lines_cut_out = 0;
    for (size_t i = 1; i < gaps->count; i++)
        lines_cut_out += SIDES * stretch_before(gaps, i).count;
    const Gap all = gaps_span(gaps);
    return lines_cut_out > (all.side[OLD].count + all.side[NEW].count) / LEAST_SAVING;
}

static bool proves_cuts(const SearchOptions *options, ChangeBounds bounds)
{
    return bounds.enough == bounds.least &&
           (options->bound != BOUND_LIMIT || bounds.enough <= (size_t)options->limit);
}

pincer_status check_cuts(const DiffOptions *options, const Bytes text[SIDES], bool may_guess,
                         Cuts *cuts)
{
    GapList *gaps = &cuts->gaps;
    if (!is_worth_checking(gaps)) {
        gaps_join_all(gaps);
        return PINCER_OK;
    }
    Stake *stakes = array_zeroed(gaps->count, sizeof *stakes);
    ChangeBounds bounds = {0, 0};
    pincer_status status =
        stakes ? count_stakes(options, text, gaps, stakes, &bounds) : PINCER_NO_MEMORY;
    if (status == PINCER_OK && !proves_cuts(&options->search, bounds)) {
        if (may_guess)
            status = join_outweighed(&options->search, text, bounds, cuts, stakes);
        else
            gaps_join_all(gaps);
    }
    free(stakes);
    return status;
}

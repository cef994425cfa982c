/* Changes with only a few kept lines between them form a cluster, and realign.c solves each cluster
 * afresh. A long kept run is never in doubt, so the work goes with the size of the diff.
 *
 * Nobody reads a huge diff through, but people do look up a record in it. So there a cluster is
 * solved only if it is small, and removes and adds a line that may be a record's name. */
#include "lines/readable.h"

#include "base/array.h"
#include "base/hash.h"
#include "lines/gap_jobs.h"
#include "lines/line_tokens.h"
#include "lines/realign.h"
#include "text/intern.h"

/* These bound the time that reading best may add: the higher, the more clusters it gets to. What
 * that gains is scored by tests/bench/reading.py. */
enum {
    SURE_RUN = 12,                         /* kept lines that end a cluster */
    BIGGEST_CLUSTER = THRESHOLD(4000, 60), /* lines of both sides */
    /* The lines above and below a cluster tell which of its own are common. ALL_AROUND of them are
     * shared among the clusters, and each gets from LEAST_AROUND to MOST_AROUND each way. */
    ALL_AROUND = THRESHOLD(1 << 14, 64),
    LEAST_AROUND = 4,
    MOST_AROUND = 200,
    STEPS_PER_MATCH = 32,        /* of the search's budget, for a pair of equal lines */
    BIG_PAIR = 1 << 20,          /* bytes of both sides */
    HUGE_DIFF = 5000,            /* changed lines, in a big text */
    BIGGEST_IN_HUGE_DIFF = 1000, /* lines of both sides */
};

typedef struct {
    GapList gaps;
    ChangeList *changes; /* in each, borrowed from the shortest script */
} Clusters;

typedef struct {
    const DiffOptions *options;
    const Bytes *text;
    const Clusters *clusters;
    size_t around;
    size_t matches_per_line;
    bool is_big, is_huge;
} Work;

static size_t lines_in(const Extent side[SIDES])
{
    return side[OLD].count + side[NEW].count;
}

static size_t kept_between(const Change *above, const Change *below)
{
    return below->side[OLD].first - extent_stop(above->side[OLD]);
}

static pincer_status find_clusters(const ChangeList *changes, Clusters *clusters)
{
    clusters->changes = array_new(changes->count / 2, sizeof(ChangeList));
    if (!clusters->changes)
        return PINCER_NO_MEMORY;
    for (size_t first = 0, end; first < changes->count; first = end) {
        Change cluster = changes->items[first];
        for (end = first + 1;
             end < changes->count && kept_between(&cluster, &changes->items[end]) < SURE_RUN &&
             lines_in(cluster.side) + lines_in(changes->items[end].side) <= BIGGEST_CLUSTER;
             end++)
            change_absorb(&cluster, &changes->items[end]);
        if (end - first == 1)
            continue;
        clusters->changes[clusters->gaps.count] =
            (ChangeList){.items = &changes->items[first], .count = end - first};
        TRY(gaps_push(&clusters->gaps, gap_of_change(&cluster)));
    }
    return PINCER_OK;
}

typedef struct {
    uint16_t check;       /* more bits of the line's hash */
    uint8_t count[SIDES]; /* up to two; a vacant slot has no old line */
} LineSlot;

/* Returns the change in how many lines with letters are once on each side. */
static int count_line(LineSlot *slots, size_t slot_count, Side side, Bytes line)
{
    const uint64_t hash = hash_bytes(line, 0);
    size_t index = (hash >> 32) * slot_count >> 32;
    while (slots[index].count[OLD] > 0 && slots[index].check != (uint16_t)hash)
        index = index + 1 == slot_count ? 0 : index + 1;
    LineSlot *slot = &slots[index];
    if (side == NEW && slot->count[OLD] == 0)
        return 0;
    const int before = slot->count[side];
    slot->check = (uint16_t)hash;
    slot->count[side] = (uint8_t)MIN(before + 1, 2);
    const bool counts = side == NEW && slot->count[OLD] == 1 && has_letter(line);
    return counts ? (before == 0) - (before == 1) : 0;
}

/* Whether a line with letters is removed once and added once, as far as their hashes tell. */
static bool gives_up_a_rare_line(const Work *work, ChangeList changes)
{
    enum { SLOTS_PER_LINE = 4 };
    size_t removed = 0;
    for (size_t i = 0; i < changes.count; i++)
        removed += changes.items[i].side[OLD].count;
    if (removed == 0 || removed == changed_lines(&changes))
        return false;
    LineSlot slots[SLOTS_PER_LINE * BIGGEST_IN_HUGE_DIFF];
    memset(slots, 0, SLOTS_PER_LINE * removed * sizeof *slots);
    int found = 0;
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = 0; i < changes.count; i++) {
            const Extent lines = changes.items[i].side[side];
            size_t bounds[BIGGEST_IN_HUGE_DIFF + 1];
            find_line_bounds(work->options->search.vector, work->text[side], lines, bounds);
            for (size_t line = 0; line < lines.count; line++)
                found += count_line(slots, SLOTS_PER_LINE * removed, side,
                                    bytes_slice(work->text[side], bounds[line], bounds[line + 1]));
        }
    }
    return found > 0;
}

static void flag_changes(ChangeList changes, const Gap *cluster, Range range)
{
    uint8_t *flags[SIDES] = {range.old.changed, range.new.changed};
    for (size_t i = 0; i < changes.count; i++)
        for (Side side = OLD; side < SIDES; side++)
            memset(flags[side] + (changes.items[i].side[side].first - cluster->side[side].first), 1,
                   changes.items[i].side[side].count);
}

/* Finds nothing for a cluster that would take too long. */
static pincer_status solve_cluster(const void *context, const Gap *cluster, Crew *crew,
                                   Findings *found)
{
    const Work *work = context;
    const ChangeList shortest = work->clusters->changes[cluster - work->clusters->gaps.items];
    if (work->is_huge &&
        (lines_in(cluster->side) > BIGGEST_IN_HUGE_DIFF || !gives_up_a_rare_line(work, shortest)))
        return PINCER_OK;
    Tokens lines[SIDES] = {{.count = 0}, {.count = 0}};
    Index above[SIDES];
    pincer_status status = PINCER_OK;
    for (Side side = OLD; side < SIDES && status == PINCER_OK; side++) {
        const size_t around = side == OLD ? work->around : 0;
        Extent wide = cluster->side[side];
        above[side] = (Index)lines_backward(work->text[side], &wide.begin, around);
        wide.count += (size_t)above[side] + lines_forward(work->text[side], &wide.end, around);
        status =
            tokens_from_lines(&lines[side], work->options->search.vector, work->text[side], wide);
    }
    Interned interned = {0};
    if (status == PINCER_OK)
        status = intern_by_key(lines, key_rule_of(work->options), work->options->search.vector,
                               crew, &interned);
    if (status == PINCER_OK) {
        const Point end = {above[OLD] + (Index)cluster->side[OLD].count, lines[NEW].count};
        SolvedGap solved = {work->options,
                            cluster,
                            {lines[OLD], lines[NEW]},
                            range_between(interned.range, (Point){above[OLD], 0}, end)};
        solved.tokens[OLD].bounds += above[OLD];
        solved.tokens[OLD].count = solved.range.old.count;
        flag_changes(shortest, cluster, solved.range);
        bool is_solved;
        status = realign(&(Realignment){solved.tokens, solved.range, interned.range.old,
                                        work->matches_per_line * lines_in(cluster->side),
                                        !work->is_big, work->options->is_code},
                         &is_solved);
        if (status == PINCER_OK && is_solved)
            status = line_tokens.report(&solved, &found->changes);
    }
    interned_free(&interned);
    tokens_free(&lines[OLD]);
    tokens_free(&lines[NEW]);
    return status;
}

/* How many more changed lines a better reading may cost. In big files, that and any excess of the
 * search together are to stay within a percent, unless that is less than a line. */
static size_t allowance_for(const Work *work, const ChangeList *shortest)
{
    enum { FEW_LINES = 16, SHARE_IN_CODE = 4, SHARE_ELSEWHERE = 200, MOST_IF_BIG = 128 };
    enum { SHORT_DIFF = 100 }; /* lines */
    const size_t changed = changed_lines(shortest);
    const bool is_read = work->options->is_code && !work->is_big;
    const size_t usual = FEW_LINES + changed / (is_read ? SHARE_IN_CODE : SHARE_ELSEWHERE);
    return work->is_big && changed >= SHORT_DIFF ? MIN(usual, changed / MOST_IF_BIG) : usual;
}

static pincer_status take_affordable(const Clusters *clusters, const ChangeList *shortest,
                                     const ChangeList *proposed, size_t allowance,
                                     ChangeList *chosen)
{
    TRY(changes_reserve(chosen, shortest->count));
    size_t copied = 0;
    for (size_t i = 0, next = 0; next < proposed->count; i++) {
        const ChangeList before = clusters->changes[i];
        ChangeList after = {.items = &proposed->items[next]};
        for (; next < proposed->count &&
               proposed->items[next].side[OLD].end <= clusters->gaps.items[i].side[OLD].end;
             next++)
            after.count++;
        if (after.count == 0)
            continue;
        const size_t cost =
            MAX(changed_lines(&after), changed_lines(&before)) - changed_lines(&before);
        if (cost > allowance)
            continue;
        const size_t replaced = (size_t)(before.items - shortest->items);
        TRY(changes_append_part(chosen, shortest, copied, replaced));
        TRY(changes_append(chosen, &after));
        copied = replaced + before.count;
        allowance -= cost;
        chosen->unproven |= cost > 0;
    }
    return changes_append_part(chosen, shortest, copied, shortest->count);
}

pincer_status keep_telling_lines(const DiffOptions *options, const Bytes text[SIDES],
                                 ChangeList *changes)
{
    Clusters clusters = {0};
    Findings proposed = {0};
    pincer_status status = find_clusters(changes, &clusters);
    const size_t around = MAX(ALL_AROUND / MAX(clusters.gaps.count, 1), LEAST_AROUND);
    const size_t changed = changed_lines(changes);
    const bool is_big = text[OLD].size + text[NEW].size >= BIG_PAIR;
    const Work work = {options,
                       text,
                       &clusters,
                       MIN(around, MOST_AROUND),
                       search_effort(changed) / STEPS_PER_MATCH,
                       is_big,
                       is_big && changed >= HUGE_DIFF};
    if (status == PINCER_OK)
        status =
            run_gap_jobs(options->search.crew, &clusters.gaps, solve_cluster, &work, &proposed);
    if (status == PINCER_OK && proposed.changes.count > 0) {
        ChangeList chosen = {.unproven = changes->unproven};
        status = take_affordable(&clusters, changes, &proposed.changes,
                                 allowance_for(&work, changes), &chosen);
        changes_free(changes);
        *changes = chosen;
    }
    findings_free(&proposed);
    gaps_free(&clusters.gaps);
    free(clusters.changes);
    return status;
}

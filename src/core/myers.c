/* Number the diagonals of the edit graph by x - y. With d edits a path can end only on diagonals
 * -d to d, and on each of those only the furthest point matters. Those points are the
 * "frontier". The frontier for d + 1 edits comes from stepping right or down from a neighbour,
 * and then following the snake there for free.
 *
 *     old ABCD, new ACXD      0 edits   diagonal  0   reaches (1,1), after A
 *                             1 edit    diagonal  1   deletes B, keeps C, reaches (3,2)
 *                             2 edits   diagonal  0   inserts X, keeps D, reaches (4,4): the end
 *
 * A frontier forgets how it got there, which keeps memory linear. So one grows from each corner,
 * and where they meet is the middle of a shortest path. Each half is then solved in the same
 * way. The time goes with the square of the distance, so this is the method for few edits. */
#include "core/myers.h"

#include "core/frontier.h"
#include "core/reconcile.h"

/* Where each end got to, and in how many edits. The points are the same if the ends met. */
typedef struct {
    bool met;
    Point forward, backward;
    Index forward_edits, backward_edits;
} Meeting;

typedef struct {
    Index edits;
    uint64_t steps;
    uint64_t patience; /* steps after which it may give up on a forecast */
} Bounds;

static Bounds edit_bound(Index edits)
{
    return (Bounds){edits, NO_STEP_LIMIT, NO_STEP_LIMIT};
}

/* The point with most tokens behind it; of equals, the one heading most for the other corner. */
static Point furthest(Range range, const Frontier *frontier, Direction direction)
{
    const Index delta = range.old.count - range.new.count;
    Index best = frontier->low;
    for (Index k = best + 2; k <= frontier->high; k += 2) {
        Index gain = (2 * frontier->reach[k] - k) - (2 * frontier->reach[best] - best);
        if (gain > 0 || (gain == 0 && abs(k - delta) < abs(best - delta)))
            best = k;
    }
    return point_on(range, frontier, direction, best);
}

/* Whether, at the rate so far, the ends would take far more than `max_steps` to meet. */
static bool looks_hopeless(Range range, const Frontier frontiers[2], uint64_t spent,
                           uint64_t max_steps)
{
    Range head = range_before(range, furthest(range, &frontiers[FORWARD], FORWARD));
    Range tail = range_after(range, furthest(range, &frontiers[BACKWARD], BACKWARD));
    uint64_t covered = (uint64_t)range_size(head) + (uint64_t)range_size(tail);
    const uint64_t size = (uint64_t)range_size(range);
    return size * size / (covered * covered) > max_steps / spent;
}

/* Grows both ends of a trimmed range in turn until they meet or a bound is reached. */
static pincer_status meet(Search *search, Range range, Bounds bounds, Meeting *meeting)
{
    const uint64_t max_steps = bounds.steps;
    Index max_edits = MIN(bounds.edits, range_size(range));
    while ((uint64_t)(max_edits / 4) * (uint64_t)(max_edits / 4) > max_steps)
        max_edits /= 2; /* More edits than the steps can pay for need no room. */
    Frontier frontiers[2];
    TRY(frontiers_start(search, max_edits, frontiers));

    *meeting = (Meeting){.met = false};
    uint64_t spent = 0;
    for (Index edits = 0; edits < max_edits && spent <= max_steps && !meeting->met; edits++) {
        Direction turn = edits % 2 == 0 ? FORWARD : BACKWARD;
        spent += take_turn(search, range, frontiers, turn);
        TRY(search->status);
        meeting->met = find_overlap(range, frontiers, turn, &meeting->forward);
        if (spent > bounds.patience && looks_hopeless(range, frontiers, spent, max_steps))
            break;
        bounds.patience = spent > bounds.patience ? 2 * spent : bounds.patience;
    }
    meeting->forward_edits = frontiers[FORWARD].edits;
    meeting->backward_edits = frontiers[BACKWARD].edits;
    if (meeting->met) {
        meeting->backward = meeting->forward;
    } else {
        meeting->forward = furthest(range, &frontiers[FORWARD], FORWARD);
        meeting->backward = furthest(range, &frontiers[BACKWARD], BACKWARD);
    }
    return PINCER_OK;
}

pincer_status myers_solve(Search *search, Range range, Index distance)
{
    while (range_trim(&range, search->comparer)) {
        Meeting meeting;
        TRY(meet(search, range, edit_bound(distance), &meeting));
        TRY(myers_solve(search, range_before(range, meeting.forward), meeting.forward_edits));
        range = range_after(range, meeting.forward);
        distance = meeting.backward_edits;
    }
    return PINCER_OK;
}

static pincer_status solve_ends(Search *search, Range range, const Meeting *meeting)
{
    TRY(myers_solve(search, range_before(range, meeting->forward), meeting->forward_edits));
    return myers_solve(search, range_after(range, meeting->backward), meeting->backward_edits);
}

static bool ends_cross(const Meeting *meeting)
{
    return meeting->forward.x > meeting->backward.x || meeting->forward.y > meeting->backward.y;
}

pincer_status myers_try(Search *search, Range range, uint64_t max_steps, bool *solved)
{
    *solved = true;
    if (!range_trim(&range, search->comparer))
        return PINCER_OK;
    Meeting meeting;
    uint64_t patience = steps_before_forecast(max_steps);
    TRY(meet(search, range, (Bounds){range_size(range), max_steps, patience}, &meeting));
    *solved = meeting.met;
    return meeting.met ? solve_ends(search, range, &meeting) : PINCER_OK;
}

/* The two ends claim some of the same tokens, so each needs flags of its own. */
static pincer_status solve_crossing_ends(Search *search, Range range, const Meeting *meeting)
{
    Range backward = range;
    uint8_t *flags = range_own_flags(&backward);
    if (!flags)
        return PINCER_NO_MEMORY;
    pincer_status status =
        myers_solve(search, range_before(range, meeting->forward), meeting->forward_edits);
    if (status == PINCER_OK)
        status =
            myers_solve(search, range_after(backward, meeting->backward), meeting->backward_edits);
    if (status == PINCER_OK) {
        range_mark(range_after(range, meeting->forward), true);
        range_mark(range_before(backward, meeting->backward), true);
        reconcile(range, backward);
    }
    free(flags);
    return status;
}

pincer_status myers_limited(Search *search, Range range, Index limit)
{
    if (!range_trim(&range, search->comparer))
        return PINCER_OK;
    Meeting meeting;
    TRY(meet(search, range, edit_bound(limit), &meeting));
    search->minimal &= meeting.met;
    if (ends_cross(&meeting))
        return solve_crossing_ends(search, range, &meeting);
    range_mark(range_between(range, meeting.forward, meeting.backward), true);
    return solve_ends(search, range, &meeting);
}

/* Solves as much of both ends of the trimmed `*range` as `max_steps` allow, and leaves the rest. */
static pincer_status solve_round(Search *search, Range *range, uint64_t max_steps, Meeting *meeting)
{
    TRY(meet(search, *range, (Bounds){range_size(*range), max_steps, NO_STEP_LIMIT}, meeting));
    if (ends_cross(meeting)) {
        /* Keep the end that got further; the next round searches the rest afresh. */
        if (range_size(range_before(*range, meeting->forward)) >=
            range_size(range_after(*range, meeting->backward)))
            meeting->backward = range_end(*range);
        else
            meeting->forward = (Point){0, 0};
    }
    TRY(solve_ends(search, *range, meeting));
    *range = range_between(*range, meeting->forward, meeting->backward);
    return PINCER_OK;
}

pincer_status myers_budgeted(Search *search, Range range)
{
    for (uint64_t max_steps = search_share(search, range); range_trim(&range, search->comparer);
         max_steps = search_round(search)) {
        Meeting meeting;
        TRY(solve_round(search, &range, max_steps, &meeting));
        search->minimal &= meeting.met;
    }
    return PINCER_OK;
}

pincer_status myers_while_ahead(Search *search, Range range, Index rival_edits)
{
    /* Measured on rolling logs, in which a quarter of the lines differ in runs of up to 60. */
    enum {
        SPARE_EDITS = 128,  /* One token in this many may be edited free, for a hard start. */
        LEAD = 8,           /* It must save one edit in this many; a near tie only costs time. */
        LONGER_ROUNDS = 16, /* times the usual steps. With 4, it lost its way in the long runs. */
    };
    const int64_t size = range_size(range);
    const int64_t to_beat = rival_edits - rival_edits / LEAD;
    int64_t edits = -size / SPARE_EDITS;
    while (range_trim(&range, search->comparer) &&
           edits * size <= to_beat * (size - range_size(range))) {
        Meeting meeting;
        TRY(solve_round(search, &range, LONGER_ROUNDS * search_round(search), &meeting));
        edits += meeting.forward_edits + meeting.backward_edits;
    }
    range_mark(range, true);
    return PINCER_OK;
}

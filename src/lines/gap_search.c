/* Each gap goes through the same steps by itself: split into tokens, give them ids, search, and
 * turn the flags into changes. */
#include "lines/gap_search.h"

#include "base/parallel.h"
#include "lines/gap_jobs.h"
#include "text/intern.h"

typedef struct {
    DiffOptions options;
    const TokenKind *kind;
    const Bytes *text;
} Work;

typedef struct {
    const Work *work;
    SolvedGap solved;
} Splitting;

static pincer_status split_side(void *context, size_t side)
{
    Splitting *splitting = context;
    const Work *work = splitting->work;
    /* Filled apart from the other side's, which would share its cache line. */
    Tokens tokens = splitting->solved.tokens[side];
    pincer_status status = work->kind->split(&work->options, work->text[side],
                                             splitting->solved.gap->side[side], &tokens);
    splitting->solved.tokens[side] = tokens;
    return status;
}

static pincer_status search_and_report(const Work *work, SolvedGap *solved, Crew *crew,
                                       ChangeList *changes)
{
    Interned interned;
    pincer_status status = intern_by_key(solved->tokens, key_rule_of(&work->options),
                                         work->options.search.vector, crew, &interned);
    solved->range = interned.range;
    SearchResult result = {0};
    SearchOptions search = work->options.search;
    search.crew = crew;
    search.enough_edits = (Index)solved->gap->enough_changes;
    if (status == PINCER_OK)
        status = search_range(&search, solved->range, absent_id(&interned) + 1, &result);
    changes->unproven |= !result.minimal;
    if (status == PINCER_OK)
        status = work->kind->report(solved, changes);
    interned_free(&interned);
    return status;
}

static pincer_status solve_gap(const void *context, const Gap *gap, Crew *crew, Findings *found)
{
    const Work *work = context;
    ChangeList *changes = &found->changes;
    Splitting splitting = {work, {.options = &work->options, .gap = gap}};
    for (Side side = OLD; side < SIDES; side++)
        splitting.solved.tokens[side].text = work->text[side];
    if (gap->is_rewrapped)
        return work->kind->report_rewrapped(&splitting.solved, changes);
    pincer_status status = parallel_for(crew, SIDES, split_side, &splitting);
    if (status == PINCER_OK)
        status = search_and_report(work, &splitting.solved, crew, changes);
    tokens_free(&splitting.solved.tokens[OLD]);
    tokens_free(&splitting.solved.tokens[NEW]);
    return status;
}

uint32_t effort_for_gaps(const TokenKind *kind, const GapList *gaps)
{
    size_t tokens = 0;
    for (size_t i = 0; i < gaps->count; i++)
        for (Side side = OLD; side < SIDES; side++)
            tokens += kind->estimate(gaps->items[i].side[side]);
    return search_effort(tokens);
}

pincer_status search_gaps(const DiffOptions *options, const TokenKind *kind,
                          const Bytes text[SIDES], const GapList *gaps, ChangeList *changes)
{
    Work work = {*options, kind, text};
    work.options.search.is_one_of_many = changes->unproven;
    if (work.options.search.effort == 0)
        work.options.search.effort = effort_for_gaps(kind, gaps);
    Findings found = {.changes = *changes};
    const pincer_status status = run_gap_jobs(options->search.crew, gaps, solve_gap, &work, &found);
    *changes = found.changes;
    return status;
}

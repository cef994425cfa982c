/* Each gap goes through the same steps by itself: split into tokens, give them ids, search, and
 * turn the flags into changes. Batches are cut by size and joined in order, so the number of
 * threads never affects the result. */
#include "lines/gap_search.h"

#include "base/array.h"
#include "base/parallel.h"
#include "text/intern.h"

/* Small gaps go to the threads in batches. A big gap gets all the threads to itself. */
enum { BATCH_BYTES = THRESHOLD(1 << 18, 1 << 8), BIG_GAP_BYTES = THRESHOLD(1 << 21, 1 << 12) };

typedef struct {
    size_t first, end; /* gaps */
    ChangeList changes;
} Batch;

typedef struct {
    DiffOptions options;
    const TokenKind *kind;
    const Bytes *text;
    const GapList *gaps;
    Batch *batches;
} Work;

typedef struct {
    const Work *work;
    SolvedGap solved;
} Splitting;

static size_t gap_bytes(const Gap *gap)
{
    return extent_size(gap->side[OLD]) + extent_size(gap->side[NEW]);
}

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

static pincer_status search_and_report(const Work *work, SolvedGap *solved, unsigned threads,
                                       ChangeList *changes)
{
    Interned interned;
    pincer_status status = intern_tokens(solved->tokens, work->options.folding, threads, &interned);
    solved->range = interned.range;
    SearchResult result = {0};
    if (status == PINCER_OK)
        status =
            search_range(&work->options.search, solved->range, absent_id(&interned) + 1, &result);
    changes->unproven |= !result.minimal;
    if (status == PINCER_OK)
        status = work->kind->report(solved, changes);
    interned_free(&interned);
    return status;
}

static pincer_status solve_gap(const Work *work, const Gap *gap, unsigned threads,
                               ChangeList *changes)
{
    Splitting splitting = {work, {.options = &work->options, .gap = gap}};
    for (Side side = OLD; side < SIDES; side++)
        splitting.solved.tokens[side].text = work->text[side];
    if (gap->is_rewrapped)
        return work->kind->report_rewrapped(&splitting.solved, changes);
    pincer_status status = parallel_for(threads, SIDES, split_side, &splitting);
    if (status == PINCER_OK)
        status = search_and_report(work, &splitting.solved, threads, changes);
    tokens_free(&splitting.solved.tokens[OLD]);
    tokens_free(&splitting.solved.tokens[NEW]);
    return status;
}

static pincer_status solve_batch(void *context, size_t index)
{
    const Work *work = context;
    Batch batch = work->batches[index];
    pincer_status status = PINCER_OK;
    for (size_t i = batch.first; i < batch.end && status == PINCER_OK; i++)
        status = solve_gap(work, &work->gaps->items[i], 1, &batch.changes);
    work->batches[index] = batch;
    return status;
}

/* Solves the small gaps from `*next` on, up to a big one. */
static pincer_status solve_small_gaps(Work *work, size_t *next, ChangeList *changes)
{
    size_t count = 0;
    size_t bytes = BATCH_BYTES;
    for (; *next < work->gaps->count; ++*next) {
        size_t size = gap_bytes(&work->gaps->items[*next]);
        if (size >= BIG_GAP_BYTES)
            break;
        if (bytes >= BATCH_BYTES) {
            work->batches[count++] = (Batch){.first = *next};
            bytes = 0;
        }
        work->batches[count - 1].end = *next + 1;
        bytes += size;
    }
    pincer_status status = parallel_for(work->options.threads, count, solve_batch, work);
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += work->batches[i].changes.count;
    if (status == PINCER_OK && total > 0)
        status = changes_reserve(changes, total);
    for (size_t i = 0; i < count; i++) {
        if (status == PINCER_OK)
            status = changes_append(changes, &work->batches[i].changes);
        changes_free(&work->batches[i].changes);
    }
    return status;
}

pincer_status search_gaps(const DiffOptions *options, const TokenKind *kind,
                          const Bytes text[SIDES], const GapList *gaps, ChangeList *changes)
{
    size_t tokens = 0;
    size_t bytes = 0;
    for (size_t i = 0; i < gaps->count; i++) {
        tokens +=
            kind->estimate(gaps->items[i].side[OLD]) + kind->estimate(gaps->items[i].side[NEW]);
        bytes += gap_bytes(&gaps->items[i]);
    }
    Work work = {*options, kind, text, gaps, array_new(bytes / BATCH_BYTES + 1, sizeof(Batch))};
    if (!work.batches)
        return PINCER_NO_MEMORY;
    if (work.options.search.effort == 0)
        work.options.search.effort = search_effort(tokens);

    pincer_status status = PINCER_OK;
    for (size_t next = 0; next < gaps->count && status == PINCER_OK;) {
        status = solve_small_gaps(&work, &next, changes);
        if (status == PINCER_OK && next < gaps->count)
            status = solve_gap(&work, &gaps->items[next++], options->threads, changes);
    }
    free(work.batches);
    return status;
}

/* move_pool.c finds "echoes": stretches that are both removed and added. Here echoes that follow
 * each other on both sides become one block, and the words between them are its edits:
 *
 *     removed   The committee approved the [long] budget on Tuesday.
 *     added     The committee approved the [new] budget on Tuesday.
 *               \______ one echo ________/       \__ another ____/
 *
 * A block counts as moved if it is long enough and mostly unchanged. */
#include "compare/moves.h"

#include "base/array.h"
#include "compare/move_ends.h"
#include "compare/move_pool.h"
#include "text/identifier.h"
#include "words/budget.h"
#include "words/word_diff.h"

enum {
    LEAST_IN_LINES = 20, /* letters and digits, as in git */
    LEAST_IN_WORDS = 26, /* a little more, since phrases recur */
    LEAST_PERCENT_KEPT = 65,
    SHORT_EDIT = 24,    /* bytes that may lie between any two echoes of a block */
    LONGEST_EDIT = 240, /* and between two heavy ones */
    BIGGEST_POOL = THRESHOLD(1 << 24, 1 << 16), /* bytes that are copied to compare files */
    /* Changed lines on a file's smaller side. Each takes about 150 bytes to follow. */
    MOST_LINES = THRESHOLD(1 << 19, 1 << 14),
};

typedef struct {
    Comparison *const *comparisons;
    DiffOptions options;
    MovePool pool;
    ChangeList *edits; /* the words that changed in each block */
    MoveFacts *facts;  /* for each block, if the comparisons have names */
} Mover;

static bool continues(const Echo *block, const Echo *next)
{
    size_t longest = SHORT_EDIT + 2 * MIN(block->weight, next->weight);
    for (Side side = OLD; side < SIDES; side++)
        if (next->passage[side] != block->passage[side] ||
            next->span[side].begin < block->span[side].end ||
            next->span[side].begin - block->span[side].end > MIN(longest, LONGEST_EDIT))
            return false;
    return true;
}

/* Joins the echoes from `*next` on that follow each other on both sides, passing over strays. */
static Echo take_block(const MovePool *pool, size_t *next)
{
    Echo block = pool->echoes[(*next)++];
    for (size_t i = *next; i < pool->echo_count; i++) {
        const Echo *echo = &pool->echoes[i];
        if (continues(&block, echo)) {
            block.span[OLD].end = echo->span[OLD].end;
            block.span[NEW].end = echo->span[NEW].end;
            block.weight += echo->weight;
            *next = i + 1;
        } else if (echo->weight >= LEAST_IN_LINES ||
                   echo->span[OLD].begin > block.span[OLD].end + LONGEST_EDIT) {
            break;
        }
    }
    return block;
}

static bool is_most_of_line(Bytes text, size_t begin, size_t end, Span line)
{
    return 2 * (end - begin) >= bytes_trim(span_text(text, line)).size;
}

/* The lines of which `span` holds the greater part. Looks no further than that needs. */
static Span whole_lines(Bytes passage, Span span)
{
    size_t reach = span.end - span.begin + LONGEST_EDIT;
    size_t from = span.begin - MIN(span.begin, reach);
    Bytes text = bytes_slice(passage, from, MIN(passage.size, span.end + reach));
    span = (Span){span.begin - from, span.end - from};
    Span first = {line_start(text, span.begin), line_end(text, span.begin)};
    Span last = {line_start(text, span.end - 1), line_end(text, span.end - 1)};
    bool has_first = starts_line(passage, from + first.begin) &&
                     is_most_of_line(text, span.begin, MIN(span.end, first.end), first);
    bool has_last = (from + last.end == passage.size || starts_line(text, last.end)) &&
                    is_most_of_line(text, MAX(span.begin, last.begin), span.end, last);
    size_t begin = has_first ? first.begin : first.end;
    size_t end = has_last ? last.end : last.begin;
    return (Span){from + begin, from + MAX(begin, end)};
}

static Comparison *comparison_of(const Mover *mover, const Echo *block, Side side)
{
    return mover->comparisons[mover->pool.passages[side][block->passage[side]].comparison];
}

/* The letters and digits of one side of a block, and those that it lost at each end. */
typedef struct {
    size_t letters, lost_above, lost_below;
} Fit;

static size_t letters_between(Bytes text, size_t begin, size_t end)
{
    return begin < end ? count_letters(bytes_slice(text, begin, end)) : 0;
}

/* Moves one side's span from the pool to its file. */
static Fit settle_side(const Mover *mover, Echo *block, Side side, bool by_lines)
{
    const Passage *passage = &mover->pool.passages[side][block->passage[side]];
    Bytes text = span_text(mover->pool.text[side], passage->in_pool);
    const Span found = {block->span[side].begin - passage->in_pool.begin,
                        block->span[side].end - passage->in_pool.begin};
    const Span span = by_lines ? whole_lines(text, found) : found;
    block->span[side] = (Span){passage->offset + span.begin, passage->offset + span.end};
    return (Fit){letters_between(text, span.begin, span.end),
                 letters_between(text, found.begin, MIN(span.begin, found.end)),
                 letters_between(text, span.end, found.end)};
}

/* False if it is not enough of a move. What either side loses by being cut to whole lines, the two
 * no longer have in common. */
static bool settle(const Mover *mover, Echo *block)
{
    Fit fit[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        const bool by_lines = comparison_of(mover, block, side)->granularity == BY_LINES;
        if (block->weight < (by_lines ? LEAST_IN_LINES : LEAST_IN_WORDS))
            return false;
        fit[side] = settle_side(mover, block, side, by_lines);
    }
    const size_t lost = MAX(fit[OLD].lost_above, fit[NEW].lost_above) +
                        MAX(fit[OLD].lost_below, fit[NEW].lost_below);
    const size_t kept = block->weight - MIN(block->weight, lost);
    return MIN(fit[OLD].letters, fit[NEW].letters) >= LEAST_IN_LINES &&
           100 * kept >= LEAST_PERCENT_KEPT * MAX(fit[OLD].letters, fit[NEW].letters);
}

static bool overlap(const Echo *earlier, const Echo *later, Side side)
{
    return earlier->passage[side] == later->passage[side] &&
           earlier->span[side].end > later->span[side].begin;
}

static int by_new_position(const void *a, const void *b)
{
    const Echo *first = a;
    const Echo *second = b;
    if (first->passage[NEW] != second->passage[NEW])
        return first->passage[NEW] < second->passage[NEW] ? -1 : 1;
    if (first->span[NEW].begin != second->span[NEW].begin)
        return first->span[NEW].begin < second->span[NEW].begin ? -1 : 1;
    return compare_numbers(second->weight, first->weight);
}

/* Replaces the pool's echoes with blocks, of which none overlap on either side. */
static void choose_blocks(Mover *mover)
{
    MovePool *pool = &mover->pool;
    size_t count = 0;
    for (size_t next = 0; next < pool->echo_count;) {
        Echo block = take_block(pool, &next);
        if (settle(mover, &block) && !(count > 0 && overlap(&pool->echoes[count - 1], &block, OLD)))
            pool->echoes[count++] = block;
    }
    if (count > 1)
        qsort(pool->echoes, count, sizeof(Echo), by_new_position);
    pool->echo_count = 0;
    for (size_t i = 0; i < count; i++)
        if (i == 0 || !overlap(&pool->echoes[pool->echo_count - 1], &pool->echoes[i], NEW))
            pool->echoes[pool->echo_count++] = pool->echoes[i];
}

static size_t count_words(Bytes text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size; at++)
        count += is_name_byte(text.data[at]) && (at == 0 || !is_name_byte(text.data[at - 1]));
    return MAX(count, text.size > 0); /* a mark alone is a change too */
}

static Change move_of(const Echo *block)
{
    Change move = {.kind = CHANGE_EDIT};
    for (Side side = OLD; side < SIDES; side++)
        move.side[side] = (Extent){.begin = block->span[side].begin, .end = block->span[side].end};
    return move;
}

static bool is_unchanged(const Mover *mover, const Echo *block)
{
    const Change move = move_of(block);
    return bytes_equal(extent_text(comparison_of(mover, block, OLD)->text[OLD], move.side[OLD]),
                       extent_text(comparison_of(mover, block, NEW)->text[NEW], move.side[NEW]));
}

static pincer_status find_edits(void *context, size_t index)
{
    const Mover *mover = context;
    const Echo *block = &mover->pool.echoes[index];
    if (is_unchanged(mover, block))
        return PINCER_OK;
    const Bytes text[SIDES] = {comparison_of(mover, block, OLD)->text[OLD],
                               comparison_of(mover, block, NEW)->text[NEW]};
    Change move = move_of(block);
    return word_diff_within(&mover->options, text, &(ChangeList){.items = &move, .count = 1},
                            &mover->edits[index]);
}

static pincer_status emphasise_edits(Comparison *const ends[SIDES], ChangeList words,
                                     MoveFacts *facts)
{
    const Bytes text[SIDES] = {ends[OLD]->text[OLD], ends[NEW]->text[NEW]};
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < words.count; i++) {
        size_t most = 0;
        for (Side side = OLD;
             side < SIDES && status == PINCER_OK && words.items[i].kind == CHANGE_EDIT; side++) {
            Bytes edited = bytes_trim(extent_text(text[side], words.items[i].side[side]));
            size_t begin = (size_t)(edited.data - text[side].data);
            most = MAX(most, count_words(edited));
            status =
                marks_push(&ends[side]->moved_emphasis[side], (Span){begin, begin + edited.size});
        }
        facts->words_changed += most;
    }
    return status;
}

static pincer_status record(const Mover *mover, size_t index)
{
    const Echo *block = &mover->pool.echoes[index];
    Comparison *const ends[SIDES] = {comparison_of(mover, block, OLD),
                                     comparison_of(mover, block, NEW)};
    for (Side side = OLD; side < SIDES; side++)
        TRY(marks_push(&ends[side]->moved[side], block->span[side]));
    if (ends[OLD] == ends[NEW])
        TRY(changes_push(&ends[NEW]->moves, move_of(block)));
    MoveFacts unused;
    MoveFacts *facts = mover->facts ? &mover->facts[index] : &unused;
    *facts = (MoveFacts){{ends[OLD], ends[NEW]},
                         {block->span[OLD].begin, block->span[NEW].begin},
                         0,
                         is_unchanged(mover, block)};
    return emphasise_edits(ends, mover->edits[index], facts);
}

/* A block whose edits are beyond the budget cannot be told of truly, and so counts as no move. */
static void drop_unsearched_blocks(Mover *mover)
{
    MovePool *pool = &mover->pool;
    size_t kept = 0;
    for (size_t i = 0; i < pool->echo_count; i++) {
        if (changes_include(&mover->edits[i], CHANGE_UNSEARCHED)) {
            comparison_of(mover, &pool->echoes[i], NEW)->lacks_some_moves = true;
            changes_free(&mover->edits[i]);
        } else {
            mover->edits[kept] = mover->edits[i];
            pool->echoes[kept++] = pool->echoes[i];
        }
    }
    pool->echo_count = kept;
}

static pincer_status record_all(Mover *mover)
{
    enum { WORTH_SHARING = THRESHOLD(64, 2) }; /* blocks */
    const size_t count = mover->pool.echo_count;
    mover->edits = array_zeroed(count, sizeof(ChangeList));
    if (!mover->edits)
        return PINCER_NO_MEMORY;
    for (size_t i = 0; i < count; i++) {
        Change move = move_of(&mover->pool.echoes[i]);
        mover->options.budgeted_bytes += replaced_bytes(&(ChangeList){.items = &move, .count = 1});
    }
    Crew *crew = count >= WORTH_SHARING ? mover->options.search.crew : NULL;
    pincer_status status = parallel_for(crew, count, find_edits, mover);
    drop_unsearched_blocks(mover);
    for (size_t i = 0; i < mover->pool.echo_count; i++) {
        if (status == PINCER_OK)
            status = record(mover, i);
        changes_free(&mover->edits[i]);
    }
    free(mover->edits);
    return status;
}

static int by_old_offset(const void *a, const void *b)
{
    return compare_numbers(((const Change *)a)->side[OLD].begin,
                           ((const Change *)b)->side[OLD].begin);
}

static void number_lines(const Vector *vector, Comparison *comparison, Side side)
{
    LineCounter counter = {vector, comparison, side, {0}, 0};
    for (size_t i = 0; i < comparison->moves.count; i++)
        number_extent(&counter, &comparison->moves.items[i].side[side]);
}

static pincer_status find_in_pool(Comparison *const comparisons[], size_t count,
                                  const DiffOptions *options)
{
    Mover mover = {.comparisons = comparisons, .options = reading_aid_options(options)};
    mover.options.folding.letter_case = false; /* or a note would put it down to spacing */
    pincer_status status = move_pool_build(&mover.pool, comparisons, count, options);
    if (status == PINCER_OK)
        choose_blocks(&mover);
    if (status == PINCER_OK && mover.pool.echo_count > 0 && comparisons[0]->name[OLD]) {
        mover.facts = array_new(mover.pool.echo_count, sizeof(MoveFacts));
        status = mover.facts ? PINCER_OK : PINCER_NO_MEMORY;
    }
    if (status == PINCER_OK)
        status = record_all(&mover);
    const size_t block_count = mover.pool.echo_count;
    move_pool_free(&mover.pool);
    for (size_t i = 0; i < count && status == PINCER_OK; i++) {
        ChangeList *moves = &comparisons[i]->moves;
        number_lines(options->search.vector, comparisons[i], NEW);
        if (moves->count > 1)
            qsort(moves->items, moves->count, sizeof(Change), by_old_offset);
        number_lines(options->search.vector, comparisons[i], OLD);
        marks_sort(&comparisons[i]->moved[OLD]);
        marks_sort(&comparisons[i]->moved_emphasis[OLD]);
    }
    for (size_t i = 0; i < count && mover.facts && status == PINCER_OK; i++)
        status = list_move_ends(options->search.vector, comparisons[i]);
    for (size_t i = 0; i < block_count && mover.facts && status == PINCER_OK; i++)
        join_move_ends(&mover.facts[i]);
    free(mover.facts);
    for (size_t i = 0; i < count && status == PINCER_NO_MEMORY; i++)
        comparison_forgo_moves(comparisons[i]);
    return status == PINCER_NO_MEMORY ? PINCER_OK : status;
}

/* Where one side is small, only those lines of the other that match it take any memory. */
static bool has_too_many_lines(const Comparison *comparison)
{
    size_t lines[SIDES] = {0, 0};
    for (size_t i = 0; i < comparison->changes.count; i++) {
        const Change *change = &comparison->changes.items[i];
        for (Side side = OLD; side < SIDES && change->kind == CHANGE_EDIT; side++)
            lines[side] += MAX(change->side[side].count, extent_size(change->side[side]) > 0);
    }
    return MIN(lines[OLD], lines[NEW]) > MOST_LINES;
}

static size_t changed_bytes(const Comparison *comparison)
{
    size_t size = 0;
    for (size_t i = 0; i < comparison->changes.count; i++)
        for (Side side = OLD; side < SIDES; side++)
            size += extent_size(comparison->changes.items[i].side[side]);
    return size;
}

pincer_status find_moves(Comparison *const comparisons[], size_t count, const DiffOptions *options)
{
    Comparison **pooled = array_new(count, sizeof(Comparison *));
    pincer_status status = pooled ? PINCER_OK : PINCER_NO_MEMORY;
    size_t pooled_count = 0;
    for (size_t i = 0, bytes = 0; i < count && status == PINCER_OK; i++) {
        if (has_too_many_lines(comparisons[i])) {
            comparison_forgo_moves(comparisons[i]);
            continue;
        }
        const size_t size = changed_bytes(comparisons[i]);
        if (size > BIGGEST_POOL / 2) {
            status = find_in_pool(&comparisons[i], 1, options);
            continue;
        }
        if (bytes + size > BIGGEST_POOL) {
            status = find_in_pool(pooled, pooled_count, options);
            pooled_count = bytes = 0;
        }
        pooled[pooled_count++] = comparisons[i];
        bytes += size;
    }
    if (status == PINCER_OK)
        status = find_in_pool(pooled, pooled_count, options);
    free(pooled);
    return status;
}

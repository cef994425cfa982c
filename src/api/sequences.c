/* The calls that compare a caller's own elements: pincer_diff_sequences(), pincer_diff_ids() and
 * pincer_find_moves(). */
#include "api/inputs.h"
#include "api/items.h"
#include "api/script.h"
#include "base/array.h"

static pincer_status search_items(const pincer_sequences *sequences, SearchOptions options,
                                  Interned *interned, SearchResult *result)
{
    bool needs_classes = options.algorithm >= ALGORITHM_HECKEL && options.bound == BOUND_BUDGET;
    if (sequences->equal && !sequences->hash && !needs_classes) {
        options.equality = (Equality){items_equal, sequences};
        TRY(items_number(sequences, interned));
    } else {
        TRY(items_intern(sequences, &options, interned));
    }
    return search_range(&options, interned->range, absent_id(interned) + 1, result);
}

static pincer_status diff_items(pincer_script **script, const pincer_sequences *sequences,
                                const SearchOptions *options)
{
    Interned interned = {0};
    SearchResult result;
    pincer_status status = search_items(sequences, *options, &interned, &result);
    if (status == PINCER_OK)
        status = script_of_flags(script, interned.range);
    if (status == PINCER_OK) {
        (*script)->minimal = result.minimal;
        (*script)->old_count = sequences->old_count;
    }
    interned_free(&interned);
    return status;
}

pincer_status pincer_diff_sequences(pincer_script **script, const pincer_sequences *sequences,
                                    const pincer_options *options)
{
    if (!script)
        return PINCER_BAD_ARGUMENT;
    *script = NULL;
    pincer_sequences ours;
    TRY(sequences_read(&ours, sequences));
    CallOptions asked;
    pincer_status status = call_options_read(&asked, options);
    if (status == PINCER_OK)
        status = diff_items(script, &ours, &asked.diff.search);
    call_options_free(&asked);
    return status;
}

pincer_status pincer_diff_ids(pincer_script **script, const uint32_t *old_ids, size_t old_count,
                              const uint32_t *new_ids, size_t new_count,
                              const pincer_options *options)
{
    pincer_sequences sequences = {sizeof sequences, old_ids, old_count, new_ids, new_count,
                                  sizeof *old_ids,  NULL,    NULL,      NULL};
    return pincer_diff_sequences(script, &sequences, options);
}

/* The flags mark what is outside the longest chain of pairs; of that, what has a partner moved. */
static pincer_status list_moves(pincer_steps **steps, Range range, const Index *partners)
{
    Index *origins = array_zeroed((size_t)range.new.count, sizeof *origins); /* each plus one */
    *steps = origins ? result_new(sizeof **steps, (size_t)range_count_changed(range),
                                  sizeof(pincer_step))
                     : NULL;
    if (!*steps) {
        free(origins);
        return PINCER_NO_MEMORY;
    }
    pincer_step *items = (pincer_step *)(*steps + 1);
    size_t count = 0;
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to);) {
        for (Index x = from.x; x < to.x; x++) {
            if (partners[x] == NO_PARTNER)
                items[count++] = (pincer_step){PINCER_DELETE, (size_t)x, (size_t)from.y};
            else
                origins[partners[x]] = x + 1;
        }
    }
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to);)
        for (Index y = from.y; y < to.y; y++)
            items[count++] = origins[y]
                                 ? (pincer_step){PINCER_MOVE, (size_t)origins[y] - 1, (size_t)y}
                                 : (pincer_step){PINCER_INSERT, (size_t)to.x, (size_t)y};
    **steps = (pincer_steps){items, count};
    free(origins);
    return PINCER_OK;
}

pincer_status pincer_find_moves(pincer_steps **steps, const pincer_sequences *sequences,
                                const pincer_options *options)
{
    if (!steps)
        return PINCER_BAD_ARGUMENT;
    *steps = NULL;
    pincer_sequences ours;
    TRY(sequences_read(&ours, sequences));
    CallOptions asked;
    Interned interned = {0};
    Index *partners = array_new(ours.old_count, sizeof *partners);
    pincer_status status = call_options_read(&asked, options);
    if (status == PINCER_OK)
        status = partners ? items_intern(&ours, &asked.diff.search, &interned) : PINCER_NO_MEMORY;
    if (status == PINCER_OK)
        status =
            search_moves(&asked.diff.search, interned.range, absent_id(&interned) + 1, partners);
    if (status == PINCER_OK)
        status = list_moves(steps, interned.range, partners);
    free(partners);
    interned_free(&interned);
    call_options_free(&asked);
    return status;
}

/* What pincer.h promises, for every algorithm and bound with every kind of callback. */
#include "support.h"

typedef enum { BY_BYTES, BY_EQUAL, BY_EQUAL_AND_HASH, BY_EQUAL_AND_POOR_HASH, WAYS } Way;

/* Callbacks see only the low half of an element, so that equal elements differ in their bytes. */
static int same_low_half(const void *a, const void *b, void *context)
{
    (void)context;
    return (uint16_t)(*(const TokenId *)a ^ *(const TokenId *)b) == 0;
}

static uint64_t hash_low_bits(const void *item, void *mask)
{
    return *(const TokenId *)item & *(const TokenId *)mask;
}

typedef struct {
    Ids old, new;
    size_t old_at, new_at, edits;
} Replay;

static int replay_step(const pincer_step *step, void *context)
{
    Replay *replay = context;
    assert_int_equal(step->old_position, replay->old_at);
    assert_int_equal(step->new_position, replay->new_at);
    replay->old_at += step->operation != PINCER_INSERT;
    replay->new_at += step->operation != PINCER_DELETE;
    assert_in_range(replay->old_at, 0, replay->old.count);
    assert_in_range(replay->new_at, 0, replay->new.count);
    replay->edits += step->operation != PINCER_KEEP;
    assert_true(step->operation != PINCER_KEEP ||
                same_low_half(&replay->old.ids[step->old_position],
                              &replay->new.ids[step->new_position], NULL));
    return 0;
}

static void check_script(Ids old, Ids new, Way way, const pincer_options *options, size_t distance)
{
    TokenId mask = way == BY_EQUAL_AND_HASH ? UINT16_MAX : 1;
    const pincer_sequences sequences = {sizeof sequences,
                                        old.ids,
                                        (size_t)old.count,
                                        new.ids,
                                        (size_t) new.count,
                                        sizeof(TokenId),
                                        way == BY_BYTES ? NULL : same_low_half,
                                        way > BY_EQUAL ? hash_low_bits : NULL,
                                        &mask};
    pincer_script *script;
    assert_ok(pincer_diff_sequences(&script, &sequences, options));
    Replay replay = {.old = old, .new = new};
    assert_ok(pincer_script_fold(script, replay_step, &replay));
    assert_true(replay.old_at == (size_t)old.count && replay.new_at == (size_t) new.count);
    assert_int_equal(replay.edits, pincer_script_distance(script));

    const bool limited = options->bound == PINCER_LIMIT;
    size_t changes;
    pincer_script_changes(script, &changes);
    assert_true(!limited || changes <= options->limit + 1);
    if (options->bound == PINCER_MINIMAL || (limited && distance <= options->limit))
        assert_true(pincer_script_is_minimal(script));
    if (pincer_script_is_minimal(script))
        assert_int_equal(replay.edits, distance);
    pincer_script_free(script);
}

static void check_every_way(Ids old, Ids new, size_t limit)
{
    const size_t distance = (size_t)oracle_distance(old, new);
    for (Way way = BY_BYTES; way < WAYS; way++) {
        for (int choice = 0; choice < 3 * 4; choice++)
            check_script(old, new, way,
                         &(pincer_options){.size = sizeof(pincer_options),
                                           .bound = (pincer_bound)(choice % 3),
                                           .algorithm = (pincer_algorithm)(choice / 3),
                                           .limit = limit},
                         distance);
        for (Index at = 0; at < new.count; at++)
            new.ids[at] |= (TokenId)(at + 1) << 16;
    }
    free(old.ids);
    free(new.ids);
}

TEST(scripts_are_valid_and_their_claims_true)
{
    check_every_way(ids_of("b"), ids_of("abc"), 2);
    for (uint64_t seed = 0; seed < 600; seed++) {
        Random random = {seed};
        const TokenId alphabet = 1 + random_below(&random, 30);
        Ids old = ids_random(&random, (Index)random_below(&random, seed % 20 ? 20 : 400), alphabet);
        ids_retexture(&random, old, (Texture)(seed % TEXTURES));
        Ids new = ids_edited(&random, old, (int)random_below(&random, 9), 5, alphabet);
        check_every_way(old, new, random_below(&random, 15));
    }
}

typedef struct {
    int polls, stop_at;
} Countdown;

/* Says so only once. */
static int stops_once(void *context)
{
    Countdown *countdown = context;
    return ++countdown->polls == countdown->stop_at;
}

typedef enum { LINES, WORDS, IDS, MOVES, EDITS, MERGE, CALLS } Call;

static pincer_status call_with(Call call, const Ids ids[SIDES], const pincer_text text[SIDES],
                               pincer_options options)
{
    const pincer_sequences items = {.size = sizeof items,
                                    .old_items = ids[OLD].ids,
                                    .old_count = (size_t)ids[OLD].count,
                                    .new_items = ids[NEW].ids,
                                    .new_count = (size_t)ids[NEW].count,
                                    .item_size = sizeof(TokenId)};
    const pincer_merge_options merging = {
        .size = sizeof merging, .cancelled = stops_once, .cancel_context = options.cancel_context};
    pincer_script *script = NULL;
    pincer_steps *steps = NULL;
    pincer_text_edits *edits = NULL;
    pincer_merged *merged = NULL;
    options.flags = call == WORDS ? PINCER_BY_WORDS : 0;
    pincer_status status = PINCER_OK;
    if (call == LINES || call == WORDS)
        status = pincer_diff_text(&script, text[OLD], text[NEW], &options);
    else if (call == IDS)
        status = pincer_diff_sequences(&script, &items, &options);
    else if (call == MOVES)
        status = pincer_find_moves(&steps, &items, &options);
    else if (call == EDITS)
        status = pincer_edit_text(&edits, text[OLD], text[NEW], PINCER_UTF16, &options);
    else
        status = pincer_merge(&merged, text[NEW], text[OLD], (pincer_text){"x\n", 2}, &merging);
    assert_int_equal(script || steps || edits || merged, status == PINCER_OK);
    pincer_script_free(script);
    pincer_steps_free(steps);
    pincer_text_edits_free(edits);
    pincer_merged_free(merged);
    return status;
}

/* Stops at the first polls, at some in the middle, and at the last. */
static void check_cancelling(Call call, Ids old, Ids new, pincer_algorithm algorithm)
{
    Text built[SIDES] = {text_of_lines(old, 6), text_of_lines(new, 6)};
    const pincer_text text[SIDES] = {{built[OLD].data, built[OLD].size},
                                     {built[NEW].data, built[NEW].size}};
    Countdown countdown = {0, 0};
    const pincer_options options = {.size = sizeof options,
                                    .algorithm = algorithm,
                                    .cancelled = stops_once,
                                    .cancel_context = &countdown};
    assert_ok(call_with(call, (Ids[SIDES]){old, new}, text, options));
    const int polls = countdown.polls;
    const int stops[] = {1, MIN(2, polls), (polls + 1) / 2, polls};
    for (size_t i = 0; i < COUNT_OF(stops); i++) {
        countdown = (Countdown){0, stops[i]};
        assert_int_equal(call_with(call, (Ids[SIDES]){old, new}, text, options), PINCER_CANCELLED);
    }
    free(built[OLD].data);
    free(built[NEW].data);
}

TEST(any_poll_can_end_a_call)
{
    for (int choice = 0; choice < 2 * CALLS * 4; choice++) {
        Random random = {(uint64_t)choice};
        Ids old = ids_random(&random, 700, choice % 2 ? 10 : 1000);
        Ids new = ids_edited(&random, old, 40, 40, 10);
        check_cancelling((Call)(choice / 2 % CALLS), old, new,
                         (pincer_algorithm)(choice / 2 / CALLS));
        free(old.ids);
        free(new.ids);
    }
    enum { SHUFFLED = THRESHOLD(400000, 4000) };
    Ids old = ids_random(&(Random){1}, SHUFFLED, 1);
    Ids new = ids_random(&(Random){1}, SHUFFLED, 1);
    for (Index at = 0; at < SHUFFLED; at++) {
        old.ids[at] = (TokenId)at;
        new.ids[at] = (TokenId)((uint64_t)at * 7919 % SHUFFLED);
    }
    check_cancelling(LINES, old, new, PINCER_AUTO);
    free(old.ids);
    free(new.ids);
}

static size_t changes_by_words(Bytes old, Bytes new, size_t limit, unsigned flags)
{
    const pincer_options options = {.size = sizeof options,
                                    .bound = PINCER_LIMIT,
                                    .limit = limit,
                                    .flags = PINCER_BY_WORDS | flags};
    pincer_script *script;
    assert_ok(pincer_diff_text(&script, (pincer_text){old.data, old.size},
                               (pincer_text){new.data, new.size}, &options));
    size_t count;
    const pincer_change *changes = pincer_script_changes(script, &count);
    ChangeList list = {0};
    for (size_t i = 0; i < count; i++) {
        const pincer_range *from = &changes[i].old_range;
        const pincer_range *to = &changes[i].new_range;
        assert_ok(changes_push(
            &list, (Change){.side = {{0, 0, from->begin, from->end}, {0, 0, to->begin, to->end}}}));
    }
    if (flags == 0)
        assert_changes_rebuild((Bytes[SIDES]){old, new}, &list);
    changes_free(&list);
    pincer_script_free(script);
    return count;
}

TEST(limit_counts_changes_of_spacing_too)
{
    static const char *const pieces[] = {"a", "b", "B", " ", " ", "\n", ".", NULL};
    assert_int_equal(changes_by_words(bytes_of("a b c d"), bytes_of("a  b  c  d"), 0, 0), 1);
    assert_int_equal(changes_by_words(bytes_of("a b c d"), bytes_of("a  b  c  d"), 2, 0), 3);
    assert_int_equal(changes_by_words(bytes_of("a b c"), bytes_of("A B C"), 0, PINCER_IGNORE_CASE),
                     0);
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Random random = {seed};
        Text old = text_random(&random, pieces, 60);
        Text new = text_edited(&random, text_bytes(&old), pieces, random_below(&random, 8));
        const size_t limit = random_below(&random, 6);
        assert_in_range(changes_by_words(text_bytes(&old), text_bytes(&new), limit,
                                         seed % 4 ? 0 : PINCER_IGNORE_CASE),
                        0, limit + 1);
        free(old.data);
        free(new.data);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scripts_are_valid_and_their_claims_true),
        cmocka_unit_test(any_poll_can_end_a_call),
        cmocka_unit_test(limit_counts_changes_of_spacing_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

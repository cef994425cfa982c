/* The searches, against a dynamic-programming oracle. */
#include "support.h"

#include "core/anchors.h"
#include "core/bitlcs.h"
#include "core/chain.h"
#include "core/improving.h"
#include "core/pruning.h"
#include "core/reconcile.h"
#include "merge/forced_matches.h"

enum { ALPHABET = 1 << 20 };

static const Algorithm exact_algorithms[] = {ALGORITHM_AUTO, ALGORITHM_MYERS, ALGORITHM_WU};

typedef struct {
    Index edits, changes;
    Index largest_change; /* its tokens on both sides */
    SearchResult result;
} Outcome;

static Range range_of(Ids old, Ids new)
{
    Range range = {{old.ids, NULL, old.count}, {new.ids, NULL, new.count}};
    assert_non_null(range_own_flags(&range));
    return range;
}

/* Asserts that the script rebuilds NEW: what it leaves of both sides is the same. */
static Outcome check_script(Range range)
{
    Outcome outcome = {.edits = range_count_changed(range)};
    Point at = {0, 0};
    for (; range_next_match(range, &at); at.x++, at.y++)
        assert_int_equal(range.old.ids[at.x], range.new.ids[at.y]);
    assert_int_equal(at.x, range.old.count);
    assert_int_equal(at.y, range.new.count);
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to); outcome.changes++)
        outcome.largest_change =
            MAX(outcome.largest_change, range_size(range_between(range, from, to)));
    free(range.old.changed);
    return outcome;
}

static Outcome search(SearchOptions options, Ids old, Ids new)
{
    options.vector = vector_select(NULL);
    TokenId alphabet = 1;
    for (Index i = 0; i < old.count + new.count; i++)
        alphabet = MAX(alphabet, (i < old.count ? old.ids[i] : new.ids[i - old.count]) + 1);
    Range range = range_of(old, new);
    SearchResult result;
    assert_ok(search_range(&options, range, alphabet, &result));
    Outcome outcome = check_script(range);
    outcome.result = result;
    return outcome;
}

typedef void Property(Random *random, Ids old, Ids new, Index distance);

/* Related and unrelated pairs, over alphabets from one letter to nearly distinct tokens, and in
 * each texture. */
static void for_random_pairs(int rounds, uint32_t longest, Property *property)
{
    static const TokenId alphabets[] = {1, 2, 3, 5, 26, 300, 20000};
    for (int round = 0; round < SAMPLE(rounds); round++) {
        Random random = {(uint64_t)round * 7919 + longest};
        TokenId alphabet = alphabets[random_below(&random, COUNT_OF(alphabets))];
        Ids old = ids_random(&random, (Index)random_below(&random, longest), alphabet);
        ids_retexture(&random, old, (Texture)(round / 3 % TEXTURES));
        int edits = (int)random_below(&random, longest / 8 + 2);
        Ids new = round % 3 == 0
                      ? ids_random(&random, (Index)random_below(&random, longest), alphabet)
                      : ids_edited(&random, old, edits, round % 3 == 1 ? 3 : 30, alphabet);
        property(&random, old, new, oracle_distance(old, new));
        free(old.ids);
        free(new.ids);
    }
}

static void minimal_is_minimal(Random *random, Ids old, Ids new, Index distance)
{
    for (size_t i = 0; i < COUNT_OF(exact_algorithms); i++) {
        /* A low effort sends small inputs down the paths that huge ones take. */
        SearchOptions options = {.bound = BOUND_NONE,
                                 .algorithm = exact_algorithms[i],
                                 .effort = 1 + random_below(random, 40)};
        Outcome outcome = search(options, old, new);
        assert_int_equal(outcome.edits, distance);
        assert_true(outcome.result.minimal);
    }
}

TEST(minimal_matches_the_oracle)
{
    for_random_pairs(3000, 40, minimal_is_minimal);
    for_random_pairs(60, 2500, minimal_is_minimal);
}

static void any_budget_is_right(Random *random, Ids old, Ids new, Index distance)
{
    for (Algorithm algorithm = ALGORITHM_AUTO; algorithm <= ALGORITHM_PATIENCE; algorithm++) {
        SearchOptions options = {.algorithm = algorithm, .effort = 1 + random_below(random, 40)};
        Outcome outcome = search(options, old, new);
        assert_true(outcome.result.minimal ? outcome.edits == distance : outcome.edits >= distance);
    }
    assert_int_equal(search((SearchOptions){0}, old, new).edits, distance);
}

TEST(every_budget_gives_a_valid_script_and_an_honest_claim)
{
    for_random_pairs(3000, 40, any_budget_is_right);
    for_random_pairs(100, 2500, any_budget_is_right);
}

static void limit_is_kept(Random *random, Ids old, Ids new, Index distance)
{
    const Index limits[] = {0, 1, distance, MAX(distance - 1, 0),
                            (Index)random_below(random, (uint32_t)distance + 5)};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        Outcome outcome =
            search((SearchOptions){.bound = BOUND_LIMIT, .limit = limits[i]}, old, new);
        assert_true(outcome.changes <= limits[i] + 1);
        if (distance <= limits[i])
            assert_true(outcome.result.minimal);
        if (outcome.result.minimal)
            assert_int_equal(outcome.edits, distance);
    }
}

TEST(limit_is_minimal_within_reach_and_bounds_the_changes)
{
    for_random_pairs(6000, 30, limit_is_kept);
    for_random_pairs(300, 400, limit_is_kept);
}

static Ids distinct_ids(Index count)
{
    Ids ids = ids_random(&(Random){0}, count, 1);
    for (Index i = 0; i < count; i++)
        ids.ids[i] = (TokenId)i;
    return ids;
}

TEST(limit_keeps_edits_near_both_ends_fine_grained)
{
    enum { COUNT = 3000, MIDDLE = 1000 };
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = {seed};
        Ids old = distinct_ids(COUNT);
        Ids new = distinct_ids(COUNT);
        for (Index i = MIDDLE; i < 2 * MIDDLE; i++)
            new.ids[i] += COUNT;
        Index per_end = 1 + (Index)random_below(&random, 8);
        for (Index i = 0; i < per_end; i++) {
            new.ids[i * 100 + (Index)random_below(&random, 90)] += COUNT;
            new.ids[COUNT - 1 - i * 100 - (Index)random_below(&random, 90)] += COUNT;
        }
        Index limit = 4 * per_end + (Index)random_below(&random, 20);
        Outcome outcome = search((SearchOptions){.bound = BOUND_LIMIT, .limit = limit}, old, new);
        assert_int_equal(outcome.changes, 2 * per_end + 1);
        assert_int_equal(outcome.largest_change, 2 * MIDDLE);
        assert_int_equal(outcome.edits, 2 * MIDDLE + 4 * per_end);
        free(old.ids);
        free(new.ids);
    }
}

static Index limited_edits(const char *old_letters, const char *new_letters, Index limit)
{
    Ids old = ids_of(old_letters);
    Ids new = ids_of(new_letters);
    Index edits = search((SearchOptions){.bound = BOUND_LIMIT, .limit = limit}, old, new).edits;
    free(old.ids);
    free(new.ids);
    return edits;
}

TEST(crossing_ends_are_reconciled_without_favour)
{
    /* One end finds "ab" and the other all of "abcdefgh", which overlaps it in OLD. */
    assert_int_equal(limited_edits("abcdefgh", "1ab-----------abcdefgh2", 2), 15);
    assert_int_equal(limited_edits("hgfedcba", "2hgfedcba-----------ba1", 2), 15);
    /* The forward end finds "cdef" and the backward end "ab", which comes first in OLD. */
    assert_int_equal(limited_edits("1abcdef2", "cdef........ab3", 12), 15);
    assert_int_equal(limited_edits("2fedcba1", "3ba........fedc", 12), 15);
}

static Search bare_search(const SearchOptions *options)
{
    Search search = {.options = options,
                     .comparer = {.vector = vector_select(NULL)},
                     .tallies = array_zeroed(ALPHABET, sizeof(TokenTally))};
    assert_non_null(search.tallies);
    return search;
}

static void solve_in_pruned_band(Search *search, Range range, Index distance)
{
    Corridor band;
    Interval *tiles;
    assert_ok(corridor_prune(search, range, distance, &band, &tiles));
    assert_ok(bitlcs_solve(search, range, band));
    free(tiles);
}

static void methods_are_exact(Random *random, Ids old, Ids new, Index distance)
{
    if (old.count == 0 || new.count == 0)
        return;
    Search search = bare_search(&(SearchOptions){0});
    Range range = range_of(old, new);
    Index bound = distance + 2 * (Index)random_below(random, 3);
    assert_ok(bitlcs_solve(&search, range, corridor_exact(range, bound)));
    assert_int_equal(check_script(range).edits, distance);

    range = range_of(old, new);
    solve_in_pruned_band(&search, range, bound);
    assert_int_equal(check_script(range).edits, distance);

    range = range_of(old, new);
    assert_ok(bitlcs_solve(&search, range, corridor_straight(range, random_below(random, 9999))));
    assert_true(check_script(range).edits >= distance);

    range = range_of(old, new);
    assert_ok(chain_solve(&search, range, (uint64_t)old.count * (uint64_t) new.count));
    assert_int_equal(check_script(range).edits, distance);
    free(search.tallies);
}

TEST(table_and_chain_match_the_oracle)
{
    for_random_pairs(100, 100, methods_are_exact);
    for_random_pairs(40, 2200, methods_are_exact);
}

TEST(table_that_is_too_big_to_keep_is_still_exact)
{
    /* Few pairs match, so `auto` gets the distance from the chain. */
    enum { COUNT = 140000 };
    Ids old = ids_random(&(Random){1}, COUNT, COUNT / 2);
    Ids new = ids_random(&(Random){2}, COUNT, COUNT / 2);
    Search bare = bare_search(&(SearchOptions){0});
    Range range = range_of(old, new);
    assert_ok(bitlcs_solve(&bare, range, corridor_exact(range, range_size(range))));
    assert_int_equal(check_script(range).edits, search((SearchOptions){0}, old, new).edits);
    free(bare.tallies);
    free(old.ids);
    free(new.ids);
}

/* As in real files, each part of the text has tokens of its own, which is what pruning counts. */
TEST(pruned_table_is_smaller_and_still_exact_on_any_threads)
{
    enum { COUNT = THRESHOLD(100000, 10000), AT_A_TIME = 50 };
    Random random = {1};
    Ids old = ids_random(&random, COUNT, AT_A_TIME);
    for (Index i = 0; i < COUNT; i++)
        old.ids[i] += (TokenId)i / AT_A_TIME;
    Ids new = ids_edited(&random, old, COUNT / 250, 500, 1);
    Search whole = bare_search(&(SearchOptions){0});
    Range range = range_of(old, new);
    assert_ok(bitlcs_solve(&whole, range, corridor_exact(range, range_size(range))));
    const Index distance = check_script(range).edits;
    whole.steps = 0;
    range = range_of(old, new);
    assert_ok(bitlcs_solve(&whole, range, corridor_exact(range, distance)));
    assert_int_equal(check_script(range).edits, distance);
    for (unsigned threads = 1; threads <= 3; threads++) {
        const SearchOptions options = {.crew = crew_new(threads)};
        Search pruned = bare_search(&options);
        range = range_of(old, new);
        solve_in_pruned_band(&pruned, range, distance);
        assert_in_range(pruned.steps, 1, whole.steps * 3 / 4);
        assert_int_equal(check_script(range).edits, distance);
        free(pruned.tallies);
        crew_free(options.crew);
    }
    free(whole.tallies);
    free(old.ids);
    free(new.ids);
}

/* The script has to leave the diagonal by just as much as the distance allows. */
TEST(exact_corridor_holds_the_widest_detour)
{
    enum { COUNT = 6000, MOVED = 2000 };
    Ids old = distinct_ids(COUNT);
    Ids new = distinct_ids(COUNT);
    for (Index i = 0; i < COUNT; i++)
        new.ids[i] = (TokenId)((i + MOVED) % COUNT);
    Search bare = bare_search(&(SearchOptions){0});
    const Ids both[] = {old, new};
    for (int first = 0; first < 2; first++) {
        Range range = range_of(both[first], both[1 - first]);
        assert_ok(bitlcs_solve(&bare, range, corridor_exact(range, 2 * MOVED)));
        assert_int_equal(check_script(range).edits, 2 * MOVED);
    }
    free(bare.tallies);
    free(old.ids);
    free(new.ids);
}

static void improving_never_harms(Random *random, Ids old, Ids new, Index distance)
{
    if (old.count == 0 || new.count == 0)
        return;
    Search search = bare_search(&(SearchOptions){0});
    Range range = range_of(old, new);
    assert_ok(bitlcs_solve(&search, range, corridor_straight(range, random_below(random, 999))));
    const Index guessed = range_count_changed(range);
    assert_ok(improve_script(&search, range, random_below(random, 999)));
    assert_in_range(range_count_changed(range), distance, guessed);
    assert_ok(improve_script(&search, range, UINT32_MAX / 256));
    assert_int_equal(check_script(range).edits, distance);
    free(search.tallies);
}

TEST(corridor_around_a_script_only_improves_it)
{
    for_random_pairs(48, 2200, improving_never_harms);
}

static Range rough_script(Algorithm algorithm, Ids old, Ids new)
{
    const SearchOptions options = {
        .algorithm = algorithm, .effort = 1, .vector = vector_select(NULL)};
    const Range range = range_of(old, new);
    assert_ok(search_range(&options, range, 1 << 15, &(SearchResult){0}));
    return range;
}

static void detours_only_shorten(__attribute__((unused)) Random *random, Ids old, Ids new,
                                 Index distance)
{
    const Range ours = rough_script(ALGORITHM_HECKEL, old, new);
    const Range rival = rough_script(ALGORITHM_MYERS, old, new);
    const Index shorter = MIN(range_count_changed(ours), range_count_changed(rival));
    Detours detours = detours_start(ours, rival);
    for (Point from, to; detours_next(&detours, &from, &to);) {
        const Range part = range_between(ours, from, to);
        const Range detour = range_between(rival, from, to);
        assert_true(range_count_changed(detour) < range_count_changed(part));
        range_copy_flags(part, detour);
    }
    assert_in_range(check_script(ours).edits, distance, shorter);
    free(rival.old.changed);
}

TEST(best_parts_of_two_scripts_make_one_that_is_no_longer)
{
    for_random_pairs(2000, 80, detours_only_shorten);
}

/* Marks the changed tokens of `range` as ^ and the others as spaces, the old side's first. */
static void assert_flags(Range range, const char *expected)
{
    char marks[200] = "";
    for (Index at = 0; at < range_size(range); at++)
        marks[at] = range.old.changed[at] ? '^' : ' ';
    assert_string_equal(marks, expected);
}

TEST(tie_between_the_ends_is_split_evenly)
{
    Ids old = ids_of("aaaa");
    Ids new = ids_of("aaaa--aaaa");
    Range forward = range_of(old, new);
    Range backward = range_of(old, new);
    memset(forward.new.changed + 4, true, 6);
    memset(backward.new.changed, true, 6);
    reconcile(forward, backward);
    assert_flags(forward, "      ^^^^^^  ");
    void *owned[] = {old.ids, new.ids, forward.old.changed, backward.old.changed};
    for (size_t i = 0; i < COUNT_OF(owned); i++)
        free(owned[i]);
}

TEST(search_that_stops_early_heads_for_the_other_corner)
{
    /* One edit can keep either the a or the b. The old side is longer, so deleting is better. */
    Ids old = ids_of("abxxxx");
    Ids new = ids_of("bay");
    Range range = range_of(old, new);
    const SearchOptions options = {.bound = BOUND_LIMIT, .limit = 1, .vector = vector_select(NULL)};
    assert_ok(search_range(&options, range, 256, &(SearchResult){0}));
    assert_flags(range, "^ ^^^^ ^^");
    free(range.old.changed);
    free(old.ids);
    free(new.ids);
}

TEST(heckel_grows_pairs_both_ways)
{
    Ids old = ids_of("1xxUxx2");
    Ids new = ids_of("34xxUxx5");
    assert_int_equal(search((SearchOptions){.algorithm = ALGORITHM_HECKEL}, old, new).edits, 5);
    free(old.ids);
    free(new.ids);
}

static void assert_forced(const char *old_letters, const char *new_letters, const char *expected)
{
    Ids old = ids_of(old_letters);
    Ids new = ids_of(new_letters);
    Range range = range_of(old, new);
    SearchResult result;
    assert_ok(search_range(&(SearchOptions){.vector = vector_select(NULL)}, range, 256, &result));
    assert_ok(keep_forced_matches(range));
    assert_flags(range, expected);
    free(range.old.changed);
    free(old.ids);
    free(new.ids);
}

TEST(matches_that_could_lie_elsewhere_are_dropped)
{
    assert_forced("abc", "ac", " ^   ");
    assert_forced("abbc", "abc", " ^^  ^ ");
    /* The run is longer than the window that is examined, so nothing is known of its far end. */
    assert_forced("abbbbbbbbbbbbbbbbc", "abbbbbbbbbbbbbbbc", "^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^");
}

/* For most of them, the distance is far beyond what the budget can prove. */
TEST(guesses_stay_close_on_every_texture)
{
    int unproven = 0;
    for (uint64_t seed = 0; seed < 2 * (uint64_t)TEXTURES; seed++) {
        Random random = {seed};
        const TokenId alphabet = seed < TEXTURES ? 3 : 200;
        Ids old = ids_random(&random, 80000, alphabet);
        ids_retexture(&random, old, (Texture)(seed % TEXTURES));
        Ids new = ids_edited(&random, old, 60, 900, alphabet);
        Index least = search((SearchOptions){.bound = BOUND_NONE}, old, new).edits;
        Outcome guessed = search((SearchOptions){.effort = 64}, old, new);
        unproven += !guessed.result.minimal;
        assert_in_range(guessed.edits, least, least + least / 100);
        free(old.ids);
        free(new.ids);
    }
    assert_true(unproven > TEXTURES);
}

static uint64_t steps_for(Algorithm algorithm, Index count, TokenId alphabet, int edits)
{
    Random random = {alphabet};
    Ids old = ids_random(&random, count, alphabet);
    Ids new = edits ? ids_edited(&random, old, edits, count / 50, alphabet)
                    : ids_random(&random, count, alphabet);
    Outcome outcome = search((SearchOptions){.algorithm = algorithm, .effort = 64}, old, new);
    free(old.ids);
    free(new.ids);
    return outcome.result.steps;
}

TEST(budgeted_work_is_linear)
{
    enum { COUNT = 80000, STEPS_PER_TOKEN = 8 * 64 };
    static const TokenId alphabets[] = {2, 10, 1000, 100000};
    for (Algorithm algorithm = ALGORITHM_AUTO; algorithm <= ALGORITHM_PATIENCE; algorithm++)
        for (size_t i = 0; i < COUNT_OF(alphabets); i++)
            for (int edits = 0; edits <= 40; edits += 40)
                assert_in_range(steps_for(algorithm, COUNT, alphabets[i], edits), 1,
                                2 * COUNT * STEPS_PER_TOKEN);
}

TEST(anchors_find_the_way_past_big_gaps_in_repetitive_text)
{
    static const TokenId alphabets[] = {2, 10, 1000};
    for (size_t i = 0; i < COUNT_OF(alphabets); i++) {
        Random random = {i};
        Ids old = ids_random(&random, 100000, alphabets[i]);
        Ids shifted = ids_edited(&random, old, 6, 9000, alphabets[i]);
        Ids new = ids_edited(&random, shifted, 400, 3, alphabets[i]);
        Index least = search((SearchOptions){.bound = BOUND_NONE}, old, new).edits;
        assert_in_range(search((SearchOptions){.effort = 128}, old, new).edits, least,
                        least + least / 100);
        free(old.ids);
        free(shifted.ids);
        free(new.ids);
    }
}

/* Of two texts that share just their middle. */
static bool is_middle_safe(const char *old_letters, const char *new_letters)
{
    const Ids old = ids_of(old_letters);
    const Ids new = ids_of(new_letters);
    const Range range = range_of(old, new);
    const SearchOptions options = {0};
    Search search = bare_search(&options);
    Anchoring anchoring = {0};
    assert_ok(anchors_find(&search, range, &anchoring));
    assert_int_equal(anchoring.count, 2);
    const bool is_safe = anchoring.gaps[1].follows_safe_anchor;
    anchoring_free(&anchoring);
    free(search.tallies);
    free(range.old.changed);
    free(old.ids);
    free(new.ids);
    return is_safe;
}

TEST(anchor_is_safe_if_its_unique_tokens_outweigh_the_gaps)
{
    assert_true(is_middle_safe("12abcdefgh34", "56abcdefgh78"));
    assert_false(is_middle_safe("1234ab5678", "WXYZabwxyz"));
    assert_false(is_middle_safe("12abbbbbbb34", "56abbbbbbb78"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(minimal_matches_the_oracle),
        cmocka_unit_test(every_budget_gives_a_valid_script_and_an_honest_claim),
        cmocka_unit_test(limit_is_minimal_within_reach_and_bounds_the_changes),
        cmocka_unit_test(limit_keeps_edits_near_both_ends_fine_grained),
        cmocka_unit_test(crossing_ends_are_reconciled_without_favour),
        cmocka_unit_test(table_and_chain_match_the_oracle),
        cmocka_unit_test(table_that_is_too_big_to_keep_is_still_exact),
        cmocka_unit_test(pruned_table_is_smaller_and_still_exact_on_any_threads),
        cmocka_unit_test(exact_corridor_holds_the_widest_detour),
        cmocka_unit_test(corridor_around_a_script_only_improves_it),
        cmocka_unit_test(best_parts_of_two_scripts_make_one_that_is_no_longer),
        cmocka_unit_test(tie_between_the_ends_is_split_evenly),
        cmocka_unit_test(search_that_stops_early_heads_for_the_other_corner),
        cmocka_unit_test(heckel_grows_pairs_both_ways),
        cmocka_unit_test(matches_that_could_lie_elsewhere_are_dropped),
        cmocka_unit_test(guesses_stay_close_on_every_texture),
        cmocka_unit_test(budgeted_work_is_linear),
        cmocka_unit_test(anchors_find_the_way_past_big_gaps_in_repetitive_text),
        cmocka_unit_test(anchor_is_safe_if_its_unique_tokens_outweigh_the_gaps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

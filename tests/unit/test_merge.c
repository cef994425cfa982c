/* What must hold of every merge, on random edits by two parties. */
#include "support.h"

#include "merge/markers.h"

enum { MOST_WORDS = 400, FRESH = 100000 };

/* A text as words and what follows each. Fresh words are numbered from FRESH, and are unique. */
typedef struct {
    uint32_t words[MOST_WORDS];
    const char *spaces[MOST_WORDS];
    size_t count;
} Draft;

static const char *random_space(Random *random)
{
    static const char *const spaces[] = {" ", " ", " ", " ", "\n", "\n", ", ", "\n  ", "\n\n"};
    return spaces[random_below(random, COUNT_OF(spaces))];
}

static void insert(Draft *draft, size_t at, uint32_t word, const char *space)
{
    for (size_t i = draft->count++; i > at; i--) {
        draft->words[i] = draft->words[i - 1];
        draft->spaces[i] = draft->spaces[i - 1];
    }
    draft->words[at] = word;
    draft->spaces[at] = space;
}

static void erase(Draft *draft, size_t at)
{
    for (draft->count--; at < draft->count; at++) {
        draft->words[at] = draft->words[at + 1];
        draft->spaces[at] = draft->spaces[at + 1];
    }
}

static void move_run(Random *random, Draft *draft, size_t from)
{
    Draft run = {.count = 0};
    for (; run.count < 25 && from < draft->count; erase(draft, from))
        insert(&run, run.count, draft->words[from], draft->spaces[from]);
    size_t to = random_below(random, (uint32_t)draft->count + 1);
    for (size_t i = 0; i < run.count; i++)
        insert(draft, to + i, run.words[i], run.spaces[i]);
}

static Draft edited(Random *random, Draft draft, uint32_t *fresh, bool moves)
{
    enum { INSERT, DELETE, REPLACE, RESPACE, MOVE };
    for (uint32_t edits = 1 + random_below(random, 3); edits > 0 && draft.count > 0; edits--) {
        size_t at = random_below(random, (uint32_t)draft.count);
        uint32_t kind = random_below(random, moves ? MOVE + 1 : MOVE);
        if (kind == INSERT)
            insert(&draft, at, (*fresh)++, random_space(random));
        else if (kind == DELETE)
            erase(&draft, at);
        else if (kind == REPLACE)
            draft.words[at] = (*fresh)++;
        else if (kind == RESPACE)
            draft.spaces[at] = random_space(random);
        else
            move_run(random, &draft, at);
    }
    return draft;
}

static Text text_of(const Draft *draft)
{
    Text text = {0};
    for (size_t i = 0; i < draft->count; i++) {
        char word[32];
        (void)snprintf(word, sizeof word, "w%u%s", draft->words[i], draft->spaces[i]);
        text_append(&text, bytes_of(word));
    }
    return text;
}

typedef struct {
    Text text;
    size_t conflicts;
    size_t resolutions[UNRESOLVED + 1];
} Merged;

static Merged merged(MergeOptions options, const Text *ours, const Text *base, const Text *theirs)
{
    const Bytes text[ROLES] = {text_bytes(ours), text_bytes(theirs), text_bytes(base)};
    MergeResult result;
    assert_ok(merge_texts(&options, text, &result));
    Merged outcome = {.conflicts = result.conflicts};
    for (size_t i = 0; i < result.piece_count; i++)
        text_append(&outcome.text, result.pieces[i]);
    for (size_t i = 0; i < result.note_count; i++)
        outcome.resolutions[result.notes[i].resolution]++;
    merge_result_free(&result);

    /* The markers must hold both parties' versions, whole. */
    for (Role party = OURS; party < BASE; party++) {
        options.favor = party == OURS ? FAVOR_OURS : FAVOR_THEIRS;
        assert_ok(merge_texts(&options, text, &result));
        assert_true(markers_settle_to(text_bytes(&outcome.text), options.marker_size, party,
                                      text[BASE], &result));
        merge_result_free(&result);
    }
    return outcome;
}

static bool has_word(const Draft *draft, uint32_t word)
{
    for (size_t i = 0; i < draft->count; i++)
        if (draft->words[i] == word)
            return true;
    return false;
}

/* Fails on anything but whole words and the spaces that drafts have. */
static Draft draft_of(const Text *text)
{
    Draft draft = {.count = 0};
    for (const char *at = text_bytes(text).data; *(at += strspn(at, " \n,"));) {
        assert_int_equal(*at, 'w');
        char *end;
        insert(&draft, draft.count, (uint32_t)strtoul(at + 1, &end, 10), "");
        assert_true(*end == '\0' || strchr(" \n,", *end));
        at = end;
    }
    return draft;
}

static void check_words(const Draft drafts[ROLES], const Draft *result, bool distinct)
{
    for (size_t i = 0; i < result->count; i++)
        assert_true(has_word(&drafts[OURS], result->words[i]) ||
                    has_word(&drafts[THEIRS], result->words[i]));
    for (Role party = OURS; party < BASE; party++) {
        for (size_t i = 0; i < drafts[party].count; i++) {
            uint32_t word = drafts[party].words[i];
            bool both_kept = has_word(&drafts[party == OURS ? THEIRS : OURS], word);
            if (word >= FRESH || (distinct && both_kept))
                assert_true(has_word(result, word));
            else if (distinct)
                assert_false(has_word(result, word));
        }
    }
}

static void check_merge(uint64_t seed, size_t resolutions[UNRESOLVED + 1])
{
    Random random = {seed};
    bool distinct = seed % 2;
    bool moves = seed % 8 < 2;
    Draft drafts[ROLES] = {[BASE] = {.count = 0}};
    for (uint32_t i = 0, count = random_below(&random, moves ? 150 : 25); i < count; i++)
        insert(&drafts[BASE], i, distinct ? i : random_below(&random, 4), random_space(&random));
    uint32_t fresh = FRESH;
    drafts[OURS] = edited(&random, drafts[BASE], &fresh, moves);
    drafts[THEIRS] = edited(&random, drafts[BASE], &fresh, false);
    Text text[ROLES] = {text_of(&drafts[OURS]), text_of(&drafts[THEIRS]), text_of(&drafts[BASE])};
    static const Shape *const shapes[] = {&shape_unknown, &shape_prose, &shape_code, &shape_records,
                                          &shape_table};
    MergeOptions options = {.shape = shapes[random_below(&random, COUNT_OF(shapes))],
                            .style = (ConflictStyle)random_below(&random, CONFLICTS_ZDIFF3 + 1),
                            .marker_size = USUAL_MARKER_SIZE,
                            .labels = {"a", "b", "c"},
                            .vector = vector_select(NULL)};

    Merged merges[] = {merged(options, &text[OURS], &text[BASE], &text[THEIRS]),
                       merged(options, &text[THEIRS], &text[BASE], &text[OURS]),
                       merged(options, &text[OURS], &text[BASE], &text[BASE]),
                       merged(options, &text[BASE], &text[BASE], &text[OURS]),
                       merged(options, &text[OURS], &text[BASE], &text[OURS])};
    assert_int_equal(merges[0].conflicts > 0, merges[1].conflicts > 0);
    if (merges[0].conflicts == 0) {
        assert_string_equal(text_bytes(&merges[0].text).data, text_bytes(&merges[1].text).data);
        Draft result = draft_of(&merges[0].text);
        check_words(drafts, &result, distinct);
    }
    for (Resolution how = BY_WORDS_APART; how <= UNRESOLVED; how++)
        resolutions[how] += merges[0].resolutions[how];
    for (size_t i = 0; i < COUNT_OF(merges); i++) {
        if (i >= 2)
            assert_string_equal(text_bytes(&merges[i].text).data, text_bytes(&text[OURS]).data);
        free(merges[i].text.data);
    }
    for (Role role = OURS; role < ROLES; role++)
        free(text[role].data);
}

TEST(merges_are_symmetric_and_neither_invent_nor_drop)
{
    size_t resolutions[UNRESOLVED + 1] = {0};
    for (uint64_t seed = 0; seed < SAMPLE(20000); seed++)
        check_merge(seed, resolutions);
    static const Resolution met[] = {BY_WORDS_APART, BY_NEIGHBOURING_LINES, BY_FOLLOWING_A_MOVE,
                                     BY_THE_GREATER_EDIT, UNRESOLVED};
    for (size_t i = 0; i < COUNT_OF(met); i++)
        assert_in_range(resolutions[met[i]], 10, 20000);
}

static bool settles_to_a_and_c(const char *marked)
{
    Bytes pieces[] = {bytes_of("a\n"), bytes_of("c")};
    return markers_settle_to(bytes_of(marked), 2, OURS, bytes_of("x\ny\n"),
                             &(MergeResult){.pieces = pieces, .piece_count = COUNT_OF(pieces)});
}

TEST(any_edit_to_a_marked_file_is_noticed)
{
    assert_true(settles_to_a_and_c("a\n<< 1\nc\n|| 2\ny\n==\nd\n>> 3\n"));
    assert_false(settles_to_a_and_c("a\n<< 1\ncc\n|| 2\ny\n==\nd\n>> 3\n"));
    assert_false(settles_to_a_and_c("a\n<< 1\nnew\nc\n|| 2\ny\n==\nd\n>> 3\n"));
    assert_false(settles_to_a_and_c("a\n<< 1\nc\n|| 2\nz\n==\nd\n>> 3\n"));
    assert_false(settles_to_a_and_c("a\nc\n"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(merges_are_symmetric_and_neither_invent_nor_drop),
        cmocka_unit_test(any_edit_to_a_marked_file_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

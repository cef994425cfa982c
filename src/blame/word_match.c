/* Whole lines are matched first, and then long runs of words, from the longest on and in any order,
 * which finds what has moved. The usual search then matches what lies between them. */
#include "blame/word_match.h"

#include "base/array.h"
#include "base/hash.h"
#include "base/tally.h"
#include "lines/line_diff.h"
#include "os/die.h"

enum {
    NONE = -1,
    SEED = 3,            /* words, by which a run is found */
    FEWEST_LETTERS = 20, /* in a run that counts as moved */
    MOST_TRIED = 16,     /* places that have the same seed */
    NEAR = 200,          /* bytes between changes that are one region */
    LONG_EDIT = 3,       /* words */
};

typedef struct {
    const DiffOptions *options;
    WordMatch match;
    uint64_t *hashes[SIDES];
} Matching;

/* A reformatting leaves lines such as a lone bracket equal by chance, so those join their region.
 */
static void find_regions(const DiffOptions *options, const Bytes text[SIDES], ChangeList *regions)
{
    must_succeed(line_diff(options, text, regions));
    size_t kept = 0;
    for (size_t i = 0; i < regions->count; i++) {
        if (kept > 0 &&
            regions->items[i].side[NEW].begin - regions->items[kept - 1].side[NEW].end < NEAR)
            change_absorb(&regions->items[kept - 1], &regions->items[i]);
        else
            regions->items[kept++] = regions->items[i];
    }
    regions->count = kept;
}

static void take_words(Matching *matching, const Bytes text[SIDES])
{
    WordMatch *match = &matching->match;
    for (Side side = OLD; side < SIDES; side++) {
        Tokens *words = &match->words[side];
        *words = (Tokens){text[side], .apart = true};
        for (size_t i = 0; i < match->regions.count; i++) {
            const Extent lines = match->regions.items[i].side[side];
            must_succeed(tokens_push(words, lines.begin, lines.begin));
            must_succeed(split_words(matching->options->words, lines.begin, lines.end, words));
        }
        must_succeed(tokens_push(words, text[side].size, text[side].size));
        matching->hashes[side] = must_have(array_new((size_t)words->count, sizeof(uint64_t)));
        match->partner[side] = must_have(array_new((size_t)words->count, sizeof(Index)));
        for (Index i = 0; i < words->count; i++) {
            matching->hashes[side][i] = hash_bytes(token_text(words, i), 0);
            match->partner[side][i] = NONE;
        }
    }
}

static void join(WordMatch *match, Index old, Index new)
{
    match->partner[OLD][old] = new;
    match->partner[NEW][new] = old;
}

static bool is_edge(const WordMatch *match, Side side, Index word)
{
    return token_text(&match->words[side], word).size == 0;
}

/* So every word has a matched one somewhere before it and after it. */
static void join_edges(WordMatch *match)
{
    for (Index old = 0, new = 0; new < match->words[NEW].count; new ++) {
        if (!is_edge(match, NEW, new))
            continue;
        while (!is_edge(match, OLD, old))
            old++;
        join(match, old++, new);
    }
}

static bool can_join(const Matching *matching, Index old, Index new)
{
    return matching->match.partner[OLD][old] == NONE && matching->match.partner[NEW][new] == NONE &&
           matching->hashes[OLD][old] == matching->hashes[NEW][new];
}

/* Returns where the line of that word ends, and its hash; zero if it is too slight to go by. */
static Index take_line(const Matching *matching, Side side, Index first, uint64_t *hash)
{
    enum { FEWEST_IN_A_LINE = 4 };
    const Tokens *words = &matching->match.words[side];
    const size_t stop = line_end(words->text, token_begin(words, first));
    size_t letters = 0;
    Index end = first;
    for (*hash = 0; !is_edge(&matching->match, side, end) && token_begin(words, end) < stop;
         end++) {
        *hash = hash_mix(*hash, matching->hashes[side][end]);
        letters += count_letters(token_text(words, end));
    }
    *hash = letters >= (end - first >= SEED ? FEWEST_IN_A_LINE : FEWEST_LETTERS) ? *hash | 1 : 0;
    return MAX(end, first + 1);
}

/* Those that are once on each side. */
static void join_lines(Matching *matching)
{
    Tally lines = {0}; /* for each side, how many there are; and then where the last starts */
    uint64_t hash;
    for (Side side = OLD; side < SIDES; side++) {
        for (Index first = 0, end; first < matching->match.words[side].count; first = end) {
            end = take_line(matching, side, first, &hash);
            if (hash == 0)
                continue;
            uint32_t *count = must_tally(&lines, hash)->count;
            count[side]++;
            count[SIDES + side] = (uint32_t)first;
        }
    }
    for (Index first = 0, end; first < matching->match.words[NEW].count; first = end) {
        end = take_line(matching, NEW, first, &hash);
        const TallyRow *row = hash != 0 ? tally_find(&lines, hash) : NULL;
        for (Index i = 0; row && row->count[OLD] == 1 && row->count[NEW] == 1 && i < end - first &&
                          can_join(matching, (Index)row->count[SIDES + OLD] + i, first + i);
             i++)
            join(&matching->match, (Index)row->count[SIDES + OLD] + i, first + i);
    }
    tally_free(&lines);
}

typedef struct {
    Index old, new, count;
} Run;

typedef struct {
    Run *items;
    size_t count, capacity;
} Runs;

static uint64_t seed_at(const uint64_t *hashes)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < SEED; i++)
        hash = hash_mix(hash, hashes[i]);
    return hash;
}

/* It reaches back no further than `floor` of the new words. */
static Run run_through(const Matching *matching, Index old, Index new, Index floor)
{
    Run run = {old, new, 0};
    while (can_join(matching, old + run.count, new + run.count))
        run.count++;
    while (run.count > 0 && run.new > floor && can_join(matching, run.old - 1, run.new - 1))
        run = (Run){run.old - 1, run.new - 1, run.count + 1};
    return run;
}

/* Of runs that are as long, the one that goes on from the last is tried first, and so wins. */
static Runs find_runs(const Matching *matching)
{
    const Index counts[SIDES] = {matching->match.words[OLD].count,
                                 matching->match.words[NEW].count};
    Tally firsts = {0};
    Index *later = must_have(array_new((size_t)counts[OLD], sizeof *later));
    for (Index old = counts[OLD] - SEED; old > 0; old--) {
        TallyRow *row = must_tally(&firsts, seed_at(matching->hashes[OLD] + old));
        later[old] = (Index)row->count[0];
        row->count[0] = (uint32_t)old;
    }
    Runs runs = {0};
    Run last = {0, 0, 0};
    for (Index new = 1; new + SEED <= counts[NEW]; new ++) {
        TallyRow *row = tally_find(&firsts, seed_at(matching->hashes[NEW] + new));
        const Index floor = last.new + last.count / 2;
        const Index onward = last.old + new - last.new;
        Run best =
            onward < counts[OLD] ? run_through(matching, onward, new, floor) : (Run){0, 0, 0};
        Index old = row ? (Index)row->count[0] : 0;
        for (size_t tried = 0; old > 0 && tried < MOST_TRIED; old = later[old], tried++) {
            const Run run = run_through(matching, old, new, floor);
            best = run.count > best.count ? run : best;
        }
        if (best.count < SEED || best.new + best.count <= last.new + last.count)
            continue;
        runs.items = must_have(array_grow(runs.items, &runs.capacity, runs.count + 1, sizeof best));
        runs.items[runs.count++] = last = best;
        new = MAX(new, best.new + best.count - SEED);
    }
    free(later);
    tally_free(&firsts);
    return runs;
}

static int longest_first(const void *a, const void *b)
{
    const Run *first = a;
    const Run *second = b;
    return first->count != second->count ? second->count - first->count : first->new - second->new;
}

/* Takes those stretches of the run that are still free, and long enough. */
static void take_run(Matching *matching, Run run)
{
    for (Index start = 0, end; start < run.count; start = end + 1) {
        size_t letters = 0;
        for (end = start; end < run.count && can_join(matching, run.old + end, run.new + end);
             end++)
            letters += count_letters(token_text(&matching->match.words[NEW], run.new + end));
        for (Index i = start; i < end && end - start >= SEED && letters >= FEWEST_LETTERS; i++)
            join(&matching->match, run.old + i, run.new + i);
    }
}

/* Words [from, to) of each side, none of which is matched. */
typedef struct {
    Index from[SIDES], to[SIDES];
} Stretch;

static TokenId number_words(const Matching *matching, const Stretch *stretch, TokenId *ids)
{
    Tally seen = {0};
    for (Side side = OLD; side < SIDES; side++) {
        for (Index i = stretch->from[side]; i < stretch->to[side]; i++) {
            TallyRow *row = must_tally(&seen, matching->hashes[side][i]);
            row->count[0] = row->count[0] > 0 ? row->count[0] : (uint32_t)seen.used;
            *ids++ = row->count[0] - 1;
        }
    }
    const TokenId count = (TokenId)seen.used;
    tally_free(&seen);
    return count;
}

static Index size_of_edit(Point from, Point to)
{
    return MIN(to.x - from.x, to.y - from.y);
}

/* A word or two that are left between long edits are the same only by chance. */
static void search_stretch(Matching *matching, const Stretch *stretch)
{
    const Index old = stretch->to[OLD] - stretch->from[OLD];
    const Index new = stretch->to[NEW] - stretch->from[NEW];
    if (old == 0 || new == 0)
        return;
    TokenId *ids = must_have(array_new((size_t)old + (size_t) new, sizeof *ids));
    const TokenId alphabet = number_words(matching, stretch, ids);
    Range range = {{ids, NULL, old}, {ids + old, NULL, new}};
    uint8_t *flags = must_have(range_own_flags(&range));
    must_succeed(search_range(&matching->options->search, range, alphabet, &(SearchResult){0}));
    Index edit_before = 0;
    for (Point done = {0, 0}; done.y < new &&done.x < old;) {
        Point from;
        Point to = done;
        if (!range_next_change(range, &from, &to))
            from = to = (Point){old, new};
        const Index kept = from.y - done.y;
        const bool is_chance = kept < SEED && MIN(edit_before, size_of_edit(from, to)) >= LONG_EDIT;
        for (Index i = 0; i < kept && !is_chance; i++)
            join(&matching->match, stretch->from[OLD] + done.x + i,
                 stretch->from[NEW] + done.y + i);
        edit_before = size_of_edit(from, to);
        done = to;
    }
    free(flags);
    free(ids);
}

/* Finds the next new words that have no match, from `stretch->to[NEW]` on; and the old ones that
 * have none either, and follow the match before them, or if `goes_back` lead to the match after. */
static bool next_stretch(const WordMatch *match, bool goes_back, Stretch *stretch)
{
    const Index *partner = match->partner[NEW];
    Index from = stretch->to[NEW];
    while (from < match->words[NEW].count && partner[from] != NONE)
        from++;
    if (from == match->words[NEW].count)
        return false;
    Index to = from;
    while (partner[to] == NONE)
        to++;
    const Index start = goes_back ? partner[to] : partner[from - 1] + 1;
    *stretch = (Stretch){{start, from}, {start, to}};
    while (goes_back && stretch->from[OLD] > 0 &&
           match->partner[OLD][stretch->from[OLD] - 1] == NONE)
        stretch->from[OLD]--;
    while (!goes_back && stretch->to[OLD] < match->words[OLD].count &&
           match->partner[OLD][stretch->to[OLD]] == NONE)
        stretch->to[OLD]++;
    return true;
}

/* A full stop belongs to its own sentence, not to one that is added after it. */
static void keep_mark_with_its_word(Matching *matching, const Stretch *stretch)
{
    WordMatch *match = &matching->match;
    const Tokens *words = &match->words[NEW];
    const Index first = stretch->from[NEW];
    const Index next = stretch->to[NEW];
    if (match->partner[NEW][next] == stretch->from[OLD] && !has_letter(token_text(words, first)) &&
        matching->hashes[NEW][first] == matching->hashes[NEW][next] &&
        !is_edge(match, NEW, first - 1) &&
        token_end(words, first - 1) == token_begin(words, first)) {
        join(match, stretch->from[OLD], first);
        match->partner[NEW][next] = NONE;
    }
}

/* Marks that replace nothing, such as a formatter's commas, go with their neighbour. Words that are
 * added are the commit's own. */
static void guess_partners(WordMatch *match, const Stretch *stretch)
{
    const Index old = stretch->to[OLD] - stretch->from[OLD];
    const Index all = stretch->to[NEW] - stretch->from[NEW];
    const Index new = old > 0 && all / 2 > old + LONG_EDIT ? old : all;
    const Index before = stretch->from[OLD] - 1;
    const Index neighbour =
        is_edge(match, OLD, before) ? match->partner[NEW][stretch->to[NEW]] : before;
    bool has_letters = false;
    for (Index i = stretch->from[NEW]; i < stretch->to[NEW]; i++)
        has_letters |= has_letter(token_text(&match->words[NEW], i));
    if (old == 0 && (has_letters || is_edge(match, OLD, neighbour)))
        return;
    for (Index i = 0; i < new; i++)
        match->partner[NEW][stretch->from[NEW] + i] =
            old > 0 ? stretch->from[OLD] + (Index)((int64_t)i * old / new) : neighbour;
}

WordMatch match_words(const DiffOptions *options, const Bytes text[SIDES], bool is_lenient)
{
    Matching matching = {.options = options};
    find_regions(options, text, &matching.match.regions);
    take_words(&matching, text);
    join_edges(&matching.match);
    join_lines(&matching);
    Runs runs = find_runs(&matching);
    if (runs.count > 0)
        qsort(runs.items, runs.count, sizeof(Run), longest_first);
    for (size_t i = 0; i < runs.count; i++)
        take_run(&matching, runs.items[i]);
    for (int goes_back = false; goes_back <= true; goes_back++)
        for (Stretch stretch = {0}; next_stretch(&matching.match, goes_back, &stretch);)
            search_stretch(&matching, &stretch);
    for (Stretch stretch = {0}; next_stretch(&matching.match, false, &stretch);)
        keep_mark_with_its_word(&matching, &stretch);
    for (Stretch stretch = {0}; is_lenient && next_stretch(&matching.match, false, &stretch);)
        guess_partners(&matching.match, &stretch);
    free(runs.items);
    free(matching.hashes[OLD]);
    free(matching.hashes[NEW]);
    return matching.match;
}

size_t word_in_old(const WordMatch *match, size_t at)
{
    const size_t passed = changes_ending_by(&match->regions, NEW, at);
    const Change *regions = match->regions.items;
    if (passed == match->regions.count || at < regions[passed].side[NEW].begin)
        return passed == 0
                   ? at
                   : at - regions[passed - 1].side[NEW].end + regions[passed - 1].side[OLD].end;
    Index low = 0;
    for (Index high = match->words[NEW].count - 1; low < high;) {
        const Index middle = low + (high - low) / 2;
        if (token_end(&match->words[NEW], middle) <= at)
            low = middle + 1;
        else
            high = middle;
    }
    const Index old = match->partner[NEW][low];
    return old == NONE || is_edge(match, OLD, old) ? NO_WORD : token_begin(&match->words[OLD], old);
}

void word_match_free(WordMatch *match)
{
    changes_free(&match->regions);
    for (Side side = OLD; side < SIDES; side++) {
        tokens_free(&match->words[side]);
        free(match->partner[side]);
    }
}

/* Heckel's pass runs twice: on lines, whatever their indent, and then on the words of the lines
 * that are left, which finds lines that were also edited or rewrapped. If those are many, seeds
 * take the place of their words. */
#include "compare/move_pool.h"

#include "base/array.h"
#include "base/hash.h"
#include "compare/move_seeds.h"
#include "text/intern.h"

#include <limits.h>

/* In bytes. Beyond the first two, only whole lines are paired. */
enum {
    MOST_FOR_WORDS = THRESHOLD(1 << 22, 1 << 14), /* a side */
    LONGEST_FOR_WORDS = 1 << 16,                  /* a line */
    WORTH_SEEDING = THRESHOLD(1 << 18, 1 << 12),
    WORTH_A_THREAD = THRESHOLD(1 << 17, 1 << 8),
};

static size_t list_passages(Comparison *const comparisons[], size_t count, Side side,
                            Passage *passages, size_t *bytes)
{
    size_t listed = 0;
    size_t site = 0;
    for (size_t file = 0; file < count; file++, site++) {
        const ChangeList *changes = &comparisons[file]->changes;
        size_t previous_end = 0;
        for (size_t i = 0; i < changes->count; i++) {
            const Change *change = &changes->items[i];
            site += has_letter(
                bytes_slice(comparisons[file]->text[OLD], previous_end, change->side[OLD].begin));
            previous_end = change->side[OLD].end;
            size_t size = extent_size(change->side[side]);
            if (change->kind != CHANGE_EDIT || size == 0)
                continue;
            *bytes = count == 1 ? change->side[side].begin : *bytes;
            passages[listed++] =
                (Passage){{*bytes, *bytes + size}, file, change->side[side].begin, site};
            *bytes += size;
        }
    }
    return listed;
}

static pincer_status list_side(MovePool *pool, Comparison *const comparisons[], size_t count,
                               Side side)
{
    size_t most = 0;
    for (size_t file = 0; file < count; file++)
        most += comparisons[file]->changes.count;
    Passage *passages = pool->passages[side] = array_new(most, sizeof *passages);
    if (!passages)
        return PINCER_NO_MEMORY;
    pool->passage_count[side] =
        list_passages(comparisons, count, side, passages, &pool->text[side].size);
    return PINCER_OK;
}

static pincer_status fill_side(MovePool *pool, Comparison *const comparisons[], size_t count,
                               Side side)
{
    if (count == 1) {
        pool->text[side] = comparisons[0]->text[side];
        return PINCER_OK;
    }
    const Passage *passages = pool->passages[side];
    char *storage = pool->storage[side] = array_new(pool->text[side].size, 1);
    if (!storage)
        return PINCER_NO_MEMORY;
    pool->text[side].data = storage;
    for (size_t i = 0; i < pool->passage_count[side]; i++)
        memcpy(storage + passages[i].in_pool.begin,
               comparisons[passages[i].comparison]->text[side].data + passages[i].offset,
               passages[i].in_pool.end - passages[i].in_pool.begin);
    return PINCER_OK;
}

/* An empty token stands between stretches that a run must not cross. */
static bool is_fence(const Tokens *tokens, Index at)
{
    return token_begin(tokens, at) == token_end(tokens, at);
}

/* A bit for the hash of each line of one side. With no bits, every line passes. */
typedef struct {
    uint8_t *bits;
    size_t size;
} LineFilter;

static bool may_have(LineFilter filter, Bytes line)
{
    if (!filter.bits)
        return true;
    const uint64_t hash = hash_bytes(line, 0);
    return (filter.bits[hash / CHAR_BIT % filter.size] >> hash % CHAR_BIT) & 1;
}

static pincer_status filter_of(const Tokens *lines, LineFilter *filter)
{
    enum { BYTES_PER_LINE = 8 };
    filter->size = (size_t)lines->count * BYTES_PER_LINE;
    filter->bits = array_zeroed(filter->size, 1);
    for (Index at = 0; at < lines->count && filter->bits; at++) {
        const uint64_t hash = hash_bytes(token_text(lines, at), 0);
        filter->bits[hash / CHAR_BIT % filter->size] |= (uint8_t)(1U << hash % CHAR_BIT);
    }
    return filter->bits ? PINCER_OK : PINCER_NO_MEMORY;
}

/* Lines in a row that the `other` side cannot have become one token. */
static pincer_status split_lines(const MovePool *pool, Side side, LineFilter other, Tokens *lines)
{
    for (size_t i = 0; i < pool->passage_count[side]; i++) {
        Span passage = pool->passages[side][i].in_pool;
        Bytes text = bytes_slice(pool->text[side], 0, passage.end);
        bool unmatched = false; /* the last token */
        for (size_t at = passage.begin; at < passage.end;) {
            Bytes line = line_at(text, at);
            Bytes trimmed = bytes_trim(line);
            size_t begin = (size_t)(trimmed.data - text.data);
            at += line.size;
            if (trimmed.size == 0)
                continue;
            const bool extends = unmatched;
            unmatched = !may_have(other, trimmed);
            if (unmatched && extends)
                begin = token_begin(lines, --lines->count);
            TRY(tokens_push(lines, begin, (size_t)(trimmed.data - text.data) + trimmed.size));
        }
        TRY(tokens_push(lines, passage.end, passage.end));
    }
    return PINCER_OK;
}

/* The lines that did not move whole. */
typedef struct {
    const Tokens *lines;
    const uint8_t *paired;
    size_t bytes;
    Tokens words;
} Leftovers;

static bool is_left_over(const Leftovers *leftovers, Index at)
{
    const Bytes text = token_text(leftovers->lines, at);
    return !leftovers->paired[at] && text.size > 0 &&
           (text.size <= LONGEST_FOR_WORDS ||
            line_end(bytes_slice(text, 0, LONGEST_FOR_WORDS), 0) < LONGEST_FOR_WORDS);
}

static Leftovers leftovers_of(const Tokens *lines, const uint8_t *paired)
{
    Leftovers leftovers = {lines, paired, .words = {.text = lines->text}};
    for (Index at = 0; at < lines->count; at++)
        leftovers.bytes += is_left_over(&leftovers, at) ? token_text(lines, at).size : 0;
    return leftovers;
}

static pincer_status split_leftovers(void *context, size_t side)
{
    enum { SHORT_WORD = 3 }; /* bytes */
    Leftovers *leftovers = &((Leftovers *)context)[side];
    const Tokens *lines = leftovers->lines;
    Tokens words = leftovers->words; /* apart from the other side's cache lines */
    pincer_status status = tokens_reserve(&words, leftovers->bytes / SHORT_WORD);
    for (Index at = 0; at < lines->count && status == PINCER_OK; at++) {
        const size_t begin = token_begin(lines, at);
        if (is_left_over(leftovers, at))
            status = split_words((WordRules){.preset = WORDS_DEFAULT}, begin, token_end(lines, at),
                                 &words);
        else if (words.count > 0 && !is_fence(&words, words.count - 1))
            status = tokens_push(&words, begin, begin);
    }
    leftovers->words = words;
    return status;
}

static size_t passage_at(const MovePool *pool, Side side, size_t offset)
{
    size_t low = 0;
    for (size_t count = pool->passage_count[side]; count > 1; count -= count / 2)
        low += pool->passages[side][low + count / 2].in_pool.begin <= offset ? count / 2 : 0;
    return low;
}

static pincer_status add_echo(MovePool *pool, Span old, Span new)
{
    Echo echo = {
        {old, new}, {passage_at(pool, OLD, old.begin), passage_at(pool, NEW, new.begin)}, 0};
    if (pool->passages[OLD][echo.passage[OLD]].site == pool->passages[NEW][echo.passage[NEW]].site)
        return PINCER_OK;
    echo.weight = count_letters(span_text(pool->text[OLD], old));
    Echo *echoes =
        array_grow(pool->echoes, &pool->echo_capacity, pool->echo_count + 1, sizeof echo);
    if (!echoes)
        return PINCER_NO_MEMORY;
    pool->echoes = echoes;
    echoes[pool->echo_count++] = echo;
    return PINCER_OK;
}

/* Adds an echo for each run of pairs, and flags their tokens. */
static pincer_status add_runs(MovePool *pool, const Tokens tokens[SIDES], const Index *partners,
                              uint8_t *paired)
{
    const Index old_count = tokens[OLD].count;
    for (Index x = 0; x < old_count;) {
        Point start = {x, partners[x]};
        for (x++; start.y != NO_PARTNER && x < old_count && partners[x] == partners[x - 1] + 1;)
            x++;
        if (start.y == NO_PARTNER)
            continue;
        Point end = {x, start.y + (x - start.x)};
        memset(paired + start.x, true, (size_t)(x - start.x));
        memset(paired + old_count + start.y, true, (size_t)(x - start.x));
        TRY(add_echo(
            pool, (Span){token_begin(&tokens[OLD], start.x), token_end(&tokens[OLD], end.x - 1)},
            (Span){token_begin(&tokens[NEW], start.y), token_end(&tokens[NEW], end.y - 1)}));
    }
    return PINCER_OK;
}

/* `paired` has a clear flag for each old token, then each new one. */
static pincer_status pair_tokens(MovePool *pool, const Tokens tokens[SIDES],
                                 const SearchOptions *search, uint8_t *paired)
{
    const Index old_count = tokens[OLD].count;
    Index *partners = array_new((size_t)old_count, sizeof *partners);
    pincer_status status = partners
                               ? intern_and_pair(tokens, search->vector, search->crew, partners)
                               : PINCER_NO_MEMORY;
    if (status == PINCER_OK)
        status = add_runs(pool, tokens, partners, paired);
    free(partners);
    return status;
}

static uint8_t *flags_for(const Tokens tokens[SIDES])
{
    return array_zeroed((size_t)tokens[OLD].count + (size_t)tokens[NEW].count, 1);
}

/* Lines in a row become one stretch. */
static pincer_status list_stretches(const Leftovers *leftovers, Marks *stretches)
{
    for (Index first = 0, end; first < leftovers->lines->count; first = end + 1) {
        for (end = first; end < leftovers->lines->count && is_left_over(leftovers, end);)
            end++;
        if (end > first)
            TRY(marks_push(stretches, (Span){token_begin(leftovers->lines, first),
                                             token_end(leftovers->lines, end - 1)}));
    }
    return PINCER_OK;
}

static pincer_status pair_by_seeds(MovePool *pool, const Leftovers leftovers[SIDES],
                                   const SearchOptions *search)
{
    Marks stretches[SIDES] = {{0}, {0}};
    ChangeList common = {0};
    pincer_status status = list_stretches(&leftovers[OLD], &stretches[OLD]);
    if (status == PINCER_OK)
        status = list_stretches(&leftovers[NEW], &stretches[NEW]);
    if (status == PINCER_OK)
        status = grow_from_seeds(search, pool->text, stretches, &common);
    for (size_t i = 0; i < common.count && status == PINCER_OK; i++) {
        const Extent *side = common.items[i].side;
        status = add_echo(pool, (Span){side[OLD].begin, side[OLD].end},
                          (Span){side[NEW].begin, side[NEW].end});
    }
    changes_free(&common);
    marks_free(&stretches[OLD]);
    marks_free(&stretches[NEW]);
    return status;
}

static pincer_status pair_leftover_words(MovePool *pool, const Tokens lines[SIDES],
                                         const uint8_t *paired_lines, const SearchOptions *search)
{
    Leftovers leftovers[SIDES] = {leftovers_of(&lines[OLD], paired_lines),
                                  leftovers_of(&lines[NEW], paired_lines + lines[OLD].count)};
    const size_t fewer = MIN(leftovers[OLD].bytes, leftovers[NEW].bytes);
    const size_t more = MAX(leftovers[OLD].bytes, leftovers[NEW].bytes);
    if (fewer == 0 || more > MOST_FOR_WORDS)
        return PINCER_OK;
    if (more >= WORTH_SEEDING)
        return pair_by_seeds(pool, leftovers, search);
    pincer_status status = parallel_for(fewer >= WORTH_A_THREAD ? search->crew : NULL, SIDES,
                                        split_leftovers, leftovers);
    Tokens words[SIDES] = {leftovers[OLD].words, leftovers[NEW].words};
    uint8_t *flags = flags_for(words);
    if (status == PINCER_OK)
        status = flags ? pair_tokens(pool, words, search, flags) : PINCER_NO_MEMORY;
    free(flags);
    tokens_free(&words[OLD]);
    tokens_free(&words[NEW]);
    return status;
}

static int by_old_position(const void *a, const void *b)
{
    return compare_numbers(((const Echo *)a)->span[OLD].begin, ((const Echo *)b)->span[OLD].begin);
}

static pincer_status find_echoes(MovePool *pool, const Tokens lines[SIDES],
                                 const SearchOptions *search)
{
    uint8_t *paired = flags_for(lines);
    pincer_status status = paired ? pair_tokens(pool, lines, search, paired) : PINCER_NO_MEMORY;
    size_t from_lines = pool->echo_count;
    if (status == PINCER_OK)
        status = pair_leftover_words(pool, lines, paired, search);
    free(paired);
    if (pool->echo_count > from_lines)
        qsort(pool->echoes, pool->echo_count, sizeof(Echo), by_old_position);
    return status;
}

static bool has_two_sites(const MovePool *pool)
{
    if (pool->passage_count[OLD] == 0 || pool->passage_count[NEW] == 0)
        return false;
    const Passage *old = pool->passages[OLD];
    const Passage *new = pool->passages[NEW];
    return old[0].site != new[pool->passage_count[NEW] - 1].site ||
           new[0].site != old[pool->passage_count[OLD] - 1].site;
}

typedef struct {
    const MovePool *pool;
    Tokens *lines;
} Splitting;

static pincer_status split_whole_side(void *context, size_t side)
{
    const Splitting *splitting = context;
    Tokens lines = splitting->lines[side]; /* apart from the other side's cache lines */
    const pincer_status status = split_lines(splitting->pool, (Side)side, (LineFilter){0}, &lines);
    splitting->lines[side] = lines;
    return status;
}

/* A big file that was added or rewritten takes memory only for the lines that may have moved. */
static pincer_status split_sides(const MovePool *pool, Crew *crew, Tokens lines[SIDES])
{
    enum { LOPSIDED = 4 };
    size_t size[SIDES] = {0, 0};
    for (Side side = OLD; side < SIDES; side++)
        for (size_t i = 0; i < pool->passage_count[side]; i++)
            size[side] +=
                pool->passages[side][i].in_pool.end - pool->passages[side][i].in_pool.begin;
    const Side small = size[OLD] <= size[NEW] ? OLD : NEW;
    const Side big = other_side(small);
    if (size[big] / LOPSIDED <= size[small])
        return parallel_for(size[small] >= WORTH_A_THREAD ? crew : NULL, SIDES, split_whole_side,
                            &(Splitting){pool, lines});
    LineFilter filter = {0};
    TRY(split_lines(pool, small, filter, &lines[small]));
    TRY(filter_of(&lines[small], &filter));
    pincer_status status = split_lines(pool, big, filter, &lines[big]);
    free(filter.bits);
    return status;
}

pincer_status move_pool_build(MovePool *pool, Comparison *const comparisons[], size_t count,
                              const DiffOptions *options)
{
    *pool = (MovePool){0};
    TRY(list_side(pool, comparisons, count, OLD));
    TRY(list_side(pool, comparisons, count, NEW));
    if (!has_two_sites(pool))
        return PINCER_OK;
    TRY(fill_side(pool, comparisons, count, OLD));
    TRY(fill_side(pool, comparisons, count, NEW));
    Tokens lines[SIDES] = {{.text = pool->text[OLD]}, {.text = pool->text[NEW]}};
    pincer_status status = split_sides(pool, options->search.crew, lines);
    if (status == PINCER_OK)
        status = find_echoes(pool, lines, &options->search);
    tokens_free(&lines[OLD]);
    tokens_free(&lines[NEW]);
    return status;
}

void move_pool_free(MovePool *pool)
{
    for (Side side = OLD; side < SIDES; side++) {
        free(pool->storage[side]);
        free(pool->passages[side]);
    }
    free(pool->echoes);
}

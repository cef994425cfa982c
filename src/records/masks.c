#include "records/masks.h"

#include "base/array.h"
#include "os/die.h"

#include <pthread.h>
#include <stdatomic.h>

struct Masks {
    const RecordRules *rules;
    Guess guess;
    atomic_int *status;
};

/* What one thread works with. A key is derived with no other context than the masks. */
typedef struct {
    Matcher *matcher;
    Marks found;
    char *room;
    size_t capacity;
} Bench;

static pthread_key_t bench_key;

static void free_bench(void *own)
{
    Bench *bench = own;
    matcher_free(bench->matcher);
    marks_free(&bench->found);
    free(bench->room);
    free(bench);
}

static void make_bench_key(void)
{
    must_succeed(pthread_key_create(&bench_key, free_bench) == 0 ? PINCER_OK : PINCER_NO_MEMORY);
}

static Bench *own_bench(void)
{
    Bench *bench = pthread_getspecific(bench_key);
    if (bench)
        return bench;
    bench = must_have(calloc(1, sizeof *bench));
    bench->matcher = must_have(matcher_new());
    must_succeed(pthread_setspecific(bench_key, bench) == 0 ? PINCER_OK : PINCER_NO_MEMORY);
    return bench;
}

Masks *masks_new(const RecordRules *rules, const Bytes text[SIDES], Sampling sampling)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!has_masks(rules))
        return NULL;
    pthread_once(&once, make_bench_key);
    Masks *masks = must_have(malloc(sizeof *masks));
    *masks = (Masks){rules, .status = must_have(calloc(1, sizeof *masks->status))};
    if (rules->guesses_masks)
        masks->guess = guess_masks(text, sampling);
    return masks;
}

void masks_free(Masks *masks)
{
    if (!masks)
        return;
    guess_free(&masks->guess);
    free(masks->status);
    free(masks);
}

char *masks_describe(const Masks *masks)
{
    return guess_describe(&masks->guess);
}

pincer_status masks_status(const Masks *masks)
{
    return (pincer_status)atomic_load(masks->status);
}

static void add_matches(const Masks *masks, const Regex *regex, Bytes text, Span span, Marks *found)
{
    const Bytes line = bytes_slice(text, span.begin, span.end);
    Matcher *matcher = own_bench()->matcher;
    for (Match match = {.end = 0}; match.end < line.size;) {
        const pincer_status status = regex_find(regex, matcher, line, match.end, &match);
        if (status != PINCER_OK)
            atomic_store(masks->status, (int)status);
        if (status != PINCER_OK || !match.found)
            return;
        must_succeed(marks_push(found, (Span){span.begin + match.begin, span.begin + match.end}));
    }
}

/* Each pattern sees the whole line, so their matches may overlap. */
void masks_find(const Masks *masks, Bytes text, Span line, Marks *found)
{
    const RecordRules *rules = masks->rules;
    const size_t first = found->count;
    if (rules->guesses_masks)
        guess_find(&masks->guess, text, line, found);
    for (size_t i = 0; i < rules->mask_count && masks_status(masks) == PINCER_OK; i++)
        add_matches(masks, rules->masks[i], text, line, found);
    if (rules->mask_count + rules->guesses_masks > 1)
        marks_join(found, first);
}

typedef struct {
    const Masks *masks;
    KeyRule folding;
} Deriver;

/* Padding follows the width of what is masked, so it goes too: runs of spaces become one, and those
 * before a part become none. */
static size_t without_padding(Bytes line, const Marks *found, char *key)
{
    size_t size = 0;
    for (size_t i = 0, at = 0; i <= found->count; i++) {
        for (const size_t end = i < found->count ? found->items[i].begin : line.size; at < end;
             at++) {
            key[size] = line.data[at];
            size += i == 0 || line.data[at] != ' ' || line.data[at - 1] != ' ';
        }
        while (i < found->count && size > 0 && key[size - 1] == ' ')
            size--;
        at = i < found->count ? found->items[i].end : at;
    }
    return size;
}

static size_t without_parts(Bytes line, const Marks *found, char *key)
{
    char *end = key;
    size_t at = 0;
    for (size_t i = 0; i < found->count; at = found->items[i++].end)
        end = bytes_put(end, bytes_slice(line, at, found->items[i].begin));
    return (size_t)(bytes_put(end, bytes_slice(line, at, line.size)) - key);
}

static size_t derive_key(const void *context, Bytes line, char *key)
{
    const Deriver *deriver = context;
    const KeyRule folding = deriver->folding;
    Bench *bench = own_bench();
    bench->found.count = 0;
    masks_find(deriver->masks, line, (Span){0, line_content(line).size}, &bench->found);
    if (folding.derive)
        bench->room = must_have(array_grow(bench->room, &bench->capacity, line.size + 1, 1));
    const size_t size = (deriver->masks->guess.is_uneven ? without_padding : without_parts)(
        line, &bench->found, folding.derive ? bench->room : key);
    return folding.derive ? folding.derive(folding.context, (Bytes){bench->room, size}, key) : size;
}

static void mark_side(const Masks *masks, size_t context, Comparison *comparison, Side side)
{
    const Bytes text = comparison->text[side];
    size_t done = 0;
    for (size_t i = 0; i < comparison->changes.count; i++) {
        const Extent extent = comparison->changes.items[i].side[side];
        /* What has been done is left out of the text, so that no line is walked twice. */
        const Bytes rest = bytes_slice(text, done, text.size);
        size_t at = line_start(rest, MAX(extent.begin, done) - done);
        lines_backward(rest, &at, context);
        size_t end = extent.end;
        if (end < done && i + 1 < comparison->changes.count &&
            comparison->changes.items[i + 1].side[side].end < done)
            continue;
        lines_forward(text, &end, context + 1);
        for (done += at; done < end; done = line_end(text, done))
            masks_find(masks, text, (Span){done, done + line_content(line_at(text, done)).size},
                       &comparison->masked[side]);
    }
}

pincer_status compare_with_masks(const Masks *masks, size_t context, Comparison *comparison,
                                 const DiffOptions *options)
{
    if (!masks)
        return comparison_run(comparison, options);
    DiffOptions masked = *options;
    masked.key = (KeyRule){derive_key, &(Deriver){masks, key_rule_of(options)}};
    comparison->ignores_parts = true;
    TRY(comparison_run(comparison, &masked));
    const bool by_words = comparison->granularity == BY_WORDS;
    for (Side side = OLD; side < SIDES && (context != MARKS_NOTHING || by_words); side++)
        mark_side(masks, context == MARKS_NOTHING ? 0 : context, comparison, side);
    if (by_words)
        changes_drop_masked(&comparison->changes, comparison);
    return masks_status(masks);
}

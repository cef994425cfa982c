/* A seed is a few bytes at a place that those bytes alone choose, so both sides choose alike. One
 * that each side has once grows in both directions for as long as the texts agree. */
#include "compare/move_seeds.h"

#include "base/array.h"
#include "base/byte_kinds.h"
#include "text/identifier.h"
#include "text/intern.h"
#include "text/utf8.h"

enum {
    SEED = 16,           /* bytes */
    KEY = 8,             /* of those, that choose it */
    ODD_BYTE = 0xc5,     /* mixes the lower bits of a hash into the upper */
    SPACING = 32,        /* bytes for each seed, on average */
    BATCH = 64,          /* places, one for each bit of a mask */
    LONGEST_SPACE = 256, /* bytes */
};

typedef struct {
    const Marks *within;
    Tokens seeds[SIDES];
} Sowing;

/* A bit for each of the LANES places from `start` on, by a hash of the KEY bytes there. */
static inline uint64_t choose_places(const char *start)
{
    Lanes hash = {0};
#pragma GCC unroll 8
    for (size_t i = 0; i < KEY; i++) {
        Lanes bytes;
        memcpy(&bytes, start + i, sizeof bytes);
        hash = (hash ^ bytes) + (hash + hash + hash + hash);
    }
    return lanes_between(hash * ODD_BYTE, 0, (UINT8_MAX + 1) / SPACING - 1);
}

static pincer_status list_seeds_in(Span span, Tokens *seeds)
{
    const Bytes text = seeds->text;
    for (size_t first = span.begin; first + SEED <= span.end; first += BATCH) {
        const size_t places = MIN(span.end - SEED + 1 - first, BATCH);
        const char *start = text.data + first;
        char copy[BATCH + KEY];
        if (text.size - first < sizeof copy)
            start = memcpy(memset(copy, 0, sizeof copy), start, text.size - first);
        uint64_t chosen = 0;
        for (size_t at = 0; at < BATCH; at += LANES)
            chosen |= choose_places(start + at) << at;
        chosen &= UINT64_MAX >> (BATCH - places);
        for (; chosen; chosen &= chosen - 1) {
            const size_t at = first + (size_t)__builtin_ctzll(chosen);
            if (!is_space(text.data[at]))
                TRY(tokens_push(seeds, at, at + SEED));
        }
    }
    return PINCER_OK;
}

static pincer_status list_seeds(void *context, size_t side)
{
    Sowing *sowing = context;
    Tokens seeds = sowing->seeds[side]; /* apart from the other side's cache lines */
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < sowing->within[side].count && status == PINCER_OK; i++)
        status = list_seeds_in(sowing->within[side].items[i], &seeds);
    sowing->seeds[side] = seeds;
    return status;
}

/* One side of a growing stretch, at one of its ends. */
typedef struct {
    const char *next;
    size_t room;
} Shoot;

static void advance(Shoot *shoot, int step)
{
    shoot->room--;
    shoot->next += shoot->room > 0 ? step : 0;
}

/* `step` is 1, or -1 to grow backward. */
static void grow(Shoot *old, Shoot *new, int step)
{
    for (size_t spaces = 0; old->room > 0 && new->room > 0 && spaces < LONGEST_SPACE; spaces++) {
        if (*old->next == *new->next) {
            advance(old, step);
            advance(new, step);
            spaces = 0;
        } else if (is_space(*old->next)) {
            advance(old, step);
        } else if (is_space(*new->next)) {
            advance(new, step);
        } else {
            return;
        }
    }
}

static void grow_both_ways(const Bytes text[SIDES], const Span room[SIDES], Span span[SIDES])
{
    Shoot down[SIDES];
    Shoot up[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        const char *start = text[side].data + span[side].begin;
        down[side] = (Shoot){start, room[side].end - span[side].begin};
        up[side] = (Shoot){start, span[side].begin + 1 - room[side].begin};
    }
    grow(&down[OLD], &down[NEW], 1);
    grow(&up[OLD], &up[NEW], -1);
    for (Side side = OLD; side < SIDES; side++)
        span[side] = (Span){room[side].begin + up[side].room, room[side].end - down[side].room};
}

static bool is_inside_word(Bytes text, size_t at)
{
    if (at == 0 || at == text.size || !is_name_byte(text.data[at - 1]) ||
        !is_name_byte(text.data[at]))
        return false;
    /* In a script without spaces, each character is a word. */
    return !is_unspaced(character_at(text, at).code);
}

static Extent whole_words(Bytes text, Span span)
{
    while (span.begin < span.end &&
           (is_inside_word(text, span.begin) || is_space(text.data[span.begin])))
        span.begin++;
    while (span.begin < span.end &&
           (is_inside_word(text, span.end) || is_space(text.data[span.end - 1])))
        span.end--;
    return (Extent){.begin = span.begin, .end = span.end};
}

static pincer_status grow_pairs(const Bytes text[SIDES], const Sowing *sowing,
                                const Index *partners, ChangeList *common)
{
    size_t passed = 0; /* in the old text */
    for (Index x = 0; x < sowing->seeds[OLD].count; x++) {
        if (partners[x] == NO_PARTNER || token_begin(&sowing->seeds[OLD], x) < passed)
            continue;
        Span span[SIDES];
        Span room[SIDES];
        for (Side side = OLD; side < SIDES; side++) {
            span[side].begin = token_begin(&sowing->seeds[side], side == OLD ? x : partners[x]);
            const Marks *within = &sowing->within[side];
            room[side] = within->items[marks_find(within, span[side].begin)];
        }
        room[OLD].begin = MAX(room[OLD].begin, passed);
        grow_both_ways(text, room, span);
        passed = span[OLD].end;
        const Change found = {
            .side = {whole_words(text[OLD], span[OLD]), whole_words(text[NEW], span[NEW])}};
        if (extent_size(found.side[OLD]) > 0 && extent_size(found.side[NEW]) > 0)
            TRY(changes_push(common, found));
    }
    return PINCER_OK;
}

pincer_status grow_from_seeds(const SearchOptions *search, const Bytes text[SIDES],
                              const Marks within[SIDES], ChangeList *common)
{
    Sowing sowing = {within, {{.text = text[OLD]}, {.text = text[NEW]}}};
    pincer_status status = parallel_for(search->crew, SIDES, list_seeds, &sowing);
    Index *partners = array_new((size_t)sowing.seeds[OLD].count, sizeof *partners);
    if (status == PINCER_OK)
        status = partners ? intern_and_pair(sowing.seeds, search->vector, search->crew, partners)
                          : PINCER_NO_MEMORY;
    if (status == PINCER_OK)
        status = grow_pairs(text, &sowing, partners, common);
    free(partners);
    tokens_free(&sowing.seeds[OLD]);
    tokens_free(&sowing.seeds[NEW]);
    return status;
}

#include "records/masks.h"

#include "os/die.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

struct Masks {
    const RecordRules *rules;
    Guess guess;
    atomic_int *status;
};

static pthread_key_t matcher_key;

static void free_matcher(void *matcher)
{
    matcher_free(matcher);
}

static void make_matcher_key(void)
{
    must_succeed(pthread_key_create(&matcher_key, free_matcher) == 0 ? PINCER_OK
                                                                     : PINCER_NO_MEMORY);
}

/* Each thread has one. */
static Matcher *own_matcher(void)
{
    Matcher *matcher = pthread_getspecific(matcher_key);
    if (matcher)
        return matcher;
    matcher = must_have(matcher_new());
    must_succeed(pthread_setspecific(matcher_key, matcher) == 0 ? PINCER_OK : PINCER_NO_MEMORY);
    return matcher;
}

Masks *masks_new(const RecordRules *rules, const Bytes text[SIDES], Sampling sampling)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!has_masks(rules))
        return NULL;
    pthread_once(&once, make_matcher_key);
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
    Matcher *matcher = own_matcher();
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
void masks_find(const Masks *masks, Bytes text, Span line, LineShapes *shapes, Marks *found)
{
    const RecordRules *rules = masks->rules;
    const size_t first = found->count;
    if (rules->guesses_masks)
        guess_find(&masks->guess, text, line, shapes, found);
    for (size_t i = 0; i < rules->mask_count && masks_status(masks) == PINCER_OK; i++)
        add_matches(masks, rules->masks[i], text, line, found);
    if (rules->mask_count + rules->guesses_masks > 1)
        marks_join(found, first);
}

bool masks_are_uneven(const Masks *masks)
{
    return masks->guess.is_uneven;
}

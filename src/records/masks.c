#include "records/masks.h"

#include "os/die.h"

#include <stdlib.h>

struct Masks {
    Patterns patterns;
    Guess guess;
    atomic_int status;
};

Masks *masks_new(const RecordRules *rules, const Bytes text[SIDES], Sampling sampling)
{
    if (!has_masks(rules))
        return NULL;
    Masks *masks = must_have(calloc(1, sizeof *masks));
    masks->patterns = (Patterns){rules->masks, rules->mask_count, &masks->status};
    if (rules->guesses_masks)
        masks->guess = guess_masks(text, &masks->patterns, sampling);
    return masks;
}

void masks_free(Masks *masks)
{
    if (!masks)
        return;
    guess_free(&masks->guess);
    free(masks);
}

char *masks_describe(const Masks *masks)
{
    return guess_describe(&masks->guess);
}

pincer_status masks_status(const Masks *masks)
{
    return (pincer_status)atomic_load(masks->patterns.status);
}

void masks_find(const Masks *masks, Bytes text, Span line, LineShapes *shapes, Marks *found)
{
    const size_t first = found->count;
    if (masks->guess.masks_any)
        guess_find(&masks->guess, text, line, shapes, found);
    patterns_find(&masks->patterns, text, line, found);
    if (masks->patterns.count + masks->guess.masks_any > 1)
        marks_join(found, first);
}

bool masks_are_uneven(const Masks *masks)
{
    return masks->guess.is_uneven;
}

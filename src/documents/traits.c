#include "documents/traits.h"

#include "base/array.h"
#include "base/hash.h"
#include "base/tally.h"
#include "os/capture.h"
#include "os/die.h"

void traits_add(Traits *traits, Trait trait)
{
    traits->items =
        must_have(array_grow(traits->items, &traits->capacity, traits->count + 1, sizeof trait));
    traits->items[traits->count++] = trait;
}

void traits_free(Traits *traits)
{
    for (size_t i = 0; i < traits->count; i++)
        free(traits->items[i].name);
    free(traits->items);
    *traits = (Traits){0};
}

typedef enum { BY_OWNER, BY_VALUE, BY_BOTH, WAYS } Way;

static uint32_t *counts_of(Tally *tally, const Trait *trait, Way way)
{
    const uint64_t key =
        hash_mix(hash_mix(hash_mix(trait->aspect, way), way == BY_VALUE ? 0 : trait->owner),
                 way == BY_OWNER ? 0 : trait->value);
    return must_tally(tally, key)->count;
}

/* Where an owner is new, the diff shows that, and its formatting or its counter goes without
 * saying. Of several owners that are alike, one that is merely added must not count. */
static bool differs(Tally *tally, const Trait *trait, Side side)
{
    const Side other = other_side(side);
    if (counts_of(tally, trait, BY_OWNER)[other] == 0)
        return trait->aspect != ASPECT_FORMATTING && trait->aspect != ASPECT_COUNTERS &&
               trait->value != 0 && counts_of(tally, trait, BY_VALUE)[other] == 0;
    const uint32_t *owners = counts_of(tally, trait, BY_OWNER);
    const uint32_t spare = owners[side] - MIN(owners[side], owners[other]);
    uint32_t *same = counts_of(tally, trait, BY_BOTH);
    const bool is_unmatched = ++same[SIDES + side] > same[other];
    return is_unmatched && ++counts_of(tally, trait, BY_OWNER)[SIDES + side] > spare;
}

enum { MOST_NAMED = 3 };

typedef struct {
    size_t count;
    const char *names[MOST_NAMED];
} Finding;

static void describe(Output *out, Aspect aspect, const Finding *found)
{
    static const char *const words[ASPECTS][2] = {{"the formatting of ", "paragraph"},
                                                  {"styles or page layout", NULL},
                                                  {"", "image"},
                                                  {"the outputs of ", "cell"},
                                                  {"the counters of ", "cell"},
                                                  {"", "other part"},
                                                  {"metadata", NULL}};
    output_string(out, words[aspect][0]);
    if (words[aspect][1])
        output_format(out, "%zu %s%s", found->count, words[aspect][1], plural(found->count));
    for (size_t i = 0; i < MIN(found->count, MOST_NAMED) && found->names[0]; i++) {
        output_string(out, i == 0 ? " (" : ", ");
        output_string(out, found->names[i]);
    }
    output_string(out, !found->names[0] ? "" : found->count > MOST_NAMED ? ", …)" : ")");
}

char *describe_differing_traits(const Traits *old, const Traits *new)
{
    const Traits *sides[SIDES] = {old, new};
    Tally tally = {0};
    for (Side side = OLD; side < SIDES; side++)
        for (size_t i = 0; i < sides[side]->count; i++)
            for (Way way = BY_OWNER; way < WAYS; way++)
                counts_of(&tally, &sides[side]->items[i], way)[side]++;
    Finding found[ASPECTS][SIDES] = {0};
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = 0; i < sides[side]->count; i++) {
            const Trait *trait = &sides[side]->items[i];
            Finding *finding = &found[trait->aspect][side];
            if (differs(&tally, trait, side) && finding->count++ < MOST_NAMED)
                finding->names[finding->count - 1] = trait->name;
        }
    }
    tally_free(&tally);
    Capture capture;
    Output *out = capture_start(&capture);
    bool has_any = false;
    for (Aspect aspect = ASPECT_FORMATTING; aspect < ASPECTS; aspect++) {
        const Finding *most =
            &found[aspect][found[aspect][OLD].count > found[aspect][NEW].count ? OLD : NEW];
        if (most->count == 0)
            continue;
        output_string(out, has_any ? "; " : "");
        describe(out, aspect, most);
        has_any = true;
    }
    Content text = capture_finish(&capture);
    if (!has_any)
        content_free(&text);
    return text.memory;
}

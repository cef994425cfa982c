/* Making a pincer_script, and the calls that read one. */
#include "api/script.h"

#include "api/inputs.h"

#include <stdlib.h>

static pincer_range range_of(Extent extent)
{
    return (pincer_range){extent.first, extent.count, extent.begin, extent.end};
}

pincer_status script_of_changes(pincer_script **script, const ChangeList *changes)
{
    pincer_script *made = *script = result_new(sizeof *made, changes->count, sizeof(pincer_change));
    if (!made)
        return PINCER_NO_MEMORY;
    *made = (pincer_script){0};
    for (size_t i = 0; i < changes->count; i++) {
        const Extent *side = changes->items[i].side;
        if (changes->items[i].kind == CHANGE_IGNORED)
            continue;
        made->changes[made->count++] = (pincer_change){range_of(side[OLD]), range_of(side[NEW])};
        made->distance += side[OLD].count + side[NEW].count;
    }
    return PINCER_OK;
}

pincer_status script_of_flags(pincer_script **script, Range range)
{
    size_t count = 0;
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to);)
        count++;
    pincer_script *made = *script = result_new(sizeof *made, count, sizeof(pincer_change));
    if (!made)
        return PINCER_NO_MEMORY;
    *made = (pincer_script){.distance = (size_t)range_count_changed(range)};
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to);)
        made->changes[made->count++] =
            (pincer_change){{.start = (size_t)from.x, .count = (size_t)(to.x - from.x)},
                            {.start = (size_t)from.y, .count = (size_t)(to.y - from.y)}};
    return PINCER_OK;
}

void pincer_script_free(pincer_script *script)
{
    free(script);
}

size_t pincer_script_distance(const pincer_script *script)
{
    return script ? script->distance : 0;
}

int pincer_script_is_minimal(const pincer_script *script)
{
    return script && script->minimal;
}

const pincer_change *pincer_script_changes(const pincer_script *script, size_t *count)
{
    if (count)
        *count = script ? script->count : 0;
    return script ? script->changes : NULL;
}

typedef int Visit(const pincer_step *step, void *context);

static pincer_status visit_run(pincer_step *at, pincer_operation operation, size_t count,
                               Visit *visit, void *context)
{
    for (at->operation = operation; count > 0; count--) {
        if (visit(at, context) != 0)
            return PINCER_CANCELLED;
        at->old_position += operation != PINCER_INSERT;
        at->new_position += operation != PINCER_DELETE;
    }
    return PINCER_OK;
}

pincer_status pincer_script_fold(const pincer_script *script, Visit *visit, void *context)
{
    if (!script || !visit || script->by_words)
        return PINCER_BAD_ARGUMENT;
    pincer_step at = {PINCER_KEEP, 0, 0};
    for (size_t i = 0; i < script->count; i++) {
        const pincer_change *change = &script->changes[i];
        TRY(visit_run(&at, PINCER_KEEP, change->old_range.start - at.old_position, visit, context));
        TRY(visit_run(&at, PINCER_DELETE, change->old_range.count, visit, context));
        TRY(visit_run(&at, PINCER_INSERT, change->new_range.count, visit, context));
    }
    return visit_run(&at, PINCER_KEEP, script->old_count - at.old_position, visit, context);
}

static int add_if_kept(const pincer_step *step, void *context)
{
    pincer_steps *steps = context;
    if (step->operation == PINCER_KEEP)
        ((pincer_step *)(steps + 1))[steps->count++] = *step;
    return 0;
}

pincer_status pincer_script_common(pincer_steps **common, const pincer_script *script)
{
    if (common)
        *common = NULL;
    if (!common || !script || script->by_words)
        return PINCER_BAD_ARGUMENT;
    pincer_steps *steps = *common =
        result_new(sizeof *steps, script->old_count, sizeof(pincer_step));
    if (!steps)
        return PINCER_NO_MEMORY;
    *steps = (pincer_steps){(pincer_step *)(steps + 1), 0};
    return pincer_script_fold(script, add_if_kept, steps);
}

void pincer_steps_free(pincer_steps *steps)
{
    free(steps);
}

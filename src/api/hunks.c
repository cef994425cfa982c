/* pincer_script_hunks(). The hunks are walked twice: to count their entries, and then to store
 * them, so that the result is one allocation. */
#include "text/hunks.h"

#include "api/inputs.h"
#include "api/script.h"

#include <stdlib.h>

typedef struct {
    pincer_hunk *hunks;
    pincer_hunk_entry *entries;
    size_t hunk_count, entry_count;
    pincer_step at;
} Builder;

/* Steps over `count` elements, with an entry for each unless `mark` is NUL. */
static void add_run(Builder *builder, pincer_operation operation, size_t count, char mark)
{
    for (builder->at.operation = operation; count > 0; count--) {
        if (mark && builder->entries)
            builder->entries[builder->entry_count] = (pincer_hunk_entry){builder->at, mark};
        builder->entry_count += mark != '\0';
        builder->at.old_position += operation != PINCER_INSERT;
        builder->at.new_position += operation != PINCER_DELETE;
    }
}

/* Lists the side `only`, or both for SIDES. */
static void add_entries(Builder *builder, const pincer_hunk *hunk, const Change *changes,
                        size_t count, Side only)
{
    builder->at = (pincer_step){PINCER_KEEP, hunk->old_start, hunk->new_start};
    for (size_t i = 0; i < count; i++) {
        const Extent *side = changes[i].side;
        bool replaces = only != SIDES && side[OLD].count > 0 && side[NEW].count > 0;
        const char *marks = replaces ? "!!" : "-+";
        add_run(builder, PINCER_KEEP, side[OLD].first - builder->at.old_position, ' ');
        add_run(builder, PINCER_DELETE, side[OLD].count, (char)(only == NEW ? '\0' : marks[OLD]));
        add_run(builder, PINCER_INSERT, side[NEW].count, (char)(only == OLD ? '\0' : marks[NEW]));
    }
    add_run(builder, PINCER_KEEP, hunk->old_start + hunk->old_count - builder->at.old_position,
            ' ');
}

static void add_hunks(Builder *builder, const ChangeList *changes, size_t old_count,
                      pincer_hunk_style style, size_t context)
{
    for (Hunk group = {0, 0};
         changes->items && next_hunk(changes, (HunkSpacing){context, 0}, &group);) {
        Change whole = changes->items[group.first];
        change_absorb(&whole, &changes->items[group.end - 1]);
        const Extent *side = whole.side;
        size_t before = MIN(context, side[OLD].first);
        size_t around = before + MIN(context, old_count - extent_stop(side[OLD]));
        size_t first_entry = builder->entry_count;
        pincer_hunk hunk = {side[OLD].first - before,
                            side[OLD].count + around,
                            side[NEW].first - before,
                            side[NEW].count + around,
                            NULL,
                            0};
        for (Side only = OLD; only <= SIDES; only++)
            if ((only == SIDES) != (style == PINCER_HUNKS_CONTEXT))
                add_entries(builder, &hunk, &changes->items[group.first], group.end - group.first,
                            only);
        if (builder->hunks) {
            hunk.entries = builder->entries + first_entry;
            hunk.entry_count = builder->entry_count - first_entry;
            builder->hunks[builder->hunk_count] = hunk;
        }
        builder->hunk_count++;
    }
}

static pincer_status build(pincer_hunks **hunks, const ChangeList *changes, size_t old_count,
                           pincer_hunk_style style, size_t context)
{
    Builder counted = {0};
    add_hunks(&counted, changes, old_count, style, context);
    *hunks = result_new(sizeof **hunks + counted.hunk_count * sizeof(pincer_hunk),
                        counted.entry_count, sizeof(pincer_hunk_entry));
    if (!*hunks)
        return PINCER_NO_MEMORY;
    Builder builder = {.hunks = (pincer_hunk *)(*hunks + 1)};
    builder.entries = (pincer_hunk_entry *)(builder.hunks + counted.hunk_count);
    add_hunks(&builder, changes, old_count, style, context);
    **hunks = (pincer_hunks){builder.hunks, builder.hunk_count};
    return PINCER_OK;
}

pincer_status pincer_script_hunks(pincer_hunks **hunks, const pincer_script *script,
                                  pincer_hunk_style style, size_t context)
{
    if (hunks)
        *hunks = NULL;
    if (!hunks || !script || script->by_words || (size_t)style > PINCER_HUNKS_CONTEXT)
        return PINCER_BAD_ARGUMENT;
    /* Elements are grouped just as lines are. */
    ChangeList changes = {0};
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < script->count && status == PINCER_OK; i++) {
        pincer_range old = script->changes[i].old_range;
        pincer_range new = script->changes[i].new_range;
        status = changes_push(&changes, (Change){.side = {{old.start, old.count, 0, 0},
                                                          {new.start, new.count, 0, 0}}});
    }
    if (status == PINCER_OK)
        status = build(hunks, &changes, script->old_count, style,
                       style == PINCER_HUNKS_OF_EDITS ? 0 : MIN(context, script->old_count));
    changes_free(&changes);
    return status;
}

void pincer_hunks_free(pincer_hunks *hunks)
{
    free(hunks);
}

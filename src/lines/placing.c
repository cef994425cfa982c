/* A long list of changes is cut into sections, which threads share, and whose text stays in the
 * cache from one step to the next. No change leaves its section, so each cut is made in the middle
 * of the longest kept stretch nearby. The cuts do not depend on the number of threads. */
#include "lines/placing.h"

#include "base/array.h"
#include "lines/records.h"
#include "lines/slide.h"

/* Smaller sections share out better, but each cut can stop a run from sliding. They are untuned. */
enum {
    SECTION = THRESHOLD(512, 16), /* changes */
    CUT_CHOICES = SECTION / 4,    /* kept stretches, of which the longest is cut */
    SHORTEST_CUT = 4,             /* kept lines: enough to leave one on each side */
};

typedef struct {
    size_t first, end; /* changes */
    Span room[SIDES];
    ChangeList placed;
} Section;

typedef struct {
    KeyRule rule;
    const Bytes *text;
    bool may_choose;
    const ChangeList *changes;
    Section *sections;
} Placing;

static pincer_status place_within(const Placing *placing, const Span room[SIDES],
                                  ChangeList *changes)
{
    TRY(slide_changes(placing->rule, placing->text, room, changes));
    if (!placing->may_choose)
        return PINCER_OK;
    if (changes->unproven)
        keep_equal_ends(placing->rule, placing->text, changes);
    return split_off_records(placing->rule, placing->text, room, changes);
}

static pincer_status place_section(void *context, size_t index)
{
    const Placing *placing = context;
    Section *section = &placing->sections[index];
    ChangeList placed = {.unproven = placing->changes->unproven};
    pincer_status status =
        changes_append_part(&placed, placing->changes, section->first, section->end);
    if (status == PINCER_OK)
        status = place_within(placing, section->room, &placed);
    section->placed = placed;
    return status;
}

static size_t kept_above(const Change *change)
{
    return change->side[OLD].first - extent_stop(change[-1].side[OLD]);
}

/* Ends one section and starts the next before change `index`. The middle line is in neither. */
static void cut_before(const Placing *placing, size_t index, Section *above)
{
    const Change *change = &placing->changes->items[index];
    above[1] = *above;
    above->end = above[1].first = index;
    for (Side side = OLD; side < SIDES; side++) {
        size_t middle = change[-1].side[side].end;
        lines_forward(placing->text[side], &middle, kept_above(change) / 2);
        above->room[side].end = middle;
        above[1].room[side].begin = line_end(placing->text[side], middle);
    }
}

static size_t cut_sections(const Placing *placing)
{
    const ChangeList *changes = placing->changes;
    size_t count = 1;
    for (size_t near = SECTION; near + SECTION <= changes->count; near += SECTION) {
        size_t best = near;
        for (size_t i = near; i < near + CUT_CHOICES; i++)
            best = kept_above(&changes->items[i]) > kept_above(&changes->items[best]) ? i : best;
        if (kept_above(&changes->items[best]) >= SHORTEST_CUT)
            cut_before(placing, best, &placing->sections[count++ - 1]);
    }
    return count;
}

pincer_status place_changes(const DiffOptions *options, const Bytes text[SIDES], bool may_choose,
                            ChangeList *changes)
{
    Placing placing = {key_rule_of(options), text, may_choose, changes, NULL};
    const Section whole = {.end = changes->count,
                           .room = {{0, text[OLD].size}, {0, text[NEW].size}}};
    if (changes->count < (size_t)2 * SECTION)
        return place_within(&placing, whole.room, changes);
    placing.sections = array_new(changes->count / SECTION, sizeof(Section));
    if (!placing.sections)
        return PINCER_NO_MEMORY;
    placing.sections[0] = whole;
    const size_t count = cut_sections(&placing);
    pincer_status status = parallel_for(options->search.crew, count, place_section, &placing);
    changes->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (status == PINCER_OK)
            status = changes_append(changes, &placing.sections[i].placed);
        changes_free(&placing.sections[i].placed);
    }
    free(placing.sections);
    return status;
}

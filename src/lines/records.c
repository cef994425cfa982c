/* Sliding joins changes wherever it can. Where records end alike, that runs two things together:
 *
 *       name = "cat"               name = "cat"
 *     - version = 1              - version = 1
 *     - source = "web"           + version = 2
 *     -                            source = "web"
 *     - name = "dog"     so:
 *     - version = 7              - name = "dog"
 *     + version = 2              - version = 7
 *       source = "web"           - source = "web"
 */
#include "lines/records.h"

#include "lines/indent_score.h"

enum { MAX_SLIDE = 24 }; /* lines: more would part longer records, and cost time on every change */

static bool start_alike(Bytes a, Bytes b)
{
    a = bytes_trim(a);
    b = bytes_trim(b);
    size_t same = 0;
    while (same < MIN(a.size, b.size) && a.data[same] == b.data[same])
        same++;
    return 3 * same >= MIN(a.size, b.size) && has_letter(bytes_slice(a, 0, same));
}

static Extent one_line_down(Bytes text, Extent lines)
{
    return (Extent){lines.first + 1, lines.count, line_end(text, lines.begin),
                    line_end(text, lines.end)};
}

/* The best place for `lines`, up to `room` lines further down. */
static Extent best_place(KeyRule rule, Bytes text, Extent lines, size_t room)
{
    Extent best = lines;
    Placement best_score = {0, 0, 0};
    for (size_t step = 0; step < MIN(room, MAX_SLIDE) && lines.end < text.size &&
                          keys_equal(rule, line_at(text, lines.begin), line_at(text, lines.end));
         step++) {
        if (step == 0)
            best_score = placement_score(text, lines.begin, lines.end);
        lines = one_line_down(text, lines);
        const Placement score = placement_score(text, lines.begin, lines.end);
        if (placement_is_no_worse(score, best_score)) {
            best = lines;
            best_score = score;
        }
    }
    return best;
}

/* `room` is the number of kept lines below the change that it may slide over. */
static bool try_split(KeyRule rule, const Bytes text[SIDES], Change *edit, size_t room,
                      Change *record)
{
    const Side longer = edit->side[OLD].count > edit->side[NEW].count ? OLD : NEW;
    const Side shorter = other_side(longer);
    const Extent few = edit->side[shorter];
    Extent surplus = edit->side[longer];
    if (few.count == 0 || surplus.count < few.count + 2 ||
        !start_alike(line_at(text[longer], surplus.begin), line_at(text[shorter], few.begin)))
        return false;
    lines_forward(text[longer], &surplus.begin, few.count);
    surplus.first += few.count;
    surplus.count -= few.count;
    const Extent place = best_place(rule, text[longer], surplus, room);
    /* A change that is parted at a bare brace only looks torn. */
    if (!has_letter(bytes_slice(text[longer], surplus.begin, place.begin)))
        return false;
    size_t facing = few.end;
    const size_t kept = lines_forward(text[shorter], &facing, place.first - surplus.first);
    record->side[longer] = place;
    record->side[shorter] = (Extent){extent_stop(few) + kept, 0, facing, facing};
    edit->side[longer].count = few.count;
    edit->side[longer].end = surplus.begin;
    return true;
}

static size_t kept_below(const Bytes text[SIDES], const Span room[SIDES], const ChangeList *changes,
                         size_t index)
{
    Extent own = changes->items[index].side[OLD];
    return index + 1 < changes->count
               ? changes->items[index + 1].side[OLD].first - extent_stop(own) - 1
               : lines_forward(bytes_slice(text[OLD], 0, room[OLD].end), &own.end, MAX_SLIDE);
}

static pincer_status split_all(KeyRule rule, const Bytes text[SIDES], const Span room[SIDES],
                               const ChangeList *changes, ChangeList *split)
{
    size_t copied = 0;
    for (size_t i = 0; i < changes->count; i++) {
        Change edit = changes->items[i];
        Change record = {.kind = CHANGE_EDIT};
        if (!try_split(rule, text, &edit, kept_below(text, room, changes, i), &record))
            continue;
        TRY(changes_append_part(split, changes, copied, i));
        TRY(changes_push(split, edit));
        TRY(changes_push(split, record));
        copied = i + 1;
    }
    if (copied == 0)
        return PINCER_OK;
    return changes_append_part(split, changes, copied, changes->count);
}

pincer_status split_off_records(KeyRule rule, const Bytes text[SIDES], const Span room[SIDES],
                                ChangeList *changes)
{
    ChangeList split = {.unproven = changes->unproven};
    const pincer_status status = split_all(rule, text, room, changes, &split);
    if (split.count > 0) {
        changes_free(changes);
        *changes = split;
    }
    return status;
}

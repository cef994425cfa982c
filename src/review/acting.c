#include "review/acting.h"

#include "base/array.h"
#include "os/die.h"
#include "review/choosing.h"
#include "review/items.h"
#include "review/moving.h"
#include "review/spots.h"
#include "review/tree.h"
#include "staging/carry.h"
#include "staging/subject.h"

#include <unistd.h>

/* A file of more changes is marked only as a whole, or it would push all other marks out. */
enum { MOST_MARKS_AT_ONCE = THRESHOLD(5000, 10) };

static const char no_target[] = "Go to a change, or to a file's title";

typedef struct {
    uint64_t *items;
    size_t count, capacity;
} MarkKeys;

static void add_keys(MarkKeys *keys, const uint64_t *more, size_t count)
{
    keys->items =
        must_have(array_grow(keys->items, &keys->capacity, keys->count + count + 1, sizeof *more));
    memcpy(keys->items + keys->count, more, count * sizeof *more);
    keys->count += count;
}

static void set_viewed(Review *review, MarkKeys *keys, bool is_viewed)
{
    review_say(review, viewed_set(&review->viewed, keys->items, keys->count, is_viewed));
    if (!review->folder && is_viewed)
        review_say(review, format_string("Outside a repository, marks last only until you quit"));
    free(keys->items);
    items_count_viewed(review);
}

/* Returns whether they are now viewed. */
static bool toggle_files(Review *review, Target target)
{
    bool are_all_viewed = true;
    for (size_t i = target.item; i < target.item_end; i++)
        if (is_file(item_at(review, i)) && is_shown(item_at(review, i)) && item_summary(review, i))
            are_all_viewed &= item_at(review, i)->is_viewed;
    if (review->is_waiting)
        return false;
    MarkKeys keys = {0};
    for (Item *item = review->items + target.item; item < review->items + target.item_end; item++) {
        const Summary *summary = &item->summary;
        /* Nobody has viewed what could not be shown. */
        if (!is_file(item) || !is_shown(item) || summary->verdict == VERDICT_FAILED)
            continue;
        if (are_all_viewed || summary->change_count <= MOST_MARKS_AT_ONCE)
            add_keys(&keys, summary->keys, summary->change_count);
        add_keys(&keys, &summary->file_key, 1);
        item->is_opened = false;
        item_lay_out_anew(review, (size_t)(item - review->items));
    }
    set_viewed(review, &keys, !are_all_viewed);
    return !are_all_viewed;
}

static bool toggle_changes(Review *review, Target target)
{
    const Summary *summary = &item_at(review, target.item)->summary;
    const bool were_viewed = are_viewed(&review->viewed, summary, target.changes);
    MarkKeys keys = {0};
    add_keys(&keys, summary->keys + target.changes.first,
             target.changes.end - target.changes.first);
    add_keys(&keys, &summary->file_key, were_viewed);
    set_viewed(review, &keys, !were_viewed);
    return !were_viewed;
}

void toggle_viewed(Review *review)
{
    choose_nothing(review);
    const Target target = target_now(review);
    if (target.kind == TARGET_NONE)
        review_say(review, format_string("%s", no_target));
    else if ((target.kind == TARGET_FILES ? toggle_files : toggle_changes)(review, target))
        review->pending = review->tree.has_focus ? tree_go_to_unviewed : go_to_unviewed;
}

char *discards_folder(const Review *review)
{
    return format_string("%sdiscarded/", review->folder);
}

/* The side of the diff that the deed leaves as it is. */
static Side steady_side(const Review *review, DeedKind kind)
{
    const Side changed = side_held_in(review->feed->holders,
                                      kind == DEED_DISCARDED ? HELD_IN_WORK_TREE : HELD_IN_INDEX);
    return changed == SIDES ? SIDES : NEW - changed;
}

/* So that one change after another can be staged with one key. */
static void go_on_after_deed(Review *review)
{
    if (review->tree.has_focus)
        return;
    const Spot landed = review->cursor;
    if (landed.page > 0)
        previous_strip(review, &review->cursor);
    go_to_unviewed(review);
}

static void describe(Review *review, const Deed *deed, const Target *target)
{
    static const char *const verbs[] = {
        [DEED_STAGED] = "Staged", [DEED_UNSTAGED] = "Unstaged", [DEED_DISCARDED] = "Discarded"};
    static const char *const things[] = {[TARGET_FILES] = "",
                                         [TARGET_CHANGES] = "a change in ",
                                         [TARGET_LINES] = "lines in ",
                                         [TARGET_WORD] = "an edit in "};
    review_say(review, format_string("%s %s%s; u undoes it", verbs[deed->kind],
                                     things[target->kind], deed->steps->path));
}

static char *plan(Review *review, Target target, Deed *deed,
                  char *(*planner)(const Subject *, const Choice *, Deed *))
{
    const Item *item = item_at(review, target.item);
    const Verdict verdict = item->reading->pair.verdict;
    if (verdict == VERDICT_FAILED || item->listed->delta->kind != DELTA_PAIR)
        return format_string("%s must be left to git", item->listed->name);
    Choice choice = choice_of(review, target);
    const bool is_empty =
        target.kind == TARGET_LINES && choice.lines[OLD].count + choice.lines[NEW].count == 0;
    const Subject subject = {&review->rules, review->feed->holders, item->listed->delta,
                             &item->reading->pair};
    char *trouble =
        is_empty ? format_string("No changed line is chosen") : planner(&subject, &choice, deed);
    marks_free(&choice.lines[OLD]);
    marks_free(&choice.lines[NEW]);
    return trouble;
}

static void act(Review *review, char *(*planner)(const Subject *, const Choice *, Deed *))
{
    const Target target = target_now(review);
    if (!check_can_act(review))
        return;
    if (target.kind == TARGET_NONE || target.item_end != target.item + 1 ||
        !is_file(item_at(review, target.item))) {
        review_say(review, format_string("%s", no_target));
        return;
    }
    if (!item_reading(review, target.item))
        return;
    Deed deed = {0};
    char *keep = discards_folder(review);
    char *trouble = plan(review, target, &deed, planner);
    trouble = trouble ? trouble : deed_do(&deed, keep);
    free(keep);
    if (trouble) {
        review_say(review, trouble);
        deed_free(&deed);
        return;
    }
    review->deeds = must_have(
        array_grow(review->deeds, &review->deed_capacity, review->deed_count + 1, sizeof deed));
    review->deeds[review->deed_count++] = deed;
    review->has_discarded |= deed.kind == DEED_DISCARDED;
    describe(review, &deed, &target);
    const Side steady = steady_side(review, deed.kind);
    /* If neither side has changed, the screen stays as it is. */
    if (steady == SIDES) {
        choose_nothing(review);
        return;
    }
    review_reload(review, true, steady);
    review->pending = target.kind == TARGET_FILES ? NULL : go_on_after_deed;
}

void stage_or_unstage(Review *review)
{
    act(review, plan_staging);
}

void discard(Review *review)
{
    act(review, plan_discarding);
}

void undo(Review *review)
{
    if (review->deed_count == 0) {
        review_say(review, format_string("Nothing to undo"));
        return;
    }
    Deed *deed = &review->deeds[review->deed_count - 1];
    char *trouble = deed_undo(deed);
    review_say(review, trouble ? trouble : format_string("Undone in %s", deed->steps->path));
    if (trouble)
        return;
    review_reload(review, true, steady_side(review, deed->kind));
    deed_free(deed);
    review->deed_count--;
}

void read_again(Review *review)
{
    if (review->feed->is_stream)
        review_say(review, format_string("Piped input cannot be read again"));
    else
        review_reload(review, true,
                      side_held_in(review->feed->holders, HELD_IN_WORK_TREE) == OLD ? NEW : OLD);
}

/* The file on disk may be later than the diff. */
static size_t line_on_disk(const Comparison *comparison, const char *file, size_t line)
{
    Content content;
    if (comparison->given.is_partial || !content_try_load(&content, file))
        return comparison->given.lines_above[NEW] + line;
    line =
        looks_binary(content.bytes) ? line : carry_line(comparison->text[NEW], content.bytes, line);
    content_free(&content);
    return line;
}

void open_editor(Review *review)
{
    const size_t index = review->cursor.item;
    const Item *item = item_at(review, index);
    const Reading *reading = is_file(item) ? item_reading(review, index) : NULL;
    if (review->is_waiting)
        return;
    const char *file = !reading             ? NULL
                       : item->listed->file ? item->listed->file
                                            : reading->pair.found_at;
    if (!file || access(file, F_OK) != 0) {
        review_say(review, reading ? format_string("%s is not on disk", item->listed->name)
                                   : format_string("%s", no_target));
        return;
    }
    Anchor anchor = anchor_at(review, review->cursor);
    if (anchor.is_in_head && reading->summary.change_count > 0)
        anchor.line[NEW] = change_numbered(reading, 0, &anchor.part)->side[NEW].first;
    free(review->edited_file);
    review->edited_file = copy_string(file);
    review->edited_line =
        1 + (reading->summary.change_count == 0
                 ? 0
                 : line_on_disk(reading->parts[anchor.part].lines, file, anchor.line[NEW]));
    review->errand = ERRAND_EDIT;
}

#include "review/acting.h"

#include "base/array.h"
#include "os/die.h"
#include "review/anchors.h"
#include "review/choosing.h"
#include "review/items.h"
#include "review/moving.h"
#include "review/spots.h"
#include "review/tree.h"
#include "staging/subject.h"

#include <stdio.h>

char *discards_folder(const Review *review)
{
    return format_string("%sdiscarded/", review->folder);
}

/* The side of the diff that the deed leaves as it is. */
static Side steady_side(const Review *review, DeedKind kind)
{
    const Side changed = side_held_in(review->feed->holders,
                                      kind == DEED_DISCARDED ? HELD_IN_WORK_TREE : HELD_IN_INDEX);
    return changed == SIDES ? SIDES : other_side(changed);
}

/* So that one change after another can be staged with one key. */
static void go_on_after_deed(Review *review)
{
    if (review->tree.has_focus)
        return;
    if (review->cursor.page > 0)
        previous_strip(review, &review->cursor);
    go_to_unviewed(review);
}

/* What was said of the deed stays on the screen. */
static void go_on_silently(Review *review, Action *move)
{
    char *said = review->message;
    review->message = NULL;
    move(review);
    review_say(review, said);
}

/* For where what has been staged stays in the diff. */
static void go_past_deed(Review *review)
{
    go_on_silently(review, go_to_next_change);
}

/* So that the same key, pressed again, takes the next edit and not a whole change. */
static void go_on_to_word(Review *review)
{
    go_on_silently(review, choose_next_word);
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
    if (item->listed->members)
        return format_string("It is in an archive, so go to that to act on all of it");
    if (verdict == VERDICT_FAILED || item->listed->delta->kind != DELTA_PAIR)
        return format_string("%s must be left to git", item->listed->name);
    if (target.kind == TARGET_CHANGES && has_folded(closed_folds_of(item), target.changes))
        return format_string(
            "A part of this change is folded: open it with *, or choose lines with V");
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

/* Its item's reading is at hand, unless its kind is TARGET_NONE. */
static Target target_to_act_on(Review *review)
{
    const Target target = target_now(review);
    if (!check_can_act(review))
        return (Target){.kind = TARGET_NONE};
    if (target.kind == TARGET_NONE || target.item_end != target.item + 1 ||
        !is_file(item_at(review, target.item))) {
        say_no_target(review);
        return (Target){.kind = TARGET_NONE};
    }
    return item_reading(review, target.item) ? target : (Target){.kind = TARGET_NONE};
}

static void act(Review *review, Target target,
                char *(*planner)(const Subject *, const Choice *, Deed *))
{
    if (target.kind == TARGET_NONE)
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
    hold_place(review);
    review->undoable = must_have(array_grow(review->undoable, &review->undoable_capacity,
                                            review->undoable_count + 1, sizeof(Undoable)));
    review->undoable[review->undoable_count++] = (Undoable){
        deed, copy_string(item_at(review, target.item)->listed->name), .landing = review->landing};
    review->has_discarded |= deed.kind == DEED_DISCARDED;
    describe(review, &deed, &target);
    const Side steady = steady_side(review, deed.kind);
    review_reload(review, true, steady);
    review->pending = target.kind == TARGET_WORD && steady != SIDES ? go_on_to_word
                      : target.kind == TARGET_FILES                 ? NULL
                      : steady != SIDES                             ? go_on_after_deed
                      : target.kind == TARGET_CHANGES               ? go_past_deed
                                                                    : NULL;
}

void stage_or_unstage(Review *review)
{
    act(review, target_to_act_on(review), plan_staging);
}

void discard_at_once(Review *review)
{
    act(review, target_to_act_on(review), plan_discarding);
}

/* A file may be folded or far longer than the screen, and the cursor may have come to its title by
 * itself. */
void discard(Review *review)
{
    const Target target = target_to_act_on(review);
    if (target.kind != TARGET_FILES ||
        side_held_in(review->feed->holders, HELD_IN_WORK_TREE) == SIDES) {
        act(review, target, plan_discarding);
        return;
    }
    review->prompt = (Prompt){.kind = PROMPT_DISCARD};
    (void)snprintf(review->prompt.text, sizeof review->prompt.text, "%s",
                   item_at(review, target.item)->listed->name);
}

void undoable_free(Undoable *undoable)
{
    deed_free(&undoable->deed);
    free(undoable->name);
}

/* The file is as it was before the deed, so the place that the cursor then had holds again. */
static void go_back_to(Review *review, const Undoable *undone)
{
    review_reload(review, true, SIDES);
    for (size_t i = 0; i < review->count; i++) {
        if (is_file(item_at(review, i)) &&
            strcmp(item_at(review, i)->listed->name, undone->name) == 0) {
            review->landing = undone->landing;
            review->landing.item = review->tree.item = i;
            hold_place(review);
            return;
        }
    }
}

void undo(Review *review)
{
    if (review->undoable_count == 0) {
        review_say(review, format_string("Nothing to undo"));
        return;
    }
    Undoable *last = &review->undoable[review->undoable_count - 1];
    char *trouble = deed_undo(&last->deed);
    const bool is_over = !trouble || last->was_refused;
    review_say(review, !trouble  ? format_string("Undone in %s", last->name)
                       : is_over ? format_string("Passed over what was done in %s", last->name)
                                 : format_string("%s; u again passes over it", trouble));
    last->was_refused = true;
    if (!trouble)
        go_back_to(review, last);
    if (is_over)
        undoable_free(&review->undoable[--review->undoable_count]);
    free(trouble);
}

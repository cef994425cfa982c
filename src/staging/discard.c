/* The diff shows a work file as git would store it. So the choice is taken back in that form, and
 * git then gives the result its line ends and runs its smudge filter. */
#include "staging/subject.h"

#include "git/convert.h"
#include "os/die.h"
#include "staging/carry.h"

#include <stdlib.h>

static void check_out(const Subject *subject, Side side, Content *content)
{
    convert_to_checkout_form(
        conversion_for(&subject->rules->repository->config, &subject->pair->file[side].attributes),
        subject_path(subject, side), content);
}

static char *is_in_the_way(const char *path)
{
    return format_string("%s is on disk, though not in the diff, and was left as it is", path);
}

static bool is_stored_as(const char *path, Bytes work_file, Bytes stored)
{
    const ObjectId cleaned =
        id_from_git(ARGUMENTS("git", "hash-object", "--stdin", "--path", path), work_file);
    return cleaned.hex[0] &&
           strcmp(cleaned.hex,
                  id_from_git(ARGUMENTS("git", "hash-object", "--stdin"), stored).hex) == 0;
}

/* A work file may hold more than git stores, such as CRs or lines that a clean filter drops.
 * Checking it out anew would lose those, so then only the edited lines are replaced. */
static char *rewrite_work_file(const Subject *subject, Side work, Bytes stored, Bytes wanted,
                               DeedStep *step)
{
    const Bytes actual = step->before.bytes.bytes;
    Content before = content_copy(stored);
    Content after = content_copy(wanted);
    if (step->before.mode != MODE_ABSENT)
        check_out(subject, work, &before);
    check_out(subject, work, &after);
    bool fits = bytes_equal(before.bytes, actual);
    if (fits)
        step->after.bytes = content_copy(after.bytes);
    else
        fits = carry_edits(before.bytes, after.bytes, actual, &step->after.bytes) &&
               is_stored_as(step->path, step->after.bytes.bytes, wanted);
    content_free(&before);
    content_free(&after);
    return fits ? NULL
                : format_string("A filter rewrites these lines of %s, so they cannot be discarded "
                                "by themselves",
                                step->path);
}

static char *plan_part(const Subject *subject, Side work, const Choice *choice, Bytes stored,
                       DeedStep *step)
{
    const Comparison *comparison = &subject->pair->parts->comparison;
    Rewrites rewrites = rewrites_of_choice(comparison, choice, work);
    Content wanted;
    char *trouble = subject_rewrite(subject, work, &rewrites, comparison->text[work], &wanted);
    step->after.mode = step->before.mode != MODE_ABSENT
                           ? step->before.mode
                           : subject->delta->side[other_side(work)].mode;
    step->after.permissions = step->before.permissions;
    trouble = trouble ? trouble : rewrite_work_file(subject, work, stored, wanted.bytes, step);
    content_free(&wanted);
    rewrites_free(&rewrites);
    return trouble;
}

/* Gives the step's file the other side's version. `stored` is what it has now, as git would store
 * it. */
static char *restore(const Subject *subject, Side other, Bytes stored, DeedStep *step)
{
    const Entry *entry = &subject->delta->side[other];
    step->after.mode = entry->mode;
    if (entry->mode == subject->delta->side[other_side(other)].mode &&
        step->before.mode != MODE_ABSENT) {
        step->after.mode = step->before.mode; /* which git may be set to overlook */
        step->after.permissions = step->before.permissions;
    }
    Content wanted;
    if (!blob_read_with_git(entry->id.hex, &wanted))
        return format_string("git cannot read the earlier version of %s", step->path);
    const bool may_keep_rest = is_regular_mode(step->before.mode) && is_regular_mode(entry->mode);
    char *obstacle = may_keep_rest
                         ? rewrite_work_file(subject, other_side(other), stored, wanted.bytes, step)
                         : NULL;
    if (!may_keep_rest || obstacle) {
        content_replace(&step->after.bytes, content_copy(wanted.bytes));
        if (is_regular_mode(entry->mode))
            check_out(subject, other, &step->after.bytes);
    }
    free(obstacle);
    content_free(&wanted);
    return NULL;
}

/* git's diff has only the paths that the index knows. So where a path comes or goes, the index
 * follows, or the diff would then tell of the opposite change. */
static char *follow_in_index(const Subject *subject, Side other, Deed *deed)
{
    const Entry *entry = &subject->delta->side[other];
    char *trouble = NULL;
    for (size_t i = 0, count = deed->step_count; i < count && !trouble; i++) {
        const bool stays = deed->steps[i].after.mode != MODE_ABSENT;
        DeedStep *step;
        trouble = deed_add_step(deed, HELD_IN_INDEX, deed->steps[i].path, &step);
        if (stays)
            step->after = (Version){entry->mode, entry->id, .bytes = content_empty()};
        if (stays == (step->before.mode != MODE_ABSENT || step->before.is_intended))
            free(deed->steps[--deed->step_count].path);
    }
    return trouble;
}

/* `step` is for the work file. */
static char *plan_whole_file(const Subject *subject, Side work, Bytes stored, Deed *deed,
                             DeedStep *step)
{
    const Side other = other_side(work);
    char *trouble = NULL;
    if (subject_is_renamed(subject)) {
        trouble = deed_add_step(deed, HELD_IN_WORK_TREE, subject_path(subject, other), &step);
        if (!trouble && step->before.mode != MODE_ABSENT)
            trouble = is_in_the_way(step->path);
    }
    if (!trouble && subject->delta->side[other].mode != MODE_ABSENT &&
        subject->delta->lineage.kind != LINEAGE_COPIED)
        trouble = restore(subject, other, stored, step);
    return trouble ? trouble : follow_in_index(subject, other, deed);
}

static char *check_is_discardable(const Subject *subject, Side work)
{
    const Entry *entries = subject->delta->side;
    if (work == SIDES)
        return format_string(
            "This is staged: unstage it with a, and discard it from the work tree's diff");
    if (entries[OLD].mode == MODE_SUBMODULE || entries[NEW].mode == MODE_SUBMODULE)
        return format_string("A submodule is set back with git submodule update");
    /* This refuses a path that has conflicts. */
    return version_read(HELD_IN_INDEX, subject_path(subject, work), &(Version){0});
}

char *plan_discarding(const Subject *subject, const Choice *choice, Deed *deed)
{
    const Side work = side_held_in(subject->holders, HELD_IN_WORK_TREE);
    const bool is_whole = subject_is_chosen_whole(subject, choice);
    char *trouble = check_is_discardable(subject, work);
    trouble = trouble || is_whole ? trouble : subject_check_parts(subject);
    if (trouble)
        return trouble;
    deed->kind = DEED_DISCARDED;
    /* The file's own bytes are read first, so that any later edit stops the deed. */
    DeedStep *step;
    Content stored = content_empty();
    trouble = deed_add_step(deed, HELD_IN_WORK_TREE, subject_path(subject, work), &step);
    if (!trouble &&
        (step->before.mode == MODE_ABSENT) != (subject->delta->side[work].mode == MODE_ABSENT))
        trouble =
            (step->before.mode == MODE_ABSENT ? changed_meanwhile : is_in_the_way)(step->path);
    trouble = trouble ? trouble : subject_read_work_side(subject, work, &stored);
    if (!trouble)
        trouble = is_whole ? plan_whole_file(subject, work, stored.bytes, deed, step)
                           : plan_part(subject, work, choice, stored.bytes, step);
    content_free(&stored);
    return trouble;
}

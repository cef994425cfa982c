/* The later side of the diff is the work tree, or failing that the index. Staging brings the index
 * closer to that side, and unstaging closer to the earlier one. If the index is neither side, as in
 * a diff of HEAD and the work tree, what it holds decides which of the two is due. */
#include "staging/subject.h"

#include "os/die.h"
#include "staging/carry.h"

#include <stdlib.h>

static Side later_side(const Subject *subject)
{
    const Side work = side_held_in(subject->holders, HELD_IN_WORK_TREE);
    return work != SIDES ? work : side_held_in(subject->holders, HELD_IN_INDEX);
}

static Version as_listed(const Subject *subject, Side side)
{
    const Entry *entry = &subject->delta->side[side];
    return (Version){entry->mode, entry->id, .bytes = content_empty()};
}

/* That side as an entry of the index. */
static char *as_entry(const Subject *subject, Side side, Version *version)
{
    *version = as_listed(subject, side);
    if (subject->holders[side] != HELD_IN_WORK_TREE || version->mode == MODE_ABSENT ||
        version->mode == MODE_SUBMODULE)
        return NULL;
    Content content;
    char *trouble = subject_read_work_side(subject, side, &content);
    trouble = trouble ? trouble : version_store(version, content.bytes);
    content_free(&content);
    return trouble;
}

/* Adds the step for the path of that side. If the index is that side, it must be as it was listed.
 */
static char *add_step(const Subject *subject, Side side, Deed *deed, DeedStep **step)
{
    const Version listed = as_listed(subject, side);
    char *trouble = deed_add_step(deed, HELD_IN_INDEX, subject_path(subject, side), step);
    if (!trouble && subject->holders[side] == HELD_IN_INDEX &&
        !versions_equal(&(*step)->before, &listed))
        return changed_meanwhile((*step)->path);
    return trouble;
}

static char *plan_whole_file(const Subject *subject, Deed *deed)
{
    const Side later = later_side(subject);
    const Side earlier = other_side(later);
    const bool has_two_paths = subject->delta->lineage.kind != LINEAGE_NONE;
    const bool is_index_earlier = subject->holders[earlier] == HELD_IN_INDEX;
    Version version[SIDES] = {version_absent(), version_absent()};
    DeedStep *step[SIDES];
    char *trouble =
        add_step(subject, is_index_earlier && !has_two_paths ? earlier : later, deed, &step[later]);
    if (!trouble && subject_is_renamed(subject))
        trouble = add_step(subject, earlier, deed, &step[earlier]);
    for (Side side = OLD; side < SIDES && !trouble; side++)
        trouble = as_entry(subject, side, &version[side]);
    if (trouble)
        return trouble;
    const bool unstages =
        !is_index_earlier && versions_equal(&step[later]->before, &version[later]);
    deed->kind = unstages ? DEED_UNSTAGED : DEED_STAGED;
    if (!unstages)
        step[later]->after = version[later];
    else if (!has_two_paths || subject_is_renamed(subject))
        step[has_two_paths ? earlier : later]->after = version[earlier];
    return NULL;
}

static char *read_entry_text(const Subject *subject, const DeedStep *step, Content *text)
{
    *text = content_empty();
    if (step->before.mode == MODE_ABSENT)
        return NULL;
    if (!blob_read_with_git(step->before.id.hex, text))
        return format_string("git cannot read %s from the index", step->path);
    const Encoding encoding = subject->pair->header.side[later_side(subject)].encoding;
    Converted decoded;
    if (!encoding.name)
        return NULL;
    if (!encodings_equal(encoding, encoding_detect(text->bytes)) ||
        encoding_decode(encoding, text->bytes, &decoded) != PINCER_OK)
        return format_string("The index has %s in another encoding", step->path);
    content_replace(text, content_adopt(decoded.data, decoded.size));
    return NULL;
}

/* For an index that is neither side: makes the rewrites for the side that it is like at the choice.
 */
static char *rewrite_third_text(const Subject *subject, const Choice *choice, const DeedStep *step,
                                Side *like, Content *bytes)
{
    const Comparison *comparison = &subject->pair->parts->comparison;
    Content text;
    char *trouble = read_entry_text(subject, step, &text);
    Rewrites rewrites[SIDES];
    bool fits[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        rewrites[side] = rewrites_of_choice(comparison, choice, side);
        fits[side] = carry_rewrites(&rewrites[side], comparison->text[side], text.bytes);
    }
    *like = fits[OLD] ? OLD : NEW;
    if (!trouble && fits[OLD] == fits[NEW])
        trouble = format_string("The index differs from both sides here; review with no revision, "
                                "or with --cached");
    if (!trouble)
        trouble =
            subject_rewrite(subject, later_side(subject), &rewrites[*like], text.bytes, bytes);
    rewrites_free(&rewrites[OLD]);
    rewrites_free(&rewrites[NEW]);
    content_free(&text);
    return trouble;
}

static char *plan_part(const Subject *subject, const Choice *choice, Deed *deed)
{
    const Comparison *comparison = &subject->pair->parts->comparison;
    const Side later = later_side(subject);
    Side like = side_held_in(subject->holders, HELD_IN_INDEX);
    DeedStep *step;
    char *trouble = add_step(subject, like != SIDES ? like : later, deed, &step);
    Content bytes = content_empty();
    if (!trouble && like == SIDES) {
        trouble = rewrite_third_text(subject, choice, step, &like, &bytes);
    } else if (!trouble) {
        Rewrites rewrites = rewrites_of_choice(comparison, choice, like);
        trouble = subject_rewrite(subject, like, &rewrites, comparison->text[like], &bytes);
        rewrites_free(&rewrites);
    }
    deed->kind = like == later ? DEED_UNSTAGED : DEED_STAGED;
    const unsigned modes = subject->delta->side[OLD].mode | subject->delta->side[NEW].mode;
    step->after.mode =
        step->before.mode != MODE_ABSENT ? step->before.mode : modes & MODE_EXECUTABLE;
    trouble = trouble ? trouble : version_store(&step->after, bytes.bytes);
    content_free(&bytes);
    return trouble;
}

char *plan_staging(const Subject *subject, const Choice *choice, Deed *deed)
{
    if (subject_is_chosen_whole(subject, choice))
        return plan_whole_file(subject, deed);
    char *trouble = subject_check_parts(subject);
    return trouble ? trouble : plan_part(subject, choice, deed);
}

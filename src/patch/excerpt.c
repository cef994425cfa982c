#include "patch/excerpt.h"

#include "os/die.h"

#include <stdlib.h>

typedef struct {
    const Patch *patch;
    Side known; /* the side whose whole text we have, or SIDES */
    Bytes whole;
    char *memory[SIDES]; /* with room for all that is added to the other sides */
    size_t at[SIDES], line[SIDES];
    Excerpt excerpt;
} Builder;

static Builder builder_for(const Patch *patch, const PatchHunk *hunks, size_t count, Side known,
                           Bytes whole)
{
    Builder builder = {.patch = patch, .known = known, .whole = whole};
    size_t room = whole.size + 1;
    for (size_t i = hunks[0].first; i < hunks[count - 1].end; i++)
        room += patch->lines[i].text.end - patch->lines[i].text.begin;
    for (Side side = OLD; side < SIDES; side++)
        builder.memory[side] = side == known ? NULL : must_have(malloc(room));
    builder.excerpt.comparison.given.lacks_added_lines = hunks[0].parts_sides;
    builder.excerpt.comparison.changes.unproven = true; /* Another program has chosen them. */
    return builder;
}

/* Adds `lines` lines to one side. False if the known text has others there. */
static bool add_text(Builder *builder, Side side, Bytes text, size_t lines)
{
    const size_t at = builder->at[side];
    if (side != builder->known)
        (void)bytes_put(builder->memory[side] + at, text);
    else if (text.size > builder->whole.size - at ||
             !bytes_equal(text, bytes_slice(builder->whole, at, at + text.size)) ||
             (!bytes_end_with(text, "\n") && at + text.size < builder->whole.size))
        return false;
    builder->at[side] += text.size;
    builder->line[side] += lines;
    return true;
}

/* An empty change where the texts now end. */
static Change end_of_texts(const Builder *builder)
{
    Change change = {0};
    for (Side side = OLD; side < SIDES; side++)
        change.side[side] = (Extent){builder->line[side], 0, builder->at[side], builder->at[side]};
    return change;
}

static void add_to_change(Builder *builder, Side side, size_t size, bool starts_one)
{
    ChangeList *changes = &builder->excerpt.comparison.changes;
    if (starts_one)
        must_succeed(changes_push(changes, end_of_texts(builder)));
    Extent *extent = &changes->items[changes->count - 1].side[side];
    extent->count++;
    extent->end += size;
}

static bool add_hunk(Builder *builder, const PatchHunk *hunk)
{
    GivenHunks *given = &builder->excerpt.comparison.given;
    Change lines = end_of_texts(builder);
    size_t context = 0; /* lines since the last change */
    bool has_changed = false;
    for (size_t i = hunk->first; i < hunk->end; i++) {
        const PatchLine *line = &builder->patch->lines[i];
        const Bytes text = patch_bytes(builder->patch, line->text);
        if (line->kind == LINE_REMOVED || line->kind == LINE_ADDED) {
            add_to_change(builder, line->kind == LINE_ADDED ? NEW : OLD, text.size,
                          !has_changed || context > 0);
            given->context = MAX(given->context, has_changed ? (context + 1) / 2 : context);
            has_changed = true;
            context = 0;
        }
        context += line->kind == LINE_CONTEXT;
        for (Side side = OLD; side < SIDES; side++)
            if (is_on_side(line->kind, side) && !add_text(builder, side, text, 1))
                return false;
    }
    given->context = MAX(given->context, context);
    const Change end = end_of_texts(builder);
    change_absorb(&lines, &end);
    must_succeed(changes_push(&given->hunks, lines));
    return true;
}

static Excerpt finish(Builder *builder)
{
    Excerpt *excerpt = &builder->excerpt;
    for (Side side = OLD; side < SIDES; side++) {
        excerpt->built[side] = side == builder->known
                                   ? content_empty()
                                   : content_adopt(builder->memory[side], builder->at[side]);
        excerpt->comparison.text[side] =
            side == builder->known ? builder->whole : excerpt->built[side].bytes;
    }
    return *excerpt;
}

Excerpt excerpt_of_hunk(const Patch *patch, const PatchHunk *hunk)
{
    Builder builder = builder_for(patch, hunk, 1, SIDES, bytes_of(""));
    (void)add_hunk(&builder, hunk);
    GivenHunks *given = &builder.excerpt.comparison.given;
    given->is_partial = true;
    given->heading = patch_bytes(patch, hunk->heading);
    memcpy(given->lines_above, hunk->lines_above, sizeof given->lines_above);
    return finish(&builder);
}

/* Copies the known text to the other side, up to offset `end`. */
static void add_unchanged(Builder *builder, size_t end, size_t lines)
{
    const Side known = builder->known;
    (void)add_text(builder, other_side(known), bytes_slice(builder->whole, builder->at[known], end),
                   lines);
    builder->at[known] = end;
    builder->line[known] += lines;
}

/* The hunk must start as far from the last on both sides. It does not if git has left a change out,
 * as under --ignore-blank-lines. */
static bool reach(Builder *builder, const PatchHunk *hunk)
{
    const size_t *above = hunk->lines_above;
    if (above[OLD] < builder->line[OLD] || above[NEW] < builder->line[NEW] ||
        above[OLD] - builder->line[OLD] != above[NEW] - builder->line[NEW])
        return false;
    const size_t lines = above[OLD] - builder->line[OLD];
    size_t end = builder->at[builder->known];
    if (lines_forward(builder->whole, &end, lines) != lines || !starts_line(builder->whole, end))
        return false;
    add_unchanged(builder, end, lines);
    return true;
}

bool excerpt_of_file(const Patch *patch, const PatchFile *file, Side side, Bytes whole,
                     Excerpt *excerpt)
{
    const PatchHunk *hunks = &patch->hunks[file->first_hunk];
    const size_t count = file->end_hunk - file->first_hunk;
    Builder builder = builder_for(patch, hunks, count, side, whole);
    const Side other = other_side(side);
    bool fits = true;
    for (size_t i = 0; i < count && fits; i++) {
        fits = reach(&builder, &hunks[i]) && add_hunk(&builder, &hunks[i]);
        /* Nothing can follow a line that has no newline. */
        fits &= starts_line((Bytes){builder.memory[other], builder.at[other]}, builder.at[other]) ||
                (i + 1 == count && builder.at[side] == whole.size);
    }
    if (fits)
        add_unchanged(&builder, whole.size, 0);
    *excerpt = finish(&builder);
    if (!fits)
        excerpt_free(excerpt);
    return fits;
}

void excerpt_free(Excerpt *excerpt)
{
    content_free(&excerpt->built[OLD]);
    content_free(&excerpt->built[NEW]);
    comparison_free(&excerpt->comparison);
    *excerpt = (Excerpt){0};
}

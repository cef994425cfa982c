#include "fold/cutting.h"

#include "base/hash.h"
#include "fold/same_words.h"
#include "fold/sites.h"
#include "os/die.h"
#include "text/tokens.h"

enum {
    BIG_CHANGE = 40,          /* lines. One that has as many on each side goes line by line. */
    LONGEST_PARCEL = 1 << 20, /* bytes */
    SHORTEST_MOVE = 10,       /* lines */
    LOOK_AHEAD = 8,           /* lines */
};

typedef struct {
    Parcels *parcels;
    Alignment alignment;
    size_t change, end;  /* the one that is being cut, and the end of those that are to be */
    bool is_reformatted; /* the last lines that were cut had the same words on both sides */
} Cutter;

static Extent first_lines(Bytes text, Extent lines, size_t count)
{
    Extent first = extent_at_start(lines);
    first.count = lines_forward(text, &first.end, MIN(count, lines.count));
    return first;
}

static Change first_pair(const Cutter *cutter, const Change *rest, size_t old, size_t new)
{
    const Bytes *text = cutter->parcels->text;
    return (Change){.side = {first_lines(text[OLD], rest->side[OLD], old),
                             first_lines(text[NEW], rest->side[NEW], new)}};
}

static Change without(Change rest, const Change *first)
{
    for (Side side = OLD; side < SIDES; side++)
        rest.side[side] = extent_through(extent_at_end(first->side[side]), rest.side[side]);
    return rest;
}

/* NULL if the sides are too unlike. It lasts until the next. */
static const Alignment *align_lines(Cutter *cutter, const Change *lines)
{
    const Bytes *text = cutter->parcels->text;
    /* Lines that are only added or only removed are worth aligning only if they are blank. */
    const bool may_align =
        extent_size(lines->side[OLD]) + extent_size(lines->side[NEW]) <= LONGEST_PARCEL &&
        bytes_are_blank(extent_text(text[OLD], lines->side[OLD])) ==
            bytes_are_blank(extent_text(text[NEW], lines->side[NEW]));
    return may_align && align(&cutter->alignment, text, lines,
                              cutter->parcels->input->options->search.vector)
               ? &cutter->alignment
               : NULL;
}

/* Returns a hash of its edits, or zero if it has none that could be stated. */
static uint64_t add_aligned(Cutter *cutter, Change lines, const Alignment *alignment)
{
    const Parcel *parcel = parcels_add(cutter->parcels, cutter->change, lines);
    add_sites(cutter->parcels, alignment);
    const Site *first = parcel->site_count > 0 ? sites_of(cutter->parcels, parcel) : NULL;
    return first && first->kind != FOLD_LINES ? first->key + parcel->edits : 0;
}

static uint64_t add_parcel(Cutter *cutter, Change lines)
{
    return add_aligned(cutter, lines, align_lines(cutter, &lines));
}

static void keep_first_parcels(Parcels *parcels, size_t count)
{
    parcels->site_count = parcels->parcels[count].first_site;
    parcels->parcel_count = count;
}

/* The hash of the edits in the first pair of those lines, without adding it. */
static uint64_t try_pair(Cutter *cutter, const Change *lines)
{
    const uint64_t hash = add_parcel(cutter, first_pair(cutter, lines, 1, 1));
    keep_first_parcels(cutter->parcels, cutter->parcels->parcel_count - 1);
    return hash;
}

/* Among lines that all have one edit, some may have been added or removed. Returns what must be
 * passed over for the pairs to have the edit `run` again, which may be nothing. If no run is known
 * yet, any edit will do that two pairs in a row have. */
static Change find_run(Cutter *cutter, const Change *rest, uint64_t run, size_t most_passed)
{
    Change after[SIDES] = {*rest, *rest};
    for (size_t passed = 1; passed <= most_passed; passed++) {
        for (Side side = OLD; side < SIDES; side++) {
            if (after[side].side[side].count < 2)
                continue;
            const Change line = first_pair(cutter, &after[side], side == OLD, side == NEW);
            after[side] = without(after[side], &line);
            const uint64_t hash = try_pair(cutter, &after[side]);
            const Change pair = first_pair(cutter, &after[side], 1, 1);
            const Change next = without(after[side], &pair);
            if (hash != 0 && hash == (run != 0 ? run : try_pair(cutter, &next)))
                return first_pair(cutter, rest, side == OLD ? passed : 0, side == NEW ? passed : 0);
        }
    }
    return first_pair(cutter, rest, 0, 0);
}

/* How far to look for a run after so many pairs have lacked it. Looking ever further, but ever more
 * seldom, keeps the work in step with the lines. */
static size_t reach_after(size_t misses, bool had_run)
{
    const bool is_due = misses > 0 && (misses & (misses - 1)) == 0;
    return !is_due ? 0 : had_run ? MAX(misses, LOOK_AHEAD) : misses / LOOK_AHEAD;
}

static void add_line_by_line(Cutter *cutter, Change rest)
{
    uint64_t last = 0;
    uint64_t run = 0; /* the hash that two pairs in a row have last had */
    for (size_t misses = 0; rest.side[OLD].count > 0 && rest.side[NEW].count > 0;) {
        Change taken = first_pair(cutter, &rest, 1, 1);
        const uint64_t hash = add_parcel(cutter, taken);
        run = hash == last && hash != 0 ? hash : run;
        misses = hash == run && hash != 0 ? 0 : misses + 1;
        last = hash;
        /* If the next pair has the edit, this one is only an odd one. */
        const Change next = without(rest, &taken);
        const size_t reach = reach_after(misses, run != 0);
        const Change skipped = reach > 0 && (run == 0 || try_pair(cutter, &next) != run)
                                   ? find_run(cutter, &rest, run, reach)
                                   : (Change){0};
        if (lines_in_change(&skipped) > 0) {
            keep_first_parcels(cutter->parcels, cutter->parcels->parcel_count - 1);
            add_parcel(cutter, taken = skipped);
        }
        rest = without(rest, &taken);
    }
    if (lines_in_change(&rest) > 0)
        add_parcel(cutter, rest);
}

/* Whether a round or square bracket is open on that side before the step. */
static bool is_in_call(const Alignment *alignment, size_t step, Side side)
{
    const int32_t opener = alignment->steps[step].opener[side];
    return opener != NO_STEP && set_has("([", alignment->steps[opener].mark);
}

/* Lines that are alike can be matched across each other, at little gain. So they go pair by pair,
 * unless words have gone from one to the next, as when they are wrapped anew, or a call goes on. */
static bool try_pairs(Cutter *cutter, Change rest, size_t cost_of_whole)
{
    const size_t first = cutter->parcels->parcel_count;
    for (size_t cost = 0; rest.side[OLD].count > 0;) {
        const Change pair = first_pair(cutter, &rest, 1, 1);
        const Alignment *alignment = align_lines(cutter, &pair);
        add_aligned(cutter, pair, alignment);
        rest = without(rest, &pair);
        cost += alignment ? changed_tokens(alignment) : 0;
        if (!alignment || cost > cost_of_whole + cost_of_whole / 4 ||
            (rest.side[OLD].count > 0 && alignment->count > 0 &&
             !closes(alignment, alignment->count - 1, NEW) &&
             is_in_call(alignment, alignment->count - 1, NEW))) {
            keep_first_parcels(cutter->parcels, first);
            return false;
        }
    }
    return true;
}

/* Where both sides of `rest` go on to a new line before that step, outside any call and any edit,
 * gives the lines up to there. Otherwise it gives none. */
static Change lines_before(const Cutter *cutter, const Change *rest, size_t index)
{
    const Alignment *alignment = &cutter->alignment;
    Change lines = first_pair(cutter, rest, 0, 0);
    const Change none = lines;
    if (!is_common(&alignment->steps[index - 1]) && !is_common(&alignment->steps[index]))
        return none;
    for (Side side = OLD; side < SIDES; side++) {
        const Bytes text = alignment->text[side];
        Extent *own = &lines.side[side];
        const size_t at = alignment->steps[index - 1].span[side].end;
        if (at <= own->begin)
            continue;
        size_t end = at;
        while (end < text.size && is_space(text.data[end]) && text.data[end] != '\n')
            end++;
        if ((end < text.size && text.data[end] != '\n') || is_in_call(alignment, index, side))
            return none;
        while (own->end < at)
            own->count += lines_forward(text, &own->end, 1);
    }
    return lines;
}

/* The alignment is that of all the lines. */
static void add_by_statements(Cutter *cutter, Change all)
{
    Change cuts[BIG_CHANGE];
    size_t count = 0;
    Change rest = all;
    for (size_t i = 1; i < cutter->alignment.count && count < COUNT_OF(cuts); i++) {
        cuts[count] = lines_before(cutter, &rest, i);
        rest = without(rest, &cuts[count]);
        count += lines_in_change(&cuts[count]) > 0;
    }
    if (count == 0)
        add_aligned(cutter, all, &cutter->alignment);
    for (size_t i = 0; i < count; i++)
        add_parcel(cutter, cuts[i]);
    if (count > 0 && lines_in_change(&rest) > 0)
        add_parcel(cutter, rest);
}

static void add_edited(Cutter *cutter, Change lines)
{
    const size_t old = lines.side[OLD].count;
    const size_t new = lines.side[NEW].count;
    const bool is_big = old + new > BIG_CHANGE;
    const Alignment *whole = is_big && old == new ? NULL : align_lines(cutter, &lines);
    if (old == 0 || new == 0 || old + new == 2 || (!whole && !is_big && old != new)) {
        add_aligned(cutter, lines, whole);
    } else if (!whole && is_big) {
        add_line_by_line(cutter, lines);
    } else if (old != new) {
        add_by_statements(cutter, lines);
    } else if (!try_pairs(cutter, lines, whole ? changed_tokens(whole) : SIZE_MAX / 2)) {
        if (whole && align_lines(cutter, &lines))
            add_by_statements(cutter, lines);
        else
            add_aligned(cutter, lines, NULL);
    }
}

/* The first long block that moved unchanged, and lies within those lines. */
static const MoveEnd *first_move_in(const Comparison *comparison, Side side, Extent lines)
{
    const Marks *moved = &comparison->moved[side];
    for (size_t i = marks_find(moved, lines.begin);
         comparison->move_ends[side] && i < moved->count && moved->items[i].begin < lines.end;
         i++) {
        const MoveEnd *move = &comparison->move_ends[side][i];
        if (move->is_unchanged && move->words_changed == 0 && move->lines.count >= SHORTEST_MOVE &&
            move->lines.begin >= lines.begin && move->lines.end <= lines.end)
            return move;
    }
    return NULL;
}

/* Both ends make the same claim. */
static void add_move(Parcels *parcels, size_t change, Change lines, Side side, const MoveEnd *move)
{
    const Comparison *comparison = parcels->input->comparison;
    const char *names[SIDES];
    size_t numbers[SIDES];
    names[side] = comparison->name[side];
    numbers[side] = comparison->given.lines_above[side] + move->lines.first + 1;
    names[other_side(side)] = move->other_name;
    numbers[other_side(side)] = move->other_line;
    Statement statement = {FOLD_MOVE, .end_name = {names[OLD], names[NEW]},
                           .end_line = {numbers[OLD], numbers[NEW]}};
    statement.title =
        format_string("%zu lines moved unchanged from %s:%zu to %s:%zu", move->lines.count,
                      names[OLD], numbers[OLD], names[NEW], numbers[NEW]);
    const uint64_t key = hash_bytes(bytes_of(statement.title), 0) | 1;
    parcels_claim(parcels, key, statement);
    parcels_add_claimed(parcels, change, lines, FOLD_MOVE, key);
}

static bool find_reformatted(const Cutter *cutter, const Change *rest, SameWords *found)
{
    const Parcels *parcels = cutter->parcels;
    return find_same_words(parcels->text, &parcels->changes->items[cutter->change],
                           cutter->end - cutter->change, rest, found);
}

/* An edit among many reformatted lines ends where those go on. Otherwise it is all of `rest`. */
static Change edited_lines(const Cutter *cutter, const Change *rest)
{
    enum { MOST_PASSED = 16, FEWEST_LETTERS = 8 };
    for (size_t passed = 1;
         passed <= MOST_PASSED && cutter->is_reformatted && lines_in_change(rest) > BIG_CHANGE;
         passed++) {
        for (size_t old = 0; old <= passed; old++) {
            const Change edited = first_pair(cutter, rest, old, passed - old);
            const Change after = without(*rest, &edited);
            SameWords same;
            if (find_reformatted(cutter, &after, &same) &&
                count_letters(extent_text(cutter->parcels->text[OLD], same.lines.side[OLD])) >=
                    FEWEST_LETTERS)
                return edited;
        }
    }
    return *rest;
}

/* Adds the first of `rest`, which may reach into a later change. Returns what is left of that. */
static Change add_first_lines(Cutter *cutter, Change rest)
{
    SameWords same;
    if (find_reformatted(cutter, &rest, &same)) {
        add_parcel(cutter, same.lines);
        cutter->is_reformatted |=
            count_letters(extent_text(cutter->parcels->text[OLD], same.lines.side[OLD])) > 0;
        cutter->change += same.last;
        return without(cutter->parcels->changes->items[cutter->change], &same.lines);
    }
    const Change edited = edited_lines(cutter, &rest);
    add_edited(cutter, edited);
    cutter->is_reformatted = false;
    return without(rest, &edited);
}

/* Adds all up to the last long move in `rest`, and returns what is left. */
static Change add_moves(Cutter *cutter, Change rest)
{
    const Comparison *comparison = cutter->parcels->input->comparison;
    for (Side side = OLD; side < SIDES && comparison->granularity == BY_LINES; side++) {
        for (const MoveEnd *move; (move = first_move_in(comparison, side, rest.side[side]));) {
            const size_t above = move->lines.first - rest.side[side].first;
            const Change before =
                first_pair(cutter, &rest, side == OLD ? above : SIZE_MAX, side == NEW ? above : 0);
            if (lines_in_change(&before) > 0)
                add_edited(cutter, before);
            rest = without(rest, &before);
            const Change moved = first_pair(cutter, &rest, side == OLD ? move->lines.count : 0,
                                            side == NEW ? move->lines.count : 0);
            add_move(cutter->parcels, cutter->change, moved, side, move);
            rest = without(rest, &moved);
        }
    }
    return rest;
}

pincer_status cut_into_parcels(Parcels *parcels, Hunk changes)
{
    Cutter cutter = {parcels, .change = changes.first, .end = changes.end};
    pincer_status status = PINCER_OK;
    for (; cutter.change < changes.end && status == PINCER_OK; cutter.change++) {
        const Change *change = &parcels->changes->items[cutter.change];
        if (change->kind != CHANGE_EDIT)
            continue;
        for (Change rest = add_moves(&cutter, *change); lines_in_change(&rest) > 0;)
            rest = add_first_lines(&cutter, rest);
        status = poll_cancel(parcels->input->options->search.cancel);
    }
    alignment_free(&cutter.alignment);
    return status;
}

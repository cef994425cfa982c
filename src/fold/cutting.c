#include "fold/cutting.h"

#include "base/hash.h"
#include "fold/columns.h"
#include "fold/lock_file.h"
#include "fold/patterns.h"
#include "language/file_roles.h"
#include "lines/line_diff.h"
#include "os/die.h"
#include "text/tokens.h"

enum {
    /* A bigger change goes line by line, which is quick, and lets its odd lines be shown by
     * themselves. A smaller one is taken whole, since it may have been wrapped anew. */
    BIG_CHANGE = 40,          /* lines */
    LONGEST_PARCEL = 1 << 20, /* bytes */
    SHORTEST_MOVE = 10,       /* lines */
    FEWEST_LETTERS = 8,       /* in lines that are worth stating as they are */
    LOOK_AHEAD = 16,          /* lines */
};

typedef struct {
    Parcels *parcels;
    Alignment alignment;
    const Vector *vector;
} Cutter;

static bool align_parcel(Cutter *cutter, const Change *lines)
{
    return extent_size(lines->side[OLD]) + extent_size(lines->side[NEW]) <= LONGEST_PARCEL &&
           align(&cutter->alignment, cutter->parcels->text, lines, cutter->vector);
}

static uint32_t hash_of_line(Bytes line)
{
    return (uint32_t)hash_bytes(line, 0) | 1;
}

/* Lines that are nearly the same as stated ones mostly start or end as those do. */
static void add_whole_site(Parcels *parcels, const Parcel *parcel)
{
    const Bytes old = extent_text(parcels->text[OLD], parcel->lines.side[OLD]);
    const Bytes new = extent_text(parcels->text[NEW], parcel->lines.side[NEW]);
    const Bytes longer = bytes_trim(old.size > new.size ? old : new);
    if (count_letters(bytes_slice(longer, 0, MIN(longer.size, 1024))) < FEWEST_LETTERS)
        return;
    Site site = {hash_bytes(new, hash_bytes(old, 0)) | 1, .edits = parcel->edits,
                 .ranks = 1 << RANK_WHOLE, .kind = FOLD_LINES, .has_anchor = true};
    const size_t middle = line_start(longer, longer.size / 2);
    const Bytes halves[SIDES] = {bytes_slice(longer, 0, middle),
                                 bytes_slice(longer, line_end(longer, middle), longer.size)};
    for (Side half = OLD; half < SIDES; half++)
        site.words[half] =
            count_letters(bytes_slice(halves[half], 0, MIN(halves[half].size, 1024))) >=
                    FEWEST_LETTERS
                ? hash_of_line(halves[half])
                : 0;
    parcels_add_site(parcels, site);
}

/* The alignment is the parcel's, if `is_aligned`. Returns a hash of its edits. */
static uint64_t add_parcel(Cutter *cutter, size_t change, Change lines, bool is_aligned)
{
    Parcels *parcels = cutter->parcels;
    const Parcel *parcel = parcels_add(parcels, change, lines);
    const bool has_both =
        cutter->alignment.token_count[OLD] > 0 && cutter->alignment.token_count[NEW] > 0;
    if (is_aligned && cutter->alignment.edit_count == 0)
        parcels_add_site(parcels, (Site){SPACING_KEY, .edits = OTHER_EDITS,
                                         .ranks = 1 << RANK_CLAIM, .kind = FOLD_SPACING});
    else if (is_aligned && has_both)
        add_sites_of_edits(parcels, &cutter->alignment);
    const uint64_t hash =
        parcel->site_count > 0 ? parcels->sites[parcel->first_site].key + parcel->edits : 0;
    if (lines_of(&lines) > 2 || parcel->site_count == 0 || (parcel->edits & OTHER_EDITS))
        add_whole_site(parcels, parcel);
    return hash;
}

/* Lines that are only added or only removed are worth aligning only if they are blank. */
static void add_whole_parcel(Cutter *cutter, size_t change, Change lines)
{
    const Bytes *text = cutter->parcels->text;
    const bool may_align = bytes_are_blank(extent_text(text[OLD], lines.side[OLD])) ==
                           bytes_are_blank(extent_text(text[NEW], lines.side[NEW]));
    add_parcel(cutter, change, lines, may_align && align_parcel(cutter, &lines));
}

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

/* Adds the first line of each side as a pair, unless `wanted` is not zero and it has other edits.
 */
static uint64_t try_pair(Cutter *cutter, size_t change, const Change *rest, uint64_t wanted)
{
    Parcels *parcels = cutter->parcels;
    const Change pair = first_pair(cutter, rest, 1, 1);
    const uint64_t hash = add_parcel(cutter, change, pair, align_parcel(cutter, &pair));
    if (wanted != 0)
        parcels->site_count = parcels->parcels[--parcels->parcel_count].first_site;
    return hash;
}

/* In a run of lines that all have one edit, a line may have been added or removed. Returns what
 * must be passed over for the run to go on, which may be nothing. */
static Change find_run_again(Cutter *cutter, size_t change, const Change *rest, uint64_t run)
{
    for (size_t passed = 1; passed <= LOOK_AHEAD; passed++) {
        for (Side side = OLD; side < SIDES; side++) {
            const Change skipped =
                first_pair(cutter, rest, side == OLD ? passed : 0, side == NEW ? passed : 0);
            const Change after = without(*rest, &skipped);
            if (after.side[side].count > 0 && try_pair(cutter, change, &after, run) == run)
                return skipped;
        }
    }
    return first_pair(cutter, rest, 0, 0);
}

static void add_line_by_line(Cutter *cutter, size_t change, Change rest)
{
    Parcels *parcels = cutter->parcels;
    uint64_t last = 0;
    uint64_t run = 0; /* the hash that two pairs in a row have last had */
    for (size_t misses = 0; rest.side[OLD].count > 0 && rest.side[NEW].count > 0;) {
        const uint64_t hash = try_pair(cutter, change, &rest, 0);
        Change taken = parcels->parcels[parcels->parcel_count - 1].lines;
        run = hash == last ? hash : run;
        misses = hash == run ? 0 : misses + 1;
        last = hash;
        const Change skipped = misses > 0 && misses <= 2 && run != 0
                                   ? find_run_again(cutter, change, &rest, run)
                                   : (Change){0};
        if (lines_of(&skipped) > 0) {
            parcels->site_count = parcels->parcels[--parcels->parcel_count].first_site;
            add_whole_parcel(cutter, change, taken = skipped);
        }
        rest = without(rest, &taken);
    }
    if (lines_of(&rest) > 0)
        add_whole_parcel(cutter, change, rest);
}

static void add_edited(Cutter *cutter, size_t change, Change lines)
{
    if (lines_of(&lines) <= BIG_CHANGE || lines.side[OLD].count == 0 || lines.side[NEW].count == 0)
        add_whole_parcel(cutter, change, lines);
    else if (lines.side[OLD].count != lines.side[NEW].count && align_parcel(cutter, &lines))
        add_parcel(cutter, change, lines, true);
    else
        add_line_by_line(cutter, change, lines);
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
    names[NEW - side] = move->other_name;
    numbers[NEW - side] = move->other_line;
    char *title =
        format_string("%zu lines moved unchanged from %s:%zu to %s:%zu", move->lines.count,
                      names[OLD], numbers[OLD], names[NEW], numbers[NEW]);
    const uint64_t key = hash_bytes(bytes_of(title), 0) | 1;
    parcels_claim(parcels, key, title);
    parcels_add_claimed(parcels, change, lines, FOLD_MOVE, key);
}

static void add_change(Cutter *cutter, size_t change)
{
    const Comparison *comparison = cutter->parcels->input->comparison;
    Change rest = cutter->parcels->changes->items[change];
    for (Side side = OLD; side < SIDES && comparison->granularity == BY_LINES; side++) {
        for (const MoveEnd *move; (move = first_move_in(comparison, side, rest.side[side]));) {
            const size_t above = move->lines.first - rest.side[side].first;
            const Change before =
                first_pair(cutter, &rest, side == OLD ? above : SIZE_MAX, side == NEW ? above : 0);
            if (lines_of(&before) > 0)
                add_edited(cutter, change, before);
            rest = without(rest, &before);
            const Change moved = first_pair(cutter, &rest, side == OLD ? move->lines.count : 0,
                                            side == NEW ? move->lines.count : 0);
            add_move(cutter->parcels, change, moved, side, move);
            rest = without(rest, &moved);
        }
    }
    if (lines_of(&rest) > 0)
        add_edited(cutter, change, rest);
}

/* Only if it was generated before too, or a line at its top could hide any change. */
static bool add_generated(Parcels *parcels, bool heeds_attribute)
{
    const FoldInput *input = parcels->input;
    const Bytes *text = parcels->text;
    const bool is_marked = input->is_marked_generated && heeds_attribute;
    const bool says_so = input->comparison->given.lines_above[OLD] == 0 &&
                         says_it_is_generated(text[OLD]) &&
                         (text[NEW].size == 0 || says_it_is_generated(text[NEW]));
    if (!is_marked && !says_so)
        return false;
    const uint64_t key = key_of_own_claim(parcels);
    parcels_claim(
        parcels, key,
        format_string("%s %s", input->name,
                      is_marked ? "is marked as generated" : "says that it is generated"));
    for (size_t i = 0; i < parcels->changes->count; i++)
        parcels_add_claimed(parcels, i, parcels->changes->items[i], FOLD_GENERATED, key);
    return true;
}

void cut_into_parcels(Parcels *parcels, bool heeds_attribute)
{
    const FoldInput *input = parcels->input;
    memcpy(parcels->text, input->comparison->text, sizeof parcels->text);
    parcels->changes = &input->comparison->changes;
    if (input->comparison->granularity == BY_WORDS) {
        parcels->changes = &parcels->own_changes;
        if (line_diff(input->options, parcels->text, &parcels->own_changes) != PINCER_OK)
            changes_free(&parcels->own_changes);
    }
    /* What a lock file's summary cannot explain is shown, though the file says that it is
     * generated. */
    if (add_lock_file(parcels) ||
        (!is_known_lock_file(input->name) && add_generated(parcels, heeds_attribute)) ||
        add_columns(parcels))
        return;
    Cutter cutter = {parcels, .vector = input->options->search.vector};
    for (size_t i = 0; i < parcels->changes->count; i++)
        if (parcels->changes->items[i].kind == CHANGE_EDIT)
            add_change(&cutter, i);
    alignment_free(&cutter.alignment);
}

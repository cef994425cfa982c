/* To a diff, moving a block deletes it, and that conflicts with any edit inside it:
 *
 *     base     BLOCK  rest
 *     ours     rest   BLOCK          merges to   rest  BLOCK'
 *     theirs   BLOCK' rest
 *
 * So the mover's removed lines are paired with its added ones, and the other party's edits are
 * made where the block went. */
#include "base/array.h"
#include "merge/retry.h"
#include "text/intern.h"

enum { UNMISTAKABLE = 40 }; /* letters and digits in a block */

/* Heckel's pairs between the lines that one party removed and those that it added. */
typedef struct {
    Merger *merger;
    Role party;
    Tokens lines[SIDES];
    Index *partners;
} Mover;

/* Removed lines [first, end) of the mover. */
typedef struct {
    Index first, end;
} Block;

static pincer_status pair_lines(Mover *mover)
{
    for (Side side = OLD; side < SIDES; side++) {
        mover->lines[side].text = mover->merger->text[side == OLD ? BASE : mover->party];
        TRY(tokens_from_changes(&mover->lines[side], &mover->merger->changes[mover->party], side));
    }
    mover->partners = array_new((size_t)mover->lines[OLD].count, sizeof(Index));
    return mover->partners ? intern_and_pair(mover->lines, mover->merger->options->vector, NULL,
                                             mover->partners)
                           : PINCER_NO_MEMORY;
}

/* The first removed line that starts at or after `offset` of the base. */
static Index removed_line_from(const Mover *mover, size_t offset)
{
    Index low = 0;
    for (Index high = mover->lines[OLD].count; low < high;) {
        Index middle = low + (high - low) / 2;
        if (token_begin(&mover->lines[OLD], middle) < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Whether removed line `at` still directly follows the one before it where they went. */
static bool follows_on(const Mover *mover, Index at)
{
    const Tokens *lines = mover->lines;
    const Index *partners = mover->partners;
    return at > 0 && at < lines[OLD].count && partners[at - 1] != NO_PARTNER &&
           partners[at] == partners[at - 1] + 1 &&
           token_end(&lines[OLD], at - 1) == token_begin(&lines[OLD], at) &&
           token_end(&lines[NEW], partners[at - 1]) == token_begin(&lines[NEW], partners[at]);
}

/* The moved block in which the base's `offset` lies, if `known` is not that already. */
static Block block_at(const Mover *mover, size_t offset, Block known)
{
    Index at = removed_line_from(mover, offset);
    if (at >= known.first && at < known.end)
        return known;
    if (at == mover->lines[OLD].count || token_begin(&mover->lines[OLD], at) != offset ||
        mover->partners[at] == NO_PARTNER)
        return (Block){0, 0};
    Block block = {at, at + 1};
    while (follows_on(mover, block.first))
        block.first--;
    while (follows_on(mover, block.end))
        block.end++;
    Bytes text = bytes_slice(mover->lines[OLD].text, token_begin(&mover->lines[OLD], block.first),
                             token_end(&mover->lines[OLD], block.end - 1));
    return count_letters(text) >= UNMISTAKABLE ? block : (Block){0, 0};
}

/* At a block's edge, added or removed lines might as well belong to what was next to it. */
static bool lies_inside(const Change *edit, size_t begin, size_t end)
{
    const Extent lines = edit->side[OLD];
    if (lines.count == edit->side[NEW].count)
        return lines.begin >= begin && lines.end <= end;
    return lines.begin > begin && lines.end < end;
}

/* The region where the mover put the text at its `offset`, if it was the only one to edit there. */
static Region *destination(const Mover *mover, size_t offset)
{
    const Merger *merger = mover->merger;
    size_t low = 0;
    for (size_t count = merger->region_count; count > 1; count -= count / 2)
        low += merger->regions[low + count / 2].part[mover->party].begin <= offset ? count / 2 : 0;
    Region *region = &merger->regions[low];
    Role other = other_party(mover->party);
    return region->first_change[other] == region->end_change[other] ? region : NULL;
}

/* Checks that each of the other party's edits can follow its block, or else makes them follow. */
static pincer_status carry_edits(const Mover *mover, const Region *conflict, bool apply, bool *can)
{
    const Role other = other_party(mover->party);
    const Tokens *lines = mover->lines;
    Block block = {0, 0};
    *can = true;
    for (size_t i = conflict->first_change[other]; i < conflict->end_change[other]; i++) {
        const Change *edit = &mover->merger->changes[other].items[i];
        Bytes added = extent_text(mover->merger->text[other], edit->side[NEW]);
        block = block_at(mover, edit->side[OLD].begin, block);
        *can = block.first < block.end && starts_line(added, added.size);
        if (!*can)
            break;
        size_t begin = token_begin(&lines[OLD], block.first);
        size_t moved_begin = token_begin(&lines[NEW], mover->partners[block.first]);
        Region *region = destination(mover, moved_begin);
        *can = region && lies_inside(edit, begin, token_end(&lines[OLD], block.end - 1));
        if (!*can)
            break;
        if (apply)
            TRY(splices_push(&region->splices,
                             (Splice){edit->side[OLD].begin - begin + moved_begin,
                                      edit->side[OLD].end - begin + moved_begin, added}));
    }
    return PINCER_OK;
}

static pincer_status follow_moves(const Mover movers[PARTIES], Region *conflict)
{
    bool can[PARTIES];
    for (Role party = OURS; party < BASE; party++)
        TRY(carry_edits(&movers[party], conflict, false, &can[party]));
    if (can[OURS] == can[THEIRS])
        return PINCER_OK;
    Role party = can[OURS] ? OURS : THEIRS;
    region_settle(conflict, BY_FOLLOWING_A_MOVE, party);
    return carry_edits(&movers[party], conflict, true, &can[party]);
}

pincer_status retry_by_moves(Merger *merger)
{
    Mover movers[PARTIES] = {{.merger = merger, .party = OURS},
                             {.merger = merger, .party = THEIRS}};
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < merger->region_count && status == PINCER_OK; i++) {
        if (!is_conflict(&merger->regions[i]))
            continue;
        for (Role party = OURS; party < BASE && status == PINCER_OK; party++)
            status = movers[party].partners ? PINCER_OK : pair_lines(&movers[party]);
        if (status == PINCER_OK)
            status = follow_moves(movers, &merger->regions[i]);
    }
    for (size_t i = 0; i < merger->region_count; i++)
        splices_sort(&merger->regions[i].splices);
    for (Role party = OURS; party < BASE; party++) {
        tokens_free(&movers[party].lines[OLD]);
        tokens_free(&movers[party].lines[NEW]);
        free(movers[party].partners);
    }
    return status;
}

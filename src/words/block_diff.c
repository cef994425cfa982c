/* pairing.c cuts each block into groups of lines. The words of a group are searched as one stream,
 * and the lines between groups are replaced whole. */
#include "words/block_diff.h"

#include "language/running_text.h"
#include "text/identifier.h"
#include "text/opaque.h"
#include "words/pairing.h"
#include "words/refine.h"
#include "words/word_diff.h"

typedef struct {
    Pairing pairing;
    Purpose purpose;
} Work;

/* The letters and digits of `extent`, counted only up to `most`. */
static size_t letters_up_to(Bytes text, Extent extent, size_t most)
{
    size_t count = 0;
    for (size_t at = extent.begin; at < extent.end && count < most; at++)
        count += is_letter_like(text.data[at]);
    return count;
}

/* Its words and its marks. */
static size_t count_items(Bytes text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size; at++)
        count += !is_space(text.data[at]) &&
                 !(at > 0 && is_name_byte(text.data[at]) && is_name_byte(text.data[at - 1]));
    return count;
}

/* Whether one line was replaced by one, and at most half the words and marks of each changed. */
static bool keeps_its_shape(const Bytes text[SIDES], const Gap *group, ChangeList changes)
{
    for (Side side = OLD; side < SIDES; side++) {
        if (group->side[side].count != 1)
            return false;
        size_t changed = 0;
        for (size_t i = 0; i < changes.count; i++)
            changed += count_items(extent_text(text[side], changes.items[i].side[side]));
        if (2 * changed > count_items(extent_text(text[side], group->side[side])))
            return false;
    }
    return true;
}

/* Whether the changes keep no more than punctuation, or a word by chance. The word that both sides
 * start with is no chance, nor is a short key before a long value, nor a word that has its place in
 * a line of the same shape. */
static bool keeps_too_little(const Bytes text[SIDES], const Gap *group, ChangeList changes)
{
    enum { ENOUGH = 10, SHARE = 4, MOST = ENOUGH * SHARE };
    size_t kept = 0;
    for (size_t i = 0, at = group->side[OLD].begin; i <= changes.count && kept < ENOUGH; i++) {
        const Extent next = i < changes.count ? changes.items[i].side[OLD]
                                              : (Extent){.begin = group->side[OLD].end};
        kept += letters_up_to(text[OLD], (Extent){.begin = at, .end = next.begin}, ENOUGH);
        if (kept > 0 && (i == 0 || extent_size(group->side[OLD]) >= SHORTEST_OPAQUE))
            return false;
        at = next.end;
    }
    if (kept >= ENOUGH)
        return false;
    const size_t old = letters_up_to(text[OLD], group->side[OLD], MOST);
    const size_t new = letters_up_to(text[NEW], group->side[NEW], MOST);
    return kept == 0 ? old + new > 0
                     : (kept * SHARE) < MIN(old, new) && !keeps_its_shape(text, group, changes);
}

static pincer_status compare_group(const Work *work, const Gap *group, Crew *crew,
                                   ChangeList *changes)
{
    const Pairing *pairing = &work->pairing;
    if (pairing->table && table_fits(pairing->table, group->side))
        return table_compare_rows(pairing->table, group->side, work->purpose == FOR_EMPHASIS,
                                  changes);
    DiffOptions options = *pairing->options;
    options.search.crew = crew;
    const size_t first = changes->count;
    Change lines = {.side = {group->side[OLD], group->side[NEW]}};
    TRY(word_diff_within(&options, pairing->text, &(ChangeList){.items = &lines, .count = 1},
                         changes));
    if (!has_natural_words(options.words))
        return PINCER_OK;
    refine_opaque_runs(pairing->text, changes, first);
    if (work->purpose == FOR_WORD_VIEW)
        return PINCER_OK;
    if (options.words.preset != WORDS_CSV)
        refine_names(pairing->text, changes, first);
    if (changes->count == first)
        return PINCER_OK;
    const ChangeList own = {.items = changes->items + first, .count = changes->count - first};
    if (changes_include(&own, CHANGE_UNSEARCHED) || !keeps_too_little(pairing->text, group, own))
        return PINCER_OK;
    changes->count = first;
    return changes_push_bytes(changes, group->side, CHANGE_EDIT);
}

typedef struct {
    const Work *work;
    const Gap *block;
    const GapList *groups;
} Groups;

/* With the lines between it and the group before. */
static pincer_status solve_group(const void *context, const Gap *group, Crew *crew, Findings *found)
{
    const Groups *all = context;
    Extent above[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        above[side] = (Extent){.begin = group > all->groups->items ? group[-1].side[side].end
                                                                   : all->block->side[side].begin,
                               .end = group->side[side].begin};
    TRY(changes_push_bytes(&found->changes, above, CHANGE_EDIT));
    return compare_group(all->work, group, crew, &found->changes);
}

static pincer_status solve_block(const void *context, const Gap *block, Crew *crew, Findings *found)
{
    const Work *work = context;
    GapList groups = {0};
    bool is_cut_short = false;
    pincer_status status =
        pair_block(&work->pairing, *block, &groups, &found->pairs, &is_cut_short);
    if (status == PINCER_OK)
        status = run_gap_jobs(crew, &groups, solve_group, &(Groups){work, block, &groups}, found);
    Gap below = *block;
    for (Side side = OLD; side < SIDES && groups.count > 0; side++)
        below.side[side].begin = groups.items[groups.count - 1].side[side].end;
    if (status == PINCER_OK)
        status = changes_push_bytes(&found->changes, below.side,
                                    is_cut_short ? CHANGE_UNSEARCHED : CHANGE_EDIT);
    gaps_free(&groups);
    return status;
}

uint32_t effort_for_blocks(const ChangeList *blocks)
{
    size_t words = 0;
    for (size_t i = 0; i < blocks->count; i++)
        for (Side side = OLD; side < SIDES; side++)
            words += word_tokens.estimate(blocks->items[i].side[side]);
    return search_effort(words);
}

/* Reading all of a big text for each few of its blocks would take too long. So the judge starts a
 * little above them, and its search for the end of a paragraph or the next comment stops below. */
static WrapJudge judge_of_blocks(const DiffOptions *aid, const Bytes text[SIDES],
                                 const ChangeList *blocks)
{
    enum { WORTH_SKIPPING = THRESHOLD(1 << 20, 1 << 12), LOOK_AHEAD = 4096 }; /* bytes */
    const bool may_skip = aid->word_effort != 0 && blocks->count > 0 &&
                          MAX(text[OLD].size, text[NEW].size) >= WORTH_SKIPPING;
    Bytes read[SIDES] = {text[OLD], text[NEW]};
    for (Side side = OLD; side < SIDES && may_skip; side++)
        read[side].size =
            MIN(read[side].size, blocks->items[blocks->count - 1].side[side].end + LOOK_AHEAD);
    WrapJudge judge = wrap_judge_for(aid->words, read);
    judge.may_skip = may_skip;
    return judge;
}

pincer_status block_diff(const DiffOptions *options, const Bytes text[SIDES],
                         const ChangeList *blocks, Purpose purpose, Findings *found)
{
    DiffOptions aid = reading_aid_options(options);
    const bool is_table = aid.words.preset == WORDS_CSV && !aid.words.regex &&
                          !folds_anything(aid.folding) && blocks->count > 0;
    Table table = {0};
    pincer_status status = is_table ? table_read(&table, &aid, text, blocks) : PINCER_OK;
    GapList gaps = {0};
    for (size_t i = 0; i < blocks->count && status == PINCER_OK; i++)
        status = gaps_push(&gaps, gap_of_change(&blocks->items[i]));
    aid.search.effort = aid.word_effort ? aid.word_effort : effort_for_blocks(blocks);
    const Work work = {{&aid, text, is_table ? &table : NULL}, purpose};
    if (status == PINCER_OK)
        status = run_gap_jobs(aid.search.crew, &gaps, solve_block, &work, found);
    gaps_free(&gaps);
    table_free(&table);
    TRY(status);
    WrapJudge judge = judge_of_blocks(&aid, text, blocks);
    judge.trusts_asides = purpose == FOR_EMPHASIS;
    return judge_wraps(&judge, &found->changes, aid.search.crew);
}

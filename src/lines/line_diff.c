/* The one route of a diff by lines, which docs/search.md draws:
 *
 *     trim -> cut -> check the cuts -> search the gaps -> read best -> slide
 *
 * Unless they name another source, the figures beside the constants in this folder and in core
 * come from changing one at a time, on the pairs of docs/benchmarks.md and tests/cli/families.py.
 */
#include "lines/line_diff.h"

#include "lines/cut_check.h"
#include "lines/landmarks.h"
#include "lines/placing.h"
#include "lines/readable.h"
#include "lines/skim.h"

/* The bytes of the old side from which a diff may rest on cuts that it cannot prove. A smaller text
 * is searched whole in a few milliseconds, so a guess could save nothing that a user notices. */
enum { BIG_TEXT = THRESHOLD(1 << 20, 1 << 9) };

/* Lists the gaps that are left of `middle` when long equal stretches are cut out of it. */
static pincer_status cut(const DiffOptions *options, const Bytes text[SIDES], Gap middle,
                         bool is_big, Cuts *cuts)
{
    const SearchOptions *search = &options->search;
    /* An algorithm that was asked for by name sees all the lines, unless it could not afford to. */
    const bool may_cut =
        search->algorithm == ALGORITHM_AUTO || (is_big && search_follows_git(search));
    if (may_cut)
        TRY(skim_few_edits(options, text, &middle, &cuts->gaps));
    if (cuts->gaps.count > 0)
        return PINCER_OK;
    if (may_cut && is_big) {
        TRY(passages_sample(search, text, &(GapList){.items = &middle, .count = 1}, 0,
                            &cuts->passages));
        return cut_at_landmarks(search, text, middle, &cuts->passages, &cuts->gaps);
    }
    gap_count_lines(search->vector, text, &middle);
    return gaps_push(&cuts->gaps, middle);
}

static pincer_status find_changes(const DiffOptions *options, const Bytes text[SIDES],
                                  ChangeList *changes)
{
    const SearchOptions *search = &options->search;
    const bool is_big = text[OLD].size >= BIG_TEXT;
    Gap middle = whole_texts(text);
    /* To git's algorithms, the common ends count towards how rare a line is. */
    if (is_big || !search_follows_git(search))
        gap_trim(search->vector, text, &middle);
    if (gap_bytes(&middle) == 0)
        return PINCER_OK;

    Cuts cuts = {0};
    pincer_status status = cut(options, text, middle, is_big, &cuts);
    if (status == PINCER_OK)
        status = check_cuts(options, text, is_big && search->bound == BOUND_BUDGET, &cuts);
    passages_free(&cuts.passages);
    changes->unproven = cuts.is_guess;
    if (status == PINCER_OK)
        status = search_gaps(options, &line_tokens, text, &cuts.gaps, changes);
    gaps_free(&cuts.gaps);
    return status;
}

/* The histogram's script is not the shortest, so a change that has slid may have come to hold the
 * same lines on both sides. git searches those again too, from 2.54 on. */
static pincer_status search_within_changes(const DiffOptions *options, const Bytes text[SIDES],
                                           ChangeList *changes)
{
    GapList gaps = {0};
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < changes->count && status == PINCER_OK; i++)
        status = gaps_push(&gaps, gap_of_change(&changes->items[i]));
    const DiffOptions budgeted = reading_aid_options(options);
    changes->count = 0;
    if (status == PINCER_OK)
        status = search_gaps(&budgeted, &line_tokens, text, &gaps, changes);
    gaps_free(&gaps);
    return status;
}

static bool holds_only_blank_lines(Folding folding, Bytes text, Extent lines)
{
    for (size_t at = lines.begin; at < lines.end;) {
        Bytes line = line_at(text, at);
        if (folds_space(folding) ? !bytes_are_blank(line) : line_content(line).size > 0)
            return false;
        at += line.size;
    }
    return true;
}

static void ignore_blank_changes(Folding folding, const Bytes text[SIDES], ChangeList *changes)
{
    for (size_t i = 0; i < changes->count; i++) {
        Change *change = &changes->items[i];
        if (holds_only_blank_lines(folding, text[OLD], change->side[OLD]) &&
            holds_only_blank_lines(folding, text[NEW], change->side[NEW]))
            change->kind = CHANGE_IGNORED;
    }
}

pincer_status line_diff(const DiffOptions *options, const Bytes text[SIDES], ChangeList *changes)
{
    TRY(find_changes(options, text, changes));
    const bool may_choose = options->for_reading && search_may_guess(&options->search);
    if (may_choose)
        TRY(keep_telling_lines(options, text, changes));
    TRY(place_changes(options, text, may_choose, changes));
    if (options->search.algorithm == ALGORITHM_HISTOGRAM)
        TRY(search_within_changes(options, text, changes));
    if (options->ignore_blank_lines)
        ignore_blank_changes(options->folding, text, changes);
    return PINCER_OK;
}

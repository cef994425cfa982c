/* Both calls search the whole of both texts as one gap, with one of git's algorithms. */
#include "merge/alignment.h"

#include "lines/line_diff.h"
#include "lines/proofs.h"
#include "text/intern.h"

#include <stdlib.h>

enum { HUGE_TEXT = THRESHOLD(1 << 24, 1 << 16) }; /* bytes */

/* Giving every line of a huge file an id takes much memory. But if the lines that a skim finds
 * removed and added occur nowhere on the other side, there is no choice for git to make. Otherwise
 * `changes` is left empty. */
static pincer_status try_only_alignment(const DiffOptions *options, const Bytes text[SIDES],
                                        ChangeList *changes, bool *found)
{
    *found = false;
    if (text[OLD].size < HUGE_TEXT)
        return PINCER_OK;
    TRY(line_diff(options, text, changes));
    TRY(prove_only_shortest(options, text, changes, found));
    changes->unproven = false;
    if (!*found)
        changes_free(changes);
    return PINCER_OK;
}

static pincer_status align(const DiffOptions *options, Algorithm algorithm, const TokenKind *kind,
                           const Bytes text[SIDES], ChangeList *changes)
{
    bool found;
    TRY(try_only_alignment(options, text, changes, &found));
    if (found)
        return PINCER_OK;
    DiffOptions as_git = *options;
    as_git.search.algorithm = MAX(algorithm, ALGORITHM_GIT_MYERS);
    Gap whole = all_lines(options->search.vector, text);
    return search_gaps(&as_git, kind, text, &(GapList){.items = &whole, .count = 1}, changes);
}

pincer_status align_as_git(const DiffOptions *options, Algorithm algorithm, const Bytes text[SIDES],
                           ChangeList *changes)
{
    return align(options, algorithm, &line_tokens, text, changes);
}

/* Flags all of each stretch in which a shortest script for `rival` does better than the script in
 * `range`. Both are of the same lines. */
static pincer_status give_up_detours(const SolvedGap *solved, Range rival, ChangeList *changes)
{
    const SearchOptions options = reading_aid_options(solved->options).search;
    const Range range = solved->range;
    SearchResult result;
    TRY(search_range(&options, rival, (TokenId)range.old.count + 1, &result));
    Detours detours = detours_start(range, rival);
    for (Point from, to; detours_next(&detours, &from, &to);)
        range_mark(range_between(range, from, to), true);
    changes->unproven |= !result.minimal;
    return PINCER_OK;
}

/* After a change of indents, a line may equal quite another one, and match it in any diff of bytes.
 */
static pincer_status give_up_chance_indents(const SolvedGap *solved, ChangeList *changes)
{
    Interned folded;
    pincer_status status = intern_tokens(solved->tokens, (Folding){.all_space = true},
                                         solved->options->search.vector, NULL, &folded);
    if (status == PINCER_OK)
        status = give_up_detours(solved, folded.range, changes);
    interned_free(&folded);
    return status;
}

static pincer_status report_proven_lines(const SolvedGap *solved, ChangeList *changes)
{
    changes->unproven = false;
    Range shortest = solved->range;
    uint8_t *flags = range_own_flags(&shortest);
    const pincer_status status =
        flags ? give_up_detours(solved, shortest, changes) : PINCER_NO_MEMORY;
    free(flags);
    TRY(status);
    TRY(give_up_chance_indents(solved, changes));
    return line_tokens.report(solved, changes);
}

pincer_status align_with_proof(const DiffOptions *options, Algorithm algorithm,
                               const Bytes text[SIDES], ChangeList *changes)
{
    TokenKind kind = line_tokens;
    kind.report = report_proven_lines;
    return align(options, algorithm, &kind, text, changes);
}

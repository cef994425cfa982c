/* A conflict's part of the base is diffed again against each party's, by words or by lines. Only
 * the matches that every shortest script has are kept, so an edit covers all the places where it
 * could be. */
#include "merge/edits.h"

#include "base/array.h"
#include "language/conventions.h"
#include "lines/line_diff.h"
#include "merge/forced_matches.h"
#include "merge/merge_words.h"
#include "text/intern.h"
#include "words/phrases.h"
#include "words/spacing.h"

static pincer_status split_words_of(const DiffOptions *options, Bytes text, Extent extent,
                                    Tokens *tokens)
{
    (void)options;
    tokens->text = text;
    return split_merge_words(extent.begin, extent.end, tokens);
}

static pincer_status split_parts_of(const DiffOptions *options, Bytes text, Extent extent,
                                    Tokens *tokens)
{
    (void)options;
    tokens->text = text;
    return split_words((WordRules){.preset = WORDS_CODE}, extent.begin, extent.end, tokens);
}

static pincer_status report_forced_words(const SolvedGap *solved, ChangeList *changes)
{
    TRY(keep_forced_matches(solved->range));
    TRY(phrases_drop_chance_matches(solved->tokens, WORDS_DEFAULT, solved->range));
    return spacing_report(solved, changes);
}

static pincer_status report_forced_lines(const SolvedGap *solved, ChangeList *changes)
{
    TRY(keep_forced_matches(solved->range));
    return line_tokens.report(solved, changes);
}

Span run_around(Bytes text, Extent extent)
{
    Span run = {extent.begin, extent.end};
    while (run.begin > 0 && is_space(text.data[run.begin - 1]))
        run.begin--;
    while (run.end < text.size && is_space(text.data[run.end]))
        run.end++;
    return run;
}

static Bytes run_of(const Merger *merger, const Edit *edit, Side side)
{
    const Bytes text = merger->text[side == OLD ? BASE : edit->party];
    return span_text(text, run_around(text, edit->change->side[side]));
}

Bytes indent_after(const Merger *merger, const Edit *edit, Side side)
{
    const Bytes run = run_of(merger, edit, side);
    return bytes_slice(run, line_start(run, run.size), run.size);
}

bool breaks_line(const Merger *merger, const Edit *edit, Side side)
{
    return bytes_contain(run_of(merger, edit, side), '\n');
}

static bool are_the_same(const Merger *merger, const Edit *a, const Edit *b)
{
    return change_comes_first(a->change, b->change) && change_comes_first(b->change, a->change) &&
           bytes_equal(added_by(merger, a), added_by(merger, b));
}

static void interleave(const Merger *merger, Edits *edits)
{
    const ChangeList *changes = edits->changes;
    size_t next[PARTIES] = {0, 0};
    while (next[OURS] < changes[OURS].count || next[THEIRS] < changes[THEIRS].count) {
        bool ours_first = next[THEIRS] == changes[THEIRS].count ||
                          (next[OURS] < changes[OURS].count &&
                           change_comes_first(&changes[OURS].items[next[OURS]],
                                              &changes[THEIRS].items[next[THEIRS]]));
        Role party = ours_first ? OURS : THEIRS;
        Edit edit = {&changes[party].items[next[party]++], party, false};
        Edit *last = edits->count > 0 ? &edits->items[edits->count - 1] : NULL;
        if (last && last->party != party && are_the_same(merger, last, &edit))
            last->shared = true;
        else
            edits->items[edits->count++] = edit;
    }
}

pincer_status edits_find(const Merger *merger, const Region *region, EditUnit unit, Edits *edits)
{
    TokenKind kind = line_tokens;
    if (unit != EDITS_OF_LINES)
        kind.split = unit == EDITS_OF_WORDS ? split_words_of : split_parts_of;
    kind.report = unit == EDITS_OF_LINES   ? report_forced_lines
                  : unit == EDITS_OF_WORDS ? report_forced_words
                                           : spacing_report;
    *edits = (Edits){0};
    for (Role party = OURS; party < BASE; party++) {
        Gap gap = {.side = {region->part[BASE], region->part[party]}};
        TRY(search_gaps(&merger->diff, &kind,
                        (Bytes[SIDES]){merger->text[BASE], merger->text[party]},
                        &(GapList){.items = &gap, .count = 1}, &edits->changes[party]));
        TRY(judge_wraps(&merger->wrap_judges[party], &edits->changes[party], NULL));
    }
    edits->items =
        array_new(edits->changes[OURS].count + edits->changes[THEIRS].count, sizeof(Edit));
    if (!edits->items)
        return PINCER_NO_MEMORY;
    interleave(merger, edits);
    return PINCER_OK;
}

void edits_free(Edits *edits)
{
    changes_free(&edits->changes[OURS]);
    changes_free(&edits->changes[THEIRS]);
    free(edits->items);
}

/* Shortens a token "key = value" or "key: value" to its key, so that two parties who set the same
 * key count as adding the same thing, whatever the values. "key += value" may well be repeated. */
static void cut_to_key(Tokens *tokens, Index at)
{
    Bytes text = token_text(tokens, at);
    size_t size = 0;
    while (size < text.size && !set_has(conventions.key_ends, text.data[size]))
        size++;
    bool appends = size > 0 && size < text.size && text.data[size - 1] == '+';
    if (!appends && has_letter(bytes_slice(text, 0, size)))
        tokens->bounds[2 * (size_t)at + 1] = token_begin(tokens, at) + size;
}

static pincer_status add_tokens(EditUnit unit, Extent extent, Tokens *tokens)
{
    const Index first = tokens->count;
    if (unit == EDITS_OF_WORDS)
        TRY(split_merge_words(extent.begin, extent.end, tokens));
    for (size_t at = extent.begin; unit == EDITS_OF_LINES && at < extent.end;
         at = line_end(tokens->text, at)) {
        Bytes line = bytes_trim(line_at(tokens->text, at));
        size_t begin = (size_t)(line.data - tokens->text.data);
        TRY(tokens_push(tokens, begin, begin + line.size));
        TRY(tokens_push(tokens, 0, 0));
    }
    for (Index at = first; at < tokens->count; at++)
        cut_to_key(tokens, at);
    return PINCER_OK;
}

/* What a party's edits remove (OLD) or add (NEW), with an empty token after each edit. What both
 * add is no one's own. */
static pincer_status collect(const Edits *edits, EditUnit unit, Role party, Side side,
                             Tokens *tokens)
{
    for (size_t i = 0; i < edits->count; i++) {
        const Edit *edit = &edits->items[i];
        if (edit->shared ? side == NEW : edit->party != party)
            continue;
        TRY(add_tokens(unit, edit->change->side[side], tokens));
        TRY(tokens_push(tokens, 0, 0));
    }
    return PINCER_OK;
}

/* Whether most of the words of some edit among `own` are also in `others`. Lines come with an
 * empty token after each, so for them one is enough. */
static pincer_status is_echoed(const Tokens *own, const Tokens *others, bool *echoed)
{
    Interned interned;
    pincer_status status = intern_tokens((Tokens[SIDES]){*others, *own}, (Folding){0},
                                         vector_select(NULL), NULL, &interned);
    int64_t lead = 0; /* of words that are there over those that are not */
    for (Index i = 0; i < own->count && status == PINCER_OK; i++) {
        Bytes token = token_text(own, i);
        if (has_letter(token))
            lead += interned.range.new.ids[i] != absent_id(&interned) ? 1 : -1;
        *echoed |= token.size == 0 && lead > 0;
        lead = token.size == 0 ? 0 : lead;
    }
    interned_free(&interned);
    return status;
}

pincer_status edits_interfere(const Merger *merger, const Edits *edits, EditUnit unit,
                              bool *interfere)
{
    Tokens tokens[PARTIES][SIDES];
    pincer_status status = PINCER_OK;
    for (Role party = OURS; party < BASE; party++) {
        for (Side side = OLD; side < SIDES; side++) {
            tokens[party][side] = (Tokens){.text = merger->text[side == OLD ? BASE : party]};
            if (status == PINCER_OK)
                status = collect(edits, unit, party, side, &tokens[party][side]);
        }
    }
    *interfere = false;
    for (Role party = OURS; party < BASE; party++) {
        const Tokens *added = &tokens[party][NEW];
        const Tokens *others = tokens[other_party(party)];
        const Tokens *const pairs[][2] = {
            {added, &others[NEW]}, {added, &others[OLD]}, {&others[OLD], added}};
        for (size_t i = 0; i < COUNT_OF(pairs) && status == PINCER_OK; i++)
            status = is_echoed(pairs[i][0], pairs[i][1], interfere);
    }
    for (Role party = OURS; party < BASE; party++)
        for (Side side = OLD; side < SIDES; side++)
            tokens_free(&tokens[party][side]);
    return status;
}

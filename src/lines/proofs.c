/* Say that a script removes A and B, and adds C. Then the old text has one A more than the new,
 * and every script must remove an A; likewise for B and C. So none is shorter. That fails once
 * the script both removes and adds an A, since another might keep it. */
#include "lines/proofs.h"

#include "text/intern.h"

static pincer_status are_disjoint(const DiffOptions *options, const Tokens lines[SIDES],
                                  bool *disjoint)
{
    Interned interned;
    pincer_status status = intern_by_key(lines, key_rule_of(options), options->search.vector,
                                         options->search.crew, &interned);
    *disjoint = status == PINCER_OK;
    for (Index i = 0; i < lines[NEW].count && *disjoint; i++)
        *disjoint = interned.range.new.ids[i] == absent_id(&interned);
    interned_free(&interned);
    return status;
}

pincer_status prove_minimal(const DiffOptions *options, const Bytes text[SIDES],
                            const ChangeList *changes, bool *proven)
{
    Tokens lines[SIDES] = {{.text = text[OLD]}, {.text = text[NEW]}};
    pincer_status status = tokens_from_changes(&lines[OLD], changes, OLD);
    if (status == PINCER_OK)
        status = tokens_from_changes(&lines[NEW], changes, NEW);
    if (status == PINCER_OK)
        status = are_disjoint(options, lines, proven);
    tokens_free(&lines[OLD]);
    tokens_free(&lines[NEW]);
    return status;
}

/* Whether `text` has none of `lines`. It is read in portions, each with at least as many lines. */
static pincer_status lacks_all(const DiffOptions *options, const Tokens *lines, Bytes text,
                               bool *lacks)
{
    enum { PORTION = THRESHOLD(1 << 15, 8) }; /* lines, which bound the memory */
    *lacks = true;
    pincer_status status = PINCER_OK;
    for (Extent portion = {0}; portion.end < text.size && *lacks && lines->count > 0;) {
        portion.begin = portion.end;
        portion.count = lines_forward(text, &portion.end, (size_t)MAX(PORTION, lines->count));
        Tokens both[SIDES] = {*lines};
        TRY(tokens_from_lines(&both[NEW], options->search.vector, text, portion));
        status = are_disjoint(options, both, lacks);
        tokens_free(&both[NEW]);
    }
    return status;
}

pincer_status prove_only_shortest(const DiffOptions *options, const Bytes text[SIDES],
                                  const ChangeList *changes, bool *proven)
{
    pincer_status status = PINCER_OK;
    *proven = true;
    for (Side side = OLD; side < SIDES && status == PINCER_OK && *proven; side++) {
        Tokens lines = {.text = text[side]};
        status = tokens_from_changes(&lines, changes, side);
        if (status == PINCER_OK)
            status = lacks_all(options, &lines, text[other_side(side)], proven);
        tokens_free(&lines);
    }
    return status;
}

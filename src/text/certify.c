#include "text/certify.h"

#include "text/intern.h"

static pincer_status are_disjoint(const DiffOptions *options, const Tokens lines[SIDES],
                                  bool *disjoint)
{
    Interned interned;
    pincer_status status = intern_tokens(lines, options->folding, options->threads, &interned);
    *disjoint = status == PINCER_OK;
    for (Index i = 0; i < lines[NEW].count && *disjoint; i++)
        *disjoint = interned.range.new.ids[i] == absent_id(&interned);
    interned_free(&interned);
    return status;
}

pincer_status certify_minimal(const DiffOptions *options, const Bytes text[SIDES],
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

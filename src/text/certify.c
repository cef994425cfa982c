#include "text/certify.h"

#include "core/array.h"
#include "text/intern.h"

static pincer_status collect_lines(const ChangeList *changes, Side side, Tokens *lines)
{
    for (size_t i = 0; i < changes->count; i++) {
        Extent extent = changes->items[i].side[side];
        for (size_t at = extent.begin; at < extent.end;) {
            size_t end = line_end(lines->text, at);
            TRY(tokens_push(lines, at, end));
            at = end;
        }
    }
    return PINCER_OK;
}

static pincer_status are_disjoint(const DiffOptions *options, const Tokens lines[SIDES],
                                  bool *disjoint)
{
    TokenId *storage =
        array_new((size_t)lines[OLD].count + (size_t)lines[NEW].count, sizeof *storage);
    if (!storage)
        return PINCER_NO_MEMORY;
    TokenId *ids[SIDES] = {storage, storage + lines[OLD].count};
    pincer_status status = intern_tokens(lines, options->folding, options->threads, ids);
    *disjoint = status == PINCER_OK;
    for (Index i = 0; i < lines[NEW].count && *disjoint; i++)
        *disjoint = ids[NEW][i] == (TokenId)lines[OLD].count;
    free(storage);
    return status;
}

pincer_status certify_minimal(const DiffOptions *options, const Bytes text[SIDES],
                              const ChangeList *changes, bool *proven)
{
    Tokens lines[SIDES] = {{.text = text[OLD]}, {.text = text[NEW]}};
    pincer_status status = collect_lines(changes, OLD, &lines[OLD]);
    if (status == PINCER_OK)
        status = collect_lines(changes, NEW, &lines[NEW]);
    if (status == PINCER_OK)
        status = are_disjoint(options, lines, proven);
    tokens_free(&lines[OLD]);
    tokens_free(&lines[NEW]);
    return status;
}

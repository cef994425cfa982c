/* The pairs are a heaviest chain of resemblances. */
#include "words/line_pairs.h"

#include "base/array.h"
#include "base/best_before.h"
#include "core/search.h"
#include "lines/resemblance.h"

enum { NONE = -1 };

static pincer_status take_chain(const Resemblances *alike, Point from, Point to, Index *partners)
{
    const Index width = to.y - from.y + 1;
    Scored *tree = array_new((size_t)width + alike->count, sizeof *tree);
    if (!tree)
        return PINCER_NO_MEMORY;
    Scored *before = tree + width; /* for each resemblance, the best chain that it can follow */
    for (Index y = 0; y < width; y++)
        tree[y] = (Scored){0, NONE};
    for (size_t i = 0; i < alike->count; i++) {
        const Resemblance link = alike->items[i];
        before[i] = best_before(tree, link.at.y - from.y);
        best_put(tree, width, link.at.y - from.y,
                 (Scored){before[i].score + link.merit, (int32_t)i});
    }
    for (int32_t i = best_before(tree, width - 1).name; i != NONE; i = before[i].name)
        partners[alike->items[i].at.x] = alike->items[i].at.y;
    free(tree);
    return PINCER_OK;
}

static pincer_status pair_between(const Sketch *sketch, Point from, Point to, Resemblances *alike,
                                  Index *partners)
{
    TRY(find_resemblances(sketch, from, to, alike));
    return alike->count > 0 ? take_chain(alike, from, to, partners) : PINCER_OK;
}

/* Among many lines only the likely pairs were tried. Between those, all can be. */
static pincer_status pair_the_rest(const Sketch *sketch, Point from, Point end, Resemblances *alike,
                                   Index *partners)
{
    for (Index x = from.x; x <= end.x; x++) {
        if (x < end.x && partners[x] == NO_PARTNER)
            continue;
        const Point to = {x, x < end.x ? partners[x] : end.y};
        if (from.x < to.x && from.y < to.y && compares_all(from, to))
            TRY(pair_between(sketch, from, to, alike, partners));
        from = (Point){to.x + 1, to.y + 1};
    }
    return PINCER_OK;
}

pincer_status pair_lines(const Sketch *sketch, Point from, Index *partners)
{
    const Point end = {sketch->line_count[OLD], sketch->line_count[NEW]};
    for (Index x = from.x; x < end.x; x++)
        partners[x] = NO_PARTNER;
    Resemblances alike = {0};
    pincer_status status = pair_between(sketch, from, end, &alike, partners);
    if (status == PINCER_OK && !compares_all(from, end))
        status = pair_the_rest(sketch, from, end, &alike, partners);
    free(alike.items);
    return status;
}

#include "records/masked_diff.h"

#include "base/array.h"
#include "lines/line_diff.h"
#include "os/die.h"
#include "os/mapping.h"
#include "os/progress.h"
#include "os/spool.h"
#include "records/short_words.h"

enum { PIECE = THRESHOLD(1 << 18, 1 << 8) }; /* bytes that are copied at a time */

typedef struct {
    const Masks *masks;
    const Bytes *text;
    Content copies[SIDES];
} Copier;

/* Padding follows the width of what is masked, so it goes too: the spaces before a part, and all
 * but one of each run after it. */
static char *put_without_padding(char *end, const char *line_start, Bytes text, bool follows_part,
                                 bool leads_part)
{
    bool is_padded = false;
    for (size_t at = 0; at + 1 < text.size && follows_part; at += sizeof(uint64_t) - 1) {
        const uint64_t spaces = bytes_that_are(eight_bytes_at(text, at), ' ');
        is_padded |= (spaces & spaces >> 8) != 0;
    }
    end = is_padded ? end : bytes_put(end, text);
    for (size_t at = 0; at < text.size && is_padded; at++) {
        *end = text.data[at];
        end += at == 0 || text.data[at] != ' ' || text.data[at - 1] != ' ';
    }
    while (leads_part && end > line_start && end[-1] == ' ')
        end--;
    return end;
}

/* Returns the end of the copy. */
static char *copy_line(const Masks *masks, Bytes line, LineShapes *shapes, Marks *found,
                       char *start)
{
    found->count = 0;
    masks_find(masks, line, (Span){0, line_content(line).size}, shapes, found);
    const bool is_uneven = found->count > 0 && masks_are_uneven(masks);
    char *end = start;
    for (size_t i = 0, at = 0; i <= found->count; i++) {
        const Span next = i < found->count ? found->items[i] : (Span){line.size, 0};
        const Bytes kept = bytes_slice(line, at, next.begin);
        end = is_uneven ? put_without_padding(end, start, kept, i > 0, i < found->count)
                        : bytes_put(end, kept);
        at = next.end;
    }
    /* A last line that has no line end must not vanish. */
    return end > start ? end : bytes_put(end, bytes_of(" "));
}

static pincer_status copy_side(void *context, size_t side)
{
    Copier *copier = context;
    const Bytes text = copier->text[side];
    Spool spool = {.name = "the masked text"};
    Marks found = {0};
    LineShapes shapes = {0};
    char *room = NULL;
    size_t capacity = 0;
    for (size_t at = 0; at < text.size;) {
        const Bytes piece = bytes_slice(text, at, line_end(text, MIN(at + PIECE, text.size)));
        char *end = room = must_have(array_grow(room, &capacity, piece.size + 1, 1));
        for (const size_t stop = at + piece.size; at < stop;) {
            const Bytes line = line_at(text, at);
            end =
                copy_line(copier->masks, line, text.size > PIECE / 4 ? &shapes : NULL, &found, end);
            at += line.size;
        }
        spool_add(&spool, (Bytes){room, (size_t)(end - room)});
        mapping_give_back(piece);
        progress_advance(piece.size);
    }
    free(room);
    free(shapes.slots);
    marks_free(&found);
    copier->copies[side] = spool_finish(&spool);
    return PINCER_OK;
}

/* Moves `*at` on by so many lines, a block at a time. */
static void pass_lines(const Vector *vector, Bytes text, size_t *at, size_t count)
{
    enum { BLOCK = 1 << 12 };
    for (size_t lines; count > BLOCK / 16 && text.size - *at > BLOCK &&
                       (lines = vector->count_newlines(text.data + *at, BLOCK)) < count;
         *at += BLOCK)
        count -= lines;
    lines_forward(text, at, count);
}

typedef struct {
    const Vector *vector;
    const Bytes *text;
    ChangeList *changes;
} Pointing;

static pincer_status point_at_lines(void *context, size_t side)
{
    const Pointing *pointing = context;
    for (size_t i = 0, at = 0, line = 0; i < pointing->changes->count; i++) {
        Extent *extent = &pointing->changes->items[i].side[side];
        pass_lines(pointing->vector, pointing->text[side], &at, extent->first - line);
        extent->begin = at;
        pass_lines(pointing->vector, pointing->text[side], &at, extent->count);
        extent->end = at;
        line = extent_stop(*extent);
    }
    return PINCER_OK;
}

static pincer_status diff_copies(const Masks *masks, const Bytes text[SIDES],
                                 const DiffOptions *options, ChangeList *changes)
{
    Copier copier = {masks, .text = text};
    Crew *crew = text[NEW].size > PIECE ? options->search.crew : NULL;
    progress_enter("masking", text[OLD].size + text[NEW].size + 1);
    must_succeed(parallel_for(crew, SIDES, copy_side, &copier));
    progress_enter("comparing", 0);
    pincer_status status = masks_status(masks);
    if (status == PINCER_OK)
        status = line_diff(options, (Bytes[]){copier.copies[OLD].bytes, copier.copies[NEW].bytes},
                           changes);
    content_free(&copier.copies[OLD]);
    content_free(&copier.copies[NEW]);
    TRY(status);
    return parallel_for(crew, SIDES, point_at_lines,
                        &(Pointing){options->search.vector, text, changes});
}

/* Whether long stretches from all over the old text stand near their places in the new. */
static bool are_nearly_equal(const Bytes text[SIDES])
{
    enum { PROBES = 8, STRETCH = PIECE / 64 };
    size_t found = 0;
    for (size_t i = 0; i < PROBES && MIN(text[OLD].size, text[NEW].size) > (size_t)4 * PIECE; i++) {
        const size_t old = text[OLD].size / PROBES * i;
        const size_t new = text[NEW].size / PROBES *i;
        found += bytes_find(bytes_slice(text[NEW], new - MIN(new, PIECE),
                                        MIN(new + PIECE, text[NEW].size)),
                            bytes_slice(text[OLD], old, old + STRETCH)) != NULL;
    }
    return found + 1 >= PROBES;
}

static pincer_status diff_within(const Masks *masks, const Bytes text[SIDES], const Change *range,
                                 const DiffOptions *options, ChangeList *changes)
{
    ChangeList found = {0};
    pincer_status status = diff_copies(masks,
                                       (Bytes[]){extent_text(text[OLD], range->side[OLD]),
                                                 extent_text(text[NEW], range->side[NEW])},
                                       options, &found);
    for (size_t i = 0; i < found.count && status == PINCER_OK; i++) {
        for (Side side = OLD; side < SIDES; side++) {
            Extent *lines = &found.items[i].side[side];
            const Extent start = range->side[side];
            *lines = (Extent){start.first + lines->first, lines->count, start.begin + lines->begin,
                              start.begin + lines->end};
        }
        status = changes_push(changes, found.items[i]);
    }
    changes_free(&found);
    return status;
}

/* Masks only what a plain diff finds. That diff may have matched lines that masked ones would not,
 * so the answer `*stands` only if it is sure that the texts differ, or that they do not. */
static pincer_status diff_plainly_first(const Masks *masks, Comparison *comparison,
                                        const DiffOptions *options, bool *stands)
{
    enum { NEAR = 32 }; /* lines between changes that are searched together */
    const Bytes *text = comparison->text;
    ChangeList plain = {0};
    pincer_status status = line_diff(options, text, &plain);
    for (size_t i = 0; i < plain.count && status == PINCER_OK;) {
        Change range = plain.items[i++];
        while (i < plain.count &&
               plain.items[i].side[OLD].first < extent_stop(range.side[OLD]) + NEAR)
            change_absorb(&range, &plain.items[i++]);
        status = diff_within(masks, text, &range, options, &comparison->changes);
    }
    changes_free(&plain);
    const Change *first = comparison->changes.count > 0 ? comparison->changes.items : NULL;
    if (first && status == PINCER_OK)
        status = diff_copies(masks,
                             (Bytes[]){line_at(text[OLD], first->side[OLD].begin),
                                       line_at(text[NEW], first->side[NEW].begin)},
                             options, &plain);
    *stands = !first || plain.count > 0;
    changes_free(&plain);
    return status;
}

static void mark_side(const Masks *masks, size_t context, Comparison *comparison, Side side)
{
    const Bytes text = comparison->text[side];
    size_t done = 0;
    size_t line = 0; /* that starts there */
    for (size_t i = 0; i < comparison->changes.count; i++) {
        Extent lines = comparison->changes.items[i].side[side];
        if (lines.first > line + context) {
            line = lines.first - lines_backward(text, &lines.begin, context);
            done = lines.begin;
        }
        for (; line < extent_stop(lines) + context && done < text.size; line++) {
            const Bytes whole = line_at(text, done);
            masks_find(masks, text, (Span){done, done + line_content(whole).size}, NULL,
                       &comparison->masked[side]);
            done += whole.size;
        }
    }
}

pincer_status compare_with_masks(const Masks *masks, size_t context, Comparison *comparison,
                                 const DiffOptions *options)
{
    if (!masks)
        return comparison_run(comparison, options);
    const bool by_words = comparison->granularity == BY_WORDS;
    comparison->ignores_parts = true;
    bool stands = false;
    if (options->search.bound == BOUND_BUDGET && !folds_anything(options->folding) &&
        are_nearly_equal(comparison->text))
        TRY(diff_plainly_first(masks, comparison, options, &stands));
    if (!stands) {
        changes_free(&comparison->changes);
        TRY(diff_copies(masks, comparison->text, options, &comparison->changes));
    }
    for (Side side = OLD; side < SIDES && (context != MARKS_NOTHING || by_words); side++)
        mark_side(masks, context == MARKS_NOTHING ? 0 : context, comparison, side);
    if (by_words) {
        TRY(comparison_find_words(comparison, options));
        changes_drop_masked(&comparison->changes, comparison);
    }
    return PINCER_OK;
}

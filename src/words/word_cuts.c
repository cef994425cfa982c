/* Both sides are copied with each run of white space squeezed to one space. Rewrapped text is
 * then equal byte for byte, and the skim finds the real edits:
 *
 *     old   one two\nthree four      one two three four
 *     new   one\ntwo three FOUR      one two three FOUR
 *                                    \_ rewrapped _/
 */
#include "words/word_cuts.h"

#include "base/array.h"
#include "base/parallel.h"
#include "lines/line_diff.h"
#include "lines/skim.h"
#include "words/byte_cuts.h"

enum {
    WORTH_CUTTING = THRESHOLD(1 << 18, 1 << 9), /* bytes */
    BLOCK = 32,  /* bytes for each entry of the way back to original offsets */
    MARGIN = 48, /* bytes beside a gap that are searched with it, so that its changes can slide */
};

/* A text with one space for each run of white space. */
typedef struct {
    Bytes original;
    char *bytes;
    size_t size;
    size_t *size_before_block;
    size_t block; /* where the last look-up ended */
} Squeezed;

static bool continues_space(Bytes text, size_t at)
{
    return at > 0 && is_space(text.data[at - 1]) && is_space(text.data[at]);
}

/* Most blocks have no run to shorten, and the compiler vectorises this loop. */
static bool squeeze_plain_block(const char *restrict from, char *restrict to)
{
    char runs = 0;
    for (int i = 0; i < BLOCK; i++) {
        to[i] = (char)(is_space(from[i]) ? ' ' : from[i]);
        runs = (char)(runs | ((int)is_space(from[i - 1]) & (int)is_space(from[i])));
    }
    return !runs;
}

static pincer_status squeeze(void *context, size_t side)
{
    Squeezed *squeezed = &((Squeezed *)context)[side];
    const Bytes text = squeezed->original;
    char *bytes = squeezed->bytes = array_new(text.size, 1);
    size_t *sizes = squeezed->size_before_block = array_new(text.size / BLOCK + 1, sizeof *sizes);
    if (!bytes || !sizes)
        return PINCER_NO_MEMORY;
    size_t size = 0;
    for (size_t start = 0; start < text.size; start += BLOCK) {
        size_t end = MIN(start + BLOCK, text.size);
        sizes[start / BLOCK] = size;
        if (start > 0 && end < text.size && squeeze_plain_block(text.data + start, bytes + size)) {
            size += BLOCK;
            continue;
        }
        for (size_t at = start; at < end; at++) {
            bytes[size] = (char)(is_space(text.data[at]) ? ' ' : text.data[at]);
            size += !continues_space(text, at);
        }
    }
    squeezed->size = size;
    return PINCER_OK;
}

/* The original offset of squeezed byte `target`. Ask in rising order. */
static size_t original_offset(Squeezed *squeezed, size_t target)
{
    const Bytes text = squeezed->original;
    while ((squeezed->block + 1) * BLOCK < text.size &&
           squeezed->size_before_block[squeezed->block + 1] <= target)
        squeezed->block++;
    size_t at = squeezed->block * BLOCK;
    for (size_t passed = squeezed->size_before_block[squeezed->block]; at < text.size; at++) {
        passed += !continues_space(text, at);
        if (passed > target)
            break;
    }
    return at;
}

typedef struct {
    Squeezed *squeezed;
    Gap rest; /* of the region */
    Gap region;
    GapList *pieces;
} Cutter;

/* Ends a piece `skip` squeezed bytes after `start`. */
static pincer_status cut(Cutter *cutter, const size_t start[SIDES], size_t skip, bool is_rewrapped)
{
    Gap piece = cutter->rest;
    piece.is_rewrapped = is_rewrapped;
    for (Side side = OLD; side < SIDES; side++)
        piece.side[side].end = cutter->rest.side[side].begin =
            cutter->region.side[side].begin +
            original_offset(&cutter->squeezed[side], start[side] + skip);
    return gaps_push(cutter->pieces, piece);
}

/* Cuts out the middle of an equal stretch, from the start of a word to the end of one. */
static pincer_status cut_stretch(Cutter *cutter, const size_t start[SIDES], size_t size,
                                 bool is_rewrapped)
{
    if (size <= (size_t)2 * MARGIN)
        return PINCER_OK;
    const char *stretch = cutter->squeezed[OLD].bytes + start[OLD];
    const char *first_space = memchr(stretch + MARGIN, ' ', size - (size_t)2 * MARGIN);
    const char *last_space =
        bytes_find_last((Bytes){stretch + MARGIN, size - (size_t)2 * MARGIN}, ' ');
    if (first_space == last_space)
        return PINCER_OK;
    TRY(cut(cutter, start, (size_t)(first_space - stretch) + 1, false));
    return cut(cutter, start, (size_t)(last_space - stretch), is_rewrapped);
}

static pincer_status cut_between_gaps(Cutter *cutter, const GapList *gaps, WordRules words)
{
    bool words_may_hold_spaces = words.regex || words.preset == WORDS_CSV;
    size_t start[SIDES] = {0, 0};
    for (size_t i = 0; i <= gaps->count; i++) {
        size_t end = i < gaps->count ? gaps->items[i].side[OLD].begin : cutter->squeezed[OLD].size;
        TRY(cut_stretch(cutter, start, end - start[OLD], !words_may_hold_spaces));
        for (Side side = OLD; side < SIDES && i < gaps->count; side++)
            start[side] = gaps->items[i].side[side].end;
    }
    return gaps_push(cutter->pieces, cutter->rest);
}

pincer_status cut_into_pieces(const DiffOptions *options, const Bytes text[SIDES], Gap region,
                              GapList *pieces)
{
    if (!search_may_guess(&options->search) || extent_size(region.side[OLD]) < WORTH_CUTTING ||
        extent_size(region.side[NEW]) < WORTH_CUTTING)
        return gaps_push(pieces, region);

    Squeezed squeezed[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        squeezed[side] = (Squeezed){.original = extent_text(text[side], region.side[side])};
    GapList gaps = {0};
    pincer_status status = parallel_for(options->search.crew, SIDES, squeeze, squeezed);
    if (status == PINCER_OK) {
        const Bytes even[SIDES] = {{squeezed[OLD].bytes, squeezed[OLD].size},
                                   {squeezed[NEW].bytes, squeezed[NEW].size}};
        Gap whole = whole_texts(even);
        status = skim(options, even, &whole, IN_BYTES, SKIM_THROUGHOUT, &gaps);
        if (status == PINCER_OK)
            status = check_byte_cuts(options->search.crew, even, &gaps);
    }
    if (status == PINCER_OK)
        status =
            cut_between_gaps(&(Cutter){squeezed, region, region, pieces}, &gaps, options->words);
    gaps_free(&gaps);
    for (Side side = OLD; side < SIDES; side++) {
        free(squeezed[side].bytes);
        free(squeezed[side].size_before_block);
    }
    return status;
}

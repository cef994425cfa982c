/* A rough picture of some lines of two texts, for telling which of them are alike. A line is a bag
 * of pieces, such as words or cells. Pieces are known by their hashes alone, so a sketch may guide
 * how a diff is shown but never decides what differs. */
#ifndef PINCER_TEXT_SKETCH_H
#define PINCER_TEXT_SKETCH_H

#include "text/tokens.h"

enum {
    MOST_PIECES = 512, /* of one line; the rest of it is not looked at */
    SAME = 1024,       /* the likeness of lines with the same pieces */
    ALIKE = SAME * 2 / 5,
};

typedef struct {
    uint32_t id; /* below the sketch's `id_count` */
    uint16_t weight;
    uint8_t repeats; /* how often its line has it before, up to the most that this holds */
    bool has_letters;
} Piece;

typedef struct {
    const Piece *begin, *end;
} Pieces;

/* What some pieces amount to. */
typedef struct {
    uint32_t weight;
    bool has_letters;
} Heft;

typedef struct {
    uint32_t first_piece;
    Heft heft;
} SketchedLine;

/* Zero is empty. */
typedef struct {
    Bytes text[SIDES];          /* in which the lines lie */
    SketchedLine *lines[SIDES]; /* and one more, where the last ends */
    Index line_count[SIDES];
    Piece *pieces;
    size_t piece_count, piece_capacity;
    uint32_t id_count;
    int32_t *tally; /* scratch space for each id; all zero between calls */
} Sketch;

/* Calls sketch_add() for each piece of a line, up to MOST_PIECES. */
typedef void LineCutter(const void *context, Side side, Bytes line, Sketch *sketch);

static inline void sketch_add(Sketch *sketch, uint32_t hash, uint16_t weight, bool has_letters)
{
    sketch->pieces[sketch->piece_count++] =
        (Piece){.id = hash, .weight = weight, .has_letters = has_letters};
}

/* Call sketch_free() whatever the status. */
pincer_status sketch_lines(Sketch *sketch, const Tokens lines[SIDES], LineCutter *cut,
                           const void *context);
void sketch_free(Sketch *sketch);

/* Those of lines [first, end). */
static inline Pieces pieces_of(const Sketch *sketch, Side side, Index first, Index end)
{
    return (Pieces){sketch->pieces + sketch->lines[side][first].first_piece,
                    sketch->pieces + sketch->lines[side][end].first_piece};
}

/* Adds `step` to the tally of each piece. */
void sketch_tally(const Sketch *sketch, Pieces pieces, int step);

/* What the pieces of one line have in common with those that are tallied. */
static inline Heft sketch_overlap(const Sketch *sketch, Pieces line)
{
    uint32_t weight = 0;
    uint32_t letters = 0;
    for (const Piece *piece = line.begin; piece < line.end; piece++) {
        const uint32_t if_shared = -(uint32_t)(sketch->tally[piece->id] > piece->repeats);
        weight += if_shared & piece->weight;
        letters |= if_shared & piece->has_letters;
    }
    return (Heft){weight, letters};
}

/* From zero to SAME. It is kind to a text that was only added to. Marks alone make no likeness,
 * unless there is nothing else. */
static inline int32_t likeness_of(Heft common, Heft a, Heft b)
{
    if (common.weight == 0 || a.weight == 0 ||
        (!common.has_letters && (a.has_letters || b.has_letters)))
        return 0;
    return (int32_t)((uint64_t)MIN(common.weight, MIN(a.weight, b.weight)) * 3 * SAME /
                     (2 * (uint64_t)MIN(a.weight, b.weight) + MAX(a.weight, b.weight)));
}

/* The likeness of two bags. */
int32_t sketch_compare(const Sketch *sketch, Pieces a, Pieces b);

#endif

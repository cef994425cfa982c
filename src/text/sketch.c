#include "text/sketch.h"

#include "base/array.h"

/* What is known of one id while the ids are given out. */
typedef struct {
    uint32_t key;  /* zero if it is vacant */
    uint32_t seen; /* its count in the latest line that has it, plus that line's `start` */
} Entry;

static pincer_status cut_side(Sketch *sketch, const Tokens *lines, Side side, LineCutter *cut,
                              const void *context)
{
    SketchedLine *sketched = sketch->lines[side];
    for (Index at = 0; at < lines->count; at++) {
        if (sketch->piece_count + MOST_PIECES > sketch->piece_capacity) {
            Piece *pieces = array_grow(sketch->pieces, &sketch->piece_capacity,
                                       sketch->piece_count + MOST_PIECES, sizeof *pieces);
            if (!pieces)
                return PINCER_NO_MEMORY;
            sketch->pieces = pieces;
        }
        sketched[at].first_piece = (uint32_t)sketch->piece_count;
        cut(context, side, token_text(lines, at), sketch);
    }
    sketched[lines->count] = (SketchedLine){.first_piece = (uint32_t)sketch->piece_count};
    return PINCER_OK;
}

/* A piece's id is its hash's place in a table. After a few tries it shares a place, so that no text
 * can make this slow. */
static uint32_t id_of(uint32_t hash, Entry *table, uint32_t mask)
{
    enum { MOST_TRIES = 16 };
    const uint32_t key = hash | 1;
    uint32_t id = (hash ^ hash >> 15) & mask;
    for (int tries = 0; tries < MOST_TRIES && (table[id].key != 0) & (table[id].key != key);
         tries++)
        id = (id + 1) & mask;
    table[id].key = table[id].key ? table[id].key : key;
    return id;
}

/* Replaces the hashes in a line with ids, and fills in the rest. */
static void finish_line(const Sketch *sketch, SketchedLine *line, Entry *table)
{
    /* Above all counts from earlier lines, so that those need no clearing. */
    const uint32_t start = (uint32_t)(line - sketch->lines[OLD]) * MOST_PIECES;
    const uint32_t mask = sketch->id_count - 1;
    Piece *const end = sketch->pieces + line[1].first_piece;
    Heft heft = {0, false};
    for (Piece *piece = sketch->pieces + line->first_piece; piece < end; piece++) {
        const uint32_t id = id_of(piece->id, table, mask);
        const uint32_t before = MAX(table[id].seen, start);
        table[id].seen = before + 1;
        piece->id = id;
        piece->repeats = (uint8_t)MIN(before - start, UINT8_MAX);
        heft.weight += piece->weight;
        heft.has_letters |= piece->has_letters;
    }
    line->heft = heft;
}

pincer_status sketch_lines(Sketch *sketch, const Tokens lines[SIDES], LineCutter *cut,
                           const void *context)
{
    const size_t old_size = (size_t)lines[OLD].count + 1;
    *sketch = (Sketch){
        .lines = {array_new(old_size + (size_t)lines[NEW].count + 1, sizeof(SketchedLine))},
        .text = {lines[OLD].text, lines[NEW].text},
        .line_count = {lines[OLD].count, lines[NEW].count}};
    if (!sketch->lines[OLD])
        return PINCER_NO_MEMORY;
    sketch->lines[NEW] = sketch->lines[OLD] + old_size;
    for (Side side = OLD; side < SIDES; side++)
        TRY(cut_side(sketch, &lines[side], side, cut, context));
    sketch->id_count = 2U << floor_log2(sketch->piece_count * 3 / 2 + 1);
    Entry *table = array_zeroed(sketch->id_count, sizeof *table);
    if (!table)
        return PINCER_NO_MEMORY;
    for (Side side = OLD; side < SIDES; side++)
        for (Index at = 0; at < lines[side].count; at++)
            finish_line(sketch, &sketch->lines[side][at], table);
    /* The tallies take over its room. */
    sketch->tally = memset(table, 0, sketch->id_count * sizeof *sketch->tally);
    return PINCER_OK;
}

void sketch_free(Sketch *sketch)
{
    free(sketch->lines[OLD]);
    free(sketch->pieces);
    free(sketch->tally);
    *sketch = (Sketch){0};
}

void sketch_tally(const Sketch *sketch, Pieces pieces, int step)
{
    for (const Piece *piece = pieces.begin; piece < pieces.end; piece++)
        sketch->tally[piece->id] += step;
}

static Heft overlap_of_many(const Sketch *sketch, Pieces pieces)
{
    Heft overlap = {0, false};
    for (const Piece *piece = pieces.begin; piece < pieces.end; piece++) {
        const bool is_shared = sketch->tally[piece->id]-- > 0;
        overlap.weight += is_shared ? piece->weight : 0;
        overlap.has_letters |= (int)is_shared & (int)piece->has_letters;
    }
    sketch_tally(sketch, pieces, 1);
    return overlap;
}

static Heft heft_of(Pieces pieces)
{
    Heft whole = {0, false};
    for (const Piece *piece = pieces.begin; piece < pieces.end; piece++)
        whole = (Heft){whole.weight + piece->weight, whole.has_letters || piece->has_letters};
    return whole;
}

int32_t sketch_compare(const Sketch *sketch, Pieces a, Pieces b)
{
    sketch_tally(sketch, a, 1);
    const Heft common = overlap_of_many(sketch, b);
    sketch_tally(sketch, a, -1);
    return likeness_of(common, heft_of(a), heft_of(b));
}

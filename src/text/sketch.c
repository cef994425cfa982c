#include "text/sketch.h"

#include "base/array.h"
#include "text/identifier.h"
#include "text/leader.h"
#include "text/utf8.h"

enum { MARK_WEIGHT = 1, SHORT_WORD_WEIGHT = 2, WORD_WEIGHT = 3, SHORT_WORD = 3 /* bytes */ };

/* FNV-1a, which beats a library call on two or three bytes. */
static uint32_t hash_piece(Bytes piece)
{
    uint32_t hash = 2166136261U;
    for (size_t at = 0; at < piece.size; at++)
        hash = (hash ^ (uint8_t)ascii_lower(piece.data[at])) * 16777619U;
    return hash;
}

void cut_into_words(const void *context, Side side, Bytes line, Sketch *sketch)
{
    (void)side;
    const size_t start = context ? margin_end(*(const Leaders *)context, line, 0) : 0;
    const size_t full = sketch->piece_count + MOST_PIECES;
    for (size_t at = start, end; at < line.size && sketch->piece_count < full; at = end) {
        const char byte = line.data[at];
        end = at + 1;
        if (is_space(byte) || byte == '_')
            continue;
        size_t weight = MARK_WEIGHT;
        if ((byte & 0x80) && is_unspaced(character_at(line, at).code)) {
            end = at + character_at(line, at).size;
        } else if (is_letter_like(byte)) {
            while (end < line.size && is_letter_like(line.data[end]) && !starts_hump(line, end) &&
                   !((line.data[end] & 0x80) && is_unspaced(character_at(line, end).code)))
                end++;
            weight = end - at <= SHORT_WORD ? SHORT_WORD_WEIGHT : WORD_WEIGHT;
        }
        sketch_add(sketch, hash_piece(bytes_slice(line, at, end)), weight, is_letter_like(byte));
    }
}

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
        const size_t first = sketch->piece_count;
        cut(context, side, token_text(lines, at), sketch);
        sketched[at] = (SketchedLine){
            (uint32_t)first,
            heft_of((Pieces){sketch->pieces + first, sketch->pieces + sketch->piece_count})};
    }
    sketched[lines->count] = (SketchedLine){.first_piece = (uint32_t)sketch->piece_count};
    return PINCER_OK;
}

/* A piece's id is its hash's place in a table, for which the tallies lend their room. After a few
 * tries it shares a place, so that no text can make this slow. */
static void replace_hashes(Sketch *sketch)
{
    enum { MOST_TRIES = 16 };
    const uint32_t mask = sketch->id_count - 1;
    for (Piece *piece = sketch->pieces; piece < sketch->pieces + sketch->piece_count; piece++) {
        const int32_t key = (int32_t)(piece->id >> 1 | 1U << 30);
        uint32_t id = (piece->id ^ piece->id >> 15) & mask;
        for (int tries = 0; tries < MOST_TRIES && sketch->tally[id] && sketch->tally[id] != key;
             tries++)
            id = (id + 1) & mask;
        sketch->tally[id] = sketch->tally[id] ? sketch->tally[id] : key;
        piece->id = id;
    }
    memset(sketch->tally, 0, sketch->id_count * sizeof *sketch->tally);
}

pincer_status sketch_lines(Sketch *sketch, const Tokens lines[SIDES], LineCutter *cut,
                           const void *context)
{
    const size_t old_size = (size_t)lines[OLD].count + 1;
    *sketch = (Sketch){
        .lines = {array_new(old_size + (size_t)lines[NEW].count + 1, sizeof(SketchedLine))},
        .line_count = {lines[OLD].count, lines[NEW].count}};
    if (!sketch->lines[OLD])
        return PINCER_NO_MEMORY;
    sketch->lines[NEW] = sketch->lines[OLD] + old_size;
    for (Side side = OLD; side < SIDES; side++)
        TRY(cut_side(sketch, &lines[side], side, cut, context));
    sketch->id_count = 2U << floor_log2(sketch->piece_count * 3 / 2 + 1);
    sketch->tally = array_zeroed(sketch->id_count, sizeof *sketch->tally);
    if (!sketch->tally)
        return PINCER_NO_MEMORY;
    replace_hashes(sketch);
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

Heft sketch_overlap(const Sketch *sketch, Pieces pieces)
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

Heft heft_of(Pieces pieces)
{
    Heft whole = {0, false};
    for (const Piece *piece = pieces.begin; piece < pieces.end; piece++)
        whole = (Heft){whole.weight + piece->weight, whole.has_letters || piece->has_letters};
    return whole;
}

int32_t sketch_compare(const Sketch *sketch, Pieces a, Pieces b)
{
    sketch_tally(sketch, a, 1);
    const Heft common = sketch_overlap(sketch, b);
    sketch_tally(sketch, a, -1);
    return likeness_of(common, heft_of(a), heft_of(b));
}

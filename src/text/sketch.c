#include "text/sketch.h"

#include "base/array.h"
#include "base/byte_kinds.h"
#include "text/identifier.h"
#include "text/leader.h"
#include "text/utf8.h"

enum { MARK_WEIGHT = 1, SHORT_WORD_WEIGHT = 2, WORD_WEIGHT = 3, SHORT_WORD = 3 /* bytes */ };

/* Of a word, it ignores the bit that tells capitals from small letters. `text` may go on after the
 * piece, and is then read eight bytes at a time. */
static inline uint32_t hash_piece(Bytes text, size_t begin, size_t end, bool is_word)
{
    enum { STEP = sizeof(uint64_t) };
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    const uint64_t case_bits = is_word * UINT64_C(0x2020202020202020);
    uint64_t hash = 0;
    for (; end - begin > STEP; begin += STEP) {
        hash = (hash ^ (eight_bytes_at(text, begin) | case_bits)) * odd;
        hash ^= hash >> 32;
    }
    const uint64_t last = eight_bytes_at(text, begin) | case_bits;
    return (uint32_t)((hash ^ (last & UINT64_MAX >> 8 * (STEP - (end - begin)))) * odd >> 32);
}

static inline size_t weight_of_word(size_t size)
{
    return size <= SHORT_WORD ? SHORT_WORD_WEIGHT : WORD_WEIGHT;
}

/* A quicker way to the pieces from `at` on, as long as they are ASCII. Returns how far it came. */
static size_t cut_plain_pieces(Bytes text, size_t at, size_t end, Sketch *sketch)
{
    const ByteKinds kinds = kinds_of(bytes_slice(text, at, end), text.size - at);
    const uint64_t letters = kinds.name_bytes & ~kinds.underscores;
    const uint64_t marks = ~(kinds.name_bytes | kinds.spaces);
    const uint64_t small = letters & ~kinds.capitals & ~kinds.digits;
    const uint64_t humps = kinds.capitals & letters << 1 & (~(kinds.capitals << 1) | small >> 1);
    const uint64_t stops = kinds.wide | UINT64_C(1) << (SORTED_BYTES - 1);
    uint64_t starts = marks | humps | (letters & ~(letters << 1));
    uint64_t ends = (marks << 1 | humps | (letters << 1 & ~letters)) & (stops - 1) & ~stops;
    Piece *next = sketch->pieces + sketch->piece_count;
    size_t reached = 0;
    for (; ends; starts &= starts - 1, ends &= ends - 1) {
        const size_t begin = (size_t)__builtin_ctzll(starts);
        const bool is_word = letters >> begin & 1;
        reached = (size_t)__builtin_ctzll(ends);
        *next++ =
            (Piece){.id = hash_piece(text, at + begin, at + reached, is_word),
                    .weight = (uint16_t)(MARK_WEIGHT +
                                         is_word * (weight_of_word(reached - begin) - MARK_WEIGHT)),
                    .has_letters = is_word};
    }
    sketch->piece_count = (size_t)(next - sketch->pieces);
    return !starts && end - at <= SORTED_BYTES ? end : at + reached;
}

/* Cuts off the piece or the space at `at`, and returns its end. */
static size_t cut_any_piece(Bytes line, size_t at, Sketch *sketch)
{
    const char byte = line.data[at];
    size_t end = at + 1;
    if (is_space(byte) || byte == '_')
        return end;
    size_t weight = MARK_WEIGHT;
    if ((byte & 0x80) && is_unspaced(character_at(line, at).code)) {
        end = at + character_at(line, at).size;
    } else if (is_letter_like(byte)) {
        while (end < line.size && is_letter_like(line.data[end]) && !starts_hump(line, end) &&
               !((line.data[end] & 0x80) && is_unspaced(character_at(line, end).code)))
            end++;
        weight = weight_of_word(end - at);
    }
    sketch_add(sketch, hash_piece(line, at, end, weight != MARK_WEIGHT), weight,
               is_letter_like(byte));
    return end;
}

void cut_into_words(const void *context, Side side, Bytes line, Sketch *sketch)
{
    const Bytes text = {line.data,
                        (size_t)(sketch->text[side].data + sketch->text[side].size - line.data)};
    const size_t full = sketch->piece_count + MOST_PIECES;
    size_t at = context ? margin_end(*(const Leaders *)context, line, 0) : 0;
    while (at < line.size && sketch->piece_count < full) {
        const bool may_be_plain =
            !(line.data[at] & 0x80) && sketch->piece_count + SORTED_BYTES <= full;
        const size_t reached = may_be_plain ? cut_plain_pieces(text, at, line.size, sketch) : at;
        at = reached > at ? reached : cut_any_piece(line, at, sketch);
    }
}

typedef struct {
    uint32_t key;  /* zero if it is vacant */
    uint32_t seen; /* MOST_PIECES for each line above its latest, plus its count in that */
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

/*     line     max_size = parseHTTPHeader(x);
 *     pieces   max | size | = | parse | HTTP | Header | ( | x | ) | ; */
#include "text/line_pieces.h"

#include "base/byte_kinds.h"
#include "text/identifier.h"
#include "text/leader.h"
#include "text/utf8.h"

enum { MARK_WEIGHT = 1, SHORT_WORD_WEIGHT = 2, WORD_WEIGHT = 3, SHORT_WORD = 3 /* bytes */ };

/* As eight_bytes_at(), but a word's ASCII letters are made small. Its digits have that bit too. */
static inline uint64_t folded_bytes_at(Bytes text, size_t at, bool is_word)
{
    const uint64_t bytes = eight_bytes_at(text, at);
    return bytes | (~bytes & is_word * UINT64_C(0x8080808080808080)) >> 2;
}

/* It is quickest if `text` goes on after the piece. */
static inline uint32_t hash_piece(Bytes text, size_t begin, size_t end, bool is_word)
{
    enum { STEP = sizeof(uint64_t) };
    uint64_t hash = 0;
    for (; end - begin > STEP; begin += STEP) {
        hash = (hash ^ folded_bytes_at(text, begin, is_word)) * SCRAMBLER;
        hash ^= hash >> 32;
    }
    const uint64_t last = folded_bytes_at(text, begin, is_word);
    return (uint32_t)((hash ^ (last & UINT64_MAX >> 8 * (STEP - (end - begin)))) * SCRAMBLER >> 32);
}

static inline uint16_t weight_of(size_t size, bool is_word)
{
    const int as_a_word = size <= SHORT_WORD ? SHORT_WORD_WEIGHT : WORD_WEIGHT;
    return (uint16_t)(MARK_WEIGHT + is_word * (as_a_word - MARK_WEIGHT)); /* without a branch */
}

/* Cuts off the piece or the space at `at`, and returns its end. */
static size_t cut_any_piece(Bytes line, size_t at, Sketch *sketch)
{
    const char byte = line.data[at];
    size_t end = at + 1;
    if (is_space(byte) || byte == '_')
        return end;
    bool is_word = false;
    if ((byte & 0x80) && is_unspaced(character_at(line, at).code)) {
        end = at + character_at(line, at).size;
    } else if (is_letter_like(byte)) {
        while (end < line.size && is_letter_like(line.data[end]) && !starts_hump(line, end) &&
               !((line.data[end] & 0x80) && is_unspaced(character_at(line, end).code)))
            end++;
        is_word = true;
    }
    sketch_add(sketch, hash_piece(line, at, end, is_word), weight_of(end - at, is_word),
               is_letter_like(byte));
    return end;
}

/* A quicker way to the pieces in the next SORTED_BYTES before `end`, for as long as they are ASCII.
 * Returns how far it came. */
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
        *next++ = (Piece){.id = hash_piece(text, at + begin, at + reached, is_word),
                          .weight = weight_of(reached - begin, is_word),
                          .has_letters = is_word};
    }
    sketch->piece_count = (size_t)(next - sketch->pieces);
    return starts ? at + reached : MIN(at + SORTED_BYTES, end);
}

void cut_into_words(const void *context, Side side, Bytes line, Sketch *sketch)
{
    const Bytes whole = sketch->text[side];
    const Bytes onward = bytes_slice(whole, (size_t)(line.data - whole.data), whole.size);
    const size_t full = sketch->piece_count + MOST_PIECES;
    size_t at = context ? margin_end(*(const Leaders *)context, line, 0) : 0;
    while (at < line.size && sketch->piece_count < full) {
        const bool may_be_plain =
            !(line.data[at] & 0x80) && sketch->piece_count + SORTED_BYTES <= full;
        const size_t reached = may_be_plain ? cut_plain_pieces(onward, at, line.size, sketch) : at;
        at = reached > at ? reached : cut_any_piece(line, at, sketch);
    }
}

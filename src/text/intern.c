/* In a big table nearly every step misses the cache: the slot, the bounds of the token that it
 * names, and that token's text. So tokens go through in batches, one step at a time, and each
 * step asks for the memory that the next will need.
 *
 * All threads put old tokens in the one table. Which of several equal ones gets there is chance, so
 * the ids are then numbered afresh. */
#include "text/intern.h"

#include "base/array.h"
#include "base/hash.h"
#include "core/search.h"

#include <limits.h>
#include <stdatomic.h>

enum { BATCH = MOST_PIECES_AT_ONCE, JOB_TOKENS = THRESHOLD(1 << 13, 1 << 7) };

/* With small thresholds, different tokens share a hash as they do in huge files. */
enum { DROPPED_HASH_BITS = THRESHOLD(0, 20) };

enum { NOWHERE = -1 };

/* A hash in the upper half, and an old token's position plus one in the lower. Zero is vacant. */
typedef struct {
    _Atomic uint64_t entry;
} Slot;

typedef struct {
    const Tokens *tokens;
    TokenId *ids[SIDES];
    TokenId absent;
    const Vector *vector;
    bool is_shared; /* between threads */
    uint64_t seed;
    Slot *slots;
    size_t slot_count;
} Interner;

static inline size_t home_slot(const Interner *interner, uint32_t hash)
{
    return (size_t)(((uint64_t)hash * interner->slot_count) >> 32);
}

static inline size_t next_slot(const Interner *interner, size_t slot)
{
    return slot + 1 == interner->slot_count ? 0 : slot + 1;
}

/* The first old token with this hash, from `*slot` on. If there is none, `own` becomes it. */
static ALWAYS_INLINE Index probe(const Interner *interner, size_t *slot, uint32_t hash, Index own)
{
    for (;; *slot = next_slot(interner, *slot)) {
        _Atomic uint64_t *place = &interner->slots[*slot].entry;
        uint64_t entry = atomic_load_explicit(place, memory_order_relaxed);
        if (entry == 0) {
            const uint64_t ours = (uint64_t)hash << 32 | (uint32_t)(own + 1);
            if (own != NOWHERE && !interner->is_shared)
                atomic_store_explicit(place, ours, memory_order_relaxed);
            if (own == NOWHERE || !interner->is_shared ||
                atomic_compare_exchange_strong(place, &entry, ours))
                return own;
        }
        if (entry >> 32 == hash)
            return (Index)(uint32_t)entry - 1;
    }
}

/* The same for the token itself: equal hashes never stand in for equal text. */
static Index find(const Interner *interner, size_t slot, uint32_t hash, Index own, Bytes text)
{
    for (;; slot = next_slot(interner, slot)) {
        const Index found = probe(interner, &slot, hash, own);
        if (found == own || bytes_equal(token_text(&interner->tokens[OLD], found), text))
            return found;
    }
}

static void hash_batch(const Interner *interner, const Bytes *texts, size_t count, uint32_t *hashes)
{
    interner->vector->hash_pieces(texts, count, interner->seed, hashes);
    for (size_t i = 0; i < count; i++) {
        hashes[i] <<= DROPPED_HASH_BITS;
        __builtin_prefetch(&interner->slots[home_slot(interner, hashes[i])]);
    }
}

/* An old token gets the position of an equal one for now. A new one gets its id. */
static ALWAYS_INLINE void resolve_batch(const Interner *interner, Side side, Index first,
                                        size_t count)
{
    const Tokens old = interner->tokens[OLD];
    const Tokens own = interner->tokens[side];
    Bytes texts[BATCH];
    Bytes known[BATCH];
    uint32_t hashes[BATCH];
    Index found[BATCH];
    for (size_t i = 0; i < count; i++) {
        texts[i] = token_text(&own, first + (Index)i);
        read_ahead(texts[i].data);
    }
    hash_batch(interner, texts, count, hashes);
    for (size_t i = 0; i < count; i++) {
        size_t slot = home_slot(interner, hashes[i]);
        found[i] = probe(interner, &slot, hashes[i], side == OLD ? first + (Index)i : NOWHERE);
        __builtin_prefetch(token_bounds(&old, MAX(found[i], 0)));
    }
    uint64_t to_check = 0;
    for (size_t i = 0; i < count; i++) {
        known[i] = token_text(&old, MAX(found[i], 0));
        to_check |= (uint64_t)(found[i] != NOWHERE) << i;
        __builtin_prefetch(known[i].data);
        __builtin_prefetch(known[i].data + known[i].size);
    }
    to_check &= interner->vector->differing_pieces(texts, known, count);
    for (; to_check; to_check &= to_check - 1) {
        const int i = __builtin_ctzll(to_check);
        found[i] = find(interner, home_slot(interner, hashes[i]), hashes[i],
                        side == OLD ? first + i : NOWHERE, texts[i]);
    }
    TokenId *ids = interner->ids[side] + first;
    for (size_t i = 0; i < count; i++) {
        const TokenId id = side == OLD ? (TokenId)found[i] : interner->ids[OLD][MAX(found[i], 0)];
        ids[i] = found[i] == NOWHERE ? interner->absent : id;
    }
}

static size_t job_count(const Tokens *tokens)
{
    return ((size_t)tokens->count + JOB_TOKENS - 1) / JOB_TOKENS;
}

static ALWAYS_INLINE pincer_status resolve_job(const Interner *shared, Side side, size_t index)
{
    const Interner interner = *shared; /* which the compiler can then keep in registers */
    const Index first = (Index)index * JOB_TOKENS;
    const Index end = MIN(first + JOB_TOKENS, interner.tokens[side].count);
    for (Index at = first; at < end; at += BATCH)
        resolve_batch(&interner, side, at, (size_t)MIN(BATCH, end - at));
    return PINCER_OK;
}

static pincer_status enter_old_job(void *context, size_t index)
{
    return resolve_job(context, OLD, index);
}

static pincer_status look_up_new_job(void *context, size_t index)
{
    return resolve_job(context, NEW, index);
}

/* Turns positions into ids, and returns how many there are. */
static TokenId renumber(TokenId *ids, Index count)
{
    const TokenId is_id = (TokenId)1 << 31;
    TokenId next = 0;
    for (Index x = 0; x < count; x++) {
        TokenId *equal = &ids[ids[x] & is_id ? (TokenId)x : ids[x]];
        const TokenId known = *equal;
        ids[x] = *equal = known & is_id ? known : next | is_id;
        next += !(known & is_id);
    }
    for (Index x = 0; x < count; x++)
        ids[x] &= ~is_id;
    return next;
}

/* Leaves the ids to be filled, so that the threads which do that also fault their pages in. */
static pincer_status make_room(Interned *interned, Index old_count, Index new_count)
{
    size_t count = (size_t)old_count + (size_t)new_count;
    TokenId *ids = array_new(count, sizeof(TokenId) + sizeof(uint8_t));
    *interned = (Interned){.storage = ids, .absent = (TokenId)old_count};
    if (!ids)
        return PINCER_NO_MEMORY;
    uint8_t *flags = memset(ids + count, 0, count);
    interned->range =
        (Range){{ids, flags, old_count}, {ids + old_count, flags + old_count, new_count}};
    return PINCER_OK;
}

pincer_status interned_reserve(Interned *interned, Index old_count, Index new_count)
{
    TRY(make_room(interned, old_count, new_count));
    memset(interned->storage, 0, (size_t)range_size(interned->range) * sizeof(TokenId));
    return PINCER_OK;
}

enum { FEW_TOKENS = THRESHOLD(255, 15) }; /* old ones */

/* A table that stays in the cache, so that its tokens are best taken one by one. */
typedef struct {
    uint8_t slots[4 * (FEW_TOKENS + 1)]; /* an id plus one; zero is vacant */
    int shift;                           /* from a hash to its home slot */
    struct {
        uint64_t digest;
        Bytes text;
    } known[FEW_TOKENS];
    TokenId count;
} FewTokens;

/* That of a short token, as most words are, is its very bytes. */
static ALWAYS_INLINE uint64_t digest_of(const Tokens *tokens, Index at)
{
    const Bytes text = token_text(tokens, at);
    if (text.size >= sizeof(uint64_t))
        return hash_bytes(text, 0) << 3 * DROPPED_HASH_BITS;
    return eight_bytes_at(tokens->text, token_begin(tokens, at)) &
           ((UINT64_C(1) << CHAR_BIT * text.size) - 1);
}

static ALWAYS_INLINE TokenId id_among_few(FewTokens *few, const Tokens *tokens, Side side, Index at)
{
    const Bytes text = token_text(tokens, at);
    const uint64_t digest = digest_of(tokens, at);
    size_t slot = digest * SCRAMBLER >> few->shift;
    for (; few->slots[slot] != 0; slot = (slot + 1) & UINT64_MAX >> few->shift) {
        const TokenId id = few->slots[slot] - 1U;
        if (few->known[id].digest == digest && few->known[id].text.size == text.size &&
            (text.size < sizeof digest || bytes_equal(few->known[id].text, text)))
            return id;
    }
    if (side == NEW)
        return few->count;
    few->known[few->count].digest = digest;
    few->known[few->count].text = text;
    few->slots[slot] = (uint8_t)(few->count + 1);
    return few->count++;
}

static void intern_few(const Tokens tokens[SIDES], Interned *interned)
{
    const Tokens old = tokens[OLD];
    const Tokens new = tokens[NEW];
    const int bits = floor_log2((uint64_t)old.count) + 3;
    FewTokens few;
    memset(few.slots, 0, (size_t)1 << bits);
    few.shift = 64 - bits;
    few.count = 0;
    for (Index x = 0; x < old.count; x++)
        interned->storage[x] = id_among_few(&few, &old, OLD, x);
    for (Index y = 0; y < new.count; y++)
        interned->storage[old.count + y] = id_among_few(&few, &new, NEW, y);
    interned->absent = few.count;
}

static pincer_status intern_bytes(const Tokens tokens[SIDES], const Vector *vector, Crew *crew,
                                  Interned *interned)
{
    TRY(make_room(interned, tokens[OLD].count, tokens[NEW].count));
    if (tokens[OLD].count <= FEW_TOKENS) {
        intern_few(tokens, interned);
        return PINCER_OK;
    }
    Interner interner = {.tokens = tokens,
                         .ids = {interned->storage, interned->storage + tokens[OLD].count},
                         .vector = vector,
                         .is_shared = crew && job_count(&tokens[OLD]) > 1,
                         .slot_count = 2 * (size_t)tokens[OLD].count};
    /* An address that differs from run to run, so that no input can be made to collide. */
    interner.seed = (uintptr_t)&interner;
    interner.slots = array_for_table(interner.slot_count, sizeof(Slot));
    if (!interner.slots)
        return PINCER_NO_MEMORY;
    (void)parallel_for(crew, job_count(&tokens[OLD]), enter_old_job, &interner);
    interned->absent = interner.absent = renumber(interner.ids[OLD], tokens[OLD].count);
    (void)parallel_for(crew, job_count(&tokens[NEW]), look_up_new_job, &interner);
    free(interner.slots);
    return PINCER_OK;
}

typedef struct {
    KeyRule rule;
    const Tokens *tokens;
    Keys keys[SIDES];
} Deriving;

static pincer_status derive_side(void *context, size_t side)
{
    Deriving *deriving = context;
    Keys keys; /* apart from the other side's, which would share its cache line */
    const pincer_status status = keys_derive(deriving->rule, &deriving->tokens[side], &keys);
    deriving->keys[side] = keys;
    return status;
}

pincer_status intern_by_key(const Tokens tokens[SIDES], KeyRule rule, const Vector *vector,
                            Crew *crew, Interned *interned)
{
    if (tokens[OLD].count == 0 || tokens[NEW].count == 0) /* Nothing will be compared. */
        return interned_reserve(interned, tokens[OLD].count, tokens[NEW].count);
    if (!rule.derive)
        return intern_bytes(tokens, vector, crew, interned);
    *interned = (Interned){0};
    Deriving deriving = {.rule = rule, .tokens = tokens};
    Keys *keys = deriving.keys;
    pincer_status status = parallel_for(crew, SIDES, derive_side, &deriving);
    if (status == PINCER_OK)
        status =
            intern_bytes((Tokens[]){keys[OLD].tokens, keys[NEW].tokens}, vector, crew, interned);
    keys_free(&keys[OLD]);
    keys_free(&keys[NEW]);
    return status;
}

pincer_status intern_tokens(const Tokens tokens[SIDES], Folding folding, const Vector *vector,
                            Crew *crew, Interned *interned)
{
    return intern_by_key(tokens, fold_rule(&folding), vector, crew, interned);
}

void interned_free(Interned *interned)
{
    free(interned->storage);
}

pincer_status intern_and_pair(const Tokens tokens[SIDES], const Vector *vector, Crew *crew,
                              Index *partners)
{
    Interned interned;
    pincer_status status = intern_tokens(tokens, (Folding){0}, vector, crew, &interned);
    for (Index y = 0; status == PINCER_OK && y < tokens[NEW].count; y++)
        if (token_text(&tokens[NEW], y).size == 0)
            interned.storage[tokens[OLD].count + y] = absent_id(&interned);
    if (status == PINCER_OK)
        status = search_pairs(interned.range, absent_id(&interned) + 1, partners);
    interned_free(&interned);
    return status;
}

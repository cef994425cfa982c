/* In a big table nearly every step misses the cache: the slot, the bounds of the token that it
 * names, and that token's text. So tokens go through in batches, one step at a time, and each
 * step asks for the memory that the next will need. */
#include "text/intern.h"

#include "base/array.h"
#include "base/hash.h"
#include "base/parallel.h"
#include "core/search.h"

enum { BATCH = 64, JOB_TOKENS = THRESHOLD(1 << 15, 1 << 7) };

/* With small thresholds, different tokens share a hash as they do in huge files. */
enum { DROPPED_HASH_BITS = THRESHOLD(0, 20) };

typedef struct {
    uint32_t hash;
    TokenId id_plus_one; /* zero in a vacant slot */
} Slot;

typedef struct {
    const Tokens *tokens;
    TokenId *const *ids; /* each holds its token's hash until it is replaced by the id */
    Folding folding;
    bool exact;
    uint64_t seed;
    Slot *slots;
    size_t slot_count;
} Interner;

static inline Slot *home_slot(const Interner *interner, uint32_t hash)
{
    return &interner->slots[((uint64_t)hash * interner->slot_count) >> 32];
}

static inline Slot *next_slot(const Interner *interner, Slot *slot)
{
    return slot + 1 == interner->slots + interner->slot_count ? interner->slots : slot + 1;
}

/* The first slot from `slot` on that is vacant or has this hash. */
static inline Slot *probe(const Interner *interner, Slot *slot, uint32_t hash)
{
    while (slot->id_plus_one != 0 && slot->hash != hash)
        slot = next_slot(interner, slot);
    return slot;
}

/* The same for the token itself: equal hashes never stand in for equal text. */
static inline Slot *find(const Interner *interner, Slot *slot, uint32_t hash, Bytes text)
{
    for (;; slot = next_slot(interner, slot)) {
        slot = probe(interner, slot, hash);
        if (slot->id_plus_one == 0)
            return slot;
        Bytes known = token_text(&interner->tokens[OLD], (Index)slot->id_plus_one - 1);
        if (interner->exact ? bytes_equal(known, text) : fold_equal(interner->folding, known, text))
            return slot;
    }
}

static void hash_tokens(const Interner *interner, Side side, Index first, Index end)
{
    for (Index at = first; at < end; at++) {
        Bytes text = token_text(&interner->tokens[side], at);
        read_ahead(text.data);
        uint64_t hash = interner->exact ? hash_bytes(text, interner->seed)
                                        : fold_hash(interner->folding, text, interner->seed);
        interner->ids[side][at] = (uint32_t)hash << DROPPED_HASH_BITS;
    }
}

/* Old tokens enter the table; new ones only read it. */
static void resolve_batch(const Interner *interner, Side side, Index first, Index count)
{
    const Tokens *old = &interner->tokens[OLD];
    TokenId *ids = interner->ids[side] + first;
    Slot *slots[BATCH];
    for (Index i = 0; i < count; i++) {
        slots[i] = home_slot(interner, ids[i]);
        __builtin_prefetch(slots[i]);
    }
    for (Index i = 0; i < count; i++) {
        slots[i] = probe(interner, slots[i], ids[i]);
        if (slots[i]->id_plus_one != 0)
            __builtin_prefetch(token_bounds(old, (Index)slots[i]->id_plus_one - 1));
    }
    for (Index i = 0; i < count; i++) {
        if (slots[i]->id_plus_one != 0) {
            Bytes known = token_text(old, (Index)slots[i]->id_plus_one - 1);
            __builtin_prefetch(known.data);
            __builtin_prefetch(known.data + known.size);
        }
    }
    for (Index i = 0; i < count; i++) {
        Bytes text = token_text(&interner->tokens[side], first + i);
        Slot *slot = find(interner, slots[i], ids[i], text);
        if (slot->id_plus_one == 0 && side == OLD)
            *slot = (Slot){ids[i], (TokenId)(first + i) + 1};
        ids[i] = slot->id_plus_one != 0 ? slot->id_plus_one - 1 : (TokenId)old->count;
    }
}

static size_t job_count(const Tokens *tokens)
{
    return ((size_t)tokens->count + JOB_TOKENS - 1) / JOB_TOKENS;
}

static pincer_status hash_old_job(void *context, size_t index)
{
    const Interner *interner = context;
    Index first = (Index)index * JOB_TOKENS;
    hash_tokens(interner, OLD, first, MIN(first + JOB_TOKENS, interner->tokens[OLD].count));
    return PINCER_OK;
}

static pincer_status look_up_new_job(void *context, size_t index)
{
    const Interner *interner = context;
    Index first = (Index)index * JOB_TOKENS;
    Index end = MIN(first + JOB_TOKENS, interner->tokens[NEW].count);
    for (Index at = first; at < end; at += BATCH) {
        Index count = MIN(BATCH, end - at);
        hash_tokens(interner, NEW, at, at + count);
        resolve_batch(interner, NEW, at, count);
    }
    return PINCER_OK;
}

static pincer_status assign_ids(const Tokens tokens[SIDES], Folding folding, unsigned threads,
                                TokenId *const ids[SIDES])
{
    Interner interner = {.tokens = tokens,
                         .ids = ids,
                         .folding = folding,
                         .exact = !folds_anything(folding),
                         .slot_count = 2 * (size_t)tokens[OLD].count + 1};
    /* An address that differs from run to run, so that no input can be made to collide. */
    interner.seed = (uintptr_t)&interner;
    interner.slots = array_zeroed(interner.slot_count, sizeof(Slot));
    if (!interner.slots)
        return PINCER_NO_MEMORY;
    (void)parallel_for(threads, job_count(&tokens[OLD]), hash_old_job, &interner);
    for (Index at = 0; at < tokens[OLD].count; at += BATCH)
        resolve_batch(&interner, OLD, at, MIN(BATCH, tokens[OLD].count - at));
    (void)parallel_for(threads, job_count(&tokens[NEW]), look_up_new_job, &interner);
    free(interner.slots);
    return PINCER_OK;
}

pincer_status interned_reserve(Interned *interned, Index old_count, Index new_count)
{
    size_t count = (size_t)old_count + (size_t)new_count;
    TokenId *ids = array_zeroed(count, sizeof(TokenId) + sizeof(uint8_t));
    *interned = (Interned){.storage = ids};
    if (!ids)
        return PINCER_NO_MEMORY;
    uint8_t *flags = (uint8_t *)(ids + count);
    interned->range =
        (Range){{ids, flags, old_count}, {ids + old_count, flags + old_count, new_count}};
    return PINCER_OK;
}

pincer_status intern_tokens(const Tokens tokens[SIDES], Folding folding, unsigned threads,
                            Interned *interned)
{
    TRY(interned_reserve(interned, tokens[OLD].count, tokens[NEW].count));
    if (tokens[OLD].count == 0 || tokens[NEW].count == 0)
        return PINCER_OK; /* Nothing will be compared. */
    TokenId *ids[SIDES] = {interned->storage, interned->storage + tokens[OLD].count};
    return assign_ids(tokens, folding, threads, ids);
}

void interned_free(Interned *interned)
{
    free(interned->storage);
}

pincer_status intern_and_pair(const Tokens tokens[SIDES], unsigned threads, Index *partners)
{
    Interned interned;
    pincer_status status = intern_tokens(tokens, (Folding){0}, threads, &interned);
    for (Index y = 0; y < interned.range.new.count; y++)
        if (token_text(&tokens[NEW], y).size == 0)
            interned.storage[tokens[OLD].count + y] = absent_id(&interned);
    if (status == PINCER_OK)
        status = search_pairs(interned.range, absent_id(&interned) + 1, partners);
    interned_free(&interned);
    return status;
}

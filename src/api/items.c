#include "api/items.h"

#include "api/inputs.h"
#include "base/array.h"
#include "base/hash.h"

pincer_status sequences_read(pincer_sequences *ours, const pincer_sequences *theirs)
{
    TRY(read_sized_struct(ours, sizeof *ours, theirs));
    if (ours->item_size == 0 || (!ours->old_items && ours->old_count > 0) ||
        (!ours->new_items && ours->new_count > 0))
        return PINCER_BAD_ARGUMENT;
    return ours->old_count > MAX_TOKENS || ours->new_count > MAX_TOKENS ? PINCER_TOO_LARGE
                                                                        : PINCER_OK;
}

static const char *item_at(const pincer_sequences *sequences, size_t position)
{
    if (position < sequences->old_count)
        return (const char *)sequences->old_items + position * sequences->item_size;
    return (const char *)sequences->new_items +
           (position - sequences->old_count) * sequences->item_size;
}

bool items_equal(const void *context, TokenId a, TokenId b)
{
    const pincer_sequences *sequences = context;
    if (!sequences->equal)
        return memcmp(item_at(sequences, a), item_at(sequences, b), sequences->item_size) == 0;
    return sequences->equal(item_at(sequences, a), item_at(sequences, b), sequences->context) != 0;
}

pincer_status items_number(const pincer_sequences *sequences, Interned *interned)
{
    TRY(interned_reserve(interned, (Index)sequences->old_count, (Index)sequences->new_count));
    for (TokenId position = 0; position < sequences->old_count + sequences->new_count; position++)
        interned->storage[position] = position;
    return PINCER_OK;
}

/* With `equal` but no hash, all elements share one chain of the table. */
static uint64_t hash_of(const pincer_sequences *sequences, size_t position, uint64_t seed)
{
    const char *item = item_at(sequences, position);
    if (!sequences->equal)
        return hash_bytes((Bytes){item, sequences->item_size}, seed);
    uint64_t hash = sequences->hash ? sequences->hash(item, sequences->context) : 0;
    return hash_bytes((Bytes){(const char *)&hash, sizeof hash}, seed);
}

pincer_status items_intern(const pincer_sequences *sequences, const SearchOptions *options,
                           Interned *interned)
{
    enum { BETWEEN_POLLS = 256 };
    TRY(items_number(sequences, interned));
    const size_t slot_count = 2 * sequences->old_count + 1;
    TokenId *slots = array_zeroed(slot_count, sizeof *slots); /* each an id plus one */
    if (!slots)
        return PINCER_NO_MEMORY;
    pincer_status status = PINCER_OK;
    for (TokenId at = 0; at < sequences->old_count + sequences->new_count && status == PINCER_OK;
         at++) {
        size_t slot = hash_of(sequences, at, (uintptr_t)slots) % slot_count;
        while (slots[slot] != 0 && !items_equal(sequences, slots[slot] - 1, at))
            slot = (slot + 1) % slot_count;
        if (slots[slot] == 0 && at < sequences->old_count)
            slots[slot] = at + 1;
        interned->storage[at] = slots[slot] != 0 ? slots[slot] - 1 : absent_id(interned);
        status = at % BETWEEN_POLLS == 0 ? poll_cancel(options->cancel) : PINCER_OK;
    }
    free(slots);
    return status;
}

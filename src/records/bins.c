#include "records/bins.h"

#include "base/array.h"
#include "os/die.h"
#include "os/files.h"

#include <errno.h>
#include <unistd.h>

enum {
    MOST_BINS = 256,
    BYTES_PER_BIN = THRESHOLD(1 << 20, 1 << 8),
    IN_A_BLOCK = THRESHOLD(2048, 4), /* tickets */
    MOST_HELD = THRESHOLD(512, 8),   /* full blocks */
    BLOCK_BYTES = IN_A_BLOCK * sizeof(Ticket),
};

typedef struct {
    Ticket *tickets; /* NULL if they are on disk */
    off_t on_disk;
} Block;

typedef struct {
    Block *blocks; /* all but the last are full */
    size_t capacity;
    size_t size; /* in tickets */
} Bin;

struct Bins {
    size_t held;
    int file; /* -1 until it is needed */
    off_t file_size;
    size_t count;
    Bin bins[];
};

size_t bin_count_for(size_t bytes)
{
    return MIN((size_t)1 << floor_log2(bytes / BYTES_PER_BIN + 1), MOST_BINS);
}

Bins *bins_new(size_t count)
{
    Bins *bins = must_have(calloc(1, sizeof *bins + count * sizeof(Bin)));
    bins->file = -1;
    bins->count = count;
    return bins;
}

/* Returns its memory, for the next block. */
static Ticket *move_to_disk(Bins *bins, Block *block)
{
    Ticket *tickets = block->tickets;
    bins->file = bins->file < 0 ? open_nameless_file() : bins->file;
    if (bins->file < 0 || !write_all(bins->file, (Bytes){(const char *)tickets, BLOCK_BYTES}))
        die("cannot keep the keys in a temporary file: %s; see TMPDIR", strerror(errno));
    *block = (Block){NULL, bins->file_size};
    bins->file_size += BLOCK_BYTES;
    return tickets;
}

static void start_block(Bins *bins, Bin *bin)
{
    const size_t index = bin->size / IN_A_BLOCK;
    bin->blocks = must_have(array_grow(bin->blocks, &bin->capacity, index + 1, sizeof(Block)));
    bins->held += index > 0;
    bin->blocks[index].tickets = index > 0 && bins->held > MOST_HELD
                                     ? move_to_disk(bins, &bin->blocks[index - 1])
                                     : must_have(malloc(BLOCK_BYTES));
}

void bins_add(Bins *bins, const Record *record)
{
    Bin *bin = &bins->bins[record->key >> KEY_BITS & (bins->count - 1)];
    if (bin->size % IN_A_BLOCK == 0)
        start_block(bins, bin);
    bin->blocks[bin->size / IN_A_BLOCK].tickets[bin->size % IN_A_BLOCK] = (Ticket){
        record->key << HALF_BITS | low_bits(record->content >> HALF_BITS, HALF_BITS),
        record->content << (OFFSET_BITS + 1) | (uint64_t)record->span.begin << 1 | record->has_key};
    bin->size++;
}

size_t bin_size(const Bins *bins, size_t bin)
{
    return bins->bins[bin].size;
}

void bin_read(const Bins *bins, size_t bin, Ticket *tickets)
{
    const Bin *own = &bins->bins[bin];
    for (size_t done = 0; done < own->size; done += IN_A_BLOCK) {
        const Block *block = &own->blocks[done / IN_A_BLOCK];
        if (block->tickets)
            memcpy(tickets + done, block->tickets,
                   MIN(own->size - done, IN_A_BLOCK) * sizeof(Ticket));
        else if (pread(bins->file, tickets + done, BLOCK_BYTES, block->on_disk) != BLOCK_BYTES)
            die("cannot read the keys back from a temporary file: %s", strerror(errno));
    }
}

void bins_free(Bins *bins)
{
    for (Bin *bin = bins->bins; bin < bins->bins + bins->count; bin++) {
        for (size_t done = 0; done < bin->size; done += IN_A_BLOCK)
            free(bin->blocks[done / IN_A_BLOCK].tickets);
        free(bin->blocks);
    }
    if (bins->file >= 0)
        close(bins->file);
    free(bins);
}

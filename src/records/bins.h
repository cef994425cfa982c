/* Sorts the records of one file into bins by their keys, so that a bin at a time can be matched.
 * All that is kept of a record is 16 bytes, and most of a big file's are kept on disk. */
#ifndef PINCER_RECORDS_BINS_H
#define PINCER_RECORDS_BINS_H

#include "records/reader.h"

enum { KEY_BITS = 40, OFFSET_BITS = 39, HALF_BITS = 24 };

/* 40 bits of the key, of which the bin tells more; 48 of the content; the offset; `has_key`. */
typedef struct {
    uint64_t high, low;
} Ticket;

static inline uint64_t low_bits(uint64_t value, unsigned count)
{
    return value & (((uint64_t)1 << count) - 1);
}

static inline uint64_t ticket_key(Ticket ticket)
{
    return ticket.high >> HALF_BITS;
}

static inline uint64_t ticket_content(Ticket ticket)
{
    return low_bits(ticket.high, HALF_BITS) << HALF_BITS | ticket.low >> (OFFSET_BITS + 1);
}

static inline size_t ticket_offset(Ticket ticket)
{
    return (size_t)low_bits(ticket.low >> 1, OFFSET_BITS);
}

static inline bool ticket_has_key(Ticket ticket)
{
    return ticket.low & 1;
}

typedef struct Bins Bins;

/* For texts of that size together. */
size_t bin_count_for(size_t bytes);

Bins *bins_new(size_t count);
void bins_add(Bins *bins, const Record *record);
size_t bin_size(const Bins *bins, size_t bin);

/* Writes them in the order of the file. Several threads may each read a bin. */
void bin_read(const Bins *bins, size_t bin, Ticket *tickets);

void bins_free(Bins *bins);

#endif

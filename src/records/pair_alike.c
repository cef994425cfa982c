/* A removed record is found by any of its fields that no other removed record has. */
#include "base/array.h"
#include "base/hash.h"
#include "os/die.h"
#include "records/matches.h"

enum {
    MOST_INDEXED = 1 << 20, /* fields; of many records, only the first few are */
    MOST_TRIED = 4,         /* records, for each that is added */
};

void record_pairs_add(RecordPairs *pairs, size_t old, size_t new)
{
    pairs->items =
        must_have(array_grow(pairs->items, &pairs->capacity, pairs->count + 1, sizeof(RecordPair)));
    pairs->items[pairs->count++] = (RecordPair){{old, new}};
}

const Field *field_like(const Record *record, const Field *field, size_t place)
{
    enum { MOST_SOUGHT = 4096 };
    for (size_t i = 0; i < MIN(record->count, MOST_SOUGHT); i++) {
        /* It has seldom gone far, so the search goes outward. */
        const size_t away = i % 2 == 0 ? i / 2 : record->count - (i + 1) / 2;
        const Field *other = &record->fields[(place + away) % record->count];
        if (other->column->name == field->column->name)
            return other;
    }
    return NULL;
}

typedef struct {
    Digester *digesters;
    RecordPairs *pairs;
    Record records[SIDES];
    size_t fields_indexed; /* of each record */
    Tally index;           /* for a field: how many removed records have it, and the last of them */
} Pairer;

/* False if it has a key, and so is what it says it is; or has no fields to go by. */
static bool read_side(Pairer *pairer, size_t index, Side side)
{
    Record *record = &pairer->records[side];
    digest_next(&pairer->digesters[side], &(size_t){pairer->pairs->items[index].at[side]}, record);
    return !record->has_key && record->fields[0].column->label[0];
}

static uint64_t key_of(const Record *record, const Field *field)
{
    return hash_mix(record->table_hash, field->hash);
}

static void index_removed(Pairer *pairer, size_t index)
{
    const Record *record = &pairer->records[OLD];
    if (!read_side(pairer, index, OLD))
        return;
    for (size_t i = 0, done = 0; i < record->count && done < pairer->fields_indexed; i++) {
        if (record->fields[i].hash == 0)
            continue;
        TallyRow *row = must_tally(&pairer->index, key_of(record, &record->fields[i]));
        row->count[0]++;
        row->count[1] = (uint32_t)index;
        done++;
    }
}

/* Zero if they are fewer than half. */
static size_t count_same_fields(const Record records[SIDES])
{
    size_t same = 0;
    size_t filled[SIDES] = {0, 0};
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = 0; i < records[side].count; i++) {
            const Field *field = &records[side].fields[i];
            const Field *other =
                side == NEW && field->hash ? field_like(&records[OLD], field, i) : NULL;
            filled[side] += field->hash != 0;
            same += other && other->hash == field->hash;
        }
    }
    return 2 * same >= MAX(filled[OLD], filled[NEW]) ? same : 0;
}

static void find_partner(Pairer *pairer, size_t index)
{
    RecordPair *pairs = pairer->pairs->items;
    const Record *record = &pairer->records[NEW];
    size_t best = NO_RECORD;
    size_t most = 0;
    if (!read_side(pairer, index, NEW))
        return;
    for (size_t i = 0, tried = 0; i < record->count && tried < MOST_TRIED; i++) {
        const TallyRow *row = tally_find(&pairer->index, key_of(record, &record->fields[i]));
        if (!row || row->count[0] > 1 || row->count[1] == best ||
            pairs[row->count[1]].at[NEW] != NO_RECORD)
            continue;
        read_side(pairer, row->count[1], OLD);
        const size_t same = count_same_fields(pairer->records);
        best = same > most ? row->count[1] : best;
        most = MAX(most, same);
        tried++;
    }
    if (best == NO_RECORD)
        return;
    pairs[best].at[NEW] = pairs[index].at[NEW];
    pairs[index].at[NEW] = NO_RECORD;
}

static int by_place(const void *a, const void *b)
{
    const size_t *first = ((const RecordPair *)a)->at;
    const size_t *second = ((const RecordPair *)b)->at;
    const Side side = first[OLD] != second[OLD] ? OLD : NEW;
    return compare_numbers(first[side], second[side]);
}

void pair_alike(Digester digesters[SIDES], RecordPairs *pairs)
{
    if (pairs->count == 0)
        return;
    qsort(pairs->items, pairs->count, sizeof(RecordPair), by_place);
    if (pairs->count > MOST_INDEXED)
        return;
    Pairer pairer = {digesters, pairs, .fields_indexed = MOST_INDEXED / pairs->count};
    for (size_t i = 0; i < pairs->count; i++) {
        if (pairs->items[i].at[NEW] == NO_RECORD)
            index_removed(&pairer, i);
        else if (pairs->items[i].at[OLD] == NO_RECORD && pairer.index.used > 0)
            find_partner(&pairer, i);
    }
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++)
        if (pairs->items[i].at[OLD] != NO_RECORD || pairs->items[i].at[NEW] != NO_RECORD)
            pairs->items[kept++] = pairs->items[i];
    pairs->count = kept;
    tally_free(&pairer.index);
    free(pairer.records[OLD].fields);
    free(pairer.records[NEW].fields);
}

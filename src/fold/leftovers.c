#include "fold/leftovers.h"

#include "fold/parcels.h"
#include "text/identifier.h"

enum {
    MOST_SOUGHT = 64, /* names, those of the first statements */
    /* In more text than this, a name must have been replaced once for each so many bytes. */
    ALWAYS_SEARCHED = 1 << 22,
    BYTES_PER_TIME = 1 << 16,
};

/* All are sought in one pass, by their first three bytes. */
typedef struct {
    Statement *statements[MOST_SOUGHT];
    size_t times[MOST_SOUGHT]; /* that each was replaced */
    size_t count;
    size_t open;                        /* how many are still sought */
    uint64_t by_byte[3][UINT8_MAX + 1]; /* a bit for each that has that byte first, second, third */
} Sought;

/* Several statements may replace one name. Then they count together, and the first tells of it. */
static void add_name(Sought *sought, Statement *statement)
{
    const Bytes name = statement->replaced;
    size_t index = 0;
    while (index < sought->count && !bytes_equal(sought->statements[index]->replaced, name))
        index++;
    if (index == MOST_SOUGHT)
        return;
    if (index == sought->count) {
        sought->statements[sought->count++] = statement;
        for (size_t i = 0; i < COUNT_OF(sought->by_byte); i++)
            sought->by_byte[i][(uint8_t)name.data[i]] |= (uint64_t)1 << index;
    }
    sought->times[index] += statement->places.count + statement->odd[ODD_AND_MORE].count;
}

static bool joins_name(Bytes text, size_t at)
{
    return at > 0 && at < text.size && is_name_byte(text.data[at - 1]) &&
           is_name_byte(text.data[at]);
}

static bool stands_at(Bytes text, size_t at, Bytes name)
{
    return !joins_name(text, at) && name.size <= text.size - at &&
           bytes_equal(bytes_slice(text, at, at + name.size), name) &&
           !joins_name(text, at + name.size);
}

/* Moves on to where some names may start, and returns those; or none, at the end. */
static uint64_t next_starts(const Sought *sought, Bytes text, size_t *at)
{
    uint64_t after_one = 0;
    uint64_t after_two = 0;
    for (size_t end = *at; end < text.size; end++) {
        const uint8_t byte = (uint8_t)text.data[end];
        if (after_two & sought->by_byte[2][byte]) {
            *at = end - 2;
            return after_two & sought->by_byte[2][byte];
        }
        after_two = after_one & sought->by_byte[1][byte];
        after_one = sought->by_byte[0][byte];
    }
    return 0;
}

static void stop_seeking(Sought *sought, size_t which)
{
    sought->by_byte[0][(uint8_t)sought->statements[which]->replaced.data[0]] &=
        ~((uint64_t)1 << which);
    sought->open--;
}

static void search_input(Sought *sought, const FoldInput *input, size_t index)
{
    const Bytes text = input->comparison->text[NEW];
    size_t line = input->comparison->given.lines_above[NEW] + 1;
    uint64_t rest;
    for (size_t at = 0, counted = 0;
         sought->open > 0 && (rest = next_starts(sought, text, &at)) != 0; at++) {
        for (; rest != 0; rest &= rest - 1) {
            const int which = __builtin_ctzll(rest);
            Statement *statement = sought->statements[which];
            if (!stands_at(text, at, statement->replaced))
                continue;
            line +=
                input->options->search.vector->count_newlines(text.data + counted, at - counted);
            counted = at;
            FoldPlaces *left = &statement->odd[ODD_LEFT];
            fold_places_add_line(left, (FoldPlace){.input = index, .line = line});
            /* What is left as often as it was replaced was not replaced throughout. */
            if (left->count >= sought->times[which]) {
                left->count = 0;
                stop_seeking(sought, (size_t)which);
            }
        }
    }
}

void find_leftovers(Folds *folds)
{
    Sought sought = {.count = 0};
    for (size_t i = 0; i < folds->statement_count; i++)
        if (folds->statements[i].replaced.size >= COUNT_OF(sought.by_byte))
            add_name(&sought, &folds->statements[i]);
    size_t bytes = 0;
    for (size_t i = 0; i < folds->input_count; i++)
        bytes += folds->inputs[i].comparison->text[NEW].size;
    sought.open = sought.count;
    for (size_t i = 0; i < sought.count; i++)
        if (bytes > ALWAYS_SEARCHED + BYTES_PER_TIME * sought.times[i])
            stop_seeking(&sought, i);
    for (size_t i = 0; i < folds->input_count; i++)
        search_input(&sought, &folds->inputs[i], i);
}

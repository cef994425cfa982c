/* Every row has changed, so the rows are compared again by the cells that both sides have. Those
 * that are then the same are what the statement accounts for. */
#include "fold/columns.h"

#include "base/array.h"
#include "base/hash.h"
#include "base/tally.h"
#include "os/capture.h"
#include "os/die.h"
#include "words/table.h"

enum {
    MOST_ODD_ROWS = 100,
    ROWS_PER_ODD_ROW = 10, /* at least */
    MOST_KINDS = 256,      /* of added cells that are counted */
    FEWEST_UNREAD = 200,   /* rows. If there are fewer, values that vary are worth reading. */
};

/* The odd ones out among the added cells are found by their values; or if those are many, by their
 * shapes. */
typedef enum { BY_VALUE, BY_SHAPE, BY_NOTHING } Sorting;

typedef struct {
    Parcels *parcels;
    Table table;
    Sorting sorting;
    Tally kinds;     /* of the added cells */
    size_t most_odd; /* A kind that no more rows have is odd. */
    size_t row_count;
    Span usual_cell; /* one of the commonest kind */
    bool has_usual;  /* all that are not odd have its value */
} Columns;

static size_t write_own_columns(Output *out, const Table *table, Side side)
{
    size_t count = 0;
    for (Index column = 0; column < table->columns[side]; column++) {
        if (table->counterpart[side][column] != NO_PARTNER)
            continue;
        output_string(out, count++ > 0   ? ", "
                           : side == OLD ? " loses the column "
                                         : " gains the column ");
        output_bytes(out, table_column_name(table, side, column));
    }
    return count;
}

/* "12.5" and "3.75" have one shape, and "n/a" has another. */
static uint64_t shape_of(Bytes cell)
{
    uint64_t shape = 0;
    for (size_t at = 0, last = 0; at < cell.size; at++) {
        const char byte = cell.data[at];
        const size_t kind = is_digit(byte) ? '0' : is_letter_like(byte) ? 'a' : (uint8_t)byte;
        shape = kind == last ? shape : hash_mix(shape, kind);
        last = kind;
    }
    return shape;
}

static uint64_t kind_of(const Columns *columns, const RowDigest *row)
{
    const Span cell = row->first_own;
    return columns->sorting == BY_VALUE ? row->own
                                        : shape_of(span_text(columns->parcels->text[NEW], cell));
}

/* False if there are too many. */
static bool count_kinds(Columns *columns)
{
    const Bytes text = columns->parcels->text[NEW];
    size_t most = columns->row_count = 0;
    tally_free(&columns->kinds);
    for (size_t at = line_end(text, columns->table.header[NEW]), end;
         at < text.size && columns->kinds.used <= MOST_KINDS; at = end) {
        RowDigest row;
        end = line_end(text, at);
        if (!table_digest_row(&columns->table, NEW, (Span){at, end}, &row))
            continue;
        columns->row_count++;
        TallyRow *kind = must_tally(&columns->kinds, kind_of(columns, &row));
        columns->usual_cell = ++kind->count[0] > most ? row.first_own : columns->usual_cell;
        most = MAX(most, kind->count[0]);
    }
    return columns->kinds.used <= MOST_KINDS;
}

/* The rarest kinds are odd, as far as they stay few. */
static void find_odd_kinds(Columns *columns)
{
    while (columns->sorting != BY_NOTHING && !count_kinds(columns))
        columns->sorting++;
    const size_t allowed = MIN(MOST_ODD_ROWS, columns->row_count / ROWS_PER_ODD_ROW);
    for (columns->most_odd = allowed; columns->sorting != BY_NOTHING; columns->most_odd /= 2) {
        size_t odd_rows = 0;
        size_t usual_kinds = 0;
        for (size_t i = 0; i < columns->kinds.capacity; i++) {
            const size_t count = columns->kinds.rows[i].count[0];
            odd_rows += count <= columns->most_odd ? count : 0;
            usual_kinds += count > columns->most_odd;
        }
        columns->has_usual = usual_kinds == 1 && columns->sorting == BY_VALUE;
        if (odd_rows <= allowed)
            return;
    }
}

static bool is_odd(const Columns *columns, const RowDigest *row)
{
    const TallyRow *kind =
        columns->sorting == BY_NOTHING ? NULL : tally_find(&columns->kinds, kind_of(columns, row));
    return kind && kind->count[0] <= columns->most_odd;
}

/* NULL if no column comes or goes. One that takes another's place may only have been renamed, and
 * then its values must be compared. */
static char *describe(Columns *columns)
{
    Capture capture;
    Output *out = capture_start(&capture);
    output_string(out, columns->parcels->input->name);
    const size_t removed = write_own_columns(out, &columns->table, OLD);
    const size_t added = write_own_columns(out, &columns->table, NEW);
    if (added > 0)
        find_odd_kinds(columns);
    if (added > 0)
        output_string(out, !columns->has_usual ? ", with values that vary and are not shown"
                           : added > 1         ? ", the same in each row"
                           : columns->usual_cell.begin == columns->usual_cell.end
                               ? ", empty"
                               : ", with the value ");
    if (added == 1 && columns->has_usual)
        output_bytes(out, span_text(columns->parcels->text[NEW], columns->usual_cell));
    Content title = capture_finish(&capture);
    const bool hides_values = added > 0 && !columns->has_usual;
    if (added + removed == 0 || removed == (size_t)columns->table.columns[OLD] ||
        (hides_values && (removed > 0 || columns->row_count < FEWEST_UNREAD)))
        content_free(&title);
    return title.memory;
}

/* A row that cannot be accounted for gets an id of its own. */
static void number_rows(const Columns *columns, Side side, Extent rows, Tally *seen, TokenId *ids,
                        TokenId *alphabet)
{
    const Bytes text = columns->parcels->text[side];
    for (size_t at = rows.begin, end; at < rows.end; at = end) {
        RowDigest row;
        end = line_end(text, at);
        const bool fits = at > columns->table.header[side] &&
                          table_digest_row(&columns->table, side, (Span){at, end}, &row) &&
                          (side == OLD || !is_odd(columns, &row));
        TallyRow *known = fits ? must_tally(seen, row.shared) : NULL;
        if (!known || known->count[0] == 0)
            ++*alphabet;
        if (known && known->count[0] == 0)
            known->count[0] = *alphabet;
        *ids++ = (known ? known->count[0] : *alphabet) - 1;
    }
}

static void add_rows(const Columns *columns, size_t change, Change *at, Point count, uint64_t key)
{
    const Index counts[SIDES] = {count.x, count.y};
    for (Side side = OLD; side < SIDES; side++) {
        at->side[side] = extent_at_end(at->side[side]);
        at->side[side].count =
            lines_forward(columns->parcels->text[side], &at->side[side].end, (size_t)counts[side]);
    }
    if (lines_in_change(at) > 0)
        parcels_add_claimed(columns->parcels, change, *at, FOLD_COLUMN, key);
}

static void add_change(const Columns *columns, size_t change, uint64_t key)
{
    const Extent *rows = columns->parcels->changes->items[change].side;
    TokenId *ids = must_have(array_new(rows[OLD].count + rows[NEW].count, sizeof *ids));
    Tally seen = {0};
    TokenId alphabet = 0;
    number_rows(columns, OLD, rows[OLD], &seen, ids, &alphabet);
    number_rows(columns, NEW, rows[NEW], &seen, ids + rows[OLD].count, &alphabet);
    tally_free(&seen);
    Range range = {{ids, NULL, (Index)rows[OLD].count},
                   {ids + rows[OLD].count, NULL, (Index)rows[NEW].count}};
    uint8_t *flags = must_have(range_own_flags(&range));
    const SearchOptions search = reading_aid_options(columns->parcels->input->options).search;
    if (search_range(&search, range, alphabet, &(SearchResult){0}) != PINCER_OK)
        range_mark(range, true);
    Change at = {.side = {extent_at_start(rows[OLD]), extent_at_start(rows[NEW])}};
    Point done = {0, 0};
    for (Point from, to = done; range_next_change(range, &from, &to); done = to) {
        add_rows(columns, change, &at, (Point){from.x - done.x, from.y - done.y}, key);
        add_rows(columns, change, &at, (Point){to.x - from.x, to.y - from.y}, 0);
    }
    add_rows(columns, change, &at, (Point){range.old.count - done.x, range.new.count - done.y},
             key);
    free(flags);
    free(ids);
}

bool add_columns(Parcels *parcels)
{
    const FoldInput *input = parcels->input;
    if (input->options->words.preset != WORDS_CSV ||
        input->comparison->given.lines_above[OLD] > 0 ||
        changed_lines(parcels->changes) > MAX_TOKENS)
        return false;
    Columns columns = {.parcels = parcels};
    const DiffOptions options = reading_aid_options(input->options);
    const bool has_headers =
        table_read(&columns.table, &options, parcels->text, &(ChangeList){0}) == PINCER_OK &&
        columns.table.counterpart[OLD] &&
        columns.table.separator[OLD] == columns.table.separator[NEW];
    char *title = has_headers ? describe(&columns) : NULL;
    if (title)
        parcels_claim(parcels, key_of_own_claim(parcels), (Statement){FOLD_COLUMN, .title = title});
    for (size_t i = 0; i < parcels->changes->count && title; i++)
        add_change(&columns, i, key_of_own_claim(parcels));
    tally_free(&columns.kinds);
    table_free(&columns.table);
    return parcels->parcel_count > 0;
}

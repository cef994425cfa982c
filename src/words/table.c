/* The headers say which old column is which new one. So in
 *
 *     old   id,x       new   id,new,x
 *           1,0              1,0,0
 *
 * it is the first zero that was added. */
#include "words/table.h"

#include "base/array.h"
#include "base/hash.h"
#include "text/intern.h"

enum { CELL_WEIGHT = 4 };

/* Reads one row. */
typedef struct {
    Bytes text; /* up to the row's line end */
    char separator;
    size_t at;
} Cells;

static Cells cells_of(const Table *table, Side side, size_t row)
{
    const Bytes text = table->text[side];
    return (Cells){bytes_slice(text, 0, row + line_content(line_at(text, row)).size),
                   table->separator[side], row};
}

static bool next_cell(Cells *cells, Span *cell)
{
    const Bytes text = cells->text;
    if (cells->at > text.size)
        return false;
    size_t end = cells->at;
    while (end < text.size && text.data[end] == ' ')
        end++;
    const bool has_quotes = end < text.size && text.data[end] == '"';
    for (bool quoted = false; end < text.size && (quoted || text.data[end] != cells->separator);
         end++)
        quoted ^= has_quotes && text.data[end] == '"';
    *cell = (Span){cells->at, end};
    cells->at = end + 1;
    return true;
}

static size_t count_cells(Cells cells)
{
    size_t count = 0;
    for (Span cell; next_cell(&cells, &cell);)
        count++;
    return count;
}

/* The cell without any spaces and quotes around it. */
static Span value_of(Bytes text, Span cell)
{
    const Bytes bare = bytes_trim(span_text(text, cell));
    cell.begin = (size_t)(bare.data - text.data);
    cell.end = cell.begin + bare.size;
    const bool is_quoted = cell.end - cell.begin >= 2 && text.data[cell.begin] == '"' &&
                           text.data[cell.end - 1] == '"';
    return (Span){cell.begin + is_quoted, cell.end - is_quoted};
}

static bool next_value(Cells *cells, Span *value)
{
    const bool has_more = next_cell(cells, value);
    if (has_more)
        *value = value_of(cells->text, *value);
    return has_more;
}

static const char separators[] = ",\t;|";

/* The first row that has several cells. A title or Excel's "sep=;" may stand above it. */
static size_t find_header(Bytes text)
{
    enum { LONGEST_TITLE = 8 }; /* lines; further down, a list's stray comma is the likelier */
    for (size_t row = 0, count = 0; row < text.size && count <= LONGEST_TITLE; count++) {
        const Bytes line = line_at(text, row);
        for (const char *separator = separators; *separator; separator++)
            if (bytes_contain(line, *separator) && !bytes_start_with(line, "sep="))
                return row;
        row += line.size;
    }
    return 0;
}

/* The one that cuts the headers of those sides into the most cells. */
static char best_separator(const Table *table, Side first, Side last)
{
    char best = 0;
    size_t most = 0;
    for (const char *separator = separators; *separator; separator++) {
        size_t count = 0;
        for (Side side = first; side <= last; side++) {
            Cells cells = cells_of(table, side, table->header[side]);
            cells.separator = *separator;
            count += count_cells(cells);
        }
        best = (char)(count > most ? *separator : best);
        most = MAX(most, count);
    }
    return best;
}

/* Both sides mostly have the same, which settles the doubt where a header has two. */
static void choose_separators(Table *table)
{
    table->separator[OLD] = table->separator[NEW] = best_separator(table, OLD, NEW);
    for (Side side = OLD; side < SIDES; side++)
        if (count_cells(cells_of(table, side, table->header[side])) == 1)
            table->separator[side] = best_separator(table, side, side);
}

/* A first row that has numbers in it is data. */
static bool is_header(const Tokens *cells)
{
    for (Index at = 0; at < cells->count; at++) {
        const Bytes cell = token_text(cells, at);
        size_t digits = 0;
        for (size_t i = 0; i < cell.size; i++)
            digits += is_digit(cell.data[i]);
        if (digits > 0 && digits == count_letters(cell))
            return false;
    }
    return true;
}

/* Columns that were only renamed keep their places. */
static void match_columns(const Table *table, Range names)
{
    for (Point at = {0, 0};; at.x++, at.y++) {
        Point from = at;
        const bool more = range_next_match(names, &at);
        if (at.x - from.x != at.y - from.y)
            from = at;
        for (; from.x < at.x + more; from.x++, from.y++) {
            table->counterpart[OLD][from.x] = from.y;
            table->counterpart[NEW][from.y] = from.x;
        }
        if (!more)
            return;
    }
}

static pincer_status map_columns(Table *table, const DiffOptions *options,
                                 const Tokens header[SIDES])
{
    const bool has_names = is_header(&header[OLD]) && is_header(&header[NEW]);
    if (!has_names && header[OLD].count != header[NEW].count)
        return PINCER_OK;
    for (Side side = OLD; side < SIDES; side++) {
        table->columns[side] = header[side].count;
        table->counterpart[side] = array_new((size_t)header[side].count, sizeof(Index));
        if (!table->counterpart[side])
            return PINCER_NO_MEMORY;
        for (Index column = 0; column < header[side].count; column++)
            table->counterpart[side][column] = has_names ? NO_PARTNER : column;
    }
    if (!has_names)
        return PINCER_OK;
    Interned names;
    pincer_status status =
        intern_tokens(header, (Folding){0}, options->search.vector, NULL, &names);
    if (status == PINCER_OK)
        status =
            search_range(&options->search, names.range, absent_id(&names) + 1, &(SearchResult){0});
    if (status == PINCER_OK)
        match_columns(table, names.range);
    interned_free(&names);
    return status;
}

static pincer_status add_header(const Table *table, Side side, Tokens *tokens)
{
    Cells cells = cells_of(table, side, table->header[side]);
    for (Span cell; next_value(&cells, &cell);)
        TRY(tokens_push(tokens, cell.begin, cell.end));
    return PINCER_OK;
}

/* Two tokens for each changed row: all of it, and its first cell. */
static pincer_status add_rows(const Table *table, Side side, const ChangeList *blocks,
                              Tokens *tokens)
{
    for (size_t i = 0; i < blocks->count; i++) {
        const Extent rows = blocks->items[i].side[side];
        for (size_t row = rows.begin; row < rows.end; row = line_end(table->text[side], row)) {
            Cells cells = cells_of(table, side, row);
            Span key = {row, row};
            next_value(&cells, &key);
            TRY(tokens_push(tokens, row, cells.text.size));
            TRY(tokens_push(tokens, key.begin, key.end));
        }
    }
    return PINCER_OK;
}

typedef struct {
    Index count[SIDES];
} Occurrences;

/* A row that stands elsewhere on the other side, or whose key does, has no other partner. */
static pincer_status claim_rows(Table *table, const Tokens tokens[SIDES], Range range,
                                Occurrences *seen)
{
    const TokenId *ids[SIDES] = {range.old.ids, range.new.ids};
    for (Side side = OLD; side < SIDES; side++)
        for (Index at = 0; at < tokens[side].count; at++)
            seen[ids[side][at]].count[side]++;
    for (Side side = OLD; side < SIDES; side++) {
        for (Index row = 0; row < tokens[side].count; row += 2) {
            const Index *whole = seen[ids[side][row]].count;
            const Index *key = seen[ids[side][row + 1]].count;
            const bool has_moved = whole[OLD] > 0 && whole[NEW] > 0;
            const Index claim = has_moved ? row : row + 1;
            if (has_moved || (key[OLD] == 1 && key[NEW] == 1))
                TRY(marks_push(&table->claims[side], (Span){token_begin(&tokens[side], claim),
                                                            token_end(&tokens[side], claim)}));
        }
    }
    return PINCER_OK;
}

static pincer_status find_claims(Table *table, const Tokens tokens[SIDES],
                                 const SearchOptions *search)
{
    Interned interned;
    pincer_status status =
        intern_tokens(tokens, (Folding){0}, search->vector, search->crew, &interned);
    Occurrences *seen = array_zeroed((size_t)tokens[OLD].count + 1, sizeof *seen);
    if (status == PINCER_OK)
        status = seen ? claim_rows(table, tokens, interned.range, seen) : PINCER_NO_MEMORY;
    free(seen);
    interned_free(&interned);
    return status;
}

pincer_status table_read(Table *table, const DiffOptions *options, const Bytes text[SIDES],
                         const ChangeList *blocks)
{
    *table = (Table){.text = text, .header = {find_header(text[OLD]), find_header(text[NEW])}};
    choose_separators(table);
    Tokens tokens[SIDES] = {{.text = text[OLD]}, {.text = text[NEW]}};
    pincer_status status = PINCER_OK;
    for (Side side = OLD; side < SIDES && status == PINCER_OK; side++)
        status = add_header(table, side, &tokens[side]);
    if (status == PINCER_OK)
        status = map_columns(table, options, tokens);
    for (Side side = OLD; side < SIDES && status == PINCER_OK; side++) {
        tokens[side].count = 0;
        status = add_rows(table, side, blocks, &tokens[side]);
    }
    if (status == PINCER_OK)
        status = find_claims(table, tokens, &options->search);
    tokens_free(&tokens[OLD]);
    tokens_free(&tokens[NEW]);
    return status;
}

void table_free(Table *table)
{
    for (Side side = OLD; side < SIDES; side++) {
        free(table->counterpart[side]);
        marks_free(&table->claims[side]);
    }
}

/* Rows are alike only if they have the same claim, or none. */
static uint64_t claim_of(const Table *table, Side side, Span row)
{
    const Marks *claims = &table->claims[side];
    const size_t index = marks_find(claims, row.begin);
    return index < claims->count && claims->items[index].begin < row.end
               ? hash_bytes(span_text(table->text[side], claims->items[index]), 0)
               : 0;
}

void cut_into_cells(const void *context, Side side, Bytes line, Sketch *sketch)
{
    const Table *table = context;
    const size_t row = (size_t)(line.data - table->text[side].data);
    const uint64_t claim = claim_of(table, side, (Span){row, row + line.size});
    const size_t first = sketch->piece_count;
    Cells cells = cells_of(table, side, row);
    Span cell;
    for (Index column = 0; column < MOST_PIECES && next_value(&cells, &cell); column++) {
        const bool is_known = table->counterpart[side] && column < table->columns[side];
        const Index counterpart = is_known ? table->counterpart[side][column] : 0;
        const Index name = is_known && side == OLD ? column : counterpart;
        const Bytes content = span_text(cells.text, cell);
        if (counterpart != NO_PARTNER && content.size > 0)
            sketch_add(sketch, (uint32_t)hash_bytes(content, claim + (uint64_t)name), CELL_WEIGHT,
                       true);
    }
    /* The first cell is mostly the key, and says as much as all the others. */
    if (sketch->piece_count > first + 1)
        sketch->pieces[first].weight = (uint16_t)(CELL_WEIGHT * (sketch->piece_count - first - 1));
}

bool table_fits(const Table *table, const Extent rows[SIDES])
{
    for (Side side = OLD; side < SIDES; side++)
        if (!table->counterpart[side] || rows[side].count != 1 ||
            count_cells(cells_of(table, side, rows[side].begin)) != (size_t)table->columns[side])
            return false;
    return true;
}

bool table_digest_row(const Table *table, Side side, Span row, RowDigest *digest)
{
    const Bytes text = table->text[side];
    Cells cells = cells_of(table, side, row.begin);
    *digest = (RowDigest){.shared = hash_bytes(bytes_slice(text, cells.text.size, row.end), 0)};
    Index column = 0;
    for (Span cell; next_cell(&cells, &cell); column++) {
        if (column == table->columns[side])
            return false;
        const bool is_own = table->counterpart[side][column] == NO_PARTNER;
        uint64_t *hash = is_own ? &digest->own : &digest->shared;
        digest->first_own = is_own && digest->own == 0 ? cell : digest->first_own;
        *hash = hash_bytes(span_text(text, cell), *hash);
    }
    return column == table->columns[side];
}

Bytes table_column_name(const Table *table, Side side, Index column)
{
    Cells cells = cells_of(table, side, table->header[side]);
    Span cell = {0, 0};
    while (column-- >= 0 && next_cell(&cells, &cell))
        continue;
    return span_text(table->text[side], value_of(table->text[side], cell));
}

static bool are_equal(const Table *table, Span old, Span new)
{
    return bytes_equal(span_text(table->text[OLD], old), span_text(table->text[NEW], new));
}

static pincer_status report_if_different(const Table *table, Span old, Span new, ChangeKind kind,
                                         ChangeList *changes)
{
    const Extent side[SIDES] = {{.begin = old.begin, .end = old.end},
                                {.begin = new.begin, .end = new.end}};
    return are_equal(table, old, new) ? PINCER_OK : changes_push_bytes(changes, side, kind);
}

static pincer_status compare_cells(const Table *table, const Span cell[SIDES], ChangeList *changes)
{
    if (are_equal(table, cell[OLD], cell[NEW]))
        return PINCER_OK;
    const Span old = value_of(table->text[OLD], cell[OLD]);
    const Span new = value_of(table->text[NEW], cell[NEW]);
    if (!are_equal(table, old, new))
        return report_if_different(table, cell[OLD], cell[NEW], CHANGE_EDIT, changes);
    TRY(report_if_different(table, (Span){cell[OLD].begin, old.begin},
                            (Span){cell[NEW].begin, new.begin}, CHANGE_PADDING, changes));
    return report_if_different(table, (Span){old.end, cell[OLD].end},
                               (Span){new.end, cell[NEW].end}, CHANGE_PADDING, changes);
}

static pincer_status compare_rows(const Table *table, const Extent rows[SIDES], ChangeList *changes)
{
    Cells cells[SIDES] = {cells_of(table, OLD, rows[OLD].begin),
                          cells_of(table, NEW, rows[NEW].begin)};
    Index column[SIDES] = {0, 0};
    Span cell[SIDES] = {{0, rows[OLD].begin}, {0, rows[NEW].begin}};
    for (bool is_first = true;; is_first = false) {
        /* Columns that only one side has go with the separator after them, or at the end before. */
        Span unshared[SIDES];
        Span separator[SIDES];
        bool more = true;
        for (Side side = OLD; side < SIDES; side++) {
            const size_t done = cell[side].end;
            separator[side] = (Span){done, done + !is_first};
            while ((more = next_cell(&cells[side], &cell[side])) &&
                   table->counterpart[side][column[side]++] == NO_PARTNER)
                continue;
            unshared[side] = more ? (Span){separator[side].end, cell[side].begin}
                                  : (Span){done, cells[side].text.size};
        }
        if (more)
            TRY(report_if_different(table, separator[OLD], separator[NEW], CHANGE_PADDING,
                                    changes));
        TRY(report_if_different(table, unshared[OLD], unshared[NEW], CHANGE_EDIT, changes));
        if (!more)
            break;
        TRY(compare_cells(table, cell, changes));
    }
    /* Between LF and CRLF, only the CR changes. */
    const bool both_end = starts_line(table->text[OLD], rows[OLD].end) &&
                          starts_line(table->text[NEW], rows[NEW].end);
    const Span line_ends[SIDES] = {{cells[OLD].text.size, rows[OLD].end - both_end},
                                   {cells[NEW].text.size, rows[NEW].end - both_end}};
    return report_if_different(table, line_ends[OLD], line_ends[NEW], CHANGE_EDIT, changes);
}

pincer_status table_compare_rows(const Table *table, const Extent rows[SIDES], bool is_shown_whole,
                                 ChangeList *changes)
{
    const size_t first = changes->count;
    TRY(compare_rows(table, rows, changes));
    bool has_edit = false;
    for (size_t i = first; i < changes->count; i++)
        has_edit |= changes->items[i].kind == CHANGE_EDIT;
    for (size_t i = first; i < changes->count && !(has_edit && is_shown_whole); i++)
        changes->items[i].kind = CHANGE_EDIT;
    return PINCER_OK;
}

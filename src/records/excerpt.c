#include "records/excerpt.h"

#include "base/array.h"
#include "os/die.h"
#include "os/mapping.h"
#include "text/utf8.h"

enum { LONGEST_VALUE = 60, SHORT_CELL = 32 }; /* bytes */

void record_excerpt_start(RecordExcerpt *excerpt, Digester digesters[SIDES], Comparison *comparison,
                          size_t most_kept)
{
    *excerpt = (RecordExcerpt){digesters, comparison, .most_kept = most_kept};
    capture_start(&excerpt->headings);
    for (Side side = OLD; side < SIDES; side++)
        capture_start(&excerpt->texts[side]);
}

static Bytes text_of(const RecordExcerpt *excerpt, Side side, Span span)
{
    return span_text(excerpt->digesters[side].reader->text, span);
}

/* It must stay on its line, also in a pipe. */
static void write_flat(Output *out, Bytes text, size_t longest)
{
    const size_t size = text.size > longest ? character_start(text, longest) : text.size;
    for (size_t at = 0; at < size; at++)
        output_byte(out, (char)((uint8_t)text.data[at] < ' ' ? ' ' : text.data[at]));
    output_string(out, size < text.size ? "…" : "");
}

static void write_key(Output *out, Bytes text, const Record *record)
{
    write_flat(out, record->table, LONGEST_VALUE);
    const char *joint = record->table.size > 0 ? " " : "";
    for (const Field *field = record->fields; field < record->fields + record->count; field++) {
        if (field->column->use != COLUMN_KEY)
            continue;
        output_string(out, joint);
        write_flat(out, bytes_of(field->column->label), LONGEST_VALUE);
        output_byte(out, '=');
        write_flat(out, span_text(text, field->value), LONGEST_VALUE);
        joint = ", ";
    }
}

char *describe_key(Bytes text, const Record *record)
{
    Capture capture;
    write_key(capture_start(&capture), text, record);
    return capture_finish(&capture).memory;
}

/* Whether it carries on the last, as a run of lines that are removed does. */
static bool continues_last(const GivenRecords *given, const RecordPlace *place)
{
    const RecordPlace *last = given->count > 0 ? &given->places[given->count - 1] : NULL;
    if (!last || last->heading.begin != place->heading.end ||
        MAX(last->in_file[OLD].count, last->in_file[NEW].count) >= LINES_OF_A_CHANGE)
        return false;
    for (Side side = OLD; side < SIDES; side++)
        if (last->has_side[side] != place->has_side[side] ||
            (place->has_side[side] && last->in_file[side].end + 1 != place->in_file[side].begin))
            return false;
    return true;
}

/* Copies what the place has on each side. Returns where that starts in the excerpt. */
static Change add_place(RecordExcerpt *excerpt, RecordPlace place)
{
    Comparison *comparison = excerpt->comparison;
    GivenRecords *given = &comparison->records;
    Change change = {0};
    for (Side side = OLD; side < SIDES; side++) {
        Extent *lines = &change.side[side];
        *lines = (Extent){excerpt->lines[side], 0, capture_size(&excerpt->texts[side]), 0};
        if (place.has_side[side]) {
            const Bytes text =
                text_of(excerpt, side, (Span){place.in_file[side].begin, place.in_file[side].end});
            output_bytes(&excerpt->texts[side].out, text);
            output_byte(&excerpt->texts[side].out, '\n');
            lines->count = 1;
            for (size_t at = 0; at < text.size; at++)
                lines->count += text.data[at] == '\n';
        }
        lines->end = capture_size(&excerpt->texts[side]);
        excerpt->lines[side] += place.in_file[side].count = lines->count;
    }
    if (continues_last(given, &place)) {
        change_absorb(&comparison->changes.items[given->count - 1], &change);
        for (Side side = OLD; side < SIDES; side++) {
            given->places[given->count - 1].in_file[side].end = place.in_file[side].end;
            given->places[given->count - 1].in_file[side].count += place.in_file[side].count;
        }
        return change;
    }
    given->places =
        must_have(array_grow(given->places, &given->capacity, given->count + 1, sizeof place));
    given->places[given->count++] = place;
    must_succeed(changes_push(&comparison->changes, change));
    return change;
}

void record_excerpt_add_lines(RecordExcerpt *excerpt, const Span lines[SIDES], const char *heading)
{
    RecordPlace place = {.heading.begin = capture_size(&excerpt->headings)};
    write_flat(&excerpt->headings.out, bytes_of(heading), SIZE_MAX);
    place.key_end = place.heading.begin;
    place.heading.end = capture_size(&excerpt->headings);
    for (Side side = OLD; side < SIDES; side++) {
        place.in_file[side] = (Extent){.begin = lines[side].begin, .end = lines[side].end};
        place.has_side[side] = lines[side].begin < lines[side].end;
    }
    add_place(excerpt, place);
}

/* In a long cell, only the words between its common ends are marked. */
static void trim_cells(const RecordExcerpt *excerpt, Span cells[SIDES])
{
    const Bytes old = text_of(excerpt, OLD, cells[OLD]);
    const Bytes new = text_of(excerpt, NEW, cells[NEW]);
    const size_t shorter = MIN(old.size, new.size);
    size_t start = 0;
    size_t end = 0;
    for (size_t i = 0; shorter > SHORT_CELL && i < shorter && old.data[i] == new.data[i]; i++)
        start = is_letter_like(old.data[i]) ? start : i + 1;
    for (size_t i = 1; shorter > SHORT_CELL && start + i <= shorter &&
                       old.data[old.size - i] == new.data[new.size - i];
         i++)
        end = is_letter_like(old.data[old.size - i]) ? end : i;
    for (Side side = OLD; side < SIDES; side++)
        cells[side] = (Span){cells[side].begin + start, cells[side].end - end};
}

static void name_column(RecordExcerpt *excerpt, Column *column, size_t key_end)
{
    Output *out = &excerpt->headings.out;
    const RecordPlace *places = excerpt->comparison->records.places;
    const size_t start = places ? places[excerpt->comparison->records.count - 1].heading.end : 0;
    const size_t size = capture_size(&excerpt->headings);
    output_string(out, size > key_end ? ", " : size > start ? ": " : "");
    const size_t begin = capture_size(&excerpt->headings);
    write_flat(out, bytes_of(column->label), LONGEST_VALUE);
    must_succeed(marks_push(&excerpt->comparison->records.names,
                            (Span){begin, capture_size(&excerpt->headings)}));
}

/* A field that both have is told of with the new side. `key_end` is SIZE_MAX if it is only counted.
 */
static void find_changed_cells(RecordExcerpt *excerpt, Side side, size_t key_end)
{
    const Record *record = &excerpt->records[side];
    for (size_t i = 0; i < record->count; i++) {
        const Field *field = &record->fields[i];
        const Field *other = field_like(&excerpt->records[other_side(side)], field, i);
        if (other ? side == OLD || other->hash == field->hash : field->hash == 0)
            continue;
        field->column->changed++;
        if (key_end == SIZE_MAX || !field->column->label[0])
            continue;
        name_column(excerpt, field->column, key_end);
        Span cells[SIDES] = {{0, 0}, {0, 0}};
        cells[side] = field->value;
        if (other) {
            cells[OLD] = other->value;
            trim_cells(excerpt, cells);
        }
        for (Side each = OLD; each < SIDES; each++)
            must_succeed(marks_push(&excerpt->cells[each], cells[each]));
    }
}

static Span moved_into(const RecordExcerpt *excerpt, const Change *change, Side side, Span span)
{
    const size_t shift = change->side[side].begin - excerpt->records[side].span.begin;
    return (Span){span.begin + shift, span.end + shift};
}

/* Columns may have changed places, so each side's cells are taken in its own order. */
static void add_cells(RecordExcerpt *excerpt, const Change *change)
{
    Marks *cells = excerpt->cells;
    marks_sort(&cells[OLD]);
    marks_sort(&cells[NEW]);
    for (size_t i = 0; i < MAX(cells[OLD].count, cells[NEW].count); i++) {
        Extent sides[SIDES];
        for (Side side = OLD; side < SIDES; side++) {
            const size_t end = excerpt->records[side].span.end;
            const Span cell =
                moved_into(excerpt, change, side,
                           i < cells[side].count ? cells[side].items[i] : (Span){end, end});
            sides[side] = (Extent){.begin = cell.begin, .end = cell.end};
        }
        must_succeed(changes_push_bytes(&excerpt->comparison->records.cells, sides, CHANGE_EDIT));
    }
    cells[OLD].count = cells[NEW].count = 0;
}

/* What is masked or ignored. */
static void add_masked(RecordExcerpt *excerpt, const Change *change, Side side)
{
    const Record *record = &excerpt->records[side];
    Marks *masked = &excerpt->digesters[side].masked;
    for (const Field *field = record->fields; field < record->fields + record->count; field++)
        if (field->column->use == COLUMN_IGNORED)
            must_succeed(marks_push(masked, field->value));
    marks_join(masked, 0);
    for (size_t i = 0; i < masked->count; i++)
        must_succeed(marks_push(&excerpt->comparison->masked[side],
                                moved_into(excerpt, change, side, masked->items[i])));
}

void record_excerpt_add(RecordExcerpt *excerpt, RecordPair pair)
{
    const bool is_kept = excerpt->comparison->changes.count < excerpt->most_kept;
    const bool is_changed = pair.at[OLD] != NO_RECORD && pair.at[NEW] != NO_RECORD;
    RecordPlace place = {.heading.begin = capture_size(&excerpt->headings)};
    excerpt->left_out += !is_kept;
    for (Side side = OLD; side < SIDES && (is_kept || is_changed); side++) {
        place.has_side[side] =
            pair.at[side] != NO_RECORD &&
            digest_next(&excerpt->digesters[side], &pair.at[side], &excerpt->records[side]);
        const Span span = place.has_side[side] ? excerpt->records[side].span : (Span){0, 0};
        place.in_file[side] = (Extent){.begin = span.begin, .end = span.end};
    }
    const Side named = place.has_side[NEW] ? NEW : OLD;
    if (is_kept)
        write_key(&excerpt->headings.out, excerpt->digesters[named].reader->text,
                  &excerpt->records[named]);
    place.key_end = capture_size(&excerpt->headings);
    for (Side side = SIDES; side-- > OLD && is_changed;)
        find_changed_cells(excerpt, side, is_kept ? place.key_end : SIZE_MAX);
    if (!is_kept)
        return;
    if (is_changed && excerpt->records[OLD].content == excerpt->records[NEW].content)
        output_string(&excerpt->headings.out,
                      place.key_end > place.heading.begin ? ": only moved" : "only moved");
    place.heading.end = capture_size(&excerpt->headings);
    const Change change = add_place(excerpt, place);
    add_cells(excerpt, &change);
    for (Side side = OLD; side < SIDES; side++)
        if (place.has_side[side])
            add_masked(excerpt, &change, side);
}

static int by_start(const void *a, const void *b)
{
    return compare_numbers((*(Extent *const *)a)->begin, (*(Extent *const *)b)->begin);
}

static void number_lines(GivenRecords *given, Side side, Bytes text, const Vector *vector)
{
    enum { STRETCH = 1 << 23 };
    Extent **sorted = must_have(array_new(given->count, sizeof(Extent *)));
    for (size_t i = 0; i < given->count; i++)
        sorted[i] = &given->places[i].in_file[side];
    qsort(sorted, given->count, sizeof(Extent *), by_start);
    for (size_t i = 0, at = 0, line = 0; i < given->count; sorted[i++]->first = line) {
        while (at < sorted[i]->begin) {
            const size_t end = MIN(at - at % STRETCH + STRETCH, sorted[i]->begin);
            line += vector->count_newlines(text.data + at, end - at);
            at = end;
            if (at % STRETCH == 0)
                mapping_give_back(bytes_slice(text, at - STRETCH, at));
        }
    }
    free(sorted);
}

typedef struct {
    RecordExcerpt *excerpt;
    const Vector *vector;
} Numbering;

static pincer_status number_side(void *context, size_t side)
{
    const Numbering *numbering = context;
    number_lines(&numbering->excerpt->comparison->records, (Side)side,
                 numbering->excerpt->digesters[side].reader->text, numbering->vector);
    return PINCER_OK;
}

void record_excerpt_finish(RecordExcerpt *excerpt, const SearchOptions *search,
                           Content texts[SIDES])
{
    Comparison *comparison = excerpt->comparison;
    must_succeed(parallel_for(comparison->records.count > 0 ? search->crew : NULL, SIDES,
                              number_side, &(Numbering){excerpt, search->vector}));
    comparison->records.headings = capture_finish(&excerpt->headings).memory;
    for (Side side = OLD; side < SIDES; side++) {
        texts[side] = capture_finish(&excerpt->texts[side]);
        comparison->text[side] = texts[side].bytes;
        free(excerpt->records[side].fields);
        marks_free(&excerpt->cells[side]);
    }
}

#include "merging/open_conflicts.h"

#include "base/array.h"
#include "lines/line_diff.h"
#include "merge/markers.h"
#include "merge/proposals.h"
#include "os/capture.h"
#include "os/die.h"

/* A conflict as a merge wrote it. */
typedef struct {
    const FileMerge *merge;
    const MergeNote *note;
    Content marked;
    size_t lead; /* bytes before its first marker */
} Known;

typedef struct {
    Known *items;
    size_t count, capacity;
    size_t next; /* the one to try first */
} KnownList;

static Content in_saved_form(const FileMerge *merge, const Bytes pieces[], size_t count)
{
    Capture capture;
    file_merge_write_pieces(merge, pieces, count, capture_start(&capture));
    return capture_finish(&capture);
}

static void add_known(KnownList *known, const FileMerge *merge, size_t marker_size)
{
    const MergeResult *result = &merge->result;
    for (const MergeNote *note = result->notes; note < result->notes + result->note_count; note++) {
        if (note->resolution != UNRESOLVED)
            continue;
        Known item = {merge, note,
                      in_saved_form(merge, result->pieces + note->first_piece,
                                    note->end_piece - note->first_piece),
                      0};
        MarkedConflict first;
        item.lead = markers_next_conflict(item.marked.bytes, marker_size, 0, &first)
                        ? first.span.begin
                        : SIZE_MAX;
        known->items =
            must_have(array_grow(known->items, &known->capacity, known->count + 1, sizeof item));
        known->items[known->count++] = item;
    }
}

/* The one with its first marker at offset `at` that starts no earlier than `floor`; or NULL. */
static const Known *known_at(KnownList *known, Bytes text, size_t floor, size_t at)
{
    for (size_t tried = 0; tried < known->count; tried++) {
        const size_t index = (known->next + tried) % known->count;
        const Known *item = &known->items[index];
        const Bytes marked = item->marked.bytes;
        if (item->lead <= at - floor && marked.size <= text.size - (at - item->lead) &&
            memcmp(text.data + at - item->lead, marked.data, marked.size) == 0) {
            known->next = index + 1;
            return item;
        }
    }
    return NULL;
}

static OpenConflict as_noted(const FileMerge *merge, const MergeNote *note, Span span)
{
    OpenConflict conflict = {span, .has_base = true, .is_placed = true,
                             .resolution = note->resolution};
    for (Role role = OURS; role < ROLES; role++) {
        const Bytes part = extent_text(merge->text[role], conflict.lines[role] = note->part[role]);
        conflict.part[role] = in_saved_form(merge, &part, 1);
    }
    return conflict;
}

static OpenConflict as_merged(const Known *known, size_t at)
{
    const FileMerge *merge = known->merge;
    const size_t begin = at - known->lead;
    OpenConflict conflict =
        as_noted(merge, known->note, (Span){begin, begin + known->marked.bytes.size});
    conflict.proposals = must_have(malloc(sizeof(Proposals)));
    *conflict.proposals = *known->note->proposals;
    for (size_t i = 0; i < conflict.proposals->count; i++) {
        Proposal *proposal = &conflict.proposals->items[i];
        const Bytes text = proposal_text(proposal);
        const Content copy = in_saved_form(merge, &text, 1);
        *proposal = (Proposal){proposal->kind, copy.memory, copy.bytes.size};
    }
    return conflict;
}

static OpenConflict as_marked(Bytes text, const MergeOptions *options, const MarkedConflict *marked)
{
    OpenConflict conflict = {marked->span, .has_base = marked->has_base, .resolution = UNRESOLVED};
    Bytes parts[ROLES];
    for (Role role = OURS; role < ROLES; role++) {
        parts[role] = span_text(text, marked->part[role]);
        conflict.part[role] = content_copy(parts[role]);
    }
    must_succeed(propose_for_texts(options, parts, &conflict.proposals));
    return conflict;
}

OpenConflicts open_conflicts_find(Bytes text, const MergeOptions *options, const FileMerge merges[],
                                  size_t merge_count)
{
    KnownList known = {0};
    for (size_t i = 0; i < merge_count; i++)
        add_known(&known, &merges[i], options->marker_size);
    OpenConflicts found = {0};
    size_t line = 1;
    MarkedConflict marked;
    for (Span last = {0, 0};
         markers_next_conflict(text, options->marker_size, last.end, &marked);) {
        const Known *item = known_at(&known, text, last.end, marked.span.begin);
        OpenConflict conflict =
            item ? as_merged(item, marked.span.begin) : as_marked(text, options, &marked);
        line += options->vector->count_newlines(text.data + last.begin,
                                                conflict.span.begin - last.begin);
        conflict.line = line;
        last = conflict.span;
        found.items =
            must_have(array_grow(found.items, &found.capacity, found.count + 1, sizeof conflict));
        found.items[found.count++] = conflict;
    }
    for (size_t i = 0; i < known.count; i++)
        content_free(&known.items[i].marked);
    free(known.items);
    return found;
}

static int by_place(const void *a, const void *b)
{
    const Span first = ((const OpenConflict *)a)->span;
    const Span second = ((const OpenConflict *)b)->span;
    return first.begin != second.begin ? compare_numbers(first.begin, second.begin)
                                       : compare_numbers(first.end, second.end);
}

/* Moves a span of the merge's result to the present text. False if that has been edited there. */
static bool follow_edits(const ChangeList *edits, Span *span)
{
    const size_t above = changes_ending_by(edits, OLD, span->begin);
    const Extent *last = above > 0 ? edits->items[above - 1].side : (Extent[SIDES]){{0}, {0}};
    if (above < edits->count &&
        edits->items[above].side[OLD].begin < MAX(span->end, span->begin + 1))
        return false;
    *span = (Span){span->begin - last[OLD].end + last[NEW].end,
                   span->end - last[OLD].end + last[NEW].end};
    return true;
}

static bool overlaps_any(const OpenConflict *items, size_t count, size_t *next, Span span)
{
    while (*next < count && items[*next].span.end <= span.begin)
        ++*next;
    return *next < count && items[*next].span.begin < MAX(span.end, span.begin + 1);
}

void open_conflicts_add_resolved(OpenConflicts *conflicts, Bytes text, const MergeOptions *options,
                                 const FileMerge *merge)
{
    const MergeResult *result = &merge->result;
    Capture capture;
    Output *out = capture_start(&capture);
    size_t *starts = must_have(array_zeroed(result->piece_count + 1, sizeof *starts));
    for (size_t i = 0; i < result->piece_count; starts[++i] = capture_size(&capture))
        file_merge_write_pieces(merge, &result->pieces[i], 1, out);
    Content whole = capture_finish(&capture);
    ChangeList edits = {0};
    must_succeed(line_diff(&(DiffOptions){.search.vector = options->vector},
                           (Bytes[]){whole.bytes, text}, &edits));
    const size_t open = conflicts->count;
    for (size_t i = 0, next = 0; i < result->note_count; i++) {
        const MergeNote *note = &result->notes[i];
        Span span = {starts[note->first_piece], starts[note->end_piece]};
        if (note->resolution == UNRESOLVED || !follow_edits(&edits, &span) ||
            overlaps_any(conflicts->items, open, &next, span))
            continue;
        OpenConflict resolved = as_noted(merge, note, span);
        Bytes parts[ROLES];
        parts_of(&resolved, parts);
        resolved.is_placed = note->resolution != BY_FOLLOWING_A_MOVE;
        must_succeed(propose_for_texts(options, parts, &resolved.proposals));
        conflicts->items = must_have(array_grow(conflicts->items, &conflicts->capacity,
                                                conflicts->count + 1, sizeof resolved));
        conflicts->items[conflicts->count++] = resolved;
    }
    if (conflicts->count > open)
        qsort(conflicts->items, conflicts->count, sizeof(OpenConflict), by_place);
    changes_free(&edits);
    content_free(&whole);
    free(starts);
}

void put_side_first(OpenConflict *conflict, Role party)
{
    Proposal *items = conflict->proposals->items;
    for (size_t i = 1; i < conflict->proposals->count && party != BASE; i++) {
        const Proposal found = items[i];
        if (bytes_equal(proposal_text(&found), conflict->part[party].bytes)) {
            memmove(items + 1, items, i * sizeof *items);
            items[0] = found;
        }
    }
}

void open_conflicts_free(OpenConflicts *conflicts)
{
    for (size_t i = 0; i < conflicts->count; i++) {
        for (Role role = OURS; role < ROLES; role++)
            content_free(&conflicts->items[i].part[role]);
        proposals_free(conflicts->items[i].proposals);
    }
    free(conflicts->items);
    *conflicts = (OpenConflicts){0};
}

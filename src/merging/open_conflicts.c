#include "merging/open_conflicts.h"

#include "base/array.h"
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

static OpenConflict as_merged(const Known *known, size_t at)
{
    const FileMerge *merge = known->merge;
    const size_t begin = at - known->lead;
    OpenConflict conflict = {{begin, begin + known->marked.bytes.size}, .has_base = true};
    for (Role role = OURS; role < ROLES; role++) {
        const Bytes part = extent_text(merge->text[role], known->note->part[role]);
        conflict.part[role] = in_saved_form(merge, &part, 1);
    }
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
    OpenConflict conflict = {marked->span, .has_base = marked->has_base};
    Bytes parts[ROLES];
    for (Role role = OURS; role < ROLES; role++) {
        parts[role] = bytes_slice(text, marked->part[role].begin, marked->part[role].end);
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

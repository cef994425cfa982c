/* The result is a list of pieces that point into the inputs, so a huge file is never copied. As
 * in git, lines that both parties have in a conflict move outside its markers, and conflicts
 * that are a few lines apart share one pair of markers. */
#include "merge/assemble.h"

#include "base/array.h"
#include "merge/alignment.h"
#include "merge/proposals.h"

enum { JOINED_ACROSS = 3 }; /* lines between two conflicts that make them one, as in git */

typedef enum { OPENING, BEFORE_BASE, DIVIDING, CLOSING, MARKER_KINDS } Marker;

typedef struct {
    const Merger *merger;
    const MergeOptions *options;
    MergeResult *result;
    size_t line;          /* where the next piece starts, from 1 */
    const char *line_end; /* for the markers of the present conflict */
    Bytes first_lines[ROLES];
} Assembler;

static pincer_status add(Assembler *assembler, Bytes piece)
{
    MergeResult *result = assembler->result;
    if (piece.size == 0)
        return PINCER_OK;
    Bytes *pieces =
        array_grow(result->pieces, &result->piece_capacity, result->piece_count + 1, sizeof piece);
    if (!pieces)
        return PINCER_NO_MEMORY;
    result->pieces = pieces;
    pieces[result->piece_count++] = piece;
    assembler->line += assembler->options->vector->count_newlines(piece.data, piece.size);
    return PINCER_OK;
}

static pincer_status add_note(Assembler *assembler, const Region *region)
{
    MergeResult *result = assembler->result;
    MergeNote *notes =
        array_grow(result->notes, &result->note_capacity, result->note_count + 1, sizeof *notes);
    if (!notes)
        return PINCER_NO_MEMORY;
    result->notes = notes;
    notes[result->note_count++] =
        (MergeNote){region->resolution,
                    assembler->line,
                    {region->part[OURS], region->part[THEIRS], region->part[BASE]},
                    result->piece_count,
                    result->piece_count,
                    NULL};
    return PINCER_OK;
}

static pincer_status add_lines(Assembler *assembler, Bytes lines)
{
    TRY(add(assembler, lines));
    return starts_line(lines, lines.size) ? PINCER_OK
                                          : add(assembler, bytes_of(assembler->line_end));
}

static pincer_status add_marker(Assembler *assembler, Marker marker, const char *label)
{
    size_t size = assembler->options->marker_size;
    TRY(add(assembler, (Bytes){assembler->result->markers + marker * size, size}));
    if (marker != DIVIDING) { /* rerere needs the space, even with no label. */
        TRY(add(assembler, bytes_of(" ")));
        TRY(add(assembler, (Bytes){label, strcspn(label, "\r\n")}));
    }
    return add(assembler, bytes_of(assembler->line_end));
}

/* CRLF, if some line near the conflict ends so and none in a bare LF. */
static const char *line_end_near(const Assembler *assembler, const Region *region)
{
    bool crlf = false;
    for (Role role = OURS; role < ROLES; role++) {
        size_t begin = role == BASE ? 0 : region->part[role].begin;
        Bytes line = begin > 0 ? bytes_slice(assembler->merger->text[role], 0, begin)
                               : assembler->first_lines[role];
        if (bytes_end_with(line, "\n") && !bytes_end_with(line, "\r\n"))
            return "\n";
        crlf |= bytes_end_with(line, "\r\n");
    }
    return crlf ? "\r\n" : "\n";
}

static pincer_status add_choice(Assembler *assembler, Bytes ours, Bytes theirs, const Bytes *base)
{
    const MergeOptions *options = assembler->options;
    if (options->favor == FAVOR_OURS)
        return add(assembler, ours);
    if (options->favor == FAVOR_UNION)
        TRY(add_lines(assembler, ours));
    if (options->favor != FAVOR_NONE)
        return add(assembler, theirs);
    assembler->result->conflicts++;
    TRY(add_marker(assembler, OPENING, options->labels[OURS]));
    TRY(add_lines(assembler, ours));
    if (base) {
        TRY(add_marker(assembler, BEFORE_BASE, options->labels[BASE]));
        TRY(add_lines(assembler, *base));
    }
    TRY(add_marker(assembler, DIVIDING, ""));
    TRY(add_lines(assembler, theirs));
    return add_marker(assembler, CLOSING, options->labels[THEIRS]);
}

/* `git merge-file` also joins across any lines of mere punctuation, and `git merge` does not. */
static bool separates_conflicts(const Merger *merger, Bytes common, size_t lines)
{
    return lines > JOINED_ACROSS &&
           (merger->options->algorithm > ALGORITHM_GIT_MYERS || has_letter(common));
}

/* What the parties have in common stays outside the markers. */
static pincer_status add_differences(Assembler *assembler, const Bytes parties[SIDES],
                                     const ChangeList *differences)
{
    size_t at = 0;
    for (size_t i = 0; i < differences->count; i++) {
        Change choice = differences->items[i];
        for (; i + 1 < differences->count; i++) {
            Extent next = differences->items[i + 1].side[OLD];
            if (separates_conflicts(assembler->merger,
                                    bytes_slice(parties[OLD], choice.side[OLD].end, next.begin),
                                    next.first - extent_stop(choice.side[OLD])))
                break;
            change_absorb(&choice, &differences->items[i + 1]);
        }
        TRY(add(assembler, bytes_slice(parties[OLD], at, choice.side[OLD].begin)));
        TRY(add_choice(assembler, extent_text(parties[OLD], choice.side[OLD]),
                       extent_text(parties[NEW], choice.side[NEW]), NULL));
        at = choice.side[OLD].end;
    }
    return add(assembler, bytes_slice(parties[OLD], at, parties[OLD].size));
}

/* In the zdiff3 style, only the lines that both parties start or end with leave the markers. */
static pincer_status add_trimmed_choice(Assembler *assembler, Bytes ours, Bytes theirs, Bytes base)
{
    const Span common = common_ends(ours, theirs);
    TRY(add(assembler, bytes_slice(ours, 0, common.begin)));
    TRY(add_choice(assembler, bytes_slice(ours, common.begin, ours.size - common.end),
                   bytes_slice(theirs, common.begin, theirs.size - common.end), &base));
    return add(assembler, bytes_slice(ours, ours.size - common.end, ours.size));
}

static pincer_status add_conflict(Assembler *assembler, const Region *region)
{
    const Merger *merger = assembler->merger;
    const Bytes parties[SIDES] = {part_text(merger, region, OURS),
                                  part_text(merger, region, THEIRS)};
    const Bytes base = part_text(merger, region, BASE);
    assembler->line_end = line_end_near(assembler, region);
    if (assembler->options->style == CONFLICTS_DIFF3)
        return add_choice(assembler, parties[OLD], parties[NEW], &base);
    if (assembler->options->style == CONFLICTS_ZDIFF3)
        return add_trimmed_choice(assembler, parties[OLD], parties[NEW], base);
    ChangeList differences = {0};
    pincer_status status =
        align_as_git(&merger->diff, merger->options->algorithm, parties, &differences);
    if (status == PINCER_OK)
        status = add_differences(assembler, parties, &differences);
    changes_free(&differences);
    return status;
}

static pincer_status add_settled(Assembler *assembler, const Region *region)
{
    const Bytes text = assembler->merger->text[region->source];
    size_t at = region->part[region->source].begin;
    for (size_t i = 0; i < region->splices.count; i++) {
        const Splice *splice = &region->splices.items[i];
        TRY(add(assembler, bytes_slice(text, at, splice->begin)));
        if (!region->contested) /* The edits followed a block to here. */
            TRY(add_note(assembler, &(Region){.resolution = BY_FOLLOWING_A_MOVE}));
        TRY(add(assembler, splice->text));
        if (!region->contested)
            assembler->result->notes[assembler->result->note_count - 1].end_piece =
                assembler->result->piece_count;
        at = splice->end;
    }
    return add(assembler, bytes_slice(text, at, region->part[region->source].end));
}

/* Takes the region at `*index`, with the conflicts that are close enough to share its markers. */
static Region take_region(const Merger *merger, size_t *index)
{
    Region region = merger->regions[(*index)++];
    for (; *index < merger->region_count && merger->options->style == CONFLICTS_MERGE; ++*index) {
        const Region *next = &merger->regions[*index];
        if (!is_conflict(&region) || !is_conflict(next) ||
            separates_conflicts(
                merger,
                bytes_slice(merger->text[BASE], region.part[BASE].end, next->part[BASE].begin),
                next->part[BASE].first - extent_stop(region.part[BASE])))
            break;
        for (Role role = OURS; role < ROLES; role++)
            region.part[role] = extent_through(region.part[role], next->part[role]);
    }
    return region;
}

/* The conflict is made of `count` regions from `first` on, and has the last note. */
static pincer_status add_unresolved(Assembler *assembler, const Region *conflict,
                                    const Region *first, size_t count)
{
    MergeResult *result = assembler->result;
    MergeNote *note = &result->notes[result->note_count - 1];
    const bool guesses = assembler->options->favor == FAVOR_GUESS;
    if (guesses || assembler->options->proposes)
        TRY(propose(assembler->merger, first, count, &note->proposals));
    note->resolution = guesses ? BY_A_GUESS : UNRESOLVED;
    return guesses ? add(assembler, proposal_text(&note->proposals->items[0]))
                   : add_conflict(assembler, conflict);
}

pincer_status assemble(const Merger *merger, MergeResult *result)
{
    const size_t marker_size = merger->options->marker_size;
    result->markers = array_new(marker_size, MARKER_KINDS);
    if (!result->markers)
        return PINCER_NO_MEMORY;
    for (Marker marker = OPENING; marker < MARKER_KINDS; marker++)
        memset(result->markers + marker * marker_size, "<|=>"[marker], marker_size);

    Assembler assembler = {
        .merger = merger, .options = merger->options, .result = result, .line = 1};
    for (Role role = OURS; role < ROLES; role++)
        assembler.first_lines[role] = line_at(merger->text[role], 0);
    const Bytes base = merger->text[BASE];
    size_t at = 0;
    for (size_t index = 0; index < merger->region_count;) {
        const size_t first = index;
        Region region = take_region(merger, &index);
        TRY(add(&assembler, bytes_slice(base, at, region.part[BASE].begin)));
        if (region.contested && region.resolution != BY_FOLLOWING_A_MOVE)
            TRY(add_note(&assembler, &region));
        TRY(is_conflict(&region)
                ? add_unresolved(&assembler, &region, &merger->regions[first], index - first)
                : add_settled(&assembler, &region));
        if (region.contested && region.resolution != BY_FOLLOWING_A_MOVE)
            result->notes[result->note_count - 1].end_piece = result->piece_count;
        at = region.part[BASE].end;
    }
    return add(&assembler, bytes_slice(base, at, base.size));
}

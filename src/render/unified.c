/* Threads print a portion each at a time. If emphasis was put off, they work that out as well. */
#include "render/unified.h"

#include "base/array.h"
#include "render/long_line.h"
#include "render/ordered_output.h"
#include "render/patch_lines.h"
#include "render/portions.h"

#include <stdatomic.h>

typedef struct {
    const Painter *painter;
    Portioner portioner;
    Portion *portions; /* for each slot */
    Places *places;    /* for each worker */
    /* Emphasis may fall short in a portion whose hunk's header has been written. Then the remark
     * comes at the end, unless some other header has it. */
    atomic_uint remarks_due, remarks_made;
} Unified;

static void print_block(PatchLines *patch, const Span lines[SIDES])
{
    render_changed_lines(patch, "-", OLD, lines[OLD]);
    render_changed_lines(patch, "+", NEW, lines[NEW]);
}

static void print_excerpts(Places *places, const PatchLines *patch, Excerpts *excerpts,
                           const Extent lines[SIDES])
{
    for (Span shown[SIDES]; excerpts_next(excerpts, shown);) {
        excerpts_paint_place(excerpts, places, patch->painter);
        paint_newline(patch->painter);
        render_excerpt(patch, "-", OLD, lines[OLD], shown[OLD]);
        render_excerpt(patch, "+", NEW, lines[NEW], shown[NEW]);
    }
}

static void print_slice_of_huge_lines(Places *places, PatchLines *patch, HunkPart *part)
{
    Excerpts excerpts;
    excerpts_start_slice(&excerpts, patch->hunk, &part->slice, part->column);
    print_excerpts(places, patch, &excerpts, part->huge_lines->side);
    for (Side side = OLD; side < SIDES; side++)
        patch->number[side]++;
}

static void print_change(Places *places, PatchLines *patch, const Change *change)
{
    const ChangeList pairs = changes_within(&patch->hunk->comparison->pairs, change->side);
    Span rest[SIDES] = {{change->side[OLD].begin, change->side[OLD].end},
                        {change->side[NEW].begin, change->side[NEW].end}};
    for (size_t i = 0; i < pairs.count; i++) {
        const Extent *pair = pairs.items[i].side;
        Excerpts excerpts;
        if (!excerpts_start(&excerpts, patch->hunk, &pairs.items[i]))
            continue;
        print_block(patch, (Span[SIDES]){{rest[OLD].begin, pair[OLD].begin},
                                         {rest[NEW].begin, pair[NEW].begin}});
        print_excerpts(places, patch, &excerpts, pair);
        for (Side side = OLD; side < SIDES; side++) {
            rest[side].begin = pair[side].end;
            patch->number[side]++;
        }
    }
    print_block(patch, rest);
}

static void print_part(Painter *painter, Places *places, HunkPart *part)
{
    const HunkView *hunk = &part->hunk;
    PatchLines patch = {painter, hunk, .show_cr = part->shows_cr};
    for (Side side = OLD; side < SIDES; side++)
        patch.number[side] = hunk->layout->lines_above[side] + part->start[side].first + 1;
    if (part->starts_hunk)
        render_hunk_header(painter, hunk);
    const ChangeList changes = changes_of_part(part);
    size_t at = part->start[NEW].begin;
    for (size_t i = 0; i < changes.count; i++) {
        const Extent new = (part->huge_lines ? part->huge_lines : &changes.items[i])->side[NEW];
        render_context_lines(&patch, " ", NEW, (Span){at, new.begin});
        if (part->huge_lines)
            print_slice_of_huge_lines(places, &patch, part);
        else
            print_change(places, &patch, &changes.items[i]);
        at = new.end;
    }
    if (part->ends_hunk)
        render_context_lines(&patch, " ", NEW, (Span){at, hunk->lines[NEW].end});
}

static pincer_status plan_portion(void *context, size_t slot, bool *is_over)
{
    Unified *unified = context;
    TRY(portioner_next(&unified->portioner, &unified->portions[slot]));
    *is_over = unified->portions[slot].count == 0;
    return PINCER_OK;
}

static ChangeList changes_of_portion(const Portion *portion)
{
    const ChangeList first = changes_of_part(&portion->parts[0]);
    const ChangeList last = changes_of_part(&portion->parts[portion->count - 1]);
    return (ChangeList){.items = first.items,
                        .count = (size_t)(last.items - first.items) + last.count};
}

static void remark_on_late_emphasis(Unified *unified, HunkPart *part)
{
    const unsigned remark = remark_on_emphasis(&part->hunk);
    part->hunk.remarks |= remark;
    if (remark)
        atomic_fetch_or(part->starts_hunk ? &unified->remarks_made : &unified->remarks_due, remark);
}

static pincer_status print_portion(void *context, size_t slot, size_t worker, Output *out)
{
    Unified *unified = context;
    const Portion *portion = &unified->portions[slot];
    const HunkView *first = &portion->parts[0].hunk;
    const Comparison *whole = first->comparison;
    Painter painter = *unified->painter;
    painter.out = out;
    Highlighter highlighters[SIDES];
    for (Side side = OLD; side < SIDES && first->layout->syntax; side++)
        highlighter_resume(&highlighters[side], &portion->scanned[side]);
    Comparison own = *whole;
    HunkPart *top = portion->parts;
    pincer_status status = top->huge_lines ? comparison_catch_up_on_pieces(&own, &top->slice)
                                           : comparison_catch_up(&own, changes_of_portion(portion));
    for (size_t i = 0; i < portion->count && status == PINCER_OK; i++) {
        HunkPart *part = &portion->parts[i];
        part->hunk.comparison = &own;
        part->hunk.highlighters = highlighters;
        if (whole->puts_off_emphasis)
            remark_on_late_emphasis(unified, part);
        print_part(&painter, &unified->places[worker], part);
        status = out->status;
    }
    comparison_drop_late_emphasis(&own);
    return status;
}

pincer_status render_unified(Painter *painter, const Layout *layout, const Comparison *comparison)
{
    Crew *crew = layout->crew;
    Unified unified = {.painter = painter,
                       .portions = array_zeroed(slots_for(crew), sizeof(Portion)),
                       .places = array_new(crew_size(crew), sizeof(Places))};
    pincer_status status = portioner_start(&unified.portioner, layout, comparison, painter->screen);
    if (!unified.portions || !unified.places)
        status = PINCER_NO_MEMORY;
    for (size_t i = 0; i < crew_size(crew) && status == PINCER_OK; i++)
        unified.places[i] = places_of(comparison);
    if (status == PINCER_OK)
        status = print_in_order(crew, &(PortionPrinter){plan_portion, print_portion, &unified},
                                painter->out);
    const unsigned untold = atomic_load(&unified.remarks_due) & ~atomic_load(&unified.remarks_made);
    if (status == PINCER_OK && untold) {
        paint_string(painter, header_note_style(painter), "…");
        paint_remarks(painter, untold);
        paint_newline(painter);
    }
    for (size_t i = 0; i < slots_for(crew) && unified.portions; i++)
        free(unified.portions[i].parts);
    free(unified.portions);
    free(unified.places);
    portioner_free(&unified.portioner);
    return status;
}

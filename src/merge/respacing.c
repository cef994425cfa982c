#include "merge/respacing.h"

#include "language/spacing.h"
#include "text/leader.h"

static bool is_literal(LexemeKind kind)
{
    return kind != CODE && kind != LINE_COMMENT && kind != BLOCK_COMMENT;
}

/* A line too long to look back over is taken for one. */
static bool is_in_directive(Bytes text, size_t at)
{
    const Bytes near = text_near(text, at);
    size_t line = line_start(near, at - (size_t)(near.data - text.data));
    while (line > 0 && bytes_end_with(bytes_trim_end(line_before(near, line)), "\\"))
        line -= line_before(near, line).size;
    return (line == 0 && near.data > text.data) ||
           bytes_start_with(bytes_trim(line_at(near, line)), "#");
}

static bool is_respacing(const Merger *merger, const Edit *edit, CodeCursor *in_base)
{
    const Bytes text[SIDES] = {merger->text[BASE], merger->text[edit->party]};
    if (!bytes_are_blank(removed_by(merger, edit)) || !bytes_are_blank(added_by(merger, edit)))
        return false;
    const Span run = run_around(text[OLD], edit->change->side[OLD]);
    const LexemeKind before = run.begin > 0 ? cursor_kind_at(in_base, run.begin - 1) : CODE;
    if (is_literal(cursor_kind_at(in_base, run.begin)) &&
        (run.begin < run.end || is_literal(before)))
        return false;
    Bytes meaning[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        bool ends_with_line = before == LINE_COMMENT || is_in_directive(text[OLD], run.begin);
        meaning[side] =
            meaning_of_space(merger->options->syntax->spacing, text[side],
                             run_around(text[side], edit->change->side[side]), &ends_with_line);
    }
    return bytes_equal(meaning[OLD], meaning[NEW]);
}

bool mark_respacing(const Merger *merger, const Region *region, Edits *edits)
{
    const Syntax *syntax = merger->options->syntax;
    if (!syntax || syntax->spacing == SPACING_MATTERS)
        return false;
    bool has_any = false;
    for (Role party = OURS; party < BASE; party++) {
        CodeCursor in_base = cursor_for(merger, region, BASE);
        for (size_t i = 0; i < edits->changes[party].count; i++) {
            Change *change = &edits->changes[party].items[i];
            const Edit edit = {change, party, false};
            if (!is_respacing(merger, &edit, &in_base))
                continue;
            const bool wraps = breaks_line(merger, &edit, OLD) != breaks_line(merger, &edit, NEW);
            change->kind = wraps ? CHANGE_WRAP : CHANGE_PADDING;
            has_any = true;
        }
    }
    return has_any;
}

typedef struct {
    const Merger *merger;
    const Edits *edits;
    Splices *splices;
    CodeCursor cursors[PARTIES];
} Splicing;

/* The other party's reindenting that best fits `indent` in edit number `index`: the one that
 * covers most of it, and of those the nearest. NULL if there is none. */
static const Edit *model_for(const Splicing *splicing, size_t index, Bytes indent)
{
    enum { MOST_AROUND = 64 };
    const Merger *merger = splicing->merger;
    const Edits *edits = splicing->edits;
    const Edit *best = NULL;
    for (size_t step = 1; step <= 2 * (size_t)MOST_AROUND; step++) {
        const size_t at = step % 2 == 1 ? index - (step + 1) / 2 : index + step / 2;
        const Edit *edit = at < edits->count ? &edits->items[at] : NULL;
        if (!edit || edit->party == edits->items[index].party || edit->shared ||
            edit->change->kind != CHANGE_PADDING || !breaks_line(merger, edit, OLD))
            continue;
        const Bytes old = indent_after(merger, edit, OLD);
        if (old.size <= indent.size && bytes_equal(old, bytes_slice(indent, 0, old.size)) &&
            (!best || old.size > indent_after(merger, best, OLD).size))
            best = edit;
    }
    return best;
}

/* Puts `added`, of the party that made edit number `index`, in place of `old`. */
static pincer_status splice_reindented(Splicing *splicing, size_t index, Span old, Span added)
{
    const Merger *merger = splicing->merger;
    const Role party = splicing->edits->items[index].party;
    const Bytes text = merger->text[party];
    const Bytes own = bytes_slice(text, 0, added.end);
    for (size_t at = added.begin; at < added.end || (at == added.end && at > added.begin);
         at = at < added.end ? line_end(own, at) : SIZE_MAX) {
        const size_t end = blanks_end(own, at);
        const bool has_text = end < text.size && !is_space(text.data[end]) && text.data[end] != '#';
        const Edit *model =
            starts_line(text, at) && has_text && at > 0 &&
                    !is_literal(cursor_kind_at(&splicing->cursors[party], at - 1)) &&
                    !is_literal(cursor_kind_at(&splicing->cursors[party], at))
                ? model_for(splicing, index, bytes_slice(text, at, end))
                : NULL;
        if (!model)
            continue;
        TRY(splices_push(splicing->splices,
                         (Splice){old.begin, old.end, bytes_slice(text, added.begin, at)}));
        TRY(splices_push(splicing->splices,
                         (Splice){old.end, old.end, indent_after(merger, model, NEW)}));
        old.begin = old.end;
        added.begin = at + indent_after(merger, model, OLD).size;
    }
    return splices_push(splicing->splices, (Splice){old.begin, old.end, span_text(text, added)});
}

/* The bytes of the base that an edit has a say in. */
static Span reach_of(const Merger *merger, const Region *region, const Edit *edit)
{
    const Extent old = edit->change->side[OLD];
    const Span run = run_around(merger->text[BASE], old);
    return is_layout(edit->change->kind) ? (Span){MAX(run.begin, region->part[BASE].begin),
                                                  MIN(run.end, region->part[BASE].end)}
                                         : (Span){old.begin, old.end};
}

/* Edits [first, end) reach into each other, and together over `reach`. */
static pincer_status splice_meeting(Splicing *splicing, size_t first, size_t end, Span reach,
                                    bool *clashes)
{
    const Edit *items = splicing->edits->items;
    size_t count[PARTIES] = {0, 0};
    size_t real = end;
    for (size_t i = first; i < end; i++) {
        count[items[i].party] += !items[i].shared;
        real = is_layout(items[i].change->kind) ? real : i;
    }
    if (count[OURS] == 0 || count[THEIRS] == 0) {
        for (size_t i = first; i < end; i++)
            TRY(splices_push(splicing->splices, splice_of(splicing->merger, &items[i])));
        return PINCER_OK;
    }
    /* Only one real edit can take over from the other party's respacing. */
    for (size_t i = first; i < end; i++)
        *clashes |= real == end || items[i].shared ||
                    (i != real &&
                     (items[i].party == items[real].party || !is_layout(items[i].change->kind)));
    if (*clashes)
        return PINCER_OK;
    const Extent *side = items[real].change->side;
    return splice_reindented(splicing, real, reach,
                             (Span){side[NEW].begin - (side[OLD].begin - reach.begin),
                                    side[NEW].end + (reach.end - side[OLD].end)});
}

pincer_status splice_with_respacing(const Merger *merger, const Edits *edits, Region *region,
                                    bool *clashes)
{
    Splicing splicing = {merger,
                         edits,
                         &region->splices,
                         {cursor_for(merger, region, OURS), cursor_for(merger, region, THEIRS)}};
    for (size_t first = 0, end = 0; first < edits->count && !*clashes; first = end) {
        Span reach = reach_of(merger, region, &edits->items[first]);
        for (; end < edits->count; end++) {
            const Span next = reach_of(merger, region, &edits->items[end]);
            if (next.begin > reach.end)
                break;
            reach = (Span){MIN(reach.begin, next.begin), MAX(reach.end, next.end)};
        }
        TRY(splice_meeting(&splicing, first, end, reach, clashes));
    }
    return PINCER_OK;
}

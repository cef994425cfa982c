#include "merging/losses.h"

#include "merge/proposals.h"
#include "os/capture.h"
#include "os/die.h"
#include "text/utf8.h"
#include "words/word_diff.h"

enum { MOST_NAMED = 3, LONGEST_QUOTE = 36 };

static ChangeList edits_between(Bytes old, Bytes new)
{
    ChangeList changes = {0};
    must_succeed(
        word_diff(&(DiffOptions){.search.vector = vector_select(NULL), .for_reading = true},
                  (Bytes[]){old, new}, &changes));
    return changes;
}

static bool takes_whole_lines(Bytes base, Extent part)
{
    const size_t last = part.end - (part.end > part.begin);
    return bytes_trim(bytes_slice(base, line_start(base, part.begin), line_end(base, last))).size ==
           bytes_trim(extent_text(base, part)).size;
}

/* Whether the proposal has an edit that takes out as much, and puts in no less. To take words out
 * of a line mends it, and that is lost with the line. */
static bool is_kept(Bytes base, const Change *edit, Bytes added, const ChangeList *made,
                    Bytes proposal)
{
    const size_t before =
        changes_ending_by(made, OLD, edit->side[OLD].end - (edit->side[OLD].end > 0));
    for (size_t i = before;
         i < made->count && made->items[i].side[OLD].begin <= edit->side[OLD].begin; i++) {
        const Bytes own = extent_text(proposal, made->items[i].side[NEW]);
        const bool removes_alike = takes_whole_lines(base, edit->side[OLD]) ||
                                   !takes_whole_lines(base, made->items[i].side[OLD]);
        if (made->items[i].side[OLD].end >= edit->side[OLD].end &&
            (added.size > 0 ? bytes_find(own, added) != NULL
                            : bytes_are_blank(own) && removes_alike))
            return true;
    }
    return false;
}

static void quote(Output *out, const char *lead, Bytes text)
{
    const size_t size =
        text.size > LONGEST_QUOTE ? character_start(text, LONGEST_QUOTE) : text.size;
    output_format(out, "%s“", lead);
    for (size_t at = 0; at < size; at = MAX(skip_space(text, at), at + 1))
        output_byte(out, (char)(is_space(text.data[at]) ? ' ' : text.data[at]));
    output_string(out, size < text.size ? "…”" : "”");
}

static void describe_for(Output *out, const Bytes parts[ROLES], Role party, Bytes proposal,
                         const char *joint)
{
    ChangeList edits = edits_between(parts[BASE], parts[party]);
    ChangeList made = edits_between(parts[BASE], proposal);
    size_t lost = 0;
    bool loses_spacing = false;
    for (const Change *edit = edits.items; edit && edit < edits.items + edits.count; edit++) {
        const Bytes removed = bytes_trim(extent_text(parts[BASE], edit->side[OLD]));
        const Bytes added = bytes_trim(extent_text(parts[party], edit->side[NEW]));
        loses_spacing |= removed.size + added.size == 0;
        if (removed.size + added.size == 0 || is_kept(parts[BASE], edit, added, &made, proposal) ||
            lost++ >= MOST_NAMED)
            continue;
        if (lost == 1)
            output_format(out, "%s%s: ", joint, role_name(party));
        else
            output_string(out, ", ");
        if (removed.size > 0)
            quote(out, added.size > 0 ? "" : "removing ", removed);
        if (added.size > 0)
            quote(out, removed.size > 0 ? " → " : "adding ", added);
    }
    if (lost > MOST_NAMED)
        output_format(out, ", and %zu more", lost - MOST_NAMED);
    if (lost == 0 && loses_spacing)
        output_format(out, "%s%s: a change of spacing", joint, role_name(party));
    changes_free(&edits);
    changes_free(&made);
}

char *describe_loss(const Bytes parts[ROLES], const Proposal *proposal)
{
    Capture capture;
    Output *out = capture_start(&capture);
    const Bytes text = proposal_text(proposal);
    const bool takes_sides =
        proposal->kind == PROPOSE_HIGHER_VERSION || proposal->kind >= PROPOSE_OURS;
    for (Role party = OURS; party < BASE && takes_sides; party++)
        if (!bytes_equal(text, parts[party]))
            describe_for(out, parts, party, text, capture_size(&capture) > 0 ? "; " : "");
    Content loss = capture_finish(&capture);
    if (loss.bytes.size == 0)
        content_free(&loss);
    return loss.memory;
}

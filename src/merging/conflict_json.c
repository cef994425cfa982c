#include "merging/conflict_json.h"

#include "merge/proposals.h"
#include "merging/losses.h"
#include "render/json.h"
#include "text/utf8.h"

#include <stdlib.h>

static void print_proposals(Output *out, const Proposals *proposals, const Bytes parts[ROLES])
{
    output_string(out, ",\"proposals\":[");
    for (size_t i = 0; i < proposals->count; i++) {
        const Proposal *proposal = &proposals->items[i];
        json_write_string(
            out, i > 0 ? ",{\"kind\":" : "{\"kind\":", bytes_of(proposal_name(proposal->kind)));
        json_write_string(out, ",\"text\":", proposal_text(proposal));
        if (proposal->kind == PROPOSE_ALL_EDITS)
            json_write_string(out, ",\"doubt\":", bytes_of(doubt_text(proposals->doubt)));
        char *loss = describe_loss(parts, proposal);
        if (loss)
            json_write_string(out, ",\"drops\":", bytes_of(loss));
        free(loss);
        output_byte(out, '}');
    }
    output_byte(out, ']');
}

static void print_situation(Output *out, const Situation *situation)
{
    output_string(out, situation->operation == OPERATION_PICK ? ",\"operation\":\"pick\""
                                                              : ",\"operation\":\"merge\"");
    for (Role role = OURS; role < BASE; role++) {
        const Party *party = &situation->parties[role];
        json_write_string(
            out, role == OURS ? ",\"sides\":{\"ours\":{\"part\":" : "},\"theirs\":{\"part\":",
            bytes_of(party->part));
        json_write_string(out, ",\"branch\":", bytes_of(party->branch));
        json_write_string(out, ",\"commit\":", bytes_of(party->commit.hex));
        json_write_string(out, ",\"subject\":", bytes_of(party->subject));
    }
    output_string(out, "}}");
}

static void print_explanation(Output *out, const Explanation *explanation)
{
    output_string(out, explanation->is_cut_short ? ",\"history\":{\"complete\":false"
                                                 : ",\"history\":{\"complete\":true");
    for (Role role = OURS; role < ROLES; role++) {
        output_format(out, ",\"%s\":[", role == BASE ? "lacking" : role_name(role));
        for (size_t i = 0; i < explanation->commits[role].count; i++) {
            const FileCommit *commit = explanation->commits[role].items[i];
            json_write_string(out,
                              i > 0 ? ",{\"commit\":" : "{\"commit\":", bytes_of(commit->id.hex));
            json_write_string(out, ",\"subject\":", bytes_of(commit->subject));
            output_byte(out, '}');
        }
        output_byte(out, ']');
    }
    if (explanation->later != BASE)
        json_write_string(out, ",\"later\":", bytes_of(role_name(explanation->later)));
    if (explanation->deleter != BASE)
        json_write_string(out, ",\"deleted_by\":", bytes_of(role_name(explanation->deleter)));
    const MovedLines *moved = &explanation->moved;
    if (moved->path) {
        json_write_string(out, ",\"moved\":{\"path\":", bytes_of(moved->path));
        json_write_number(out, ",\"line\":", moved->line - 1);
        json_write_string(out, ",\"text\":", moved->passage.bytes);
        if (moved->can_carry)
            json_write_string(out, ",\"edited\":", moved->edited.bytes);
        output_byte(out, '}');
    }
    output_byte(out, '}');
}

static void print_conflict(Output *out, Bytes text, OpenConflict *conflict, Explainer *explainer)
{
    const Span span = conflict->span;
    size_t lines = 0;
    for (size_t at = span.begin; at < span.end; at = line_end(text, at))
        lines++;
    json_write_number(out, "{\"range\":{\"byte\":", span.begin);
    json_write_number(out, ",\"bytes\":", span.end - span.begin);
    json_write_number(out, ",\"line\":", conflict->line - 1);
    json_write_number(out, ",\"lines\":", lines);
    json_write_string(out, "},\"ours\":", conflict->part[OURS].bytes);
    json_write_string(out, ",\"theirs\":", conflict->part[THEIRS].bytes);
    if (conflict->has_base)
        json_write_string(out, ",\"base\":", conflict->part[BASE].bytes);
    else
        output_string(out, ",\"base\":null");
    Bytes parts[ROLES];
    parts_of(conflict, parts);
    Explanation explanation =
        explainer ? explain_conflict(explainer, conflict->is_placed ? conflict->lines : NULL, parts)
                  : (Explanation){.later = BASE};
    put_side_first(conflict, explanation.later);
    print_proposals(out, conflict->proposals, parts);
    if (explainer)
        print_explanation(out, &explanation);
    explanation_free(&explanation);
    output_byte(out, '}');
}

void print_conflicts_as_json(Output *out, const ConflictReport *report)
{
    const Bytes text = report->text;
    json_write_number(out, "{\"version\":", JSON_VERSION);
    json_write_string(out, ",\"path\":", bytes_of(report->path));
    output_string(out, is_generated(report->path, text) ? ",\"generated\":true"
                                                        : ",\"generated\":false");
    output_string(out, valid_utf8_prefix(text) == text.size ? ",\"utf8\":true" : ",\"utf8\":false");
    if (report->obstacle)
        json_write_string(out, ",\"obstacle\":", bytes_of(report->obstacle));
    if (report->with_text)
        json_write_string(out, ",\"text\":", text);
    if (report->explainer)
        print_situation(out, report->explainer->historian->situation);
    if (report->explainer && report->is_deleted) {
        Explanation explanation = explain_deletion(report->explainer);
        print_explanation(out, &explanation);
        explanation_free(&explanation);
    }
    output_string(out, ",\"conflicts\":[");
    for (size_t i = 0; i < report->conflicts.count; i++) {
        output_repeat(out, ',', i > 0);
        print_conflict(out, text, &report->conflicts.items[i], report->explainer);
    }
    output_string(out, "]}\n");
}

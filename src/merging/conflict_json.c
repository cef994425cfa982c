#include "merging/conflict_json.h"

#include "merge/proposals.h"
#include "render/json.h"
#include "text/utf8.h"

/* `before` is the punctuation and the key. */
static void print_string(Output *out, const char *before, Bytes text)
{
    output_string(out, before);
    json_write_string(out, text);
}

static void print_proposals(Output *out, const Proposals *proposals)
{
    output_string(out, ",\"proposals\":[");
    for (size_t i = 0; i < proposals->count; i++) {
        const Proposal *proposal = &proposals->items[i];
        print_string(out,
                     i > 0 ? ",{\"kind\":" : "{\"kind\":", bytes_of(proposal_name(proposal->kind)));
        print_string(out, ",\"text\":", proposal_text(proposal));
        if (proposal->kind == PROPOSE_ALL_EDITS)
            print_string(out, ",\"doubt\":", bytes_of(doubt_text(proposals->doubt)));
        output_byte(out, '}');
    }
    output_byte(out, ']');
}

static void print_conflict(Output *out, Bytes text, const OpenConflict *conflict)
{
    const Span span = conflict->span;
    size_t lines = 0;
    for (size_t at = span.begin; at < span.end; at = line_end(text, at))
        lines++;
    json_write_number(out, "{\"range\":{\"byte\":", span.begin);
    json_write_number(out, ",\"bytes\":", span.end - span.begin);
    json_write_number(out, ",\"line\":", conflict->line - 1);
    json_write_number(out, ",\"lines\":", lines);
    print_string(out, "},\"ours\":", conflict->part[OURS].bytes);
    print_string(out, ",\"theirs\":", conflict->part[THEIRS].bytes);
    if (conflict->has_base)
        print_string(out, ",\"base\":", conflict->part[BASE].bytes);
    else
        output_string(out, ",\"base\":null");
    print_proposals(out, conflict->proposals);
    output_byte(out, '}');
}

void print_conflicts_as_json(Output *out, const char *path, Bytes text, bool with_text,
                             const OpenConflicts *conflicts, const char *obstacle)
{
    json_write_number(out, "{\"version\":", JSON_VERSION);
    print_string(out, ",\"path\":", bytes_of(path));
    output_string(out, is_generated(path, text) ? ",\"generated\":true" : ",\"generated\":false");
    output_string(out, valid_utf8_prefix(text) == text.size ? ",\"utf8\":true" : ",\"utf8\":false");
    if (obstacle)
        print_string(out, ",\"obstacle\":", bytes_of(obstacle));
    if (with_text)
        print_string(out, ",\"text\":", text);
    output_string(out, ",\"conflicts\":[");
    for (size_t i = 0; i < conflicts->count; i++) {
        output_repeat(out, ',', i > 0);
        print_conflict(out, text, &conflicts->items[i]);
    }
    output_string(out, "]}\n");
}

#include "screen/formats.h"

#include "base/array.h"
#include "fold/summary.h"
#include "os/capture.h"
#include "os/die.h"
#include "render/html.h"
#include "render/json.h"
#include "render/title.h"
#include "screen/redlines.h"
#include "text/utf8.h"
#include "words/word_count.h"

const char only_encoding_remark[] = "The text is the same; only its encoding differs";
const char only_ignored_remark[] = "It differs only in what is being ignored or masked";

static void draw_parts(const Session *session, Painter *painter, Crew *crew, FilePair *pair)
{
    for (size_t i = 0; i < pair->part_count && pair->verdict == VERDICT_TEXT; i++) {
        Layout layout = layout_for(session, pair, &pair->parts[i]);
        layout.crew = crew;
        draw_part(session, painter, NULL, layout, pair, &pair->parts[i]);
    }
}

void print_fold_note(Painter *painter, const FilePair *pair)
{
    size_t shown;
    const size_t folded = pair_count_folded(pair, &shown);
    if (folded == 0)
        return;
    paint_string(painter, STYLE_NOTE, fold_note(folded, shown > 0).text);
    paint_newline(painter);
}

void print_notes(Painter *painter, const FilePair *pair)
{
    for (size_t i = 0; i < pair->notes.words.count && (painter->screen || is_told_by_notes(pair));
         i++) {
        paint_text(painter, ink_of(STYLE_NOTE), bytes_of(pair->notes.words.items[i]));
        paint_newline(painter);
    }
}

char *describe_omitted(size_t changes, size_t files)
{
    char *where = files > 1 ? format_string(" in %zu files", files) : copy_string("");
    char *text = format_string("⋯ %zu more change%s%s, beyond --max-changes", changes,
                               plural(changes), where);
    free(where);
    return text;
}

void print_names(const Session *session, Painter *painter, const FilePair *pair)
{
    bool as_context = session->options.format == FORMAT_CONTEXT;
    if (pair->verdict == VERDICT_BINARY)
        render_verdict(painter, &pair->header, "Binary files", "differ");
    else if (is_themed(painter))
        render_encodings(painter, &pair->header);
    else if (pair->verdict != VERDICT_SAME && session->options.format != FORMAT_NORMAL)
        render_names(painter, &pair->header, as_context ? "*** " : "--- ",
                     as_context ? "--- " : "+++ ");
    print_notes(painter, pair);
    print_fold_note(painter, pair);
    if (pair->verdict == VERDICT_ENCODING && !is_document(pair)) {
        paint_string(painter, STYLE_NOTE, only_encoding_remark);
        paint_newline(painter);
    }
}

void print_as_text(const Session *session, Painter *painter, Crew *crew, FilePair *pair)
{
    if (pair->verdict == VERDICT_UNMERGED) {
        paint_string(painter, STYLE_NONE, "* Unmerged path ");
        render_path(painter, "", pair->file[NEW].path, session->quote_non_ascii);
        paint_newline(painter);
        return;
    }
    const Link link = look_link_to(session, pair);
    if (is_themed(painter))
        render_title(painter, &pair->header, &link);
    else
        render_preamble(painter, &pair->header);
    print_names(session, painter, pair);
    draw_parts(session, painter, crew, pair);
}

/* The row has no name. */
static StatRow count_changes(FilePair *pair)
{
    if (pair->verdict == VERDICT_BINARY)
        return (StatRow){
            NULL, UNIT_BYTES,
            .count = {pair->file[OLD].content.bytes.size, pair->file[NEW].content.bytes.size}};
    if (pair->part_count > 0 && is_of_records(&pair->parts->comparison)) {
        const RecordCounts *counts = &pair->parts->comparison.records.counts;
        return (StatRow){
            NULL,
            UNIT_RECORDS,
            {counts->alone[OLD] + counts->changed, counts->alone[NEW] + counts->changed},
            .changed = counts->changed};
    }
    StatRow row = {.unit = UNIT_LINES};
    for (const Part *part = pair->parts; part && part < pair->parts + pair->part_count; part++) {
        const Comparison *comparison = &part->comparison;
        row.unit = comparison->granularity == BY_WORDS ? UNIT_WORDS : UNIT_LINES;
        const bool is_writing = row.unit == UNIT_WORDS && has_written_words(part->options.words);
        size_t count[SIDES] = {0, 0};
        if (!is_writing)
            pair_check_status(pair, comparison_count(comparison, part->options.words, count));
        for (Side side = OLD; side < SIDES; side++)
            row.count[side] +=
                is_writing ? count_written_words(comparison->text[side], &comparison->changes, side)
                           : count[side];
    }
    return row;
}

StatRow stat_row_of(FilePair *pair)
{
    const FileHeader *header = &pair->header;
    Capture capture;
    Painter painter = {.out = capture_start(&capture), .screen = true};
    const char *paths[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        paths[side] = header->side[side].label ? header->side[side].label : header->side[side].path;
    if (strcmp(paths[OLD], paths[NEW]) != 0) {
        render_path(&painter, "", paths[OLD], header->quote_non_ascii);
        output_string(painter.out, " => ");
    }
    render_path(&painter, "", paths[NEW], header->quote_non_ascii);
    StatRow row = count_changes(pair);
    row.name = capture_finish(&capture).memory;
    if (pair->changed_columns) {
        painter.out = capture_start(&capture);
        paint_text(&painter, ink_of(STYLE_NONE), bytes_of(pair->changed_columns));
        row.columns = capture_finish(&capture).memory;
    }
    return row;
}

void print_as_html(const Session *session, Output *out, Crew *crew, FilePair *pair)
{
    static const char *const remarks[] = {[VERDICT_BINARY] = "Binary files differ",
                                          [VERDICT_ENCODING] = only_encoding_remark,
                                          [VERDICT_UNMERGED] = "Unmerged path"};
    const StatRow counted = count_changes(pair);
    size_t shown;
    const size_t folded = pair_count_folded(pair, &shown);
    const FoldNote note = fold_note(folded, shown > 0);
    render_html_header(out, &pair->header, pair->verdict == VERDICT_TEXT ? &counted : NULL,
                       pair->trouble            ? pair->trouble
                       : folded > 0             ? note.text
                       : is_told_by_notes(pair) ? NULL
                                                : remarks[pair->verdict]);
    for (size_t i = 0; i < pair->notes.words.count; i++)
        render_html_note(out, pair->notes.words.items[i]);
    Painter painter = html_painter(out);
    if (!print_as_it_reads(session, out, pair))
        draw_parts(session, &painter, crew, pair);
}

void print_as_json(Output *out, FilePair *pair)
{
    const JsonContent content = pair->verdict == VERDICT_SAME       ? JSON_UNCHANGED
                                : pair->verdict == VERDICT_BINARY   ? JSON_BINARY
                                : pair->verdict == VERDICT_UNMERGED ? JSON_UNMERGED
                                                                    : JSON_TEXT;
    const size_t count = content == JSON_TEXT ? pair->part_count : 0;
    JsonPart *parts = must_have(array_zeroed(count, sizeof *parts));
    for (size_t i = 0; i < count && !pair->trouble; i++) {
        Comparison *comparison = &pair->parts[i].comparison;
        const DiffOptions *options = &pair->parts[i].options;
        parts[i].comparison = comparison;
        if (pair_check_status(pair, emphasis_find_all(&parts[i].emphasis, comparison, options)))
            pair_check_status(pair, comparison_prove_minimal(comparison, options));
    }
    if (!pair->trouble)
        render_json(out, &pair->header, content, parts, count,
                    (JsonExtras){pair->notes.words.items, pair->notes.words.count, pair->left_out});
    for (size_t i = 0; i < count; i++)
        emphasis_free(&parts[i].emphasis);
    free(parts);
}

void print_as_edits(const Session *session, Output *out, FilePair *pair)
{
    pincer_text texts[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        Bytes text = pair->decoded[side].text;
        size_t valid = valid_utf8_prefix(text);
        if (valid < text.size)
            pair_check(
                pair,
                format_string(
                    "%s: byte %zu is not valid UTF-8, and edits need Unicode text; see --encoding",
                    pair->file[side].path, valid));
        texts[side] = (pincer_text){text.data, text.size};
    }
    if (pair->verdict == VERDICT_BINARY)
        pair_check(pair, format_string("%s: edits need Unicode text, and this is binary",
                                       pair->file[NEW].path));
    const DiffOptions *diff = &session->options.diff;
    pincer_options options = {.size = sizeof options,
                              .bound = (pincer_bound)diff->search.bound,
                              .algorithm = (pincer_algorithm)diff->search.algorithm,
                              .limit = (size_t)diff->search.limit,
                              .threads = session->options.threads,
                              .word_regex = session->options.word_regex};
    pincer_text_edits *edits;
    if (pair->trouble ||
        !pair_check_status(pair, pincer_edit_text(&edits, texts[OLD], texts[NEW],
                                                  session->options.columns, &options)))
        return;
    render_lsp(out, edits);
    pincer_text_edits_free(edits);
}

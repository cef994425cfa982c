#include "records/records.h"

#include "os/die.h"
#include "os/progress.h"
#include "records/column_checks.h"
#include "records/excerpt.h"

#include <stdlib.h>

static void note_duplicates(RecordAnswer *answer, Digester *digester, const char *name,
                            Duplicates duplicates)
{
    answer->comparison.records.counts.duplicate_keys += duplicates.keys;
    if (duplicates.keys == 0)
        return;
    Record record = {0};
    digest_next(digester, &duplicates.first, &record);
    char *key = describe_key(digester->reader->text, &record);
    command_line_adopt(
        &answer->notes,
        format_string("%s has %zu duplicate key%s in %zu records, %s%s; all are compared", name,
                      duplicates.keys, plural(duplicates.keys), duplicates.records,
                      duplicates.keys == 1 ? "" : "such as ", key));
    free(key);
    free(record.fields);
}

static Span title_of(const Reader *reader)
{
    Bytes title = bytes_slice(reader->text, 0, reader->header.begin);
    bytes_take_prefix(&title, UTF8_BOM);
    title = bytes_trim(title);
    const size_t begin = (size_t)(title.data - reader->text.data);
    return (Span){begin, begin + title.size};
}

/* Unless the rules name a column of the header, what looks like a title may be short rows. */
static void compare_titles(RecordExcerpt *excerpt, RecordAnswer *answer)
{
    enum { LONGEST_QUOTED = 60 };
    Span spans[SIDES];
    Bytes titles[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        const Reader *reader = excerpt->digesters[side].reader;
        spans[side] = title_of(reader);
        titles[side] = span_text(reader->text, spans[side]);
    }
    if (bytes_equal(titles[OLD], titles[NEW]))
        return;
    const Bytes line = line_content(line_at(titles[titles[NEW].size > 0 ? NEW : OLD], 0));
    if (titles[OLD].size > 0 && titles[NEW].size > 0 &&
        !names_columns(excerpt->digesters->reader->columns.rules))
        record_excerpt_add_lines(excerpt, spans, "above the header");
    else
        command_line_adopt(
            &answer->notes,
            format_string("The lines above the header differ, and are not compared: %.*s",
                          (int)MIN(line.size, LONGEST_QUOTED), line.data));
}

static void write_answer(const RecordQuestion *question, Digester digesters[SIDES],
                         const RecordPairs *pairs, const char *own_columns, RecordAnswer *answer)
{
    RecordCounts *counts = &answer->comparison.records.counts;
    RecordExcerpt excerpt;
    record_excerpt_start(&excerpt, digesters, &answer->comparison, question->most_kept);
    compare_titles(&excerpt, answer);
    if (own_columns) {
        char *heading = format_string("columns, not compared: %s", own_columns);
        record_excerpt_add_lines(
            &excerpt, (Span[]){digesters[OLD].reader->header, digesters[NEW].reader->header},
            heading);
        free(heading);
    }
    for (size_t i = 0; i < pairs->count; i++) {
        const size_t *at = pairs->items[i].at;
        ++*(at[OLD] == NO_RECORD   ? &counts->alone[NEW]
            : at[NEW] == NO_RECORD ? &counts->alone[OLD]
                                   : &counts->changed);
        record_excerpt_add(&excerpt, pairs->items[i]);
    }
    record_excerpt_finish(&excerpt, &question->options->search, answer->texts);
    answer->left_out = excerpt.left_out;
    answer->comparison.ignores_parts = true;
}

static char *describe_columns(const Reader readers[SIDES], const char *own)
{
    char *changed = describe_changed_columns(readers);
    char *all = own || changed
                    ? format_string("%s%s%s%s", own ? own : "", own && changed ? "; " : "",
                                    changed ? "changed " : "", changed ? changed : "")
                    : NULL;
    free(changed);
    return all;
}

/* Unless a header names them, the columns are known only once the records have been read. */
static char *compare_read(const RecordQuestion *question, Reader readers[SIDES],
                          RecordAnswer *answer)
{
    const bool has_headers = readers[OLD].header.end > 0 && readers[NEW].header.end > 0;
    char *trouble = has_headers ? check_named_columns(readers, question->name) : NULL;
    if (trouble)
        return trouble;
    size_t column_counts[SIDES];
    char *own_columns = leave_out_own_columns(readers, column_counts);
    Digester digesters[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        digesters[side] = (Digester){&readers[side], question->masks,
                                     key_rule_of(question->options), .seed = (uintptr_t)digesters};
    progress_enter("reading records", question->text[OLD].size + question->text[NEW].size);
    const SearchOptions *search = &question->options->search;
    Duplicates duplicates[SIDES] = {0};
    RecordPairs pairs = question->rules->keys.words.count > 0 || question->rules->is_unordered
                            ? match_by_key(digesters, search, duplicates)
                            : match_in_order(digesters, search);
    trouble = check_named_columns(readers, question->name);
    if (!trouble) {
        progress_enter("comparing records", 0);
        pair_alike(digesters, &pairs);
        write_answer(question, digesters, &pairs, own_columns, answer);
        memcpy(answer->comparison.records.counts.columns, column_counts, sizeof column_counts);
        answer->columns = describe_columns(readers, own_columns);
    }
    for (Side side = OLD; side < SIDES; side++) {
        if (!trouble)
            note_duplicates(answer, &digesters[side], question->name[side], duplicates[side]);
        digester_free(&digesters[side]);
    }
    free(pairs.items);
    free(own_columns);
    return trouble;
}

char *compare_records(const RecordQuestion *question, RecordAnswer *answer)
{
    *answer = (RecordAnswer){0};
    Reader readers[SIDES];
    readers_open(readers, question->text, question->format, question->rules);
    char *trouble = compare_read(question, readers, answer);
    reader_close(&readers[OLD]);
    reader_close(&readers[NEW]);
    return trouble;
}

void record_answer_free(RecordAnswer *answer)
{
    comparison_free(&answer->comparison);
    content_free(&answer->texts[OLD]);
    content_free(&answer->texts[NEW]);
    free(answer->columns);
    command_line_free(&answer->notes);
}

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
                      duplicates.keys, duplicates.keys == 1 ? "" : "s", duplicates.records,
                      duplicates.keys == 1 ? "" : "such as ", key));
    free(key);
    free(record.fields);
}

static void note_titles(RecordAnswer *answer, const Reader readers[SIDES])
{
    Bytes titles[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        titles[side] = bytes_slice(readers[side].text, 0, readers[side].header.begin);
        bytes_take_prefix(&titles[side], "\xef\xbb\xbf");
        titles[side] = bytes_trim(titles[side]);
    }
    if (!bytes_equal(titles[OLD], titles[NEW]))
        command_line_add(&answer->notes,
                         ARGUMENTS("The lines above the header differ, and are not compared"));
}

static void write_answer(const RecordQuestion *question, Digester digesters[SIDES],
                         const RecordPairs *pairs, const char *own_columns, RecordAnswer *answer)
{
    RecordCounts *counts = &answer->comparison.records.counts;
    RecordExcerpt excerpt;
    record_excerpt_start(&excerpt, digesters, &answer->comparison, question->most_kept);
    if (own_columns) {
        char *heading = format_string("columns, not compared: %s", own_columns);
        record_excerpt_add_headers(&excerpt, heading);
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
                            ? match_by_key(digesters, search->crew, duplicates)
                            : match_in_order(digesters, search);
    trouble = check_named_columns(readers, question->name);
    if (!trouble) {
        progress_enter("comparing records", 0);
        pair_alike(digesters, &pairs);
        write_answer(question, digesters, &pairs, own_columns, answer);
        memcpy(answer->comparison.records.counts.columns, column_counts, sizeof column_counts);
        answer->columns = describe_columns(readers, own_columns);
        note_titles(answer, readers);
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

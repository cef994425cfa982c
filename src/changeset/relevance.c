#include "changeset/relevance.h"

#include "os/die.h"
#include "os/progress.h"
#include "records/hints.h"
#include "records/records.h"
#include "render/title.h"
#include "text/utf8.h"

#include <stdlib.h>

enum { LOOKED_AT = 1 << 20 }; /* bytes at the top of a text, to tell its kind */

static Bytes top_of(Bytes text)
{
    bytes_take_prefix(&text, UTF8_BOM);
    return bytes_slice(text, 0, MIN(text.size, LOOKED_AT));
}

static bool has_inserts(Bytes text)
{
    static const char *const starts[] = {"INSERT INTO ", "insert into ", "INSERT IGNORE INTO ",
                                         "REPLACE INTO "};
    const Bytes top = top_of(text);
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        const char *found = bytes_find(top, bytes_of(starts[i]));
        if (found && starts_line(top, (size_t)(found - top.data)))
            return true;
    }
    return false;
}

static bool is_of_language(const Profile *profile, const char *name)
{
    return profile->language == language_named(name);
}

/* Among many files, the names of columns are meant for those that are plainly tables. */
static RecordFormat format_of(const FilePair *pair, const Bytes texts[SIDES])
{
    const Profile *profile = pair_profile(pair);
    const Bytes text = texts[texts[NEW].size > 0 ? NEW : OLD];
    const bool is_meant =
        names_columns(&profile->records) && (!pair->header.git_style || profile->names_own_columns);
    if (is_of_language(profile, "csv"))
        return RECORDS_OF_CSV;
    if (starts_with_objects(top_of(text)) || (is_meant && is_of_language(profile, "json")))
        return RECORDS_OF_JSON;
    if (is_of_language(profile, "sql") ? is_meant || text.size > LOOKED_AT || has_inserts(text)
                                       : !profile->language && has_inserts(text))
        return RECORDS_OF_SQL;
    return is_meant ? RECORDS_OF_CSV : RECORDS_OF_LINES;
}

/* False if there was trouble. */
static bool ask_about_records(const CompareRules *rules, FilePair *pair, const RecordRules *records,
                              RecordFormat format, RecordAnswer *answer)
{
    const Bytes *text = pair->parts->comparison.text;
    const bool has_one_name =
        bytes_equal(shown_name(&pair->header, OLD), shown_name(&pair->header, NEW));
    char *names[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        names[side] = format_string("%s%s",
                                    !has_one_name ? ""
                                    : side == OLD ? "the old "
                                                  : "the new ",
                                    shown_name(&pair->header, side).data);
    char *trouble = compare_records(&(RecordQuestion){records,
                                                      format,
                                                      {text[OLD], text[NEW]},
                                                      {names[OLD], names[NEW]},
                                                      &pair->parts->options,
                                                      pair->masks,
                                                      MAX(rules->most_records, 1)},
                                    answer);
    free(names[OLD]);
    free(names[NEW]);
    return pair_check(pair, trouble);
}

static bool is_utf8(Bytes text)
{
    return valid_utf8_prefix(text) == text.size;
}

/* A spreadsheet saves in either encoding. Returns whether that side has now been decoded. */
static bool decode_legacy_table(FilePair *pair, Side side, Bytes shown)
{
    Bytes *text = pair->parts->comparison.text;
    const Bytes top =
        bytes_slice(text[side], 0, line_end(text[side], MIN(text[side].size, LOOKED_AT)));
    if (pair->decoded[side].memory || (is_utf8(shown) && is_utf8(top)) ||
        !is_utf8(text[other_side(side)]))
        return false;
    const Decoded decoded = decode_if_legacy(text[side], "WINDOWS-1252");
    if (!decoded.memory)
        return false;
    pair->decoded[side] = decoded;
    pair->header.side[side].encoding = decoded.encoding;
    text[side] = decoded.text;
    command_line_adopt(&pair->notes,
                       format_string("The %s file is not UTF-8, and is read as Windows-1252",
                                     side == OLD ? "old" : "new"));
    return true;
}

/* Takes over `answer`. Whatever owns the whole texts stays, since a guess may point into them. */
static void take_answer(FilePair *pair, RecordAnswer *answer)
{
    Part *part = pair->parts;
    comparison_free(&part->comparison);
    part->comparison = answer->comparison;
    memcpy(part->excerpt, answer->texts, sizeof part->excerpt);
    part->options.words.preset = WORDS_CODE;
    pair->has_no_moves = true;
    pair->left_out = answer->left_out;
    pair->changed_columns = answer->columns;
    command_line_add_words(&pair->notes, answer->notes.words);
    command_line_free(&answer->notes);
}

static void compare_as_records(const CompareRules *rules, FilePair *pair,
                               const RecordRules *records, RecordFormat format)
{
    RecordAnswer answer;
    if (!ask_about_records(rules, pair, records, format, &answer))
        return;
    if (format == RECORDS_OF_CSV && answer.comparison.changes.count > 0 &&
        (decode_legacy_table(pair, OLD, answer.texts[OLD].bytes) ||
         decode_legacy_table(pair, NEW, answer.texts[NEW].bytes))) {
        record_answer_free(&answer);
        if (!ask_about_records(rules, pair, records, format, &answer))
            return;
    }
    take_answer(pair, &answer);
}

static void note_guesses(FilePair *pair, bool differs)
{
    char *masked = masks_describe(pair->masks);
    if (masked)
        command_line_adopt(&pair->notes, format_string("Masked %s", masked));
    else if (differs)
        command_line_add(&pair->notes, ARGUMENTS("Found nothing to mask"));
    free(masked);
}

static void compare_lines(const CompareRules *rules, FilePair *pair, Part *part)
{
    Comparison *comparison = &part->comparison;
    /* Unless words were asked for, masked lines read best as lines. */
    comparison->granularity =
        comparison->given.is_partial || (pair->masks && rules->words != WORDS_FOR_ALL)
            ? BY_LINES
            : pair_granularity(rules, pair, comparison->text);
    DiffOptions options = part->options;
    options.search.progress = options.search.bound == BOUND_NONE ? progress_of_search : NULL;
    const pincer_status status =
        compare_with_masks(pair->masks, rules->masked_context, comparison, &options);
    if (!pair->masks || masks_status(pair->masks) == PINCER_OK)
        pair_check_status(pair, status);
    if (!pair->trouble)
        ignore_matching_changes(rules->ignored_lines, comparison);
}

static const Bytes *longest_texts(const FilePair *pair)
{
    const Part *longest = pair->parts;
    for (const Part *part = pair->parts; part < pair->parts + pair->part_count; part++)
        if (part->comparison.text[NEW].size > longest->comparison.text[NEW].size)
            longest = part;
    return longest->comparison.text;
}

bool compare_what_matters(const CompareRules *rules, FilePair *pair)
{
    const Comparison *first = &pair->parts->comparison;
    RecordRules records = pair_profile(pair)->records;
    const bool may_have_records =
        is_regular_mode(pair->file[OLD].mode | pair->file[NEW].mode) &&
        (records.is_unordered || names_columns(&records)) &&
        !(pair->header.git_style && bytes_equal(first->text[OLD], first->text[NEW]));
    const RecordFormat format = may_have_records ? format_of(pair, first->text) : RECORDS_OF_LINES;
    if (format == RECORDS_OF_LINES)
        records.keys = records.ignored = (CommandLine){0};
    const bool has_records =
        may_have_records && (format != RECORDS_OF_LINES || records.is_unordered);
    const bool is_in_order = !records.is_unordered && records.keys.words.count == 0;
    progress_enter("comparing", 0);
    pair->masks = masks_new(&pair_profile(pair)->records, longest_texts(pair),
                            is_in_order ? SAMPLE_BOTH_ENDS : SAMPLE_THROUGHOUT);
    if (has_records && first->given.is_partial)
        command_line_add(&pair->notes,
                         ARGUMENTS("Compared by lines: records need the whole file, and only "
                                   "hunks of it are at hand"));
    if (!has_records || first->given.is_partial)
        for (size_t i = 0; i < pair->part_count && !pair->trouble; i++)
            compare_lines(rules, pair, &pair->parts[i]);
    else
        compare_as_records(rules, pair, &records, format);
    bool differs = false;
    for (size_t i = 0; i < pair->part_count; i++)
        differs |= comparison_differs(&pair->parts[i].comparison);
    if (pair->masks && masks_status(pair->masks) != PINCER_OK)
        pair_check(pair, format_string("%s: %s: a mask", pair->file[NEW].path,
                                       pincer_status_text(masks_status(pair->masks))));
    else if (records.guesses_masks && !pair->trouble)
        note_guesses(pair, differs);
    return differs;
}

bool may_be_dump(const Profile *profile, Bytes text)
{
    enum { SMALLEST = 1 << 12 };
    static const char *const joints[] = {"),(", "), (", "),\n", "),\r\n", ")\n,("};
    const bool is_sql = is_of_language(profile, "sql");
    if (text.size < SMALLEST || (profile->language && !is_sql))
        return false;
    /* The first rows of a big dump may come after a long schema. */
    if (!has_inserts(text))
        return is_sql && text.size > LOOKED_AT;
    for (size_t i = 0; i < COUNT_OF(joints); i++)
        if (bytes_find(top_of(text), bytes_of(joints[i])))
            return true;
    return false;
}

/* The lines of a statement that was written by hand say more, unless they are far more. */
static bool show_by_rows(const CompareRules *rules, FilePair *pair, size_t changed_bytes)
{
    enum { TIMES_SMALLER = 4 };
    RecordAnswer answer;
    CompareRules for_all = *rules;
    for_all.most_records = SIZE_MAX;
    ask_about_records(&for_all, pair, &pair_profile(pair)->records, RECORDS_OF_SQL, &answer);
    if (TIMES_SMALLER * (answer.texts[OLD].bytes.size + answer.texts[NEW].bytes.size) >
        changed_bytes) {
        record_answer_free(&answer);
        return false;
    }
    take_answer(pair, &answer);
    command_line_add(
        &pair->notes,
        ARGUMENTS(pair->parts->comparison.changes.count > 0
                      ? "Compared by the rows of its INSERT statements; -u compares lines"
                      : "Its INSERT statements have the same rows; -u compares lines"));
    return true;
}

void help_with_big_diff(const CompareRules *rules, FilePair *pair)
{
    enum { FEWEST_BYTES = 1 << 10 }; /* on each side */
    const Comparison *comparison = &pair->parts->comparison;
    const Profile *profile = pair_profile(pair);
    size_t bytes[SIDES] = {0, 0};
    for (size_t i = 0; i < comparison->changes.count; i++)
        for (Side side = OLD; side < SIDES; side++)
            bytes[side] += extent_size(comparison->changes.items[i].side[side]);
    if (!rules->is_for_screen || MIN(bytes[OLD], bytes[NEW]) < FEWEST_BYTES ||
        comparison->granularity != BY_LINES || is_of_records(comparison) ||
        (!rules->wants_lines && may_be_dump(profile, comparison->text[NEW]) &&
         show_by_rows(rules, pair, bytes[OLD] + bytes[NEW])) ||
        pair->parts->options.is_code || pair_ignores_parts(pair))
        return;
    char *hint = hint_at_masks(comparison);
    if (!hint &&
        (is_of_language(profile, "csv") || starts_with_objects(top_of(comparison->text[NEW]))))
        hint = hint_at_order(comparison);
    if (hint)
        command_line_adopt(&pair->notes, hint);
}

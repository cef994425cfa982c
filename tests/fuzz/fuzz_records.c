/* Readers must stay inside their text and read a record the same way twice, a text must equal
 * itself under any rules, and the answer must point into the texts. */
#include "fuzz.h"

#include "records/hints.h"
#include "records/masked_diff.h"
#include "records/records.h"

static void require_steady_reading(Reader *reader)
{
    Record record = {0};
    Record again = {0};
    size_t last = 0;
    for (size_t at = reader->start; reader->read(reader, &at, &record); last = at) {
        REQUIRE(last <= record.span.begin && record.span.begin <= record.span.end);
        REQUIRE(last < at && record.span.end <= at && at <= reader->text.size);
        for (const Field *field = record.fields; field && field < record.fields + record.count;
             field++)
            REQUIRE(record.span.begin <= field->value.begin &&
                    field->value.begin <= field->value.end && field->value.end <= record.span.end);
        REQUIRE(reader->read(reader, &(size_t){record.span.begin}, &again));
        REQUIRE(again.span.end == record.span.end && again.count == record.count);
    }
    free(record.fields);
    free(again.fields);
}

static void require_marks_inside(const Comparison *comparison)
{
    for (Side side = OLD; side < SIDES; side++) {
        size_t done = 0;
        for (size_t i = 0; i < comparison->masked[side].count; i++) {
            const Span mark = comparison->masked[side].items[i];
            REQUIRE(done <= mark.begin && mark.begin <= mark.end);
            done = mark.end;
        }
        REQUIRE(done <= comparison->text[side].size);
        for (size_t i = 0; i < comparison->changes.count; i++)
            REQUIRE(comparison->changes.items[i].side[side].end <= comparison->text[side].size);
    }
}

/* Returns how many changes there are. */
static size_t count_changes(const RecordQuestion *question)
{
    RecordAnswer answer;
    free(compare_records(question, &answer));
    const size_t count = answer.comparison.changes.count;
    require_marks_inside(&answer.comparison);
    for (size_t i = 0; i < count; i++)
        for (Side side = OLD; side < SIDES; side++)
            REQUIRE(answer.comparison.records.places[i].in_file[side].end <=
                    question->text[side].size);
    record_answer_free(&answer);
    return count;
}

static void compare_as_lines(const RecordQuestion *question, Granularity granularity)
{
    Comparison comparison = {.text = {question->text[OLD], question->text[NEW]},
                             .granularity = granularity};
    must_succeed(compare_with_masks(question->masks, 1, &comparison, question->options));
    require_marks_inside(&comparison);
    if (granularity == BY_LINES && comparison.changes.count > 0) {
        free(hint_at_masks(&comparison));
        free(hint_at_order(&comparison));
    }
    comparison_free(&comparison);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { HAS_KEY = 1, BY_PLACE = 2, IGNORES = 4, UNORDERED = 8, GUESSES = 16, WORDS = 32 };
    Bytes input = {(const char *)data, size};
    const RecordFormat format = (RecordFormat)(take_byte(&input) % (RECORDS_OF_SQL + 1));
    const unsigned flags = take_byte(&input) & (format == RECORDS_OF_LINES ? ~7U : ~0U);
    RecordRules rules = {.guesses_masks = flags & GUESSES, .is_unordered = flags & UNORDERED};
    if (flags & HAS_KEY)
        command_line_add(&rules.keys, ARGUMENTS(flags & BY_PLACE ? "1" : "a"));
    if (flags & IGNORES)
        command_line_add(&rules.ignored, ARGUMENTS("b"));
    Content old = take_text(&input);
    Content new = take_text(&input);
    const DiffOptions options = {.search = {.vector = vector_select(NULL)},
                                 .words = {.preset = WORDS_CODE}};
    RecordQuestion question = {&rules,         format,   {old.bytes, new.bytes},
                               {"old", "new"}, &options, .most_kept = SIZE_MAX};
    Reader readers[SIDES];
    readers_open(readers, question.text, format, &rules);
    for (Side side = OLD; side < SIDES; side++) {
        require_steady_reading(&readers[side]);
        reader_close(&readers[side]);
    }
    Masks *masks = masks_new(&rules, question.text, SAMPLE_THROUGHOUT);
    question.masks = masks;
    count_changes(&question);
    compare_as_lines(&question, flags & WORDS ? BY_WORDS : BY_LINES);
    question.text[NEW] = old.bytes;
    REQUIRE(count_changes(&question) == 0);
    masks_free(masks);
    command_line_free(&rules.keys);
    command_line_free(&rules.ignored);
    content_free(&old);
    content_free(&new);
    return 0;
}

/* A merge is the same both ways round, and with an unchanged side gives the other. In a known
 * language, additions may come in the order of the sides. A guess leaves no conflict. */
#include "fuzz.h"

#include "language/language.h"
#include "merge/markers.h"

/* Returns the conflicts. */
static size_t merge_into(Content *text, const MergeOptions *options, Bytes ours, Bytes base,
                         Bytes theirs)
{
    MergeResult result;
    must_succeed(merge_texts(options, (Bytes[ROLES]){ours, theirs, base}, &result));
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t i = 0; i < result.piece_count; i++)
        output_bytes(out, result.pieces[i]);
    *text = capture_finish(&capture);
    (void)markers_settle_to(ours, options->marker_size, THEIRS, base, &result);
    size_t conflicts = result.conflicts;
    merge_result_free(&result);
    return conflicts;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Bytes input = {(const char *)data, size};
    unsigned settings = take_byte(&input);
    static const Shape *const shapes[] = {&shape_unknown, &shape_prose, &shape_code, &shape_records,
                                          &shape_table};
    const Language *language = NULL;
    for (unsigned steps = take_byte(&input); steps > 0; steps--)
        language = language_after(language);
    MergeOptions options = {.shape =
                                language ? language->shape : shapes[settings % COUNT_OF(shapes)],
                            .syntax = language ? language->syntax : NULL,
                            .role = language && settings % 4 == 0 ? FILE_CHANGELOG : FILE_ORDINARY,
                            .style = (ConflictStyle)(settings / 5 % 3),
                            .marker_size = 1 + settings / 15,
                            .labels = {"a", "b", "c"},
                            .vector = vector_select(NULL)};
    Content texts[ROLES] = {take_text(&input), take_text(&input), take_text(&input)};
    const Bytes ours = texts[OURS].bytes;
    const Bytes base = texts[BASE].bytes;
    const Bytes theirs = texts[THEIRS].bytes;

    Content results[4];
    bool clean = merge_into(&results[0], &options, ours, base, theirs) == 0;
    const bool clean_reversed =
        merge_into(&results[1], &options, texts[THEIRS].bytes, base, texts[OURS].bytes) == 0;
    REQUIRE(language || clean == clean_reversed);
    REQUIRE(language || !clean || bytes_equal(results[0].bytes, results[1].bytes));
    REQUIRE(merge_into(&results[2], &options, base, base, theirs) == 0);
    REQUIRE(bytes_equal(results[2].bytes, theirs));
    options.favor = FAVOR_GUESS;
    options.takes_higher_versions = settings % 2;
    REQUIRE(merge_into(&results[3], &options, ours, base, theirs) == 0);
    REQUIRE(!clean || bytes_equal(results[0].bytes, results[3].bytes));
    for (size_t i = 0; i < COUNT_OF(results); i++)
        content_free(&results[i]);
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        content_free(&texts[i]);
    return 0;
}

/* A merge is the same both ways round, and with an unchanged side gives the other. */
#include "fuzz.h"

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
    const MergeOptions options = {.shape = shapes[settings % COUNT_OF(shapes)],
                                  .style = (ConflictStyle)(settings / 5 % 3),
                                  .marker_size = 1 + settings / 15,
                                  .labels = {"a", "b", "c"},
                                  .vector = vector_select(NULL)};
    Content texts[ROLES] = {take_text(&input), take_text(&input), take_text(&input)};
    const Bytes ours = texts[OURS].bytes;
    const Bytes base = texts[BASE].bytes;
    const Bytes theirs = texts[THEIRS].bytes;

    Content results[3];
    bool clean = merge_into(&results[0], &options, ours, base, theirs) == 0;
    REQUIRE(clean ==
            (merge_into(&results[1], &options, texts[THEIRS].bytes, base, texts[OURS].bytes) == 0));
    REQUIRE(!clean || bytes_equal(results[0].bytes, results[1].bytes));
    REQUIRE(merge_into(&results[2], &options, base, base, theirs) == 0);
    REQUIRE(bytes_equal(results[2].bytes, theirs));
    for (size_t i = 0; i < COUNT_OF(results); i++) {
        content_free(&results[i]);
        content_free(&texts[i]);
    }
    return 0;
}

/* Folding must keep every changed line, as folded or as shown, and its summary must stay text. */
#include "fuzz.h"

#include "compare/moves.h"
#include "fold/summary.h"

enum { COPIES = 4 }; /* of the pair, so that any edit repeats */

static void require_same_lines(const ChangeList *changes, const ChangeList *marked)
{
    size_t next = 0;
    for (size_t i = 0; i < changes->count; i++) {
        const Change *whole = &changes->items[i];
        size_t at[SIDES] = {whole->side[OLD].begin, whole->side[NEW].begin};
        while (at[OLD] < whole->side[OLD].end || at[NEW] < whole->side[NEW].end) {
            REQUIRE(next < marked->count);
            const Change *part = &marked->items[next++];
            for (Side side = OLD; side < SIDES; side++) {
                REQUIRE(part->side[side].begin == at[side]);
                at[side] = part->side[side].end;
            }
        }
    }
    REQUIRE(next == marked->count);
}

static void require_plain_summary(const Folds *folds, size_t width)
{
    Capture capture;
    Painter painter = {.out = capture_start(&capture), .screen = true};
    paint_fold_summary(&painter, folds, width);
    write_folds_as_json(painter.out, folds);
    Content summary = capture_finish(&capture);
    REQUIRE(!bytes_contain(summary.bytes, '\033'));
    content_free(&summary);
}

/* Each time in a hunk of its own. */
static Content repeated(Bytes *input, unsigned times)
{
    Content text = take_text(input);
    Capture capture;
    Output *out = capture_start(&capture);
    for (unsigned i = 0; i <= times; i++) {
        output_string(out, i > 0 ? "\n1\n2\n3\n4\n5\n6\n7\n" : "");
        output_bytes(out, text.bytes);
    }
    content_replace(&text, capture_finish(&capture));
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"a.c",
                                        "a.py",
                                        "a.csv",
                                        "a",
                                        "Cargo.lock",
                                        "go.sum",
                                        "yarn.lock",
                                        "uv.lock",
                                        "poetry.lock",
                                        "Gemfile.lock",
                                        "composer.lock",
                                        "pnpm-lock.yaml",
                                        "package-lock.json"};
    Bytes input = {(const char *)data, size};
    const size_t kind = take_byte(&input) % COUNT_OF(names);
    const unsigned amount = take_byte(&input);
    const DiffOptions options = {.search = {.vector = vector_select(NULL)},
                                 .words = {.preset = kind == 2 ? WORDS_CSV : WORDS_CODE}};
    Content old = repeated(&input, amount % 4);
    Content new = repeated(&input, amount % 4);
    Comparison comparison = {.text = {old.bytes, new.bytes}, .name = {"old", "new"}};
    must_succeed(comparison_run(&comparison, &options));
    must_succeed(find_moves((Comparison *[]){&comparison}, 1, &options));
    FoldInput *inputs = must_have(calloc(COPIES, sizeof *inputs));
    for (size_t i = 0; i < COPIES; i++)
        inputs[i] = (FoldInput){&comparison, .options = &options, .name = names[kind],
                                .language = language_named(kind == 1 ? "python" : "c")};
    Folds folds = find_folds(inputs, COPIES, &(FoldsSoFar){0}, NULL);
    for (size_t i = 0; i < COPIES && folds.marked; i++)
        require_same_lines(&comparison.changes, &folds.marked[i]);
    require_plain_summary(&folds, amount);
    folds_free(&folds);
    comparison_free(&comparison);
    content_free(&old);
    content_free(&new);
    return 0;
}

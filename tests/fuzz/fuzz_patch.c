/* The parser of piped diffs, and the texts that are rebuilt from their hunks. */
#include "fuzz.h"

#include "compare/emphasis.h"
#include "os/capture.h"
#include "patch/escapes.h"
#include "patch/excerpt.h"
#include "patch/parser.h"
#include "shelf/commit_lines.h"

/* Each change must lie in its text, and the text between two must be the same on both sides. */
static void check_changes(const Comparison *excerpt)
{
    size_t at[SIDES] = {0, 0};
    for (size_t i = 0; i < excerpt->changes.count; i++) {
        const Extent *side = excerpt->changes.items[i].side;
        for (Side each = OLD; each < SIDES; each++)
            REQUIRE(at[each] <= side[each].begin && side[each].end <= excerpt->text[each].size);
        REQUIRE(bytes_equal(bytes_slice(excerpt->text[OLD], at[OLD], side[OLD].begin),
                            bytes_slice(excerpt->text[NEW], at[NEW], side[NEW].begin)));
        at[OLD] = side[OLD].end;
        at[NEW] = side[NEW].end;
    }
}

static void check_file(const Patch *patch, const PatchFile *file)
{
    for (size_t i = file->first_hunk; i < file->end_hunk; i++) {
        Excerpt alone = excerpt_of_hunk(patch, &patch->hunks[i]);
        check_changes(&alone.comparison);
        DiffOptions options = {.search = {.vector = vector_select(NULL)}};
        Emphasis emphasis = {0};
        REQUIRE(emphasis_find_all(&emphasis, &alone.comparison, &options) == PINCER_OK);
        emphasis_free(&emphasis);
        for (Side side = OLD; side < SIDES; side++) {
            Excerpt whole;
            if (excerpt_of_file(patch, file, side, alone.comparison.text[side], &whole)) {
                check_changes(&whole.comparison);
                excerpt_free(&whole);
            }
        }
        excerpt_free(&alone);
    }
}

/* Every line must come back once, in order, less only the mark that our driver drew it. */
static void check_patch(void *context, const Patch *patch)
{
    Bytes *rest = context;
    Capture capture;
    Painter painter = {.out = capture_start(&capture), .screen = true};
    for (size_t i = 0; i < patch->line_count; i++) {
        const Bytes raw = patch_bytes(patch, patch->lines[i].raw);
        (void)bytes_take_prefix(rest, ALREADY_DRAWN);
        REQUIRE(bytes_equal(raw, line_at(*rest, 0)) && patch->lines[i].margin <= raw.size);
        *rest = bytes_slice(*rest, raw.size, rest->size);
        paint_foreign_line(&painter, raw, LINKS_OBEYED);
    }
    Content painted = capture_finish(&capture);
    REQUIRE(!bytes_contain(painted.bytes, '\033'));
    content_free(&painted);
    for (size_t i = 0; i < patch->file_count; i++)
        check_file(patch, &patch->files[i]);
}

/* Chance alone would seldom spell these, so each byte from 0xf0 on stands for one. */
static Content with_phrases(Bytes input)
{
    static const char *const phrases[16] = {"diff --git a/x b/x\n",
                                            "--- a/x\n",
                                            "+++ b/x\t\"\\303\"\n",
                                            "@@ -1 +1 @@\n",
                                            "@@ -1,2 +1,3 @@ f\n",
                                            "@@@ -1 -1 +1 @@@\n",
                                            "\\ No newline\n",
                                            "\033[m",
                                            "\033[31m",
                                            "* commit\n",
                                            "| ",
                                            "old mode 1\nnew mode 2\nindex 12ab..34cd\n",
                                            "1:  12ab ! 1:  34cd\n",
                                            "    @@ x\n",
                                            "Binary files a/x and b/x differ\n",
                                            "-a\n+b\n"};
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t at = 0; at < input.size; at++) {
        const uint8_t byte = (uint8_t)input.data[at];
        output_bytes(out, byte >= 0xf0 ? bytes_of(phrases[byte - 0xf0])
                                       : bytes_slice(input, at, at + 1));
    }
    return capture_finish(&capture);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Content input = with_phrases((Bytes){(const char *)data, size});
    Bytes rest = input.bytes;
    PatchParser parser = {.handle = check_patch, .context = &rest, .likely_prefixes = {"a/", "b/"}};
    for (size_t at = 0; at < input.bytes.size; at = line_end(input.bytes, at)) {
        parser_add_line(&parser, line_at(input.bytes, at));
        if (starts_commit(line_at(input.bytes, at)))
            free(name_of_commit(bytes_slice(input.bytes, at, input.bytes.size)));
        if (size % 2 == 1 && at % 5 == 0)
            parser_flush(&parser, at % 2 == 0);
    }
    parser_finish(&parser);
    REQUIRE(rest.size == 0);
    content_free(&input);
    return 0;
}

/* Nests are in order, revisions account for all that differs, and each redline can be written. One
 * for Word can be read again. */
#include "packages.h"

#include "base/vector.h"
#include "documents/document.h"
#include "latex/latex.h"
#include "latex/structure.h"
#include "redline/critic.h"
#include "redline/markdown.h"
#include "redline/nested_diff.h"
#include "redline/page.h"
#include "tracked/from_markdown.h"
#include "tracked/tracked.h"

enum { CRITIC, LATEX, PAGE, WORD_OF_TEXT, WORD_OF_XML, KINDS };

static void check_nests(const Nests *nests)
{
    for (size_t i = 1; i < nests->count; i++) {
        const Nest *nest = &nests->items[i];
        const Span outer = nests->items[nest->parent].inside;
        REQUIRE(outer.begin <= nest->whole.begin && nest->whole.end <= outer.end);
        REQUIRE(nest->whole.begin <= nest->inside.begin && nest->inside.begin <= nest->inside.end &&
                nest->inside.end <= nest->whole.end);
        REQUIRE(nest_after(nest) == nest_after(nests->items) ||
                nest->whole.end <= nest_after(nest)->whole.begin);
    }
}

static void check_revisions(const DiffOptions *options, const Bytes text[SIDES],
                            Nests (*parse)(Bytes))
{
    Nests nests[SIDES] = {parse(text[OLD]), parse(text[NEW])};
    check_nests(&nests[OLD]);
    check_nests(&nests[NEW]);
    const Revisions revisions = nested_diff(options, nests);
    for (size_t i = 0; i <= revisions.count; i++) {
        const Span old = kept_before(&revisions, i, nests, OLD);
        const Span new = kept_before(&revisions, i, nests, NEW);
        REQUIRE(old.begin <= old.end && new.begin <= new.end);
        REQUIRE(bytes_equal(span_text(text[OLD], old), span_text(text[NEW], new)));
    }
    free(revisions.items);
    nests_free(&nests[OLD]);
    nests_free(&nests[NEW]);
}

static Packed packed(Bytes bytes)
{
    return (Packed){bytes, "a", {1 << 24, 0}};
}

static void check_tracked(const DiffOptions *options, const Bytes files[SIDES], bool must_work)
{
    Capture capture;
    CommandLine notes = {0};
    char *trouble = write_tracked(
        capture_start(&capture),
        &(Tracking){options, {packed(files[OLD]), packed(files[NEW])}, "a", 0, true}, &notes);
    Content redline = capture_finish(&capture);
    REQUIRE(!trouble || (!must_work && redline.bytes.size == 0));
    const Packed file = packed(redline.bytes);
    Document document = {.kind = DOCUMENT_WORD};
    char *unreadable = trouble ? NULL : read_document(&file, &document);
    REQUIRE(!unreadable || strstr(unreadable, "too deeply"));
    document_free(&document);
    content_free(&redline);
    command_line_free(&notes);
    free(unreadable);
    free(trouble);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Bytes input = {(const char *)data, size};
    const unsigned kind = take_byte(&input) % KINDS;
    const DiffOptions options = {.search.vector = vector_select(NULL),
                                 .words.preset = kind == LATEX ? WORDS_LATEX : WORDS_PROSE};
    Content files[SIDES];
    bool are_read = true;
    for (Side side = OLD; side < SIDES; side++) {
        files[side] = kind == WORD_OF_XML ? package_of(true, &input) : take_text(&input);
        Content made;
        char *trouble =
            kind == WORD_OF_TEXT ? word_of_markdown(files[side].bytes, "a", &made) : NULL;
        if (kind == WORD_OF_TEXT)
            content_replace(&files[side], made);
        are_read &= !trouble;
        free(trouble);
    }
    const Bytes text[SIDES] = {files[OLD].bytes, files[NEW].bytes};
    Capture capture;
    Output *out = capture_start(&capture);
    if (kind <= LATEX)
        check_revisions(&options, text, kind == LATEX ? latex_nests : markdown_nests);
    if (kind == CRITIC)
        write_critic(out, &options, text, true);
    else if (kind == LATEX)
        write_latex(out, &options, text);
    else if (kind == PAGE)
        write_as_it_reads(out, &options, text, 1);
    else if (are_read)
        check_tracked(&options, text, kind == WORD_OF_TEXT);
    Content written = capture_finish(&capture);
    REQUIRE(kind != PAGE || !bytes_find(written.bytes, bytes_of("<script")));
    content_free(&written);
    content_free(&files[OLD]);
    content_free(&files[NEW]);
    return 0;
}

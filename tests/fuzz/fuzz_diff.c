/* The diff in each mode must rebuild NEW, and no view may let a control sequence through. */
#include "fuzz.h"

#include "compare/moves.h"
#include "compare/text_edits.h"
#include "language/language.h"
#include "render/gutter.h"
#include "render/html.h"
#include "render/json.h"

static void require_rebuilds(const Bytes text[SIDES], const ChangeList *changes)
{
    Capture capture;
    Output *out = capture_start(&capture);
    size_t at = 0;
    for (size_t i = 0; i < changes->count; i++) {
        const Extent *side = changes->items[i].side;
        REQUIRE(side[OLD].begin >= at);
        output_bytes(out, bytes_slice(text[OLD], at, side[OLD].begin));
        output_bytes(out, extent_text(text[NEW], side[NEW]));
        at = side[OLD].end;
    }
    output_bytes(out, bytes_slice(text[OLD], at, text[OLD].size));
    Content rebuilt = capture_finish(&capture);
    REQUIRE(bytes_equal(rebuilt.bytes, text[NEW]));
    content_free(&rebuilt);
}

static void render_all(const JsonPart *part, const Layout *layout)
{
    const Comparison *comparison = part->comparison;
    Capture capture;
    Palette palette = {.is_themed = layout->width % 2};
    Painter painter = {.out = capture_start(&capture),
                       .palette = &palette,
                       .screen = true,
                       .tab_width = layout->width % 3,
                       .width = layout->width + 1,
                       .fills_with_spaces = true};
    Painter page = html_painter(painter.out);
    if (comparison->granularity == BY_WORDS) {
        must_succeed(draw_rows(&painter, &word_view, layout, comparison));
        must_succeed(draw_rows(&page, &html_redline_view, layout, comparison));
    } else {
        Layout numbered = *layout;
        numbered.number_width = number_width(layout, comparison);
        must_succeed(draw_rows(&painter, &unified_view, layout, comparison));
        must_succeed(draw_rows(&painter, &context_view, layout, comparison));
        must_succeed(draw_rows(&painter, &normal_view, layout, comparison));
        must_succeed(draw_rows(&painter, &side_by_side_view, &numbered, comparison));
        must_succeed(draw_rows(&page, &html_table_view, layout, comparison));
        render_json(painter.out, &(FileHeader){0}, JSON_TEXT, part, 1, (JsonExtras){0});
    }
    Content shown = capture_finish(&capture);
    for (size_t at = 0; at < shown.bytes.size; at = line_end(shown.bytes, at))
        REQUIRE(visible_prefix(line_at(shown.bytes, at), KEEP_ODD_SPACES) + 1 ==
                line_at(shown.bytes, at).size);
    content_free(&shown);
}

/* Repeats each text, which takes small inputs down the paths for big ones. */
static void inflate(Content *content, const Content *filler, unsigned times)
{
    Capture capture;
    Output *out = capture_start(&capture);
    for (unsigned i = 0; i < times; i++) {
        output_bytes(out, content->bytes);
        output_bytes(out, filler->bytes);
        output_number(out, (size_t)i * UINT32_C(2654435761));
    }
    content_replace(content, capture_finish(&capture));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const Markup *const markups[] = {
        NULL,        &markup_plain, &markup_markdown, &markup_asciidoc,
        &markup_org, &markup_rst,   &markup_latex};
    static Regex *regex;
    static HeadingRules *headings;
    if (!regex) {
        must_succeed(regex_compile(&regex, "[^ ,]|[a-z]+ ?", (RegexOptions){.longest = true},
                                   &(RegexError){""}));
        must_succeed(heading_rules_of_language(&headings, language_named("markdown")));
    }
    Bytes input = {(const char *)data, size};
    unsigned search = take_byte(&input);
    unsigned folds = take_byte(&input);
    unsigned view = take_byte(&input);
    unsigned amount = take_byte(&input);
    DiffOptions options = {.search = {.bound = (Bound)(search % 3),
                                      .algorithm = (Algorithm)(search / 3 % 6),
                                      .limit = (Index)amount,
                                      .effort = search / 12,
                                      .vector = vector_select(view & 0x80 ? "scalar" : NULL)},
                           .folding = {folds & 1, folds & 2, folds & 4, folds & 8, folds & 16},
                           .ignore_blank_lines = folds & 32,
                           .words = {.preset = (WordPreset)(view % 6),
                                     .regex = folds & 64 ? regex : NULL,
                                     .markup = markups[search % COUNT_OF(markups)]}};
    const Language *language = NULL;
    for (unsigned steps = take_byte(&input); steps > 0; steps--)
        language = language_after(language);
    options.for_reading = amount & 1;
    options.is_code = amount & 2;
    options.words.syntax = language ? language->syntax : NULL;
    if (amount & 4)
        options.words.leaders = (Leaders){"*#>"};
    Content texts[] = {take_text(&input), take_text(&input), take_text(&input)};
    for (Side side = OLD; side < SIDES && amount == UINT8_MAX && options.search.bound != BOUND_NONE;
         side++)
        inflate(&texts[side], &texts[SIDES], 100);

    Comparison comparison = {.text = {texts[OLD].bytes, texts[NEW].bytes},
                             .name = {"old", "new"},
                             .granularity = folds & 128 ? BY_WORDS : BY_LINES};
    must_succeed(comparison_run(&comparison, &options));
    if (comparison.granularity == BY_WORDS || !folds_anything(options.folding))
        require_rebuilds(comparison.text, &comparison.changes);
    JsonPart part = {.comparison = &comparison};
    if (comparison.granularity == BY_LINES)
        must_succeed(emphasis_find_all(&part.emphasis, &comparison, &options));
    if (comparison.granularity == BY_LINES && !folds_anything(options.folding))
        require_rebuilds(comparison.text, &part.emphasis.words);
    must_succeed(find_moves((Comparison *[]){&comparison}, 1, &options));
    render_all(&part, &(Layout){.rows = {.vector = options.search.vector,
                                         .spacing = {view / 6 % 4, 0},
                                         .headings = view & 1 ? headings : NULL,
                                         .emphasis = &options,
                                         .shortest_fold = amount % 5,
                                         .has_remarks = true},
                                .markup = (WordMarkup)(view / 24 % 3),
                                .syntax = options.words.syntax,
                                .number_width = amount % 4,
                                .width = amount});
    emphasis_free(&part.emphasis);

    ChangeList edits = {0};
    if (find_text_edits(&options, comparison.text, &edits) == PINCER_OK)
        require_rebuilds(comparison.text, &edits);
    changes_free(&edits);
    comparison_free(&comparison);
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        content_free(&texts[i]);
    return 0;
}

#include "screen/redlines.h"

#include "changeset/relevance.h"
#include "changeset/unpack.h"
#include "language/word_list.h"
#include "latex/latex.h"
#include "os/capture.h"
#include "os/die.h"
#include "redline/critic.h"
#include "redline/markdown.h"
#include "redline/page.h"
#include "render/html.h"
#include "text/utf8.h"
#include "tracked/from_markdown.h"
#include "tracked/tracked.h"

#include <stdlib.h>
#include <unistd.h>

void check_redline_is_possible(const Session *session, size_t file_count)
{
    const char *format = formats[session->options.format].name;
    const char *total = session->is_driver ? getenv("GIT_DIFF_PATH_TOTAL") : NULL;
    if (file_count > 1 || (total && strcmp(total, "1") != 0))
        die("--format=%s makes one document of one file, and there are several; name one", format);
    if (session->options.format == FORMAT_DOCX && !session->file &&
        (session->is_paged || isatty(STDOUT_FILENO)))
        die("a Word file cannot be shown on a terminal; add -o FILE.docx");
}

static DocumentKind kind_of(const FilePair *pair, Side side)
{
    return is_document(pair) ? document_kind(pair->file[side].content.bytes, pair->file[side].path)
                             : NO_DOCUMENT;
}

static bool is_markdown(const FilePair *pair)
{
    return pair_profile(pair)->language == language_named("markdown");
}

static Content markdown_of(const FilePair *pair, Side side)
{
    const DocumentKind kind = kind_of(pair, side);
    const Bytes text = pair->decoded[side].text;
    return kind == DOCUMENT_WORD || kind == DOCUMENT_OPEN || kind == DOCUMENT_PDF
               ? markdown_of_document(text)
               : content_copy(text);
}

/* Most text that is not UTF-8 is in this. */
static const char western[] = "windows-1252";

static Content encoded_like(Bytes old, Bytes new)
{
    Converted legacy;
    if (valid_utf8_prefix(new) < new.size)
        return valid_utf8_prefix(old) == old.size &&
                       encoding_encode((Encoding){western, bytes_of("")}, old, &legacy) == PINCER_OK
                   ? (Content){{legacy.data, legacy.size}, legacy.data, NULL}
                   : content_copy(old);
    /* A new text that is all ASCII may still declare such an encoding. */
    const bool is_legacy =
        list_find("latin1]{inputenc} latin9]{inputenc} ansinew]{inputenc} cp1252]{inputenc}", new) <
        new.size;
    Decoded unicode = decode_if_legacy(old, is_legacy ? NULL : western);
    const Content copy = content_copy(unicode.text);
    decoded_free(&unicode);
    return copy;
}

/* How a file was saved is no change of its text, so the old one is taken as saved like the new. */
static Content saved_like(Bytes old, Bytes new)
{
    Capture capture;
    Output *out = capture_start(&capture);
    bytes_take_prefix(&old, UTF8_BOM);
    output_string(out, bytes_start_with(new, UTF8_BOM) ? UTF8_BOM : "");
    const bool converts =
        first_line_has_crlf(old) != first_line_has_crlf(new) && bytes_contain(new, '\n');
    for (size_t at = 0; at < old.size; at = line_end(old, at)) {
        const Bytes line = line_at(old, at);
        output_bytes(out, converts ? line_content(line) : line);
        output_string(out, !converts || !bytes_end_with(line, "\n") ? ""
                           : first_line_has_crlf(new)               ? "\r\n"
                                                                    : "\n");
    }
    return capture_finish(&capture);
}

static void print_marked_source(const Session *session, Output *out, FilePair *pair,
                                const DiffOptions *options)
{
    Content texts[SIDES] = {markdown_of(pair, OLD), markdown_of(pair, NEW)};
    content_replace(&texts[OLD], encoded_like(texts[OLD].bytes, texts[NEW].bytes));
    content_replace(&texts[OLD], saved_like(texts[OLD].bytes, texts[NEW].bytes));
    const Bytes text[SIDES] = {texts[OLD].bytes, texts[NEW].bytes};
    const Language *language = pair_profile(pair)->language;
    Capture capture;
    Output *marked = capture_start(&capture);
    size_t count = 0;
    if (session->options.format == FORMAT_LATEX && is_document(pair))
        pair_check(pair, format_string("%s: --format=latex is for LaTeX source; try --format=docx",
                                       pair->file[NEW].path));
    else if (session->options.format == FORMAT_LATEX)
        count = write_latex(marked, options, text);
    else if (pair_check(pair, md4c_trouble()))
        count = write_critic(marked, options, text, !language || is_markdown(pair));
    Content whole = capture_finish(&capture);
    if (session->on_terminal)
        paint_lines(&(Painter){.out = out, .screen = true}, STYLE_NONE, whole.bytes);
    else
        output_bytes(out, whole.bytes);
    if (count > 0 && session->options.format == FORMAT_LATEX)
        report("%zu change%s not marked, such as in comments, labels, conditions or the preamble",
               count, count == 1 ? " is" : "s are");
    else if (count > 0)
        report("%zu line break%s only moved, and so not marked", count,
               count == 1 ? " is" : "s are");
    content_free(&whole);
    content_free(&texts[OLD]);
    content_free(&texts[NEW]);
}

/* As reproducible builds have it, SOURCE_DATE_EPOCH stands in for the clock. */
static time_t time_of_changes(void)
{
    const char *given = getenv("SOURCE_DATE_EPOCH");
    return given && is_digit(given[0]) ? (time_t)MIN(strtoull(given, NULL, 10), UINT32_MAX)
                                       : time(NULL);
}

static char *author_of_changes(const Session *session)
{
    const char *name = session->options.redline_author ? session->options.redline_author
                                                       : getenv("GIT_AUTHOR_NAME");
    name = name && name[0]
               ? name
               : setting_string(config_find(&session->repository.config, "user.name"), "pincer");
    Capture capture;
    paint_text(&(Painter){.out = capture_start(&capture), .screen = true}, ink_of(STYLE_NONE),
               bytes_of(name));
    return capture_finish(&capture).memory;
}

static Content word_of_text(FilePair *pair, Side side)
{
    const Language *language = pair_profile(pair)->language;
    Content text = language && !language_is_prose(language)
                       ? markdown_of_code(pair->decoded[side].text)
                       : markdown_of(pair, side);
    Decoded unicode = decode_if_legacy(text.bytes, western);
    if (unicode.memory)
        report("%s is not UTF-8, and is read as windows-1252; see --encoding",
               pair->file[side].path);
    Content file = content_empty();
    if (pair_check(pair, md4c_trouble()))
        pair_check(pair, word_of_markdown(unicode.text, pair->file[side].path, &file));
    decoded_free(&unicode);
    content_free(&text);
    return file;
}

static void print_tracked(const Session *session, Output *out, FilePair *pair,
                          const DiffOptions *options)
{
    char *author = author_of_changes(session);
    const size_t limit = session->options.unpack_limit;
    Tracking tracking = {options, .author = author, time_of_changes(),
                         (kind_of(pair, OLD) == DOCUMENT_WORD) ==
                             (kind_of(pair, NEW) == DOCUMENT_WORD)};
    Content made[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        const bool is_word =
            kind_of(pair, side) == DOCUMENT_WORD && !is_compressed(pair->file[side].content.bytes);
        made[side] = is_word ? content_empty() : word_of_text(pair, side);
        tracking.files[side] = (Packed){is_word ? pair->file[side].content.bytes : made[side].bytes,
                                        pair->file[side].path,
                                        !is_word    ? (UnpackLimit){SIZE_MAX, 0}
                                        : limit > 0 ? (UnpackLimit){limit, 0}
                                                    : usual_unpack_limit};
        if (!is_word && kind_of(pair, side) != NO_DOCUMENT)
            report("Of %s only the text is used, as it is not a Word file", pair->file[side].path);
    }
    CommandLine notes = {0};
    if (!pair->trouble)
        pair_check(pair, write_tracked(out, &tracking, &notes));
    for (size_t i = 0; i < notes.words.count; i++)
        report("%s", notes.words.items[i]);
    command_line_free(&notes);
    content_free(&made[OLD]);
    content_free(&made[NEW]);
    free(author);
}

void print_as_redline(const Session *session, Output *out, FilePair *pair)
{
    if (pair->part_count == 0) {
        pair_check(pair,
                   format_string("%s: a redline needs text or a document, and this is %s",
                                 pair->file[looks_binary(pair_bytes(pair, OLD)) ? OLD : NEW].path,
                                 pair->verdict == VERDICT_UNMERGED ? "in conflict" : "binary"));
        return;
    }
    DiffOptions options = pair->parts->options;
    if (!session->options.preset_chosen)
        options.words.preset =
            session->options.format == FORMAT_LATEX ? WORDS_LATEX : options.words.preset;
    (session->options.format == FORMAT_DOCX ? print_tracked : print_marked_source)(session, out,
                                                                                   pair, &options);
}

bool print_as_it_reads(const Session *session, Output *out, FilePair *pair)
{
    const Options *options = &session->options;
    size_t shown;
    if (options->rendered == WHEN_AUTO ? !is_document(pair) || options->view != VIEW_AUTO
                                       : options->rendered == WHEN_NEVER)
        return false;
    /* It would show what is to be left out; and of a patch, the whole text may not be known. */
    if (pair->verdict != VERDICT_TEXT || !is_markdown(pair) || pair->part_count != 1 ||
        pair->parts->comparison.given.hunks.count > 0 || pair->parts->comparison.given.is_partial ||
        pair->left_out > 0 || pair_ignores_parts(pair) || pair_count_folded(pair, &shown) > 0)
        return false;
    char *trouble = md4c_trouble();
    if (trouble) {
        render_html_note(out, trouble);
        free(trouble);
        return false;
    }
    Content texts[SIDES] = {markdown_of(pair, OLD), markdown_of(pair, NEW)};
    const bool is_written =
        write_as_it_reads(out, &pair->parts->options, (Bytes[]){texts[OLD].bytes, texts[NEW].bytes},
                          (options->spacing.context + 1) / 2);
    content_free(&texts[OLD]);
    content_free(&texts[NEW]);
    return is_written;
}

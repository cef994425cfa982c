/* For each side: run any textconv, decide whether it is text, and decode it. Then choose between
 * lines and words, and compare. */
#include "session/file_pair.h"

#include "base/array.h"
#include "compare/moves.h"
#include "git/raw_diff.h"
#include "language/armour.h"
#include "language/plain_text.h"
#include "os/die.h"
#include "os/files.h"
#include "os/process.h"
#include "render/title.h"
#include "session/look.h"
#include "session/progress.h"

#include <pthread.h>
#include <unistd.h>

FilePair pair_new(Session *session, FileSide old, FileSide new)
{
    FilePair pair = {.file = {old, new}};
    pair.header.quote_non_ascii = session->quote_non_ascii;
    for (Side side = OLD; side < SIDES; side++) {
        const FileSide *file = &pair.file[side];
        pair.header.side[side] = (FileName){.prefix = "", .path = file->path, .mode = file->mode};
        pair.profile[side] = profile_for(&session->profiles, &file->attributes, file->path);
    }
    return pair;
}

/* As in git, the old side's kind of file decides, unless only the new side has a kind. */
const Profile *pair_profile(const FilePair *pair)
{
    const Profile *old = pair->profile[OLD];
    bool has_kind = old->language || pair->file[OLD].attributes.of[ATTRIBUTE_DIFF].value;
    return has_kind ? old : pair->profile[NEW];
}

const Language *pair_language(const FilePair *pair)
{
    const Language *language = pair_profile(pair)->language;
    const Bytes *text = pair->comparison.text;
    return language ? language : language_of_script(text[text[NEW].size > 0 ? NEW : OLD]);
}

static bool is_regular(const FileSide *file)
{
    return (file->mode & MODE_TYPE) == MODE_REGULAR;
}

/* git keeps that cache, and only for blobs. False if the file is none. */
static bool convert_with_cache(const Session *session, FileSide *file)
{
    if (!session->cut || !file->id.hex[0] || object_id_is_zero(&file->id))
        return false;
    char *from_top = uncut_path(session->cut, file->path);
    char *flag = format_string("--path=%s", from_top);
    /* Two runs at once would each overwrite the entry that the other has added. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    Content text;
    const bool converted =
        process_capture(ARGUMENTS("git", "cat-file", "--textconv", flag, file->id.hex),
                        bytes_of(""), ERRORS_HIDDEN, &text);
    pthread_mutex_unlock(&lock);
    if (converted)
        content_replace(&file->content, text);
    free(flag);
    free(from_top);
    return converted;
}

static bool convert_to_text(const Session *session, const Profile *profile, FileSide *file)
{
    if (!profile->textconv || !session->options.textconv || !is_regular(file))
        return false;
    if (profile->caches_textconv && convert_with_cache(session, file))
        return true;
    char *copy =
        file->on_disk ? NULL : make_temporary_file(file_name_of(file->path), file->content.bytes);
    content_free(&file->content);
    bool converted = shell_capture(profile->textconv, copy ? copy : file->on_disk, &file->content);
    if (copy)
        remove_temporary_file(copy);
    if (!converted)
        die("%s: '%s' failed (from diff.%s.textconv)", file->path, profile->textconv,
            profile->driver);
    return true;
}

/* What the attributes and config say of a file, before its bytes are looked at. */
static When declared_binary(const Profile *profile, const FileSide *file)
{
    AttributeState attribute = file->attributes.of[ATTRIBUTE_DIFF].state;
    if (!is_regular(file) || attribute == STATE_SET)
        return WHEN_NEVER;
    return attribute == STATE_UNSET ? WHEN_ALWAYS : profile->binary;
}

/* Sets one side's text, and returns false if it is binary. */
static bool extract_text(const Session *session, FilePair *pair, Side side)
{
    const Options *options = &session->options;
    FileSide *file = &pair->file[side];
    bool converted = convert_to_text(session, pair->profile[side], file);
    When binary =
        converted || options->as_text ? WHEN_NEVER : declared_binary(pair->profile[side], file);
    const char *asked = options->encoding;
    if (!asked && file->is_checked_out && !converted)
        asked = file->attributes.of[ATTRIBUTE_ENCODING].value;
    /* -a alone asks for the bytes themselves, as a patch needs them. */
    bool decodes =
        binary != WHEN_ALWAYS && is_regular(file) && (!options->as_text || options->encoding);
    pair->decoded[side] = decodes ? decode(file->content.bytes, asked, file->path)
                                  : decoded_as_is(file->content.bytes);
    Decoded *decoded = &pair->decoded[side];
    const bool is_text = binary == WHEN_AUTO ? !looks_binary(decoded->text) : binary == WHEN_NEVER;
    if (is_text && options->strips_cr && options->format != FORMAT_LSP) {
        const Content stripped = content_with_lf(decoded->text);
        free(decoded->memory);
        *decoded = (Decoded){decoded->encoding, stripped.bytes, stripped.memory};
    }
    return is_text;
}

/* A name such as .txt promises less than that of a format does. */
static bool is_prose(const FilePair *pair)
{
    const Language *language = pair_profile(pair)->language;
    const Bytes *text = pair->comparison.text;
    return language_is_prose(language) && !is_armoured(text[OLD]) && !is_armoured(text[NEW]) &&
           (language != language_named("text") ||
            !(looks_like_data(text[OLD]) || looks_like_data(text[NEW])));
}

Granularity pair_granularity(const Session *session, const FilePair *pair)
{
    const Options *options = &session->options;
    if (options->format == FORMAT_CONTEXT || options->format == FORMAT_NORMAL ||
        options->format == FORMAT_SIDE_BY_SIDE || options->format == FORMAT_JSON)
        return BY_LINES;
    if (options->view != VIEW_AUTO)
        return options->view == VIEW_WORDS ? BY_WORDS : BY_LINES;
    const Language *language = pair_profile(pair)->language;
    if (options->format == FORMAT_HTML)
        return language && !language_is_prose(language) ? BY_LINES : BY_WORDS;
    bool read_as_prose = session->on_terminal && !session->for_parser &&
                         options->format != FORMAT_UNIFIED && is_prose(pair) &&
                         is_regular(&pair->file[OLD]) && is_regular(&pair->file[NEW]);
    return read_as_prose ? BY_WORDS : BY_LINES;
}

/* Whether the output can tell of changed words within lines, and of moves. */
static bool shows_detail(const Session *session)
{
    Format format = session->options.format;
    return !session->options.brief &&
           (session->painter.palette ? format != FORMAT_STAT : !format_is_for_people(format));
}

/* Even without colour, a screen puts lines side by side and shows the edits of long ones. */
static bool needs_pairs(const Session *session)
{
    const bool draws_lines = session->painter.screen && !session->options.brief &&
                             session->options.format != FORMAT_STAT;
    return (draws_lines || shows_detail(session)) &&
           (!session->for_parser || session->options.format == FORMAT_SIDE_BY_SIDE);
}

DiffOptions pair_diff_options(const Session *session, const FilePair *pair)
{
    DiffOptions options = session->options.diff;
    const Profile *profile = pair_profile(pair);
    options.for_reading = true;
    options.is_code = profile->language && profile->language->shape == &shape_code;
    options.words = profile_words(profile, &session->options);
    options.words.has_tables = has_natural_words(options.words) && options.words.markup &&
                               options.words.markup->has_tables;
    options.search = profile->search;
    options.words_are_optional = session->options.view == VIEW_AUTO;
    return options;
}

void pair_check(const FilePair *pair, pincer_status status)
{
    const Profile *profile = pair_profile(pair);
    const char *path = pair->file[NEW].path;
    if (status == PINCER_REGEX_LIMIT && profile->word_regex)
        die("%s: %s: %s (from %s)", path, pincer_status_text(status),
            profile->word_regex_origin.name, profile->word_regex_origin.source);
    if (status != PINCER_OK)
        die("%s: %s", path, pincer_status_text(status));
}

static bool texts_differ(const Session *session, FilePair *pair)
{
    Comparison *comparison = &pair->comparison;
    DiffOptions options = pair_diff_options(session, pair);
    comparison->granularity = pair_granularity(session, pair);
    const bool ignores_some =
        folds_anything(options.folding) || options.ignore_blank_lines || session->ignored_lines;
    if (session->options.brief ? !ignores_some : session->options.format == FORMAT_LSP)
        return !bytes_equal(comparison->text[OLD], comparison->text[NEW]);

    Progress progress;
    progress_start(&progress, &options.search, isatty(STDERR_FILENO));
    pincer_status status = comparison_run(comparison, &options);
    progress_finish(&progress);
    pair_check(pair, status);
    ignore_matching_changes(session->ignored_lines, comparison);
    const Format format = session->options.format;
    const bool may_stream = format == FORMAT_AUTO || format == FORMAT_UNIFIED;
    if (comparison->granularity == BY_LINES && needs_pairs(session))
        pair_check(pair, (may_stream ? comparison_emphasise_lazily
                                     : comparison_emphasise)(comparison, &options));
    if (session->options.format == FORMAT_JSON)
        pair_check(pair, comparison_prove_minimal(comparison, &options));
    return comparison_differs(comparison);
}

void pair_compare(const Session *session, FilePair *pair)
{
    bool is_text = extract_text(session, pair, OLD);
    is_text &= extract_text(session, pair, NEW);
    const Bytes old = pair->file[OLD].content.bytes;
    const Bytes new = pair->file[NEW].content.bytes;
    if (!is_text) {
        pair->verdict = bytes_equal(old, new) ? VERDICT_SAME : VERDICT_BINARY;
        return;
    }
    Decoded *decoded = pair->decoded;
    bool any_decoded = decoded[OLD].encoding.name || decoded[NEW].encoding.name;
    for (Side side = OLD; side < SIDES; side++) {
        if (any_decoded)
            decoded_drop_bom(&decoded[side]);
        pair->header.side[side].encoding = decoded[side].encoding;
        pair->comparison.text[side] = decoded[side].text;
    }
    if (texts_differ(session, pair))
        pair->verdict = VERDICT_TEXT;
    else if (any_decoded && !bytes_equal(old, new) &&
             (!encodings_equal(decoded[OLD].encoding, decoded[NEW].encoding) ||
              (bytes_equal(decoded[OLD].text, decoded[NEW].text) && !session->options.strips_cr)))
        pair->verdict = VERDICT_ENCODING;
}

void pairs_find_moves(const Session *session, FilePair *const pairs[], size_t count)
{
    const Options *options = &session->options;
    const bool wanted = options->color_moved == WHEN_AUTO ? !session->for_parser
                                                          : options->color_moved == WHEN_ALWAYS;
    if (count == 0 || !wanted || options->markup == MARKUP_PORCELAIN || !shows_detail(session))
        return;
    Comparison **comparisons = must_have(array_new(count, sizeof(Comparison *)));
    const bool tells_of_moves = options->format == FORMAT_HTML || look_is_themed(session) ||
                                (options->shortest_fold > 0 && look_has_extras(session));
    for (size_t i = 0; i < count; i++) {
        comparisons[i] = &pairs[i]->comparison;
        for (Side side = OLD; side < SIDES && tells_of_moves; side++)
            comparisons[i]->name[side] = shown_name(&pairs[i]->header, side).data;
    }
    DiffOptions diff = count == 1 ? pair_diff_options(session, pairs[0]) : options->diff;
    pair_check(pairs[0], find_moves(comparisons, count, &diff));
    free(comparisons);
}

bool pair_differs(const FilePair *pair)
{
    return pair->verdict != VERDICT_SAME || header_is_news(&pair->header);
}

void file_side_free(FileSide *file)
{
    attributes_free(&file->attributes);
    content_free(&file->content);
}

void pair_free(FilePair *pair)
{
    comparison_free(&pair->comparison);
    free(pair->index_line);
    for (Side side = OLD; side < SIDES; side++) {
        decoded_free(&pair->decoded[side]);
        file_side_free(&pair->file[side]);
    }
}

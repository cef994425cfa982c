/* For each side: run any textconv, decide whether it is text, and decode it. Then choose between
 * lines and words, and compare. */
#include "changeset/file_pair.h"

#include "base/array.h"
#include "changeset/relevance.h"
#include "changeset/unpack.h"
#include "git/raw_diff.h"
#include "language/armour.h"
#include "language/plain_text.h"
#include "os/die.h"
#include "os/files.h"
#include "os/process.h"

#include <pthread.h>

void pair_choose_profile(const CompareRules *rules, FilePair *pair, Side side, const char *name)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* Profiles are made on first use. */
    pthread_mutex_lock(&lock);
    pair->profile[side] = profile_for(rules->profiles, &pair->file[side].attributes, name);
    pthread_mutex_unlock(&lock);
}

FilePair pair_new(const CompareRules *rules, FileSide old, FileSide new)
{
    FilePair pair = {.file = {old, new}, .header.quote_non_ascii = rules->quote_non_ascii};
    for (Side side = OLD; side < SIDES; side++) {
        const FileSide *file = &pair.file[side];
        pair.header.side[side] = (FileName){.prefix = "", .path = file->path, .mode = file->mode};
        pair_choose_profile(rules, &pair, side, file->path);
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

bool pair_check(FilePair *pair, char *trouble)
{
    if (pair->trouble) {
        free(trouble);
    } else if (trouble) {
        pair->trouble = trouble;
        pair->verdict = VERDICT_FAILED;
    }
    return !pair->trouble;
}

bool pair_check_status(FilePair *pair, pincer_status status)
{
    const Profile *profile = pair_profile(pair);
    const char *path = pair->file[NEW].path;
    if (status == PINCER_REGEX_LIMIT && profile->word_regex)
        return pair_check(pair,
                          format_string("%s: %s: %s (from %s)", path, pincer_status_text(status),
                                        profile->word_regex_origin.name,
                                        profile->word_regex_origin.source));
    return pair_check(pair, status == PINCER_OK
                                ? NULL
                                : format_string("%s: %s", path, pincer_status_text(status)));
}

static bool is_regular(const FileSide *file)
{
    return is_regular_mode(file->mode);
}

/* Has git convert the file, by way of its cache. False if the file is not a blob, or git fails. */
static bool convert_with_cache(const CompareRules *rules, FileSide *file)
{
    if (!rules->cut || !file->id.hex[0] || object_id_is_zero(&file->id))
        return false;
    char *from_top = uncut_path(rules->cut, file->path);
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

/* Returns any trouble. */
static char *convert_to_text(const CompareRules *rules, const Profile *profile, FileSide *file)
{
    if (profile->caches_textconv && convert_with_cache(rules, file))
        return NULL;
    char *copy =
        file->on_disk ? NULL : make_temporary_file(file_name_of(file->path), file->content.bytes);
    content_free(&file->content);
    bool converted = shell_capture(profile->textconv, copy ? copy : file->on_disk, &file->content);
    if (copy)
        remove_temporary_file(copy);
    return converted ? NULL
                     : format_string("%s: '%s' failed (from diff.%s.textconv)", file->path,
                                     profile->textconv, profile->driver);
}

/* What the attributes and config say of a file, before its bytes are looked at. */
static When declared_binary(const Profile *profile, const FileSide *file)
{
    AttributeState attribute = file->attributes.of[ATTRIBUTE_DIFF].state;
    if (!is_regular(file) || attribute == STATE_SET)
        return WHEN_NEVER;
    return attribute == STATE_UNSET ? WHEN_ALWAYS : profile->binary;
}

/* Sets one side's text, and returns false if it is binary or has failed. */
static bool extract_text(const CompareRules *rules, FilePair *pair, Side side)
{
    const Options *options = rules->options;
    FileSide *file = &pair->file[side];
    const bool converts = pair->profile[side]->textconv && options->textconv && is_regular(file);
    if (converts && !pair_check(pair, convert_to_text(rules, pair->profile[side], file)))
        return false;
    When binary = converts || options->as_text || (is_document(pair) && pair->is_unpacked[side])
                      ? WHEN_NEVER
                  : pair->is_unpacked[side] ? WHEN_AUTO
                                            : declared_binary(pair->profile[side], file);
    const char *asked = is_document(pair) && pair->is_unpacked[side] ? NULL : options->encoding;
    if (!asked && file->is_checked_out && !converts && !pair->is_unpacked[side])
        asked = file->attributes.of[ATTRIBUTE_ENCODING].value;
    Decoded *decoded = &pair->decoded[side];
    *decoded = decoded_as_is(pair_bytes(pair, side));
    /* -a alone asks for the bytes themselves, as a patch needs them. */
    if (binary != WHEN_ALWAYS && is_regular(file) && (!options->as_text || options->encoding) &&
        !pair_check(pair, try_decode(pair_bytes(pair, side), asked, file->path, decoded)))
        return false;
    const bool is_text = binary == WHEN_AUTO ? !looks_binary(decoded->text) : binary == WHEN_NEVER;
    if (is_text && rules->strips_cr) {
        const Content stripped = content_with_lf(decoded->text);
        free(decoded->memory);
        *decoded = (Decoded){decoded->encoding, stripped.bytes, stripped.memory};
    }
    return is_text;
}

/* A .txt file may hold data, so its content is checked too. */
static bool is_prose(const Language *language, const Bytes text[SIDES])
{
    return language_is_prose(language) && !is_armoured(text[OLD]) && !is_armoured(text[NEW]) &&
           (language != language_named("text") ||
            !(looks_like_data(text[OLD]) || looks_like_data(text[NEW])));
}

Granularity pair_granularity(const CompareRules *rules, const FilePair *pair,
                             const Bytes text[SIDES])
{
    const Language *language = pair_profile(pair)->language;
    const bool by_words = rules->words == WORDS_FOR_PROSE
                              ? is_regular(&pair->file[OLD]) && is_regular(&pair->file[NEW]) &&
                                    pair->document != DOCUMENT_NOTEBOOK && is_prose(language, text)
                          : rules->words == WORDS_FOR_ALL_BUT_CODE
                              ? !language || language_is_prose(language)
                              : rules->words == WORDS_FOR_ALL;
    return by_words ? BY_WORDS : BY_LINES;
}

void pair_make_parts(const CompareRules *rules, FilePair *pair, size_t count)
{
    DiffOptions options = rules->options->diff;
    const Profile *profile = pair_profile(pair);
    options.for_reading = true;
    options.is_code = profile->language && profile->language->shape == &shape_code;
    options.words = profile_words(profile, rules->options);
    options.words.has_tables = has_natural_words(options.words) && options.words.markup &&
                               options.words.markup->has_tables;
    options.search = profile->search;
    options.words_are_optional = rules->options->view == VIEW_AUTO;
    pair->parts = must_have(array_new(count, sizeof(Part)));
    for (pair->part_count = 0; pair->part_count < count;)
        pair->parts[pair->part_count++] = (Part){.options = options};
}

static bool texts_differ(const CompareRules *rules, FilePair *pair)
{
    Comparison *comparison = &pair->parts->comparison;
    if (!rules->needs_changes && !(rules->options->brief && pair_ignores_parts(pair)))
        return !bytes_equal(comparison->text[OLD], comparison->text[NEW]);
    const bool differs = compare_what_matters(rules, pair);
    if (differs && !pair->trouble)
        help_with_big_diff(rules, pair);
    return differs;
}

static Verdict find_verdict(const CompareRules *rules, FilePair *pair)
{
    bool is_text = extract_text(rules, pair, OLD);
    is_text &= !pair->trouble && extract_text(rules, pair, NEW);
    const Bytes old = pair_bytes(pair, OLD);
    const Bytes new = pair_bytes(pair, NEW);
    if (!is_text)
        return bytes_equal(old, new) ? VERDICT_SAME : VERDICT_BINARY;
    pair_make_parts(rules, pair, 1);
    Decoded *decoded = pair->decoded;
    bool any_decoded = decoded[OLD].encoding.name || decoded[NEW].encoding.name;
    for (Side side = OLD; side < SIDES; side++) {
        if (any_decoded)
            decoded_drop_bom(&decoded[side]);
        pair->header.side[side].encoding = decoded[side].encoding;
        pair->parts->comparison.text[side] = decoded[side].text;
    }
    if (texts_differ(rules, pair))
        return VERDICT_TEXT;
    return any_decoded && !bytes_equal(old, new) && !is_of_records(&pair->parts->comparison) &&
                   (!encodings_equal(decoded[OLD].encoding, decoded[NEW].encoding) ||
                    (bytes_equal(decoded[OLD].text, decoded[NEW].text) && !rules->strips_cr))
               ? VERDICT_ENCODING
               : VERDICT_SAME;
}

void pair_compare(const CompareRules *rules, FilePair *pair)
{
    pair_unpack(rules, pair);
    Verdict verdict = pair->trouble              ? VERDICT_FAILED
                      : !pair->members           ? find_verdict(rules, pair)
                      : pair->members->count > 0 ? VERDICT_BINARY
                                                 : VERDICT_SAME;
    if (verdict == VERDICT_SAME && is_document(pair) &&
        !bytes_equal(pair->file[OLD].content.bytes, pair->file[NEW].content.bytes) &&
        (rules->unpacking == UNPACKS_TO_SHOW ||
         bytes_equal(pair_bytes(pair, OLD), pair_bytes(pair, NEW))))
        verdict = VERDICT_ENCODING;
    if (verdict == VERDICT_SAME && rules->unpacking == UNPACKS_TO_SHOW &&
        (pair->is_unpacked[OLD] || pair->is_unpacked[NEW])) {
        verdict = VERDICT_BINARY;
        command_line_add(&pair->notes, ARGUMENTS("Unpacked, they compare as the same"));
    }
    if (verdict == VERDICT_BINARY && rules->unpacking == UNPACKS_NOTHING &&
        !pair->header.git_style && pair_ignores_parts(pair) && pair_is_packed(pair))
        command_line_add(&pair->notes, ARGUMENTS("Add --unpack to compare what is inside"));
    pair->verdict = pair->trouble ? VERDICT_FAILED : verdict;
}

void pair_omit_changes(FilePair *pair, size_t *most)
{
    for (size_t i = 0; i < pair->part_count && *most != SIZE_MAX && pair->verdict == VERDICT_TEXT;
         i++)
        must_succeed(comparison_omit(&pair->parts[i].comparison, most, &pair->left_out));
}

bool pair_differs(const FilePair *pair)
{
    return pair->verdict == VERDICT_PREFORMATTED
               ? pair->preformatted.size > 0
               : pair->verdict != VERDICT_SAME || header_is_news(&pair->header);
}

size_t pair_count_folded(const FilePair *pair, size_t *shown)
{
    size_t folded = *shown = 0;
    for (size_t i = 0; i < pair->part_count; i++) {
        const ChangeList *changes = &pair->parts[i].comparison.changes;
        for (size_t j = 0; j < changes->count; j++) {
            folded += changes->items[j].kind == CHANGE_FOLDED;
            *shown +=
                !is_unshown(changes->items[j].kind) && changes->items[j].kind != CHANGE_IGNORED;
        }
    }
    return folded;
}

bool pair_is_folded_away(const FilePair *pair)
{
    size_t shown;
    const FileName *name = pair->header.side;
    return pair->verdict == VERDICT_TEXT && pair_count_folded(pair, &shown) > 0 && shown == 0 &&
           !header_is_news(&pair->header) &&
           encodings_equal(name[OLD].encoding, name[NEW].encoding);
}

/* A file that is renamed into such a place is made generated by this very change. */
static Marking marking_of(const FilePair *pair)
{
    Marking marking = MARKED_AS_GENERATED;
    for (Side side = OLD; side < SIDES; side++) {
        const Attribute *attribute = &pair->file[side].attributes.of[ATTRIBUTE_GENERATED];
        if (attribute->state == STATE_UNSET || is_one_of(attribute->value, "false"))
            return MARKED_AS_WRITTEN;
        if (pair->file[side].mode != MODE_ABSENT && attribute->state != STATE_SET &&
            !is_one_of(attribute->value, "true"))
            marking = MARKED_AS_NOTHING;
    }
    return marking;
}

FoldInput pair_fold_input(const FilePair *pair, size_t part, const char *name)
{
    return (FoldInput){&pair->parts[part].comparison, NULL,
                       &pair->parts[part].options,    name,
                       pair_profile(pair)->language,  marking_of(pair)};
}

size_t pair_size(const FilePair *pair)
{
    size_t texts = 0;
    for (size_t i = 0; i < pair->part_count; i++)
        texts +=
            pair->parts[i].comparison.text[OLD].size + pair->parts[i].comparison.text[NEW].size;
    return MAX(texts, pair_bytes(pair, OLD).size + pair_bytes(pair, NEW).size);
}

void file_side_free(FileSide *file)
{
    attributes_free(&file->attributes);
    content_free(&file->content);
}

void pair_free(FilePair *pair)
{
    for (size_t i = 0; i < pair->part_count; i++) {
        comparison_free(&pair->parts[i].comparison);
        for (Side side = OLD; side < SIDES; side++) {
            content_free(&pair->parts[i].rebuilt[side]);
            content_free(&pair->parts[i].excerpt[side]);
        }
    }
    if (pair->members)
        file_list_free(pair->members);
    free(pair->members);
    masks_free(pair->masks);
    command_line_free(&pair->notes);
    free(pair->changed_columns);
    for (Side side = OLD; side < SIDES; side++) {
        decoded_free(&pair->decoded[side]);
        content_free(&pair->unpacked[side]);
        file_side_free(&pair->file[side]);
    }
    content_free(&pair->patch_text);
    free(pair->parts);
    free(pair->trouble);
    free(pair->index_line);
    free(pair->link_path);
    free(pair->found_at);
}

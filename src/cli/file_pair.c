#include "cli/file_pair.h"

#include "cli/progress.h"
#include "os/die.h"
#include "os/process.h"
#include "render/unified.h"
#include "render/word_view.h"

#include <stdlib.h>

enum { BINARY_SNIFF = 8000 }; /* bytes in which git looks for a NUL */

FilePair pair_new(Session *session, Version old, Version new)
{
    const Config *config = &session->repository.config;
    FilePair pair = {.version = {old, new}};
    pair.header.quote_non_ascii = setting_boolean(config_find(config, "core.quotePath"), true);
    for (Side side = OLD; side < SIDES; side++) {
        const Version *version = &pair.version[side];
        pair.header.side[side] = (FileName){"", version->path, NULL, version->mode};
        pair.profile[side] = profile_for(&session->profiles, &version->attributes, version->path);
    }
    return pair;
}

/* As in git, the old side's kind of file decides, unless only the new side has a kind. */
static const Profile *leading_profile(const FilePair *pair)
{
    const Profile *old = pair->profile[OLD];
    bool has_kind = old->language || pair->version[OLD].attributes.of[ATTRIBUTE_DIFF].value;
    return has_kind ? old : pair->profile[NEW];
}

static bool is_regular(const Version *version)
{
    return (version->mode & MODE_TYPE) == MODE_REGULAR;
}

static bool convert_to_text(const Session *session, const Profile *profile, Version *version)
{
    if (!profile->textconv || !session->options.textconv || !is_regular(version) || !version->file)
        return false;
    content_free(&version->content);
    if (!shell_capture(profile->textconv, version->file, &version->content))
        die("%s: '%s' failed (from diff.%s.textconv)", version->path, profile->textconv,
            profile->driver);
    return true;
}

static bool is_binary(const Profile *profile, const Version *version)
{
    AttributeState attribute = version->attributes.of[ATTRIBUTE_DIFF].state;
    if (!is_regular(version) || attribute == STATE_SET)
        return false;
    if (attribute == STATE_UNSET || profile->binary != WHEN_AUTO)
        return attribute == STATE_UNSET || profile->binary == WHEN_ALWAYS;
    Bytes bytes = version->content.bytes;
    return bytes_contain(bytes_slice(bytes, 0, MIN(bytes.size, BINARY_SNIFF)), '\0');
}

static Granularity granularity_of(const Session *session)
{
    return session->options.view == VIEW_WORDS ? BY_WORDS : BY_LINES;
}

static void check(pincer_status status, const FilePair *pair)
{
    const Profile *profile = leading_profile(pair);
    const char *path = pair->version[NEW].path;
    if (status == PINCER_REGEX_LIMIT && profile->word_regex)
        die("%s: %s: %s (from %s)", path, pincer_status_text(status),
            profile->word_regex_origin.name, profile->word_regex_origin.source);
    if (status != PINCER_OK)
        die("%s: %s", path, pincer_status_text(status));
}

static void compare_texts(const Session *session, FilePair *pair)
{
    Comparison *comparison = &pair->comparison;
    DiffOptions options = session->options.diff;
    options.words = profile_words(leading_profile(pair), &session->options);
    comparison->granularity = granularity_of(session);

    Progress progress;
    progress_start(&progress, &options.search);
    pincer_status status = comparison_run(comparison, &options);
    progress_finish(&progress);
    check(status, pair);
    if (comparison->granularity == BY_LINES && session->painter.palette && !session->options.brief)
        check(comparison_emphasise(comparison, &options), pair);
    pair->verdict = comparison_differs(comparison) ? VERDICT_TEXT : VERDICT_SAME;
}

void pair_compare(const Session *session, FilePair *pair)
{
    bool binary = false;
    for (Side side = OLD; side < SIDES; side++) {
        Version *version = &pair->version[side];
        if (!convert_to_text(session, pair->profile[side], version))
            binary |= !session->options.as_text && is_binary(pair->profile[side], version);
        pair->comparison.text[side] = version->content.bytes;
    }
    const DiffOptions *diff = &session->options.diff;
    bool any_difference_will_do =
        session->options.brief && !folds_anything(diff->folding) && !diff->ignore_blank_lines;
    if (!binary && !any_difference_will_do)
        compare_texts(session, pair);
    else if (!bytes_equal(pair->comparison.text[OLD], pair->comparison.text[NEW]))
        pair->verdict = binary ? VERDICT_BINARY : VERDICT_TEXT;
}

bool pair_differs(const FilePair *pair)
{
    return pair->verdict != VERDICT_SAME || header_is_news(&pair->header);
}

static void print_hunks(const Session *session, Painter *painter, const FilePair *pair)
{
    const Options *options = &session->options;
    Layout layout = {options->spacing, leading_profile(pair)->headings, options->markup};
    if (layout.markup == MARKUP_COLOR && !painter->palette)
        layout.markup = MARKUP_PLAIN;
    render_names(painter, &pair->header, "--- ", "+++ ");
    pincer_status status = pair->comparison.granularity == BY_WORDS
                               ? render_words(painter, &layout, &pair->comparison)
                               : render_unified(painter, &layout, &pair->comparison);
    if (status == PINCER_REGEX_LIMIT)
        die("%s: %s: diff.%s.xfuncname", pair->version[OLD].path, pincer_status_text(status),
            leading_profile(pair)->driver);
    check(status, pair);
}

void pair_print(const Session *session, Painter *painter, const FilePair *pair)
{
    if (!pair_differs(pair))
        return;
    if (session->options.brief) {
        render_files_differ(painter, &pair->header, "Files");
        return;
    }
    render_preamble(painter, &pair->header);
    if (pair->verdict == VERDICT_BINARY)
        render_files_differ(painter, &pair->header, "Binary files");
    else if (pair->verdict == VERDICT_TEXT)
        print_hunks(session, painter, pair);
}

void pair_free(FilePair *pair)
{
    comparison_free(&pair->comparison);
    free(pair->index_line);
    for (Side side = OLD; side < SIDES; side++) {
        attributes_free(&pair->version[side].attributes);
        content_free(&pair->version[side].content);
    }
}

bool pair_show(Session *session, FilePair *pair)
{
    pair_compare(session, pair);
    pair_print(session, &session->painter, pair);
    bool differs = pair_differs(pair);
    pair_free(pair);
    return differs;
}

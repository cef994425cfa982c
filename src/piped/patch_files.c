#include "piped/patch_files.h"

#include "changeset/relevance.h"
#include "changeset/unpack.h"
#include "git/raw_diff.h"
#include "os/die.h"
#include "patch/excerpt.h"
#include "piped/patch_sources.h"
#include "words/budget.h"

#include <stdlib.h>

/* In bytes. A pager runs through a whole history, so it holds little at a time. */
enum {
    BIGGEST_FILE = THRESHOLD(1 << 24, 1 << 16), /* of a bigger one, the hunks must do */
    MOST_HELD = THRESHOLD(1 << 22, 1 << 14),
    MOST_FOLDED_TOGETHER = THRESHOLD(1 << 26, 1 << 16),
};

/* Real files can have no date too, so the hunks must also show that side as empty. */
static unsigned mode_of(const Patch *patch, const PatchFile *file, Side side)
{
    if (!file->has_no_date[side] || file->end_hunk != file->first_hunk + 1)
        return file->mode[side];
    const PatchHunk *hunk = &patch->hunks[file->first_hunk];
    bool is_empty = hunk->lines_above[side] == 0;
    for (size_t i = hunk->first; i < hunk->end && is_empty; i++)
        is_empty = !is_on_side(patch->lines[i].kind, side);
    return is_empty ? MODE_ABSENT : file->mode[side];
}

static FilePair start_pair(const PipedInput *input, const CompareRules *rules,
                           const PatchFile *file)
{
    const bool has_content = file->first_hunk < file->end_hunk || file->is_binary;
    char *path = uncut_path(input->cut ? input->cut : "", file->path[NEW] ? file->path[NEW] : "");
    const Attributes attributes =
        has_content && path[0] ? attributes_of(rules->repository, path) : (Attributes){0};
    free(path);
    FileSide side[SIDES];
    for (Side each = OLD; each < SIDES; each++)
        side[each] =
            (FileSide){.path = file->path[each] ? file->path[each] : "",
                       .mode = mode_of(input->patch, file, each),
                       .attributes = each == OLD ? attributes : attributes_copy(&attributes),
                       .content = content_empty()};
    FilePair pair = pair_new(rules, side[OLD], side[NEW]);
    if (rules->options->link_format)
        pair.file[NEW].on_disk = pair.found_at =
            find_named_file(rules->repository, input->cut, file);
    pair.header.git_style = true;
    pair.header.lineage = file->lineage;
    for (Side each = OLD; each < SIDES; each++)
        pair.header.side[each].prefix = rules->prefix[each];
    pair.has_no_moves = file->dialect != DIALECT_UNIFIED;
    return pair;
}

/* One file on its way in. */
typedef struct {
    PipedInput *input;
    const CompareRules *rules;
    const PatchFile *file;
    FilePair pair;
} Loader;

static bool load_blob(Loader *loader, Side side)
{
    return load_named_blob(loader->rules->repository, loader->file, side, BIGGEST_FILE,
                           &loader->pair.file[side].content);
}

static bool load_work_file(Loader *loader)
{
    char *path = find_named_file(loader->rules->repository, loader->input->cut, loader->file);
    const bool loaded = load_found_file(path, BIGGEST_FILE, &loader->pair.file[NEW].content);
    free(path);
    return loaded;
}

/* Whether the hunks fit the content of that side, which is freed if they do not. It is decoded,
 * since that is how our driver prints it. */
static bool hunks_fit(Loader *loader, Side side, Excerpt *excerpt)
{
    Content *content = &loader->pair.file[side].content;
    Decoded *decoded = &loader->pair.decoded[side];
    *decoded = decode(content->bytes, NULL, loader->pair.file[NEW].path);
    if (!decoded->memory)
        *decoded = decode_if_legacy(content->bytes, loader->rules->options->encoding);
    if (excerpt_of_file(loader->input->patch, loader->file, side, decoded->text, excerpt))
        return true;
    decoded_free(decoded);
    content_free(content);
    return false;
}

/* Under -w the context is the new file's, so that is tried first. */
static bool find_whole_file(Loader *loader, Excerpt *excerpt)
{
    const Patch *patch = loader->input->patch;
    const PatchFile *file = loader->file;
    const PatchHunk *hunks = patch->hunks;
    /* A malformed hunk among them has become text, and must keep its place. */
    bool is_unbroken = true;
    for (size_t i = file->first_hunk + 1; i < file->end_hunk; i++)
        is_unbroken &= hunks[i - 1].end == hunks[i].first;
    if (!is_unbroken || file->dialect != DIALECT_UNIFIED ||
        ((file->mode[OLD] | file->mode[NEW]) & MODE_TYPE) != MODE_REGULAR)
        return false;
    if (is_absent(file, OLD) || is_absent(file, NEW))
        return hunks_fit(loader, is_absent(file, OLD) ? OLD : NEW, excerpt);
    if ((load_blob(loader, NEW) && hunks_fit(loader, NEW, excerpt)) ||
        (load_blob(loader, OLD) && hunks_fit(loader, OLD, excerpt)))
        return true;
    /* Hunks that only remove lines, and have no context, would fit any file. */
    bool has_witness = false;
    for (size_t i = hunks[file->first_hunk].first;
         i < hunks[file->end_hunk - 1].end && !has_witness; i++)
        has_witness = is_on_side(patch->lines[i].kind, NEW) &&
                      has_letter(patch_bytes(patch, patch->lines[i].text));
    return has_witness && load_work_file(loader) && hunks_fit(loader, NEW, excerpt);
}

/* With only a hunk to go by, we cannot know prose from the code that it may quote. */
static bool wants_words(const Loader *loader, const Comparison *comparison)
{
    const bool is_partial = comparison->given.is_partial;
    return loader->file->dialect == DIALECT_UNIFIED &&
           (!is_partial ||
            (loader->rules->words == WORDS_FOR_ALL && !loader->input->may_be_words)) &&
           pair_granularity(loader->rules, &loader->pair, comparison->text) == BY_WORDS;
}

/* The lines that changed stay those that the patch says. */
static void keep_given_changes(Loader *loader, Part *part)
{
    const bool by_words = wants_words(loader, &part->comparison);
    /* Far down a file, we cannot know which comment or code block a hunk starts in. Emphasis can
     * afford to misjudge a comment, since it hides no line. */
    WordRules *words = &part->options.words;
    if (part->comparison.given.lines_above[OLD] > 0) {
        words->syntax = words->markup || by_words ? NULL : words->syntax;
        words->markup = NULL;
    }
    Comparison reworded = {.text = {part->comparison.text[OLD], part->comparison.text[NEW]},
                           .granularity = BY_WORDS};
    /* If our options ignore all that git has shown, git's lines stay, so that they do not vanish.
     */
    if (by_words && pair_check_status(&loader->pair, comparison_run(&reworded, &part->options)) &&
        comparison_differs(&reworded)) {
        reworded.given = part->comparison.given;
        changes_free(&part->comparison.changes);
        part->comparison = reworded;
        return;
    }
    comparison_free(&reworded);
    part->options.budgeted_bytes = loader->input->budgeted_bytes;
    loader->input->budgeted_bytes += replaced_bytes(&part->comparison.changes);
}

/* Takes over `whole` if it is a document that git took for text, and compares the files anew. */
static bool compare_if_document(Loader *loader, Excerpt *whole)
{
    FilePair *pair = &loader->pair;
    const Bytes *text = whole->comparison.text;
    if (loader->rules->unpacking == UNPACKS_NOTHING || pair->profile[NEW]->textconv ||
        !(is_packed(text[OLD], pair->file[OLD].path) || is_packed(text[NEW], pair->file[NEW].path)))
        return false;
    const Content copies[SIDES] = {content_copy(text[OLD]), content_copy(text[NEW])};
    excerpt_free(whole);
    for (Side side = OLD; side < SIDES; side++) {
        decoded_free(&pair->decoded[side]);
        content_replace(&pair->file[side].content, copies[side]);
    }
    pair_compare(loader->rules, pair);
    return true;
}

static void load_hunks(Loader *loader)
{
    const Patch *patch = loader->input->patch;
    const PatchFile *file = loader->file;
    FilePair *pair = &loader->pair;
    Excerpt whole;
    const bool is_whole = find_whole_file(loader, &whole);
    const bool may_regroup = file->dialect == DIALECT_UNIFIED && !loader->input->line_for_line &&
                             !loader->input->may_be_words;
    if (may_regroup && is_whole && compare_if_document(loader, &whole))
        return;
    pair->verdict = VERDICT_TEXT;
    pair_make_parts(loader->rules, pair, is_whole ? 1 : file->end_hunk - file->first_hunk);
    const bool compares_anew = may_regroup && pair_ignores_parts(pair);
    for (size_t i = 0; i < pair->part_count; i++) {
        Part *part = &pair->parts[i];
        const Excerpt excerpt =
            is_whole ? whole : excerpt_of_hunk(patch, &patch->hunks[file->first_hunk + i]);
        part->comparison = excerpt.comparison;
        memcpy(part->rebuilt, excerpt.built, sizeof part->rebuilt);
        if (compares_anew)
            changes_free(&part->comparison.changes);
        else
            keep_given_changes(loader, part);
    }
    if (compares_anew && !compare_what_matters(loader->rules, pair) && !pair->trouble)
        pair->verdict = VERDICT_SAME;
    else if (may_regroup && is_whole && !pair->trouble)
        help_with_big_diff(loader->rules, pair);
}

static bool load_binary_side(Loader *loader, Side side)
{
    return is_absent(loader->file, side) || load_blob(loader, side) ||
           (side == NEW && load_work_file(loader) &&
            has_named_id(loader->file, side, loader->pair.file[side].content.bytes));
}

/* git calls UTF-16 binary. If both versions can be found, they may well be text to us. */
static void load_binary(Loader *loader)
{
    FilePair *pair = &loader->pair;
    /* A diff attribute may name a command, which git did not see fit to run. */
    const bool is_loaded = !loader->input->line_for_line && !pair->profile[OLD]->textconv &&
                           !pair->profile[NEW]->textconv && load_binary_side(loader, NEW) &&
                           load_binary_side(loader, OLD);
    if (is_loaded)
        pair_compare(loader->rules, pair);
    else
        content_free(&pair->file[NEW].content);
    if (pair->verdict <= VERDICT_SAME)
        pair->verdict = VERDICT_BINARY;
}

static FilePair load_file(void *context, const CompareRules *rules, size_t index)
{
    PipedInput *input = context;
    const PatchFile *file = &input->patch->files[index];
    Loader loader = {input, rules, file, start_pair(input, rules, file)};
    if (file->first_line != SIZE_MAX)
        input->budgeted_bytes = 0;
    if (file->first_hunk < file->end_hunk)
        load_hunks(&loader);
    else if (file->is_binary && file->first_line != SIZE_MAX)
        load_binary(&loader);
    else
        loader.pair.verdict = VERDICT_SAME;
    return loader.pair;
}

FileSource source_of_patch(PipedInput *input)
{
    return (FileSource){.count = input->patch->file_count,
                        .load = load_file,
                        .context = input,
                        .most_bytes = input->report.rules.folds == FOLDS_IGNORED
                                          ? MOST_HELD
                                          : MOST_FOLDED_TOGETHER};
}

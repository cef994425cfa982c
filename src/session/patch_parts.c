#include "session/patch_parts.h"

#include "base/array.h"
#include "git/raw_diff.h"
#include "os/die.h"
#include "render/long_line.h"
#include "session/patch_sources.h"
#include "session/report.h"

enum { BIGGEST_FILE = THRESHOLD(1 << 24, 1 << 16) }; /* bytes; of a bigger one, the hunks must do */

static const char *path_of(const PatchFile *file, Side side)
{
    return file->path[side] ? file->path[side] : "";
}

static void start_pair(Part *part, const PatchViewer *viewer, const Attributes *attributes)
{
    const PatchFile *file = part->file;
    FileSide side[SIDES];
    for (Side each = OLD; each < SIDES; each++)
        side[each] = (FileSide){.path = path_of(file, each),
                                .mode = file->mode[each],
                                .attributes = attributes_copy(attributes),
                                .content = content_empty()};
    if (viewer->session->options.link_format)
        side[NEW].on_disk = part->on_disk = find_named_file(viewer->session, viewer->cut, file);
    part->pair = pair_new(viewer->session, side[OLD], side[NEW]);
}

static bool load_named_file(const PatchViewer *viewer, const PatchFile *file, Content *content)
{
    char *path = find_named_file(viewer->session, viewer->cut, file);
    const bool loaded = load_found_file(path, BIGGEST_FILE, content);
    free(path);
    return loaded;
}

static void part_free(Part *part)
{
    pair_free(&part->pair);
    excerpt_free(&part->excerpt);
    decoded_free(&part->decoded);
    content_free(&part->loaded);
    free(part->on_disk);
}

static void add_part(Parts *parts, Part part)
{
    parts->items =
        must_have(array_grow(parts->items, &parts->capacity, parts->count + 1, sizeof part));
    parts->items[parts->count++] = part;
    parts->bytes += part.pair.comparison.text[OLD].size + part.pair.comparison.text[NEW].size;
}

/* Takes over `content`. It is decoded, since that is how our driver prints it. */
static bool try_text(Part *part, const Session *session, const Patch *patch, Side side,
                     Content content)
{
    part->decoded = decode(content.bytes, NULL, path_of(part->file, NEW));
    if (!part->decoded.memory)
        part->decoded = decode_if_legacy(content.bytes, session->options.encoding);
    if (excerpt_of_file(patch, part->file, side, part->decoded.text, &part->excerpt)) {
        part->loaded = content;
        return true;
    }
    decoded_free(&part->decoded);
    content_free(&content);
    return false;
}

/* Under -w the context is the new file's, so that is tried first. */
static bool find_whole_file(Part *part, const PatchViewer *viewer, const Patch *patch)
{
    const Session *session = viewer->session;
    const PatchFile *file = part->file;
    if (file->dialect != DIALECT_UNIFIED ||
        ((file->mode[OLD] | file->mode[NEW]) & MODE_TYPE) != MODE_REGULAR)
        return false;
    if (is_absent(file, OLD) || is_absent(file, NEW))
        return try_text(part, session, patch, is_absent(file, OLD) ? OLD : NEW, content_empty());
    Content content;
    if (load_named_blob(session, file, NEW, BIGGEST_FILE, &content) &&
        try_text(part, session, patch, NEW, content))
        return true;
    if (load_named_blob(session, file, OLD, BIGGEST_FILE, &content) &&
        try_text(part, session, patch, OLD, content))
        return true;
    if (!load_named_file(viewer, file, &content))
        return false;
    /* Hunks that only remove lines, and have no context, would fit any file. */
    bool has_witness = false;
    for (size_t i = part->first_line; i < part->end_line; i++)
        has_witness |= is_on_side(patch->lines[i].kind, NEW) &&
                       has_letter(patch_bytes(patch, patch->lines[i].text));
    if (!has_witness)
        content_free(&content);
    return has_witness && try_text(part, session, patch, NEW, content);
}

static bool can_lay_out(const PatchViewer *viewer, const Part *part)
{
    return !viewer->line_for_line && part->file->dialect == DIALECT_UNIFIED;
}

static Showing showing_for(const PatchViewer *viewer, Part *part)
{
    const Session *session = viewer->session;
    const Options *options = &session->options;
    if (viewer->may_be_words && !part->is_whole)
        return SHOWN_AS_TEXT;
    if (!can_lay_out(viewer, part))
        return SHOWN_BY_LINE;
    /* With only a hunk to go by, we cannot know prose from the code that it may quote. */
    if (part->is_whole || options->view == VIEW_WORDS)
        part->pair.comparison.granularity = pair_granularity(viewer->session, &part->pair);
    const bool has_extras = is_themed(&session->painter) || options->line_numbers ||
                            options->shortest_fold > 0 || options->link_format;
    /* A stretch of a huge hunk may change nothing, and then only git's lines can show it. */
    return part->pair.comparison.granularity == BY_WORDS ||
                   ((has_extras || has_two_columns(session, &part->pair, options->width)) &&
                    part->excerpt.changes.count > 0)
               ? SHOWN_AFRESH
               : SHOWN_BY_LINE;
}

/* The lines that changed are those that the input says. Only the words are ours to find. */
static void compare(PatchViewer *viewer, Part *part, bool knows_start)
{
    const Session *session = viewer->session;
    FilePair *pair = &part->pair;
    Comparison *comparison = &pair->comparison;
    memcpy(comparison->text, part->excerpt.text, sizeof comparison->text);
    part->showing = showing_for(viewer, part);
    pair->verdict = VERDICT_TEXT;
    DiffOptions options = pair_diff_options(session, pair);
    /* Emphasis can afford to misjudge where a comment starts, since it hides no line. */
    if (!knows_start && (options.words.markup || comparison->granularity == BY_WORDS))
        options.words.syntax = NULL;
    if (!knows_start)
        options.words.markup = NULL;
    if (comparison->granularity == BY_WORDS) {
        pair_check(pair, comparison_run(comparison, &options));
        if (comparison_differs(comparison))
            return;
        /* Our options ignore what git has shown, and it must not vanish. */
        changes_free(&comparison->changes);
        comparison->granularity = BY_LINES;
        part->showing = SHOWN_BY_LINE;
    }
    comparison->changes = part->excerpt.changes;
    part->excerpt.changes = (ChangeList){0};
    if (session->painter.screen && !session->for_parser && part->showing != SHOWN_AS_TEXT)
        pair_check(pair, comparison_emphasise_part(comparison, &options, &viewer->budgeted_bytes));
    if (part->showing == SHOWN_BY_LINE && can_lay_out(viewer, part) && !session->whole_lines &&
        has_overlong_pair(comparison))
        part->showing = SHOWN_AFRESH;
}

static bool load_binary_side(const PatchViewer *viewer, const PatchFile *file, Side side,
                             Content *content)
{
    if (is_absent(file, side) ||
        load_named_blob(viewer->session, file, side, BIGGEST_FILE, content))
        return true;
    return side == NEW && load_named_file(viewer, file, content) &&
           has_named_id(file, side, content->bytes);
}

/* git calls UTF-16 binary. */
static void add_if_text(Parts *parts, const PatchViewer *viewer, const PatchFile *file,
                        const Attributes *attributes)
{
    const Session *session = viewer->session;
    Part part = {.file = file,
                 .first_line = file->binary_line,
                 .end_line = file->binary_line + 1,
                 .is_whole = true,
                 .showing = SHOWN_AFRESH};
    start_pair(&part, viewer, attributes);
    FileSide *side = part.pair.file;
    /* A diff attribute may name a command, which git did not see fit to run. */
    if (!part.pair.profile[OLD]->textconv && !part.pair.profile[NEW]->textconv &&
        load_binary_side(viewer, file, NEW, &side[NEW].content) &&
        load_binary_side(viewer, file, OLD, &side[OLD].content))
        pair_compare(session, &part.pair);
    for (Side each = OLD; each < SIDES; each++)
        part.pair.header.side[each].prefix = session->prefix[each];
    if (part.pair.verdict == VERDICT_TEXT || part.pair.verdict == VERDICT_ENCODING)
        add_part(parts, part);
    else
        part_free(&part);
}

static void add_hunks(Parts *parts, PatchViewer *viewer, const Patch *patch, const PatchFile *file,
                      const Attributes *attributes)
{
    const PatchHunk *hunks = patch->hunks;
    Part whole = {.file = file,
                  .first_line = hunks[file->first_hunk].first,
                  .end_line = hunks[file->end_hunk - 1].end,
                  .first_hunk = file->first_hunk};
    /* A malformed hunk among them has become text, and must keep its place. */
    bool is_unbroken = true;
    for (size_t i = file->first_hunk + 1; i < file->end_hunk; i++)
        is_unbroken &= hunks[i - 1].end == hunks[i].first;
    whole.is_whole = is_unbroken && find_whole_file(&whole, viewer, patch);
    for (size_t i = file->first_hunk; i < file->end_hunk; i++) {
        Part part = whole.is_whole ? whole
                                   : (Part){.file = file,
                                            .first_line = hunks[i].first,
                                            .end_line = hunks[i].end,
                                            .first_hunk = i,
                                            .excerpt = excerpt_of_hunk(patch, &hunks[i])};
        start_pair(&part, viewer, attributes);
        if (!part.is_whole)
            memcpy(part.pair.comparison.lines_above, hunks[i].lines_above,
                   sizeof hunks[i].lines_above);
        compare(viewer, &part, part.is_whole || hunks[i].lines_above[OLD] == 0);
        add_part(parts, part);
        if (whole.is_whole)
            break;
    }
}

void parts_add(Parts *parts, PatchViewer *viewer, const Patch *patch, const PatchFile *file)
{
    const bool has_hunks = file->first_hunk < file->end_hunk;
    const bool may_be_text = file->binary_line != SIZE_MAX && !viewer->line_for_line;
    if (file->first_line != SIZE_MAX)
        viewer->budgeted_bytes = 0;
    if (!has_hunks && !may_be_text)
        return;
    char *path = uncut_path(viewer->cut ? viewer->cut : "", path_of(file, NEW));
    Attributes attributes =
        path[0] ? attributes_of(&viewer->session->repository, path) : (Attributes){0};
    free(path);
    if (has_hunks)
        add_hunks(parts, viewer, patch, file, &attributes);
    else
        add_if_text(parts, viewer, file, &attributes);
    attributes_free(&attributes);
}

void parts_find_moves(const Parts *parts, const Session *session)
{
    FilePair **pairs = must_have(array_new(parts->count, sizeof(FilePair *)));
    size_t count = 0;
    for (size_t i = 0; i < parts->count; i++)
        if (parts->items[i].file->dialect == DIALECT_UNIFIED)
            pairs[count++] = &parts->items[i].pair;
    pairs_find_moves(session, pairs, count);
    free(pairs);
}

void parts_free(Parts *parts)
{
    for (size_t i = 0; i < parts->count; i++)
        part_free(&parts->items[i]);
    free(parts->items);
    *parts = (Parts){0};
}

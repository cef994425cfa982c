#include "cli/resolve_command.h"

#include "base/array.h"
#include "cli/conflict_walk.h"
#include "git/work_tree.h"
#include "merging/conflict_json.h"
#include "merging/conflict_view.h"
#include "merging/marked_file.h"
#include "os/die.h"
#include "os/process.h"
#include "os/replace.h"
#include "render/header.h"

#include <stdlib.h>

/* Brings the file up to date with the merge. Returns NULL, or why it was left as it is. */
static const char *update_work_file(const UnmergedFile *file, const FileMerge *merge)
{
    Content result = file_merge_content(merge, file->path);
    const bool current = file->is_regular && bytes_equal(file->on_disk.bytes, result.bytes);
    const char *why_left = NULL;
    if (!current && !unmerged_file_is_untouched(file)) {
        why_left = "it was edited after the conflict";
    } else if (!current) {
        convert_to_checkout_form(file->conversion, file->path, &result);
        why_left = replacement_obstacle(file->path, file->as_read);
    }
    if (!why_left && !file->session->options.quiet)
        file_merge_report(merge, file->path);
    if (!why_left && !current)
        why_left = replace_file(file->path, file->as_read, result.bytes);
    content_free(&result);
    return why_left;
}

static void stage(const char *path)
{
    Content ignored;
    if (!process_capture(ARGUMENTS("git", "--literal-pathspecs", "add", "--", path), bytes_of(""),
                         ERRORS_SHOWN, &ignored))
        die("%s: git add failed", path);
    content_free(&ignored);
}

typedef enum { RESOLVED, HAS_MARKERS, OUT_OF_REACH } Progress;

static void finish(const Options *options, const char *path)
{
    if (options->stage)
        stage(path);
    if (!options->quiet)
        report("%s: resolved%s", path,
               options->stage ? " and staged" : "; review it, then git add it");
}

static Progress retry(Session *session, const UnmergedFile *file)
{
    const Options *options = &session->options;
    FileMerge merge;
    const Attribute driver = file->attributes.of[ATTRIBUTE_MERGE];
    if (driver.value && strcmp(driver.value, "pincer") != 0 && strcmp(driver.value, "text") != 0) {
        report("%s: left to you, since it has merge=%s", file->path, driver.value);
        return OUT_OF_REACH;
    }
    if (driver.state == STATE_UNSET || !unmerged_file_merge(file, &file->options, &merge)) {
        report("%s: cannot merge binary files", file->path);
        return OUT_OF_REACH;
    }
    const char *why_left = update_work_file(file, &merge);
    const bool updated = why_left == NULL;
    const bool clean = updated && merge.result.conflicts == 0;
    if (!updated && !options->interactive)
        report("%s: left as it is, since %s", file->path, why_left);
    if (clean)
        finish(options, file->path);
    const Profile *profile = profile_for(&session->profiles, &file->attributes, file->path);
    if (!options->quiet && !options->interactive && options->format != FORMAT_JSON)
        show_conflicts(session, &merge, profile_words(profile, options), file->path, updated);
    must_succeed(output_flush(&session->output));
    file_merge_free(&merge);
    return clean ? RESOLVED : HAS_MARKERS;
}

/* Why the conflict is not one of text, or NULL. */
static const char *obstacle(const Unmerged *unmerged)
{
    if (unmerged->mode[OURS] == MODE_ABSENT || unmerged->mode[THEIRS] == MODE_ABSENT)
        return "it exists on one side only";
    for (Role role = OURS; role < ROLES; role++)
        if (unmerged->mode[role] != MODE_ABSENT &&
            (unmerged->mode[role] & MODE_TYPE) != MODE_REGULAR)
            return "it is not a regular file";
    if (unmerged->mode[BASE] == MODE_ABSENT && unmerged->mode[OURS] != unmerged->mode[THEIRS])
        return "the two sides gave it different modes";
    return NULL;
}

static Progress resolve_file(Session *session, const Unmerged *unmerged)
{
    if (obstacle(unmerged)) {
        report("%s: left to you, since %s", unmerged->path, obstacle(unmerged));
        return OUT_OF_REACH;
    }
    UnmergedFile file = unmerged_file_load(session, unmerged);
    const Progress progress = retry(session, &file);
    unmerged_file_free(&file);
    return progress;
}

static void print_as_json(Session *session, const Unmerged *unmerged, Progress progress)
{
    if (progress == OUT_OF_REACH) {
        print_conflicts_as_json(
            &session->output, unmerged->path, bytes_of(""), false, &(OpenConflicts){0},
            obstacle(unmerged) ? obstacle(unmerged) : "it is not merged as text");
        return;
    }
    MarkedFile marked = marked_file_load(session, unmerged);
    print_conflicts_as_json(&session->output, unmerged->path, marked.decoded.text, false,
                            &marked.conflicts, NULL);
    marked_file_free(&marked);
}

/* Returns whether all are resolved. */
static bool walk(Session *session, const UnmergedList *open)
{
    walk_conflicts(session, open, NULL);
    bool clean = true;
    for (size_t i = 0; i < open->count; i++) {
        const bool settled = is_settled(session, &open->items[i]);
        if (settled)
            finish(&session->options, open->items[i].path);
        else if (!session->options.quiet)
            report("%s: conflicts remain", open->items[i].path);
        clean &= settled;
    }
    return clean;
}

static bool resolve_files(Session *session, const UnmergedList *list)
{
    UnmergedList open = {.items = must_have(array_new(list->count, sizeof(Unmerged)))};
    bool clean = true;
    for (size_t i = 0; i < list->count; i++) {
        const Progress progress = resolve_file(session, &list->items[i]);
        if (session->options.format == FORMAT_JSON)
            print_as_json(session, &list->items[i], progress);
        if (progress == HAS_MARKERS && session->options.interactive)
            open.items[open.count++] = list->items[i];
        else
            clean &= progress == RESOLVED;
    }
    clean &= walk(session, &open);
    free(open.items);
    return clean;
}

int run_resolve(const Arguments *arguments)
{
    char *prefix = enter_work_tree();
    if (!prefix)
        die("resolve needs a git work tree, and there is none here");
    Session session;
    session_open(&session, arguments, NULL);
    if (session.options.interactive &&
        (!can_walk_conflicts() || session.options.format == FORMAT_JSON))
        die("-i needs a terminal, and no --format; a program can read --format=json");
    merge_choose_algorithm(&session, FOR_GIT_MERGE);
    const Words paths = arguments->operands;
    UnmergedList list = {0};
    for (size_t i = 0; i < paths.count; i++)
        if (!unmerged_add(prefix, paths.items[i], &list))
            die("%s: no unmerged file matches it", paths.items[i]);
    if (paths.count == 0 && !unmerged_add("", ".", &list) && !session.options.quiet)
        report("no files are unmerged");

    const bool clean = resolve_files(&session, &list);
    unmerged_free(&list);
    free(prefix);
    session_close(&session);
    return clean ? EXIT_SAME : EXIT_DIFFERENT;
}

#include "cli/resolve_command.h"

#include "git/work_tree.h"
#include "os/die.h"
#include "os/process.h"
#include "os/replace.h"
#include "render/header.h"
#include "session/conflict_view.h"
#include "session/unmerged_file.h"

#include <stdlib.h>

/* Brings the file up to date with the merge unless someone has edited it. Returns whether it is. */
static bool update_work_file(const UnmergedFile *file, const FileMerge *merge)
{
    Content result = file_merge_content(merge, file->path);
    const bool current = file->is_regular && bytes_equal(file->on_disk.bytes, result.bytes);
    const bool replaces = !current && unmerged_file_is_untouched(file);
    if (replaces) {
        convert_to_checkout_form(file->conversion, file->path, &result);
        Replacement replacement;
        replacement_open(&replacement, file->path);
        output_bytes(&replacement.out, result.bytes);
        replacement_commit(&replacement);
    }
    content_free(&result);
    return current || replaces;
}

static void stage(const char *path)
{
    Content ignored;
    if (!process_capture(ARGUMENTS("git", "--literal-pathspecs", "add", "--", path), bytes_of(""),
                         ERRORS_SHOWN, &ignored))
        die("%s: git add failed", path);
    content_free(&ignored);
}

static bool retry(Session *session, const UnmergedFile *file)
{
    const Options *options = &session->options;
    FileMerge merge;
    const Attribute driver = file->attributes.of[ATTRIBUTE_MERGE];
    if (driver.value && strcmp(driver.value, "pincer") != 0 && strcmp(driver.value, "text") != 0) {
        report("%s: left to you, since it has merge=%s", file->path, driver.value);
        return false;
    }
    if (driver.state == STATE_UNSET || !unmerged_file_merge(file, &file->options, &merge)) {
        report("%s: cannot merge binary files", file->path);
        return false;
    }
    bool updated = update_work_file(file, &merge);
    bool clean = updated && merge.result.conflicts == 0;
    if (!updated)
        report("%s: left as it is, since it was edited after the conflict", file->path);
    if (updated && !options->quiet)
        file_merge_report(&merge, file->path);
    if (clean && options->stage)
        stage(file->path);
    if (clean && !options->quiet)
        report("%s: resolved%s", file->path,
               options->stage ? " and staged" : "; review it, then git add it");
    const Profile *profile = profile_for(&session->profiles, &file->attributes, file->path);
    if (!options->quiet)
        show_conflicts(session, &merge, profile_words(profile, options), file->path, updated);
    must_succeed(output_flush(&session->output));
    file_merge_free(&merge);
    return clean;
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

static bool resolve_file(Session *session, const Unmerged *unmerged)
{
    if (obstacle(unmerged)) {
        report("%s: left to you, since %s", unmerged->path, obstacle(unmerged));
        return false;
    }
    UnmergedFile file = unmerged_file_load(session, unmerged);
    bool clean = retry(session, &file);
    unmerged_file_free(&file);
    return clean;
}

int run_resolve(const Arguments *arguments)
{
    char *prefix = enter_work_tree();
    if (!prefix)
        die("resolve needs a git work tree, and there is none here");
    Session session;
    session_open(&session, arguments, NULL);
    merge_choose_algorithm(&session, FOR_GIT_MERGE);
    const Words paths = arguments->operands;
    UnmergedList list = {0};
    for (size_t i = 0; i < paths.count; i++)
        if (!unmerged_add(prefix, paths.items[i], &list))
            die("%s: no unmerged file matches it", paths.items[i]);
    if (paths.count == 0 && !unmerged_add("", ".", &list) && !session.options.quiet)
        report("no files are unmerged");

    bool clean = true;
    for (size_t i = 0; i < list.count; i++)
        clean &= resolve_file(&session, &list.items[i]);
    unmerged_free(&list);
    free(prefix);
    session_close(&session);
    return clean ? EXIT_SAME : EXIT_DIFFERENT;
}

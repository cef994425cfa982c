#include "cli/resolve_command.h"

#include "base/array.h"
#include "git/work_tree.h"
#include "merging/conflict_json.h"
#include "merging/conflict_view.h"
#include "merging/marked_file.h"
#include "os/die.h"
#include "os/process.h"
#include "os/replace.h"
#include "render/header.h"
#include "resolver/run.h"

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

/* Each path has a NUL after it. Those that are unmerged are among them. */
static Content list_unstaged(void)
{
    Content paths;
    if (!process_capture(ARGUMENTS("git", "diff", "--name-only", "--no-ext-diff", "-z"),
                         bytes_of(""), ERRORS_SHOWN, &paths))
        die("git diff failed");
    return paths;
}

static bool is_listed(Bytes paths, const char *path)
{
    while (paths.size > 0)
        if (bytes_equal(bytes_take_field(&paths, '\0'), bytes_of(path)))
            return true;
    return false;
}

static void stage(const char *path)
{
    Content ignored;
    if (!process_capture(ARGUMENTS("git", "--literal-pathspecs", "add", "--", path), bytes_of(""),
                         ERRORS_SHOWN, &ignored))
        die("%s: git add failed", path);
    content_free(&ignored);
}

typedef enum {
    RESOLVED,
    AWAITS_PERSON, /* to settle its markers, or to look over what pincer has settled */
    IS_NOT_TEXT,   /* but a person can take one side's file */
    OUT_OF_REACH,
} Progress;

typedef struct {
    Session *session;
    Historian historian;
    bool has_named_sides;
} Run;

static bool shows_text(Run *run)
{
    const Options *options = &run->session->options;
    const bool shows = !options->quiet && !options->interactive && options->format != FORMAT_JSON;
    if (shows && !run->has_named_sides)
        show_situation(run->session, run->historian.situation);
    run->has_named_sides |= shows;
    return shows;
}

static void finish(const Options *options, const char *path)
{
    if (options->stage)
        stage(path);
    if (!options->quiet)
        report("%s: resolved%s", path,
               options->stage ? " and staged" : "; review it, then git add it");
}

static Progress retry(Run *run, Explainer *explainer)
{
    Session *session = run->session;
    const UnmergedFile *file = explainer->file;
    const Options *options = &session->options;
    FileMerge merge;
    const Attribute driver = file->attributes.of[ATTRIBUTE_MERGE];
    if (driver.value && strcmp(driver.value, "pincer") != 0 && strcmp(driver.value, "text") != 0) {
        report("%s: left to you, since it has merge=%s", file->path, driver.value);
        return OUT_OF_REACH;
    }
    if (driver.state == STATE_UNSET || !unmerged_file_merge(file, &file->options, &merge)) {
        report("%s: cannot merge binary files", file->path);
        return IS_NOT_TEXT;
    }
    const char *why_left = update_work_file(file, &merge);
    const bool updated = why_left == NULL;
    const bool clean = updated && merge.result.conflicts == 0 &&
                       !(options->interactive && merge.result.note_count > 0);
    if (!updated && !options->interactive)
        report("%s: left as it is, since %s", file->path, why_left);
    if (clean)
        finish(options, file->path);
    if (merge.result.conflicts > 0 && shows_text(run))
        show_conflicts(session, explainer, &merge, updated);
    must_succeed(output_flush(&session->output));
    file_merge_free(&merge);
    return clean ? RESOLVED : AWAITS_PERSON;
}

static bool is_on_both_sides(const Unmerged *unmerged)
{
    return unmerged->mode[OURS] != MODE_ABSENT && unmerged->mode[THEIRS] != MODE_ABSENT;
}

static bool is_regular_file(const Unmerged *unmerged)
{
    for (Role role = OURS; role < ROLES; role++)
        if (unmerged->mode[role] != MODE_ABSENT &&
            (unmerged->mode[role] & MODE_TYPE) != MODE_REGULAR)
            return false;
    return true;
}

/* Why the conflict is not one of text, or NULL. */
static const char *obstacle(const Unmerged *unmerged)
{
    if (!is_on_both_sides(unmerged))
        return "it exists on one side only";
    if (!is_regular_file(unmerged))
        return "it is not a regular file";
    if (unmerged->mode[BASE] == MODE_ABSENT && unmerged->mode[OURS] != unmerged->mode[THEIRS])
        return "the two sides gave it different modes";
    return NULL;
}

static void print_as_json(Session *session, const Unmerged *unmerged, Explainer *explainer,
                          Progress progress)
{
    ConflictReport report = {unmerged->path, bytes_of(""), .explainer = explainer};
    if (progress >= IS_NOT_TEXT) {
        report.obstacle = obstacle(unmerged) ? obstacle(unmerged) : "it is not merged as text";
        report.is_deleted = explainer->file && is_deleted_on_one_side(explainer->file);
        print_conflicts_as_json(&session->output, &report);
        return;
    }
    MarkedFile marked = marked_file_load(session, unmerged, CONFLICTS_ONLY);
    report.text = marked.decoded.text;
    report.conflicts = marked.conflicts;
    print_conflicts_as_json(&session->output, &report);
    marked_file_free(&marked);
}

static Progress resolve_file(Run *run, const Unmerged *unmerged)
{
    Session *session = run->session;
    const bool is_regular = is_regular_file(unmerged);
    UnmergedFile file = is_regular ? unmerged_file_load(session, unmerged) : (UnmergedFile){0};
    Explainer explainer = {&run->historian, .file = is_regular ? &file : NULL};
    const bool is_deleted = is_regular && is_deleted_on_one_side(&file);
    if (obstacle(unmerged) && !(is_deleted && session->options.interactive))
        report("%s: left to you, since %s", unmerged->path, obstacle(unmerged));
    const Progress progress = is_deleted           ? IS_NOT_TEXT
                              : obstacle(unmerged) ? OUT_OF_REACH
                                                   : retry(run, &explainer);
    if (is_deleted && !has_binary_stage(&file) && shows_text(run))
        show_deletion(session, &explainer);
    if (session->options.format == FORMAT_JSON)
        print_as_json(session, unmerged, &explainer, progress);
    session_flush(session);
    explainer_free(&explainer);
    if (is_regular)
        unmerged_file_free(&file);
    return progress;
}

/* Returns whether all are resolved. */
static bool ask_person(const Run *run, const UnmergedList *open, FileOutcome *outcomes)
{
    const Options *options = &run->session->options;
    /* To stage an edit that was carried into one of these would stage the user's other work. */
    Content unstaged = options->stage && open->count > 0 ? list_unstaged() : content_empty();
    run_resolver(run->session, run->historian.situation, open, outcomes, NULL);
    bool clean = true;
    for (size_t i = 0; i < open->count; i++) {
        const Words others = outcomes[i].also_changed.words;
        if (!outcomes[i].is_open)
            finish(options, open->items[i].path);
        else if (!options->quiet)
            report("%s: not settled yet", open->items[i].path);
        for (size_t j = 0; j < others.count; j++) {
            const bool stages = options->stage && !outcomes[i].is_open &&
                                !is_listed(unstaged.bytes, others.items[j]);
            if (stages)
                stage(others.items[j]);
            if (!options->quiet)
                report("%s: has the edit from %s%s", others.items[j], open->items[i].path,
                       stages ? ", and is staged" : "; git add it too");
        }
        clean &= !outcomes[i].is_open;
        command_line_free(&outcomes[i].also_changed);
    }
    content_free(&unstaged);
    return clean;
}

static bool resolve_files(Session *session, const UnmergedList *list)
{
    Situation situation = situation_find();
    if (!session->options.operation_chosen)
        session->options.merge.operation = situation.operation;
    Run run = {session, .historian = historian_for(&situation)};
    UnmergedList open = {.items = must_have(array_new(list->count, sizeof(Unmerged)))};
    FileOutcome *outcomes = must_have(array_new(list->count, sizeof *outcomes));
    bool clean = true;
    for (size_t i = 0; i < list->count; i++) {
        const Progress progress = resolve_file(&run, &list->items[i]);
        if ((progress == AWAITS_PERSON || progress == IS_NOT_TEXT) &&
            session->options.interactive) {
            outcomes[open.count] =
                (FileOutcome){.is_whole = progress == IS_NOT_TEXT, .is_open = true};
            open.items[open.count++] = list->items[i];
        } else {
            clean &= progress == RESOLVED;
        }
    }
    clean &= ask_person(&run, &open, outcomes);
    situation_free(&situation);
    free(outcomes);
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
        (!can_run_resolver() || session.options.format == FORMAT_JSON))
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

#include "cli/resolve_command.h"

#include "git/conflicts.h"
#include "git/convert.h"
#include "git/work_tree.h"
#include "merge/markers.h"
#include "os/die.h"
#include "os/process.h"
#include "os/replace.h"
#include "render/header.h"
#include "session/conflict_view.h"

#include <stdlib.h>
#include <sys/stat.h>

/* One unmerged file. All its texts are in repository form. */
typedef struct {
    Session *session;
    const char *path;
    Attributes attributes;
    Conversion conversion;
    MergeOptions options;
    Content stages[ROLES];
    Bytes input[ROLES];
} Job;

static bool run(const Job *job, const MergeOptions *options, FileMerge *merge)
{
    return file_merge_run(merge, options, job->input, job->session->options.encoding, job->path) ==
           ROLES;
}

static bool settles_like(const Job *job, Bytes on_disk, MergeLevel level, Role party)
{
    MergeOptions options = job->options;
    options.level = level;
    options.favor = party == OURS ? FAVOR_OURS : FAVOR_THEIRS;
    FileMerge merge;
    if (!run(job, &options, &merge))
        return false;
    Decoded marked = decode(on_disk, job->session->options.encoding, job->path);
    decoded_drop_bom(&marked);
    bool same =
        markers_settle_to(marked.text, options.marker_size, party, merge.text[BASE], &merge.result);
    decoded_free(&marked);
    file_merge_free(&merge);
    return same;
}

/* Whether the file is still as git left it, or as pincer did. */
static bool is_untouched(const Job *job, Bytes on_disk)
{
    Content recorded;
    if (read_auto_merge(job->path, &recorded)) {
        bool same = bytes_equal(recorded.bytes, on_disk);
        content_free(&recorded);
        if (same || !markers_have_plain_labels(on_disk, job->options.marker_size))
            return same;
    }
    for (MergeLevel level = LEVEL_WORD; level <= LEVEL_LINE; level++)
        if (settles_like(job, on_disk, level, OURS) && settles_like(job, on_disk, level, THEIRS))
            return true;
    return false;
}

static void write_work_file(const Job *job, Content *result)
{
    convert_to_checkout_form(job->conversion, job->path, result);
    Replacement replacement;
    replacement_open(&replacement, job->path);
    output_bytes(&replacement.out, result->bytes);
    replacement_commit(&replacement);
}

/* A clean filter may drop the very lines that were added by hand. */
static bool survives_its_filter(const Job *job, Bytes cleaned)
{
    if (!job->conversion.external)
        return true;
    Content again = content_copy(cleaned);
    convert_to_checkout_form(job->conversion, job->path, &again);
    Content raw = content_load(job->path);
    bool same = bytes_equal(raw.bytes, again.bytes);
    content_free(&raw);
    content_free(&again);
    return same;
}

/* Brings the file up to date with the merge unless someone has edited it. Returns whether it is. */
static bool update_work_file(const Job *job, const FileMerge *merge)
{
    struct stat status;
    if (lstat(job->path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    Content on_disk =
        load_in_repository_form(&job->session->repository, job->conversion, job->path);
    Content result = file_merge_content(merge, job->path);
    bool current = bytes_equal(on_disk.bytes, result.bytes);
    bool untouched =
        current || (is_untouched(job, on_disk.bytes) && survives_its_filter(job, on_disk.bytes));
    content_free(&on_disk);
    if (untouched && !current)
        write_work_file(job, &result);
    content_free(&result);
    return untouched;
}

static void stage(const char *path)
{
    Content ignored;
    if (!process_capture(ARGUMENTS("git", "--literal-pathspecs", "add", "--", path), bytes_of(""),
                         ERRORS_SHOWN, &ignored))
        die("%s: git add failed", path);
    content_free(&ignored);
}

static bool retry(Job *job)
{
    const Options *options = &job->session->options;
    FileMerge merge;
    const Attribute driver = job->attributes.of[ATTRIBUTE_MERGE];
    if (driver.value && strcmp(driver.value, "pincer") != 0 && strcmp(driver.value, "text") != 0) {
        report("%s: left to you, since it has merge=%s", job->path, driver.value);
        return false;
    }
    if (driver.state == STATE_UNSET || !run(job, &job->options, &merge)) {
        report("%s: cannot merge binary files", job->path);
        return false;
    }
    bool updated = update_work_file(job, &merge);
    bool clean = updated && merge.result.conflicts == 0;
    if (!updated)
        report("%s: left as it is, since it was edited after the conflict", job->path);
    if (updated && !options->quiet)
        file_merge_report(&merge, job->path);
    if (clean && options->stage)
        stage(job->path);
    if (clean && !options->quiet)
        report("%s: resolved%s", job->path,
               options->stage ? " and staged" : "; review it, then git add it");
    const Profile *profile = profile_for(&job->session->profiles, &job->attributes, job->path);
    if (!options->quiet)
        show_conflicts(job->session, &merge, profile_words(profile, options), job->path, updated);
    must_succeed(output_flush(&job->session->output));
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
    const Repository *repository = &session->repository;
    if (obstacle(unmerged)) {
        report("%s: left to you, since %s", unmerged->path, obstacle(unmerged));
        return false;
    }
    Job job = {.session = session,
               .path = unmerged->path,
               .attributes = attributes_of(repository, unmerged->path)};
    job.conversion = conversion_for(&repository->config, &job.attributes);
    job.options = merge_options_for(session, &job.attributes, job.path);
    for (Role role = OURS; role < ROLES; role++) {
        job.options.labels[role] = role_name(role);
        job.stages[role] = unmerged->mode[role] == MODE_ABSENT
                               ? content_empty()
                               : blob_load(repository, &unmerged->id[role], job.path);
        job.input[role] = job.stages[role].bytes;
    }
    bool clean = retry(&job);
    for (Role role = OURS; role < ROLES; role++)
        content_free(&job.stages[role]);
    attributes_free(&job.attributes);
    return clean;
}

int run_resolve(const Arguments *arguments)
{
    Session session;
    session_open(&session, arguments);
    merge_choose_algorithm(&session, FOR_GIT_MERGE);
    char *prefix = enter_work_tree(&session.repository);
    if (!prefix)
        die("resolve needs a git work tree, and there is none here");
    const Words paths = arguments->operands;
    UnmergedList list = {0};
    for (size_t i = 0; i < paths.count; i++)
        if (!unmerged_add(&session.repository, prefix, paths.items[i], &list))
            die("%s: no unmerged file matches it", paths.items[i]);
    if (paths.count == 0 && !unmerged_add(&session.repository, "", ".", &list) &&
        !session.options.quiet)
        report("no files are unmerged");

    bool clean = true;
    for (size_t i = 0; i < list.count; i++)
        clean &= resolve_file(&session, &list.items[i]);
    unmerged_free(&list);
    free(prefix);
    session_close(&session);
    return clean ? EXIT_SAME : EXIT_DIFFERENT;
}

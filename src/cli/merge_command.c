#include "cli/merge_command.h"

#include "cli/merge_audience.h"
#include "cli/merge_labels.h"
#include "git/own_merge.h"
#include "merge/markers.h"
#include "merging/conflict_json.h"
#include "merging/unmerged_file.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/files.h"
#include "os/process.h"
#include "os/replace.h"
#include "resolver/run.h"

#include <stdlib.h>
#include <unistd.h>

/* The roles of the operands and of the labels, in the order in which they are given. */
static const Role operand_roles[ROLES] = {OURS, BASE, THEIRS};

typedef enum { RUN_BY_HAND, RUN_AS_DRIVER, RUN_AS_MERGETOOL } RunAs;

typedef struct {
    Session session;
    RunAs run_as;
    MergeCaller call; /* if it is run as git's driver */
    const char *files[ROLES];
    const char *target, *path;
    Fingerprint as_read; /* of the target */
    bool is_unseen;      /* nobody would get a report */
    bool has_resolved;   /* what git would not have, if it is clean */
    Content contents[ROLES];
    Bytes input[ROLES];
    MergeOptions options;
    char *labels[ROLES]; /* behind those of the options, if they were worked out */
    bool walks;          /* the person is asked about what remains */
    Situation situation; /* only for the mergetool, in a repository */
} Job;

/* git gives its merge drivers, and its mergetools, files with names of their own. */
static RunAs run_as(const char *ours)
{
    if (bytes_start_with(bytes_of(file_name_of(ours)), ".merge_file_"))
        return RUN_AS_DRIVER;
    return strstr(file_name_of(ours), "_LOCAL_") ? RUN_AS_MERGETOOL : RUN_BY_HAND;
}

/* Gits before 2.44 pass the placeholders %X, %S and %Y on as they are. */
static void choose_labels(Job *job)
{
    for (size_t i = 0; i < ROLES; i++) {
        const Role role = operand_roles[i];
        const char *given = job->session.options.labels[i];
        const bool is_missing = given ? is_one_of(given, "%X %S %Y") : job->run_as == RUN_AS_DRIVER;
        if (is_missing && !job->labels[role])
            labels_as_git(&job->call, job->labels);
        job->options.labels[role] = is_missing ? job->labels[role]
                                    : !given   ? job->files[role]
                                    : given[0] ? given
                                               : role_name(role);
    }
}

/* Where there are several merge bases, git first merges those into one, with longer markers. If we
 * resolved what git left open there, both parties would seem to have undone half of it. Nor can the
 * words of a base that holds markers be trusted, as it then does, or when rerere replays. */
static bool involves_virtual_base(const Job *job, const Attributes *attributes)
{
    enum { LONGER_BY = 2 };
    return job->options.marker_size >= marker_size_of(attributes) + LONGER_BY ||
           markers_occur(job->input[BASE]);
}

static void prepare(Job *job, Words operands)
{
    Session *session = &job->session;
    const Options *options = &session->options;
    job->target = options->output ? options->output : operands.items[0];
    job->path = options->path        ? options->path
                : options->to_stdout ? operands.items[0]
                                     : job->target;
    if (!options->to_stdout)
        job->as_read = fingerprint_of_file(job->target);
    for (size_t i = 0; i < ROLES; i++) {
        const Role role = operand_roles[i];
        job->files[role] = operands.items[i];
        job->contents[role] = content_load(job->files[role]);
        job->input[role] = job->contents[role].bytes;
    }
    merge_choose_algorithm(session,
                           job->run_as == RUN_BY_HAND ? FOR_GIT_MERGE_FILE : FOR_GIT_MERGE);
    Attributes attributes = options->path ? attributes_of(&session->repository, job->path)
                                          : attributes_of_file(&session->repository, job->path);
    job->options = merge_options_for(session, &attributes, job->path);
    job->options.proposes = options->format == FORMAT_JSON;
    if (job->run_as == RUN_AS_DRIVER && involves_virtual_base(job, &attributes))
        job->options.level = LEVEL_LINE;
    job->is_unseen = !options->quiet && git_hides_our_reports(job->run_as != RUN_BY_HAND);
    if (job->is_unseen)
        job->options.level = LEVEL_LINE;
    if (job->is_unseen && job->options.favor == FAVOR_GUESS)
        job->options.favor = FAVOR_NONE;
    attributes_free(&attributes);
    choose_labels(job);
}

/* A mergetool's output is the user's own file, which may hold their work. */
static bool would_lose_an_edit(const Job *job)
{
    UnmergedList list = {0};
    bool edited = false;
    if (job->run_as == RUN_AS_MERGETOOL && job->session.options.output &&
        job->session.repository.exists && unmerged_add_file(job->target, &list)) {
        UnmergedFile file = unmerged_file_load(&job->session, &list.items[0]);
        edited = file.is_regular && !unmerged_file_is_untouched(&file);
        unmerged_file_free(&file);
    }
    unmerged_free(&list);
    return edited;
}

/* Freeing an input checks that it was whole, so that comes before the result counts. */
static void free_inputs(Job *job)
{
    for (Role role = OURS; role < ROLES; role++)
        content_free(&job->contents[role]);
}

/* git names its copies of a file NAME_LOCAL_123.ext, NAME_BACKUP_123.ext and so on. */
static char *backup_beside(const char *ours)
{
    static const char local[] = "_LOCAL_";
    const char *last = strstr(ours, local);
    for (const char *next; (next = strstr(last + 1, local));)
        last = next;
    return format_string("%.*s_BACKUP_%s", (int)(last - ours), ours, last + strlen(local));
}

/* When a mergetool fails, git puts its backup in the file's place, and so over any later edit. */
static void give_up_on_obstacle(const Job *job, const char *obstacle)
{
    if (obstacle && job->run_as == RUN_AS_MERGETOOL) {
        char *backup = backup_beside(job->files[OURS]);
        if (access(backup, W_OK) == 0)
            copy_to_backup(job->target, backup);
        free(backup);
    }
    must_be_replaced(job->target, obstacle);
}

/* `text` may lie in an input. */
static void replace_target(Job *job, Bytes text)
{
    Replacement replacement;
    replacement_open(&replacement, job->target);
    output_bytes(&replacement.out, text);
    free_inputs(job);
    give_up_on_obstacle(job, replacement_commit(&replacement, job->as_read));
}

/* The user's diff.algorithm, if the calling git heeds it and it is not the one that we follow. */
static const char *other_algorithm(const Job *job)
{
    const Setting *setting = config_find(&job->session.repository.config, "diff.algorithm");
    const bool applies =
        job->run_as == RUN_AS_DRIVER && setting && !setting_is(setting, "histogram") &&
        is_one_of(job->call.caller.command, "merge rebase cherry-pick revert stash am") &&
        git_is_at_least(2, 47);
    return applies ? setting->value : NULL;
}

static bool conflicts_by_lines(const Job *job)
{
    MergeOptions options = job->options;
    options.level = LEVEL_LINE;
    MergeResult result;
    must_succeed(merge_texts(&options, job->input, &result));
    const bool conflicts = result.conflicts > 0;
    merge_result_free(&result);
    return conflicts;
}

/* rerere's folder, for the caller to free, if it could have something for this file. */
static char *recorded_resolutions(const Job *job)
{
    if (job->run_as != RUN_AS_DRIVER || job->options.level == LEVEL_LINE ||
        !setting_boolean(config_find(&job->session.repository.config, "rerere.enabled"), true))
        return NULL;
    char *folder = git_file("rr-cache");
    if (any_name_starts_with(folder, "") && conflicts_by_lines(job))
        return folder;
    free(folder);
    return NULL;
}

static bool is_recorded(const char *folder, const ObjectId *conflict)
{
    char *path = format_string("%s/%s", folder ? folder : "", conflict->hex);
    const bool found = folder && conflict->hex[0] && any_name_starts_with(path, "postimage");
    free(path);
    return found;
}

/* With -X options the result is git's. With another algorithm it is git's if that is clean. It is
 * also git's if the user has resolved that very conflict before, so that rerere can do so again. */
static bool leave_to_git(Job *job, bool *is_clean)
{
    const Words flags = job->call.strategy.words;
    const char *algorithm = other_algorithm(job);
    char *recorded = recorded_resolutions(job);
    if (flags.count == 0 && !algorithm && !recorded)
        return false;
    OwnMerge merge = own_merge(job->input, &job->options, flags, algorithm);
    const bool stands = flags.count > 0 || merge.is_clean || is_recorded(recorded, &merge.conflict);
    free(recorded);
    if (stands)
        replace_target(job, merge.text.bytes);
    content_free(&merge.text);
    *is_clean = merge.is_clean;
    return stands;
}

static void print_as_json(Job *job, const FileMerge *merge)
{
    Capture capture;
    file_merge_write_pieces(merge, merge->result.pieces, merge->result.piece_count,
                            capture_start(&capture));
    Content text = capture_finish(&capture);
    OpenConflicts conflicts = {0};
    if (merge->result.conflicts > 0)
        conflicts = open_conflicts_find(text.bytes, &job->options, merge, 1);
    print_conflicts_as_json(&job->session.output,
                            &(ConflictReport){job->path, text.bytes, job->session.options.to_stdout,
                                              .conflicts = conflicts});
    open_conflicts_free(&conflicts);
    content_free(&text);
}

/* As git's own driver does, this leaves our side in place unless it was told which to take. */
static bool settle_binary_file(Job *job, Role binary)
{
    const Favor favor = job->options.favor;
    const char *name = job->session.options.path ? job->path : job->files[binary];
    if (job->run_as != RUN_AS_DRIVER)
        die("%s: cannot merge binary files", name);
    if (favor == FAVOR_THEIRS)
        replace_target(job, job->input[THEIRS]);
    if (favor == FAVOR_OURS || favor == FAVOR_THEIRS)
        return true;
    report("%s: cannot merge binary files", name);
    return false;
}

static void print_result(Job *job, const FileMerge *merge)
{
    Session *session = &job->session;
    if (session->options.format == FORMAT_JSON)
        print_as_json(job, merge);
    else if (session->options.to_stdout && session->on_terminal)
        file_merge_show(merge, &session->painter);
    else if (session->options.to_stdout)
        file_merge_write(merge, &session->output, job->path);
}

/* Returns whether it is clean. */
static bool merge_and_write(Job *job)
{
    const Options *options = &job->session.options;
    FileMerge merge;
    const Role binary =
        job->is_unseen
            ? file_merge_run_on_bytes(&merge, &job->options, job->input, job->path)
            : file_merge_run(&merge, &job->options, job->input, options->encoding, job->path);
    if (binary != ROLES)
        return settle_binary_file(job, binary);
    Replacement replacement;
    if (!options->to_stdout) {
        give_up_on_obstacle(job, replacement_obstacle(job->target, job->as_read));
        replacement_open(&replacement, job->target);
        file_merge_write(&merge, &replacement.out, job->path);
        (void)output_flush(&replacement.out);
    }
    print_result(job, &merge);
    free_inputs(job);
    if (!options->quiet)
        file_merge_report(&merge, job->path);
    if (!options->to_stdout)
        give_up_on_obstacle(job, replacement_commit(&replacement, job->as_read));

    const size_t conflicts = merge.result.conflicts;
    job->has_resolved = merge.result.note_count > 0;
    /* git tells of a conflict itself. */
    if (conflicts > 0 && !options->quiet && !options->to_stdout && !job->call.caller.command &&
        !job->walks)
        report("%s: %zu %s", job->path, conflicts,
               conflicts == 1 ? "conflict remains" : "conflicts remain");
    const bool stops = options->stops_for_review && job->run_as == RUN_AS_DRIVER &&
                       conflicts == 0 && job->has_resolved;
    if (stops)
        report("%s: stopping for your review; run pincer resolve -i, or git add it", job->path);
    file_merge_free(&merge);
    return conflicts == 0 && !stops;
}

/* Returns whether the user has settled all of the file. */
static bool walk_as_mergetool(const Job *job)
{
    UnmergedList list = {0};
    char *backup = backup_beside(job->files[OURS]);
    Content original = content_empty();
    bool is_clean = false;
    if (unmerged_add_file(job->target, &list) && content_try_load(&original, backup)) {
        content_replace(&original, content_copy(original.bytes));
        copy_to_backup(job->target, backup);
        /* A merge reads no settings for the screen. */
        Session session;
        session_open(&session, &(Arguments){.scope = FOR_RESOLVE}, NULL);
        session.options.merge = job->session.options.merge;
        session.options.encoding = job->session.options.encoding;
        FileOutcome outcome = {.is_open = true};
        run_resolver(&session, &job->situation, &list, &outcome, backup);
        is_clean = !outcome.is_open;
        command_line_free(&outcome.also_changed);
        session_close(&session);
    }
    if (is_clean) /* It may be kept as NAME.orig. */
        must_be_replaced(backup, replace_file(backup, fingerprint_of_file(backup), original.bytes));
    content_free(&original);
    free(backup);
    unmerged_free(&list);
    return is_clean;
}

int run_merge(const Arguments *arguments)
{
    if (arguments->operands.count != ROLES)
        die("expected three files, OURS, BASE and THEIRS, but got %zu; see pincer merge --help",
            arguments->operands.count);
    Job job = {.run_as = run_as(arguments->operands.items[0])};
    if (job.run_as == RUN_AS_DRIVER)
        job.call = merge_caller_find(arguments_value_of(arguments, "path"),
                                     arguments->operands.items[ROLES - 1]);
    session_open(&job.session, arguments, &job.call.options);
    if (job.run_as == RUN_AS_MERGETOOL && job.session.repository.exists) {
        job.situation = situation_find();
        if (!job.session.options.operation_chosen)
            job.session.options.merge.operation = job.situation.operation;
    }
    prepare(&job, arguments->operands);
    /* As it does for a name that starts with a dash. The result would wipe out the user's file. */
    if (job.run_as == RUN_AS_MERGETOOL &&
        job.input[OURS].size + job.input[BASE].size + job.input[THEIRS].size == 0)
        die("%s: git passed three empty files; use pincer resolve -i instead", job.path);

    bool is_clean = false;
    job.walks = job.run_as == RUN_AS_MERGETOOL && job.session.options.output &&
                job.session.repository.exists && can_run_resolver();
    const bool is_edited = would_lose_an_edit(&job);
    if (is_edited && !job.walks)
        report("%s: left as it is, since it was edited after the conflict; git add it when it is "
               "done",
               job.path);
    if (!is_edited && !leave_to_git(&job, &is_clean))
        is_clean = merge_and_write(&job);
    free_inputs(&job);
    if (job.walks && (!is_clean || job.has_resolved))
        is_clean = walk_as_mergetool(&job);
    for (Role role = OURS; role < ROLES; role++)
        free(job.labels[role]);
    situation_free(&job.situation);
    session_close(&job.session);
    merge_caller_free(&job.call);
    return is_clean ? EXIT_SAME : EXIT_DIFFERENT;
}

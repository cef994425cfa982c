#include "cli/diff_command.h"

#include "changeset/git_files.h"
#include "cli/commands.h"
#include "cli/directories.h"
#include "cli/driver_input.h"
#include "cli/pager_command.h"
#include "git/raw_diff.h"
#include "os/die.h"
#include "os/streams.h"
#include "screen/pager.h"
#include "screen/report.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_input(const char *operand)
{
    return strcmp(operand, "-") == 0;
}

/* The kind of file, or zero if there is none. */
static mode_t kind_of(const Options *options, const char *operand)
{
    struct stat status;
    const int failed = is_standard_input(operand) ? fstat(STDIN_FILENO, &status)
                       : options->follows_links   ? stat(operand, &status)
                                                  : lstat(operand, &status);
    return failed ? 0 : status.st_mode & S_IFMT;
}

static bool is_directory(const Options *options, const char *operand)
{
    return !is_standard_input(operand) && kind_of(options, operand) == S_IFDIR;
}

/* Under -N a missing file is an empty one. hg names a removed file that is not there. */
static bool is_taken_as_empty(const Options *options, char *const operands[SIDES], Side side)
{
    struct stat status;
    const char *other = operands[side == OLD ? NEW : OLD];
    return (options->new_file || getenv("HG")) && !is_standard_input(operands[side]) &&
           lstat(operands[side], &status) != 0 && errno == ENOENT &&
           (is_standard_input(other) || lstat(other, &status) == 0);
}

/* The path that `git difftool` has made temporary copies of, as far as it can be known. */
static const char *difftool_path(char *const files[SIDES])
{
    if (!getenv("GIT_DIFF_PATH_COUNTER"))
        return NULL;
    if (getenv("BASE")) /* set under --extcmd */
        return getenv("BASE");
    const char *path = NULL;
    for (Side side = OLD; side < SIDES; side++) {
        if (strstr(files[side], "/git-blob-"))
            path = file_name_of(files[side]);
        else if (files[side][0] != '/')
            return files[side];
    }
    return path;
}

/* One side, with no content yet. `real_path` is optional. */
static FileSide describe_file(const Session *session, char *const files[SIDES], Side side,
                              const char *real_path)
{
    const Options *options = &session->options;
    const char *name = files[side];
    FileSide file = file_side_absent(real_path ? real_path : name);
    if (is_taken_as_empty(options, files, side))
        return file;
    const mode_t kind = kind_of(options, name);
    file.mode = is_one_of(name, "/dev/null") ? MODE_ABSENT
                : kind == S_IFLNK            ? MODE_SYMLINK
                                             : MODE_FILE;
    file.on_disk = kind == S_IFREG && !is_standard_input(name) ? name : NULL;
    file.is_checked_out = true;
    if (real_path) {
        char *from_top = uncut_path(session->cut ? session->cut : "", real_path);
        file.attributes = attributes_of(&session->repository, from_top);
        free(from_top);
    } else if (file.on_disk) {
        file.attributes = attributes_of_file(&session->repository, name);
    }
    return file;
}

/* Returns any trouble. */
static char *load(const Session *session, char *name, FileSide *file)
{
    if (!is_standard_input(name))
        return entry_load(&session->repository, &(Entry){.file = name, .mode = file->mode},
                          &file->content);
    return content_try_read(&file->content, STDIN_FILENO, "standard input")
               ? NULL
               : system_trouble("standard input");
}

/* Under -q, a pipe or device is read only up to the first difference, as it may never end. */
static bool can_stop_early(const CompareRules *rules, const FilePair *pair)
{
    bool can = rules->options->brief && !rules->needs_changes && !rules->strips_cr;
    for (Side side = OLD; side < SIDES; side++)
        can &= pair->file[side].mode == MODE_FILE && !pair->profile[side]->textconv;
    return can && !(pair->file[OLD].on_disk && pair->file[NEW].on_disk);
}

static void load_and_show(Report *report, FilePair *pair, char *const files[SIDES])
{
    if (can_stop_early(&report->rules, pair))
        pair->verdict = streams_differ(files) ? VERDICT_BINARY : VERDICT_SAME;
    for (Side side = OLD; side < SIDES && pair->verdict == VERDICT_PENDING; side++)
        pair_check(pair, load(report->session, files[side], &pair->file[side]));
    /* The modes in git's header tell a symbolic link from a file with the same bytes. */
    pair->header.git_style =
        pair->file[OLD].mode == MODE_SYMLINK || pair->file[NEW].mode == MODE_SYMLINK;
    report_pair(report, pair);
}

static void show_files(Report *report, char *const files[SIDES])
{
    Session *session = report->session;
    const Options *options = &session->options;
    const char *real_path = options->path ? options->path : difftool_path(files);
    FileSide file[SIDES];
    char *labelled[SIDES] = {NULL, NULL};
    for (Side side = OLD; side < SIDES; side++) {
        file[side] = describe_file(session, files, side, real_path);
        /* svn's files have no telling names, but its labels start with the path. */
        const char *label = options->labels[side];
        labelled[side] = label ? must_have(strndup(label, strcspn(label, "\t"))) : NULL;
        if (label && !real_path && language_of_path(labelled[side]))
            file[side].path = labelled[side];
    }
    FilePair pair = pair_new(&report->rules, file[OLD], file[NEW]);
    for (Side side = OLD; side < SIDES; side++) {
        FileName *name = &pair.header.side[side];
        name->label = options->labels[side];
        /* patch needs a missing file to be called /dev/null, but a verdict names it as given. */
        if (!name->label && options->brief && name->mode == MODE_ABSENT)
            name->label = files[side];
        if (real_path || options->prefix[side])
            name->prefix = session->prefix[side];
    }
    load_and_show(report, &pair, files);
    free(labelled[OLD]);
    free(labelled[NEW]);
}

static void show_operands(Report *report, char *const operands[SIDES])
{
    const Options *options = &report->session->options;
    const bool directories[SIDES] = {is_directory(options, operands[OLD]),
                                     is_directory(options, operands[NEW])};
    if ((directories[OLD] && (directories[NEW] || is_taken_as_empty(options, operands, NEW))) ||
        (directories[NEW] && is_taken_as_empty(options, operands, OLD))) {
        FileList list = list_directories(report->session, operands[OLD], operands[NEW]);
        report_changeset(report, source_of_list(&report->rules, &list));
        file_list_free(&list);
        return;
    }
    /* As in diff, a directory beside a file stands for the file of that name in it. */
    char *files[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        files[side] = directories[side]
                          ? format_string("%s/%s", operands[side],
                                          file_name_of(operands[side == OLD ? NEW : OLD]))
                          : must_have(strdup(operands[side]));
    show_files(report, files);
    free(files[OLD]);
    free(files[NEW]);
}

/* Whether `git difftool` has started this process as the tool, and not by way of a script of the
 * user's, which may want to know whether the files differ. */
static bool is_difftool(const Arguments *arguments, const Caller *caller)
{
    static const char helper[] = "git-difftool--helper";
    if (is_one_of(caller->command, "difftool") && caller->process == getppid())
        return true;
    if (!getenv("GIT_DIFFTOOL_DIRDIFF") && !is_one_of(getenv("GIT_EXTERNAL_DIFF"), helper))
        return false;
    CommandLine parent = command_line_of(getppid());
    const bool found =
        parent.words.count > 1 && is_one_of(file_name_of(parent.words.items[1]), helper);
    command_line_free(&parent);
    return found || arguments_value_of(arguments, "path");
}

int run_diff(const Arguments *arguments)
{
    const Words operands = arguments->operands;
    if (operands.count == 0 && !isatty(STDIN_FILENO))
        return run_pager(arguments);
    if (operands.count > 0 && (operands.count != SIDES || arguments->assignment_count == 0))
        refuse_if_mistyped_command(operands.items[0]);
    if (operands.count != SIDES)
        die("expected two files, OLD and NEW, but got %zu; see pincer --help", operands.count);

    Caller caller = getenv("GIT_EXEC_PATH") ? caller_find() : (Caller){0};
    const bool as_difftool = is_difftool(arguments, &caller);
    static char file_called_dash[] = "./-";
    for (Side side = OLD; side < SIDES && as_difftool; side++)
        if (is_standard_input(operands.items[side]))
            operands.items[side] = file_called_dash;
    if (is_standard_input(operands.items[OLD]) && is_standard_input(operands.items[NEW]))
        die("only one of OLD and NEW can be standard input");
    GitCall call = as_difftool ? git_call_of(&caller) : (GitCall){0};
    Session session;
    session_open(&session, arguments, &call.options);
    if (as_difftool || getenv("GIT_DIFF_PATH_COUNTER"))
        session.cut = git_call_cut(&call, &session.repository.config, users_prefix());
    if (session.options.label_count > SIDES)
        die("there are more labels than files");
    if (session.options.filter)
        die("--filter reads a diff from standard input, and takes no files");
    /* svn, which gives labels, starts us once for each file. */
    if (session.options.label_count == 0)
        session_page(&session, own_pager(&session.repository.config, as_difftool));
    session.closed_pipe_status = as_difftool ? EXIT_SAME : EXIT_DIFFERENT;
    Report report = report_start(&session, false, false);
    show_operands(&report, operands.items);
    const int status = report_finish(&report);
    session_close(&session);
    git_call_free(&call);
    caller_free(&caller);
    /* To `git difftool --trust-exit-code`, any other status than 0 means "stop". */
    return status == EXIT_DIFFERENT && as_difftool ? EXIT_SAME : status;
}

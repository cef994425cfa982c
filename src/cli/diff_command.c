#include "cli/diff_command.h"

#include "cli/commands.h"
#include "cli/directories.h"
#include "cli/pager_command.h"
#include "os/die.h"
#include "session/changeset_view.h"
#include "session/pager.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_input(const char *operand)
{
    return strcmp(operand, "-") == 0;
}

static bool is_directory(const char *operand)
{
    struct stat status;
    return !is_standard_input(operand) && stat(operand, &status) == 0 && S_ISDIR(status.st_mode);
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

/* `real_path` is optional. */
static FileSide load_file(const Session *session, const char *name, const char *real_path)
{
    FileSide file = {.path = real_path ? real_path : name, .mode = MODE_FILE};
    if (!is_standard_input(name))
        file.content = content_load(name);
    else if (!content_try_read(&file.content, STDIN_FILENO, "standard input"))
        die("standard input: %s", strerror(errno));
    struct stat status;
    if (!is_standard_input(name) && stat(name, &status) == 0 && S_ISREG(status.st_mode))
        file.on_disk = name;
    file.is_checked_out = true;
    if (real_path)
        file.attributes = attributes_of(&session->repository, real_path);
    else if (file.on_disk)
        file.attributes = attributes_of_file(&session->repository, name);
    if (strcmp(name, "/dev/null") == 0)
        file.mode = MODE_ABSENT;
    return file;
}

static void show_files(Report *report, char *const files[SIDES])
{
    Session *session = report->session;
    const Options *options = &session->options;
    const char *real_path = options->path ? options->path : difftool_path(files);
    FileSide file[SIDES];
    char *labelled[SIDES] = {NULL, NULL};
    for (Side side = OLD; side < SIDES; side++) {
        file[side] =
            is_taken_as_empty(options, files, side)
                ? (FileSide){.path = files[side], .mode = MODE_FILE, .content = content_empty()}
                : load_file(session, files[side], real_path);
        /* svn's files have no telling names, but its labels start with the path. */
        const char *label = options->labels[side];
        labelled[side] = label ? must_have(strndup(label, strcspn(label, "\t"))) : NULL;
        if (label && !real_path && language_of_path(labelled[side]))
            file[side].path = labelled[side];
    }
    FilePair pair = pair_new(session, file[OLD], file[NEW]);
    for (Side side = OLD; side < SIDES; side++) {
        pair.header.side[side].label = options->labels[side];
        if (real_path || options->prefix[side])
            pair.header.side[side].prefix = session->prefix[side];
    }
    report_show(report, &pair);
    free(labelled[OLD]);
    free(labelled[NEW]);
}

static void show_operands(Report *report, char *const operands[SIDES])
{
    const bool directories[SIDES] = {is_directory(operands[OLD]), is_directory(operands[NEW])};
    const Options *options = &report->session->options;
    if ((directories[OLD] && (directories[NEW] || is_taken_as_empty(options, operands, NEW))) ||
        (directories[NEW] && is_taken_as_empty(options, operands, OLD))) {
        Changeset changeset = list_directories(report->session, operands[OLD], operands[NEW]);
        show_changeset(report, &changeset);
        changeset_free(&changeset);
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
    if (is_standard_input(operands.items[OLD]) && is_standard_input(operands.items[NEW]))
        die("only one of OLD and NEW can be standard input");

    Caller caller = getenv("GIT_EXEC_PATH") ? caller_find() : (Caller){0};
    const bool as_difftool = is_difftool(arguments, &caller);
    GitCall call = as_difftool ? git_call_of(&caller) : (GitCall){0};
    Session session;
    session_open(&session, arguments, &call.options);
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
    bool differs = report_finish(&report);
    session_close(&session);
    git_call_free(&call);
    caller_free(&caller);
    /* To `git difftool --trust-exit-code`, any other status than 0 means "stop". */
    return differs && !as_difftool ? EXIT_DIFFERENT : EXIT_SAME;
}

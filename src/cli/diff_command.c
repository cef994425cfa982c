#include "cli/diff_command.h"

#include "changeset/git_files.h"
#include "cli/commands.h"
#include "cli/directories.h"
#include "cli/driver_input.h"
#include "cli/git_command.h"
#include "cli/pager_command.h"
#include "cli/two_files.h"
#include "os/die.h"
#include "os/progress.h"
#include "review_screen/run.h"
#include "screen/pager.h"
#include "screen/report.h"

#include <stdlib.h>
#include <unistd.h>

static bool are_directories(const Options *options, char *const operands[SIDES])
{
    for (Side side = OLD; side < SIDES; side++)
        if (!is_directory(options, operands[side]) && !is_taken_as_empty(options, operands, side))
            return false;
    return is_directory(options, operands[OLD]) || is_directory(options, operands[NEW]);
}

/* As in diff, a directory beside a file stands for the file of that name in it. */
static void name_files(const Options *options, char *const operands[SIDES], char *files[SIDES])
{
    for (Side side = OLD; side < SIDES; side++)
        files[side] =
            is_directory(options, operands[side])
                ? format_string("%s/%s", operands[side], file_name_of(operands[other_side(side)]))
                : copy_string(operands[side]);
}

static int report_operands(Session *session, char *const operands[SIDES], char *const files[SIDES])
{
    if (!isatty(STDIN_FILENO) || !(is_standard_input(files[OLD]) || is_standard_input(files[NEW])))
        progress_start();
    Report report = report_start(session, false, false);
    if (are_directories(&session->options, operands)) {
        FileList list = list_directories(session, operands[OLD], operands[NEW], NULL);
        report_changeset(&report, source_of_list(&report.rules, &list));
        file_list_free(&list);
    } else {
        report_two_files(&report, files);
    }
    return report_finish(&report);
}

typedef struct {
    const Session *session;
    char *const *operands;
} Directories;

static FileList list_for_review(void *context, Listed *preface)
{
    static const char note[] =
        "Left out: .git, which is git's own. Without --review it is compared too.";
    const Directories *directories = context;
    bool has_git = false;
    const FileList list = list_directories(directories->session, directories->operands[OLD],
                                           directories->operands[NEW], &has_git);
    if (has_git)
        *preface = (Listed){LISTED_TEXT, copy_string(""), .text = content_copy(bytes_of(note))};
    return list;
}

static int review_operands(Session *session, char *const operands[SIDES], char *const files[SIDES],
                           int if_different)
{
    if (!are_directories(&session->options, operands))
        return review_two_files(session, files, if_different);
    const CompareRules rules = compare_rules_for(session);
    return review_run(session,
                      feed_of_list(&rules, list_for_review, &(Directories){session, operands}),
                      if_different);
}

/* git's own list knows which side is the work tree, and can be made again after an edit. */
static bool review_difftools_diff(Session *session, const Caller *nearest, int *status)
{
    static const char own_flags[] =
        "-d --dir-diff -y --no-prompt --prompt -g --gui --no-gui --symlinks "
        "--no-symlinks --trust-exit-code --no-trust-exit-code -dy -yd";
    Caller above =
        is_one_of(nearest->command, "difftool--helper") ? caller_of(nearest->process) : (Caller){0};
    const Caller *caller = above.command ? &above : nearest;
    CommandLine words = {0};
    bool has_dashes = false;
    for (size_t i = 0; i < caller->arguments.count; i++) {
        const char *word = caller->arguments.items[i];
        const Bytes flag = bytes_of(has_dashes ? "" : word);
        has_dashes |= is_one_of(word, "--");
        if (is_one_of(flag.data, "-t --tool -x --extcmd"))
            i++;
        else if (!is_one_of(flag.data, own_flags) && !bytes_start_with(flag, "--tool=") &&
                 !bytes_start_with(flag, "--extcmd="))
            command_line_add(&words, ARGUMENTS(word));
    }
    GitCall call = git_call_read("diff", words.words);
    const bool has_run =
        is_one_of(caller->command, "difftool") && review_callers_diff(session, &call, -1, status);
    git_call_free(&call);
    command_line_free(&words);
    caller_free(&above);
    return has_run;
}

static int show_operands(Session *session, char *const operands[SIDES], const Caller *caller,
                         bool as_difftool)
{
    const Options *options = &session->options;
    /* svn, which gives labels, starts us once for each file. */
    const bool may_page = options->label_count == 0;
    const bool is_dir_diff = as_difftool && are_directories(options, operands);
    const bool reviews =
        (may_page || options->review_by_flag) && review_prepare(session, is_dir_diff);
    if (may_page)
        session_page(session, own_pager(&session->repository.config, as_difftool));
    /* To `git difftool --trust-exit-code`, any other status than 0 means "stop". */
    const int if_different = session->closed_pipe_status = as_difftool ? EXIT_SAME : EXIT_DIFFERENT;
    char *files[SIDES];
    name_files(options, operands, files);
    int status;
    if (!reviews)
        status = report_operands(session, operands, files);
    else if (!is_dir_diff || !review_difftools_diff(session, caller, &status))
        status = review_operands(session, operands, files, if_different);
    free(files[OLD]);
    free(files[NEW]);
    return status == EXIT_DIFFERENT ? if_different : status;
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
    if (session.options.output)
        session_write_to(&session, session.options.output);
    const int status = show_operands(&session, operands.items, &caller, as_difftool);
    session_close(&session);
    git_call_free(&call);
    caller_free(&caller);
    return status;
}

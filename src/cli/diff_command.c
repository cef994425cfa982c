#include "cli/diff_command.h"

#include "cli/directories.h"
#include "os/die.h"
#include "session/changeset_view.h"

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
        file[side] = load_file(session, files[side], real_path);
        /* svn's files have no telling names, but its labels start with the path. */
        const char *label = options->labels[side];
        labelled[side] = label ? must_have(strndup(label, strcspn(label, "\t"))) : NULL;
        if (label && !real_path && language_of_path(labelled[side]))
            file[side].path = labelled[side];
    }
    FilePair pair = pair_new(session, file[OLD], file[NEW]);
    for (Side side = OLD; side < SIDES; side++) {
        pair.header.side[side].label = options->labels[side];
        if (real_path && !options->no_prefix)
            pair.header.side[side].prefix = side == OLD ? "a/" : "b/";
    }
    report_show(report, &pair);
    free(labelled[OLD]);
    free(labelled[NEW]);
}

static void show_operands(Report *report, char *const operands[SIDES])
{
    const bool directories[SIDES] = {is_directory(operands[OLD]), is_directory(operands[NEW])};
    if (directories[OLD] && directories[NEW]) {
        Changeset changeset = list_directories(operands[OLD], operands[NEW]);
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

int run_diff(const Arguments *arguments)
{
    const Words operands = arguments->operands;
    if (operands.count != SIDES)
        die("expected two files, OLD and NEW, but got %zu; see pincer --help", operands.count);
    if (is_standard_input(operands.items[OLD]) && is_standard_input(operands.items[NEW]))
        die("only one of OLD and NEW can be standard input");

    Session session;
    session_open(&session, arguments);
    if (session.options.label_count > SIDES)
        die("there are more labels than files");
    Report report = report_start(&session, false, false);
    show_operands(&report, operands.items);
    bool differs = report_finish(&report);
    session_close(&session);
    return differs ? EXIT_DIFFERENT : EXIT_SAME;
}

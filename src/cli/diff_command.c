#include "cli/diff_command.h"

#include "cli/report.h"
#include "os/die.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_input(const char *operand)
{
    return strcmp(operand, "-") == 0;
}

static Version load_operand(const Session *session, const char *operand)
{
    Version version = {.path = operand, .mode = MODE_FILE};
    if (is_standard_input(operand)) {
        if (!content_try_read(&version.content, STDIN_FILENO, "standard input"))
            die("standard input: %s", strerror(errno));
        return version;
    }
    version.content = content_load(operand);
    struct stat status;
    if (stat(operand, &status) == 0 && S_ISREG(status.st_mode)) {
        version.file = operand;
        version.is_checked_out = true;
        version.attributes = attributes_of_file(&session->repository, operand);
    }
    return version;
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
    Version old = load_operand(&session, operands.items[OLD]);
    FilePair pair = pair_new(&session, old, load_operand(&session, operands.items[NEW]));
    for (Side side = OLD; side < SIDES; side++)
        pair.header.side[side].label = session.options.labels[side];
    Report report = report_start(&session, false, false);
    report_show(&report, &pair);
    bool differs = report_finish(&report);
    session_close(&session);
    return differs ? EXIT_DIFFERENT : EXIT_SAME;
}

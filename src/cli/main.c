/* Tells who is calling and what for. */
#include "cli/diff_command.h"
#include "cli/driver.h"
#include "cli/git_command.h"
#include "cli/help.h"
#include "cli/merge_command.h"
#include "cli/resolve_command.h"
#include "cli/setup_command.h"
#include "cli/subversion.h"
#include "os/die.h"
#include "os/own_program.h"

typedef struct {
    const char *name;
    Scope scope;
    int (*run)(const Arguments *arguments);
} Command;

static const Command commands[] = {
    {"diff", FOR_DIFF, run_diff},          {"merge", FOR_MERGE, run_merge},
    {"resolve", FOR_RESOLVE, run_resolve}, {"git", FOR_GIT, run_git},
    {"setup", FOR_SETUP, run_setup},
};

/* Takes the command's name off `words`. With none, the command is diff. */
static const Command *take_command(Words *words)
{
    for (size_t i = 0; i < COUNT_OF(commands) && words->count > 0; i++) {
        if (strcmp(words->items[0], commands[i].name) == 0) {
            *words = words_slice(*words, 1, words->count);
            return &commands[i];
        }
    }
    return &commands[0];
}

int main(int argc, char **argv)
{
    static char git[] = "git";
    char *translated[MOST_SUBVERSION_WORDS];
    Words all = {argv, (size_t)argc};
    own_program_remember(argc > 0 ? argv[0] : "pincer");
    if (argc > 0 && strcmp(file_name_of(argv[0]), "git-pincer") == 0)
        argv[0] = git;
    else
        all = subversion_translate(words_slice(all, argc > 0, all.count), translated);
    Words ours = words_slice(all, 0, all.count - driver_argument_count(all));
    Words from_git = words_slice(all, ours.count, all.count);
    const Command *command = take_command(&ours);
    Arguments arguments = arguments_parse(ours, command->scope, "the command line");
    if (arguments.error)
        die("%s", arguments.error);

    int status;
    if (arguments.request != REQUEST_NONE)
        status = answer_request(arguments.request);
    else if (from_git.count == 0)
        status = command->run(&arguments);
    else if (arguments.operands.count == 0)
        status = run_driver(&arguments, from_git);
    else
        die("'%s' is not an option (from the diff driver's command)", arguments.operands.items[0]);
    arguments_free(&arguments);
    return status;
}

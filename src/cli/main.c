/* Tells who is calling and what for. */
#include "cli/blame_command.h"
#include "cli/commands.h"
#include "cli/driver.h"
#include "cli/help.h"
#include "cli/subversion.h"
#include "os/die.h"
#include "os/files.h"
#include "os/heap.h"
#include "os/own_program.h"

#include <signal.h>
int main(int argc, char **argv)
{
    static char git[] = "git";
    char *translated[MOST_SUBVERSION_WORDS];
    Words all = {argv, (size_t)argc};
    reserve_standard_streams();
    (void)signal(SIGCHLD, SIG_DFL); /* If our parent ignores it, no child has an exit status. */
    heap_keep_freed_memory();
    own_program_remember(argc > 0 ? argv[0] : "pincer");
    if (argc > 0 && strcmp(file_name_of(argv[0]), "git-pincer") == 0)
        argv[0] = git;
    else
        all = subversion_translate(words_slice(all, argc > 0, all.count), translated);
    Words ours = words_slice(all, 0, all.count - driver_argument_count(all));
    Words from_git = words_slice(all, ours.count, all.count);
    const Command *named = ours.count > 0 ? command_named(ours.items[0]) : NULL;
    ours = words_slice(ours, named != NULL, ours.count);
    if (named && named->scope == FOR_GIT && asks_for_blame(ours)) {
        named = &blame_command;
        ours = words_slice(ours, 1, ours.count);
    }
    const Command *command = named ? named : command_named("diff");
    Arguments arguments = arguments_parse(ours, command->scope, "the command line");
    if (arguments.error && !named && ours.count > 0)
        refuse_if_mistyped_command(ours.items[0]);
    if (arguments.error)
        die("%s", arguments.error);

    int status;
    if (arguments.request != REQUEST_NONE)
        status = answer_request(arguments.request, named);
    else if (from_git.count == 0)
        status = command->run(&arguments);
    else if (arguments.operands.count == 0)
        status = run_driver(&arguments, from_git);
    else
        die("'%s' is not an option (from the diff driver's command)", arguments.operands.items[0]);
    arguments_free(&arguments);
    return status;
}

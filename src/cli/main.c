/* Tells who is calling and what for. */
#include "cli/diff_command.h"
#include "cli/driver.h"
#include "cli/help.h"
#include "os/die.h"

int main(int argc, char **argv)
{
    Words words = {argv + 1, argc > 1 ? (size_t)argc - 1 : 0};
    size_t from_git = driver_argument_count(words);
    size_t ours = words.count - from_git;
    bool named = ours > 0 && strcmp(words.items[0], "diff") == 0;
    Arguments arguments = arguments_parse(words_slice(words, named, ours), "the command line");
    if (arguments.error)
        die("%s", arguments.error);

    int status;
    if (arguments.request != REQUEST_NONE)
        status = answer_request(arguments.request);
    else if (from_git == 0)
        status = run_diff(&arguments);
    else if (arguments.operands.count == 0)
        status = run_driver(&arguments, words_slice(words, ours, words.count));
    else
        die("'%s' is not an option (from the diff driver's command)", arguments.operands.items[0]);
    arguments_free(&arguments);
    return status;
}

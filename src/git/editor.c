#include "git/editor.h"

#include "git/repository.h"
#include "os/die.h"
#include "os/process.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

/* An interrupt is meant for the program, which gets it too. */
static bool run_in_foreground(const char *const arguments[])
{
    const pid_t child =
        process_start(arguments, (int[]){STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO});
    void (*const on_interrupt)(int) = signal(SIGINT, SIG_IGN);
    void (*const on_quit)(int) = signal(SIGQUIT, SIG_IGN);
    const bool succeeded = child >= 0 && process_wait(child) == 0;
    (void)signal(SIGINT, on_interrupt);
    (void)signal(SIGQUIT, on_quit);
    return succeeded;
}

bool run_editor(const char *path, size_t line)
{
    char *editor = git_answer(ARGUMENTS("git", "var", "GIT_EDITOR"), bytes_of(""));
    if (!editor)
        return false;
    char *program = must_have(strndup(editor, strcspn(editor, " ")));
    const char *name = file_name_of(program);
    char *command = is_one_of(name, "editor vi vim nvim gvim mvim view nano pico emacs emacsclient "
                                    "micro kak joe mg ne mcedit gedit")
                        ? format_string("%s +%zu \"$1\"", editor, line)
                    : is_one_of(name, "code code-insiders codium cursor")
                        ? format_string("%s --goto \"$1\":%zu", editor, line)
                    : is_one_of(name, "hx subl zed") ? format_string("%s \"$1\":%zu", editor, line)
                                                     : format_string("%s \"$1\"", editor);
    /* A name may look like an option. */
    char *file = format_string("%s%s", path[0] == '/' ? "" : "./", path);
    const bool succeeded = run_in_foreground(ARGUMENTS("sh", "-c", command, editor, file));
    free(file);
    free(command);
    free(program);
    free(editor);
    return succeeded;
}

char *other_mergetool(const Config *config)
{
    static const char *const keys[] = {"merge.tool", "pincerSetup.merge.tool.previous"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *tool = setting_string(config_find(config, keys[i]), NULL);
        if (tool && tool[0] && strcmp(tool, "pincer") != 0)
            return copy_string(tool);
    }
    return NULL;
}

bool run_mergetool(const char *tool, const char *path)
{
    char *flag = format_string("--tool=%s", tool);
    const bool succeeded = run_in_foreground(
        ARGUMENTS("git", "--literal-pathspecs", "mergetool", "--no-prompt", flag, "--", path));
    free(flag);
    return succeeded;
}

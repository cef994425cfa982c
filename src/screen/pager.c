#include "screen/pager.h"

#include "os/die.h"
#include "os/ending.h"
#include "os/process.h"
#include "screen/less.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* It is set for our pager, in case that is a script which runs pincer after all. */
static const char already_paging[] = "PINCER_PAGING";

static PagerKind kind_of_program(const char *name)
{
    if (is_one_of(name, "pincer"))
        return PAGER_OURS;
    if (is_one_of(name, "colordiff delta diff-highlight diff-so-fancy diffr git-split-diffs riff "
                        "ydiff"))
        return PAGER_PARSER;
    if (is_one_of(name, "code diffnav emacs emacsclient gvim hunk hx kak mcview micro mvim nano "
                        "nvim nvimpager page subl tig vi view vim vimpager"))
        return PAGER_READER;
    return is_one_of(name,
                     "bat batcat cat head less lv moar moor more most ov pager pg tail tee w3m")
               ? PAGER_VIEWER
               : PAGER_OTHER;
}

PagerKind pager_kind(const char *pager)
{
    char *text = copy_string(pager);
    PagerKind kind = PAGER_VIEWER;
    char *rest = NULL;
    for (char *stage = strtok_r(text, "|;", &rest); stage; stage = strtok_r(NULL, "|;", &rest)) {
        Words words;
        (void)words_split(stage, &words);
        size_t at = 0;
        while (at < words.count &&
               (strchr(words.items[at], '=') || is_one_of(words.items[at], "command env exec")))
            at++;
        const PagerKind own =
            at < words.count ? kind_of_program(file_name_of(words.items[at])) : PAGER_VIEWER;
        kind = MAX(kind, own);
        free(words.items);
    }
    free(text);
    return kind;
}

/* Debian calls its users' choice "pager". */
static const char *usual_pager(void)
{
    char *path = find_on_path(ARGUMENTS("pager", "less"));
    const char *name = !path ? NULL : is_one_of(file_name_of(path), "less") ? "less" : "pager";
    free(path);
    return name;
}

/* The first of the user's choices that is of a kind up to `most`. pager.<command> is a boolean or a
 * pager. */
static const char *choose(const Config *config, const char *command, PagerKind most,
                          const char *from_environment)
{
    char *key = format_string("pager.%s", command);
    const Setting *own = config_find(config, key);
    free(key);
    bool wanted = true;
    bool names_a_pager = own && !parse_boolean(own->value, &wanted);
    const char *choices[] = {from_environment, names_a_pager ? own->value : NULL,
                             setting_string(config_find(config, "core.pager"), NULL),
                             getenv("PAGER")};
    if (!wanted && !names_a_pager)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(choices) && (most == PAGER_OURS || !getenv(already_paging));
         i++)
        if (choices[i] && pager_kind(choices[i]) <= most)
            return choices[i][0] && strcmp(choices[i], "cat") != 0 ? choices[i] : NULL;
    return usual_pager();
}

static const char *gits_pager(const Config *config, const Caller *caller)
{
    /* Under its own -p, git starts the pager before it looks at the command. */
    const char *command = caller->paginates ? ""
                          : !caller->command || is_one_of(caller->command, "stash")
                              ? "diff"
                              : caller->command;
    return choose(config, command, PAGER_OURS, getenv("GIT_PAGER"));
}

const char *displaced_pager(const Config *config, const Caller *caller)
{
    const char *started = gits_pager(config, caller);
    const char *general = setting_string(config_find(config, "core.pager"), getenv("PAGER"));
    return started && !getenv("GIT_PAGER") && pager_kind(started) == PAGER_OURS && general &&
                   wants_gits_patch(pager_kind(general))
               ? general
               : NULL;
}

const char *callers_pager(const Config *config, const Caller *caller)
{
    const char *displaced = displaced_pager(config, caller);
    return displaced ? displaced : gits_pager(config, caller);
}

const char *gits_pager_but_us(const Config *config, const char *command)
{
    return choose(config, config_find(config, "pager.pincer") ? "pincer" : command, PAGER_PARSER,
                  getenv("GIT_PAGER"));
}

const char *own_pager(const Config *config, bool is_difftool)
{
    return choose(config, "pincer", PAGER_READER, is_difftool ? NULL : getenv("GIT_PAGER"));
}

void become_pager(const char *pager)
{
    setenv(already_paging, "1", true);
    process_become(ARGUMENTS("sh", "-c", pager));
}

static pid_t reader, writer;

/* A pager that outlived us would keep the terminal from the shell. */
static void end_pager(void)
{
    (void)kill(writer, SIGTERM);
    (void)kill(reader, SIGTERM);
    (void)waitpid(reader, NULL, 0);
}

void start_pager(const char *pager)
{
    setenv("LV", "-c", false);
    setenv(already_paging, "1", true);
    char *history = less_prepare();
    int ends[2];
    if (!open_pipe(ends))
        die("cannot start the pager: %s", strerror(errno));
    /* Signals wait until end_pager() is in place, or the pager would be left behind. */
    sigset_t all;
    sigset_t blocked;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &blocked);
    reader =
        process_start(ARGUMENTS("sh", "-c", pager), (int[]){ends[0], STDOUT_FILENO, STDERR_FILENO});
    close(ends[0]);
    writer = reader < 0 ? -1 : fork();
    if (writer < 0)
        die("cannot start the pager '%s'", pager);
    if (writer == 0) {
        pthread_sigmask(SIG_SETMASK, &blocked, NULL);
        dup2(ends[1], STDOUT_FILENO);
        if (isatty(STDERR_FILENO))
            dup2(ends[1], STDERR_FILENO);
        close(ends[1]);
        free(history);
        return;
    }
    close(ends[1]);
    close(STDIN_FILENO);
    remove_on_death(history);
    (void)signal(SIGINT, SIG_IGN);
    (void)signal(SIGQUIT, SIG_IGN);
    tidy_at_any_end(TIDY_PAGER, end_pager);
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
    const int status = process_wait(writer);
    writer = reader; /* Its number may now go to another process. */
    process_wait(reader);
    if (history)
        unlink(history);
    _exit(status);
}

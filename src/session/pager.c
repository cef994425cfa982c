#include "session/pager.h"

#include "os/die.h"
#include "os/files.h"
#include "os/process.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

/* It is set for our pager, in case that is a script which runs pincer after all. */
static const char already_paging[] = "PINCER_PAGING";

static PagerKind kind_of_program(const char *name)
{
    if (is_one_of(name, "pincer"))
        return PAGER_OURS;
    if (is_one_of(name, "delta diff-so-fancy diff-highlight diffr git-split-diffs riff ydiff"))
        return PAGER_PARSER;
    return is_one_of(name,
                     "bat batcat cat head less lv moar moor more most ov pager pg tail tee w3m")
               ? PAGER_VIEWER
               : PAGER_OTHER;
}

PagerKind pager_kind(const char *pager)
{
    char *text = must_have(strdup(pager));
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
    if (access("/usr/bin/pager", X_OK) == 0)
        return "pager";
    return access("/usr/bin/less", X_OK) == 0 ? "less" : NULL;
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
    const char *general = setting_string(config_find(config, "core.pager"), NULL);
    return started && !getenv("GIT_PAGER") && pager_kind(started) == PAGER_OURS && general &&
                   pager_kind(general) == PAGER_PARSER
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
    return choose(config, "pincer", PAGER_OTHER, is_difftool ? NULL : getenv("GIT_PAGER"));
}

static Content history_of_less(void)
{
    static const char *const places[][2] = {{"LESSHISTFILE", ""},
                                            {"XDG_STATE_HOME", "/lesshst"},
                                            {"HOME", "/.local/state/lesshst"},
                                            {"XDG_DATA_HOME", "/lesshst"},
                                            {"HOME", "/.lesshst"}};
    Content history = content_empty();
    for (size_t i = 0; i < COUNT_OF(places) && history.bytes.size == 0; i++) {
        char *path =
            getenv(places[i][0]) ? format_string("%s%s", getenv(places[i][0]), places[i][1]) : NULL;
        content_free(&history);
        if (path)
            (void)content_try_load(&history, path);
        free(path);
    }
    return history;
}

/* n and N in less repeat the last search in its history. It gets a copy of that, which ends with a
 * search for the start of a file. Returns the copy's path, or NULL if none can be made. */
static char *prepare_jumps(void)
{
    static const char first_line[] = ".less-history-file:\n";
    static const char search[] = ".search\n\"^[| ]*(diff |Index: |── )\n";
    char *path = temporary_path("pincer-XXXXXX");
    const int file = mkstemp(path);
    if (file < 0) {
        free(path);
        return NULL;
    }
    Content history = history_of_less();
    const bool is_valid =
        bytes_start_with(history.bytes, first_line) && bytes_end_with(history.bytes, "\n");
    if (write_all(file, is_valid ? history.bytes : bytes_of(first_line)) &&
        write_all(file, bytes_of(search)))
        setenv("LESSHISTFILE", path, true);
    content_free(&history);
    close(file);
    return path;
}

void start_pager(const char *pager)
{
    setenv("LESS", "FRX", false);
    setenv("LESSANSIENDCHARS", "mK", false); /* a theme fills a line by erasing the rest of it */
    setenv("LESSCHARSET", "utf-8", false);   /* which is all that we show, whatever the locale */
    setenv("LV", "-c", false);
    setenv(already_paging, "1", true);
    char *history = prepare_jumps();
    int ends[2];
    if (!open_pipe(ends))
        die("cannot start the pager: %s", strerror(errno));
    pid_t reader =
        process_start(ARGUMENTS("sh", "-c", pager), (int[]){ends[0], STDOUT_FILENO, STDERR_FILENO});
    close(ends[0]);
    pid_t writer = reader < 0 ? -1 : fork();
    if (writer < 0)
        die("cannot start the pager '%s'", pager);
    if (writer == 0) {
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
    int status = process_wait(writer);
    process_wait(reader);
    if (history)
        unlink(history);
    _exit(status);
}

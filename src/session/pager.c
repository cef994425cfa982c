#include "session/pager.h"

#include "os/die.h"
#include "os/process.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

/* pager.<command> is a boolean or a pager. */
const char *pager_for(const Config *config, const char *command)
{
    char *key = format_string("pager.%s", command);
    const Setting *own = config_find(config, key);
    free(key);
    bool wanted = true;
    bool names_a_pager = own && !parse_boolean(own->value, &wanted);
    const char *choices[] = {getenv("GIT_PAGER"), names_a_pager ? own->value : NULL,
                             setting_string(config_find(config, "core.pager"), NULL),
                             getenv("PAGER")};
    if (!wanted && !names_a_pager)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(choices); i++)
        if (choices[i])
            return choices[i][0] && strcmp(choices[i], "cat") != 0 ? choices[i] : NULL;
    if (access("/usr/bin/pager", X_OK) == 0)
        return "pager";
    return access("/usr/bin/less", X_OK) == 0 ? "less" : NULL;
}

bool pager_only_shows(const char *pager)
{
    static const char viewers[] = "bat batcat cat head less lv moar moor more most ov pager pg "
                                  "tail tee w3m";
    char *text = must_have(strdup(pager));
    bool only_shows = true;
    char *rest = NULL;
    for (char *stage = strtok_r(text, "|;", &rest); stage; stage = strtok_r(NULL, "|;", &rest)) {
        Words words;
        (void)words_split(stage, &words);
        size_t at = 0;
        while (at < words.count &&
               (strchr(words.items[at], '=') || is_one_of(words.items[at], "command env exec")))
            at++;
        only_shows &= at == words.count || is_one_of(file_name_of(words.items[at]), viewers);
        free(words.items);
    }
    free(text);
    return only_shows;
}

void start_pager(const char *pager)
{
    setenv("LESS", "FRX", false);
    setenv("LV", "-c", false);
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
        setenv("GIT_PAGER_IN_USE", "true", true);
        return;
    }
    close(ends[1]);
    (void)signal(SIGINT, SIG_IGN);
    (void)signal(SIGQUIT, SIG_IGN);
    int status = process_wait(writer);
    process_wait(reader);
    _exit(status);
}

#include "cli/driver_status.h"

#include "git/repository.h"
#include "os/die.h"
#include "os/files.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Each of git's three ways to name a driver has its own switch. */
static bool is_trusted(const Config *config, const char *driver)
{
    if (driver && config_find_in(config, "diff", driver, "command"))
        return setting_boolean(config_find_in(config, "diff", driver, "trustExitCode"), false);
    if (!getenv("GIT_EXTERNAL_DIFF"))
        return setting_boolean(config_find(config, "diff.trustExitCode"), false);
    const char *value = getenv("GIT_EXTERNAL_DIFF_TRUST_EXIT_CODE");
    bool trusted;
    return value && parse_boolean(value, &trusted) && trusted;
}

/* Asking git for its version doubles the time of a call, so that comes last. */
Telling telling_for(const GitCall *call, const Config *config, const char *driver)
{
    const bool may_matter = !call->command || (call->effects & (GIT_STATUS | GIT_FILTERS));
    const bool trusted = may_matter && is_trusted(config, driver);
    const bool old_git_errs = (call->effects & GIT_STATUS) && (call->effects & GIT_IGNORES);
    if (!trusted && !old_git_errs)
        return TELL_NOTHING;
    if (git_is_at_least(2, 46))
        return trusted ? TELL_BY_STATUS : TELL_NOTHING;
    return old_git_errs ? TELL_BY_FAILING : TELL_NOTHING;
}

static unsigned long number_in(const char *variable)
{
    const char *text = getenv(variable);
    return text ? strtoul(text, NULL, 10) : 0;
}

/* Failing stops git, so it must wait until the last file has been shown. Until then an empty file
 * carries the news from one call to the next. */
static bool is_time_to_fail(const Caller *caller, bool differs)
{
    char *name = format_string("pincer-%ld-differs", (long)caller->process);
    char *note = temporary_path(name);
    const unsigned long counter = number_in("GIT_DIFF_PATH_COUNTER");
    differs |= unlink(note) == 0 && counter > 1;
    bool waits = false;
    if (differs && counter < number_in("GIT_DIFF_PATH_TOTAL")) {
        const int file = open(note, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, S_IRUSR | S_IWUSR);
        waits = file >= 0 && close(file) == 0;
    }
    free(note);
    free(name);
    return differs && !waits;
}

int driver_status(Telling telling, const Caller *caller, const GitCall *call, bool differs)
{
    if (telling != TELL_BY_FAILING)
        return telling == TELL_BY_STATUS && differs ? EXIT_DIFFERENT : EXIT_SAME;
    if (call->effects & GIT_SILENT ? !differs : !is_time_to_fail(caller, differs))
        return EXIT_SAME;
    report("the files differ; before 2.46, git can hear that from a driver only as a failure");
    return EXIT_DIFFERENT;
}

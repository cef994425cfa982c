#include "git/work_tree.h"

#include "os/die.h"
#include "os/process.h"

#include <errno.h>
#include <git2.h>
#include <stdlib.h>
#include <unistd.h>

/* What `git rev-parse` says to `flag`, with a slash at its end, for the caller to free; or NULL. */
static char *directory_by_git(const char *flag)
{
    Content answer;
    if (!process_capture(ARGUMENTS("git", "rev-parse", flag), bytes_of(""), ERRORS_HIDDEN,
                         &answer) ||
        answer.bytes.size < strlen("/\n")) {
        content_free(&answer);
        return NULL;
    }
    /* Only the last newline is git's: a directory's name may hold others. */
    const Bytes path = bytes_slice(answer.bytes, 0, answer.bytes.size - 1);
    char *directory = format_string("%.*s%s", (int)path.size, path.data, path.size > 1 ? "/" : "");
    content_free(&answer);
    return directory;
}

static char *top_by_git(void)
{
    return directory_by_git("--show-toplevel");
}

char *work_tree_top(const Repository *repository)
{
    if (!repository->handle)
        return repository->exists ? top_by_git() : NULL;
    const char *top = git_repository_workdir(repository->handle);
    return copy_string(top);
}

char *common_directory(const Repository *repository)
{
    if (repository->handle)
        return copy_string(git_repository_commondir(repository->handle));
    char *given = repository->exists ? directory_by_git("--git-common-dir") : NULL;
    char *real = given ? realpath(given, NULL) : NULL;
    char *directory = real ? format_string("%s/", real) : NULL;
    free(real);
    free(given);
    return directory;
}

bool git_sees_work_tree(void)
{
    char *top = top_by_git();
    const bool sees = top != NULL;
    free(top);
    return sees;
}

char *path_from_top(const char *top, const char *file)
{
    char *full = top ? realpath(file, NULL) : NULL;
    const bool is_inside = full && bytes_start_with(bytes_of(full), top);
    char *path = is_inside ? copy_string(full + strlen(top)) : NULL;
    free(full);
    return path;
}

/* A relative path in the environment would lead elsewhere from the top. */
static void make_absolute(const char *variable)
{
    char *full = getenv(variable) ? realpath(getenv(variable), NULL) : NULL;
    if (full)
        setenv(variable, full, true);
    free(full);
}

/* core.worktree can name a directory from which git would find another repository, or none. */
static void keep_repository(const char *top, bool is_below_top)
{
    char *marker = format_string("%s.git", top);
    const bool is_found_again = getenv("GIT_DIR") || (is_below_top && access(marker, F_OK) == 0);
    char *directory = is_found_again ? NULL : directory_by_git("--absolute-git-dir");
    if (directory)
        setenv("GIT_DIR", directory, true);
    free(directory);
    free(marker);
}

char *enter_work_tree(void)
{
    char *top = top_by_git();
    if (!top)
        return NULL;
    char *full = realpath(".", NULL);
    char *here = format_string("%s/", full && full[1] ? full : "");
    const bool is_below_top = full && bytes_start_with(bytes_of(here), top);
    char *prefix = copy_string(is_below_top ? here + strlen(top) : "");
    keep_repository(top, is_below_top);
    make_absolute("GIT_DIR");
    make_absolute("GIT_WORK_TREE");
    if (chdir(top) != 0)
        die("%s: %s", top, strerror(errno));
    free(here);
    free(full);
    free(top);
    return prefix;
}

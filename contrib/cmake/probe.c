/* Links and exits with 0 only if this machine's libgit2.a fits its headers and
 * src/git/no_network.c. Otherwise it says why not. */
#define _POSIX_C_SOURCE 200809L

#include <git2.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { PATIENCE = 5 }; /* seconds: a mismatched library can hang as it starts */

static _Noreturn void fail(const char *reason)
{
    _exit(write(STDOUT_FILENO, reason, strlen(reason)) < 0 ? 2 : 1);
}

static void on_alarm(int number)
{
    (void)number;
    fail("it hangs");
}

int main(void)
{
    signal(SIGALRM, on_alarm);
    alarm(PATIENCE);
    int major;
    int minor;
    int revision;
    git_libgit2_version(&major, &minor, &revision);
    if (major != LIBGIT2_VER_MAJOR || minor != LIBGIT2_VER_MINOR ||
        revision != LIBGIT2_VER_REVISION)
        fail("it is another version than the headers");

    git_repository *repository = NULL;
    git_oid id;
    if (git_libgit2_init() < 0 || git_libgit2_opts(GIT_OPT_ENABLE_CACHING, 1) != 0 ||
        git_repository_open(&repository, "no such repository") == 0 ||
        git_odb_hash(&id, "", 0, GIT_OBJECT_BLOB) != 0)
        fail("it does not work");
    return 0;
}

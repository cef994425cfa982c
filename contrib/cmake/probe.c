/* Links and runs only if src/git/no_network.c fits this machine's libgit2.a. */
#include <git2.h>

int main(void)
{
    git_repository *repository = NULL;
    git_oid id;
    if (git_libgit2_init() < 0 || git_libgit2_opts(GIT_OPT_ENABLE_CACHING, 1) != 0)
        return 1;
    if (git_repository_open(&repository, "no such repository") == 0)
        return 1;
    return git_odb_hash(&id, "", 0, GIT_OBJECT_BLOB) != 0;
}

#include "git/work_tree.h"

#include "os/die.h"
#include "os/process.h"

#include <errno.h>
#include <fnmatch.h>
#include <git2.h>
#include <stdlib.h>
#include <unistd.h>

char *enter_work_tree(const Repository *repository)
{
    char *asked = NULL;
    const char *named = repository->handle ? git_repository_workdir(repository->handle) : NULL;
    if (repository->exists && !repository->handle)
        named = asked = git_answer(ARGUMENTS("git", "rev-parse", "--show-toplevel"), bytes_of(""));
    char *top = named ? realpath(named, NULL) : NULL;
    char *here = realpath(".", NULL);
    char *prefix = NULL;
    if (top && here) {
        size_t size = strcmp(top, "/") == 0 ? 0 : strlen(top);
        bool below = strncmp(here, top, size) == 0 && here[size] == '/' && here[size + 1];
        prefix = format_string("%s%s", below ? here + size + 1 : "", below ? "/" : "");
        if (chdir(top) != 0)
            die("%s: %s", top, strerror(errno));
    }
    free(here);
    free(top);
    free(asked);
    return prefix;
}

char *pathspec_from_top(const char *prefix, const char *given)
{
    if (given[0] == ':' || given[0] == '/' || !given[0])
        return NULL;
    char *path = format_string("%s%s", prefix, given);
    size_t size = 0;
    for (const char *part = path; *part;) {
        Bytes name = {part, strcspn(part, "/")};
        part += name.size + (part[name.size] == '/');
        if (bytes_equal(name, bytes_of(".."))) {
            if (size == 0) {
                free(path);
                return NULL;
            }
            const char *slash = bytes_find_last((Bytes){path, size}, '/');
            size = slash ? (size_t)(slash - path) : 0;
        } else if (name.size > 0 && !bytes_equal(name, bytes_of("."))) {
            if (size > 0)
                path[size++] = '/';
            memmove(path + size, name.data, name.size);
            size += name.size;
        }
    }
    path[size] = '\0';
    return path;
}

bool pathspec_matches(const char *pathspec, const char *path)
{
    size_t size = strlen(pathspec);
    if (strncmp(pathspec, path, size) == 0 && (size == 0 || !path[size] || path[size] == '/'))
        return true;
    return strpbrk(pathspec, "*?[") && fnmatch(pathspec, path, 0) == 0;
}

git_index *open_index(const Repository *repository)
{
    if (!repository->handle)
        return NULL;
    const char *named = getenv("GIT_INDEX_FILE");
    char *path = named ? must_have(strdup(named))
                       : format_string("%sindex", git_repository_path(repository->handle));
    git_index *index = NULL;
    if (git_index_open(&index, path) != 0)
        index = NULL;
    free(path);
    return index;
}

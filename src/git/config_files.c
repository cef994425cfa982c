/* libgit2 parses each file, but the list of files is ours: its own misses GIT_CONFIG_GLOBAL and
 * config.worktree in some releases, and does not say which file a value came from. */
#include "git/config_files.h"

#include "os/die.h"
#include "os/process.h"

#include <git2.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

typedef struct {
    Repository *repository;
    const char *path;
    bool needs_git;
    char *error; /* the first file that libgit2 could not parse, and why */
} Loader;

static bool starts_as(const char *key, const char *start)
{
    return strncasecmp(key, start, strlen(start)) == 0;
}

/* libgit2 passes in silence over the conditions and the forms of path that it does not know. */
static bool is_beyond_libgit2(const git_config_entry *entry)
{
    const bool is_conditional = starts_as(entry->name, "includeif.");
    const char *condition = entry->name + (is_conditional ? strlen("includeif.") : 0);
    if (is_conditional && !starts_as(condition, "gitdir") && !starts_as(condition, "onbranch:"))
        return true;
    return (is_conditional || starts_as(entry->name, "include.")) && entry->value &&
           !is_plain_path(entry->value);
}

static int add_entry(const git_config_entry *entry, void *context)
{
    Loader *loader = context;
    loader->needs_git |= is_beyond_libgit2(entry);
    config_add(&loader->repository->config, bytes_of(entry->name), entry->value, loader->path);
    return 0;
}

static void add_file(Loader *loader, const char *path)
{
    if (access(path, R_OK) != 0)
        return;
    loader->path = path;
    git_config *file = NULL;
    if (git_config_new(&file) != 0 ||
        git_config_add_file_ondisk(file, path, GIT_CONFIG_LEVEL_LOCAL, loader->repository->handle,
                                   0) != 0 ||
        git_config_foreach(file, add_entry, loader) != 0) {
        const git_error *error = git_error_last();
        loader->needs_git = true;
        if (!loader->error)
            loader->error = format_string("%s: %s", path, error ? error->message : "unreadable");
    }
    git_config_free(file);
}

static void add_found_file(Loader *loader, int (*find)(git_buf *))
{
    git_buf path = {0};
    if (find(&path) == 0)
        add_file(loader, path.ptr);
    git_buf_dispose(&path);
}

static void add_file_in(Loader *loader, const char *directory, const char *name)
{
    char *path = format_string("%s%s", directory, name);
    add_file(loader, path);
    free(path);
}

static void add_files(Loader *loader)
{
    const char *no_system = getenv("GIT_CONFIG_NOSYSTEM");
    const char *system = getenv("GIT_CONFIG_SYSTEM");
    const char *global = getenv("GIT_CONFIG_GLOBAL");
    bool skip_system = false;
    if (!no_system || !parse_boolean(no_system, &skip_system) || !skip_system) {
        if (system)
            add_file(loader, system);
        else
            add_found_file(loader, git_config_find_system);
    }
    if (global) {
        add_file(loader, global);
    } else {
        add_found_file(loader, git_config_find_xdg);
        add_found_file(loader, git_config_find_global);
    }
    git_repository *handle = loader->repository->handle;
    if (!handle)
        return;
    add_file_in(loader, git_repository_commondir(handle), "config");
    const Config *config = &loader->repository->config;
    if (setting_boolean(config_find(config, "extensions.worktreeConfig"), false))
        add_file_in(loader, git_repository_path(handle), "config.worktree");
}

/* git lists each setting as "origin\0key\nvalue\0", those from the environment included. */
bool config_list_with_git(Config *config, ConfigScope scope)
{
#define LIST "config", "--list", "--show-origin", "-z"
    /* --global would list only one of the user's two files. */
    const char *const *const commands[] = {
        [CONFIG_IN_FORCE] = ARGUMENTS("git", LIST),
        [CONFIG_EVERYWHERE] = ARGUMENTS("git", "--git-dir=/dev/null", LIST),
        [CONFIG_LOCAL_FILE] = ARGUMENTS("git", LIST, "--local"),
        [CONFIG_GLOBAL_FILE] = ARGUMENTS("git", LIST, "--global"),
    };
#undef LIST
    Content list;
    if (!process_capture(commands[scope], bytes_of(""), ERRORS_HIDDEN, &list))
        return false;
    config_free(config);
    const char *end = list.bytes.data + list.bytes.size;
    for (const char *origin = list.bytes.data; list.memory && origin < end;) {
        const char *key = origin + strlen(origin) + 1;
        if (key >= end)
            break;
        size_t size = strcspn(key, "\n");
        config_add(config, (Bytes){key, size}, key[size] ? key + size + 1 : NULL,
                   strncmp(origin, "file:", strlen("file:")) == 0 ? origin + strlen("file:")
                                                                  : "git -c");
        origin = key + strlen(key) + 1;
    }
    content_free(&list);
    return true;
}

void config_load(Repository *repository)
{
    Loader loader = {.repository = repository,
                     .needs_git = repository->exists && !repository->handle};
    add_files(&loader);
    config_add_environment(&repository->config);
    for (size_t i = 0; i < repository->config.count; i++) {
        const Setting *setting = &repository->config.items[i];
        loader.needs_git |=
            config_keys_match(setting->key, "include.path") && setting->origin[0] != '/';
    }
    if (loader.needs_git && !config_list_with_git(&repository->config, CONFIG_IN_FORCE) &&
        loader.error)
        die("%s", loader.error);
    free(loader.error);
}

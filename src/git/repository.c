#include "git/repository.h"

#include "base/parallel.h"
#include "git/allocator.h"
#include "git/config_files.h"
#include "os/die.h"
#include "os/process.h"

#include <git2.h>
#include <git2/sys/repository.h>
#include <stdatomic.h>
#include <stdlib.h>

/* A clone can hold a directory that looks like a bare repository, with a config of its author's. */
static bool is_around_us(const char *git_directory)
{
    char *here = realpath(".", NULL);
    char *inside = format_string("%s/", here ? here : "");
    bool around = bytes_start_with(bytes_of(inside), git_directory);
    free(inside);
    free(here);
    return around;
}

/* libgit2 1.5 leaks memory when it is given the work tree that it has already. */
static bool use_work_tree(git_repository *handle, const char *work_tree)
{
    char *real = realpath(work_tree, NULL);
    char *wanted = format_string("%s/", real ? real : work_tree);
    const char *present = git_repository_workdir(handle);
    const bool is_used = (present && strcmp(present, wanted) == 0) ||
                         git_repository_set_workdir(handle, work_tree, 0) == 0;
    free(wanted);
    free(real);
    return is_used;
}

/* GIT_REPOSITORY_OPEN_FROM_ENV refuses GIT_WORK_TREE, which every difftool run sets. */
static void open_handle(Repository *repository, bool may_be_bare)
{
    const char *named = getenv("GIT_DIR");
    git_buf found = {0};
    repository->exists =
        named || git_repository_discover(&found, ".", 0, getenv("GIT_CEILING_DIRECTORIES")) == 0;
    if (!named && repository->exists && !may_be_bare && is_around_us(found.ptr))
        repository->exists = false;
    git_buf_dispose(&found);
    if (!repository->exists || getenv("GIT_COMMON_DIR"))
        return;
    git_repository *handle;
    if (git_repository_open_ext(&handle, named ? named : ".",
                                named ? GIT_REPOSITORY_OPEN_NO_SEARCH : 0, NULL) != 0)
        return;
    const char *work_tree = getenv("GIT_WORK_TREE");
    if (!work_tree && named && !git_repository_is_bare(handle) &&
        !git_repository_is_worktree(handle))
        work_tree = ".";
    if ((!work_tree || use_work_tree(handle, work_tree)) &&
        git_repository_odb(&repository->objects, handle) == 0)
        repository->handle = handle;
    else
        git_repository_free(handle);
}

/* libgit2 sees only the config files in their usual places. */
static bool libgit2_agrees_on(const Repository *repository, const char *key)
{
    git_config *config = NULL;
    git_config_entry *entry = NULL;
    if (git_repository_config(&config, repository->handle) == 0)
        (void)git_config_get_entry(&entry, config, key);
    const char *ours = setting_string(config_find(&repository->config, key), "");
    bool agrees = strcmp(ours, entry && entry->value ? entry->value : "") == 0;
    git_config_entry_free(entry);
    git_config_free(config);
    return agrees;
}

/* Attribute look-up would load the whole index, which is slow and in some formats fails. Only a
 * sparse checkout has attribute files there that are not on disk, and git is asked about those. */
static bool prepare_attributes(Repository *repository)
{
    const Config *config = &repository->config;
    if (!repository->handle || setting_boolean(config_find(config, "core.sparseCheckout"), false) ||
        !is_plain_path(setting_string(config_find(config, "core.attributesFile"), "")) ||
        getenv("GIT_ATTR_SOURCE") || config_find(config, "attr.tree") ||
        !libgit2_agrees_on(repository, "core.attributesFile"))
        return false;
    git_index *empty = NULL;
    bool ready =
        git_index_new(&empty) == 0 && git_repository_set_index(repository->handle, empty) == 0;
    git_index_free(empty);
    return ready;
}

void repository_open(Repository *repository, bool may_be_bare)
{
    *repository = (Repository){.cat_file = cat_file_new(),
                               .check_attr = must_have(calloc(1, sizeof(Coprocess)))};
    use_dying_allocator();
    if (git_libgit2_init() < 0)
        die("cannot start libgit2");
    /* git does not hash each blob again as it reads it, and that would be most of our time. */
    git_libgit2_opts(GIT_OPT_ENABLE_STRICT_HASH_VERIFICATION, 0);
    open_handle(repository, may_be_bare);
    config_load(repository);
    repository->attributes_need_git = !prepare_attributes(repository);
}

void repository_close(Repository *repository)
{
    cat_file_free(repository->cat_file);
    coprocess_finish(repository->check_attr);
    free(repository->check_attr);
    config_free(&repository->config);
    git_odb_free(repository->objects);
    git_repository_free(repository->handle);
    git_libgit2_shutdown();
}

void repository_take_top_from_here(const Repository *repository)
{
    if (repository->handle && !use_work_tree(repository->handle, "."))
        die("cannot use the current directory as the work tree");
}

void repository_limit_memory(void)
{
    git_libgit2_opts(GIT_OPT_SET_MWINDOW_SIZE, (size_t)1 << 20);
    git_libgit2_opts(GIT_OPT_SET_MWINDOW_MAPPED_LIMIT, (size_t)1 << 24);
}

typedef struct {
    const Repository *repository;
    RepositoryJob *job;
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_bool enough;
} Jobs;

/* libgit2 holds an object database's lock for a whole read, so each thread opens its own. */
static pincer_status work(void *context, size_t worker)
{
    Jobs *jobs = context;
    Repository own = *jobs->repository;
    git_odb *objects = NULL;
    if (worker > 0 && own.handle) {
        char *directory = format_string("%sobjects", git_repository_commondir(own.handle));
        if (git_odb_open(&objects, directory) == 0)
            own.objects = objects;
        free(directory);
    }
    for (size_t index;
         !atomic_load(&jobs->enough) && (index = atomic_fetch_add(&jobs->next, 1)) < jobs->count;)
        if (!jobs->job(jobs->context, &own, index))
            atomic_store(&jobs->enough, true);
    git_odb_free(objects);
    return PINCER_OK;
}

size_t repository_for_each(const Repository *repository, Crew *crew, size_t count,
                           RepositoryJob *job, void *context)
{
    Jobs jobs = {.repository = repository, .job = job, .context = context, .count = count};
    must_succeed(parallel_for(crew, MIN(crew_size(crew), count), work, &jobs));
    size_t taken = atomic_load(&jobs.next);
    return MIN(taken, count);
}

char *libgit2_version(void)
{
    int major;
    int minor;
    int revision;
    git_libgit2_version(&major, &minor, &revision);
    return format_string("%d.%d.%d", major, minor, revision);
}

char *git_answer(const char *const arguments[], Bytes input)
{
    Content output;
    if (!process_capture(arguments, input, ERRORS_HIDDEN, &output))
        return NULL;
    Bytes line = line_content(line_at(output.bytes, 0));
    char *answer = copy_as_string(line);
    content_free(&output);
    return answer;
}

bool git_is_at_least(long major, long minor)
{
    char *answer = git_answer(ARGUMENTS("git", "--version"), bytes_of(""));
    if (!answer)
        return false;
    char *rest;
    long found_major = strtol(answer + strcspn(answer, "0123456789"), &rest, 10);
    long found_minor = *rest == '.' ? strtol(rest + 1, NULL, 10) : 0;
    free(answer);
    return found_major > major || (found_major == major && found_minor >= minor);
}

char *git_file(const char *name)
{
    char *path = git_answer(ARGUMENTS("git", "rev-parse", "--git-path", name), bytes_of(""));
    return path ? path : copy_string("");
}

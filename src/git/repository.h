/* The repository around the current directory, if there is one. libgit2 reads it where it can.
 * Where it cannot, or would answer otherwise than git, the questions go to git itself. */
#ifndef PINCER_GIT_REPOSITORY_H
#define PINCER_GIT_REPOSITORY_H

#include "base/parallel.h"
#include "git/cat_file.h"
#include "git/config.h"
#include "os/coprocess.h"

struct git_repository;
struct git_odb;

typedef struct {
    bool exists;
    struct git_repository *handle; /* NULL if there is none, or libgit2 cannot open it */
    struct git_odb *objects;       /* NULL whenever `handle` is */
    CatFile *cat_file;
    Coprocess *check_attr; /* for one thread at a time */
    bool attributes_need_git, blobs_need_git;
    Config config; /* the user's, even outside a repository */
} Repository;

/* Unless `may_be_bare`, a git directory that we are inside of counts only if GIT_DIR names it. */
void repository_open(Repository *repository, bool may_be_bare);
void repository_close(Repository *repository);

/* Tells libgit2 that the current directory is the top of the work tree. */
void repository_take_top_from_here(const Repository *repository);

/* For reading a long history: libgit2 then keeps little of what it has read. */
void repository_limit_memory(void);

/* Gets a view of the repository that its thread can read objects through. Returns false to say
 * that no further jobs should start. */
typedef bool RepositoryJob(void *context, const Repository *repository, size_t index);

/* Runs jobs 0 to `count` - 1 in parallel, and returns how many ran, which are the first ones. */
size_t repository_for_each(const Repository *repository, Crew *crew, size_t count,
                           RepositoryJob *job, void *context);

/* Such as "1.5.1". The caller frees it. */
char *libgit2_version(void);

/* Whether the git on PATH is at least that release. */
bool git_is_at_least(long major, long minor);

/* The first line that git prints for `arguments`, for the caller to free; NULL if it fails. */
char *git_answer(const char *const arguments[], Bytes input);

/* The path of one of git's own files, such as "sequencer/todo", for the caller to free. */
char *git_file(const char *name);

#endif

#include "git/tree_diff.h"

#include "base/array.h"
#include "git/work_tree.h"
#include "os/die.h"
#include "render/header.h"

#include <git2.h>
#include <git2/sys/repository.h>
#include <sys/stat.h>

typedef struct {
    git_repository *handle;
    const DiffQuery *query;
    git_tree *trees[SIDES]; /* NULL is the empty tree */
    size_t tree_count;
    git_diff_options options;
} Question;

static bool add_tree(Question *question, const git_object *object)
{
    git_object *tree = NULL;
    if (question->tree_count == SIDES ||
        (object && git_object_peel(&tree, object, GIT_OBJECT_TREE) != 0))
        return false;
    question->trees[question->tree_count++] = (git_tree *)tree;
    return true;
}

static bool add_merge_base(Question *question, const git_revspec *range)
{
    git_object *ends[2] = {NULL, NULL};
    git_object *base = NULL;
    git_oidarray bases = {0};
    bool added =
        git_object_peel(&ends[0], range->from, GIT_OBJECT_COMMIT) == 0 &&
        git_object_peel(&ends[1], range->to, GIT_OBJECT_COMMIT) == 0 &&
        git_merge_bases(&bases, question->handle, git_object_id(ends[0]), git_object_id(ends[1])) ==
            0 &&
        bases.count == 1 &&
        git_object_lookup(&base, question->handle, &bases.ids[0], GIT_OBJECT_COMMIT) == 0 &&
        add_tree(question, base);
    git_oidarray_dispose(&bases);
    git_object_free(base);
    git_object_free(ends[0]);
    git_object_free(ends[1]);
    return added;
}

static bool add_parent(Question *question, const git_object *object)
{
    git_object *commit = NULL;
    git_commit *parent = NULL;
    bool added = git_object_peel(&commit, object, GIT_OBJECT_COMMIT) == 0 &&
                 (git_commit_parentcount((git_commit *)commit) == 0 ||
                  git_commit_parent(&parent, (git_commit *)commit, 0) == 0) &&
                 add_tree(question, (git_object *)parent);
    git_commit_free(parent);
    git_object_free(commit);
    return added;
}

static bool add_revision(Question *question, const git_revspec *spec)
{
    if (spec->flags & GIT_REVSPEC_SINGLE)
        return (!question->query->show || add_parent(question, spec->from)) &&
               add_tree(question, spec->from);
    if (question->query->show)
        return false;
    return (spec->flags & GIT_REVSPEC_MERGE_BASE ? add_merge_base(question, spec)
                                                 : add_tree(question, spec->from)) &&
           add_tree(question, spec->to);
}

typedef enum { IS_REVISION, IS_NO_REVISION, IS_BEYOND_US } Parsed;

static Parsed parse_revision(Question *question, const char *text)
{
    git_revspec spec = {0};
    Parsed parsed = IS_NO_REVISION;
    if (git_revparse(&spec, question->handle, text) == 0)
        parsed = add_revision(question, &spec) ? IS_REVISION : IS_BEYOND_US;
    git_object_free(spec.from);
    git_object_free(spec.to);
    return parsed;
}

static bool exists_for_user(const DiffQuery *query, const char *operand)
{
    char *file = format_string("%s%s", query->prefix ? query->prefix : "", operand);
    struct stat status;
    bool exists = lstat(file, &status) == 0;
    free(file);
    return exists;
}

/* Without "--", an operand must be a revision or a file, and not both. */
static bool parse_revisions(Question *question, size_t *count)
{
    const DiffQuery *query = question->query;
    bool divided = query->before_dashes != SIZE_MAX;
    for (*count = 0; *count < MIN(query->count, query->before_dashes); ++*count) {
        const char *operand = query->operands[*count];
        bool is_file = !divided && exists_for_user(query, operand);
        Parsed parsed =
            strcmp(operand, "..") == 0 ? IS_NO_REVISION : parse_revision(question, operand);
        if (parsed == IS_BEYOND_US || (parsed == IS_REVISION) == is_file)
            return false;
        if (is_file)
            break;
    }
    for (size_t i = *count; i < query->count && !divided; i++)
        if (!exists_for_user(query, query->operands[i]))
            return false;
    if (question->tree_count > 0 || !(query->cached || query->show))
        return true;
    return git_repository_head_unborn(question->handle) == 1
               ? query->cached && add_tree(question, NULL)
               : parse_revision(question, "HEAD") == IS_REVISION;
}

static bool parse_paths(Question *question, size_t first)
{
    const DiffQuery *query = question->query;
    git_strarray *list = &question->options.pathspec;
    list->strings = must_have(array_new(query->count, sizeof(char *)));
    for (size_t i = first; i < query->count; i++) {
        char *pathspec = pathspec_from_top(query->prefix ? query->prefix : "", query->operands[i]);
        if (!pathspec)
            return false;
        if (!pathspec[0]) {
            free(pathspec);
            pathspec = must_have(strdup("*"));
        }
        list->strings[list->count++] = pathspec;
        if (strchr("!# ", pathspec[0]) || strchr(pathspec, '\\')) /* These mean more to libgit2. */
            return false;
    }
    return true;
}

static bool is_ordinary(git_index *index)
{
    for (size_t i = 0; i < git_index_entrycount(index); i++) {
        const git_index_entry *entry = git_index_get_byindex(index, i);
        if (git_index_entry_is_conflict(entry) ||
            (entry->flags_extended &
             (GIT_INDEX_ENTRY_INTENT_TO_ADD | GIT_INDEX_ENTRY_SKIP_WORKTREE)))
            return false;
    }
    return true;
}

static git_diff *run_diff(const Repository *repository, Question *question)
{
    git_repository *handle = question->handle;
    git_tree *const *trees = question->trees;
    git_diff *diff = NULL;
    if (question->tree_count == SIDES) {
        if (!question->query->cached)
            (void)git_diff_tree_to_tree(&diff, handle, trees[OLD], trees[NEW], &question->options);
        return diff;
    }
    git_index *index = question->query->prefix ? open_index(repository) : NULL;
    if (index && is_ordinary(index) && git_repository_set_index(handle, index) == 0) {
        if (question->query->cached)
            (void)git_diff_tree_to_index(&diff, handle, trees[OLD], index, &question->options);
        else if (question->tree_count == 0)
            (void)git_diff_index_to_workdir(&diff, handle, index, &question->options);
        else
            (void)git_diff_tree_to_workdir_with_index(&diff, handle, trees[OLD],
                                                      &question->options);
    }
    git_index_free(index);
    return diff;
}

static bool list_deltas(const git_diff *diff, bool of_work_tree, Changeset *changeset)
{
    for (size_t i = 0; i < git_diff_num_deltas(diff); i++) {
        const git_diff_delta *delta = git_diff_get_delta(diff, i);
        Entry old = {.mode = delta->old_file.mode, .id = object_id_of(&delta->old_file.id)};
        Entry new = {.mode = delta->new_file.mode, .id = object_id_of(&delta->new_file.id)};
        if (delta->status == GIT_DELTA_DELETED)
            new.mode = MODE_ABSENT;
        if (of_work_tree && (old.mode == MODE_SUBMODULE || new.mode == MODE_SUBMODULE))
            return false;
        new.file =
            of_work_tree &&new.mode != MODE_ABSENT ? must_have(strdup(delta->new_file.path)) : NULL;
        changeset_add(changeset, delta->new_file.path, old, new);
        free(new.file);
    }
    return true;
}

static int stop_at_first(const char *name, void *context)
{
    (void)name;
    (void)context;
    return 1;
}

/* libgit2 would miss replaced objects, and these settings. */
static bool needs_git(const Repository *repository)
{
    git_repository *handle = repository->handle;
    return !handle ||
           git_reference_foreach_glob(handle, "refs/replace/*", stop_at_first, NULL) != 0 ||
           !libgit2_agrees_on(repository, "core.fileMode") ||
           config_find(&repository->config, "diff.ignoreSubmodules") ||
           config_find(&repository->config, "diff.relative");
}

bool tree_diff(const Repository *repository, const DiffQuery *query, Changeset *changeset,
               size_t *revisions)
{
    *changeset = (Changeset){.in_repository = true};
    if (needs_git(repository))
        return false;
    Question question = {.handle = repository->handle, .query = query};
    git_diff_options_init(&question.options, GIT_DIFF_OPTIONS_VERSION);
    question.options.flags = GIT_DIFF_INCLUDE_TYPECHANGE;
    git_diff *diff = parse_revisions(&question, revisions) && parse_paths(&question, *revisions)
                         ? run_diff(repository, &question)
                         : NULL;
    bool listed =
        diff && list_deltas(diff, question.tree_count < SIDES && !query->cached, changeset);
    git_diff_free(diff);
    for (size_t i = 0; i < question.options.pathspec.count; i++)
        free(question.options.pathspec.strings[i]);
    free(question.options.pathspec.strings);
    git_tree_free(question.trees[OLD]);
    git_tree_free(question.trees[NEW]);
    return listed;
}

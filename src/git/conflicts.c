#include "git/conflicts.h"

#include "base/array.h"
#include "os/die.h"
#include "os/process.h"

static void add_stage(UnmergedList *list, const char *path, long stage, ObjectId id, unsigned mode)
{
    static const Role roles[] = {BASE, OURS, THEIRS};
    if (stage < 1 || stage > ROLES)
        return;
    size_t at = list->count;
    while (at > 0 && strcmp(list->items[at - 1].path, path) != 0)
        at--;
    if (at == 0) {
        list->items =
            must_have(array_grow(list->items, &list->capacity, list->count + 1, sizeof(Unmerged)));
        list->items[list->count++] = (Unmerged){.path = copy_string(path)};
        at = list->count;
    }
    list->items[at - 1].id[roles[stage - 1]] = id;
    list->items[at - 1].mode[roles[stage - 1]] = mode;
}

/* git lists each stage as "mode id stage\tpath\0". */
static bool add_listed(const char *const arguments[], const char *name, UnmergedList *list)
{
    Content answer;
    if (!process_capture(arguments, bytes_of(""), ERRORS_HIDDEN, &answer))
        die("%s: git cannot list the index for it", name);
    for (size_t at = 0; at < answer.bytes.size; at += strlen(answer.bytes.data + at) + 1) {
        char *rest;
        unsigned mode = (unsigned)strtoul(answer.bytes.data + at, &rest, 8);
        rest += strspn(rest, " ");
        Bytes id = {rest, strcspn(rest, " ")};
        long stage = strtol(rest + id.size, &rest, 10);
        if (*rest == '\t')
            add_stage(list, rest + 1, stage, object_id_parse(id), mode);
    }
    bool found = answer.bytes.size > 0;
    content_free(&answer);
    return found;
}

bool unmerged_add(const char *prefix, const char *pathspec, UnmergedList *list)
{
    return add_listed(ARGUMENTS("git", "-C", prefix, "ls-files", "--unmerged", "--full-name", "-z",
                                "--", pathspec),
                      pathspec, list);
}

static bool add_file(const char *kind, const char *path, UnmergedList *list)
{
    char *pathspec = format_string(":(top,literal)%s", path);
    const bool found = add_listed(ARGUMENTS("git", "--no-literal-pathspecs", "ls-files", kind,
                                            "--full-name", "-z", "--", pathspec),
                                  path, list);
    free(pathspec);
    return found;
}

bool unmerged_add_file(const char *path, UnmergedList *list)
{
    return add_file("--unmerged", path, list);
}

bool is_or_was_conflict(const char *path, const char *their_file)
{
    UnmergedList list = {0};
    bool found = unmerged_add_file(path, &list);
    /* The record outlives the merge, so it may be of an earlier conflict in that file. */
    if (!found && add_file("--resolve-undo", path, &list)) {
        const ObjectId id = id_from_git(
            ARGUMENTS("git", "hash-object", "--no-filters", "--", their_file), bytes_of(""));
        found = list.count > 0 && strcmp(id.hex, list.items->id[THEIRS].hex) == 0;
    }
    unmerged_free(&list);
    return found;
}

void unmerged_free(UnmergedList *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i].path);
    free(list->items);
}

bool read_auto_merge(const char *path, Content *content)
{
    char *name = format_string("AUTO_MERGE:%s", path);
    bool found = blob_read_with_git(name, content);
    free(name);
    return found;
}

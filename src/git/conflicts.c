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
static Content list_stages(const char *prefix, const char *kind, const char *pathspec)
{
    Content answer;
    if (!process_capture(
            ARGUMENTS("git", "-C", prefix, "ls-files", kind, "--full-name", "-z", "--", pathspec),
            bytes_of(""), ERRORS_HIDDEN, &answer))
        die("%s: git cannot list the index for it", pathspec);
    return answer;
}

bool unmerged_add(const char *prefix, const char *pathspec, UnmergedList *list)
{
    Content answer = list_stages(prefix, "--unmerged", pathspec);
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

static char *pathspec_of(const char *path)
{
    return format_string(":(top,literal)%s", path);
}

bool unmerged_add_file(const char *path, UnmergedList *list)
{
    char *pathspec = pathspec_of(path);
    const bool found = unmerged_add("", pathspec, list);
    free(pathspec);
    return found;
}

bool is_or_was_unmerged(const char *path)
{
    static const char *const kinds[] = {"--unmerged", "--resolve-undo"};
    char *pathspec = pathspec_of(path);
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(kinds) && !found; i++) {
        Content answer = list_stages("", kinds[i], pathspec);
        found = answer.bytes.size > 0;
        content_free(&answer);
    }
    free(pathspec);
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

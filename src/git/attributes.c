#include "git/attributes.h"

#include "os/die.h"
#include "os/process.h"

#include <git2.h>
#include <stdlib.h>

#define ATTRIBUTE_NAMES                                                                            \
    "diff", "text", "crlf", "eol", "ident", "filter", "working-tree-encoding", "merge",            \
        "conflict-marker-size"

static Attribute attribute_with(const char *value)
{
    return (Attribute){STATE_VALUE, must_have(strdup(value))};
}

static bool ask_libgit2(const Repository *repository, const char *path, Attributes *attributes)
{
    const char *names[ATTRIBUTE_COUNT] = {ATTRIBUTE_NAMES};
    const char *values[ATTRIBUTE_COUNT];
    uint32_t flags = getenv("GIT_ATTR_NOSYSTEM") ? GIT_ATTR_CHECK_NO_SYSTEM : 0;
    if (git_attr_get_many(values, repository->handle, flags, path, ATTRIBUTE_COUNT, names) != 0)
        return false;
    for (size_t i = 0; i < ATTRIBUTE_COUNT; i++) {
        if (GIT_ATTR_HAS_VALUE(values[i]))
            attributes->of[i] = attribute_with(values[i]);
        else if (!GIT_ATTR_IS_UNSPECIFIED(values[i]))
            attributes->of[i].state = GIT_ATTR_IS_TRUE(values[i]) ? STATE_SET : STATE_UNSET;
    }
    return true;
}

static Attribute parse_attribute(const char *text)
{
    static const char *const states[] = {
        [STATE_UNSPECIFIED] = "unspecified", [STATE_SET] = "set", [STATE_UNSET] = "unset"};
    for (AttributeState state = STATE_UNSPECIFIED; state < STATE_VALUE; state++)
        if (strcmp(text, states[state]) == 0)
            return (Attribute){state, NULL};
    return attribute_with(text);
}

/* git answers "path\0name\0value\0" for each name in turn. */
static Attributes ask_git(const char *file)
{
    enum { FIELDS = 3 };
    Attributes attributes = {0};
    Content answer;
    process_capture(ARGUMENTS("git", "check-attr", "-z", ATTRIBUTE_NAMES, "--", file), bytes_of(""),
                    ERRORS_HIDDEN, &answer);
    size_t field = 0;
    for (size_t at = 0; at < answer.bytes.size && field / FIELDS < ATTRIBUTE_COUNT; field++) {
        if (field % FIELDS == FIELDS - 1)
            attributes.of[field / FIELDS] = parse_attribute(answer.bytes.data + at);
        at += strlen(answer.bytes.data + at) + 1;
    }
    content_free(&answer);
    return attributes;
}

Attributes attributes_of(const Repository *repository, const char *path)
{
    Attributes attributes = {0};
    if (!repository->exists || path[0] == '/')
        return attributes;
    /* A path with blanks may be matched by a quoted pattern, which libgit2 does not read. */
    if (!repository->attributes_need_git && !strpbrk(path, " \t\n") &&
        ask_libgit2(repository, path, &attributes))
        return attributes;
    const char *top = repository->handle ? git_repository_workdir(repository->handle) : NULL;
    char *file = format_string("%s%s", top ? top : "", path);
    attributes = ask_git(file);
    free(file);
    return attributes;
}

Attributes attributes_of_file(const Repository *repository, const char *file)
{
    if (repository->exists && !repository->handle)
        return ask_git(file);
    const char *top = repository->handle ? git_repository_workdir(repository->handle) : NULL;
    char *full = top ? realpath(file, NULL) : NULL;
    Attributes attributes = {0};
    if (full && strncmp(full, top, strlen(top)) == 0)
        attributes = attributes_of(repository, full + strlen(top));
    free(full);
    return attributes;
}

Attributes attributes_copy(const Attributes *attributes)
{
    Attributes copy = *attributes;
    for (size_t i = 0; i < ATTRIBUTE_COUNT; i++)
        if (copy.of[i].value)
            copy.of[i] = attribute_with(copy.of[i].value);
    return copy;
}

void attributes_free(Attributes *attributes)
{
    for (size_t i = 0; i < ATTRIBUTE_COUNT; i++)
        free(attributes->of[i].value);
    *attributes = (Attributes){0};
}

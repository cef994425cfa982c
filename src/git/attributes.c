#include "git/attributes.h"

#include "git/attribute_files.h"
#include "git/work_tree.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/files.h"
#include "os/process.h"

#include <git2.h>
#include <stdlib.h>
#include <sys/stat.h>

#define ATTRIBUTE_NAMES                                                                            \
    "diff", "text", "crlf", "eol", "ident", "filter", "working-tree-encoding", "merge",            \
        "conflict-marker-size", "whitespace", "linguist-generated"

static Attribute attribute_with(const char *value)
{
    return (Attribute){STATE_VALUE, copy_string(value)};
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

static bool repeats_the_last(const AttributeQuestion *questions, size_t index)
{
    return index > 0 && strcmp(questions[index].path, questions[index - 1].path) == 0;
}

/* git answers "path\0name\0value\0" for each name in turn. */
enum { FIELDS = 3 };

static Attributes take_answer(Bytes answers, size_t *at)
{
    Attributes attributes = {0};
    for (size_t field = 0; *at < answers.size && field / FIELDS < ATTRIBUTE_COUNT; field++) {
        if (field % FIELDS == FIELDS - 1)
            attributes.of[field / FIELDS] = parse_attribute(answers.data + *at);
        *at += strlen(answers.data + *at) + 1;
    }
    return attributes;
}

/* `top` goes before each path. If it is NULL, the present folder stands in for the work tree, as
 * it does for `git diff` inside .git. Free `answers` whatever the result. */
static bool run_check_attr(const char *top, const AttributeQuestion *questions, size_t count,
                           Content *answers)
{
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t i = 0; i < count; i++) {
        if (!repeats_the_last(questions, i)) {
            output_string(out, top ? top : "");
            output_bytes(out, (Bytes){questions[i].path, strlen(questions[i].path) + 1});
        }
    }
    Content paths = capture_finish(&capture);
    const bool answered = process_capture(
        top ? ARGUMENTS("git", "check-attr", "--stdin", "-z", ATTRIBUTE_NAMES)
            : ARGUMENTS("git", "--work-tree=.", "check-attr", "--stdin", "-z", ATTRIBUTE_NAMES),
        paths.bytes, ERRORS_HIDDEN, answers);
    content_free(&paths);
    return answered;
}

static bool ask_in_bulk(const Repository *repository, const AttributeQuestion *questions,
                        size_t count)
{
    char *top = work_tree_top(repository);
    Content answers;
    bool answered = run_check_attr(top ? top : "", questions, count, &answers);
    if (!answered && !git_sees_work_tree()) {
        content_free(&answers);
        answered = run_check_attr(NULL, questions, count, &answers);
    }
    for (size_t i = 0, at = 0; i < count; i++)
        *questions[i].answer = repeats_the_last(questions, i)
                                   ? attributes_copy(questions[i - 1].answer)
                                   : take_answer(answers.bytes, &at);
    content_free(&answers);
    free(top);
    return answered;
}

/* git check-attr runs only in a repository. This makes the least that git takes for one. */
static char *make_empty_repository(void)
{
    char *directory = make_temporary_file("HEAD", bytes_of("ref: refs/heads/main\n"));
    *strrchr(directory, '/') = '\0';
    for (const char *const *name = ARGUMENTS("objects", "refs"); *name; name++) {
        char *path = format_string("%s/%s", directory, *name);
        (void)mkdir(path, S_IRWXU);
        free(path);
    }
    return directory;
}

/* Returns any temporary directory that must last until its first answer. */
static char *start_check_attr(const Repository *repository)
{
    char *top = work_tree_top(repository);
    char *temporary = repository->exists ? NULL : make_empty_repository();
    CommandLine line = {0};
    command_line_add(&line, temporary ? ARGUMENTS("git", "--git-dir", temporary, "--work-tree=.")
                                      : ARGUMENTS("git", "-C", top ? top : ""));
    command_line_add(&line, ARGUMENTS("check-attr", "--stdin", "-z", ATTRIBUTE_NAMES));
    coprocess_start(repository->check_attr, command_line_arguments(&line), ERRORS_HIDDEN);
    command_line_free(&line);
    free(top);
    return temporary;
}

/* Paths that come one by one go to a git that keeps running. */
static Attributes ask_running_git(const Repository *repository, const char *path)
{
    Coprocess *git = repository->check_attr;
    char *temporary = git->answers ? NULL : start_check_attr(repository);
    Attributes attributes = {0};
    for (size_t field = 0; field / FIELDS < ATTRIBUTE_COUNT && git->answers; field++) {
        char *answer = coprocess_ask(git, (Bytes){path, field == 0 ? strlen(path) + 1 : 0}, '\0');
        if (!answer)
            coprocess_finish(git);
        else if (field % FIELDS == FIELDS - 1)
            attributes.of[field / FIELDS] = parse_attribute(answer);
        free(answer);
    }
    if (temporary)
        remove_temporary_directory(temporary);
    return attributes;
}

void attributes_expect_questions(const Repository *repository)
{
    if (repository->exists && !repository->check_attr->answers)
        (void)start_check_attr(repository);
}

bool attributes_ask_git(const Repository *repository, const AttributeQuestion *questions,
                        size_t count)
{
    enum { WORTH_A_PROCESS = 128 }; /* questions: asking them one by one takes as long as a start */
    size_t done = 0;
    while (done < count && count < WORTH_A_PROCESS && repository->exists &&
           repository->check_attr->answers) {
        Attributes answer = repeats_the_last(questions, done)
                                ? attributes_copy(questions[done - 1].answer)
                                : ask_running_git(repository, questions[done].path);
        if (repository->check_attr->answers)
            *questions[done++].answer = answer;
        else
            attributes_free(&answer);
    }
    return done == count || !repository->exists ||
           ask_in_bulk(repository, questions + done, count - done);
}

static bool leads_out(const char *path)
{
    return path[0] == '/' || bytes_start_with(bytes_of(path), "../") || strstr(path, "/../");
}

Attributes attributes_outside(const Repository *repository, const char *path)
{
    Attributes kept = {0};
    path = leads_out(path) ? file_name_of(path) : path;
    char *git = path[0] && attribute_files_may_set_diff(&repository->config)
                    ? find_on_path(ARGUMENTS("git"))
                    : NULL;
    if (git) {
        Attributes all = ask_running_git(repository, path);
        kept.of[ATTRIBUTE_DIFF] = all.of[ATTRIBUTE_DIFF];
        all.of[ATTRIBUTE_DIFF].value = NULL;
        attributes_free(&all);
    }
    free(git);
    return kept;
}

Attributes attributes_of(const Repository *repository, const char *path)
{
    if (!repository->exists || leads_out(path))
        return attributes_outside(repository, path);
    Attributes attributes = {0};
    if (repository->attributes_need_git || !attribute_files_are_plain(repository, path) ||
        !ask_libgit2(repository, path, &attributes))
        attributes = ask_running_git(repository, path);
    return attributes;
}

Attributes attributes_of_file(const Repository *repository, const char *file)
{
    char *top = work_tree_top(repository);
    char *path = path_from_top(top, file);
    const Attributes attributes =
        path ? attributes_of(repository, path) : attributes_outside(repository, file);
    free(path);
    free(top);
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

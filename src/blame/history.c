#include "blame/history.h"

#include "base/array.h"
#include "base/hash.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/process.h"
#include "text/tokens.h"

static uint64_t key_of(const ObjectId *commit, const char *path)
{
    return hash_bytes(bytes_of(path), hash_bytes(bytes_of(commit->hex), 0));
}

static size_t find_version(const History *history, Bytes commit, const char *path)
{
    const ObjectId id = object_id_parse(commit);
    const TallyRow *row = tally_find(&history->places, key_of(&id, path));
    return row ? row->count[0] : NO_VERSION;
}

static size_t add_version(History *history, Version version)
{
    history->versions = must_have(
        array_grow(history->versions, &history->capacity, history->count + 1, sizeof version));
    TallyRow *row = must_tally(&history->places, key_of(&version.commit, version.path));
    row->count[0] = (uint32_t)history->count;
    history->versions[history->count] = version;
    return history->count++;
}

/* Returns whether it has the file, and is new among the parents. */
static bool add_parent(History *history, size_t child, size_t parent)
{
    Version *version = &history->versions[child];
    bool is_new = parent != NO_VERSION && history->versions[parent].blob.hex[0];
    for (size_t i = 0; i < version->parent_count; i++)
        is_new &= version->parents[i] != parent;
    if (!is_new)
        return false;
    version->parents =
        must_have(realloc(version->parents, (version->parent_count + 1) * sizeof parent));
    version->parents[version->parent_count++] = parent;
    return true;
}

static Content ask_git(const char *const arguments[], Bytes input)
{
    Content answer;
    if (!process_capture(arguments, input, ERRORS_SHOWN, &answer))
        die("git cannot read the file's history");
    return answer;
}

static const char *keep(History *history, Bytes text)
{
    command_line_adopt(&history->kept, copy_as_string(text));
    return history->kept.words.items[history->kept.words.count - 1];
}

/* One process answers for all: the blob at each, and whether its commit is a merge. */
static void find_blobs(History *history, size_t first)
{
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t i = first; i < history->count; i++) {
        const Version *version = &history->versions[i];
        output_format(out, "%s:", version->commit.hex);
        output_string(out, version->path);
        output_format(out, "\n%s^2\n", version->commit.hex);
    }
    Content questions = capture_finish(&capture);
    Content answers = ask_git(
        ARGUMENTS("git", "cat-file", "--buffer", "--batch-check=%(objecttype) %(objectname)"),
        questions.bytes);
    Bytes rest = answers.bytes;
    for (size_t i = first; i < history->count; i++) {
        Bytes blob = bytes_take_field(&rest, '\n');
        if (bytes_take_prefix(&blob, "blob "))
            history->versions[i].blob = object_id_parse(blob);
        history->versions[i].may_be_renamed =
            bytes_start_with(bytes_take_field(&rest, '\n'), "commit ");
    }
    content_free(&questions);
    content_free(&answers);
}

/* For each commit git prints "commit ID PARENT...", and then the lines of the format. */
size_t history_add(History *history, const char *revision, const char *path)
{
    if (strchr(path, '\n'))
        die("cannot follow a file whose name has a line break");
    path = keep(history, bytes_of(path));
    Content listed = ask_git(ARGUMENTS("git", "--literal-pathspecs", "rev-list", "--topo-order",
                                       "--parents", "--encoding=UTF-8", "--date=short",
                                       "--format=:%aN%n%aE%n%at%n%ad%n:%s", revision, "--", path),
                             bytes_of(""));
    const Bytes all = bytes_of(keep(history, listed.bytes));
    content_free(&listed);
    const size_t first = history->count;
    Bytes *parents = NULL; /* of each version that is added */
    size_t capacity = 0;
    size_t tip = NO_VERSION;
    for (Bytes rest = all; bytes_take_prefix(&rest, "commit ");) {
        Bytes ids = bytes_take_field(&rest, '\n');
        const Bytes commit = bytes_take_field(&ids, ' ');
        Version version = {object_id_parse(commit), .path = path};
        Bytes *fields[] = {&version.author, &version.email, &version.time, &version.date,
                           &version.summary};
        for (size_t i = 0; i < COUNT_OF(fields); i++)
            *fields[i] = bytes_take_field(&rest, '\n');
        bytes_take_prefix(&version.author, ":");
        bytes_take_prefix(&version.summary, ":");
        size_t place = find_version(history, commit, path);
        if (place == NO_VERSION) {
            place = add_version(history, version);
            parents = must_have(array_grow(parents, &capacity, place - first + 1, sizeof *parents));
            parents[place - first] = ids;
        }
        tip = tip == NO_VERSION ? place : tip;
    }
    find_blobs(history, first);
    for (size_t i = first; i < history->count && parents; i++) {
        while (parents[i - first].size > 0)
            add_parent(history, i,
                       find_version(history, bytes_take_field(&parents[i - first], ' '), path));
        Version *version = &history->versions[i];
        version->may_be_renamed = version->parent_count <= version->may_be_renamed;
    }
    free(parents);
    return tip != NO_VERSION && history->versions[tip].blob.hex[0] ? tip : NO_VERSION;
}

/* What `path` of `commit` is called in `parent`, for the caller to free; NULL if it is not renamed.
 * An empty commit stands for the index. */
static char *earlier_name(const char *parent, const char *commit, const char *path)
{
    Content listed = ask_git(ARGUMENTS("git", commit[0] ? "diff-tree" : "diff-index",
                                       commit[0] ? "-r" : "--cached", "-z", "-M", "--diff-filter=R",
                                       "--name-status", parent, commit[0] ? commit : NULL),
                             bytes_of(""));
    char *found = NULL;
    for (Bytes rest = listed.bytes; rest.size > 0 && !found;) {
        bytes_take_field(&rest, '\0');
        const Bytes old = bytes_take_field(&rest, '\0');
        found =
            bytes_equal(bytes_take_field(&rest, '\0'), bytes_of(path)) ? copy_as_string(old) : NULL;
    }
    content_free(&listed);
    return found;
}

size_t history_add_work_tree(History *history, const char *path)
{
    static const char *const heads[] = {"HEAD", "MERGE_HEAD"};
    const Bytes none = bytes_of("");
    const size_t version = add_version(history, (Version){.path = keep(history, bytes_of(path)),
                                                          bytes_of("Not committed yet"),
                                                          none,
                                                          none,
                                                          none,
                                                          none});
    for (size_t i = 0; i < COUNT_OF(heads); i++) {
        const ObjectId head =
            id_from_git(ARGUMENTS("git", "rev-parse", "--quiet", "--verify", heads[i]), none);
        if (!head.hex[0] || add_parent(history, version, history_add(history, head.hex, path)))
            continue;
        char *name = earlier_name(head.hex, "", path);
        if (name)
            add_parent(history, version, history_add(history, head.hex, name));
        free(name);
    }
    return version;
}

bool history_follow_renames(History *history, size_t version)
{
    const Version child = history->versions[version];
    if (!child.may_be_renamed)
        return false;
    history->versions[version].may_be_renamed = false;
    char *all_parents = format_string("%s^@", child.commit.hex);
    Content parents = ask_git(ARGUMENTS("git", "rev-parse", all_parents), bytes_of(""));
    bool has_more = false;
    for (Bytes rest = parents.bytes; rest.size > 0;) {
        const ObjectId parent = object_id_parse(bytes_take_field(&rest, '\n'));
        char *name = earlier_name(parent.hex, child.commit.hex, child.path);
        has_more |= name && add_parent(history, version, history_add(history, parent.hex, name));
        free(name);
    }
    content_free(&parents);
    free(all_parents);
    return has_more;
}

void history_free(History *history)
{
    for (size_t i = 0; i < history->count; i++)
        free(history->versions[i].parents);
    free(history->versions);
    tally_free(&history->places);
    command_line_free(&history->kept);
}

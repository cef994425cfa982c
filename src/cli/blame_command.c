#include "cli/blame_command.h"

#include "blame/blame_view.h"
#include "documents/document.h"
#include "git/work_tree.h"
#include "os/die.h"
#include "os/process.h"
#include "os/progress.h"
#include "screen/pager.h"
#include "screen/session.h"

#include <stdlib.h>
#include <sys/stat.h>

bool asks_for_blame(Words words)
{
    if (words.count == 0 || strcmp(words.items[0], "blame") != 0 ||
        lstat("blame", &(struct stat){0}) == 0)
        return false;
    return !id_from_git(ARGUMENTS("git", "rev-parse", "--quiet", "--verify", "blame"), bytes_of(""))
                .hex[0];
}

static ObjectId commit_named(const char *revision)
{
    char *name = format_string("%s^{commit}", revision);
    const ObjectId id =
        revision[0] == '-' || revision[0] == '^'
            ? (ObjectId){0}
            : id_from_git(ARGUMENTS("git", "rev-parse", "--quiet", "--verify", name), bytes_of(""));
    if (!id.hex[0])
        die("'%s' is not a commit", revision);
    free(name);
    return id;
}

/* As in git, an empty name clears the list. */
static void add_ignored_file(CommandLine *ignored, const char *path)
{
    Content list = content_empty();
    if (!path[0])
        command_line_free(ignored);
    else if (!content_try_load(&list, path))
        die("%s (it is to list the commits to ignore)", system_trouble(path));
    for (size_t at = 0; at < list.bytes.size; at = line_end(list.bytes, at)) {
        Bytes line = line_at(list.bytes, at);
        const char *comment = memchr(line.data, '#', line.size);
        line =
            bytes_trim(bytes_slice(line, 0, comment ? (size_t)(comment - line.data) : line.size));
        const ObjectId id = object_id_parse(line);
        if (line.size > 0 && !id.hex[0])
            die("%s: '%.*s' is not a commit's whole id", path, (int)line.size, line.data);
        command_line_add(ignored, ARGUMENTS(id.hex[0] ? id.hex : NULL));
    }
    content_free(&list);
}

/* git knows what "~/" and ":(optional)" in a setting mean. */
static CommandLine ignored_commits(const Session *session)
{
    CommandLine ignored = {0};
    Content paths = content_empty();
    if (config_find(&session->repository.config, "blame.ignoreRevsFile"))
        process_capture(
            ARGUMENTS("git", "config", "-z", "--type=path", "--get-all", "blame.ignoreRevsFile"),
            bytes_of(""), ERRORS_SHOWN, &paths);
    for (size_t at = 0; at < paths.bytes.size; at += strlen(paths.bytes.data + at) + 1)
        add_ignored_file(&ignored, paths.bytes.data + at);
    content_free(&paths);
    const BlameOptions *options = &session->options.blame;
    for (size_t i = 0; i < options->ignored_files.words.count; i++)
        add_ignored_file(&ignored, options->ignored_files.words.items[i]);
    for (size_t i = 0; i < options->ignored.words.count; i++)
        command_line_add(&ignored, ARGUMENTS(commit_named(options->ignored.words.items[i]).hex));
    return ignored;
}

/* git knows all the forms of -L. Told to stop at the first commit, it only lists those lines. */
static bool *lines_in_ranges(Words ranges, const ObjectId *commit, bool is_work_tree,
                             const char *path, size_t count)
{
    char *stop = format_string(is_work_tree ? "^%s" : "%s^!", commit->hex);
    CommandLine line = {0};
    command_line_add(&line, ARGUMENTS("git", "blame", "--incremental", "--no-textconv",
                                      "--ignore-revs-file=", stop));
    for (size_t i = 0; i < ranges.count; i++)
        command_line_add(&line, ARGUMENTS("-L", ranges.items[i]));
    command_line_add(&line, ARGUMENTS("--", path));
    Content listed;
    if (!process_capture(command_line_arguments(&line), bytes_of(""), ERRORS_SHOWN, &listed))
        die("git cannot find the lines that -L names");
    bool *is_asked = must_have(calloc(count + 1, sizeof *is_asked));
    const size_t digits = strlen(commit->hex);
    for (size_t at = 0; at + digits < listed.bytes.size; at = line_end(listed.bytes, at)) {
        if (!object_id_parse(bytes_slice(listed.bytes, at, at + digits)).hex[0])
            continue;
        char *rest;
        (void)strtoull(listed.bytes.data + at + digits, &rest, 10); /* its line in that commit */
        const size_t first = strtoull(rest, &rest, 10);
        for (size_t i = first, end = first + strtoull(rest, NULL, 10); i < MIN(end, count + 1); i++)
            is_asked[i] = true;
    }
    content_free(&listed);
    command_line_free(&line);
    free(stop);
    return is_asked;
}

/* `is_asked` is optional, and counts lines from 1. */
static Marks take_lines(Blame *blame, const bool *is_asked)
{
    const Bytes text = blame->text.bytes;
    Marks lines = {0};
    for (size_t at = 0, number = 1; at < text.size; at = line_end(text, at), number++) {
        if (is_asked && !is_asked[number])
            continue;
        if (lines.count > 0 && lines.items[lines.count - 1].end == at)
            lines.items[lines.count - 1].end = line_end(text, at);
        else
            must_succeed(marks_push(&lines, (Span){at, line_end(text, at)}));
    }
    blame->words = (Tokens){text, .apart = true};
    for (size_t i = 0; i < lines.count; i++)
        must_succeed(split_words(blame->options.words, lines.items[i].begin, lines.items[i].end,
                                 &blame->words));
    return lines;
}

static DiffOptions options_for(Session *session, const char *path, bool is_document)
{
    Attributes attributes =
        is_document ? (Attributes){0} : attributes_of(&session->repository, path);
    session->profiles.needs_words = true;
    const Profile *profile =
        profile_for(&session->profiles, &attributes, is_document ? "document.md" : path);
    attributes_free(&attributes);
    return (DiffOptions){.search = {.vector = session->options.diff.search.vector},
                         .words = profile_words(profile, &session->options)};
}

/* `revision` is NULL for the work tree. */
static void show_blame(Session *session, const char *revision, const char *path)
{
    const Options *options = &session->options;
    const ObjectId commit = commit_named(revision ? revision : "HEAD");
    CommandLine ignored = ignored_commits(session);
    Blame blame = {&session->repository, .encoding = options->encoding, .ignored = ignored.words};
    progress_enter("listing commits", 0);
    struct stat status;
    const bool is_work_tree =
        !revision && git_sees_work_tree() && lstat(path, &status) == 0 && S_ISREG(status.st_mode);
    const size_t version = is_work_tree ? history_add_work_tree(&blame.history, path)
                                        : history_add(&blame.history, commit.hex, path);
    if (version == NO_VERSION)
        die("%s: there is no such file in %s", path, revision ? revision : "HEAD");
    char *trouble =
        !is_work_tree
            ? blob_load(blame.repository, &blame.history.versions[version].blob, path, &blame.text)
        : content_try_load(&blame.text, path) ? NULL
                                              : system_trouble(path);
    const bool is_document = !trouble && document_kind(blame.text.bytes, path) != NO_DOCUMENT;
    trouble = trouble ? trouble : text_to_blame(&blame, path, &blame.text);
    if (trouble)
        die("%s", trouble);
    const Words ranges = options->blame.ranges.words;
    if (is_document && ranges.count > 0)
        die("%s: -L cannot name the lines of a document", path);
    blame.options = options_for(session, path, is_document);
    bool *is_asked =
        ranges.count > 0
            ? lines_in_ranges(ranges, &commit, is_work_tree, path,
                              count_lines(blame.options.search.vector, blame.text.bytes))
            : NULL;
    Marks lines = take_lines(&blame, is_asked);
    credit_words(&blame, version);
    if (options->format == FORMAT_JSON)
        write_blame_as_json(&session->output, &blame, path);
    else
        paint_blame(&session->painter, &blame, &lines, options->width);
    marks_free(&lines);
    free(is_asked);
    blame_free(&blame);
    command_line_free(&ignored);
}

/* It need not exist any more, so this goes by the name alone. NULL if it leads above the top. */
static char *follow_path(const char *way_down, const char *file)
{
    char *path = format_string("%s%s/", way_down, file);
    size_t size = 0;
    for (const char *name = path, *end; (end = strchr(name, '/')); name = end + 1) {
        const Bytes step = {name, (size_t)(end + 1 - name)};
        if (bytes_equal(step, bytes_of("../")) && size == 0) {
            free(path);
            return NULL;
        }
        if (bytes_equal(step, bytes_of("../"))) {
            for (size--; size > 0 && path[size - 1] != '/';)
                size--;
        } else if (step.size > 1 && !bytes_equal(step, bytes_of("./"))) {
            memmove(path + size, step.data, step.size);
            size += step.size;
        }
    }
    path[size - (size > 0)] = '\0';
    return path;
}

int run_blame(const Arguments *arguments)
{
    const Words operands = arguments->operands;
    if (operands.count < 1 || operands.count > 2)
        die("expected a file, or a revision and a file; see git pincer blame -h");
    const char *file = operands.items[operands.count - 1];
    Session session;
    session_open(&session, arguments, NULL);
    if (!session.repository.exists)
        die("this is not a git repository");
    char *way_down = enter_work_tree();
    if (way_down)
        repository_take_top_from_here(&session.repository);
    char *top = work_tree_top(&session.repository);
    char *path =
        file[0] == '/' ? path_from_top(top, file) : follow_path(way_down ? way_down : "", file);
    if (!path || !path[0])
        die("%s: it is outside the repository, or is no file", file);
    heed_replacements(&session.repository);
    repository_limit_memory();
    if (session.options.format != FORMAT_JSON)
        session_page(&session, gits_pager_but_us(&session.repository.config, "blame"));
    progress_start();
    show_blame(&session, operands.count == 2 ? operands.items[0] : NULL, path);
    session_close(&session);
    free(way_down);
    free(path);
    free(top);
    return EXIT_SUCCESS;
}

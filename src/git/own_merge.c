/* `git merge-file` takes few of the options of `git merge`, and which ones the latter heeds depends
 * on its release. So the three texts become three commits of a temporary repository, and a real
 * merge is run there. */
#include "git/own_merge.h"

#include "os/capture.h"
#include "os/die.h"
#include "os/files.h"
#include "os/process.h"

#include <stdlib.h>

static const char marks[] = "<>|="; /* those of OURS, THEIRS and BASE, and the one with no label */

/* git's labels would name the temporary commits. Markers longer than any line of the texts could be
 * taken for are easy to find and replace. */
static size_t unmistakable_size(const Bytes input[ROLES])
{
    size_t size = USUAL_MARKER_SIZE;
    for (Role role = OURS; role < ROLES; role++) {
        const Bytes text = input[role];
        for (size_t start = 0; start < text.size; start = line_end(text, start)) {
            size_t end = start;
            while (end < text.size && set_has(marks, text.data[end]))
                end++;
            size = MAX(size, end - start + 1);
        }
    }
    return size;
}

static Content with_markers_of(const MergeOptions *options, Bytes merged, size_t size)
{
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t at = 0; at < merged.size; at = line_end(merged, at)) {
        Bytes line = line_at(merged, at);
        size_t run = 0;
        while (run < line.size && set_has(marks, line.data[run]))
            run++;
        if (run == size) {
            const Role role = (Role)(strchr(marks, line.data[0]) - marks);
            output_repeat(out, line.data[0], options->marker_size);
            output_repeat(out, ' ', role < ROLES);
            output_string(out, role < ROLES ? options->labels[role] : "");
            line = bytes_slice(line, line_content(line).size, line.size);
        }
        output_bytes(out, line);
    }
    return capture_finish(&capture);
}

/* The input of `git fast-import` that makes the branches base, ours and theirs. */
static Content history_of(const Bytes input[ROLES], size_t marker_size)
{
    static const Role order[ROLES] = {BASE, OURS, THEIRS};
    Capture capture;
    Output *out = capture_start(&capture);
    for (size_t i = 0; i < ROLES; i++) {
        output_string(out, "commit refs/heads/");
        output_string(out, role_name(order[i]));
        output_string(out, "\ncommitter pincer <> 0 +0000\ndata 0\n");
        output_string(out, i > 0 ? "from refs/heads/base\n" : "");
        output_string(out, "M 644 inline .gitattributes\ndata <<END\n* conflict-marker-size=");
        output_number(out, marker_size);
        output_string(out, "\nEND\nM 644 inline file\ndata ");
        output_number(out, input[order[i]].size);
        output_byte(out, '\n');
        output_bytes(out, input[order[i]]);
        output_byte(out, '\n');
    }
    return capture_finish(&capture);
}

/* Runs git in `directory`, out of reach of the user's repository, config, hooks and attributes. */
static int run_isolated(const char *directory, const char *const arguments[], Bytes input)
{
    CommandLine line = {0};
    command_line_add(&line, ARGUMENTS("env", "-i", "GIT_CONFIG_NOSYSTEM=1", "GIT_ATTR_NOSYSTEM=1"));
    command_line_adopt(&line, format_string("PATH=%s", getenv("PATH") ? getenv("PATH") : ""));
    command_line_add(&line, ARGUMENTS("git", "-C", directory, "-c", "user.name=pincer", "-c",
                                      "user.email=pincer"));
    command_line_add(&line, arguments);
    Content ignored;
    const int status =
        process_output(command_line_arguments(&line), input, ERRORS_HIDDEN, &ignored);
    content_free(&ignored);
    command_line_free(&line);
    return status;
}

static CommandLine merge_command(const MergeOptions *options, Words flags, const char *algorithm)
{
    static const char *const styles[] = {
        [CONFLICTS_MERGE] = "merge", [CONFLICTS_DIFF3] = "diff3", [CONFLICTS_ZDIFF3] = "zdiff3"};
    CommandLine line = {0};
    command_line_add(&line, ARGUMENTS("-c", "rerere.enabled=true", "-c"));
    command_line_adopt(&line, format_string("merge.conflictStyle=%s", styles[options->style]));
    if (algorithm) {
        command_line_add(&line, ARGUMENTS("-c"));
        command_line_adopt(&line, format_string("diff.algorithm=%s", algorithm));
    }
    command_line_add(&line, ARGUMENTS("merge", "--no-commit"));
    command_line_add_words(&line, flags);
    command_line_add(&line, ARGUMENTS("theirs"));
    return line;
}

/* MERGE_RR starts with it. */
static ObjectId id_of_conflict(const char *directory)
{
    char *path = format_string("%s/.git/MERGE_RR", directory);
    Content list = content_empty();
    (void)content_try_load(&list, path);
    const ObjectId id =
        object_id_parse((Bytes){list.bytes.data, strspn(list.bytes.data, "0123456789abcdef")});
    content_free(&list);
    free(path);
    return id;
}

OwnMerge own_merge(const Bytes input[ROLES], const MergeOptions *options, Words flags,
                   const char *algorithm)
{
    const Bytes none = bytes_of("");
    const size_t marker_size = unmistakable_size(input);
    Content history = history_of(input, marker_size);
    CommandLine merge = merge_command(options, flags, algorithm);
    char *directory = make_temporary_directory();
    char *file = format_string("%s/file", directory);
    /* The kind of hash decides the id of a conflict. */
    char *format = git_answer(ARGUMENTS("git", "rev-parse", "--show-object-format"), none);
    const char *format_flag = is_one_of(format, "sha256") ? "--object-format=sha256" : NULL;
    free(format);
    const bool is_ready =
        run_isolated(directory, ARGUMENTS("init", "--template=", format_flag), none) == 0 &&
        run_isolated(directory, ARGUMENTS("fast-import"), history.bytes) == 0 &&
        run_isolated(directory, ARGUMENTS("checkout", "ours"), none) == 0;
    const int status =
        is_ready ? run_isolated(directory, command_line_arguments(&merge), none) : EXIT_TROUBLE;
    OwnMerge result = {content_empty(), status == EXIT_SAME, id_of_conflict(directory)};
    Content merged = content_empty();
    const bool has_merged = status <= EXIT_DIFFERENT && content_try_load(&merged, file);
    result.text = with_markers_of(options, merged.bytes, marker_size);
    content_free(&merged);
    remove_temporary_directory(directory);
    if (!has_merged)
        die("git could not merge in a temporary repository");
    free(file);
    command_line_free(&merge);
    content_free(&history);
    return result;
}

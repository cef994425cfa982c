#include "cli/setup_attributes.h"

#include "git/repository.h"
#include "language/language.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/files.h"
#include "os/process.h"
#include "os/replace.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char opening[] = "# pincer setup: begin\n";
static const char closing[] = "# pincer setup: end\n";

char *attributes_file(bool global)
{
    if (!global)
        return git_answer(ARGUMENTS("git", "rev-parse", "--git-path", "info/attributes"),
                          bytes_of(""));
    char *named = git_answer(
        ARGUMENTS("git", "config", "--global", "--includes", "--path", "core.attributesFile"),
        bytes_of(""));
    const char *base = getenv("XDG_CONFIG_HOME");
    if (named)
        return named;
    if (base && *base)
        return format_string("%s/git/attributes", base);
    return getenv("HOME") ? format_string("%s/.config/git/attributes", getenv("HOME")) : NULL;
}

static void write_prose_patterns(Output *out)
{
    for (const Language *language = language_after(NULL); language;
         language = language_after(language)) {
        for (const char *suffix = language->suffixes; *suffix && language_is_prose(language);) {
            size_t size = strcspn(suffix, " ");
            output_repeat(out, '*', suffix[0] == '.');
            output_bytes(out, (Bytes){suffix, size});
            output_string(out, " merge=pincer\n");
            suffix += size + (suffix[size] == ' ');
        }
    }
}

/* The last setting of the merge attribute among a line's attributes, or nothing. */
static Bytes merge_setting(Bytes attributes)
{
    Bytes setting = bytes_of("");
    while ((attributes = bytes_trim(attributes)).size > 0) {
        Bytes word = {attributes.data, 0};
        while (word.size < attributes.size && !is_space(word.data[word.size]))
            word.size++;
        if (bytes_equal(word, bytes_of("binary")))
            setting = bytes_of("-merge");
        else if (bytes_start_with(word, "merge=") || bytes_equal(word, bytes_of("merge")) ||
                 bytes_equal(word, bytes_of("-merge")))
            setting = word;
        attributes = bytes_slice(attributes, word.size, attributes.size);
    }
    return setting;
}

static bool may_match_prose(Bytes pattern)
{
    char *name = must_have(strndup(pattern.data, pattern.size - bytes_end_with(pattern, "\"")));
    const char *extension = strrchr(file_name_of(name), '.');
    bool may = !extension || strpbrk(extension, "*?[") || language_is_prose(language_of_path(name));
    free(name);
    return may;
}

/* Repeats a line of the .gitattributes in `directory` if it says how prose is merged. */
static void repeat_line(Output *out, Bytes directory, Bytes line)
{
    const bool quoted = bytes_start_with(line, "\"");
    Bytes pattern = {line.data, quoted};
    while (pattern.size < line.size &&
           (quoted ? line.data[pattern.size] != '"' : !is_space(line.data[pattern.size])))
        pattern.size++;
    pattern.size += quoted && pattern.size < line.size;
    Bytes setting = merge_setting(bytes_slice(line, pattern.size, line.size));
    if (setting.size == 0 || bytes_start_with(line, "#") || bytes_start_with(line, "[attr]") ||
        !may_match_prose(pattern))
        return;
    output_repeat(out, '"', quoted);
    pattern = bytes_slice(pattern, quoted, pattern.size);
    for (size_t at = 0; at < directory.size; at++)
        output_byte(out, (char)(is_space(directory.data[at]) ? '?' : directory.data[at]));
    if (directory.size > 0 && !bytes_contain(pattern, '/'))
        output_string(out, "**/");
    output_bytes(out, bytes_slice(pattern, directory.size > 0 && bytes_start_with(pattern, "/"),
                                  pattern.size));
    output_byte(out, ' ');
    output_bytes(out, setting);
    output_byte(out, '\n');
}

/* A repository's info/attributes overrides its .gitattributes files, so what those say, such as
 * merge=union for a changelog, is said again after our lines. */
static void write_exceptions(Output *out)
{
    char *top = git_answer(ARGUMENTS("git", "rev-parse", "--show-toplevel"), bytes_of(""));
    Content files = content_empty();
    if (top)
        process_capture(ARGUMENTS("git", "-C", top, "ls-files", "-z", "--cached", "--others",
                                  "--exclude-standard", ":(glob)**/.gitattributes"),
                        bytes_of(""), ERRORS_HIDDEN, &files);
    for (size_t at = 0; at < files.bytes.size; at += strlen(files.bytes.data + at) + 1) {
        const char *path = files.bytes.data + at;
        char *file = format_string("%s/%s", top, path);
        Content lines = content_empty();
        struct stat status;
        if (lstat(file, &status) == 0 && S_ISREG(status.st_mode))
            lines = content_load(file);
        for (size_t start = 0; start < lines.bytes.size; start = line_end(lines.bytes, start))
            repeat_line(out, (Bytes){path, (size_t)(file_name_of(path) - path)},
                        bytes_trim(line_at(lines.bytes, start)));
        content_free(&lines);
        free(file);
    }
    content_free(&files);
    free(top);
}

static void save(const char *file, Fingerprint as_read, Bytes text)
{
    must_be_replaced(file, replacement_obstacle(file, as_read));
    struct stat status;
    if (text.size == 0 && lstat(file, &status) == 0 && S_ISREG(status.st_mode) && unlink(file) == 0)
        return;
    (void)make_directories_above(file);
    must_be_replaced(file, replace_file(file, as_read, text));
}

bool update_attributes(const char *file, SetupOptions options)
{
    const Fingerprint as_read = fingerprint_of_file(file);
    Content old = content_empty();
    if (!content_try_load(&old, file) && errno != ENOENT)
        die("%s: %s", file, strerror(errno));
    const Bytes text = old.bytes;
    const char *begin = bytes_find(text, bytes_of(opening));
    size_t start = begin ? (size_t)(begin - text.data) : 0;
    const char *end = begin ? memmem(begin, text.size - start, closing, strlen(closing)) : NULL;
    if (begin && !end)
        die("%s: the line '%.*s' is missing", file, (int)strlen(closing) - 1, closing);
    size_t stop = end ? (size_t)(end - text.data) + strlen(closing) : 0;

    /* At the top, so that the user's own lines override ours. */
    Capture capture;
    Output *out = capture_start(&capture);
    output_bytes(out, bytes_slice(text, 0, start));
    if (!options.undo) {
        output_string(out, opening);
        write_prose_patterns(out);
        if (!options.global)
            write_exceptions(out);
        output_string(out, closing);
    }
    output_bytes(out, bytes_slice(text, stop, text.size));
    Content new = capture_finish(&capture);
    bool differs = !bytes_equal(text, new.bytes);
    content_free(&old);
    if (differs && !options.dry_run)
        save(file, as_read, new.bytes);
    if (differs)
        inform("%s%s the merge driver for prose files in %s", options.dry_run ? "would " : "",
               options.undo ? "detach" : "attach", file);
    content_free(&new);
    return differs;
}

#include "cli/setup_attributes.h"

#include "git/repository.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/process.h"
#include "os/replace.h"
#include "render/header.h"
#include "text/language.h"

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

static void write_exception(Output *out, const char *path, const char *value)
{
    if (strcmp(value, "unspecified") == 0 || strcmp(value, "pincer") == 0 ||
        strpbrk(path, "*?[\\") || !language_of_path(path))
        return;
    char *pattern = format_string("/%s", path);
    for (char *blank = pattern; (blank = strchr(blank, ' '));)
        *blank = '?';
    render_path(&(Painter){.out = out}, "", pattern, false);
    free(pattern);
    bool has_value = strcmp(value, "set") != 0 && strcmp(value, "unset") != 0;
    output_string(out, strcmp(value, "unset") == 0 ? " -merge" : " merge");
    output_string(out, has_value ? "=" : "");
    output_string(out, has_value ? value : "");
    output_byte(out, '\n');
}

/* A repository's info/attributes overrides its .gitattributes, so the files that already have a
 * way of merging, such as a changelog with merge=union, are given it again. */
static void write_exceptions(Output *out)
{
    char *top = git_answer(ARGUMENTS("git", "rev-parse", "--show-toplevel"), bytes_of(""));
    Content files = content_empty();
    Content answer = content_empty();
    if (top && process_capture(ARGUMENTS("git", "-C", top, "ls-files", "-z"), bytes_of(""),
                               ERRORS_HIDDEN, &files))
        process_capture(ARGUMENTS("git", "-C", top, "check-attr", "-z", "--stdin", "merge"),
                        files.bytes, ERRORS_HIDDEN, &answer);
    const char *fields[3]; /* path, attribute, value */
    size_t count = 0;
    for (size_t at = 0; at < answer.bytes.size; at += strlen(answer.bytes.data + at) + 1) {
        fields[count++ % COUNT_OF(fields)] = answer.bytes.data + at;
        if (count % COUNT_OF(fields) == 0)
            write_exception(out, fields[0], fields[2]);
    }
    content_free(&answer);
    content_free(&files);
    free(top);
}

static void make_parents(const char *file)
{
    char *path = must_have(strdup(file));
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        (void)mkdir(path, S_IRWXU | S_IRWXG | S_IRWXO);
    }
    free(path);
}

static void save(const char *file, Bytes text)
{
    struct stat status;
    if (text.size == 0 && lstat(file, &status) == 0 && S_ISREG(status.st_mode) && unlink(file) == 0)
        return;
    make_parents(file);
    Replacement replacement;
    replacement_open(&replacement, file);
    output_bytes(&replacement.out, text);
    replacement_commit(&replacement);
}

bool update_attributes(const char *file, SetupOptions options)
{
    Content old = content_empty();
    if (!content_try_load(&old, file) && errno != ENOENT)
        die("%s: %s", file, strerror(errno));
    const Bytes text = old.bytes;
    const char *begin = memmem(text.data, text.size, opening, strlen(opening));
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
    if (differs && !options.dry_run)
        save(file, new.bytes);
    if (differs)
        inform("%s%s the merge driver for prose files in %s", options.dry_run ? "would " : "",
               options.undo ? "detach" : "attach", file);
    content_free(&new);
    content_free(&old);
    return differs;
}

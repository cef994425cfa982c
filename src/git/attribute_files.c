#include "git/attribute_files.h"

#include "os/die.h"

#include <git2.h>
#include <stdlib.h>
#include <sys/stat.h>

/* Takes the first word off `line`. */
static Bytes take_word(Bytes *line)
{
    *line = bytes_trim(*line);
    Bytes word = {line->data, 0};
    while (word.size < line->size && !is_space(word.data[word.size]))
        word.size++;
    *line = bytes_slice(*line, word.size, line->size);
    return word;
}

static bool is_made_of(Bytes word, const char *besides_letters)
{
    for (size_t at = 0; at < word.size; at++)
        if (!is_ascii_letter(word.data[at]) && !is_digit(word.data[at]) &&
            !set_has(besides_letters, word.data[at]))
            return false;
    return true;
}

/* The two read such stars differently unless they stand for whole folders. */
static bool has_double_star_in_name(Bytes pattern)
{
    for (size_t at = 1; at + 1 < pattern.size; at++)
        if (pattern.data[at] == '*' && pattern.data[at + 1] == '*' && pattern.data[at - 1] != '/')
            return true;
    return false;
}

/* Such as "*.[ch] diff=cpp -text". The macro `binary` must be set, and stand alone. */
static bool is_plain(Bytes line)
{
    const Bytes pattern = take_word(&line);
    if (pattern.size == 0 || pattern.data[0] == '#')
        return true;
    if (!is_made_of(pattern, "*?[]/._-+~@") || bytes_start_with(pattern, "[attr]") ||
        bytes_end_with(pattern, "/") || has_double_star_in_name(pattern))
        return false;
    if (bytes_equal(bytes_trim(line), bytes_of("binary")))
        return true;
    for (Bytes word; (word = take_word(&line)).size > 0;) {
        word = bytes_slice(word, set_has("-!", word.data[0]), word.size);
        const char *equals = memchr(word.data, '=', word.size);
        const Bytes name = {word.data, equals ? (size_t)(equals - word.data) : word.size};
        if (name.size == 0 || !is_made_of(name, "._-") || name.data[0] == '-' ||
            bytes_equal(name, bytes_of("binary")) || bytes_end_with(word, "="))
            return false;
    }
    return true;
}

/* Frees `file`. git does not follow a link in the work tree, and libgit2 does. */
static bool file_is_plain(char *file)
{
    struct stat status;
    Content content = content_empty();
    bool plain =
        lstat(file, &status) != 0 || (S_ISREG(status.st_mode) && content_try_load(&content, file));
    for (size_t at = 0; plain && at < content.bytes.size; at = line_end(content.bytes, at))
        plain = is_plain(line_at(content.bytes, at));
    content_free(&content);
    free(file);
    return plain;
}

static char *users_file(const Config *config)
{
    const char *named = setting_string(config_find(config, "core.attributesFile"), NULL);
    const char *home = getenv("HOME") ? getenv("HOME") : "";
    const char *base = getenv("XDG_CONFIG_HOME");
    if (named)
        return format_string("%s%s", named[0] == '~' ? home : "", named + (named[0] == '~'));
    return base && *base ? format_string("%s/git/attributes", base)
                         : format_string("%s/.config/git/attributes", home);
}

bool attribute_files_are_plain(const Repository *repository, const char *path)
{
    const char *common = git_repository_commondir(repository->handle);
    bool plain = file_is_plain(format_string("%sinfo/attributes", common)) &&
                 file_is_plain(users_file(&repository->config)) &&
                 file_is_plain(format_string("/etc/gitattributes"));
    const char *top = git_repository_workdir(repository->handle);
    for (const char *name = path; plain && top && name; name = strchr(name, '/')) {
        name += *name == '/';
        plain = file_is_plain(format_string("%s%.*s.gitattributes", top, (int)(name - path), path));
    }
    return plain;
}

/* Frees `file`. */
static bool may_set_diff(char *file)
{
    struct stat status;
    Content content = content_empty();
    if (stat(file, &status) == 0 && S_ISREG(status.st_mode))
        (void)content_try_load(&content, file);
    const Bytes text = content.bytes;
    const bool may = bytes_find(text, bytes_of("diff")) || bytes_find(text, bytes_of("binary"));
    content_free(&content);
    free(file);
    return may;
}

bool attribute_files_may_set_diff(const Config *config)
{
    return !is_plain_path(setting_string(config_find(config, "core.attributesFile"), "")) ||
           may_set_diff(users_file(config)) || may_set_diff(format_string("/etc/gitattributes")) ||
           may_set_diff(format_string(".gitattributes"));
}

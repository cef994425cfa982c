#include "git/abbreviate.h"

#include "os/die.h"
#include "os/process.h"

#include <arpa/inet.h>
#include <dirent.h>
#include <fcntl.h>
#include <git2.h>
#include <stdlib.h>
#include <unistd.h>

enum { SHORTEST = 4, USUAL = 7 };

/* A pack index has an 8-byte header, then 256 running totals of which the last counts all. */
static uint64_t count_in_pack_index(int directory, const char *name)
{
    enum { TOTAL_AT = 8 + 255 * 4 };
    int file = openat(directory, name, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    uint32_t total;
    bool complete = pread(file, &total, sizeof total, TOTAL_AT) == sizeof total;
    close(file);
    return complete ? ntohl(total) : 0;
}

static uint64_t count_packed(const char *objects)
{
    char *path = format_string("%s/pack", objects);
    DIR *packs = opendir(path);
    free(path);
    uint64_t count = 0;
    for (const struct dirent *entry; packs && (entry = readdir(packs));)
        if (bytes_end_with(bytes_of(entry->d_name), ".idx"))
            count += count_in_pack_index(dirfd(packs), entry->d_name);
    if (packs)
        closedir(packs);
    return count;
}

static uint64_t count_borrowed(const char *objects)
{
    char *path = format_string("%s/info/alternates", objects);
    Content list = content_empty();
    (void)content_try_load(&list, path);
    free(path);
    uint64_t count = 0;
    for (size_t at = 0; at < list.bytes.size; at = line_end(list.bytes, at)) {
        Bytes line = line_content(line_at(list.bytes, at));
        path =
            format_string("%s/%.*s", line.data[0] == '/' ? "" : objects, (int)line.size, line.data);
        count += line.size > 0 ? count_packed(path) : 0;
        free(path);
    }
    content_free(&list);
    return count;
}

/* No object's id starts like that of all zeros, so it gets the least length. */
static size_t length_by_git(void)
{
    char *format = git_answer(ARGUMENTS("git", "rev-parse", "--show-object-format"), bytes_of(""));
    const int digits = is_one_of(format, "sha256") ? SHA256_DIGITS : SHA1_DIGITS;
    char *zeros = format_string("%0*d", digits, 0);
    char *answer = git_answer(ARGUMENTS("git", "rev-parse", "--short", zeros), bytes_of(""));
    const size_t length = answer ? strlen(answer) : USUAL;
    free(answer);
    free(zeros);
    free(format);
    return length;
}

/* Among 2^n objects, ids start to collide at about n/2 hex digits. */
static size_t length_for_size(const Repository *repository)
{
    if (!repository->handle)
        return repository->exists ? length_by_git() : USUAL;
    char *objects = format_string("%sobjects", git_repository_commondir(repository->handle));
    uint64_t count = count_packed(objects) + count_borrowed(objects);
    free(objects);
    size_t length = (size_t)floor_log2(count | 1) / 2 + 1;
    return MAX(length, USUAL);
}

size_t abbreviation_length(const Repository *repository)
{
    const Setting *setting = config_find(&repository->config, "core.abbrev");
    if (!setting || setting_is(setting, "auto"))
        return length_for_size(repository);
    char *end;
    const char *text = setting_string(setting, NULL);
    long length = strtol(text, &end, 10);
    bool wanted;
    if (!is_digit(text[0]) && parse_boolean(text, &wanted) && !wanted)
        return SHA256_DIGITS;
    if (*end || length < SHORTEST || length > SHA256_DIGITS)
        setting_reject(setting, "expected auto, no, or a length from 4 up");
    return (size_t)length;
}

static bool is_ambiguous(const Repository *repository, const ObjectId *id, size_t length)
{
    git_oid oid;
    git_oid found;
    if (!repository->handle || git_oid_fromstr(&oid, id->hex) != 0)
        return repository->exists &&
               cat_file_find(repository->cat_file, id->hex, length) == FOUND_OTHERS;
    int result = git_odb_exists_prefix(&found, repository->objects, &oid, length);
    return result == GIT_EAMBIGUOUS || (result == 0 && !git_oid_equal(&found, &oid));
}

ObjectId abbreviate(const Repository *repository, ObjectId id, size_t length)
{
    while (length < strlen(id.hex) && !object_id_is_zero(&id) &&
           is_ambiguous(repository, &id, length))
        length++;
    id.hex[MIN(length, SHA256_DIGITS)] = '\0';
    return id;
}

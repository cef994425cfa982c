#include "git/objects.h"

#include "os/die.h"
#include "os/process.h"

#include <git2.h>
#include <stdlib.h>

ObjectId object_id_parse(Bytes text)
{
    ObjectId id = {""};
    if (text.size != SHA1_DIGITS && text.size != SHA256_DIGITS)
        return id;
    memcpy(id.hex, text.data, text.size);
    return strspn(id.hex, "0123456789abcdef") == text.size ? id : (ObjectId){""};
}

static ObjectId object_id_of(const git_oid *oid)
{
    ObjectId id;
    git_oid_tostr(id.hex, sizeof id.hex, oid);
    return id;
}

bool object_id_is_zero(const ObjectId *id)
{
    return id->hex[strspn(id->hex, "0")] == '\0';
}

static bool read_by_oid(const Repository *repository, const git_oid *oid, Content *content)
{
    git_odb_object *object;
    if (git_odb_read(&object, repository->objects, oid) != 0)
        return false;
    bool is_blob = git_odb_object_type(object) == GIT_OBJECT_BLOB;
    if (is_blob)
        *content = content_copy((Bytes){git_odb_object_data(object), git_odb_object_size(object)});
    git_odb_object_free(object);
    return is_blob;
}

static bool id_for_libgit2(const Repository *repository, const ObjectId *id, git_oid *oid)
{
    return repository->handle && strlen(id->hex) == SHA1_DIGITS &&
           git_oid_fromstr(oid, id->hex) == 0;
}

bool object_exists(const Repository *repository, const ObjectId *id)
{
    git_oid oid;
    if (id_for_libgit2(repository, id, &oid))
        return git_odb_exists(repository->objects, &oid);
    return id->hex[0] && cat_file_find(repository->cat_file, id->hex, SHA256_DIGITS) == FOUND_THAT;
}

bool blob_read(const Repository *repository, const ObjectId *id, Content *content)
{
    git_oid oid;
    return !repository->blobs_need_git && id_for_libgit2(repository, id, &oid) &&
           read_by_oid(repository, &oid, content);
}

bool blob_read_abbreviated(const Repository *repository, const char *digits, size_t most,
                           Content *content)
{
    enum { SHORTEST = 4 };
    /* In a partial clone, git would fetch an object that is named in full. */
    const size_t size = MIN(strlen(digits), SHA1_DIGITS - 1);
    if (!repository->exists || size < SHORTEST || strspn(digits, "0") >= size)
        return false;
    if (!repository->handle)
        return cat_file_read_abbreviated(repository->cat_file, digits, size, most, content);
    git_oid start;
    git_oid oid;
    size_t bytes;
    git_object_t type;
    return git_oid_fromstrn(&start, digits, size) == 0 &&
           git_odb_exists_prefix(&oid, repository->objects, &start, size) == 0 &&
           git_odb_read_header(&bytes, &type, repository->objects, &oid) == 0 && bytes <= most &&
           read_by_oid(repository, &oid, content);
}

bool blob_read_with_git(const char *name, Content *content)
{
    return process_capture(ARGUMENTS("git", "cat-file", "blob", name), bytes_of(""), ERRORS_HIDDEN,
                           content);
}

char *blob_load(const Repository *repository, const ObjectId *id, const char *path,
                Content *content)
{
    return blob_read(repository, id, content) ||
                   cat_file_read(repository->cat_file, id->hex, content)
               ? NULL
               : format_string("%s: cannot read its blob %s", path, id->hex);
}

/* One entry is wanted, and git finds it faster than libgit2 loads and checks the whole index. */
bool blob_read_staged(const Repository *repository, const char *path, Content *content)
{
    char *name = format_string(":0:%s", path);
    bool found = repository->exists && blob_read_with_git(name, content);
    free(name);
    return found;
}

static char *replacement_name(const char *id)
{
    const char *base = getenv("GIT_REPLACE_REF_BASE");
    return format_string("%s%s", base ? base : "refs/replace/", id);
}

bool object_is_replaced(const Repository *repository, const ObjectId *id)
{
    char *name = replacement_name(id->hex);
    git_oid target;
    bool replaced =
        repository->handle && git_reference_name_to_id(&target, repository->handle, name) == 0;
    free(name);
    return replaced;
}

static int stop_at_first(const char *name, void *context)
{
    (void)name;
    (void)context;
    return 1;
}

void heed_replacements(Repository *repository)
{
    char *any = replacement_name("*");
    repository->blobs_need_git =
        repository->handle &&
        git_reference_foreach_glob(repository->handle, any, stop_at_first, NULL) != 0;
    free(any);
}

ObjectId id_from_git(const char *const arguments[], Bytes input)
{
    char *answer = git_answer(arguments, input);
    ObjectId id = object_id_parse(bytes_of(answer ? answer : ""));
    free(answer);
    return id;
}

ObjectId work_file_id(Bytes content, size_t digits)
{
    enum { LARGEST_HASHED = 1 << 26 };
    if (content.size > LARGEST_HASHED)
        return (ObjectId){""};
    if (digits != SHA1_DIGITS)
        return id_from_git(ARGUMENTS("git", "hash-object", "--stdin"), content);
    git_oid oid;
    bool hashed = git_odb_hash(&oid, content.data, content.size, GIT_OBJECT_BLOB) == 0;
    return hashed ? object_id_of(&oid) : (ObjectId){""};
}

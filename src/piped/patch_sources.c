#include "piped/patch_sources.h"

#include "git/objects.h"
#include "git/raw_diff.h"
#include "git/work_tree.h"
#include "os/die.h"

#include <stdlib.h>
#include <sys/stat.h>

bool load_named_blob(const Repository *repository, const PatchFile *file, Side side, size_t most,
                     Content *content)
{
    return file->id[side] && blob_read_abbreviated(repository, file->id[side], most, content);
}

/* `directory` is a real path with a slash at its end, or NULL. */
static char *find_below(const char *directory, const char *path)
{
    if (!directory)
        return NULL;
    char *joined = format_string("%s%s", path[0] == '/' ? "" : directory, path);
    char *inside = path_from_top(directory, joined);
    struct stat status;
    char *found = inside && stat(joined, &status) == 0 && S_ISREG(status.st_mode)
                      ? format_string("%s%s", directory, inside)
                      : NULL;
    free(inside);
    free(joined);
    return found;
}

bool load_found_file(const char *path, size_t most, Content *content)
{
    struct stat status;
    return path && stat(path, &status) == 0 && (size_t)status.st_size <= most &&
           content_try_load(content, path);
}

static bool is_named_version(const PatchFile *file, const char *path)
{
    enum { BIGGEST_HASHED = 1 << 24 };
    Content content = content_empty();
    const bool is_it =
        load_found_file(path, BIGGEST_HASHED, &content) &&
        (has_named_id(file, NEW, content.bytes) || has_named_id(file, OLD, content.bytes));
    content_free(&content);
    return is_it;
}

/* git's paths start at the top, unless it was given --relative. Those of other programs start here,
 * and so do those of git diff --no-index. Takes over both candidates. */
static char *choose_between(const PatchFile *file, char *from_top, char *from_here)
{
    char *chosen = !from_here || (from_top && strcmp(from_top, from_here) == 0) ? from_top
                   : !from_top || !file->id[NEW]                                ? from_here
                   : is_named_version(file, from_top)                           ? from_top
                   : is_named_version(file, from_here)                          ? from_here
                                                                                : NULL;
    if (from_top != chosen)
        free(from_top);
    if (from_here != chosen)
        free(from_here);
    return chosen;
}

char *find_named_file(const Repository *repository, const char *cut, const PatchFile *file)
{
    if (!file->path[NEW] || is_absent(file, NEW))
        return NULL;
    char *top = work_tree_top(repository);
    char *path = uncut_path(cut ? cut : "", file->path[NEW]);
    char *real = cut && top ? NULL : realpath(".", NULL);
    char *here = real ? format_string("%s/", real) : NULL;
    char *found = choose_between(file, find_below(top, path), find_below(here, path));
    free(here);
    free(real);
    free(path);
    free(top);
    return found;
}

bool has_named_id(const PatchFile *file, Side side, Bytes content)
{
    const size_t lengths[] = {SHA1_DIGITS, SHA256_DIGITS};
    for (size_t i = 0; i < COUNT_OF(lengths) && file->id[side]; i++) {
        const ObjectId id = work_file_id(content, lengths[i]);
        if (id.hex[0] && bytes_start_with(bytes_of(id.hex), file->id[side]))
            return true;
    }
    return false;
}

#include "session/patch_sources.h"

#include "git/objects.h"
#include "git/work_tree.h"
#include "os/die.h"

#include <stdlib.h>
#include <sys/stat.h>

bool load_named_blob(const Session *session, const PatchFile *file, Side side, size_t most,
                     Content *content)
{
    return file->id[side] &&
           blob_read_abbreviated(&session->repository, file->id[side], most, content);
}

static bool load_below(const char *directory, const char *path, size_t most, Content *content)
{
    char *joined = format_string("%s%s", path[0] == '/' ? "" : directory, path);
    char *inside = path_from_top(directory, joined);
    struct stat status;
    const bool loaded = inside && stat(joined, &status) == 0 && S_ISREG(status.st_mode) &&
                        (size_t)status.st_size <= most && content_try_load(content, joined);
    free(inside);
    free(joined);
    return loaded;
}

bool load_named_file(const Session *session, const PatchFile *file, size_t most, Content *content)
{
    if (!file->path[NEW])
        return false;
    /* git's paths start at the top, and those of other programs here. */
    char *top = work_tree_top(&session->repository);
    char *real = realpath(".", NULL);
    char *here = format_string("%s/", real ? real : ".");
    const bool loaded = (top && file->id[NEW] && load_below(top, file->path[NEW], most, content)) ||
                        load_below(here, file->path[NEW], most, content);
    free(here);
    free(real);
    free(top);
    return loaded;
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

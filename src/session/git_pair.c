#include "session/git_pair.h"

#include "git/abbreviate.h"
#include "os/die.h"

bool is_type_change(unsigned old_mode, unsigned new_mode)
{
    return old_mode != MODE_ABSENT && new_mode != MODE_ABSENT &&
           (old_mode & MODE_TYPE) != (new_mode & MODE_TYPE);
}

static char *index_line(const Repository *repository, const FileSide file[SIDES],
                        size_t abbreviation)
{
    ObjectId ids[SIDES] = {file[OLD].id, file[NEW].id};
    for (Side side = OLD; side < SIDES; side++) {
        if (file[side].mode == MODE_ABSENT) {
            ids[side] = ids[side == OLD ? NEW : OLD];
            memset(ids[side].hex, '0', strlen(ids[side].hex));
        }
    }
    if (!ids[OLD].hex[0] || !ids[NEW].hex[0] || strcmp(ids[OLD].hex, ids[NEW].hex) == 0)
        return NULL;
    for (Side side = OLD; side < SIDES; side++)
        ids[side] = abbreviate(repository, ids[side], abbreviation);
    if (file[OLD].mode != file[NEW].mode)
        return format_string("index %s..%s\n", ids[OLD].hex, ids[NEW].hex);
    return format_string("index %s..%s %06o\n", ids[OLD].hex, ids[NEW].hex, file[OLD].mode);
}

void pair_use_git_header(const Session *session, const Repository *repository, FilePair *pair,
                         size_t abbreviation)
{
    const Config *config = &session->repository.config;
    FileHeader *header = &pair->header;
    header->git_style = true;
    if (!session->options.no_prefix) {
        header->side[OLD].prefix = setting_string(config_find(config, "diff.srcPrefix"), "a/");
        header->side[NEW].prefix = setting_string(config_find(config, "diff.dstPrefix"), "b/");
    }
    header->index = pair->index_line = index_line(repository, pair->file, abbreviation);
}

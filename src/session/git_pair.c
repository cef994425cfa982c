#include "session/git_pair.h"

#include "git/abbreviate.h"
#include "os/die.h"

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
    FileHeader *header = &pair->header;
    header->git_style = true;
    for (Side side = OLD; side < SIDES; side++)
        header->side[side].prefix = session->prefix[side];
    header->index = pair->index_line = index_line(repository, pair->file, abbreviation);
}

void add_patch_flags(CommandLine *line, const Session *session, const GitCall *call, bool reversed)
{
    command_line_add_words(line, call->shaping.words);
    command_line_add(line, ARGUMENTS(session->painter.palette ? "--color" : "--no-color"));
    command_line_adopt(line,
                       format_string("--src-prefix=%s", session->prefix[reversed ? NEW : OLD]));
    command_line_adopt(line,
                       format_string("--dst-prefix=%s", session->prefix[reversed ? OLD : NEW]));
}

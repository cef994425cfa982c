#include "session/patch_title.h"

#include "os/die.h"
#include "render/title.h"
#include "session/look.h"
#include "session/patch_sources.h"

#include <stdlib.h>

void paint_patch_title(const PatchViewer *viewer, const PatchFile *file)
{
    Session *session = viewer->session;
    FileHeader header = {.lineage = file->lineage};
    char *label[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        label[side] =
            file->label[side] ? format_string("%s %s", file->path[side], file->label[side]) : NULL;
        header.side[side] =
            (FileName){.path = file->path[side], .label = label[side], .mode = file->mode[side]};
    }
    char *on_disk =
        session->options.link_format ? find_named_file(session, viewer->cut, file) : NULL;
    const Link link = look_link_to(
        session, &(FileSide){.path = file->path[NEW], .on_disk = on_disk, .mode = file->mode[NEW]});
    render_title(&session->painter, &header, &link);
    free(link.path);
    free(on_disk);
    free(label[OLD]);
    free(label[NEW]);
}

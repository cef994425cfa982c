#include "session/patch_title.h"

#include "os/die.h"
#include "render/title.h"
#include "session/look.h"

#include <stdlib.h>

/* What the lines say. Of a file with no hunks, the names are as git spelled them. */
typedef struct {
    FileHeader header;
    Bytes name[SIDES];
    size_t end;
} Told;

static bool take(Bytes *line, const char *start)
{
    const bool found = bytes_start_with(*line, start);
    *line = bytes_slice(*line, found ? strlen(start) : 0, line->size);
    return found;
}

static unsigned number_in(Bytes line, unsigned base)
{
    enum { MOST_DIGITS = 7 };
    unsigned number = 0;
    for (size_t at = 0; at < MIN(line.size, MOST_DIGITS) && is_digit(line.data[at]); at++)
        number = number * base + (unsigned)(line.data[at] - '0');
    return number;
}

/* The name in "a/NAME b/NAME". Empty unless the two are the same. */
static Bytes repeated_name(Bytes names)
{
    const Bytes old = bytes_slice(names, 0, names.size / 2);
    const Bytes new = bytes_slice(names, names.size - old.size, names.size);
    const size_t prefix = bytes_equal(old, new) ? 0 : MIN(old.size, strlen("a/"));
    const Bytes name = bytes_slice(new, prefix, new.size);
    return bytes_equal(bytes_slice(old, prefix, old.size), name) ? name : bytes_of("");
}

/* False for a line that says more than a title can. */
static bool read_line(Bytes line, Told *told)
{
    FileName *side = told->header.side;
    Lineage *lineage = &told->header.lineage;
    const bool is_copy = bytes_start_with(line, "copy ");
    if (take(&line, "diff --git ")) {
        told->name[OLD] = told->name[NEW] = repeated_name(line);
    } else if (take(&line, "old mode ")) {
        side[OLD].mode = number_in(line, 8);
    } else if (take(&line, "new mode ")) {
        side[NEW].mode = number_in(line, 8);
    } else if (take(&line, "new file mode ")) {
        side[OLD].mode = MODE_ABSENT;
        side[NEW].mode = number_in(line, 8);
    } else if (take(&line, "deleted file mode ")) {
        side[OLD].mode = number_in(line, 8);
        side[NEW].mode = MODE_ABSENT;
    } else if (take(&line, "similarity index ") || take(&line, "dissimilarity index ")) {
        *lineage = (Lineage){LINEAGE_REWRITTEN, number_in(line, 10)};
    } else if (take(&line, "rename from ") || take(&line, "copy from ")) {
        told->name[OLD] = line;
        lineage->kind = is_copy ? LINEAGE_COPIED : LINEAGE_RENAMED;
    } else if (take(&line, "rename to ") || take(&line, "copy to ")) {
        told->name[NEW] = line;
    } else {
        return take(&line, "index ") || take(&line, "--- ") || take(&line, "+++ ") ||
               take(&line, "diff --c");
    }
    return true;
}

static Told read_header(const Patch *patch, const PatchFile *file)
{
    Told told = {.name = {bytes_of(""), bytes_of("")}, .end = file->first_line};
    for (Side side = OLD; side < SIDES; side++)
        told.header.side[side].mode = file->is_absent[side] ? MODE_ABSENT : MODE_FILE;
    const size_t end = file + 1 < patch->files + patch->file_count
                           ? MIN(file[1].first_line, patch->line_count)
                           : patch->line_count;
    while (told.end < end && patch->lines[told.end].kind == LINE_HEADER &&
           read_line(line_content(patch_bytes(patch, patch->lines[told.end].text)), &told))
        told.end++;
    for (Side side = OLD; side < SIDES; side++) {
        if (file->path[side])
            told.name[side] = bytes_of(file->path[side]);
        if (told.name[side].size == 0 && told.header.side[side].mode != MODE_ABSENT)
            told.end = file->first_line;
    }
    return told;
}

size_t patch_title_end(const Patch *patch, const PatchFile *file)
{
    return read_header(patch, file).end;
}

void paint_patch_title(Session *session, const Patch *patch, const PatchFile *file)
{
    Told told = read_header(patch, file);
    char *path[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        told.header.side[side].path = path[side] =
            must_have(strndup(told.name[side].data, told.name[side].size));
    const Link link =
        look_link_to(session, &(FileSide){.path = path[NEW], .mode = told.header.side[NEW].mode});
    render_title(&session->painter, &told.header, &link);
    free(link.path);
    free(path[OLD]);
    free(path[NEW]);
}

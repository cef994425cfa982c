#include "render/title.h"

#include <stdio.h>

static const char *kind_of_file(unsigned mode)
{
    return mode == MODE_SYMLINK      ? "link"
           : mode == MODE_SUBMODULE  ? "submodule"
           : mode == MODE_EXECUTABLE ? "executable file"
                                     : "file";
}

FileRemark file_remark(const FileHeader *header)
{
    static const char *const lineages[] = {[LINEAGE_RENAMED] = "renamed",
                                           [LINEAGE_COPIED] = "copied",
                                           [LINEAGE_REWRITTEN] = "rewritten"};
    const unsigned old = header->side[OLD].mode;
    const unsigned new = header->side[NEW].mode;
    const Lineage lineage = header->lineage;
    FileRemark remark = {""};
    if (old == MODE_ABSENT || new == MODE_ABSENT) {
        (void)snprintf(remark.text, sizeof remark.text, "%s %s", old ? "deleted" : "new",
                       kind_of_file(old | new));
        return remark;
    }
    if (lineage.kind != LINEAGE_NONE && lineage.percent >= PERCENT_UNKNOWN)
        (void)snprintf(remark.text, sizeof remark.text, "%s", lineages[lineage.kind]);
    else if (lineage.kind != LINEAGE_NONE)
        (void)snprintf(remark.text, sizeof remark.text, "%s, %u%% %s", lineages[lineage.kind],
                       lineage.percent, lineage.kind == LINEAGE_REWRITTEN ? "different" : "alike");
    const size_t size = strlen(remark.text);
    if (old != new)
        (void)snprintf(remark.text + size, sizeof remark.text - size, "%smode %06o → %06o",
                       size > 0 ? ", " : "", old, new);
    return remark;
}

Bytes shown_name(const FileHeader *header, Side side)
{
    if (header->side[side].mode == MODE_ABSENT)
        side = other_side(side);
    const FileName *name = &header->side[side];
    return bytes_of(name->label ? name->label : name->path);
}

void render_encodings(Painter *painter, const FileHeader *header)
{
    const FileName *name = header->side;
    if (!name[OLD].encoding.name && !name[NEW].encoding.name)
        return;
    const char *before = "Encoding: ";
    for (Side side = OLD; side < SIDES; side++) {
        const Encoding encoding = name[side].encoding;
        if (name[side].mode == MODE_ABSENT ||
            (side == NEW && encodings_equal(encoding, name[OLD].encoding)))
            continue;
        paint_string(painter, STYLE_NOTE, before);
        paint_text(painter, ink_of(STYLE_NOTE),
                   bytes_of(encoding.name ? encoding_label(encoding).text : "UTF-8"));
        before = " → ";
    }
    paint_newline(painter);
}

void render_title(Painter *painter, const FileHeader *header, const Link *link)
{
    const Bytes old = shown_name(header, OLD);
    const Bytes new = shown_name(header, NEW);
    paint_string(painter, STYLE_NUMBER, "── ");
    if (!bytes_equal(old, new)) {
        paint_text(painter, ink_of(STYLE_META), old);
        paint_string(painter, STYLE_NOTE, " → ");
    }
    link_open(painter->out, link, 1);
    paint_text(painter, ink_of(STYLE_META), new);
    link_close(painter->out, link);
    const FileRemark remark = file_remark(header);
    if (remark.text[0]) {
        paint_string(painter, STYLE_NOTE, " · ");
        paint_string(painter, STYLE_NOTE, remark.text);
    }
    paint_string(painter, STYLE_NUMBER, " ");
    for (size_t column = painter->column; column < painter->width; column++)
        output_string(painter->out, "─");
    paint_newline(painter);
}

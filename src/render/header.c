#include "render/header.h"

#include "render/visible.h"

#include <stdio.h>

EncodingLabel encoding_label(Encoding encoding)
{
    EncodingLabel label;
    (void)snprintf(label.text, sizeof label.text, "%s%s", encoding.name,
                   encoding.bom.size > 0 ? " with BOM" : "");
    return label;
}

bool header_is_news(const FileHeader *header)
{
    return header->git_style && (header->lineage.kind != LINEAGE_NONE ||
                                 header->side[OLD].mode != header->side[NEW].mode);
}

/* How many bytes at `at` can be written as they are: one character, or none. */
static size_t plain_size(const Painter *painter, Bytes name, size_t at, bool quote_non_ascii)
{
    uint8_t byte = (uint8_t)name.data[at];
    if (byte < 0x80)
        return byte >= ' ' && byte != 0x7f && byte != '"' && byte != '\\';
    if (quote_non_ascii)
        return 0;
    return painter->screen ? visible_size(name, at, KEEP_ODD_SPACES) : character_at(name, at).size;
}

static bool needs_quotes(const Painter *painter, Bytes name, bool quote_non_ascii)
{
    size_t size = 1;
    for (size_t at = 0; at < name.size && size > 0; at += size)
        size = plain_size(painter, name, at, quote_non_ascii);
    return size == 0;
}

static void write_escaped(Painter *painter, Bytes name, bool quote_non_ascii)
{
    static const char escaped[] = "\a\b\t\n\v\f\r\"\\";
    static const char letters[] = "abtnvfr\"\\";
    for (size_t at = 0; at < name.size;) {
        size_t size = plain_size(painter, name, at, quote_non_ascii);
        output_bytes(painter->out, bytes_slice(name, at, at + size));
        at += size;
        if (size > 0)
            continue;
        uint8_t byte = (uint8_t)name.data[at++];
        const char *known = strchr(escaped, byte);
        if (known)
            output_format(painter->out, "\\%c", letters[known - escaped]);
        else
            output_format(painter->out, "\\%03o", byte);
    }
}

void render_path(Painter *painter, const char *prefix, const char *path, bool quote_non_ascii)
{
    bool quoted = needs_quotes(painter, bytes_of(prefix), quote_non_ascii) ||
                  needs_quotes(painter, bytes_of(path), quote_non_ascii);
    output_repeat(painter->out, '"', quoted);
    write_escaped(painter, bytes_of(prefix), quote_non_ascii);
    write_escaped(painter, bytes_of(path), quote_non_ascii);
    output_repeat(painter->out, '"', quoted);
}

static void render_prefixed(Painter *painter, const FileHeader *header, Side side)
{
    const FileName *name = &header->side[side];
    const char *path = name->path + (header->git_style && name->path[0] == '/');
    render_path(painter, name->prefix, path, header->quote_non_ascii);
}

void render_name(Painter *painter, const FileHeader *header, Side side)
{
    const FileName *name = &header->side[side];
    Ink ink = painter->ink;
    if (name->label)
        paint_text(painter, ink, bytes_of(name->label));
    else if (name->mode == MODE_ABSENT)
        output_string(painter->out, "/dev/null");
    else
        render_prefixed(painter, header, side);
    paint_ink(painter, ink);
}

static void render_mode(Painter *painter, const char *what, unsigned mode)
{
    paint_ink(painter, ink_of(STYLE_META));
    output_format(painter->out, "%s mode %06o", what, mode);
    paint_newline(painter);
}

static void render_lineage(Painter *painter, const FileHeader *header)
{
    const LineageKind kind = header->lineage.kind;
    if (kind == LINEAGE_NONE)
        return;
    paint_string(painter, STYLE_META,
                 kind == LINEAGE_REWRITTEN ? "dissimilarity index " : "similarity index ");
    output_format(painter->out, "%u%%", header->lineage.percent);
    paint_newline(painter);
    for (Side side = OLD; side < SIDES && kind != LINEAGE_REWRITTEN; side++) {
        paint_string(painter, STYLE_META, kind == LINEAGE_COPIED ? "copy " : "rename ");
        output_string(painter->out, side == OLD ? "from " : "to ");
        render_path(painter, "", header->side[side].path, header->quote_non_ascii);
        paint_newline(painter);
    }
}

void render_preamble(Painter *painter, const FileHeader *header)
{
    if (!header->git_style)
        return;
    paint_string(painter, STYLE_META, "diff --git ");
    render_prefixed(painter, header, OLD);
    output_byte(painter->out, ' ');
    render_prefixed(painter, header, NEW);
    paint_newline(painter);

    unsigned old_mode = header->side[OLD].mode;
    unsigned new_mode = header->side[NEW].mode;
    if (old_mode == MODE_ABSENT) {
        render_mode(painter, "new file", new_mode);
    } else if (new_mode == MODE_ABSENT) {
        render_mode(painter, "deleted file", old_mode);
    } else if (old_mode != new_mode) {
        render_mode(painter, "old", old_mode);
        render_mode(painter, "new", new_mode);
    }
    render_lineage(painter, header);
    paint_lines(painter, STYLE_META, bytes_of(header->index ? header->index : ""));
}

void render_names(Painter *painter, const FileHeader *header, const char *old_mark,
                  const char *new_mark)
{
    for (Side side = OLD; side < SIDES; side++) {
        const FileName *name = &header->side[side];
        paint_string(painter, STYLE_META, side == OLD ? old_mark : new_mark);
        render_name(painter, header, side);
        paint_ink(painter, ink_of(STYLE_NONE));
        /* The tab tells patch where a name with spaces ends. */
        if (name->encoding.name ||
            (!name->label && name->mode != MODE_ABSENT && strchr(name->path, ' ')))
            output_byte(painter->out, '\t');
        if (name->encoding.name)
            paint_text(painter, ink_of(STYLE_META), bytes_of(encoding_label(name->encoding).text));
        paint_newline(painter);
    }
}

void render_verdict(Painter *painter, const FileHeader *header, const char *files,
                    const char *verdict)
{
    paint_string(painter, STYLE_NONE, files);
    output_byte(painter->out, ' ');
    render_name(painter, header, OLD);
    output_string(painter->out, " and ");
    render_name(painter, header, NEW);
    output_format(painter->out, " %s", verdict);
    paint_newline(painter);
}

#include "merging/marked_file.h"

#include "os/capture.h"
#include "os/die.h"

MarkedFile marked_file_load(const Session *session, const Unmerged *unmerged, Listing listing)
{
    MarkedFile marked = {.file = unmerged_file_load(session, unmerged), .saved = content_empty()};
    const UnmergedFile *file = &marked.file;
    /* This is a copy, since an editor may write into the file. */
    if (file->is_regular) {
        Content mapped = content_load(file->path);
        marked.saved = content_copy(mapped.bytes);
        content_free(&mapped);
    }
    const char *encoding = file->attributes.of[ATTRIBUTE_ENCODING].value;
    marked.decoded =
        decode(marked.saved.bytes, encoding ? encoding : session->options.encoding, file->path);
    decoded_drop_bom(&marked.decoded);

    /* The markers are pincer's, or git's if it has not retried them. */
    FileMerge merges[LEVEL_LINE + 1];
    MergeOptions options = file->options;
    options.proposes = true;
    options.favor = FAVOR_NONE;
    size_t count = 0;
    for (options.level = LEVEL_WORD; options.level <= LEVEL_LINE; options.level++)
        count += unmerged_file_merge(file, &options, &merges[count]);
    const bool gains_cr = first_line_has_crlf(marked.decoded.text);
    for (size_t i = 0; i < count; i++)
        merges[i].to_crlf |= gains_cr && !first_line_has_crlf(merges[i].text[OURS]);
    marked.conflicts = open_conflicts_find(marked.decoded.text, &options, merges, count);
    if (listing == WITH_RESOLUTIONS && count > 0)
        open_conflicts_add_resolved(&marked.conflicts, marked.decoded.text, &options,
                                    &merges[LEVEL_WORD]);
    for (size_t i = 0; i < count; i++)
        file_merge_free(&merges[i]);
    return marked;
}

void marked_file_free(MarkedFile *marked)
{
    open_conflicts_free(&marked->conflicts);
    decoded_free(&marked->decoded);
    content_free(&marked->saved);
    unmerged_file_free(&marked->file);
}

Content marked_file_encode(const MarkedFile *marked, Bytes text)
{
    const FileMerge edited = {.encoding = marked->decoded.encoding,
                              .result = {.pieces = &text, .piece_count = 1}};
    return file_merge_content(&edited, marked->file.path);
}

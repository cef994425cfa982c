#include "merging/unmerged_file.h"

#include "merge/markers.h"
#include "os/die.h"
#include "render/header.h"

#include <stdlib.h>
#include <sys/stat.h>

static Decoded text_of(const UnmergedFile *file, Bytes bytes)
{
    Decoded decoded = decode(bytes, file->session->options.encoding, file->path);
    decoded_drop_bom(&decoded);
    return decoded;
}

static void keep_labels(UnmergedFile *file)
{
    Bytes labels[ROLES];
    Decoded marked = text_of(file, file->on_disk.bytes);
    (void)markers_read_labels(marked.text, file->options.marker_size, labels);
    for (Role role = OURS; role < ROLES; role++) {
        const Bytes label = labels[role].size > 0 ? labels[role] : bytes_of(role_name(role));
        file->options.labels[role] = file->labels[role] = copy_as_string(label);
    }
    /* As after `git checkout --conflict=diff3`. */
    if (labels[BASE].size > 0 && !file->session->options.style_chosen)
        file->options.style = CONFLICTS_DIFF3;
    decoded_free(&marked);
}

UnmergedFile unmerged_file_load(const Session *session, const Unmerged *unmerged)
{
    const Repository *repository = &session->repository;
    UnmergedFile file = {.session = session,
                         .path = unmerged->path,
                         .attributes = attributes_of(repository, unmerged->path),
                         .on_disk = content_empty()};
    file.conversion = conversion_for(&repository->config, &file.attributes);
    file.options = merge_options_for(session, &file.attributes, file.path);
    for (Role role = OURS; role < ROLES; role++) {
        file.stages[role] = content_empty();
        if (unmerged->mode[role] != MODE_ABSENT)
            must_work(blob_load(repository, &unmerged->id[role], file.path, &file.stages[role]));
        file.ids[role] = unmerged->mode[role] != MODE_ABSENT ? unmerged->id[role] : (ObjectId){""};
        file.input[role] = file.stages[role].bytes;
    }
    struct stat status;
    file.is_regular = lstat(file.path, &status) == 0 && S_ISREG(status.st_mode);
    file.as_read = fingerprint_of_file(file.path);
    if (file.is_regular) {
        /* A big file is mapped, and would change under us if an editor, or we, wrote into it. */
        must_work(load_in_repository_form(repository, file.conversion, file.path, &file.on_disk));
        content_replace(&file.on_disk, content_copy(file.on_disk.bytes));
    }
    keep_labels(&file);
    return file;
}

void unmerged_file_free(UnmergedFile *file)
{
    for (Role role = OURS; role < ROLES; role++) {
        content_free(&file->stages[role]);
        free(file->labels[role]);
    }
    content_free(&file->on_disk);
    attributes_free(&file->attributes);
}

bool has_binary_stage(const UnmergedFile *file)
{
    return looks_binary(file->input[OURS]) || looks_binary(file->input[THEIRS]) ||
           looks_binary(file->input[BASE]);
}

bool unmerged_file_merge(const UnmergedFile *file, const MergeOptions *options, FileMerge *merge)
{
    return file_merge_run(merge, options, file->input, file->session->options.encoding,
                          file->path) == ROLES;
}

static bool settles_like(const UnmergedFile *file, Bytes marked, MergeOptions options, Role party)
{
    options.favor = party == OURS ? FAVOR_OURS : FAVOR_THEIRS;
    FileMerge merge;
    if (!unmerged_file_merge(file, &options, &merge))
        return false;
    bool same =
        markers_settle_to(marked, options.marker_size, party, merge.text[BASE], &merge.result);
    file_merge_free(&merge);
    return same;
}

/* Whether taking either party's side of each conflict gives what a fresh merge would. */
static bool is_some_merge(const UnmergedFile *file, Bytes marked)
{
    MergeOptions options = file->options;
    for (options.level = LEVEL_WORD; options.level <= LEVEL_LINE; options.level++)
        if (settles_like(file, marked, options, OURS) &&
            settles_like(file, marked, options, THEIRS))
            return true;
    return false;
}

/* A note may have been added to a label. Those that git or pincer writes are alike throughout, and
 * are either plain or the ones that git recorded, if it did. */
static bool has_original_labels(const UnmergedFile *file, Bytes marked, const Content *recorded)
{
    Bytes labels[ROLES];
    Bytes original[ROLES];
    const size_t size = file->options.marker_size;
    bool are_original = markers_read_labels(marked, size, labels);
    if (recorded)
        (void)markers_read_labels(recorded->bytes, size, original);
    for (Role role = OURS; role < ROLES && recorded; role++)
        are_original &= labels[role].size == 0 || bytes_equal(labels[role], original[role]) ||
                        bytes_equal(labels[role], bytes_of(role_name(role)));
    return are_original;
}

/* A clean filter may drop the very lines that were added by hand. */
static bool survives_its_filter(const UnmergedFile *file)
{
    if (!file->conversion.external)
        return true;
    Content again = content_copy(file->on_disk.bytes);
    convert_to_checkout_form(file->conversion, file->path, &again);
    Content raw = content_load(file->path);
    bool same = bytes_equal(raw.bytes, again.bytes);
    content_free(&raw);
    content_free(&again);
    return same;
}

bool unmerged_file_is_untouched(const UnmergedFile *file)
{
    if (!file->is_regular)
        return false;
    Content recorded;
    const bool has_record = read_auto_merge(file->path, &recorded);
    Decoded marked = text_of(file, file->on_disk.bytes);
    const bool untouched = (has_record && bytes_equal(recorded.bytes, file->on_disk.bytes)) ||
                           (has_original_labels(file, marked.text, has_record ? &recorded : NULL) &&
                            is_some_merge(file, marked.text));
    decoded_free(&marked);
    content_free(&recorded);
    return untouched && survives_its_filter(file);
}

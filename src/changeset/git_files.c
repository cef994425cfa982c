#include "changeset/git_files.h"

#include "git/abbreviate.h"
#include "git/convert.h"
#include "os/die.h"

#include <stdlib.h>

static char *index_line(const Repository *repository, const FileSide file[SIDES],
                        size_t abbreviation)
{
    ObjectId ids[SIDES] = {file[OLD].id, file[NEW].id};
    for (Side side = OLD; side < SIDES; side++) {
        if (file[side].mode == MODE_ABSENT) {
            ids[side] = ids[other_side(side)];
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

void pair_use_git_header(const CompareRules *rules, FilePair *pair, size_t abbreviation)
{
    FileHeader *header = &pair->header;
    header->git_style = true;
    for (Side side = OLD; side < SIDES; side++)
        header->side[side].prefix = rules->prefix[side];
    header->index = pair->index_line = index_line(rules->repository, pair->file, abbreviation);
}

void pair_set_unmerged(FilePair *pair)
{
    pair->verdict = VERDICT_UNMERGED;
    pair->header.side[OLD].mode = pair->header.side[NEW].mode = MODE_FILE;
}

/* Returns any trouble. */
static char *load_side(const Repository *repository, const FileList *list, const Entry *entry,
                       FileSide *file)
{
    const bool in_work_tree = entry->file && list->in_repository;
    char *trouble = in_work_tree && is_regular_mode(entry->mode)
                        ? load_in_repository_form(
                              repository, conversion_for(&repository->config, &file->attributes),
                              entry->file, &file->content)
                        : entry_load(repository, entry, &file->content);
    file->is_checked_out = entry->file && !in_work_tree;
    if (in_work_tree)
        file->id = work_file_id(file->content.bytes, strlen(entry->id.hex));
    return trouble;
}

FilePair load_from_list(void *context, const CompareRules *rules, size_t index)
{
    const FileList *list = context;
    const Delta *delta = &list->items[index];
    FileSide file[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        const Entry *entry = &delta->side[side];
        file[side] = (FileSide){.path = entry->path,
                                .on_disk = entry->mode != MODE_ABSENT ? entry->file : NULL,
                                .mode = entry->mode,
                                .id = entry->id,
                                .attributes = attributes_copy(&entry->attributes),
                                .content = content_empty(),
                                .is_member = entry->is_member};
    }
    FilePair pair = pair_new(rules, file[OLD], file[NEW]);
    pair.preformatted = delta->text.bytes;
    if (delta->kind == DELTA_PREFORMATTED)
        pair.verdict = VERDICT_PREFORMATTED;
    else if (delta->kind == DELTA_FAILED)
        pair_check(&pair, copy_string(pair.preformatted.data));
    else if (delta->kind != DELTA_PAIR)
        pair_set_unmerged(&pair);
    if (pair.verdict != VERDICT_PENDING)
        return pair;
    for (Side side = OLD; side < SIDES; side++)
        if (!pair_check(&pair,
                        load_side(rules->repository, list, &delta->side[side], &pair.file[side])))
            return pair;
    pair.header.lineage = delta->lineage;
    pair_use_git_header(rules, &pair, list->abbreviation);
    pair_compare(rules, &pair);
    /* A line that only gives a verdict names the files as the user can find them. */
    const bool is_verdict = rules->options->brief || !pair_differs(&pair);
    for (Side side = OLD; side < SIDES && is_verdict && !list->in_repository; side++)
        pair.header.side[side].label = delta->side[side].file;
    return pair;
}

static void find_attributes(void *list, const CompareRules *rules, size_t first, size_t end)
{
    file_list_find_attributes(rules->repository, list, first, end);
}

FileSource source_of_list(const CompareRules *rules, FileList *list)
{
    if (rules->splits_type_changes)
        file_list_split_type_changes(list);
    list->abbreviation = abbreviation_length(rules->repository);
    return (FileSource){list->count, load_from_list, find_attributes, list,
                        .crew = rules->options->diff.search.crew};
}

#include "staging/subject.h"

#include "git/convert.h"
#include "os/die.h"

#include <stdlib.h>

const char *subject_path(const Subject *subject, Side side)
{
    const Entry *entries = subject->delta->side;
    return entries[entries[side].tracked_as ? side : other_side(side)].tracked_as;
}

bool subject_is_renamed(const Subject *subject)
{
    return subject->delta->lineage.kind == LINEAGE_RENAMED;
}

char *subject_read_work_side(const Subject *subject, Side side, Content *content)
{
    const Repository *repository = subject->rules->repository;
    const FileSide *file = &subject->pair->file[side];
    char *path = copy_string(subject_path(subject, side));
    *content = content_empty();
    char *trouble =
        is_regular_mode(file->mode)
            ? load_in_repository_form(
                  repository, conversion_for(&repository->config, &file->attributes), path, content)
            : entry_load(repository, &(Entry){.file = path, .mode = file->mode}, content);
    /* textconv has replaced the content that was read, but not its id. A huge file has no id. */
    const bool is_same =
        bytes_equal(content->bytes, file->content.bytes) ||
        (file->id.hex[0] &&
         strcmp(work_file_id(content->bytes, strlen(file->id.hex)).hex, file->id.hex) == 0);
    if (!trouble && !is_same)
        trouble = changed_meanwhile(path);
    free(path);
    return trouble;
}

bool subject_is_chosen_whole(const Subject *subject, const Choice *choice)
{
    const FileSide *file = subject->pair->file;
    if (choice->is_whole_file ||
        (is_regular_mode(file[OLD].mode) && is_regular_mode(file[NEW].mode)))
        return choice->is_whole_file;
    bool is_all = !choice->word;
    for (Side side = OLD; side < SIDES; side++) {
        size_t size = 0;
        for (size_t i = 0; i < choice->lines[side].count; i++)
            size += choice->lines[side].items[i].end - choice->lines[side].items[i].begin;
        is_all &= size == subject->pair->parts->comparison.text[side].size;
    }
    return is_all;
}

char *subject_rewrite(const Subject *subject, Side side, const Rewrites *rewrites, Bytes text,
                      Content *bytes)
{
    const FileName *names = subject->pair->header.side;
    const Encoding encoding =
        names[names[side].mode != MODE_ABSENT ? side : other_side(side)].encoding;
    *bytes = rewrites_apply(rewrites, text);
    Converted encoded;
    if (!encoding.name)
        return NULL;
    if (encoding_encode(encoding, bytes->bytes, &encoded) != PINCER_OK)
        return format_string("That text cannot be written in %s", encoding.name);
    content_replace(bytes, content_adopt(encoded.data, encoded.size));
    return NULL;
}

char *subject_check_parts(const Subject *subject)
{
    const FilePair *pair = subject->pair;
    bool is_own_text = true;
    for (Side side = OLD; side < SIDES; side++) {
        const FileSide *file = &pair->file[side];
        if (file->mode == MODE_ABSENT)
            continue;
        Content bytes;
        free(subject_rewrite(subject, side, &(Rewrites){0}, pair->parts->comparison.text[side],
                             &bytes));
        is_own_text &= is_regular_mode(file->mode) &&
                       bytes_equal(bytes.bytes, file->content.bytes) &&
                       !(pair->profile[side]->textconv && subject->rules->options->textconv);
        content_free(&bytes);
    }
    return is_own_text ? NULL
                       : format_string("These lines are not the file's own, so go to its title to "
                                       "act on all of it");
}

/* pincer_merge(). */
#include "merge/merge.h"

#include "api/inputs.h"

#include <stdlib.h>

static pincer_status read_options(MergeOptions *ours, const pincer_merge_options *options)
{
    static const Shape *const shapes[] = {&shape_unknown, &shape_prose, &shape_code};
    static const ConflictStyle styles[] = {CONFLICTS_MERGE, CONFLICTS_DIFF3, CONFLICTS_ZDIFF3};
    static const Favor favors[] = {FAVOR_NONE, FAVOR_OURS, FAVOR_THEIRS, FAVOR_UNION};
    pincer_merge_options given;
    TRY(read_sized_struct(&given, sizeof given, options));
    if ((size_t)given.kind >= COUNT_OF(shapes) || (size_t)given.style >= COUNT_OF(styles) ||
        (size_t)given.favor >= COUNT_OF(favors))
        return PINCER_BAD_ARGUMENT;
    *ours = (MergeOptions){
        .level = given.lines_only ? LEVEL_LINE : LEVEL_WORD,
        .shape = shapes[given.kind],
        .style = styles[given.style],
        .favor = favors[given.favor],
        .marker_size = given.marker_size > 0 ? given.marker_size : USUAL_MARKER_SIZE,
        .labels =
            {[OURS] = given.ours_label, [THEIRS] = given.theirs_label, [BASE] = given.base_label},
        .vector = vector_select(NULL),
        .cancel = {given.cancelled, given.cancel_context},
    };
    for (Role role = OURS; role < ROLES; role++)
        ours->labels[role] = ours->labels[role] ? ours->labels[role] : role_name(role);
    return PINCER_OK;
}

static pincer_status hand_out(pincer_merged **merged, const MergeResult *result)
{
    size_t size = 0;
    for (size_t i = 0; i < result->piece_count; i++)
        size += result->pieces[i].size;
    *merged = result_new(sizeof **merged + size, result->note_count, sizeof(size_t));
    if (!*merged)
        return PINCER_NO_MEMORY;
    size_t *lines = (size_t *)(*merged + 1);
    char *text = (char *)(lines + result->note_count);
    **merged = (pincer_merged){{text, size}, result->conflicts, lines, 0};
    for (size_t i = 0; i < result->note_count; i++)
        if (result->notes[i].resolution != UNRESOLVED)
            lines[(*merged)->resolved_count++] = result->notes[i].line - 1;
    for (size_t i = 0; i < result->piece_count; i++)
        text = bytes_put(text, result->pieces[i]);
    return PINCER_OK;
}

pincer_status pincer_merge(pincer_merged **merged, pincer_text ours, pincer_text base,
                           pincer_text theirs, const pincer_merge_options *options)
{
    if (!merged)
        return PINCER_BAD_ARGUMENT;
    *merged = NULL;
    MergeOptions asked;
    Bytes text[ROLES];
    TRY(read_options(&asked, options));
    TRY(text_read(&text[OURS], ours));
    TRY(text_read(&text[BASE], base));
    TRY(text_read(&text[THEIRS], theirs));
    MergeResult result;
    pincer_status status = merge_texts(&asked, text, &result);
    if (status == PINCER_OK)
        status = hand_out(merged, &result);
    merge_result_free(&result);
    return status;
}

void pincer_merged_free(pincer_merged *merged)
{
    free(merged);
}

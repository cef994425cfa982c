#include "text/comparison.h"

#include "text/line_diff.h"
#include "text/word_diff.h"

pincer_status comparison_run(Comparison *comparison, const DiffOptions *options)
{
    return (comparison->granularity == BY_LINES ? line_diff : word_diff)(options, comparison->text,
                                                                         &comparison->changes);
}

pincer_status comparison_emphasise(Comparison *comparison, const DiffOptions *options)
{
    DiffOptions refining = reading_aid_options(options);
    ChangeList words = {0};
    pincer_status status =
        word_diff_within(&refining, comparison->text, &comparison->changes, &words);
    for (size_t i = 0; i < words.count && status == PINCER_OK; i++) {
        const Change *change = &words.items[i];
        for (Side side = OLD; side < SIDES && status == PINCER_OK; side++)
            if (change->kind == CHANGE_EDIT)
                status = marks_push(&comparison->emphasis[side],
                                    (Span){change->side[side].begin, change->side[side].end});
    }
    changes_free(&words);
    return status;
}

bool comparison_differs(const Comparison *comparison)
{
    for (size_t i = 0; i < comparison->changes.count; i++)
        if (comparison->changes.items[i].kind != CHANGE_IGNORED)
            return true;
    return false;
}

void comparison_free(Comparison *comparison)
{
    changes_free(&comparison->changes);
    changes_free(&comparison->moves);
    for (Side side = OLD; side < SIDES; side++) {
        marks_free(&comparison->emphasis[side]);
        marks_free(&comparison->moved[side]);
        marks_free(&comparison->moved_emphasis[side]);
    }
}

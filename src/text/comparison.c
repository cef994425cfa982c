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
    /* The user's bound and algorithm are about the patch. Emphasis is only a reading aid. */
    DiffOptions refining = *options;
    refining.search = (SearchOptions){.vector = options->search.vector};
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
    marks_free(&comparison->emphasis[OLD]);
    marks_free(&comparison->emphasis[NEW]);
}

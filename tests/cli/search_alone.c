/* Searches two files by lines and does nothing else, so that the meter counts only the search.
 * Usage: search-alone OLD NEW [--minimal] */
#include "lines/line_diff.h"
#include "os/content.h"

int main(int count, char **arguments)
{
    if (count < 3)
        return 2;
    const Bytes text[SIDES] = {content_load(arguments[1]).bytes, content_load(arguments[2]).bytes};
    const DiffOptions options = {
        .search = {.bound = count > 3 ? BOUND_NONE : BOUND_BUDGET, .vector = vector_select(NULL)}};
    ChangeList changes = {0};
    const pincer_status status = line_diff(&options, text, &changes);
    changes_free(&changes);
    return status == PINCER_OK ? 0 : 2;
}

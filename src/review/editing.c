#include "review/editing.h"

#include "os/die.h"
#include "review/anchors.h"
#include "review/items.h"
#include "staging/carry.h"

#include <stdlib.h>
#include <unistd.h>

void read_again(Review *review)
{
    if (review->feed->is_stream)
        review_say(review, format_string("Piped input cannot be read again"));
    else
        review_reload(review, true, review->feed->holders[OLD] == HELD_IN_WORK_TREE ? NEW : OLD);
}

/* The file on disk may be later than the diff. */
static size_t line_on_disk(const Comparison *comparison, const char *file, size_t line)
{
    if (is_of_records(comparison)) {
        const size_t above = changes_starting_above(&comparison->changes, NEW, line + 1);
        return above > 0 ? comparison->records.places[above - 1].in_file[NEW].first : 0;
    }
    Content content;
    if (comparison->given.is_partial || !content_try_load(&content, file))
        return comparison->given.lines_above[NEW] + line;
    line =
        looks_binary(content.bytes) ? line : carry_line(comparison->text[NEW], content.bytes, line);
    content_free(&content);
    return line;
}

void open_editor(Review *review)
{
    const size_t index = review->cursor.item;
    const Item *item = item_at(review, index);
    const Reading *reading = is_file(item) ? item_reading(review, index) : NULL;
    if (review->is_waiting)
        return;
    const char *file = !reading             ? NULL
                       : item->listed->file ? item->listed->file
                                            : reading->pair.found_at;
    if (!file || access(file, F_OK) != 0) {
        review_say(review, reading ? format_string("%s is not on disk", item->listed->name)
                                   : format_string("Go to a file to edit it"));
        return;
    }
    Anchor anchor = anchor_at(review, review->cursor);
    if (anchor.is_in_head && reading->summary.change_count > 0)
        anchor.line[NEW] = change_numbered(reading, 0, &anchor.part)->side[NEW].first;
    free(review->edited_file);
    review->edited_file = copy_string(file);
    review->edited_line =
        1 + (reading->summary.change_count == 0
                 ? 0
                 : line_on_disk(reading->parts[anchor.part].lines, file, anchor.line[NEW]));
    review->errand = ERRAND_EDIT;
}

/* The inside of pincer_script. */
#ifndef PINCER_API_SCRIPT_H
#define PINCER_API_SCRIPT_H

#include "core/range.h"
#include "text/change.h"

struct pincer_script {
    size_t distance;
    bool minimal, by_words;
    size_t old_count; /* of elements */
    size_t count;
    pincer_change changes[];
};

/* Each sets the changes and the distance, and leaves the rest zero. */
pincer_status script_of_changes(pincer_script **script, const ChangeList *changes);
pincer_status script_of_flags(pincer_script **script, Range range);

#endif

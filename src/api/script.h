/* The inside of pincer_script. */
#ifndef PINCER_API_SCRIPT_H
#define PINCER_API_SCRIPT_H

#include "core/change.h"

struct pincer_script {
    size_t distance;
    bool minimal, by_words;
    size_t old_count; /* of elements */
    size_t count;
    pincer_change changes[];
};

/* Takes the changes that are not ignored, and sets all but `minimal`, `by_words` and `old_count`.
 */
pincer_status script_new(pincer_script **script, const ChangeList *changes);

#endif

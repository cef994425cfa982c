/* Tells where in a JSON text an offset lies, as in .items[3].name. */
#ifndef PINCER_LANGUAGE_JSON_PATH_H
#define PINCER_LANGUAGE_JSON_PATH_H

#include "base/bytes.h"

enum { DEEPEST_STEP = 24 };

typedef struct {
    bool in_array;
    size_t index;
    Bytes key; /* as it is spelled between its quotes; no data until it has been read */
} JsonStep;

/* Set `text`. The rest starts as zero. */
typedef struct {
    Bytes text;
    size_t at;
    bool is_not_json;
    size_t depth; /* of which only the first DEEPEST_STEP steps are kept */
    JsonStep steps[DEEPEST_STEP];
} JsonPath;

/* Reads on to `offset`. False if that is in no array or object of a JSON text, or of a series of
 * them. Ask in rising order. */
bool json_path_advance(JsonPath *path, size_t offset);

#endif

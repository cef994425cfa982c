/* Most lines of a big log have the shape of an earlier one: they differ from it only in their
 * digits and in what is masked. Then the same places are masked, and need not be looked for again.
 */
#ifndef PINCER_RECORDS_SHAPES_H
#define PINCER_RECORDS_SHAPES_H

#include "base/marks.h"

enum { MOST_PARTS_OF_A_SHAPE = 12 };

typedef struct {
    uint64_t hash;
    const char *line; /* NULL if there is none yet */
    uint16_t size, count;
    uint16_t parts[MOST_PARTS_OF_A_SHAPE][2];
} LineShape;

/* Zero is empty. It is for one text, and one thread. */
typedef struct {
    LineShape *slots;
} LineShapes;

/* Where the line's shape is kept, or would be. NULL if the line is too long. */
LineShape *shape_slot(LineShapes *shapes, Bytes line);

/* If the line has that shape, adds its parts, moved on by `offset`. */
bool shape_recall(const LineShape *shape, Bytes line, size_t offset, Marks *found);

/* The line's parts are the marks from index `first` on. */
void shape_keep(LineShape *shape, Bytes line, size_t offset, const Marks *found, size_t first);

#endif

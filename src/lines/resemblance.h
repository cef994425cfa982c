/* Finds the old and new lines that are much alike. */
#ifndef PINCER_LINES_RESEMBLANCE_H
#define PINCER_LINES_RESEMBLANCE_H

#include "text/sketch.h"

typedef struct {
    Point at;
    int32_t merit; /* up to about SAME; one close likeness is worth several loose ones */
} Resemblance;

/* Zero is an empty list. */
typedef struct {
    Resemblance *items;
    size_t count, capacity;
} Resemblances;

/* Whether so few lines lie from `from` up to `to` that each is compared with all the others. */
bool compares_all(Point from, Point to);

/* Replaces the list with the best few for each of those old lines, by rising x and falling y. */
pincer_status find_resemblances(const Sketch *sketch, Point from, Point to, Resemblances *found);

#endif

/* How much changed in each file, as a table with bars. */
#ifndef PINCER_RENDER_STAT_H
#define PINCER_RENDER_STAT_H

#include "render/painter.h"

typedef enum { UNIT_LINES, UNIT_WORDS, UNIT_RECORDS, UNIT_BYTES } StatUnit;

typedef struct {
    char *name; /* quoted already, and safe to print */
    StatUnit unit;
    size_t count[SIDES]; /* removed and added; for bytes, the sizes of a binary file */
    size_t changed;      /* records, which are among both those counts */
    char *columns;       /* optional: what became of those, and safe to print too */
} StatRow;

/* Names get at least `name_width` columns. */
void render_stat_rows(Painter *painter, const StatRow *rows, size_t count, size_t name_width,
                      size_t width);
void render_stat_summary(Painter *painter, const StatRow *rows, size_t count);

#endif

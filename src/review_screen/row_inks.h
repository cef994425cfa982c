/* The text of a row, with all its inks: changes, emphasis, syntax, and the sides of a conflict. */
#ifndef PINCER_REVIEW_SCREEN_ROW_INKS_H
#define PINCER_REVIEW_SCREEN_ROW_INKS_H

#include "review_screen/inked.h"

typedef struct {
    Inked text;
    Style style;  /* of the line as a whole */
    char sign[3]; /* "+", "-" or a space; and then a conflict's mark for its side, or a space */
} InkedLine;

typedef struct {
    Canvas *canvas;
    const Reading *reading;
    size_t part;
    const Change *chosen_word; /* optional */
} RowInks;

/* The caller frees the text of each. */
InkedLine ink_entry(const RowInks *inks, const Row *row, Side side);
InkedLine ink_words(const RowInks *inks, const Row *rows, size_t count);

#endif

/* Writes paragraphs as Markdown, one to a line, and makes a trait of how each is formatted.
 * Nothing gets a number, since one more item or footnote would then change all that follow. */
#ifndef PINCER_DOCUMENTS_COMPOSER_H
#define PINCER_DOCUMENTS_COMPOSER_H

#include "documents/document.h"

enum { MOST_COLUMNS = 64 }; /* that one cell is taken to span, or to be repeated in */

typedef enum { PLAIN_PARAGRAPH, HEADING, BULLET, NUMBERED_ITEM, TABLE_ROW } ParagraphKind;

typedef struct {
    ParagraphKind kind;
    size_t level;    /* from 0 on */
    uint64_t marker; /* a hash of how its bullet or number looks */
    const char *box; /* optional: "[ ] " or "[x] ", in a list of tasks */
} ParagraphRole;

/* Set the first, and leave the rest zero. */
typedef struct {
    Document *document;
    char *text;
    size_t size, capacity;
    size_t start;       /* of the paragraph that is being written */
    size_t depth;       /* in cells, notes and the like, whose paragraphs share the line */
    size_t inner_start; /* of the latest of those */
    bool owes_break;    /* between two such paragraphs */
    const char *margin; /* a title that is yet to be written, or NULL */
    ParagraphKind last; /* of the paragraph before */
    uint64_t format;    /* of the paragraph so far */
    uint64_t run;       /* the format of its latest text */
} Composer;

void compose_text(Composer *composer, Bytes text, uint64_t format);
void compose_line_break(Composer *composer);

/* For anything else that tells how this paragraph looks. */
void compose_format(Composer *composer, uint64_t format);

/* Puts what is composed until the matching end between these marks, on this line. */
void compose_start_inside(Composer *composer, const char *mark);
void compose_end_inside(Composer *composer, const char *mark);

/* One that has no text is only formatting, of the next. */
void compose_end_paragraph(Composer *composer, ParagraphRole role);

/* The paragraphs that follow, if there are any, stand under that title. */
void compose_margin(Composer *composer, const char *title);

/* Gives the document its text. */
void composer_finish(Composer *composer);

/* A number in an attribute, within bounds. */
size_t number_up_to(const char *digits, size_t most);

#endif

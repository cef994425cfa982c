/* Writes Word's elements, each as kept, inserted or deleted. */
#ifndef PINCER_TRACKED_ELEMENTS_H
#define PINCER_TRACKED_ELEMENTS_H

#include "tracked/copying.h"

#include <time.h>

typedef enum { KEPT, DELETED, INSERTED } Fate;

enum {
    FIRST_ID = 1000000
}; /* of a change. Bookmarks and comments are numbered in the same series. */

/* Who makes the changes, and when. */
typedef struct {
    const char *author;
    time_t time;
    size_t next_id;
    bool is_early; /* by two minutes */
} Stamp;

typedef struct {
    Stamp *stamp;
    Copying copying[SIDES];
    Fate fate;
} Pen;

static inline Side side_of_fate(Fate fate)
{
    return fate == DELETED ? OLD : NEW;
}

/* Properties, such as a w:rPr; or NULL for none. */
typedef struct {
    const XmlNode *own;
    const XmlNode *earlier; /* in the old file */
    bool has_changed;       /* so that `earlier` is what rejecting brings back */
} Look;

/* Around anything that stands where a run can. */
void start_tracking(const Pen *pen, Output *out);
void end_tracking(const Pen *pen, Output *out);

/* Each does that too. */
void start_run(const Pen *pen, Output *out, Look look);
void end_run(const Pen *pen, Output *out);

/* These are for inside a run. */
void write_run_text(const Pen *pen, Output *out, Bytes text);
void write_in_run(const Pen *pen, Output *out, const XmlNode *node);

/* `look` is of the paragraph's end, and `runs` is all that is in it. */
void write_paragraph(const Pen *pen, Output *out, const XmlNode *paragraph, Look look, Bytes runs);

/* Each is for a table, a row or a cell; or for what is around runs or paragraphs. `earlier` is
 * optional: the one in the old file whose formatting rejecting is to bring back. */
void start_holder(const Pen *pen, Output *out, const XmlNode *node, const XmlNode *earlier);
void end_holder(const Pen *pen, Output *out, const XmlNode *node);

#endif

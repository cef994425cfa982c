/* Copies XML into the draft, with any changes that it already tracks accepted. What comes from the
 * old file brings along the styles, lists, links and images that it names. */
#ifndef PINCER_TRACKED_COPYING_H
#define PINCER_TRACKED_COPYING_H

#include "tracked/draft.h"

/* Set the first. */
typedef struct {
    Draft *draft;
    Tally adopted;        /* by what the old file calls a thing: what the draft does */
    CommandLine names;    /* owns those */
    const XmlNode *types; /* of the old file's parts */
    size_t depth;         /* of styles or parts that bring along others */
} Imports;

typedef struct {
    Imports *imports;
    const WordPart *from; /* of the old file; NULL for the new one */
    const char *to;       /* the path of the part that it goes to */
} Copying;

void copy_node(const Copying *copying, Output *out, const XmlNode *node);

/* Its start tag, but for the closing bracket. */
void copy_start(const Copying *copying, Output *out, const XmlNode *node);

/* `node` may be NULL, and so may the word list `left_out`. */
void copy_children(const Copying *copying, Output *out, const XmlNode *node, const char *left_out);

/* Says that these paragraphs' lists are one, so that an old item keeps its number in it. */
void pair_lists(Imports *imports, const XmlNode *old_properties, const XmlNode *new_properties);

/* The path of that part in the draft. If only the old file has one, the draft is told of it too. */
const char *adopt_part(Imports *imports, WordPartKind kind);

void imports_free(Imports *imports);

#endif

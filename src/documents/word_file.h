/* The parts of a .docx, and how they name each other. */
#ifndef PINCER_DOCUMENTS_WORD_FILE_H
#define PINCER_DOCUMENTS_WORD_FILE_H

#include "documents/package.h"
#include "documents/xml_index.h"

typedef enum {
    FOOTNOTES,
    ENDNOTES,
    COMMENTS,
    STYLES,
    NUMBERING,
    MAIN_PART,
    KINDS_OF_PART
} WordPartKind;

/* What links call each. It is also the name of its root, but for the main part's. */
extern const char *const word_part_types[KINDS_OF_PART];

/* Zero if the file has none. */
typedef struct {
    const XmlNode *root, *links;
    const XmlNode *link; /* that leads to it */
    const char *type;
    char *path;
    XmlIndex by_id; /* its links */
} WordPart;

typedef struct {
    Package package;
    WordPart parts[KINDS_OF_PART];
    WordPart *margins; /* headers and footers, by path */
    size_t margin_count;
    XmlIndex index; /* of styles, lists, notes and comments */
} WordFile;

/* Any trouble is the package's. Close the file either way. */
void word_file_open(WordFile *file, const Packed *packed, XmlPool *pool);

/* As package_close(). */
char *word_file_close(WordFile *file, Traits *traits);

/* NULL if there is none. */
const XmlNode *link_of(const WordPart *part, const char *id);

/* Each is for the caller to free: the path of the part that a link of the part at `path` names; and
 * that of the part that has those links. */
char *path_of_target(const char *path, const XmlNode *link);
char *path_of_links(const char *path);

/* For a reference to a note or a comment. A note that is named twice is found only once. */
WordPartKind part_of_note(const XmlNode *reference);
const XmlNode *take_note(WordFile *file, const XmlNode *reference);

/* Whether accepting all tracked changes does away with the element, and with all that is in it. */
bool is_record_of_tracking(const XmlNode *node);

/* The same for a row, a cell or a paragraph's end that has these properties. */
bool is_tracked_as_deleted(const XmlNode *properties);

/* For xml_hash(): what Word changes by itself, and records of tracked changes. */
extern const char word_noise[];

/* Of a w:pPr, w:rPr or the like. None is the same as an empty one. */
uint64_t hash_properties(const XmlNode *node);

#endif

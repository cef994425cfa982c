/* The Word file that is being made: the new one, with some parts written anew or added to. */
#ifndef PINCER_TRACKED_DRAFT_H
#define PINCER_TRACKED_DRAFT_H

#include "documents/word_file.h"
#include "documents/xml_write.h"
#include "os/capture.h"

typedef struct DraftPart {
    char *path;
    Content whole;      /* if it takes the place of the new file's */
    const char *empty;  /* otherwise: the XML to start from, if that file has no such part */
    Capture *additions; /* to its root, in two turns */
    struct DraftPart *next;
} DraftPart;

/* Set the first two. */
typedef struct {
    const WordFile *files; /* of both sides, read into one pool */
    XmlPool *pool;
    DraftPart *parts;
    Tally by_path;
} Draft;

typedef enum { FIRST_TURN, SECOND_TURN, TURNS } Turn;

/* Takes over `content`. */
void draft_put(Draft *draft, const char *path, Content content);

bool draft_has(const Draft *draft, const char *path);

/* Where more children of that part's root are to be written. */
Output *draft_add_to(Draft *draft, const char *path, const char *empty, Turn turn);

/* Starts a part as `root` does, with the namespaces of both files. */
void draft_write_root(const Draft *draft, Output *out, const XmlNode *root);

/* Writes the zip and frees the draft. Returns any trouble. */
char *draft_finish(Draft *draft, Output *out);

#endif

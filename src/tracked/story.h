/* The body of a Word file, or a header or footer, as one text with nests. Its notes stand where
 * they are called, and the changes that it already tracks are accepted. */
#ifndef PINCER_TRACKED_STORY_H
#define PINCER_TRACKED_STORY_H

#include "documents/word_file.h"
#include "redline/flat_text.h"

/* A nest's source is its element; a note's is the note. */
typedef enum {
    STORY_WHOLE,
    STORY_PARAGRAPH,
    STORY_TABLE,
    STORY_ROW,
    STORY_CELL,
    STORY_BLOCK_CONTROL, /* a content control around paragraphs, rows or cells */
    STORY_WRAPPER,       /* around runs: a link, a simple field, a content control */
    STORY_NOTE,
    STORY_PIECES, /* an object; or a field, whose head is its code */
} StoryRole;

typedef enum {
    PIECE_TEXT,
    PIECE_IN_RUN,     /* such as a picture or a tab */
    PIECE_BESIDE_RUN, /* a formula */
    /* The rest cannot be tracked. They take up no text, and only the new file's are written. */
    ANCHOR_IN_RUN,
    ANCHOR_BESIDE_RUN,
    ANCHOR_BESIDE_PARAGRAPH,
} PieceKind;

typedef struct {
    PieceKind kind;
    size_t at; /* It goes with the byte there. Text goes on up to the next piece or nest. */
    const XmlNode *node;
    const XmlNode *format; /* the w:rPr of its run, or NULL */
} StoryPiece;

typedef struct {
    Content text;
    StoryPiece *pieces;
    size_t count, capacity;
    uint64_t layout, others; /* hashes of its sections, and of the anchors that show */
} Story;

/* `part` is optional. */
Story read_story(WordFile *file, const WordPart *part, Tally *symbols, Nests *nests);
void story_free(Story *story);

/* How many pieces start before that offset. */
size_t pieces_before(const Story *story, size_t at);

#endif

/* The lines that name a pair of files. */
#ifndef PINCER_RENDER_HEADER_H
#define PINCER_RENDER_HEADER_H

#include "render/painter.h"
#include "text/encoding.h"

/* git's file modes. */
enum {
    MODE_ABSENT = 0,
    MODE_TYPE = 0170000,
    MODE_DIRECTORY = 0040000,
    MODE_REGULAR = 0100000,
    MODE_FILE = 0100644,
    MODE_EXECUTABLE = 0100755,
    MODE_SYMLINK = 0120000,
    MODE_SUBMODULE = 0160000,
};

static inline bool is_regular_mode(unsigned mode)
{
    return (mode & MODE_TYPE) == MODE_REGULAR;
}

typedef struct {
    const char *prefix, *path;
    const char *label; /* optional: stands for the name, unquoted */
    unsigned mode;
    Encoding encoding; /* has a name if the text was decoded */
} FileName;

/* How the new file came from the old, as git tells it. */
typedef enum { LINEAGE_NONE, LINEAGE_RENAMED, LINEAGE_COPIED, LINEAGE_REWRITTEN } LineageKind;

enum { PERCENT_UNKNOWN = 101 }; /* hg and jj do not say */

typedef struct {
    LineageKind kind;
    unsigned percent; /* of the content that is the same; for a rewrite, that differs */
} Lineage;

typedef struct {
    FileName side[SIDES];
    bool git_style; /* has a "diff --git" line and git's extended lines */
    Lineage lineage;
    const char *index; /* optional: git's index line, with its newline */
    bool quote_non_ascii;
} FileHeader;

typedef struct {
    char text[64];
} EncodingLabel;

/* Such as "UTF-16LE with BOM". */
EncodingLabel encoding_label(Encoding encoding);

/* Whether there is something to say even if the contents are the same. */
bool header_is_news(const FileHeader *header);

/* Writes a path in quotes, with C escapes, if it holds bytes that need them. */
void render_path(Painter *painter, const char *prefix, const char *path, bool quote_non_ascii);

/* One side's name as it stands in messages and after ---. */
void render_name(Painter *painter, const FileHeader *header, Side side);

/* Everything that comes before the --- line. */
void render_preamble(Painter *painter, const FileHeader *header);

/* The two lines with the names, after marks such as "--- " and "+++ ". */
void render_names(Painter *painter, const FileHeader *header, const char *old_mark,
                  const char *new_mark);

/* "`files` OLD and NEW `verdict`". */
void render_verdict(Painter *painter, const FileHeader *header, const char *files,
                    const char *verdict);

#endif

/* The commands that show a change, and writing words into them. */
#ifndef PINCER_LATEX_MARKS_H
#define PINCER_LATEX_MARKS_H

#include "base/tally.h"
#include "render/output.h"

/* Whether TeX may need a package for it. Of Latin-1 that goes for the guillemets, eth and thorn. */
static inline bool is_rare(int32_t code)
{
    return code > 0xff || code == 0xab || code == 0xbb || (code | 0x20) == 0xf0 ||
           (code | 0x20) == 0xfe;
}

/* They need no package, so a file that is only a part of a document can have them too. */
extern const char mark_definitions[];

/* For just before \begin{document}. */
extern const char colour_package[];

/* Set the first two. */
typedef struct {
    Output *out;
    Side side;
    const Tally *letters; /* optional: the only rare characters that are sure to be set up */
    size_t words;         /* in the command that is open; zero if none is */
    char owed_space;      /* that is written only if more follows; or zero */
    bool has_written;     /* anything that shows */
} Marker;

/* Readies it for one more word, or for a part of one, which the caller writes. */
void start_word(Marker *marker);

void mark_text(Marker *marker, Bytes text);

/* Shows it as it is typed. */
void mark_source(Marker *marker, Bytes source);

/* After this, anything may be written. */
void close_mark(Marker *marker);

#endif

/* The formats of a diff, and what the rest of the program must know about each. */
#ifndef PINCER_OPTIONS_FORMATS_H
#define PINCER_OPTIONS_FORMATS_H

#include <stdbool.h>

typedef enum {
    FORMAT_AUTO, /* unified, but by words for prose on a terminal */
    FORMAT_UNIFIED,
    FORMAT_CONTEXT,
    FORMAT_NORMAL,
    FORMAT_SIDE_BY_SIDE,
    FORMAT_STAT,
    FORMAT_HTML,
    FORMAT_JSON,
    FORMAT_LSP,
    FORMAT_DOCX,
    FORMAT_CRITIC,
    FORMAT_LATEX,
    FORMAT_COUNT,
} Format;

/* What becomes of a piped patch. */
typedef enum {
    PIPED_REFUSED,
    PIPED_SHOWN,    /* line by line as it comes, as a pager does */
    PIPED_REPORTED, /* file by file, each once it is whole */
} PipedUse;

typedef struct {
    const char *name;
    PipedUse piped;
    bool is_for_people; /* it may have colour, and other text such as a commit's message */
    bool is_picture;    /* it is never a patch, so even in a pipe it is drawn as for a screen */
    bool takes_words;   /* it can show a comparison by words */
    bool is_redline;    /* it is the whole of one new file, with its changes marked */
} FormatTraits;

extern const FormatTraits formats[FORMAT_COUNT];

static inline bool format_is_for_people(Format format)
{
    return formats[format].is_for_people;
}

/* Whether git's own patch can be piped through it, in place of running the driver on each file. */
static inline bool pager_can_show(Format format)
{
    return formats[format].piped == PIPED_SHOWN;
}

#endif

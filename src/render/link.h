/* Hyperlinks from a terminal to a file's lines. */
#ifndef PINCER_RENDER_LINK_H
#define PINCER_RENDER_LINK_H

#include "render/output.h"

/* Zero is none. */
typedef struct {
    const char *format; /* a URL with {host}, {path} and {line} in it */
    const char *host;
    const char *path; /* absolute */
} Link;

/* What is written between these two is the link's text. Neither does anything without a path. */
void link_open(Output *out, const Link *link, size_t line);
void link_close(Output *out, const Link *link);

#endif

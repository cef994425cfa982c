/* Tells the colours that git and its like put on a line from the text's own escape sequences. */
#ifndef PINCER_PATCH_ESCAPES_H
#define PINCER_PATCH_ESCAPES_H

#include "os/content.h"
#include "render/painter.h"

/* The size of the sequence at `at` if it sets nothing but colours and attributes that git can ask
 * for; otherwise zero. */
size_t color_size(Bytes text, size_t at);

/* The last such sequence in `line`, which is how its writer spells "no colour"; or nothing. */
Bytes last_color(Bytes line);

bool is_reset(Bytes color);

/* Copies `line` to `to`, which has room for it, and returns the end of the copy. */
char *copy_without_colors(char *to, Bytes line);
Content content_without_colors(Bytes line);

/* How the program that wrote a diff colours it. Zero is not at all. */
typedef struct {
    enum {
        COLORED_NOT,
        COLORED_AS_GIT,
        COLORED_IN_STRETCHES, /* each colour is reset before the next, as by hg and GNU diff */
        COLORED_FREELY,       /* as by jj, which lets through no escape of a file's own */
    } manner;
    char reset[16];
} Coloring;

/* Tells that from the first line of a header, or of a hunk. */
Coloring coloring_of(Bytes line, bool has_git_header);

/* Copies a line of a hunk without the colours that stand where its writer puts them, so that a
 * file's own escape sequences remain. */
char *copy_without_diff_colors(char *to, Bytes line, const Coloring *coloring);

typedef enum { LINKS_SHOWN, LINKS_OBEYED } LinkRule;

/* Writes text that is not ours to draw. It keeps its colours, if the painter has any, and all else
 * that a terminal would act on gets a stand-in. */
void paint_foreign_line(Painter *painter, Bytes line, LinkRule links);

#endif

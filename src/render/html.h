/* A page that needs nothing but itself: a redline for words, and two columns for lines. HTML lets
 * a page end without closing tags, so each call of the driver can add its file. */
#ifndef PINCER_RENDER_HTML_H
#define PINCER_RENDER_HTML_H

#include "render/header.h"
#include "render/stat.h"
#include "render/view.h"

/* A file's entry in the list at the top of the page, its name and what else the header tells, then
 * `remark`. That and `counted` are optional. */
void render_html_header(Output *out, const FileHeader *header, const StatRow *counted,
                        const char *remark);

void render_html_note(Output *out, const char *note);

/* With stand-ins for what would not show, but for line breaks. */
void write_html_text(Output *out, Bytes text);

/* For a comparison by lines, and for one by words. Both need this painter. */
extern const RowView html_table_view, html_redline_view;
Painter html_painter(Output *out);

#endif

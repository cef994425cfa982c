/* A redline page that needs nothing but itself. HTML lets a page end without closing tags, so
 * each call of the driver can add its file. */
#ifndef PINCER_RENDER_HTML_H
#define PINCER_RENDER_HTML_H

#include "render/header.h"
#include "render/layout.h"

void render_html_start(Output *out);

/* A file's name and what else the header tells, then `remark` if it is not NULL. */
void render_html_header(Output *out, const FileHeader *header, const char *remark);

pincer_status render_html_hunks(Output *out, const Layout *layout, const Comparison *comparison);

#endif

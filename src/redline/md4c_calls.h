/* The calls of md4c, and the dialect that pincer reads. */
#ifndef PINCER_REDLINE_MD4C_CALLS_H
#define PINCER_REDLINE_MD4C_CALLS_H

#include <md4c-html.h>

enum { MARKDOWN_DIALECT = MD_FLAG_TABLES | MD_FLAG_STRIKETHROUGH };

/* Each is md_NAME(). */
typedef struct {
    __typeof__(&md_parse) parse;
    __typeof__(&md_html) html;
} Md4c;

/* NULL if it is not installed. */
const Md4c *md4c(void);

#endif

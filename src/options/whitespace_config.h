/* Which white space the user counts as an error. */
#ifndef PINCER_OPTIONS_WHITESPACE_CONFIG_H
#define PINCER_OPTIONS_WHITESPACE_CONFIG_H

#include "git/attributes.h"
#include "render/whitespace.h"

/* The errors and the tab width, by a file's `whitespace` attribute or else core.whitespace. */
WhitespaceRule whitespace_rule_for(const Config *config, const Attributes *attributes);

#endif

/* Shortens object ids as git does. */
#ifndef PINCER_GIT_ABBREVIATE_H
#define PINCER_GIT_ABBREVIATE_H

#include "git/objects.h"

/* The least number of digits to show: core.abbrev, or one that suits the repository's size. */
size_t abbreviation_length(const Repository *repository);

/* `id` cut to `length` digits, or more if another object starts with those. */
ObjectId abbreviate(const Repository *repository, ObjectId id, size_t length);

#endif

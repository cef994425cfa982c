/* The git attributes that bear on a diff or a merge. */
#ifndef PINCER_GIT_ATTRIBUTES_H
#define PINCER_GIT_ATTRIBUTES_H

#include "git/repository.h"

typedef enum {
    ATTRIBUTE_DIFF,
    ATTRIBUTE_TEXT,
    ATTRIBUTE_CRLF,
    ATTRIBUTE_EOL,
    ATTRIBUTE_IDENT,
    ATTRIBUTE_FILTER,
    ATTRIBUTE_ENCODING,
    ATTRIBUTE_MERGE,
    ATTRIBUTE_MARKER_SIZE,
    ATTRIBUTE_WHITESPACE,
    ATTRIBUTE_GENERATED,
    ATTRIBUTE_COUNT,
} AttributeName;

typedef enum { STATE_UNSPECIFIED, STATE_SET, STATE_UNSET, STATE_VALUE } AttributeState;

typedef struct {
    AttributeState state;
    char *value; /* for STATE_VALUE; otherwise NULL */
} Attribute;

/* Zero is a path with no attributes. */
typedef struct {
    Attribute of[ATTRIBUTE_COUNT];
} Attributes;

/* `path` starts at the top of the work tree. */
Attributes attributes_of(const Repository *repository, const char *path);

/* The same for a file named from the current directory, which may lie outside the work tree. */
Attributes attributes_of_file(const Repository *repository, const char *file);

/* Of a file that is in no work tree. As in git, patterns still choose how it is diffed, but no
 * other attribute applies. */
Attributes attributes_outside(const Repository *repository, const char *path);

typedef struct {
    const char *path; /* from the top */
    Attributes *answer;
} AttributeQuestion;

/* Starts a git to answer them, so that it is ready by the time of the first. Call it at the top of
 * the work tree. */
void attributes_expect_questions(const Repository *repository);

/* The same as attributes_of() for many paths, but always as git sees them. False if git fails. */
bool attributes_ask_git(const Repository *repository, const AttributeQuestion *questions,
                        size_t count);

Attributes attributes_copy(const Attributes *attributes);
void attributes_free(Attributes *attributes);

#endif

/* Blobs and their ids. */
#ifndef PINCER_GIT_OBJECTS_H
#define PINCER_GIT_OBJECTS_H

#include "git/repository.h"

enum { SHA1_DIGITS = 40, SHA256_DIGITS = 64 };

/* In hexadecimal; empty if unknown. */
typedef struct {
    char hex[SHA256_DIGITS + 1];
} ObjectId;

/* The id that `text` spells in full, or an empty one. */
ObjectId object_id_parse(Bytes text);
bool object_id_is_zero(const ObjectId *id);

/* The id that a git command prints, or an empty one. */
ObjectId id_from_git(const char *const arguments[], Bytes input);

bool object_exists(const Repository *repository, const ObjectId *id);

/* Reads a blob as stored, through libgit2. False if libgit2 cannot serve it. */
bool blob_read(const Repository *repository, const ObjectId *id, Content *content);

/* Reads the one blob whose id starts with `digits`, by either means, if it has at most `most`
 * bytes. It never makes git fetch one. */
bool blob_read_abbreviated(const Repository *repository, const char *digits, size_t most,
                           Content *content);

/* Reads the blob that git means by `name`, by asking git. */
bool blob_read_with_git(const char *name, Content *content);

/* Reads a blob by either means. Returns the trouble, naming `path`, if both fail. */
char *blob_load(const Repository *repository, const ObjectId *id, const char *path,
                Content *content);

/* Reads what the index holds for `path`. */
bool blob_read_staged(const Repository *repository, const char *path, Content *content);

/* Whether `git replace` has put another object in this one's place. */
bool object_is_replaced(const Repository *repository, const ObjectId *id);

/* If it has done so for any object, leaves the reading of all blobs to git. */
void heed_replacements(Repository *repository);

/* The id that `content` would have, in `digits` digits; empty if it is so big that hashing it
 * would cost more than the diff. */
ObjectId work_file_id(Bytes content, size_t digits);

#endif

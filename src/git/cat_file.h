/* Objects by way of `git cat-file`, for those that libgit2 cannot serve. Each of its two processes
 * starts when it is first needed. Threads may share it. */
#ifndef PINCER_GIT_CAT_FILE_H
#define PINCER_GIT_CAT_FILE_H

#include "os/content.h"

typedef struct CatFile CatFile;

CatFile *cat_file_new(void);
void cat_file_free(CatFile *cat_file);

/* False unless there is a blob with this id. */
bool cat_file_read(CatFile *cat_file, const char *id, Content *content);

/* The same for the one whose id starts with the first `digits` of `id`, up to `most` bytes. */
bool cat_file_read_abbreviated(CatFile *cat_file, const char *id, size_t digits, size_t most,
                               Content *content);

typedef enum { FOUND_NONE, FOUND_THAT, FOUND_OTHERS } Found;

/* Which objects have an id that starts with the first `digits` of `id`. */
Found cat_file_find(CatFile *cat_file, const char *id, size_t digits);

#endif

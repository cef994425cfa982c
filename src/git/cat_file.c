/* Each question is a line with an id. The answer is "ID TYPE SIZE", "ID missing" or "ID ambiguous".
 * Under --batch the content follows. */
#include "git/cat_file.h"

#include "os/coprocess.h"
#include "os/die.h"

#include <pthread.h>
#include <stdlib.h>

struct CatFile {
    pthread_mutex_t lock;
    Coprocess reader, finder;
};

CatFile *cat_file_new(void)
{
    CatFile *cat_file = must_have(calloc(1, sizeof *cat_file));
    if (pthread_mutex_init(&cat_file->lock, NULL) != 0)
        must_succeed(PINCER_NO_MEMORY);
    return cat_file;
}

void cat_file_free(CatFile *cat_file)
{
    coprocess_finish(&cat_file->reader);
    coprocess_finish(&cat_file->finder);
    pthread_mutex_destroy(&cat_file->lock);
    free(cat_file);
}

/* git dies of a damaged object. That reads as a missing one, and the next question starts another.
 */
static char *ask(Coprocess *git, const char *mode, const char *id, size_t digits)
{
    /* git would complain of each ambiguous id on standard error. */
    if (!git->answers)
        coprocess_start(git, ARGUMENTS("git", "cat-file", mode), ERRORS_HIDDEN);
    char *question = format_string("%.*s\n", (int)digits, id);
    char *answer = coprocess_ask(git, bytes_of(question), '\n');
    free(question);
    if (!answer)
        coprocess_finish(git);
    return answer ? answer : copy_string("");
}

bool cat_file_read(CatFile *cat_file, const char *id, Content *content)
{
    pthread_mutex_lock(&cat_file->lock);
    char *answer = ask(&cat_file->reader, "--batch", id, strlen(id));
    const char *size = strrchr(answer, ' ');
    const bool is_coming = size && is_digit(size[1]);
    bool found = is_coming && coprocess_read(&cat_file->reader, strtoull(size, NULL, 10), content);
    if (is_coming && !found)
        coprocess_finish(&cat_file->reader);
    pthread_mutex_unlock(&cat_file->lock);
    if (found && !strstr(answer, " blob ")) {
        content_free(content);
        found = false;
    }
    free(answer);
    return found;
}

static char *describe(CatFile *cat_file, const char *id, size_t digits)
{
    pthread_mutex_lock(&cat_file->lock);
    char *answer = ask(&cat_file->finder, "--batch-check", id, digits);
    pthread_mutex_unlock(&cat_file->lock);
    return answer;
}

bool cat_file_read_abbreviated(CatFile *cat_file, const char *id, size_t digits, size_t most,
                               Content *content)
{
    static const char type[] = " blob ";
    char *answer = describe(cat_file, id, digits);
    char *end_of_id = strstr(answer, type);
    bool found = end_of_id && strtoull(end_of_id + strlen(type), NULL, 10) <= most;
    if (found) {
        *end_of_id = '\0';
        found = cat_file_read(cat_file, answer, content);
    }
    free(answer);
    return found;
}

Found cat_file_find(CatFile *cat_file, const char *id, size_t digits)
{
    char *answer = describe(cat_file, id, digits);
    const Found found = bytes_end_with(bytes_of(answer), " missing") ? FOUND_NONE
                        : bytes_start_with(bytes_of(answer), id)     ? FOUND_THAT
                                                                     : FOUND_OTHERS;
    free(answer);
    return found;
}

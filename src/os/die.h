/* How the program, unlike the library, deals with trouble: one line on stderr, and exit 2. */
#ifndef PINCER_OS_DIE_H
#define PINCER_OS_DIE_H

#include "base/base.h"
#include "base/bytes.h"
#include "base/tally.h"

enum { EXIT_SAME = 0, EXIT_DIFFERENT = 1, EXIT_TROUBLE = 2 };

/* Each prints "pincer: " and the message, with stand-ins for any control characters in it. */
__attribute__((format(printf, 1, 2))) void report(const char *format, ...);
__attribute__((format(printf, 1, 2))) _Noreturn void die(const char *format, ...);

/* Names one file to be removed if the program dies, or a signal ends it. NULL withdraws it. The
 * string must last until then. */
void remove_on_death(const char *path);

/* Like report(), but on standard output and with no prefix. */
__attribute__((format(printf, 1, 2))) void inform(const char *format, ...);

/* Returns `allocated`, and dies if it is NULL. */
__attribute__((returns_nonnull)) void *must_have(void *allocated);

/* As tally_add(), and dies if there is no memory. */
static inline TallyRow *must_tally(Tally *tally, uint64_t key)
{
    return must_have(tally_add(tally, key));
}

/* Dies unless `status` is PINCER_OK. */
void must_succeed(pincer_status status);

/* Where one file's trouble need not end the run, a function returns it: a message that names the
 * file, for the caller to free, or NULL if all went well. This is for callers that cannot go on. */
void must_work(char *trouble);

/* Such a message for `path`, from errno. */
__attribute__((returns_nonnull)) char *system_trouble(const char *path);

/* NULL for NULL, and otherwise a copy for the caller to free. */
char *copy_string(const char *optional);
__attribute__((returns_nonnull)) char *copy_as_string(Bytes text);

/* A string for the caller to free. */
__attribute__((format(printf, 1, 2), returns_nonnull)) char *format_string(const char *format, ...);

#endif

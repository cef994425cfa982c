/* What the unit tests share: cmocka, seeded randomness, and the oracle. */
#ifndef PINCER_TESTS_SUPPORT_H
#define PINCER_TESTS_SUPPORT_H

#include "base/array.h"
#include "text/diff_options.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

#include <cmocka.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)
#define assert_ok(call) assert_int_equal(call, PINCER_OK)

/* Under a sanitizer, the slowest properties take only the first third of their cases. */
#ifdef SANITIZED
#define SAMPLE(count) (((count) + 2) / 3)
#else
#define SAMPLE(count) (count)
#endif

typedef struct {
    uint64_t state;
} Random;

/* From 0 to `bound` - 1. */
uint32_t random_below(Random *random, uint32_t bound);

typedef struct {
    TokenId *ids;
    Index count;
} Ids;

Ids ids_random(Random *random, Index count, TokenId alphabet);
Ids ids_of(const char *letters);

typedef enum { UNIFORM, LONG_RUNS, SHORT_PERIOD, SKEWED, TEXTURES } Texture;

/* Makes random ids repetitive, in place. */
void ids_retexture(Random *random, Ids ids, Texture texture);

/* A copy with `edits` runs of up to `longest` tokens deleted, inserted, replaced or moved. */
Ids ids_edited(Random *random, Ids from, int edits, Index longest, TokenId alphabet);

/* The edit distance, by the plain quadratic table. */
Index oracle_distance(Ids old, Ids new);

/* A growing string. Zero is empty. */
typedef struct {
    char *data;
    size_t size, capacity;
} Text;

void text_append(Text *text, Bytes more);
Bytes text_bytes(const Text *text);

/* A WriteFunction whose context is a Text. */
bool text_write(void *context, Bytes bytes);

/* One line for each id, of about `width` bytes. Equal lines have equal ids. */
Text text_of_lines(Ids ids, int width);

/* Up to `most` pieces drawn from `pieces`, which ends in NULL. */
Text text_random(Random *random, const char *const pieces[], uint32_t most);

/* A copy of `from` with a few byte ranges replaced by such pieces. */
Text text_edited(Random *random, Bytes from, const char *const pieces[], uint32_t edits);

DiffOptions default_options(void);

/* Asserts that the changes are in order and that the bytes between them are equal. */
void assert_changes_rebuild(const Bytes text[SIDES], const ChangeList *changes);

#endif

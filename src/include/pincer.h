/* libpincer: diffs of text and of any sequence, edits for editors, and three-way merges.
 *
 * Every function may be called from several threads at once, and none keeps global state, prints
 * or exits. Results come first among the parameters. An object that a call hands out is the
 * caller's, to be released with the matching free function, which also takes NULL; after a
 * failure the result is NULL. Positions count from 0. Inputs and options are read only during the
 * call, and need not outlive it unless it says so.
 *
 * Any call that returns a status can fail with PINCER_BAD_ARGUMENT, for a NULL that it does not
 * allow, a value outside its enum, or a struct that sets members this library does not know. Any
 * that hands out an object or takes options can fail with PINCER_NO_MEMORY. Each call lists its
 * other errors.
 *
 * A struct that the caller fills begins with its own size and only ever grows at its end, with
 * zero as the default for each member that has one. So start from the _INIT macro; a program built
 * against an older header keeps working. NULL options mean the defaults. */
#ifndef PINCER_H
#define PINCER_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define PINCER_API __attribute__((visibility("default")))
#else
#define PINCER_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* What every fallible call returns. Values keep their meaning; new ones may be added. */
typedef enum pincer_status {
    PINCER_OK = 0,
    PINCER_NO_MEMORY = 1,
    PINCER_TOO_LARGE = 2,    /* over 2^30 - 1 elements in an array, or a text's differing part */
    PINCER_BAD_REGEX = 3,    /* a pattern does not compile */
    PINCER_REGEX_LIMIT = 4,  /* a pattern backtracks too much on this text */
    PINCER_WRITE_FAILED = 5, /* the caller's output function failed */
    PINCER_BAD_ENCODING = 6, /* the bytes are not valid in their encoding */
    PINCER_CANCELLED = 7,    /* a callback asked to stop */
    PINCER_BAD_ARGUMENT = 8
} pincer_status;

/* The library's version, as "major.minor.patch". The string is static. */
PINCER_API const char *pincer_version(void);

/* A short English description of `status`. The string is static. */
PINCER_API const char *pincer_status_text(pincer_status status);

/* ---- Options ---- */

typedef enum pincer_bound {
    PINCER_BUDGET = 0, /* work linear in the input; nearly always a shortest script */
    PINCER_LIMIT = 1,  /* shortest up to `limit` edits; beyond, at most `limit` + 1 changes */
    PINCER_MINIMAL = 2 /* a shortest script, at any cost */
} pincer_bound;

/* PINCER_LIMIT always uses Myers' search. The last three follow rare elements, and make no claim to
 * be shortest; under PINCER_MINIMAL they act as PINCER_AUTO. */
typedef enum pincer_algorithm {
    PINCER_AUTO = 0,
    PINCER_MYERS = 1,
    PINCER_WU = 2,
    PINCER_HECKEL = 3,
    PINCER_HISTOGRAM = 4,
    PINCER_PATIENCE = 5
} pincer_algorithm;

/* Flags for text. */
enum {
    PINCER_BY_WORDS = 1 << 0, /* the elements are words rather than lines */
    PINCER_IGNORE_ALL_SPACE = 1 << 1,
    PINCER_IGNORE_SPACE_CHANGE = 1 << 2,
    PINCER_IGNORE_CR_AT_EOL = 1 << 3,
    PINCER_IGNORE_CASE = 1 << 4
};

typedef struct pincer_options {
    size_t size;
    pincer_bound bound;
    pincer_algorithm algorithm;
    size_t limit;     /* for PINCER_LIMIT */
    unsigned flags;   /* the flags above, joined by | */
    unsigned threads; /* at most; 0 is 1. The result is the same for any number. */
    /* PCRE2, matched line by line; NULL for the default words. Every call checks it, and may fail
     * with PINCER_BAD_REGEX, even if it has no use for words. A pattern that is also valid POSIX
     * takes its longest match, as there. */
    const char *word_regex;
    /* Polled during a search, from any of its threads. Non-zero ends the call. */
    int (*cancelled)(void *context);
    void *cancel_context;
} pincer_options;

#define PINCER_OPTIONS_INIT                                                                        \
    {                                                                                              \
        sizeof(pincer_options), PINCER_BUDGET, PINCER_AUTO, 0, 0, 0, NULL, NULL, NULL              \
    }

/* ---- Inputs, which a call only reads ---- */

/* Any bytes. `data` may be NULL if `size` is 0. */
typedef struct pincer_text {
    const char *data;
    size_t size;
} pincer_text;

/* Two arrays of elements of `item_size` bytes each. */
typedef struct pincer_sequences {
    size_t size;
    const void *old_items;
    size_t old_count;
    const void *new_items;
    size_t new_count;
    size_t item_size; /* must be set: zero is PINCER_BAD_ARGUMENT */
    /* Non-zero if two elements, from either array, are equal. NULL compares their bytes. */
    int (*equal)(const void *a, const void *b, void *context);
    /* Optional, and the same for equal elements. With `equal` but no hash, PINCER_AUTO is Myers'
     * search alone, and the algorithms that follow rare elements take quadratic time. */
    uint64_t (*hash)(const void *item, void *context);
    void *context;
} pincer_sequences;

#define PINCER_SEQUENCES_INIT                                                                      \
    {                                                                                              \
        sizeof(pincer_sequences), NULL, 0, NULL, 0, 0, NULL, NULL, NULL                            \
    }

/* ---- Scripts ---- */

/* What turns one input into the other. It holds no pointer to them. */
typedef struct pincer_script pincer_script;

/* Compares two arrays of any elements.
 *
 * script     receives the result, for pincer_script_free()
 * sequences  the arrays, and how to compare elements; its callbacks run on the calling thread
 * options    the bound, the algorithm and `cancelled`; flags and threads are not used
 *
 * Errors: PINCER_TOO_LARGE, PINCER_CANCELLED, PINCER_BAD_REGEX. */
PINCER_API pincer_status pincer_diff_sequences(pincer_script **script,
                                               const pincer_sequences *sequences,
                                               const pincer_options *options);

/* The same for two arrays of numbers, of any values. An array may be NULL if its count is 0. */
PINCER_API pincer_status pincer_diff_ids(pincer_script **script, const uint32_t *old_ids,
                                         size_t old_count, const uint32_t *new_ids,
                                         size_t new_count, const pincer_options *options);

/* Compares two texts, which need not be UTF-8.
 *
 * script    receives the result, for pincer_script_free()
 * options   all of them apply
 *
 * The elements are lines, which include their line ends. With PINCER_BY_WORDS they are words: the
 * changes then also cover spacing, and only their byte ranges have meaning. A change of spacing
 * adds nothing to the distance, but counts against PINCER_LIMIT's `limit` + 1 changes.
 *
 * Errors: PINCER_TOO_LARGE, PINCER_CANCELLED, PINCER_BAD_REGEX, PINCER_REGEX_LIMIT. */
PINCER_API pincer_status pincer_diff_text(pincer_script **script, pincer_text old_text,
                                          pincer_text new_text, const pincer_options *options);

/* Releases a script, and with it the array from pincer_script_changes(). */
PINCER_API void pincer_script_free(pincer_script *script);

/* The elements deleted plus those inserted: the edit distance, if the script is minimal.
 * Zero for NULL. */
PINCER_API size_t pincer_script_distance(const pincer_script *script);

/* Non-zero if the script is proven to be a shortest one. Zero does not say that it is longer. */
PINCER_API int pincer_script_is_minimal(const pincer_script *script);

/* Elements [start, start + count), which for text are bytes [begin, end). */
typedef struct pincer_range {
    size_t start, count;
    size_t begin, end;
} pincer_range;

/* One range gives way to the other. Either may be empty. */
typedef struct pincer_change {
    pincer_range old_range, new_range;
} pincer_change;

/* The changes in order. They belong to the script, and last as long as it does.
 *
 * count   receives their number; may be NULL
 *
 * For a NULL script it returns NULL and a count of 0. */
PINCER_API const pincer_change *pincer_script_changes(const pincer_script *script, size_t *count);

typedef enum pincer_operation {
    PINCER_KEEP = 0,
    PINCER_DELETE = 1,
    PINCER_INSERT = 2,
    PINCER_MOVE = 3 /* only from pincer_find_moves() */
} pincer_operation;

/* One element. On the side that lacks it, the position is that of the next element there. */
typedef struct pincer_step {
    pincer_operation operation;
    size_t old_position, new_position;
} pincer_step;

/* Calls back for every element in order: at each change the old-only ones, then the new-only ones,
 * then the common ones that follow.
 *
 * script    not one by words
 * visit     gets a step that lasts only for that call, and returns non-zero to stop
 * context   is passed to it
 *
 * Errors: PINCER_CANCELLED if `visit` stopped it. */
PINCER_API pincer_status pincer_script_fold(const pincer_script *script,
                                            int (*visit)(const pincer_step *step, void *context),
                                            void *context);

typedef struct pincer_steps {
    const pincer_step *items;
    size_t count;
} pincer_steps;

/* Releases a list of steps with its items. */
PINCER_API void pincer_steps_free(pincer_steps *steps);

/* The common subsequence, a longest one if the script is minimal, as PINCER_KEEP steps.
 *
 * common   receives them, for pincer_steps_free(); they may outlive the script
 * script   not one by words */
PINCER_API pincer_status pincer_script_common(pincer_steps **common, const pincer_script *script);

/* Finds deletes, inserts and moves by Heckel's pass, as a list view needs them. A move is found
 * where an element, or a neighbour that moved with it, occurs once on each side. An element that
 * only shifted, because others came or went or moved, is not listed.
 *
 * steps       receives the deletes by old position, then the inserts and moves by new position,
 *             for pincer_steps_free()
 * sequences   as for pincer_diff_sequences()
 * options     only `cancelled` is used
 *
 * Errors: PINCER_TOO_LARGE, PINCER_CANCELLED, PINCER_BAD_REGEX. */
PINCER_API pincer_status pincer_find_moves(pincer_steps **steps, const pincer_sequences *sequences,
                                           const pincer_options *options);

/* ---- Hunks ---- */

typedef enum pincer_hunk_style {
    PINCER_HUNKS_OF_EDITS = 0, /* each change is a hunk, with no context */
    PINCER_HUNKS_UNIFIED = 1,
    PINCER_HUNKS_CONTEXT = 2 /* the old side's entries, then the new side's */
} pincer_hunk_style;

typedef struct pincer_hunk_entry {
    pincer_step step;
    char mark; /* ' ', '-' or '+'; in the context style, '!' where both sides changed */
} pincer_hunk_entry;

typedef struct pincer_hunk {
    size_t old_start, old_count;
    size_t new_start, new_count;
    /* In the context style there are `old_count` and then `new_count` of them. */
    const pincer_hunk_entry *entries;
    size_t entry_count;
} pincer_hunk;

typedef struct pincer_hunks {
    const pincer_hunk *items;
    size_t count;
} pincer_hunks;

/* Groups a script's changes into hunks, with an entry for each element.
 *
 * hunks     receives them, for pincer_hunks_free(); they may outlive the script
 * script    not one by words
 * style     how the entries are ordered and marked
 * context   the unchanged elements on each side of a change. Two changes share a hunk when at most
 *           twice as many lie between them. PINCER_HUNKS_OF_EDITS takes it as 0. */
PINCER_API pincer_status pincer_script_hunks(pincer_hunks **hunks, const pincer_script *script,
                                             pincer_hunk_style style, size_t context);

/* Releases the hunks with their entries. */
PINCER_API void pincer_hunks_free(pincer_hunks *hunks);

/* ---- Text as output ---- */

/* Takes the next bytes, which last only for the call. Non-zero gives PINCER_WRITE_FAILED. */
typedef int pincer_write(const char *data, size_t size, void *context);

/* Writes the hunks of a unified diff by lines, from the first @@ on. Equal texts give nothing.
 *
 * context_lines   unchanged lines on each side of a change
 * options         all but PINCER_BY_WORDS apply
 * write           is called on the calling thread, with pieces that may end anywhere
 * context         is passed to it
 *
 * Errors: PINCER_WRITE_FAILED, after which `write` is not called again; PINCER_TOO_LARGE,
 * PINCER_CANCELLED, PINCER_BAD_REGEX. */
PINCER_API pincer_status pincer_write_unified(pincer_text old_text, pincer_text new_text,
                                              size_t context_lines, const pincer_options *options,
                                              pincer_write *write, void *context);

/* ---- Edits for an editor, as the Language Server Protocol has them ---- */

typedef enum pincer_columns { PINCER_UTF16 = 0, PINCER_UTF8 = 1, PINCER_UTF32 = 2 } pincer_columns;

/* Lines end at LF, CRLF or a lone CR. */
typedef struct pincer_position {
    size_t line, character;
} pincer_position;

typedef struct pincer_text_edit {
    pincer_position start, end; /* in the old text */
    size_t begin_byte, end_byte;
    pincer_text new_text; /* points into the new text */
} pincer_text_edit;

typedef struct pincer_text_edits {
    const pincer_text_edit *items;
    size_t count;
} pincer_text_edits;

/* Finds edits that turn the old text into the new: in order, apart from each other, refined below
 * the line, and never splitting a character or a CRLF. Where a line differs only in white space,
 * only that is edited. A byte order mark that starts either text is no part of an editor's buffer:
 * it is never edited and is no column, though `begin_byte` and `end_byte` count it.
 *
 * edits      receives them, for pincer_text_edits_free()
 * new_text   must outlive the edits, which point into it
 * columns    what a position's `character` counts
 * options    flags are not used. With PINCER_LIMIT there are at most `limit` + 1 edits.
 *
 * Errors: PINCER_BAD_ENCODING unless both texts are UTF-8; PINCER_TOO_LARGE, PINCER_CANCELLED,
 * PINCER_BAD_REGEX, PINCER_REGEX_LIMIT. */
PINCER_API pincer_status pincer_edit_text(pincer_text_edits **edits, pincer_text old_text,
                                          pincer_text new_text, pincer_columns columns,
                                          const pincer_options *options);

/* Releases the edits. */
PINCER_API void pincer_text_edits_free(pincer_text_edits *edits);

/* ---- Merges ---- */

typedef enum pincer_text_kind {
    PINCER_ANY_TEXT = 0, /* either, with the safeguards of both */
    PINCER_PROSE = 1,    /* running text may be rewrapped; neighbouring lines are not independent */
    PINCER_CODE = 2      /* every line break counts; neighbouring lines may be independent */
} pincer_text_kind;

typedef enum pincer_conflict_style {
    PINCER_STYLE_MERGE = 0,
    PINCER_STYLE_DIFF3 = 1,
    PINCER_STYLE_ZDIFF3 = 2
} pincer_conflict_style;

typedef enum pincer_favor {
    PINCER_FAVOR_NONE = 0, /* conflicts get markers */
    PINCER_FAVOR_OURS = 1,
    PINCER_FAVOR_THEIRS = 2,
    PINCER_FAVOR_UNION = 3
} pincer_favor;

typedef struct pincer_merge_options {
    size_t size;
    int lines_only; /* non-zero to merge only by lines, as `git merge-file` does */
    pincer_text_kind kind;
    pincer_conflict_style style;
    pincer_favor favor;
    size_t marker_size;                                 /* 0 is 7 */
    const char *ours_label, *base_label, *theirs_label; /* NULL is "ours", "base", "theirs" */
    int (*cancelled)(void *context);
    void *cancel_context;
} pincer_merge_options;

#define PINCER_MERGE_OPTIONS_INIT                                                                  \
    {                                                                                              \
        sizeof(pincer_merge_options), 0, PINCER_ANY_TEXT, PINCER_STYLE_MERGE, PINCER_FAVOR_NONE,   \
            0, NULL, NULL, NULL, NULL, NULL                                                        \
    }

typedef struct pincer_merged {
    pincer_text text;
    size_t conflicts;             /* that got markers */
    const size_t *resolved_lines; /* the lines of `text` where it went beyond git */
    size_t resolved_count;
} pincer_merged;

/* Merges two edited versions of a base. Where `git merge-file` is clean, the text is the same.
 * Other conflicts are retried by words and by neighbouring lines. Conflicts are no error: they are
 * counted in the result, and marked in its text.
 *
 * merged    receives the result, for pincer_merged_free(); it holds its own copy of the text
 * options   may be NULL
 *
 * The texts are taken as bytes, and nothing is decoded.
 *
 * Errors: PINCER_TOO_LARGE, PINCER_CANCELLED. */
PINCER_API pincer_status pincer_merge(pincer_merged **merged, pincer_text ours, pincer_text base,
                                      pincer_text theirs, const pincer_merge_options *options);

/* Releases the result with its text and its lines. */
PINCER_API void pincer_merged_free(pincer_merged *merged);

#ifdef __cplusplus
}
#endif

#endif

/* What each flag of git's diff commands does, as far as pincer needs to know. */
#ifndef PINCER_OPTIONS_GIT_FLAGS_H
#define PINCER_OPTIONS_GIT_FLAGS_H

#include "os/command_line.h"

/* Bits. */
typedef enum {
    GIT_KNOWN = 1 << 0,
    GIT_SELECTS = 1 << 1,    /* it chooses, pairs or orders the files */
    GIT_SHAPES = 1 << 2,     /* it bears on the patch of each file */
    GIT_OURS = 1 << 3,       /* it shapes the patch as our option of the same spelling does */
    GIT_ONLY = 1 << 4,       /* it shapes the patch in a way that only git implements */
    GIT_SUMMARY = 1 << 5,    /* it asks for other output than a patch */
    GIT_PATCH = 1 << 6,      /* it asks for a patch, even beside such output */
    GIT_HISTORY = 1 << 7,    /* it is about commits */
    GIT_FILTERS = 1 << 8,    /* its output may leave out a file that a driver finds the same */
    GIT_STATUS = 1 << 9,     /* the exit status is to tell whether anything differs */
    GIT_SILENT = 1 << 10,    /* nothing is to be printed */
    GIT_IGNORES = 1 << 11,   /* git must look inside a changed file to know whether it differs */
    GIT_WORDS = 1 << 12,     /* it may ask for a word diff */
    GIT_REVERSES = 1 << 13,  /* old and new change places */
    GIT_CACHED = 1 << 14,    /* the index stands in for the work tree */
    GIT_STAGE = 1 << 15,     /* it picks one stage of each unmerged file */
    GIT_NO_INDEX = 1 << 16,  /* two paths are compared, with no repository */
    GIT_SIDES = 1 << 17,     /* it bears on what a file is compared with */
    GIT_NO_DRIVER = 1 << 18, /* it changes a patch in a way that git does not tell a driver */
} GitEffect;

typedef struct {
    char *word;           /* by itself, such as "-U0" out of "-wU0". The caller frees it. */
    const char *value;    /* NULL if it has none */
    bool takes_next_word; /* as its value */
    const char *rest;     /* the letters of the flags that follow it in the same word */
    unsigned effects;     /* zero if it is unknown */
} GitFlag;

/* `word` is such as "--stat=80". `command`, such as "log", and `next_word` are optional. */
GitFlag git_flag_long(const char *command, const char *word, const char *next_word);

/* The first of the flags in `letters`, such as "wU0". */
GitFlag git_flag_short(const char *command, const char *letters, const char *next_word);

/* Adds each long flag, with "=" at its end if it must have a value. */
void git_flags_list(CommandLine *list);

#endif

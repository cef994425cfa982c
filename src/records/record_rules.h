/* What the user has said does not matter in a kind of file. */
#ifndef PINCER_RECORDS_RECORD_RULES_H
#define PINCER_RECORDS_RECORD_RULES_H

#include "os/command_line.h"
#include "text/regex.h"

/* Zero says nothing. */
typedef struct {
    Regex **masks;
    size_t mask_count;
    bool guesses_masks;
    CommandLine keys, ignored; /* each has names of columns, between commas */
    bool is_unordered;
} RecordRules;

static inline bool has_masks(const RecordRules *rules)
{
    return rules->mask_count > 0 || rules->guesses_masks;
}

static inline bool names_columns(const RecordRules *rules)
{
    return rules->keys.words.count + rules->ignored.words.count > 0;
}

static inline bool ignores_anything(const RecordRules *rules)
{
    return has_masks(rules) || names_columns(rules) || rules->is_unordered;
}

#endif

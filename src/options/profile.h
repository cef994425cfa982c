/* How one kind of file is diffed, from its diff attribute, its name and the user's config. */
#ifndef PINCER_OPTIONS_PROFILE_H
#define PINCER_OPTIONS_PROFILE_H

#include "git/attributes.h"
#include "language/language.h"
#include "options/options.h"
#include "records/record_rules.h"

typedef struct Profile {
    char *driver;             /* NAME in diff=NAME, or "default" */
    const Language *language; /* optional */
    HeadingRules *headings;   /* optional */
    bool has_users_headings;  /* they come from a pattern in the config */
    Regex *word_regex;        /* optional, as is `word_regex_origin` */
    Origin word_regex_origin;
    const char *textconv; /* optional */
    bool caches_textconv;
    When binary;
    SearchOptions search; /* the options', or as diff.NAME.algorithm says */
    RecordRules records;
    bool names_own_columns; /* its config does, and not only the options */
    struct Profile *next;
} Profile;

typedef struct {
    const Config *config;
    const Options *options;
    bool needs_words; /* if not, no word regex is compiled */
    Profile *first;
} Profiles;

/* Profiles are kept, and shared by all files of a kind. Dies on a bad regex or config value. */
const Profile *profile_for(Profiles *profiles, const Attributes *attributes, const char *path);
void profiles_free(Profiles *profiles);

WordRules profile_words(const Profile *profile, const Options *options);

#endif

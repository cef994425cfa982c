#include "options/profile.h"

#include "language/asides.h"
#include "os/die.h"
#include "text/regex_dialect.h"

#include <stdlib.h>

static Origin origin_of(const Setting *setting)
{
    return (Origin){setting->key, setting->origin, true, true};
}

static void check_regex(pincer_status status, Origin origin, const char *pattern,
                        const RegexError *error)
{
    if (status == PINCER_BAD_REGEX)
        die("bad regular expression '%s' for %s (from %s): %s", pattern, origin.name, origin.source,
            error->text);
    must_succeed(status);
}

static void compile_headings(Profile *profile, const Config *config)
{
    const Setting *basic = config_find_in(config, "diff", profile->driver, "funcname");
    const Setting *setting =
        later_setting(basic, config_find_in(config, "diff", profile->driver, "xfuncname"));
    RegexError error;
    profile->has_users_headings = setting != NULL;
    if (setting) {
        const char *patterns = setting_string(setting, NULL);
        char *converted = setting == basic ? must_have(basic_to_extended(patterns)) : NULL;
        check_regex(heading_rules_compile(&profile->headings, converted ? converted : patterns,
                                          (RegexOptions){.from_git = true}, &error),
                    origin_of(setting), patterns, &error);
        free(converted);
    } else if (profile->language && profile->language->outline) {
        must_succeed(heading_rules_of_language(&profile->headings, profile->language));
    }
}

static void compile_word_regex(Profile *profile, const Config *config, const Options *options)
{
    const char *pattern = options->word_regex;
    profile->word_regex_origin = options->word_regex_origin;
    const Setting *setting = config_find_in(config, "diff", profile->driver, "wordRegex");
    /* As in git, a built-in driver's own words come before diff.wordRegex. */
    if (!setting && !language_named(profile->driver))
        setting = config_find(config, "diff.wordRegex");
    if (!pattern && !options->preset_chosen && setting) {
        pattern = setting_string(setting, NULL);
        profile->word_regex_origin = origin_of(setting);
    }
    const bool from_git = profile->word_regex_origin.is_for_git;
    RegexError error;
    if (pattern)
        check_regex(regex_compile(&profile->word_regex, pattern,
                                  (RegexOptions){.from_git = from_git, .longest = true}, &error),
                    profile->word_regex_origin, pattern, &error);
}

static When binary_setting(const Setting *setting)
{
    if (!setting || setting_is(setting, "auto"))
        return WHEN_AUTO;
    return setting_boolean(setting, false) ? WHEN_ALWAYS : WHEN_NEVER;
}

/* As in git, a driver's algorithm beats diff.algorithm, and a flag beats both. */
static SearchOptions search_for(const char *driver, const Config *config, Options options)
{
    const Setting *setting = config_find_in(config, "diff", driver, "algorithm");
    if (setting && !options.algorithm_chosen)
        options_apply(&options, &(Assignment){option_for_key("diff-algorithm"), setting->value,
                                              origin_of(setting), 0});
    return options.diff.search;
}

static void add_mask(RecordRules *rules, const char *pattern, Origin origin)
{
    if (strcmp(pattern, "auto") == 0) {
        rules->guesses_masks = true;
        return;
    }
    RegexError error;
    rules->masks =
        must_have(realloc((void *)rules->masks, (rules->mask_count + 1) * sizeof(Regex *)));
    check_regex(
        regex_compile(&rules->masks[rules->mask_count++], pattern, (RegexOptions){0}, &error),
        origin, pattern, &error);
}

/* What a driver's config says comes on top of the options. */
static void gather_record_rules(Profile *profile, const Config *config, const Options *options)
{
    static char flag[] = "--mask";
    RecordRules *rules = &profile->records;
    for (size_t i = 0; i < options->masks.words.count; i++)
        add_mask(rules, options->masks.words.items[i], (Origin){flag, "the options", false, false});
    command_line_add_words(&rules->keys, options->keys.words);
    command_line_add_words(&rules->ignored, options->ignored_columns.words);
    rules->is_unordered =
        options->is_unordered ||
        setting_boolean(config_find_in(config, "diff", profile->driver, "unordered"), false);
    const bool has_keys = rules->keys.words.count > 0;
    for (Setting *setting = config->items; setting && setting < config->items + config->count;
         setting++) {
        const Config alone = {setting, 1, 0};
        const bool is_key = !has_keys && config_find_in(&alone, "diff", profile->driver, "key");
        if (config_find_in(&alone, "diff", profile->driver, "mask")) {
            add_mask(rules, setting_string(setting, NULL), origin_of(setting));
        } else if (is_key || config_find_in(&alone, "diff", profile->driver, "ignoreColumn")) {
            command_line_add(is_key ? &rules->keys : &rules->ignored,
                             ARGUMENTS(setting_string(setting, NULL)));
            profile->names_own_columns = true;
        }
    }
}

static void free_record_rules(RecordRules *rules)
{
    for (size_t i = 0; i < rules->mask_count; i++)
        regex_free(rules->masks[i]);
    free((void *)rules->masks);
    command_line_free(&rules->keys);
    command_line_free(&rules->ignored);
}

const Profile *profile_for(Profiles *profiles, const Attributes *attributes, const char *path)
{
    const char *driver = attributes->of[ATTRIBUTE_DIFF].value;
    const Language *language = language_for(driver, path);
    driver = driver ? driver : "default";
    for (const Profile *known = profiles->first; known; known = known->next)
        if (known->language == language && strcmp(known->driver, driver) == 0)
            return known;

    const Config *config = profiles->config;
    Profile *profile = must_have(malloc(sizeof *profile));
    *profile = (Profile){
        .driver = copy_string(driver),
        .language = language,
        .textconv = setting_string(config_find_in(config, "diff", driver, "textconv"), NULL),
        .caches_textconv =
            setting_boolean(config_find_in(config, "diff", driver, "cachetextconv"), false),
        .binary = binary_setting(config_find_in(config, "diff", driver, "binary")),
        .search = search_for(driver, config, *profiles->options),
        .next = profiles->first,
    };
    profiles->first = profile;
    compile_headings(profile, config);
    gather_record_rules(profile, config, profiles->options);
    if (profiles->needs_words)
        compile_word_regex(profile, config, profiles->options);
    return profile;
}

void profiles_free(Profiles *profiles)
{
    while (profiles->first) {
        Profile *profile = profiles->first;
        profiles->first = profile->next;
        heading_rules_free(profile->headings);
        regex_free(profile->word_regex);
        free_record_rules(&profile->records);
        free(profile->driver);
        free(profile);
    }
}

/* A preset that the user chose says whether the file is prose, but not in which markup. */
static const Markup *markup_for(const Language *language, WordPreset preset, bool preset_chosen)
{
    if (preset == WORDS_CODE || preset == WORDS_CSV)
        return NULL;
    if (language_is_prose(language))
        return language->markup;
    if (preset == WORDS_LATEX)
        return &markup_latex;
    return !language || (preset_chosen && preset == WORDS_PROSE) ? &markup_plain : NULL;
}

WordRules profile_words(const Profile *profile, const Options *options)
{
    const Language *language = profile->language;
    const WordPreset preset =
        language && !options->preset_chosen ? language->words : options->diff.words.preset;
    WordRules rules = {preset, profile->word_regex,
                       .markup = markup_for(language, preset, options->preset_chosen)};
    if (!has_natural_words(rules) || preset == WORDS_CSV)
        return rules;
    rules.syntax = language ? language->syntax : NULL;
    if (rules.markup)
        rules.leaders = rules.markup->leaders;
    else if (rules.syntax)
        rules.leaders = leaders_of_syntax(rules.syntax);
    return rules;
}

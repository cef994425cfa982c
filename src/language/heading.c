/* From a hunk's first line, look upwards for a line that the language's rules accept. Hunks come
 * in order, so each search stops where the last one began. */
#include "language/heading.h"

#include "text/utf8.h"

#include <stdlib.h>

enum {
    LONGEST_HEADING = 80,  /* bytes, as in git */
    LONGEST_TESTED = 1000, /* bytes of a line that the rules see */
    /* After this many lines with no heading, searches look back only a little until they find
     * one. Otherwise a huge log would be read line by line for nothing. */
    PATIENCE = 50000,
    SHORT_REACH = 4,
};

struct HeadingRules {
    Regex *regex; /* NULL for the rule of underlined titles */
    bool excludes;
    HeadingRules *next;
};

static pincer_status compile_rule(HeadingRules **rule, Bytes line, RegexOptions options,
                                  RegexError *error)
{
    *rule = calloc(1, sizeof **rule);
    char *pattern = strndup(line.data, line.size);
    pincer_status status = PINCER_NO_MEMORY;
    if (*rule && bytes_equal(line, bytes_of(UNDERLINED_TITLES))) {
        status = PINCER_OK;
    } else if (*rule && pattern) {
        (*rule)->excludes = pattern[0] == '!';
        status = regex_compile(&(*rule)->regex, pattern + (*rule)->excludes, options, error);
    }
    free(pattern);
    return status;
}

pincer_status heading_rules_compile(HeadingRules **rules, const char *patterns,
                                    RegexOptions options, RegexError *error)
{
    *rules = NULL;
    Bytes text = bytes_of(patterns);
    HeadingRules **last = rules;
    for (size_t at = 0; at < text.size; at = line_end(text, at)) {
        pincer_status status = compile_rule(last, line_content(line_at(text, at)), options, error);
        if (status != PINCER_OK) {
            heading_rules_free(*rules);
            *rules = NULL;
            return status;
        }
        last = &(*last)->next;
    }
    return PINCER_OK;
}

void heading_rules_free(HeadingRules *rules)
{
    while (rules) {
        HeadingRules *next = rules->next;
        regex_free(rules->regex);
        free(rules);
        rules = next;
    }
}

pincer_status heading_finder_init(HeadingFinder *finder, const HeadingRules *rules, Bytes text)
{
    *finder = (HeadingFinder){.rules = rules,
                              .matcher = rules ? matcher_new() : NULL,
                              .text = text,
                              .heading = bytes_of("")};
    return rules && !finder->matcher ? PINCER_NO_MEMORY : PINCER_OK;
}

void heading_finder_free(HeadingFinder *finder)
{
    matcher_free(finder->matcher);
}

/* In AsciiDoc a row of dashes also opens a listing, but is then not the title's length. */
static bool is_underlined(Bytes text, Bytes title)
{
    size_t start = (size_t)(title.data - text.data);
    Bytes rule = bytes_trim_end(line_at(text, line_end(text, start)));
    if (rule.size < 3 || !is_letter_like(title.data[0]) || !set_has("=-~^", rule.data[0]) ||
        memcmp(rule.data, rule.data + 1, rule.size - 1) != 0)
        return false;
    return rule.data[0] == '=' || (rule.size + 2 >= title.size && rule.size <= title.size + 2) ||
           start == 0 || bytes_are_blank(line_before(text, start));
}

/* The heading that `line` gives, which is empty if it is none. */
static pincer_status heading_of(const HeadingFinder *finder, Bytes line, Bytes *heading)
{
    *heading = bytes_of("");
    char first = line.data[0];
    if (!finder->rules && (is_ascii_letter(first) || first == '_' || first == '$'))
        *heading = line;
    line = line_content(line);
    line.size = MIN(line.size, LONGEST_TESTED);
    Match match = {.found = false};
    for (const HeadingRules *rule = finder->rules; rule && !match.found; rule = rule->next) {
        if (rule->regex)
            TRY(regex_find(rule->regex, finder->matcher, line, 0, &match));
        else
            match = (Match){.found = is_underlined(finder->text, line), .group_end = line.size};
        if (match.found && !rule->excludes)
            *heading = bytes_slice(line, match.group_begin, match.group_end);
    }
    return PINCER_OK;
}

pincer_status heading_find(HeadingFinder *finder, size_t start)
{
    const size_t stop = finder->searched;
    finder->searched = start;
    for (size_t end = start, lines = 0; end > stop; lines++, finder->fruitless_lines++) {
        if (finder->fruitless_lines >= PATIENCE && lines >= SHORT_REACH) {
            finder->heading = bytes_of("");
            break;
        }
        Bytes line = line_before(finder->text, end);
        Bytes heading;
        TRY(heading_of(finder, line, &heading));
        if (heading.size > LONGEST_HEADING)
            heading.size = character_start(heading, LONGEST_HEADING);
        if (heading.size > 0) {
            finder->heading = bytes_trim_end(heading);
            finder->fruitless_lines = 0;
            break;
        }
        end -= line.size;
    }
    return PINCER_OK;
}

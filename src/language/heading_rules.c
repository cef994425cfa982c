#include "language/heading_rules.h"

#include "language/forms.h"
#include "text/identifier.h"

#include <stdlib.h>

enum { LONGEST_TESTED = 1000 }; /* bytes of a line that the rules see */

typedef enum { IS_UNDERLINED, IS_LABEL, STARTS_WITH_NAME, MATCHES_REGEX } LineTest;

typedef struct HeadingRule {
    LineTest test;
    Regex *regex;
    LineRole role;
    bool is_for_remarks;
    struct HeadingRule *next;
} HeadingRule;

static pincer_status compile_rule(HeadingRule **rule, Bytes line, RegexOptions options,
                                  RegexError *error)
{
    static const char *const prefixes[LINE_ROLES] = {[ROLE_HEADS_FLUSH] = RULE_FLUSH,
                                                     [ROLE_PLAIN] = RULE_PLAIN,
                                                     [ROLE_CLOSES] = RULE_CLOSES,
                                                     [ROLE_GOES_ON] = RULE_GOES_ON,
                                                     [ROLE_PASSED] = RULE_PASSED};
    static const char *const tests[] = {[IS_UNDERLINED] = TEST_UNDERLINED,
                                        [IS_LABEL] = TEST_LABEL,
                                        [STARTS_WITH_NAME] = TEST_NAME_FIRST};
    *rule = calloc(1, sizeof **rule);
    if (!*rule)
        return PINCER_NO_MEMORY;
    (*rule)->is_for_remarks = bytes_take_prefix(&line, RULE_REMARK);
    for (LineRole role = ROLE_HEADS_FLUSH; role < LINE_ROLES && (*rule)->role == ROLE_HEADS; role++)
        (*rule)->role = bytes_take_prefix(&line, prefixes[role]) ? role : ROLE_HEADS;
    while ((*rule)->test < MATCHES_REGEX && !bytes_equal(line, bytes_of(tests[(*rule)->test])))
        (*rule)->test++;
    if ((*rule)->test < MATCHES_REGEX)
        return PINCER_OK;
    char *pattern = strndup(line.data, line.size);
    const pincer_status status =
        pattern ? regex_compile(&(*rule)->regex, pattern, options, error) : PINCER_NO_MEMORY;
    free(pattern);
    return status;
}

pincer_status heading_rules_compile(HeadingRules **rules, const char *patterns,
                                    RegexOptions options, RegexError *error)
{
    *rules = calloc(1, sizeof **rules);
    if (!*rules)
        return PINCER_NO_MEMORY;
    const Bytes text = bytes_of(patterns);
    HeadingRule **last = &(*rules)->first;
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

pincer_status heading_rules_of_language(HeadingRules **rules, const Language *language)
{
    const Outline *outline = language->outline;
    TRY(heading_rules_compile(rules, outline->rules, (RegexOptions){0}, &(RegexError){""}));
    (*rules)->outline = outline;
    (*rules)->syntax = outline->verbatim ? outline->verbatim : language->syntax;
    return PINCER_OK;
}

void heading_rules_free(HeadingRules *rules)
{
    while (rules && rules->first) {
        HeadingRule *rule = rules->first;
        rules->first = rule->next;
        regex_free(rule->regex);
        free(rule);
    }
    free(rules);
}

bool opens_comment(const Syntax *syntax, Bytes text, size_t at)
{
    for (const Form *form = syntax ? syntax->forms : NULL; form && form->opener; form++)
        if (form->opener[0] == text.data[at] &&
            form_opens(syntax, form, text, at, at, &(Opening){0}))
            return form->kind == LINE_COMMENT || form->kind == BLOCK_COMMENT;
    return false;
}

OutlineLine outline_line(const HeadingRules *rules, Bytes text, Span span)
{
    OutlineLine line = {text, span, .first = span.begin, .role = ROLE_PASSED,
                        .heading = bytes_of("")};
    size_t indent = 0;
    for (; line.first < span.end && is_space(text.data[line.first]); line.first++)
        indent += text.data[line.first] == '\t' ? TAB_WIDTH - indent % TAB_WIDTH : 1;
    line.depth = has_blocks(rules) ? MIN(indent, DEEPEST_LINE) : 0;
    return line;
}

static Bytes line_below(const OutlineLine *line)
{
    const size_t most = MIN(line->text.size, line->span.end + LONGEST_TESTED);
    return bytes_trim_end(line_at(bytes_slice(line->text, 0, most), line->span.end));
}

static const char underlines[] = "=-~^"; /* by rank */

/* In AsciiDoc a row of dashes also opens a listing, but is then not the title's length. */
static bool is_underlined(const OutlineLine *line, Bytes title)
{
    const Bytes rule = line_below(line);
    if (rule.size < 3 || !is_letter_like(title.data[0]) || !set_has(underlines, rule.data[0]) ||
        memcmp(rule.data, rule.data + 1, rule.size - 1) != 0)
        return false;
    return rule.data[0] == '=' || (rule.size + 2 >= title.size && rule.size <= title.size + 2) ||
           line->span.begin == 0 || bytes_are_blank(line_before(line->text, line->span.begin));
}

/* A macro of several lines stands by itself, and is no mere directive. */
static bool is_label_or_directive(Bytes content)
{
    content = bytes_trim(content);
    if (bytes_start_with(content, "#"))
        return !(bytes_start_with(content, "#define") && bytes_end_with(content, "\\"));
    size_t size = 0;
    while (size < content.size && is_name_byte(content.data[size]))
        size++;
    if (size == 0 || size == content.size || content.data[size] != ':')
        return false;
    const Bytes rest = bytes_trim(bytes_slice(content, size + 1, content.size));
    return rest.size == 0 || rest.data[0] == '/';
}

static bool passes(LineTest test, const OutlineLine *line, Bytes content)
{
    if (test == STARTS_WITH_NAME)
        return may_start_name(content.data[0]) || bytes_start_with(content, "::");
    return test == IS_LABEL ? is_label_or_directive(content) : is_underlined(line, content);
}

/* From 0 on, by its underline or the marks that it starts with. Other titles are all of rank 0. */
static size_t rank_of_title(const OutlineLine *line, const HeadingRule *rule)
{
    if (rule->test == IS_UNDERLINED)
        return (size_t)(strchr(underlines, line_below(line).data[0]) - underlines);
    const Bytes title = line->heading;
    size_t rank = 0;
    while (rank + 1 < MIN(title.size, DEEPEST_LINE) && set_has("#=*", title.data[0]) &&
           title.data[rank + 1] == title.data[0])
        rank++;
    return rank;
}

/* What brackets say of a line in a block, whatever the language. Only a brace lets a body be flush
 * with its heading, since only that has a closer to end it. */
static LineRole role_by_brackets(const OutlineLine *line, Bytes content)
{
    const char first = line->text.data[line->first];
    const bool opens = bytes_end_with(bytes_trim_end(content), "{");
    if (first == '}')
        return opens ? ROLE_GOES_ON : ROLE_CLOSES;
    if (bytes_equal(bytes_trim(content), bytes_of("{")))
        return ROLE_PASSED;
    if (line->role == ROLE_HEADS &&
        (opens || bytes_equal(bytes_trim(line_below(line)), bytes_of("{"))))
        return ROLE_HEADS_FLUSH;
    return line->role == ROLE_PLAIN && set_has("{)]>:", first) ? ROLE_GOES_ON : line->role;
}

static Bytes tested_part(const OutlineLine *line)
{
    const Bytes content = line_content(span_text(line->text, line->span));
    return bytes_slice(content, 0, MIN(content.size, LONGEST_TESTED));
}

bool may_bound_a_flush_block(const HeadingRules *rules, const OutlineLine *line)
{
    for (const HeadingRule *rule = rules->first; rule; rule = rule->next)
        if (rule->role == ROLE_HEADS_FLUSH || rule->role == ROLE_CLOSES)
            return true;
    OutlineLine heading = *line;
    heading.role = ROLE_HEADS;
    const LineRole role = role_by_brackets(&heading, tested_part(line));
    return role == ROLE_HEADS_FLUSH || role == ROLE_CLOSES;
}

pincer_status outline_line_read(const HeadingRules *rules, Matcher *matcher, OutlineLine *line)
{
    const Bytes content = tested_part(line);
    line->is_remark |= has_blocks(rules) && opens_comment(rules->syntax, line->text, line->first);
    line->role = has_blocks(rules) && !line->is_remark ? ROLE_PLAIN : ROLE_PASSED;
    Match match = {.found = false};
    for (const HeadingRule *rule = rules->first; rule && !match.found; rule = rule->next) {
        if (rule->is_for_remarks != line->is_remark)
            continue;
        if (rule->regex)
            TRY(regex_find(rule->regex, matcher, content, 0, &match));
        else
            match = (Match){.found = passes(rule->test, line, content), .group_end = content.size};
        if (!match.found)
            continue;
        line->heading = bytes_slice(content, match.group_begin, match.group_end);
        if (has_blocks(rules) || (rule->role == ROLE_HEADS && line->heading.size > 0))
            line->role = rule->role;
        if (line->role == ROLE_HEADS && rules->outline && rules->outline->has_sections)
            line->depth = rank_of_title(line, rule);
    }
    if (has_blocks(rules) && !line->is_remark)
        line->role = role_by_brackets(line, content);
    return PINCER_OK;
}

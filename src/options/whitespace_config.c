#include "options/whitespace_config.h"

#include <stdlib.h>

static const struct {
    const char *name;
    unsigned errors;
} names[] = {
    {"trailing-space", SPACE_AT_LINE_END | BLANK_LINES_AT_END},
    {"space-before-tab", SPACE_BEFORE_TAB},
    {"indent-with-non-tab", INDENT_WITH_SPACES},
    {"blank-at-eol", SPACE_AT_LINE_END},
    {"blank-at-eof", BLANK_LINES_AT_END},
    {"tab-in-indent", INDENT_WITH_TABS},
};

/* Such as "-space-before-tab" or "tabwidth=4". As in git, the start of a name will do. */
static void apply_word(WhitespaceRule *rule, Bytes word)
{
    enum { WIDEST_TAB = 63 };
    const bool negated = bytes_start_with(word, "-");
    word = bytes_slice(word, negated, word.size);
    if (bytes_start_with(word, "tabwidth=")) {
        const size_t width = strtoul(word.data + strlen("tabwidth="), NULL, 10);
        rule->tab_width = width > 0 && width <= WIDEST_TAB ? width : rule->tab_width;
    }
    for (size_t i = 0; i < COUNT_OF(names) && word.size > 0; i++) {
        if (strncmp(names[i].name, word.data, word.size) == 0) {
            rule->errors =
                negated ? rule->errors & ~names[i].errors : rule->errors | names[i].errors;
            return;
        }
    }
}

static WhitespaceRule parse_rule(const char *list)
{
    static const char separators[] = ", \t\n\r";
    WhitespaceRule rule = {.errors = SPACE_AT_LINE_END | BLANK_LINES_AT_END | SPACE_BEFORE_TAB,
                           .tab_width = 8};
    for (size_t size; *(list += strspn(list, separators)); list += size) {
        size = strcspn(list, separators);
        apply_word(&rule, (Bytes){list, size});
    }
    return rule;
}

WhitespaceRule whitespace_rule_for(const Config *config, const Attributes *attributes)
{
    const Attribute attribute = attributes->of[ATTRIBUTE_WHITESPACE];
    WhitespaceRule rule =
        parse_rule(attribute.value ? attribute.value
                                   : setting_string(config_find(config, "core.whitespace"), ""));
    if (attribute.state == STATE_SET)
        rule.errors = parse_rule("indent-with-non-tab").errors;
    else if (attribute.state == STATE_UNSET)
        rule.errors = 0;
    return rule;
}

/* Compiles an outline, or a user's patterns, and says by them what part one line plays. */
#ifndef PINCER_LANGUAGE_HEADING_RULES_H
#define PINCER_LANGUAGE_HEADING_RULES_H

#include "language/language.h"
#include "text/regex.h"

typedef struct {
    struct HeadingRule *first;
    const Outline *outline; /* NULL for git's way */
    const Syntax *syntax;   /* optional */
} HeadingRules;

/* `patterns` is in the form of git's xfuncname: a regex on each line, of which the first to match
 * decides. It gives the heading (its group 1, if any), or after `!` says that the line is none.
 * As in git, such rules take the nearest heading above the hunk, whether or not it has ended. */
pincer_status heading_rules_compile(HeadingRules **rules, const char *patterns,
                                    RegexOptions options, RegexError *error);

/* The language must have an outline. */
pincer_status heading_rules_of_language(HeadingRules **rules, const Language *language);

void heading_rules_free(HeadingRules *rules);

/* outline.h explains these. */
typedef enum {
    ROLE_HEADS,
    ROLE_HEADS_FLUSH,
    ROLE_PLAIN,
    ROLE_CLOSES,
    ROLE_GOES_ON,
    ROLE_PASSED,
    LINE_ROLES
} LineRole;

enum { DEEPEST_LINE = 120 };
enum { TAB_WIDTH = 8 };

typedef struct {
    Bytes text;     /* that it is in */
    Span span;      /* with its end */
    size_t first;   /* the offset of its first byte that is no blank */
    size_t depth;   /* its indent in a block, or its rank as a title */
    bool is_remark; /* it starts in a comment or string, or in a block with a comment */
    LineRole role;
    Bytes heading;
} OutlineLine;

/* Measures the indent. `rules` is optional. */
OutlineLine outline_line(const HeadingRules *rules, Bytes text, Span span);

/* Sets the role and heading of a line that is not blank. Set `is_remark` first, if it is known. */
pincer_status outline_line_read(const HeadingRules *rules, Matcher *matcher, OutlineLine *line);

/* Whether its role could be ROLE_HEADS_FLUSH or ROLE_CLOSES. This tries no rule. */
bool may_bound_a_flush_block(const HeadingRules *rules, const OutlineLine *line);

/* `syntax` is optional. */
bool opens_comment(const Syntax *syntax, Bytes text, size_t at);

static inline bool has_blocks(const HeadingRules *rules)
{
    return rules && rules->outline && !rules->outline->has_sections;
}

static inline bool may_start_name(char byte)
{
    return is_ascii_letter(byte) || byte == '_' || byte == '$';
}

#endif

/* The two dialects differ in little: \< is \b(?=\w) in PCRE2, and in POSIX brackets such as [\-]
 * the backslash is an ordinary character. */
#include "text/regex_dialect.h"

#include "base/array.h"
#include "base/bytes.h"

static const struct {
    char escape;
    const char *pcre;
} gnu_anchors[] = {{'<', "\\b(?=\\w)"}, {'>', "\\b(?<=\\w)"}, {'`', "\\A"}, {'\'', "\\z"}};

enum { LONGEST_REWRITE = 5 }; /* bytes out for each byte in */

/* The length of the [:name:] at `at`, or zero. */
static size_t class_length(const char *at)
{
    if (at[0] != '[' || at[1] != ':')
        return 0;
    size_t name = strspn(at + 2, "abcdefghijklmnopqrstuvwxyz");
    return strncmp(at + 2 + name, ":]", 2) == 0 ? name + 4 : 0;
}

/* The length of the bracket expression at `open`, up to the end if it is not closed.
 * In PCRE2, unlike POSIX, a backslash there escapes the next character. */
static size_t bracket_length(const char *open, bool posix)
{
    const char *at = open + 1;
    at += *at == '^';
    at += *at == ']';
    while (*at && *at != ']')
        at += !posix && *at == '\\' && at[1] ? 2 : MAX(class_length(at), 1);
    return (size_t)(at - open) + (*at == ']');
}

PatternTraits pattern_traits(const char *pattern)
{
    PatternTraits traits = {0};
    for (const char *at = pattern; *at; at++) {
        if (*at == '[') {
            const char *last = at + bracket_length(at, true) - 1;
            for (; at < last; at++)
                traits.names_a_class |= class_length(at) > 0;
        } else if (*at == '\\' && at[1]) {
            at++;
            traits.needs_pcre |= is_ascii_letter(*at) && !strchr("wWsSbB", *at);
        } else {
            traits.has_choices |= *at == '|' || *at == '(';
            traits.needs_pcre |= *at == '(' && (at[1] == '?' || at[1] == '*');
            traits.needs_pcre |= strchr("*+?", *at) && (at[1] == '?' || at[1] == '+');
        }
    }
    return traits;
}

static char *copy_bracket(char *out, const char *bracket, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        *out++ = bracket[i];
        if (bracket[i] == '\\' && !is_ascii_letter(bracket[i + 1])) {
            *out++ = '\\';
            i += bracket[i + 1] == '\\';
        }
    }
    return out;
}

static char *copy_escape(char *out, char escape)
{
    for (size_t i = 0; i < COUNT_OF(gnu_anchors); i++)
        if (gnu_anchors[i].escape == escape)
            return stpcpy(out, gnu_anchors[i].pcre);
    *out++ = '\\';
    *out++ = escape;
    return out;
}

char *pattern_to_pcre(const char *pattern, bool posix_brackets)
{
    char *rewritten = array_new(strlen(pattern) + 1, LONGEST_REWRITE);
    if (!rewritten)
        return NULL;
    char *out = rewritten;
    for (const char *at = pattern; *at;) {
        size_t length = 1;
        if (*at == '[' && posix_brackets) {
            length = bracket_length(at, true);
            out = copy_bracket(out, at, length);
        } else if (*at == '\\' && at[1]) {
            length = 2;
            out = copy_escape(out, at[1]);
        } else {
            length = *at == '[' ? bracket_length(at, false) : 1;
            out = bytes_put(out, (Bytes){at, length});
        }
        at += length;
    }
    *out = '\0';
    return rewritten;
}

/* A backslash makes these special in a basic pattern, and ordinary in an extended one. */
static const char swapped[] = "(){}|+?";

/* Anchors and the star are ordinary where they could not do their work. */
static bool is_ordinary(const char *at, bool starts_branch)
{
    const bool ends_branch = !at[1] || at[1] == '\n' || (at[1] == '\\' && set_has(")|", at[2]));
    return set_has(swapped, *at) || (*at == '*' && starts_branch) ||
           (*at == '^' && !starts_branch) || (*at == '$' && !ends_branch);
}

char *basic_to_extended(const char *patterns)
{
    char *extended = array_new(strlen(patterns) + 1, 2);
    if (!extended)
        return NULL;
    char *out = extended;
    bool starts_branch = true;
    for (const char *at = patterns; *at;) {
        const bool is_escape = *at == '\\' && at[1];
        const size_t length = is_escape ? 2 : *at == '[' ? bracket_length(at, true) : 1;
        const bool drops_backslash = is_escape && set_has(swapped, at[1]);
        if (is_ordinary(at, starts_branch))
            *out++ = '\\';
        out = bytes_put(out, (Bytes){at + drops_backslash, length - drops_backslash});
        /* A "!" before a pattern excludes the lines that it matches. */
        starts_branch = *at == '\n' || (is_escape && set_has("(|", at[1])) ||
                        (starts_branch && set_has("!^", *at));
        at += length;
    }
    *out = '\0';
    return extended;
}

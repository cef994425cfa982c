#include "options/basic_regex.h"

#include "base/array.h"
#include "base/bytes.h"
#include "os/die.h"

/* A backslash makes these special in a basic pattern, and ordinary in an extended one. */
static const char swapped[] = "(){}|+?";

/* The length of the bracket expression at `open`, in which both dialects agree. */
static size_t bracket_length(const char *open)
{
    const char *at = open + 1 + (open[1] == '^');
    for (at += *at == ']'; *at && *at != ']'; at++) {
        const char *class_end = at[0] == '[' && at[1] == ':' ? strstr(at, ":]") : NULL;
        at = class_end ? class_end + 1 : at;
    }
    return (size_t)(at - open) + (*at == ']');
}

/* Anchors and the star are ordinary where they could not do their work. */
static bool is_ordinary(const char *at, bool starts_branch)
{
    const bool ends_branch = !at[1] || at[1] == '\n' || (at[1] == '\\' && set_has(")|", at[2]));
    return set_has(swapped, *at) || (*at == '*' && starts_branch) ||
           (*at == '^' && !starts_branch) || (*at == '$' && !ends_branch);
}

char *basic_to_extended(const char *patterns)
{
    char *extended = must_have(array_new(strlen(patterns) + 1, 2));
    char *out = extended;
    bool starts_branch = true;
    for (const char *at = patterns; *at;) {
        const bool is_escape = *at == '\\' && at[1];
        const size_t length = is_escape ? 2 : *at == '[' ? bracket_length(at) : 1;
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

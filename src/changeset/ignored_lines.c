/* The patterns are POSIX basic ones, as GNU diff's are, so the C library reads them. */
#include "changeset/ignored_lines.h"

#include "base/array.h"
#include "os/content.h"
#include "os/die.h"

#include <regex.h>

struct IgnoredLines {
    size_t count;
    regex_t patterns[];
};

IgnoredLines *ignored_lines_compile(const Options *options)
{
    const Words given = options->ignored_lines.words;
    if (given.count == 0)
        return NULL;
    IgnoredLines *ignored = must_have(malloc(sizeof *ignored + given.count * sizeof(regex_t)));
    ignored->count = given.count;
    const int flags = REG_NOSUB | (options->diff.folding.letter_case ? REG_ICASE : 0);
    for (size_t i = 0; i < given.count; i++) {
        const int error = regcomp(&ignored->patterns[i], given.items[i], flags);
        if (error != 0) {
            char reason[128];
            regerror(error, &ignored->patterns[i], reason, sizeof reason);
            die("bad regular expression '%s' for -I: %s", given.items[i], reason);
        }
    }
    return ignored;
}

void ignored_lines_free(IgnoredLines *ignored)
{
    for (size_t i = 0; ignored && i < ignored->count; i++)
        regfree(&ignored->patterns[i]);
    free(ignored);
}

static bool line_matches(const IgnoredLines *ignored, Bytes line)
{
    Content copy = content_copy(line_content(line));
    bool matches = false;
    for (size_t i = 0; i < ignored->count && !matches; i++)
        matches = regexec(&ignored->patterns[i], copy.memory, 0, NULL, 0) == 0;
    content_free(&copy);
    return matches;
}

/* The last line that was tried. Many changes of words may lie in it. */
typedef struct {
    Span line;
    bool matches;
} Tried;

/* Whether every line that holds any of the bytes from `at` up to `end` matches. */
static bool all_match(const IgnoredLines *ignored, Bytes text, size_t at, size_t end, Tried *tried)
{
    for (; at < end; at = tried->line.end) {
        if (at >= tried->line.end) {
            tried->line = (Span){line_start(text, at), line_end(text, at)};
            tried->matches = line_matches(ignored, span_text(text, tried->line));
        }
        if (!tried->matches)
            return false;
    }
    return true;
}

void ignore_matching_changes(const IgnoredLines *ignored, Comparison *comparison)
{
    Tried tried[SIDES] = {0};
    for (size_t i = 0; ignored && i < comparison->changes.count; i++) {
        Change *change = &comparison->changes.items[i];
        bool matches = true;
        for (Side side = OLD; side < SIDES && matches; side++) {
            const Bytes text = comparison->text[side];
            const Extent extent = change->side[side];
            /* Words that are added to a line change it, though nothing of it is removed. */
            const bool is_within_line = comparison->granularity == BY_WORDS && extent.count == 0 &&
                                        change->side[other_side(side)].count == 0;
            const size_t end = MAX(extent.end, MIN(extent.begin + is_within_line, text.size));
            matches = all_match(ignored, text, extent.begin, end, &tried[side]);
        }
        if (matches)
            change->kind = CHANGE_IGNORED;
    }
}

/* Two things are added to PCRE2. Users' patterns come from git, where the longest match wins and
 * not the first, so a second program tries each way to match. And a pattern can take exponential
 * time, so backtracking is paid for from a budget that grows with the text. */
#include "text/regex.h"

#include "text/regex_dialect.h"
#include "text/utf8.h"

#include <stdio.h>
#include <stdlib.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

enum {
    FIRST_STACK = 1 << 16,
    LARGEST_STACK = 1 << 26,
    SPARE_ENDINGS = 256, /* ways to match that are tried for the longest, beyond those per byte */
    ENDINGS_PER_BYTE = 8,
    /* PCRE2 limits one match, but a pattern can also be slow a million times over. So a match sees
     * only a window of a long line, and backtracking beyond a little is paid from a budget. */
    WINDOW = 2048,
    FREE_BACKTRACKS = 256,
    BACKTRACKS_PER_BYTE = 256,
    FIRST_BUDGET = 1 << 20,
};

typedef struct {
    pcre2_code *code;
    bool jitted;
} Program;

struct Regex {
    Program first;
    Program every; /* optional: anchored, and calls out at the end of each way to match */
};

struct Matcher {
    pcre2_match_data *data;
    pcre2_match_context *context;
    pcre2_jit_stack *stack;
    size_t longest_end, endings;
    uint64_t budget;
};

static pincer_status compile(Program *program, const char *pattern, uint32_t flags,
                             RegexError *error)
{
    /* A pattern with raw bytes in it, like git's own, is about bytes. */
    if (valid_utf8_prefix(bytes_of(pattern)) == strlen(pattern))
        flags |= PCRE2_UTF | PCRE2_UCP | PCRE2_MATCH_INVALID_UTF | PCRE2_NEVER_BACKSLASH_C;
    int code;
    PCRE2_SIZE offset;
    program->code =
        pcre2_compile((PCRE2_SPTR)pattern, PCRE2_ZERO_TERMINATED, flags, &code, &offset, NULL);
    if (program->code) {
        /* Some systems have no JIT, and a pattern can turn it off without that being an error. */
        size_t jit_size = 0;
        program->jitted = pcre2_jit_compile(program->code, PCRE2_JIT_COMPLETE) == 0 &&
                          pcre2_pattern_info(program->code, PCRE2_INFO_JITSIZE, &jit_size) == 0 &&
                          jit_size > 0;
        return PINCER_OK;
    }
    (void)pcre2_get_error_message(code, (PCRE2_UCHAR *)error->text, sizeof error->text);
    return code == PCRE2_ERROR_HEAP_FAILED ? PINCER_NO_MEMORY : PINCER_BAD_REGEX;
}

static pincer_status compile_every_match(Program *program, const char *pattern, RegexError *error)
{
    char *wrapped;
    if (asprintf(&wrapped, "(?:%s)(?C)(*FAIL)", pattern) < 0)
        return PINCER_NO_MEMORY;
    uint32_t flags = PCRE2_ANCHORED | PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE;
    pincer_status status = compile(program, wrapped, flags, error);
    free(wrapped);
    return status;
}

static pincer_status compile_as_posix(Regex *regex, const char *pattern, bool posix_brackets,
                                      bool longest, RegexError *error)
{
    char *rewritten = pattern_to_pcre(pattern, posix_brackets);
    if (!rewritten)
        return PINCER_NO_MEMORY;
    pincer_status status = compile(&regex->first, rewritten, 0, error);
    if (status == PINCER_OK && longest)
        status = compile_every_match(&regex->every, rewritten, error);
    free(rewritten);
    return status;
}

static pincer_status compile_any_dialect(Regex *regex, const char *pattern, RegexOptions options,
                                         RegexError *error)
{
    PatternTraits traits = pattern_traits(pattern);
    if (traits.needs_pcre)
        return compile(&regex->first, pattern, 0, error);
    bool longest = options.longest && traits.has_choices;
    bool posix_brackets = options.from_git || traits.names_a_class;
    pincer_status status = compile_as_posix(regex, pattern, posix_brackets, longest, error);
    if (status == PINCER_BAD_REGEX && !regex->first.code)
        status = compile_as_posix(regex, pattern, !posix_brackets, longest, error);
    return status;
}

pincer_status regex_compile(Regex **regex, const char *pattern, RegexOptions options,
                            RegexError *error)
{
    *regex = calloc(1, sizeof **regex);
    if (!*regex)
        return PINCER_NO_MEMORY;
    pincer_status status = compile_any_dialect(*regex, pattern, options, error);
    if (status != PINCER_OK) {
        regex_free(*regex);
        *regex = NULL;
    }
    return status;
}

void regex_free(Regex *regex)
{
    if (!regex)
        return;
    pcre2_code_free(regex->first.code);
    pcre2_code_free(regex->every.code);
    free(regex);
}

Matcher *matcher_new(void)
{
    Matcher *matcher = calloc(1, sizeof *matcher);
    if (!matcher)
        return NULL;
    matcher->budget = FIRST_BUDGET;
    matcher->data = pcre2_match_data_create(2, NULL);
    matcher->context = pcre2_match_context_create(NULL);
    if (matcher->data && matcher->context)
        return matcher;
    matcher_free(matcher);
    return NULL;
}

void matcher_free(Matcher *matcher)
{
    if (!matcher)
        return;
    pcre2_match_data_free(matcher->data);
    pcre2_match_context_free(matcher->context);
    pcre2_jit_stack_free(matcher->stack);
    free(matcher);
}

/* `seen` is the start of a line, or with `cut` a window that stops short of its end. */
typedef struct {
    Bytes seen;
    bool cut;
} Subject;

static int run(const Program *program, Matcher *matcher, Subject subject, size_t from,
               uint64_t backtracks)
{
    pcre2_set_match_limit(matcher->context, (uint32_t)MIN(backtracks, UINT32_MAX));
    for (;;) {
        int result = (program->jitted ? pcre2_jit_match : pcre2_match)(
            program->code, (PCRE2_SPTR)subject.seen.data, subject.seen.size, from,
            PCRE2_NOTEMPTY | (subject.cut ? PCRE2_NOTEOL : 0), matcher->data, matcher->context);
        if (result != PCRE2_ERROR_JIT_STACKLIMIT || matcher->stack)
            return result;
        /* Few matches need more than the machine stack, and mapping another is slow. */
        matcher->stack = pcre2_jit_stack_create(FIRST_STACK, LARGEST_STACK, NULL);
        if (!matcher->stack)
            return PCRE2_ERROR_NOMEMORY;
        pcre2_jit_stack_assign(matcher->context, NULL, matcher->stack);
    }
}

static int note_ending(pcre2_callout_block *block, void *context)
{
    Matcher *matcher = context;
    matcher->longest_end = MAX(matcher->longest_end, block->current_position);
    size_t allowed = SPARE_ENDINGS + ENDINGS_PER_BYTE * (matcher->longest_end - block->start_match);
    return ++matcher->endings < allowed ? 0 : PCRE2_ERROR_NOMATCH;
}

/* Whatever stops the enumeration, the longest match so far is still a match. */
static size_t longest_end(const Regex *regex, Matcher *matcher, Subject subject, const Match *match)
{
    matcher->longest_end = match->end;
    matcher->endings = 0;
    pcre2_set_callout(matcher->context, note_ending, matcher);
    (void)run(&regex->every, matcher, subject, match->begin,
              (uint64_t)BACKTRACKS_PER_BYTE * (match->end - match->begin + 4));
    pcre2_set_callout(matcher->context, NULL, NULL);
    return matcher->longest_end;
}

static int run_in_budget(const Program *program, Matcher *matcher, Subject subject, size_t from)
{
    uint64_t backtracks = FREE_BACKTRACKS;
    int result = run(program, matcher, subject, from, backtracks);
    while (result == PCRE2_ERROR_MATCHLIMIT && matcher->budget >= 4 * backtracks) {
        backtracks *= 4;
        matcher->budget -= backtracks;
        result = run(program, matcher, subject, from, backtracks);
    }
    if (backtracks > FREE_BACKTRACKS) { /* The limit holds for each start that it tried. */
        size_t start =
            result >= 0 ? pcre2_get_ovector_pointer(matcher->data)[0] : subject.seen.size;
        matcher->budget -= MIN(matcher->budget, backtracks / 4 * (start - from));
    }
    return result;
}

static pincer_status find_in(const Regex *regex, Matcher *matcher, Subject subject, size_t from,
                             Match *match)
{
    int result = run_in_budget(&regex->first, matcher, subject, from);
    *match = (Match){.found = result >= 0};
    if (result == PCRE2_ERROR_NOMATCH)
        return PINCER_OK;
    if (result < 0)
        return result == PCRE2_ERROR_NOMEMORY ? PINCER_NO_MEMORY : PINCER_REGEX_LIMIT;

    const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(matcher->data);
    bool has_group = result != 1 && offsets[2] != PCRE2_UNSET;
    *match = (Match){true, offsets[0], offsets[1], offsets[has_group ? 2 : 0],
                     offsets[has_group ? 3 : 1]};
    if (regex->every.code && match->end < subject.seen.size)
        match->end = longest_end(regex, matcher, subject, match);
    return PINCER_OK;
}

pincer_status regex_find(const Regex *regex, Matcher *matcher, Bytes line, size_t from,
                         Match *match)
{
    for (size_t start = from, window = WINDOW, paid_for = from;;) {
        size_t end = line.size - start > window ? character_start(line, start + window) : line.size;
        TRY(find_in(regex, matcher, (Subject){bytes_slice(line, 0, end), end < line.size}, start,
                    match));
        size_t middle = start + window / 2;
        const bool done = end == line.size || (match->found && match->end < middle);
        /* The text that is passed adds to the budget at once, since a long match may need it. */
        const size_t passed = match->found ? match->end : done ? end : middle;
        matcher->budget += BACKTRACKS_PER_BYTE * (passed - MIN(passed, paid_for));
        paid_for = MAX(paid_for, passed);
        if (done)
            return PINCER_OK;
        if (match->found && match->begin < middle)
            window *= 2;
        else
            start = character_start(line, middle);
    }
}

#define SPELLED(number) #number
#define VERSION(major, minor) SPELLED(major) "." SPELLED(minor)

const char *regex_library_version(void)
{
    return VERSION(PCRE2_MAJOR, PCRE2_MINOR);
}

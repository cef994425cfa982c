#include "records/patterns.h"

#include "os/die.h"

#include <pthread.h>

static pthread_key_t matcher_key;

static void free_matcher(void *matcher)
{
    matcher_free(matcher);
}

static void make_matcher_key(void)
{
    must_succeed(pthread_key_create(&matcher_key, free_matcher) == 0 ? PINCER_OK
                                                                     : PINCER_NO_MEMORY);
}

/* Each thread has one. */
static Matcher *own_matcher(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_matcher_key);
    Matcher *matcher = pthread_getspecific(matcher_key);
    if (matcher)
        return matcher;
    matcher = must_have(matcher_new());
    must_succeed(pthread_setspecific(matcher_key, matcher) == 0 ? PINCER_OK : PINCER_NO_MEMORY);
    return matcher;
}

static void add_matches(const Patterns *patterns, const Regex *regex, Bytes text, Span span,
                        Marks *found)
{
    const Bytes line = span_text(text, span);
    Matcher *matcher = own_matcher();
    for (Match match = {.end = 0}; match.end < line.size;) {
        const pincer_status status = regex_find(regex, matcher, line, match.end, &match);
        if (status != PINCER_OK)
            atomic_store(patterns->status, (int)status);
        if (status != PINCER_OK || !match.found)
            return;
        must_succeed(marks_push(found, (Span){span.begin + match.begin, span.begin + match.end}));
    }
}

void patterns_find(const Patterns *patterns, Bytes text, Span line, Marks *found)
{
    for (size_t i = 0; i < patterns->count && atomic_load(patterns->status) == PINCER_OK; i++)
        add_matches(patterns, patterns->items[i], text, line, found);
}

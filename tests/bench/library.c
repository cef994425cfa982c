/* Times libpincer against libgit2's git_diff_buffers() on editor-sized buffers.
 * Usage: bench_library [FILE], where FILE's first 10,000 lines stand in for the made-up code. */
#include <git2.h>
#include <pincer.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { LINES = 10000, LONGEST = 200, EDITS = 20, LIMIT = 100, RUNS = 301 };

typedef struct {
    char data[LINES * LONGEST];
    size_t size;
} Buffer;

static unsigned next_random(unsigned bound)
{
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + 1;
    return (unsigned)(state >> 33) % bound;
}

/* Like source code, a quarter of it is blank lines and braces. */
static void invent_line(char line[LONGEST])
{
    static const char *const common[] = {"\n", "}\n", "    }\n", "    return 0;\n"};
    unsigned kind = next_random(16);
    if (kind < 4)
        (void)snprintf(line, LONGEST, "%s", common[kind]);
    else
        (void)snprintf(line, LONGEST, "    value_%u = compute(item_%u);\n", next_random(9999),
                       next_random(999));
}

static void append(Buffer *buffer, const char *line)
{
    memcpy(buffer->data + buffer->size, line, strlen(line));
    buffer->size += strlen(line);
}

static int count_hunk(const git_diff_delta *delta, const git_diff_hunk *hunk, void *count)
{
    (void)delta;
    (void)hunk;
    ++*(size_t *)count;
    return 0;
}

typedef enum { LIBGIT2, SCRIPT, TEXT_EDITS, CALLS } Call;

/* Returns how many changes it found. */
static size_t run(Call call, const Buffer *old, const Buffer *new, const pincer_options *options)
{
    pincer_text texts[] = {{old->data, old->size}, {new->data, new->size}};
    git_diff_options no_context = {.version = GIT_DIFF_OPTIONS_VERSION};
    pincer_script *script = NULL;
    pincer_text_edits *edits = NULL;
    size_t count = 0;
    if (call == LIBGIT2)
        git_diff_buffers(old->data, old->size, NULL, new->data, new->size, NULL, &no_context, NULL,
                         NULL, count_hunk, NULL, &count);
    else if (call == SCRIPT && pincer_diff_text(&script, texts[0], texts[1], options) == PINCER_OK)
        pincer_script_changes(script, &count);
    else if (pincer_edit_text(&edits, texts[0], texts[1], PINCER_UTF16, options) == PINCER_OK)
        count = edits->count;
    pincer_script_free(script);
    pincer_text_edits_free(edits);
    return count;
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void race(const char *name, const Buffer *old, const Buffer *new, pincer_bound bound)
{
    static const char *const names[] = {"git_diff_buffers", "pincer_diff_text", "pincer_edit_text"};
    pincer_options options = {.size = sizeof options, .bound = bound, .limit = LIMIT};
    double times[CALLS][RUNS];
    size_t counts[CALLS];
    for (int i = 0; i < RUNS * CALLS; i++) {
        struct timespec start;
        struct timespec end;
        clock_gettime(CLOCK_MONOTONIC, &start);
        counts[i % CALLS] = run((Call)(i % CALLS), old, new, &options);
        clock_gettime(CLOCK_MONOTONIC, &end);
        times[i % CALLS][i / CALLS] =
            (double)(end.tv_sec - start.tv_sec) * 1e6 + (double)(end.tv_nsec - start.tv_nsec) / 1e3;
    }
    for (Call call = LIBGIT2; call < CALLS; call++) {
        qsort(times[call], RUNS, sizeof(double), by_value);
        printf("| %s | `%s` | %zu | %.0f | %.3f |\n", name, names[call], counts[call],
               times[call][RUNS / 2], times[call][RUNS / 2] / times[LIBGIT2][RUNS / 2]);
    }
}

int main(int argc, char **argv)
{
    static Buffer old;
    static Buffer edited;
    static Buffer unrelated;
    FILE *source = argc > 1 ? fopen(argv[1], "r") : NULL;
    if (argc > 1 && !source) {
        perror(argv[1]);
        return 2;
    }
    for (int number = 0; number < LINES; number++) {
        char line[LONGEST];
        if (!source || !fgets(line, LONGEST / 2, source))
            invent_line(line);
        append(&old, line);
        unsigned edit = number % (LINES / EDITS) == 7 ? 1 + next_random(3) : 0;
        if (edit <= 1)
            append(&edited, line);
        do
            invent_line(line);
        while (edit > 0 && !strstr(line, "value"));
        if (edit == 1 || edit == 2)
            append(&edited, line);
        append(&unrelated, line);
    }
    git_libgit2_init();
    printf("| Buffers | Call | Changes | Microseconds | Ratio |\n|---|---|---|---|---|\n");
    race("20 edits", &old, &edited, PINCER_BUDGET);
    race("20 edits, limit 100", &old, &edited, PINCER_LIMIT);
    race("unrelated, limit 100", &old, &unrelated, PINCER_LIMIT);
    return source ? fclose(source) : 0;
}

#include "screen/less.h"

#include "os/command_line.h"
#include "os/content.h"
#include "os/die.h"
#include "os/files.h"

#include <stdlib.h>
#include <unistd.h>

static Content history_of_less(void)
{
    static const char *const places[][2] = {{"LESSHISTFILE", ""},
                                            {"XDG_STATE_HOME", "/lesshst"},
                                            {"HOME", "/.local/state/lesshst"},
                                            {"XDG_DATA_HOME", "/lesshst"},
                                            {"HOME", "/.lesshst"}};
    Content history = content_empty();
    for (size_t i = 0; i < COUNT_OF(places) && history.bytes.size == 0; i++) {
        char *path =
            getenv(places[i][0]) ? format_string("%s%s", getenv(places[i][0]), places[i][1]) : NULL;
        content_free(&history);
        if (path)
            (void)content_try_load(&history, path);
        free(path);
    }
    return history;
}

/* n and N in less repeat the last search in its history. It gets a copy of that, which ends with a
 * search for the start of a file. Returns the copy's path, or NULL if none can be made. */
static char *prepare_jumps(void)
{
    static const char first_line[] = ".less-history-file:\n";
    static const char search[] = ".search\n\"^([| ]|│)*(diff |Index: |── )\n";
    char *path = temporary_path("pincer-XXXXXX");
    const int file = mkstemp(path);
    if (file < 0) {
        free(path);
        return NULL;
    }
    Content history = history_of_less();
    const bool is_valid =
        bytes_start_with(history.bytes, first_line) && bytes_end_with(history.bytes, "\n");
    if (write_all(file, is_valid ? history.bytes : bytes_of(first_line)) &&
        write_all(file, bytes_of(search)))
        setenv("LESSHISTFILE", path, true);
    content_free(&history);
    close(file);
    return path;
}

char *less_prepare(void)
{
    /* The user's own options come after ours, and so can override it. */
    const char *own = getenv("LESS");
    char *options = own ? format_string("-R %s", own) : format_string("FRX");
    setenv("LESS", options, true);
    free(options);
    setenv("LESSANSIENDCHARS", "mK", false); /* a theme fills a line by erasing the rest of it */
    setenv("LESSCHARSET", "utf-8", false);   /* which is all that we show, whatever the locale */
    return prepare_jumps();
}

typedef struct {
    bool has_numbers, has_status;
    size_t number_width, status_width;
} Gutter;

static void read_long_option(const char *word, Gutter *gutter)
{
    const Bytes option = bytes_of(word);
    const size_t number = strtoul(word + strcspn(word, "0123456789"), NULL, 10);
    if (bytes_start_with(option, "--line-num-w") || bytes_start_with(option, "--status-col-w"))
        *(word[2] == 'l' ? &gutter->number_width : &gutter->status_width) = number;
    else if (bytes_start_with(option, "--LINE-N") || bytes_start_with(option, "--line-numb"))
        gutter->has_numbers = word[2] == 'L';
    else if (bytes_start_with(option, "--status-colu"))
        gutter->has_status = true;
}

/* In LESS, options need no dash. One that takes a text, such as a prompt, takes all up to a $. */
static void read_options(const char *at, Gutter *gutter)
{
    for (bool turns_off = false; *at;) {
        size_t size = 1;
        if (at[0] == '-' && at[1] == '-') {
            size = strcspn(at, " \t");
            char *word = must_have(strndup(at, size));
            read_long_option(word, gutter);
            free(word);
        } else if (at[0] == '-') {
            turns_off = at[1] == '+';
            size += turns_off;
        } else if (set_has("+DkoOpPtT", at[0])) {
            size = strcspn(at, "$");
        } else if (at[0] == 'N' || at[0] == 'n') {
            gutter->has_numbers = at[0] == 'N' && !turns_off;
        } else if (at[0] == 'J') {
            gutter->has_status = !turns_off;
        }
        at += size;
    }
}

size_t less_gutter(const char *pager)
{
    const char *last_stage = strrchr(pager, '|');
    char *text = copy_string(last_stage ? last_stage + 1 : pager);
    Words words;
    (void)words_split(text, &words);
    Gutter gutter = {.number_width = 7, .status_width = 2};
    const char *variable = getenv("LESS");
    bool is_less = false;
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (is_less) {
            read_options(word[0] == '-' ? word : "", &gutter);
        } else if (bytes_start_with(bytes_of(word), "LESS=")) {
            variable = word + strlen("LESS=");
        } else if (is_one_of(file_name_of(word), "less pager")) {
            is_less = true;
            read_options(variable ? variable : "", &gutter);
        }
    }
    free(words.items);
    free(text);
    return (gutter.has_numbers ? gutter.number_width + 1 : 0) +
           (gutter.has_status ? gutter.status_width : 0);
}

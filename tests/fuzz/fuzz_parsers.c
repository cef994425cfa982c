/* The parsers of arguments, config parameters, colours, pathspecs and patterns. */
#include "fuzz.h"

#include "cli/driver.h"
#include "git/work_tree.h"
#include "options/arguments.h"
#include "options/colors.h"
#include "os/process.h"

static void try_arguments(char *text)
{
    Words words;
    if (words_split(text, &words)) {
        REQUIRE(driver_argument_count(words) <= words.count);
        Arguments arguments = arguments_parse(words, FOR_ANY, "the fuzzer");
        Options options = options_default();
        for (size_t i = 0; i < arguments.assignment_count; i++) {
            const Assignment *given = &arguments.assignments[i];
            /* Looking up an encoding loads a module, which is slow and not our code. */
            if (!given->spec->name || strcmp(given->spec->name, "encoding") != 0)
                (void)given->spec->set(&options, given);
            free(assignment_as_flag(given));
        }
        arguments_free(&arguments);
    }
    free(words.items);
}

static void try_quoting(const char *text)
{
    char *quoted = shell_quote(text);
    Words words;
    REQUIRE(words_split(quoted, &words) && words.count == 1 && strcmp(words.items[0], text) == 0);
    free(words.items);
    free(quoted);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Content copy = content_copy((Bytes){(const char *)data, size});
    char *text = copy.memory;

    Color color;
    if (color_parse(text, &color) && color.code[0])
        REQUIRE(strcmp(color.code + strlen("\033[") + strspn(color.code + 2, "0123456789;"), "m") ==
                0);
    Config config = {0};
    if (config_add_parameters(&config, text) && config.count > 0)
        REQUIRE(config_find(&config, config.items[0].key) != NULL);
    config_free(&config);
    Regex *regex;
    if (size < 40 &&
        regex_compile(&regex, text, (RegexOptions){size % 2, true}, &(RegexError){""}) == PINCER_OK)
        regex_free(regex);
    char *pathspec = pathspec_from_top("a/b/", text);
    REQUIRE(!pathspec || !strstr(pathspec, "/../"));
    free(pathspec);
    try_quoting(text);
    try_arguments(text);
    content_free(&copy);
    return 0;
}

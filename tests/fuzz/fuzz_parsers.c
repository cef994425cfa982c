/* The parsers of arguments, config parameters, colours, git's flags and patterns. */
#include "fuzz.h"

#include "cli/driver.h"
#include "options/colors.h"
#include "options/git_call.h"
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
        options_free(&options);
        arguments_free(&arguments);
        arguments = arguments_parse(words, FOR_GIT, "the fuzzer");
        arguments_free(&arguments);
        GitCall call = git_call_read("diff", words);
        REQUIRE(!call.options.error && call.operands.words.count <= words.count);
        git_call_free(&call);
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
    try_quoting(text);
    try_arguments(text);
    content_free(&copy);
    return 0;
}

#include "cli/git_query.h"

#include "git/work_tree.h"
#include "options/suggest.h"
#include "os/die.h"
#include "os/process.h"

#include <stdlib.h>

static const char *const commands[] = {"diff", "log", "show"};

/* Our flags that git has too go among its own, as git spells them. */
static void add_our_flag(GitQuery *query, const Assignment *given)
{
    const OptionSpec *spec = given->spec;
    char *word = spec->letter == 'p' || spec->letter == 'u' ? format_string("-%c", spec->letter)
                 : is_one_of(spec->name, "renames") && !given->value ? format_string("-M")
                                                                     : assignment_as_flag(given);
    GitFlag flag = git_flag_long(NULL, word, NULL);
    free(flag.word);
    /* These mean something else to git. */
    const bool is_false_friend = (flag.effects & GIT_HISTORY) || spec->letter == 'C';
    const bool turns_off = spec->takes == TAKES_NOTHING && given->value;
    if (flag.effects && !is_false_friend &&
        (!turns_off || is_one_of(word, "--no-renames --no-textconv"))) {
        command_line_add(&query->words, ARGUMENTS(word));
    } else if (!turns_off && !is_one_of(spec->name, "pager review threads")) {
        query->only_ours = query->only_ours ? query->only_ours : copy_string(given->origin.name);
        query->needs_our_search |= !is_one_of(spec->name, "fold side-by-side width");
    }
    free(word);
}

/* git diff-tree takes all the flags of diffs and of history, and with no input does nothing. It
 * needs a repository, which --no-index does not. */
static void check_unknown_flags(const GitCall *call)
{
    for (size_t i = 0; i < call->unknown.words.count && !(call->effects & GIT_NO_INDEX); i++) {
        const char *flag = call->unknown.words.items[i];
        Content ignored;
        if (!process_capture(ARGUMENTS("git", "diff-tree", "--stdin", flag), bytes_of(""),
                             ERRORS_HIDDEN, &ignored))
            die("%s", unknown_flag_message(flag, FOR_GIT, "the command line"));
        content_free(&ignored);
    }
}

GitQuery git_query_of(const Arguments *arguments)
{
    GitQuery query = {.prefix = copy_string("")};
    /* The order counts: -s -p prints a patch, and -p -s does not. */
    const Words gits = arguments->for_git.words;
    size_t added = 0;
    for (size_t i = 0; i < arguments->assignment_count; i++) {
        const Assignment *given = &arguments->assignments[i];
        command_line_add_words(&query.words, words_slice(gits, added, given->after));
        added = given->after;
        add_our_flag(&query, given);
    }
    command_line_add_words(&query.words, words_slice(gits, added, gits.count));

    const Words operands = arguments->operands;
    const char *command = NULL;
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (operands.count > 0 && arguments->before_dashes > 0 &&
            strcmp(operands.items[0], commands[i]) == 0)
            command = commands[i];
    for (size_t i = command != NULL; i <= operands.count; i++) {
        if (i == arguments->before_dashes)
            command_line_add(&query.words, ARGUMENTS("--"));
        command_line_add(&query.words, ARGUMENTS(i < operands.count ? operands.items[i] : NULL));
    }
    query.call = git_call_read(command ? command : "diff", query.words.words);
    check_unknown_flags(&query.call);
    git_call_ask_about_unknown(&query.call);
    return query;
}

bool git_query_enter_work_tree(GitQuery *query, const Repository *repository)
{
    char *prefix = enter_work_tree();
    if (!prefix)
        return false;
    free(query->prefix);
    query->prefix = prefix;
    repository_take_top_from_here(repository);
    return true;
}

void git_query_free(GitQuery *query)
{
    git_call_free(&query->call);
    command_line_free(&query->words);
    free(query->only_ours);
    free(query->prefix);
}

CommandLine git_query_command(const GitQuery *query, const char *const arguments[])
{
    CommandLine line = {0};
    command_line_add(&line, ARGUMENTS("git", "-C", query->prefix));
    command_line_add(&line, arguments);
    return line;
}

void git_query_suggest_command(const GitQuery *query)
{
    const Words operands = query->call.operands.words;
    Suggestion suggestion = {.typed = bytes_of(operands.count > 0 ? operands.items[0] : "")};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        suggestion_offer(&suggestion, bytes_of(commands[i]));
    if (suggestion.best.size > 0 && suggestion.distance > 0)
        report("did you mean 'git pincer %s'?", suggestion.best.data);
}

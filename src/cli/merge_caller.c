#include "cli/merge_caller.h"

#include "git/conflicts.h"
#include "os/die.h"
#include "os/process.h"

#include <stdlib.h>

/* The commands that take -X, and their other flags that take a value. */
static const char mergers[] = "merge rebase cherry-pick revert merge-tree";
static const char letters_with_values[] = "mFxCsX";
static const char flags_with_values[] = "--message --file --exec --onto --mainline --cleanup "
                                        "--into-name --strategy --strategy-option --conflict "
                                        "--merge-base --empty --whitespace";

/* These -X options are about trees and names, or have been applied before the driver is called. */
static const char options_for_trees[] = "subtree renormalize no-renormalize no-renames "
                                        "find-renames rename-threshold";

char *git_file(const char *name)
{
    char *path = git_answer(ARGUMENTS("git", "rev-parse", "--git-path", name), bytes_of(""));
    return path ? path : must_have(strdup(""));
}

static void add_strategy_option(MergeCaller *call, const char *option)
{
    option += strspn(option, "-");
    char *name = must_have(strndup(option, strcspn(option, "=")));
    if (name[0] && !is_one_of(name, options_for_trees))
        command_line_adopt(&call->strategy, format_string("-X%s", option));
    free(name);
}

/* git takes the start of a flag for the flag, down to `shortest`. */
static bool abbreviates(Bytes flag, const char *name, const char *shortest)
{
    return flag.size >= strlen(shortest) && strncmp(name, flag.data, flag.size) == 0;
}

/* Each of these two returns whether the flag took `next`, which is optional, as its value. */
static bool read_long_flag(MergeCaller *call, const char *word, const char *next)
{
    const Bytes flag = {word, strcspn(word, "=")};
    const char *value = word[flag.size] ? word + flag.size + 1 : next;
    const bool is_option = abbreviates(flag, "--strategy-option", "--strategy-");
    const bool is_style = abbreviates(flag, "--conflict", "--conf");
    if (is_option && value)
        add_strategy_option(call, value);
    if (is_style && value)
        command_line_adopt(&call->ours, format_string("--conflict-style=%s", value));
    if (is_one_of(call->caller.command, "apply") && is_one_of(word, "--ours --theirs --union"))
        command_line_add(&call->ours, ARGUMENTS(word, "--level=line"));
    return !word[flag.size] && (is_option || is_style || is_one_of(word, flags_with_values));
}

static bool read_letters(MergeCaller *call, const char *letters, const char *next)
{
    /* To cherry-pick and revert, -x and -s are switches. -S may be followed by a key. */
    const bool picks = is_one_of(call->caller.command, "cherry-pick revert");
    while (*letters && *letters != 'S' && !set_has(picks ? "mX" : letters_with_values, *letters))
        letters++;
    if (!*letters || *letters == 'S' || !is_one_of(call->caller.command, mergers))
        return false;
    const char *value = letters[1] ? letters + 1 : next;
    if (*letters == 'X' && value)
        add_strategy_option(call, value);
    return !letters[1];
}

static void read_words(MergeCaller *call, Words words)
{
    bool only_operands = false;
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        const char *next = i + 1 < words.count ? words.items[i + 1] : NULL;
        if (only_operands || word[0] != '-' || !word[1])
            command_line_add(&call->operands, ARGUMENTS(word));
        else if (strcmp(word, "--") == 0)
            only_operands = true;
        else
            i += word[1] == '-' ? read_long_flag(call, word, next)
                                : read_letters(call, word + 1, next);
    }
}

/* Calls `use` with the words of `text`, which are quoted as for a shell. */
static void read_text(MergeCaller *call, Content text, void (*use)(MergeCaller *, Words))
{
    Words words = {0};
    if (text.memory && words_split(text.memory, &words))
        use(call, words);
    free(words.items);
    content_free(&text);
}

static void add_strategy_options(MergeCaller *call, Words options)
{
    for (size_t i = 0; i < options.count; i++)
        add_strategy_option(call, options.items[i]);
}

static Content output_of(const char *const arguments[])
{
    Content output;
    (void)process_capture(arguments, bytes_of(""), ERRORS_HIDDEN, &output);
    return output;
}

/* A branch may have flags of its own for `git merge`. A rebase or a series of picks that is
 * continued has kept those with which it began. */
static void read_stored_options(MergeCaller *call)
{
    const char *command = call->caller.command;
    char *name = NULL;
    if (is_one_of(command, "merge")) {
        char *branch = git_answer(ARGUMENTS("git", "symbolic-ref", "HEAD"), bytes_of(""));
        if (branch && bytes_start_with(bytes_of(branch), "refs/heads/")) {
            name = format_string("branch.%s.mergeOptions", branch + strlen("refs/heads/"));
            read_text(call, output_of(ARGUMENTS("git", "config", "--get", name)), read_words);
        }
        free(branch);
    } else if (is_one_of(command, "rebase")) {
        name = git_file("rebase-merge/strategy_opts");
        Content text = content_empty();
        (void)content_try_load(&text, name);
        read_text(call, text, add_strategy_options);
    } else if (is_one_of(command, "cherry-pick revert")) {
        name = git_file("sequencer/opts");
        read_text(call,
                  output_of(ARGUMENTS("git", "config", "--file", name, "--get-all",
                                      "options.strategy-option")),
                  add_strategy_options);
    }
    free(name);
}

/* `git checkout --merge PATH` is to bring a conflict back, not to resolve it. */
static bool recreates_a_conflict(const MergeCaller *call, const char *path)
{
    UnmergedList list = {0};
    const bool found = path && is_one_of(call->caller.command, "checkout restore") &&
                       unmerged_add_file(path, &list);
    unmerged_free(&list);
    return found;
}

MergeCaller merge_caller_find(const char *path)
{
    MergeCaller call = {.caller = caller_find()};
    if (call.caller.command) {
        read_stored_options(&call);
        read_words(&call, call.caller.arguments);
    }
    const bool recreates = recreates_a_conflict(&call, path);
    if (recreates) {
        command_line_add(&call.ours, ARGUMENTS("--level=line"));
        command_line_free(&call.operands);
    }
    /* --remerge-diff is to show what a person had to resolve. */
    if (is_one_of(call.caller.command, "log show diff-tree"))
        command_line_add(&call.ours, ARGUMENTS("--level=line"));
    /* These merge a file by itself, outside git's machinery for trees. */
    if (recreates || is_one_of(call.caller.command, "apply rerere"))
        command_line_add(&call.ours, ARGUMENTS("--diff-algorithm=myers"));
    call.options = arguments_parse(call.ours.words, FOR_MERGE, "git's command line");
    return call;
}

void merge_caller_free(MergeCaller *call)
{
    arguments_free(&call->options);
    command_line_free(&call->operands);
    command_line_free(&call->ours);
    command_line_free(&call->strategy);
    caller_free(&call->caller);
}

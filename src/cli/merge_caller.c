#include "cli/merge_caller.h"

#include "git/conflicts.h"
#include "language/word_list.h"
#include "os/die.h"
#include "os/process.h"

#include <stdlib.h>
#include <unistd.h>

/* The flags of a command that take the next word as their value, which is then no flag itself. */
typedef struct {
    const char *commands; /* with spaces between them */
    const char *letters;
    const char *long_flags; /* with spaces between them */
} ValueFlags;

static const ValueFlags value_flags[] = {
    {"merge", "FmsX", "--strategy --strategy-option --cleanup --file --into-name --message"},
    {"cherry-pick revert", "mX", "--strategy --strategy-option --cleanup --empty --mainline"},
    {"merge-tree", "X", "--strategy-option --merge-base"},
    {"checkout restore switch", "", "--conflict"},
    /* The flags of these do not bear on a merge, or are read from what they have stored. */
    {"am apply diff-tree log rebase reflog show stash whatchanged", "", ""},
};

/* If another command has these flags, they mean what they do everywhere else. */
static const ValueFlags usual_value_flags = {NULL, "X", "--strategy-option"};

/* These -X options are about trees and names, or have been applied before the driver is called. */
static const char options_for_trees[] = "subtree renormalize no-renormalize no-renames "
                                        "find-renames rename-threshold";

static void add_strategy_option(MergeCaller *call, const char *option)
{
    option += strspn(option, "-");
    char *name = must_have(strndup(option, strcspn(option, "=")));
    if (name[0] && !is_one_of(name, options_for_trees))
        command_line_adopt(&call->strategy, format_string("-X%s", option));
    free(name);
}

static const ValueFlags *value_flags_of(const MergeCaller *call)
{
    for (size_t i = 0; i < COUNT_OF(value_flags); i++)
        if (is_one_of(call->caller.command, value_flags[i].commands))
            return &value_flags[i];
    return &usual_value_flags;
}

/* git takes the start of a flag for the flag. It has accepted the line, so none is ambiguous. */
static bool abbreviates(Bytes flag, const char *name)
{
    return strncmp(name, flag.data, flag.size) == 0;
}

/* Whether `flag` stands for one in `list`. If so, it becomes the whole name. */
static bool expand(Bytes *flag, const char *list)
{
    for (Bytes name; list_next(&list, &name);) {
        if (flag->size <= name.size && abbreviates(*flag, name.data)) {
            *flag = name;
            return true;
        }
    }
    return false;
}

/* Each of these two returns whether the flag took `next`, which is optional, as its value. */
static bool read_long_flag(MergeCaller *call, const char *word, const char *next)
{
    Bytes flag = {word, strcspn(word, "=")};
    const bool is_joined = word[flag.size] == '=';
    const char *value = is_joined ? word + flag.size + 1 : next;
    if (value && expand(&flag, value_flags_of(call)->long_flags)) {
        if (bytes_equal(flag, bytes_of("--strategy-option")))
            add_strategy_option(call, value);
        if (bytes_equal(flag, bytes_of("--conflict")))
            call->style = value;
        return !is_joined;
    }
    /* Whether this undoes the options before it depends on git's release, so git decides. */
    if (bytes_start_with(flag, "--no-strategy-") && call->strategy.words.count > 0)
        command_line_add(&call->strategy, ARGUMENTS("--no-strategy-option"));
    if (abbreviates(flag, "--no-conflict"))
        call->style = NULL;
    if (is_one_of(call->caller.command, "apply") && expand(&flag, "--ours --theirs --union")) {
        command_line_adopt(&call->ours, copy_as_string(flag));
        command_line_add(&call->ours, ARGUMENTS("--level=line"));
    }
    return false;
}

static bool read_letters(MergeCaller *call, const char *letters, const char *next)
{
    /* The rest of the word after -S names a key. */
    while (*letters && *letters != 'S' && !set_has(value_flags_of(call)->letters, *letters))
        letters++;
    if (!*letters || *letters == 'S')
        return false;
    const char *value = letters[1] ? letters + 1 : next;
    if (*letters == 'X' && value)
        add_strategy_option(call, value);
    return !letters[1];
}

/* Such as `git merge-recursive`, which spells -Xtheirs as --theirs. */
static bool is_strategy(const char *command)
{
    return bytes_start_with(bytes_of(command), "merge-") && !is_one_of(command, "merge-tree");
}

static void read_words(MergeCaller *call, Words words)
{
    bool only_operands = false;
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        const char *next = i + 1 < words.count ? words.items[i + 1] : NULL;
        if (only_operands || word[0] != '-' || !word[1])
            command_line_add(&call->operands, ARGUMENTS(word));
        else if (is_one_of(word, "-- --end-of-options"))
            only_operands = true;
        else if (is_strategy(call->caller.command))
            add_strategy_option(call, word);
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

/* A branch may have flags of its own for `git merge`, which come before the command line's. */
static void read_branch_options(MergeCaller *call)
{
    char *branch = git_answer(ARGUMENTS("git", "symbolic-ref", "HEAD"), bytes_of(""));
    if (branch && bytes_start_with(bytes_of(branch), "refs/heads/")) {
        char *key = format_string("branch.%s.mergeOptions", branch + strlen("refs/heads/"));
        read_text(call, output_of(ARGUMENTS("git", "config", "--get", key)), read_words);
        free(key);
    }
    free(branch);
}

/* A rebase stores all its options before it merges. So does a series of picks, but a pick that
 * names its commit is not part of a series that has stopped. */
static void read_stored_options(MergeCaller *call)
{
    const char *command = call->caller.command;
    char *name = NULL;
    if (is_one_of(command, "rebase")) {
        name = git_file("rebase-merge/strategy_opts");
        Content text = content_empty();
        (void)content_try_load(&text, name);
        read_text(call, text, add_strategy_options);
    } else if (is_one_of(command, "cherry-pick revert") && call->operands.words.count == 0) {
        name = git_file("sequencer/opts");
        read_text(call,
                  output_of(ARGUMENTS("git", "config", "--file", name, "--get-all",
                                      "options.strategy-option")),
                  add_strategy_options);
    }
    free(name);
}

/* `git checkout --merge PATH` is to bring a conflict back, not to resolve it. */
static bool recreates_a_conflict(const MergeCaller *call, const char *path, const char *their_file)
{
    return path && is_one_of(call->caller.command, "checkout restore") &&
           is_or_was_conflict(path, their_file);
}

/* Whether a git runs us whose command line we could not find, on a system that shows those. */
static bool has_lost_its_git(const MergeCaller *call)
{
    if (call->caller.command || !getenv("GIT_EXEC_PATH"))
        return false;
    CommandLine own = command_line_of(getpid());
    const bool is_shown = own.words.count > 0;
    command_line_free(&own);
    return is_shown;
}

MergeCaller merge_caller_find(const char *path, const char *their_file)
{
    MergeCaller call = {.caller = caller_find()};
    if (is_one_of(call.caller.command, "merge"))
        read_branch_options(&call);
    read_words(&call, call.caller.arguments);
    read_stored_options(&call);
    if (call.style)
        command_line_adopt(&call.ours, format_string("--conflict-style=%s", call.style));
    const bool recreates = recreates_a_conflict(&call, path, their_file);
    if (recreates) {
        command_line_add(&call.ours, ARGUMENTS("--level=line"));
        command_line_free(&call.operands);
    }
    /* It may have asked for one side, and must not get both. */
    if (has_lost_its_git(&call))
        command_line_add(&call.ours, ARGUMENTS("--level=line"));
    /* --remerge-diff is to show what a person had to resolve. */
    if (is_one_of(call.caller.command, "diff-tree log reflog show whatchanged"))
        command_line_add(&call.ours, ARGUMENTS("--level=line"));
    if (is_one_of(call.caller.command,
                  "am apply checkout cherry-pick rebase revert stash switch") &&
        !recreates)
        command_line_add(&call.ours, ARGUMENTS("--operation=pick"));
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

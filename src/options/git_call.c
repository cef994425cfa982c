#include "options/git_call.h"

#include "os/die.h"
#include "os/process.h"

#include <stdlib.h>
#include <sys/stat.h>

static void add_flag(CommandLine *line, const GitFlag *flag)
{
    command_line_add(line, ARGUMENTS(flag->word, flag->takes_next_word ? flag->value : NULL));
}

static bool is_named(const GitFlag *flag, const char *name)
{
    return bytes_equal((Bytes){flag->word, strcspn(flag->word, "=")}, bytes_of(name));
}

static void keep_value(GitCall *call, const GitFlag *flag)
{
    if (is_named(flag, "--output")) {
        call->output = flag->value;
    } else if (is_named(flag, "--line-prefix")) {
        call->line_prefix = flag->value;
    } else if (is_named(flag, "--submodule")) {
        call->submodule = flag->value ? flag->value : "log";
    } else if (is_named(flag, "--relative") || is_named(flag, "--no-relative")) {
        call->not_relative = is_named(flag, "--no-relative");
        call->relative = flag->value ? flag->value : "";
    }
}

/* git may take a value, such as -U1k, that our option of the same name does not. */
static bool is_ours(const GitFlag *flag)
{
    CommandLine alone = {0};
    add_flag(&alone, flag);
    Arguments parsed = arguments_parse(alone.words, FOR_DIFF, "");
    Options options = options_default();
    const Assignment *given = parsed.assignments;
    const bool accepted = !parsed.error && given && !given->spec->set(&options, given);
    arguments_free(&parsed);
    command_line_free(&alone);
    return accepted;
}

static void take_flag(GitCall *call, GitFlag flag)
{
    if (is_one_of(flag.word, "-U --unified")) /* With no number they only ask for a patch. */
        flag.effects = GIT_KNOWN | GIT_PATCH;
    if ((flag.effects & GIT_OURS) && !is_ours(&flag))
        flag.effects ^= GIT_OURS | GIT_ONLY;
    call->effects |= flag.effects;
    call->summary_count += (flag.effects & GIT_SUMMARY) != 0;
    keep_value(call, &flag);
    if (!flag.effects)
        add_flag(&call->unknown, &flag);
    if (flag.effects & GIT_SELECTS)
        add_flag(&call->selecting, &flag);
    if (flag.effects & GIT_SIDES)
        add_flag(&call->sides, &flag);
    if (flag.effects & GIT_OURS)
        add_flag(&call->ours, &flag);
    if (flag.effects & GIT_SHAPES) {
        const size_t place = call->shaping.words.count;
        add_flag(&call->shaping, &flag);
        if ((flag.effects & GIT_ONLY) && !call->only_git)
            call->only_git = call->shaping.words.items[place];
    }
    free(flag.word);
}

/* Takes all the flags in one word. Returns whether the last had `next_word` as its value. */
static bool take_flags(GitCall *call, const char *word, const char *next_word)
{
    GitFlag flag = word[1] == '-' ? git_flag_long(call->command, word, next_word)
                                  : git_flag_short(call->command, word + 1, next_word);
    for (take_flag(call, flag); flag.rest[0]; take_flag(call, flag))
        flag = git_flag_short(call->command, flag.rest, next_word);
    return flag.takes_next_word;
}

GitCall git_call_read(const char *command, Words words)
{
    GitCall call = {.command = command, .before_dashes = SIZE_MAX};
    if (is_one_of(command, "format-patch")) /* It does so unasked. */
        (void)take_flags(&call, "--binary", NULL);
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (call.before_dashes != SIZE_MAX || word[0] != '-' || word[1] == '\0')
            command_line_add(&call.operands, ARGUMENTS(word));
        else if (strcmp(word, "--") == 0)
            call.before_dashes = call.operands.words.count;
        else
            i += take_flags(&call, word, i + 1 < words.count ? words.items[i + 1] : NULL);
    }
    call.options = arguments_parse(call.ours.words, FOR_DIFF, "git's command line");
    for (size_t i = 0; i < call.options.assignment_count; i++)
        call.options.assignments[i].origin.is_for_git = true;
    return call;
}

GitCall git_call_of(const Caller *caller)
{
    static const char commands[] = "diff diff-files diff-index diff-tree format-patch log reflog "
                                   "show stash whatchanged";
    return is_one_of(caller->command, commands) ? git_call_read(caller->command, caller->arguments)
                                                : (GitCall){0};
}

void git_call_free(GitCall *call)
{
    arguments_free(&call->options);
    command_line_free(&call->selecting);
    command_line_free(&call->sides);
    command_line_free(&call->shaping);
    command_line_free(&call->unknown);
    command_line_free(&call->ours);
    command_line_free(&call->operands);
}

void git_call_ask_about_unknown(GitCall *call)
{
    for (size_t i = 0; i < call->unknown.words.count; i++) {
        const char *flag = call->unknown.words.items[i];
        /* With --no-index, git takes the flags of its diff machinery and no others. */
        Content ignored;
        if (process_capture(ARGUMENTS("git", "diff", "--no-index", "--no-ext-diff", flag,
                                      "/dev/null", "/dev/null"),
                            bytes_of(""), ERRORS_HIDDEN, &ignored)) {
            call->effects |= GIT_SHAPES | GIT_ONLY;
            call->only_git = call->only_git ? call->only_git : flag;
            command_line_add(&call->shaping, ARGUMENTS(flag));
        }
        content_free(&ignored);
    }
}

/* Without "--", git refuses an operand that is both a file and a revision, or neither, unless it
 * looks like a pattern. */
static bool is_pathspec(const char *operand, const char *prefix)
{
    char *file = format_string("%s%s", operand[0] == '/' ? "" : prefix, operand);
    struct stat status;
    const bool exists = lstat(file, &status) == 0;
    free(file);
    const bool has_magic = operand[0] == ':' && set_has("(!^/", operand[1]);
    return exists || has_magic || (strpbrk(operand, "*?[") && !strchr(operand, '{'));
}

Words git_call_revisions(const GitCall *call, const char *prefix)
{
    const Words operands = call->operands.words;
    size_t count = call->before_dashes == SIZE_MAX ? 0 : call->before_dashes;
    while (call->before_dashes == SIZE_MAX && count < operands.count &&
           !is_pathspec(operands.items[count], prefix))
        count++;
    return words_slice(operands, 0, count);
}

void git_call_add_operands(const GitCall *call, size_t first, CommandLine *line)
{
    const Words operands = call->operands.words;
    for (size_t i = first; i <= operands.count; i++) {
        if (i == call->before_dashes)
            command_line_add(line, ARGUMENTS("--"));
        command_line_add(line, ARGUMENTS(i < operands.count ? operands.items[i] : NULL));
    }
}

/* A range, or a form such as HEAD^!, names more than one commit. */
static size_t count_commits(Words revisions)
{
    const char *only = revisions.count == 1 ? revisions.items[0] : "";
    const bool is_many =
        strstr(only, "..") || strstr(only, "^!") || strstr(only, "^-") || strstr(only, "^@");
    return revisions.count + is_many;
}

bool git_call_sees_work_tree(const GitCall *call, const char *prefix)
{
    return is_one_of(call->command, "diff diff-files diff-index") &&
           !(call->effects & GIT_CACHED) && count_commits(git_call_revisions(call, prefix)) < SIDES;
}

const char *git_call_mnemonics(const GitCall *call, const char *prefix)
{
    if (call->effects & GIT_NO_INDEX)
        return "12";
    if (call->effects & GIT_CACHED)
        return "ci";
    if (!git_call_sees_work_tree(call, prefix))
        return "ab";
    const Words revisions = git_call_revisions(call, prefix);
    return revisions.count == 0 ? "iw" : strchr(revisions.items[0], ':') ? "ow" : "cw";
}

const char *git_call_cut(const GitCall *call, const Config *config, const char *prefix)
{
    if (!call->relative)
        return setting_boolean(config_find(config, "diff.relative"), false) ? prefix : "";
    return call->not_relative ? "" : call->relative[0] ? call->relative : prefix;
}

bool git_call_opens_submodules(const GitCall *call, const Config *config)
{
    const char *configured = setting_string(config_find(config, "diff.submodule"), "");
    return is_one_of(call->submodule ? call->submodule : configured, "log diff");
}

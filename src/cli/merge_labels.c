#include "cli/merge_labels.h"

#include "git/repository.h"
#include "os/die.h"
#include "os/process.h"

#include <stdlib.h>

/* `git merge` names the one branch that it merges as GITHEAD_<id>=<name>. Returns "<id>=<name>". */
static const char *branch_being_merged(void)
{
    const char *found = NULL;
    for (char **variable = environ; *variable; variable++) {
        if (!bytes_start_with(bytes_of(*variable), "GITHEAD_") || !strchr(*variable, '='))
            continue;
        if (found)
            return NULL;
        found = *variable + strlen("GITHEAD_");
    }
    return found;
}

/* A strategy is given ids, and looks their names up in those variables. */
static char *name_for_strategy(const char *commit)
{
    char *variable = format_string("GITHEAD_%s", commit);
    const char *name = getenv(variable);
    free(variable);
    return copy_string(name ? name : commit);
}

static char *label_of_merge_base(const char *ours, Bytes theirs)
{
    char *other = copy_as_string(theirs);
    Content bases;
    (void)process_capture(ARGUMENTS("git", "merge-base", "--all", ours, other), bytes_of(""),
                          ERRORS_HIDDEN, &bases);
    char *label;
    if (bases.bytes.size == 0) {
        label = copy_string("empty tree");
    } else if (line_end(bases.bytes, 0) < bases.bytes.size) {
        label = copy_string("merged common ancestors");
    } else {
        bases.memory[bases.bytes.size - 1] = '\0';
        label = git_answer(ARGUMENTS("git", "rev-parse", "--short", bases.memory), bytes_of(""));
    }
    content_free(&bases);
    free(other);
    return label;
}

/* The first or the last line of one of git's files; NULL if there is none. */
static char *line_of(const char *name, bool last)
{
    char *path = git_file(name);
    Content content = content_empty();
    (void)content_try_load(&content, path);
    const Bytes text = bytes_trim(content.bytes);
    const Bytes line = line_content(last ? line_before(text, text.size) : line_at(text, 0));
    char *copy = line.size > 0 ? copy_as_string(line) : NULL;
    content_free(&content);
    free(path);
    return copy;
}

/* Such as "1a2b3c4 (Fix the door)". */
static void label_pick(const char *commit, bool reverts, char *labels[ROLES])
{
    char *start = git_answer(ARGUMENTS("git", "log", "-1", "--no-show-signature", "--no-color",
                                       "--format=%h (%B", commit, "--"),
                             bytes_of(""));
    if (start) {
        labels[reverts ? BASE : THEIRS] = format_string("%s)", start);
        labels[reverts ? THEIRS : BASE] = format_string("parent of %s)", start);
    }
    free(start);
}

/* `step` is a line of a to-do list, such as "pick 1a2b3c4 Fix the door", "fixup -C 1a2b3c4" or
 * "merge -C 1a2b3c4 topic". It is freed. */
static void label_step(char *step, char *labels[ROLES])
{
    char *rest = NULL;
    const char *verb = strtok_r(step, " ", &rest);
    const char *name = strtok_r(NULL, " ", &rest);
    const bool merges = is_one_of(verb, "merge m");
    for (int skipped = name && name[0] == '-' ? 1 + merges : 0; skipped > 0; skipped--)
        name = strtok_r(NULL, " ", &rest);
    if (name && merges) {
        char *own = format_string("refs/rewritten/%s", name);
        char *id = git_answer(ARGUMENTS("git", "rev-parse", "--verify", own), bytes_of(""));
        labels[THEIRS] = copy_string(id ? own : name);
        labels[BASE] = label_of_merge_base("HEAD", bytes_of(labels[THEIRS]));
        free(id);
        free(own);
    } else if (name) {
        label_pick(name, is_one_of(verb, "revert"), labels);
    }
    free(step);
}

static void label_sequence(const MergeCaller *call, char *labels[ROLES])
{
    const char *command = call->caller.command;
    const Words operands = call->operands.words;
    const bool rebases = is_one_of(command, "rebase");
    const char *named = rebases || operands.count != 1      ? NULL
                        : is_one_of(operands.items[0], "-") ? "@{-1}"
                                                            : operands.items[0];
    /* A single commit is picked with no to-do list, even while a series has stopped. */
    char *commit =
        named ? git_answer(ARGUMENTS("git", "rev-parse", "--verify", named), bytes_of("")) : NULL;
    char *step = commit ? NULL : line_of(rebases ? "rebase-merge/done" : "sequencer/todo", rebases);
    if (step)
        label_step(step, labels);
    else if (commit)
        label_pick(commit, is_one_of(command, "revert"), labels);
    free(commit);
}

static void find_labels(const MergeCaller *call, char *labels[ROLES])
{
    const char *command = call->caller.command;
    const Words operands = call->operands.words;
    const char *branch = branch_being_merged();
    if (is_one_of(command, "rebase cherry-pick revert")) {
        labels[OURS] = copy_string("HEAD");
        label_sequence(call, labels);
    } else if (is_one_of(command, "am")) {
        labels[OURS] = copy_string("HEAD");
        labels[BASE] = copy_string("constructed merge base");
        labels[THEIRS] = line_of("rebase-apply/final-commit", false);
    } else if (is_one_of(command, "stash")) {
        labels[OURS] = copy_string("Updated upstream");
        labels[BASE] = copy_string("Stash base");
        labels[THEIRS] = copy_string("Stashed changes");
    } else if (is_one_of(command, "checkout switch") && operands.count > 0) {
        labels[OURS] = copy_string(operands.items[operands.count - 1]);
        labels[BASE] =
            git_answer(ARGUMENTS("git", "symbolic-ref", "--short", "HEAD"), bytes_of(""));
        labels[THEIRS] = copy_string("local");
    } else if (is_one_of(command, "merge-tree") && operands.count == PARTIES) {
        labels[OURS] = copy_string(operands.items[0]);
        labels[BASE] = label_of_merge_base(operands.items[0], bytes_of(operands.items[1]));
        labels[THEIRS] = copy_string(operands.items[1]);
    } else if (is_one_of(command, "merge-recursive merge-subtree") && operands.count == ROLES) {
        labels[BASE] = copy_string("constructed merge base");
        labels[OURS] = name_for_strategy(operands.items[1]);
        labels[THEIRS] = name_for_strategy(operands.items[2]);
    } else if (branch && (!command || is_one_of(command, "merge"))) {
        labels[OURS] = copy_string("HEAD");
        labels[BASE] = label_of_merge_base("HEAD", (Bytes){branch, strcspn(branch, "=")});
        labels[THEIRS] = copy_string(strchr(branch, '=') + 1);
    }
}

void labels_as_git(const MergeCaller *call, char *labels[ROLES])
{
    for (Role role = OURS; role < ROLES; role++)
        labels[role] = NULL;
    find_labels(call, labels);
    for (Role role = OURS; role < ROLES; role++)
        if (!labels[role])
            labels[role] = copy_string(role_name(role));
}

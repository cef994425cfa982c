#include "git/situation.h"

#include "os/die.h"
#include "os/process.h"

#include <stdlib.h>
#include <unistd.h>

static ObjectId commit_named(const char *name, const char *suffix)
{
    char *revision = format_string("%s%s^{commit}", name, suffix);
    const ObjectId id =
        id_from_git(ARGUMENTS("git", "rev-parse", "--quiet", "--verify", revision), bytes_of(""));
    free(revision);
    return id;
}

/* Empty if there is no such file of git's. */
static char *first_line_of(const char *name)
{
    char *path = git_file(name);
    Content content = content_empty();
    (void)content_try_load(&content, path);
    Bytes line = line_content(line_at(content.bytes, 0));
    bytes_take_prefix(&line, "refs/heads/");
    char *copy = copy_as_string(line);
    content_free(&content);
    free(path);
    return copy;
}

static char *answer_or_empty(const char *const arguments[])
{
    char *answer = git_answer(arguments, bytes_of(""));
    return answer ? answer : copy_string("");
}

/* One that has the commit as its tip, or else one that holds it; but not the present one. */
static char *branch_with(const char *commit, const char *present)
{
    char *excluded = format_string("--exclude=refs/heads/%s", present);
    char *name = answer_or_empty(ARGUMENTS("git", "name-rev", "--name-only", "--no-undefined",
                                           "--refs=refs/heads/*", excluded, commit));
    if (!name[0]) {
        free(name);
        name = answer_or_empty(ARGUMENTS("git", "name-rev", "--name-only", "--no-undefined",
                                         "--exclude=*/HEAD", excluded, commit));
    }
    name[strcspn(name, "~^")] = '\0';
    const size_t lead =
        bytes_start_with(bytes_of(name), "remotes/") || bytes_start_with(bytes_of(name), "tags/")
            ? strcspn(name, "/") + 1
            : 0;
    memmove(name, name + lead, strlen(name + lead) + 1);
    free(excluded);
    return name;
}

/* Those that git records while it has stopped. A rebase may stop in a merge, so that comes first.
 */
static bool find_by_heads(Situation *situation)
{
    static const struct {
        const char *head, *command, *parts[PARTIES];
    } kinds[] = {
        {"MERGE_HEAD", "merge", {"your branch", "being merged in"}},
        {"CHERRY_PICK_HEAD", "cherry-pick", {"your branch", "the commit being picked"}},
        {"REVERT_HEAD", "revert", {"your branch", "the undoing of"}},
        {"REBASE_HEAD", "rebase", {"upstream", "your commit, being replayed"}},
    };
    char *onto = first_line_of("rebase-merge/onto");
    char *applied_onto = first_line_of("rebase-apply/onto");
    const char *upstream = onto[0] ? onto : applied_onto;
    const ObjectId replayed = upstream[0] ? commit_named("REBASE_HEAD", "") : (ObjectId){""};
    Party *parties = situation->parties;
    for (size_t i = 0; i < COUNT_OF(kinds) && !situation->command; i++) {
        const bool is_rebase = i + 1 == COUNT_OF(kinds);
        const ObjectId head = is_rebase ? replayed : commit_named(kinds[i].head, "");
        /* A rebase picks its commits, and may say so. */
        if (!head.hex[0] || (i > 0 && !is_rebase && strcmp(head.hex, replayed.hex) == 0))
            continue;
        situation->command = kinds[i].command;
        situation->operation = i == 0 ? OPERATION_MERGE : OPERATION_PICK;
        parties[THEIRS].commit = head;
        for (Role party = OURS; party < BASE; party++)
            parties[party].part = kinds[i].parts[party];
    }
    if (is_one_of(situation->command, "rebase")) {
        free(parties[OURS].branch);
        parties[THEIRS].branch =
            first_line_of(onto[0] ? "rebase-merge/head-name" : "rebase-apply/head-name");
        parties[OURS].branch = branch_with(upstream, parties[THEIRS].branch);
        if (strcmp(upstream, parties[OURS].commit.hex) != 0)
            parties[OURS].part = "upstream, with your commits so far";
    }
    free(onto);
    free(applied_onto);
    return situation->command != NULL;
}

static bool has_git_file(const char *name)
{
    char *path = git_file(name);
    const bool exists = access(path, F_OK) == 0;
    free(path);
    return exists;
}

/* A stash, a patch and a commit that is picked with -n leave no head. Of these, only a squashed
 * merge is no pick. */
static void find_by_traces(Situation *situation)
{
    const bool is_squash = has_git_file("SQUASH_MSG");
    const bool is_patch = has_git_file("rebase-apply/applying");
    situation->operation = is_squash ? OPERATION_MERGE : OPERATION_PICK;
    situation->command = is_squash ? "merge" : is_patch ? "am" : NULL;
    situation->parties[OURS].part = "your branch";
    situation->parties[THEIRS].part = is_squash  ? "being merged in"
                                      : is_patch ? "the patch being applied"
                                                 : "the changes being applied";
    situation->parties[THEIRS].subject =
        is_patch ? first_line_of("rebase-apply/final-commit") : NULL;
}

Situation situation_find(void)
{
    Situation situation = {
        .parties[OURS] = {commit_named("HEAD", ""),
                          .branch = answer_or_empty(
                              ARGUMENTS("git", "symbolic-ref", "--quiet", "--short", "HEAD"))}};
    Party *parties = situation.parties;
    if (!find_by_heads(&situation))
        find_by_traces(&situation);
    const char *theirs = parties[THEIRS].commit.hex;
    if (theirs[0])
        situation.base =
            situation.operation == OPERATION_MERGE
                ? id_from_git(ARGUMENTS("git", "merge-base", "HEAD", theirs), bytes_of(""))
                : commit_named(theirs, is_one_of(situation.command, "revert") ? "" : "^");
    if (!parties[THEIRS].branch)
        parties[THEIRS].branch = theirs[0] && !is_one_of(situation.command, "revert")
                                     ? branch_with(theirs, parties[OURS].branch)
                                     : copy_string("");
    for (Party *party = parties; party < parties + PARTIES; party++)
        if (!party->subject)
            party->subject = party->commit.hex[0]
                                 ? answer_or_empty(ARGUMENTS(
                                       "git", "log", "-1", "--no-show-signature",
                                       "--encoding=UTF-8", "--format=%s", party->commit.hex, "--"))
                                 : copy_string("");
    return situation;
}

void situation_free(Situation *situation)
{
    for (Role party = OURS; party < BASE; party++) {
        free(situation->parties[party].branch);
        free(situation->parties[party].subject);
    }
}

char *describe_party(const Party *party)
{
    const bool has_commit = party->commit.hex[0];
    return format_string("%s%s%s%s%.*s%s%s", party->part,
                         party->branch[0] || party->subject[0] || has_commit ? ": " : "",
                         party->branch, party->branch[0] && has_commit ? ", " : "", SHORT_ID,
                         party->commit.hex, has_commit ? " " : "", party->subject);
}

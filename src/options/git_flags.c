/* The table follows git's option parser as of 2.55. In it, "=" after a flag means that it must have
 * a value, in the same word or the next, and "?" that it may have one in the same word. */
#include "options/git_flags.h"

#include "os/die.h"

#include <stdlib.h>

enum {
    AS_OURS = GIT_SHAPES | GIT_OURS,
    BY_GIT = GIT_SHAPES | GIT_ONLY,
    OF_SIDES = GIT_SELECTS | GIT_SIDES
};

static const struct {
    unsigned effects;
    const char *flags;
    const char *commands; /* that alone read them so; NULL for all. The first row that fits wins. */
} table[] = {
    {.commands = "format-patch log reflog show whatchanged", .flags = "--quiet"},
    {.commands = "format-patch",
     .flags = "-n -N -s -k -q -p -o= -v= --no-stat --stdout --add-header= --base= --cc= "
              "--cover-from-description= --description-file= --filename-max-length= --in-reply-to= "
              "--interdiff= --output-directory= --range-diff= --reroll-count= --signature= "
              "--signature-file= --start-number= --subject-prefix= --suffix= --to="},
    {.effects = GIT_SHAPES, .flags = "--indent-heuristic --color-moved-ws= --submodule?"},
    {.effects = AS_OURS | GIT_PATCH, .flags = "-U? --unified?"},
    {.effects = AS_OURS,
     .flags = "--inter-hunk-context= --minimal --ignore-blank-lines -a --text --textconv "
              "--src-prefix= --dst-prefix= --no-prefix --default-prefix --color? --color-moved? "
              "--ws-error-highlight= --histogram --patience --diff-algorithm="},
    {.effects = AS_OURS | GIT_IGNORES,
     .flags = "-w --ignore-all-space -b --ignore-space-change --ignore-space-at-eol "
              "--ignore-cr-at-eol"},
    {.effects = AS_OURS | GIT_WORDS, .flags = "--word-diff? --word-diff-regex= --color-words?"},

    {.effects = BY_GIT,
     .flags = "-W --function-context --full-index --abbrev? --line-prefix= --output-indicator-new= "
              "--output-indicator-old= --output-indicator-context= -B? --break-rewrites? -D "
              "--irreversible-delete --no-indent-heuristic --anchored="},
    {.effects = BY_GIT | GIT_PATCH, .flags = "--binary"},
    {.effects = BY_GIT | GIT_IGNORES, .flags = "-I= --ignore-matching-lines="},

    {.effects = GIT_PATCH, .flags = "-p -u --patch"},
    {.effects = GIT_SUMMARY | GIT_PATCH, .flags = "--patch-with-raw --patch-with-stat"},
    {.effects = GIT_SUMMARY | GIT_FILTERS, .flags = "--raw --name-only --name-status --check"},
    {.effects = GIT_SUMMARY,
     .flags = "-s --no-patch --stat? --stat-width= --stat-name-width= --stat-graph-width= "
              "--stat-count= --numstat --shortstat --compact-summary --summary -X? --dirstat? "
              "--dirstat-by-file? --cumulative"},

    {.effects = GIT_SELECTS,
     .flags = "-M? --find-renames? -C? --find-copies? --find-copies-harder --no-renames "
              "--rename-empty -l= --follow --relative? -S= -G= "
              "--pickaxe-all --pickaxe-regex --find-object= --diff-filter= -O= --rotate-to= "
              "--skip-to= --max-depth= --ita-invisible-in-index --ita-visible-in-index "
              "-q"},
    {.effects = OF_SIDES, .flags = "--merge-base --ignore-submodules?"},
    {.effects = OF_SIDES | GIT_REVERSES, .flags = "-R"},
    {.effects = OF_SIDES | GIT_CACHED, .flags = "--cached --staged"},
    {.effects = OF_SIDES | GIT_STAGE, .flags = "--base --ours --theirs"},
    {.effects = OF_SIDES | GIT_STAGE | GIT_HISTORY, .flags = "-0? -1? -2? -3?"},
    {.effects = GIT_STATUS, .flags = "--exit-code"},
    {.effects = GIT_STATUS | GIT_SILENT, .flags = "--quiet"},
    {.effects = GIT_STATUS | GIT_NO_INDEX, .flags = "--no-index"},
    {.effects = 0, .flags = "-z --ext-diff --output= --end-of-options"},

    {.effects = GIT_SELECTS | GIT_HISTORY | GIT_NO_DRIVER, .flags = "-L= --graph --remerge-diff"},
    /* Of git log's many flags: the common ones, and those whose value could be taken for a flag. */
    {.effects = GIT_SELECTS | GIT_HISTORY,
     .flags =
         "-4? -5? -6? -7? -8? -9? -n= --max-count= --skip= --since= --after= --until= --before= "
         "--since-as-filter= --author= --committer= --grep= --grep-reflog= --glob= --exclude= -c "
         "--cc -m -r -t -g -i -E -F -P --all --first-parent --merges --reverse --diff-merges= "
         "--root "
         "--oneline --pretty? --format? --date= --encoding= --decorate? --decorate-refs= "
         "--decorate-refs-exclude= --clear-decorations --source --mailmap --use-mailmap "
         "--abbrev-commit"},
};

typedef enum { VALUE_NEVER, VALUE_OPTIONAL, VALUE_REQUIRED } ValueRule;

/* Calls `visit` for each flag of the table until it returns true, and gives that flag's effects. */
static unsigned find_row(const char *command,
                         bool (*visit)(void *context, Bytes flag, ValueRule rule), void *context)
{
    for (size_t row = 0; row < COUNT_OF(table); row++) {
        if (table[row].commands && !is_one_of(command, table[row].commands))
            continue;
        for (const char *at = table[row].flags; *at; at += strspn(at, " ")) {
            const size_t size = strcspn(at, " ");
            const ValueRule rule = at[size - 1] == '='   ? VALUE_REQUIRED
                                   : at[size - 1] == '?' ? VALUE_OPTIONAL
                                                         : VALUE_NEVER;
            if (visit(context, (Bytes){at, size - (rule != VALUE_NEVER)}, rule))
                return table[row].effects | GIT_KNOWN;
            at += size;
        }
    }
    return 0;
}

typedef struct {
    Bytes name;
    ValueRule rule; /* of the flag that was found */
} Sought;

static bool is_sought(void *context, Bytes flag, ValueRule rule)
{
    Sought *sought = context;
    const bool matches = bytes_equal(flag, sought->name);
    sought->rule = matches ? rule : VALUE_NEVER;
    return matches;
}

static GitFlag with_value(GitFlag flag, ValueRule rule, const char *next_word)
{
    flag.takes_next_word = rule == VALUE_REQUIRED && !flag.value && next_word;
    flag.value = flag.takes_next_word ? next_word : flag.value;
    return flag;
}

GitFlag git_flag_long(const char *command, const char *word, const char *next_word)
{
    const size_t size = strcspn(word, "=");
    Sought sought = {{word, size}, VALUE_NEVER};
    GitFlag flag = {.word = copy_string(word),
                    .value = word[size] ? word + size + 1 : NULL,
                    .rest = "",
                    .effects = find_row(command, is_sought, &sought)};
    if (flag.effects || !bytes_start_with(bytes_of(word), "--no-"))
        return with_value(flag, sought.rule, next_word);
    /* --no-NAME is about the same thing as --NAME, but asks for none of it. */
    char *positive = format_string("--%s", word + strlen("--no-"));
    sought.name = bytes_of(positive);
    flag.effects = find_row(command, is_sought, &sought) &
                   (GIT_KNOWN | GIT_SELECTS | GIT_SHAPES | GIT_OURS | GIT_ONLY | GIT_HISTORY);
    free(positive);
    return flag;
}

GitFlag git_flag_short(const char *command, const char *letters, const char *next_word)
{
    const char name[] = {'-', letters[0]};
    Sought sought = {{name, sizeof name}, VALUE_NEVER};
    GitFlag flag = {.effects = find_row(command, is_sought, &sought)};
    /* What follows an unknown letter may be its value. */
    const bool stands_alone = flag.effects && sought.rule == VALUE_NEVER;
    flag.word = format_string("-%.*s", stands_alone ? 1 : (int)strlen(letters), letters);
    flag.rest = stands_alone ? letters + 1 : "";
    flag.value = !stands_alone && letters[1] ? letters + 1 : NULL;
    return with_value(flag, sought.rule, next_word);
}

static bool add_to_list(void *list, Bytes flag, ValueRule rule)
{
    if (bytes_start_with(flag, "--"))
        command_line_adopt(list, format_string("%.*s%s", (int)flag.size, flag.data,
                                               rule == VALUE_REQUIRED ? "=" : ""));
    return false;
}

void git_flags_list(CommandLine *list)
{
    (void)find_row(NULL, add_to_list, list);
}

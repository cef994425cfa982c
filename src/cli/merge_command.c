#include "cli/merge_command.h"

#include "os/die.h"
#include "os/process.h"
#include "os/replace.h"
#include "session/file_merge.h"

#include <stdlib.h>
#include <unistd.h>

/* The roles of the operands and of the labels, in the order in which they are given. */
static const Role operand_roles[ROLES] = {OURS, BASE, THEIRS};

static bool is_git_temporary(const char *file)
{
    return bytes_start_with(bytes_of(file), ".merge_file_");
}

/* git gives its merge drivers, and its mergetools, files with names of their own. */
static StandsIn stands_in_for(const char *ours)
{
    return is_git_temporary(ours) || strstr(file_name_of(ours), "_LOCAL_") ? FOR_GIT_MERGE
                                                                           : FOR_GIT_MERGE_FILE;
}

/* `git merge` names the one branch that it merges as GITHEAD_<id>=<name>. */
static const char *branch_being_merged(void)
{
    const char *name = NULL;
    for (char **variable = environ; *variable; variable++) {
        if (!bytes_start_with(bytes_of(*variable), "GITHEAD_") || !strchr(*variable, '='))
            continue;
        if (name)
            return NULL;
        name = strchr(*variable, '=') + 1;
    }
    return name;
}

/* Gits before 2.44 pass the placeholders %X, %S and %Y on as they are. */
static const char *label_for(Role role, const char *given, const char *file)
{
    if (given && given[0] && !(given[0] == '%' && strlen(given) == 2))
        return given;
    if (!given && !is_git_temporary(file))
        return file;
    return role == THEIRS && branch_being_merged() ? branch_being_merged() : role_name(role);
}

int run_merge(const Arguments *arguments)
{
    if (arguments->operands.count != ROLES)
        die("expected three files, OURS, BASE and THEIRS, but got %zu; see pincer --help",
            arguments->operands.count);
    Session session;
    session_open(&session, arguments);
    merge_choose_algorithm(&session, stands_in_for(arguments->operands.items[0]));
    const Options *options = &session.options;
    const char *target = options->output ? options->output : arguments->operands.items[0];
    const char *path = options->path        ? options->path
                       : options->to_stdout ? arguments->operands.items[0]
                                            : target;

    Attributes attributes = options->path ? attributes_of(&session.repository, path)
                                          : attributes_of_file(&session.repository, path);
    MergeOptions merging = merge_options_for(&session, &attributes, path);
    attributes_free(&attributes);
    const char *files[ROLES];
    Content contents[ROLES];
    Bytes input[ROLES];
    for (size_t i = 0; i < ROLES; i++) {
        Role role = operand_roles[i];
        files[role] = arguments->operands.items[i];
        contents[role] = content_load(files[role]);
        input[role] = contents[role].bytes;
        merging.labels[role] = label_for(role, options->labels[i], files[role]);
    }

    FileMerge merge;
    Role binary = file_merge_run(&merge, &merging, input, options->encoding, path);
    if (binary != ROLES)
        die("%s: cannot merge binary files", options->path ? path : files[binary]);
    Replacement replacement;
    if (!options->to_stdout)
        replacement_open(&replacement, target);
    if (options->to_stdout && session.on_terminal)
        file_merge_show(&merge, &session.painter);
    else
        file_merge_write(&merge, options->to_stdout ? &session.output : &replacement.out, path);
    /* Freeing an input checks that it was whole, so that comes before the result counts. */
    for (Role role = OURS; role < ROLES; role++)
        content_free(&contents[role]);
    if (!options->to_stdout)
        replacement_commit(&replacement);

    size_t conflicts = merge.result.conflicts;
    if (!options->quiet)
        file_merge_report(&merge, path);
    if (conflicts > 0 && !options->quiet && !options->to_stdout)
        report("%s: %zu %s", path, conflicts,
               conflicts == 1 ? "conflict remains" : "conflicts remain");
    file_merge_free(&merge);
    session_close(&session);
    return conflicts > 0 ? EXIT_DIFFERENT : EXIT_SAME;
}

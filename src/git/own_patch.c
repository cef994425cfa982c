#include "git/own_patch.h"

#include "git/scratch.h"
#include "os/die.h"
#include "os/process.h"
#include "render/header.h"

/* The user's choice of files has been made already, and config must not make it again. */
#define PLAIN_DIFF                                                                                 \
    "-c", "diff.relative=false", "diff", "--no-ext-diff", "--no-renames", "-O/dev/null"

/* Runs the line and frees it. Under --no-index, a difference makes git exit with 1. */
static bool take_patch(CommandLine *line, Bytes input, Content *patch)
{
    const int status = process_output(command_line_arguments(line), input, ERRORS_SHOWN, patch);
    command_line_free(line);
    return status <= EXIT_DIFFERENT;
}

static void check(bool succeeded, const char *path)
{
    if (!succeeded)
        die("%s: git cannot diff it", path);
}

Content own_patch_of_blobs(const Repository *repository, const PatchSide side[SIDES], Words flags)
{
    Scratch scratch = scratch_open();
    ObjectId id[SIDES] = {side[OLD].id, side[NEW].id};
    for (Side each = OLD; each < SIDES; each++)
        if (side[each].mode != MODE_ABSENT && side[each].mode != MODE_SUBMODULE &&
            !object_exists(repository, &id[each]))
            id[each] = scratch_add_blob(&scratch, side[each].content);
    const char *const path[SIDES] = {side[OLD].path, side[NEW].path};
    scratch_add_trees(&scratch, path, (unsigned[SIDES]){side[OLD].mode, side[NEW].mode}, id);

    CommandLine line = {0};
    command_line_add(&line, ARGUMENTS("env", scratch.for_reading, "git", PLAIN_DIFF,
                                      "--ignore-submodules=none"));
    command_line_add_words(&line, flags);
    const bool one_path = strcmp(path[OLD], path[NEW]) == 0;
    for (Side each = OLD; each < SIDES; each++)
        command_line_adopt(&line, one_path ? strdup(id[each].hex)
                                           : format_string("%s:%s", id[each].hex, path[each]));
    command_line_add(&line, ARGUMENTS("--"));
    Content patch;
    const bool succeeded = take_patch(&line, bytes_of(""), &patch);
    scratch_close(&scratch);
    check(succeeded, path[NEW]);
    return patch;
}

Content own_patch_of_files(const char *directory, const char *const name[SIDES], Bytes input,
                           Words flags)
{
    CommandLine line = {0};
    command_line_add(&line, ARGUMENTS("git", "-C", directory, PLAIN_DIFF, "--no-index"));
    command_line_add_words(&line, flags);
    command_line_add(&line, ARGUMENTS("--", name[OLD], name[NEW]));
    Content patch;
    check(take_patch(&line, input, &patch), name[NEW]);
    return patch;
}

Content own_patch_of_paths(Words query, Words paths)
{
    CommandLine line = {0};
    command_line_add(&line, ARGUMENTS("git", "--no-literal-pathspecs", PLAIN_DIFF));
    command_line_add_words(&line, query);
    command_line_add(&line, ARGUMENTS("--"));
    for (size_t i = 0; i < paths.count; i++)
        command_line_adopt(&line, format_string(":(top,literal)%s", paths.items[i]));
    Content patch;
    check(take_patch(&line, bytes_of(""), &patch), paths.items[0]);
    return patch;
}

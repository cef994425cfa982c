#include "git/scratch.h"

#include "os/coprocess.h"
#include "os/die.h"
#include "os/files.h"
#include "render/header.h"

#include <stdlib.h>

Scratch scratch_open(void)
{
    char *directory = make_temporary_directory();
    const char *others = getenv("GIT_ALTERNATE_OBJECT_DIRECTORIES");
    /* The quotes allow a colon in the directory's name. */
    return (Scratch){directory, format_string("GIT_OBJECT_DIRECTORY=%s", directory),
                     format_string("GIT_ALTERNATE_OBJECT_DIRECTORIES=\"%s\"%s%s", directory,
                                   others ? ":" : "", others ? others : "")};
}

void scratch_close(Scratch *scratch)
{
    remove_temporary_directory(scratch->directory);
    free(scratch->for_writing);
    free(scratch->for_reading);
}

ObjectId scratch_add_blob(const Scratch *scratch, Bytes content)
{
    const ObjectId id = id_from_git(
        ARGUMENTS("env", scratch->for_writing, "git", "hash-object", "-w", "--stdin"), content);
    if (!id.hex[0])
        die("git cannot store a blob in %s", scratch->directory);
    return id;
}

ObjectId scratch_add_file(const Scratch *scratch, const char *path)
{
    return id_from_git(
        ARGUMENTS("env", scratch->for_writing, "git", "hash-object", "-w", "--", path),
        bytes_of(""));
}

/* `entry` is "MODE TYPE ID\tNAME", or empty. A NUL ends it, and another ends the tree. */
static ObjectId add_tree(Coprocess *mktree, const char *entry)
{
    char *question = format_string("%s.", entry);
    question[strlen(entry)] = '\0';
    char *answer = coprocess_ask(mktree, (Bytes){question, entry[0] ? strlen(entry) + 2 : 1}, '\n');
    if (!answer)
        die("git cannot make a tree of '%s'", entry);
    const ObjectId id = object_id_parse(bytes_of(answer));
    free(answer);
    free(question);
    return id;
}

/* For a/b/c: a tree that holds c, then one that holds that as b, then one that holds that as a. */
static ObjectId add_trees_up_to_top(Coprocess *mktree, Bytes path, unsigned mode, ObjectId id)
{
    while (path.size > 0) {
        const char *slash = bytes_find_last(path, '/');
        const size_t start = slash ? (size_t)(slash - path.data) + 1 : 0;
        const char *type = mode == MODE_DIRECTORY   ? "tree"
                           : mode == MODE_SUBMODULE ? "commit"
                                                    : "blob";
        char *entry = format_string("%06o %s %s\t%.*s", mode, type, id.hex,
                                    (int)(path.size - start), path.data + start);
        id = add_tree(mktree, entry);
        free(entry);
        mode = MODE_DIRECTORY;
        path.size = start - (start > 0);
    }
    return id;
}

void scratch_add_trees(const Scratch *scratch, const char *const path[SIDES],
                       const unsigned mode[SIDES], ObjectId id[SIDES])
{
    Coprocess mktree;
    coprocess_start(
        &mktree,
        ARGUMENTS("env", scratch->for_writing, "git", "mktree", "--batch", "--missing", "-z"),
        ERRORS_SHOWN);
    for (Side side = OLD; side < SIDES; side++)
        id[side] = mode[side] == MODE_ABSENT
                       ? add_tree(&mktree, "")
                       : add_trees_up_to_top(&mktree, bytes_of(path[side]), mode[side], id[side]);
    coprocess_finish(&mktree);
}

#include "cli/directories.h"

#include "git/renames.h"
#include "git/work_tree.h"
#include "os/capture.h"
#include "os/die.h"
#include "session/decode.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <sys/stat.h>

typedef struct {
    const Session *session;
    const char *top[SIDES];
    CommandLine excluded;
    bool tells_only_in;
    Changeset changeset;
} Walk;

static unsigned mode_of(const char *file)
{
    struct stat link;
    struct stat target;
    if (lstat(file, &link) != 0)
        die("%s: %s", file, strerror(errno));
    if (S_ISDIR(link.st_mode))
        return MODE_DIRECTORY;
    if (stat(file, &target) == 0 && S_ISREG(target.st_mode))
        return target.st_mode & S_IXUSR ? MODE_EXECUTABLE : MODE_FILE;
    if (!S_ISLNK(link.st_mode))
        report("%s: skipped, since it is not a regular file", file);
    return S_ISLNK(link.st_mode) ? MODE_SYMLINK : MODE_ABSENT;
}

static CommandLine exclusions_of(const Options *options)
{
    CommandLine patterns = {0};
    command_line_add_words(&patterns, options->excluded.words);
    for (size_t i = 0; i < options->exclusion_files.words.count; i++) {
        const char *name = options->exclusion_files.words.items[i];
        Content list = content_load(strcmp(name, "-") == 0 ? "/dev/stdin" : name);
        Decoded text = decode(list.bytes, NULL, name);
        decoded_drop_bom(&text);
        for (size_t at = 0; at < text.text.size; at = line_end(text.text, at)) {
            const Bytes pattern = bytes_trim_end(line_at(text.text, at));
            command_line_adopt(&patterns, strndup(pattern.data, pattern.size));
        }
        decoded_free(&text);
        content_free(&list);
    }
    return patterns;
}

static bool is_left_out(const Walk *walk, const char *name)
{
    for (size_t i = 0; i < walk->excluded.words.count; i++)
        if (fnmatch(walk->excluded.words.items[i], name, 0) == 0)
            return true;
    return is_one_of(name, ". ..");
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static CommandLine names_in(const Walk *walk, const char *directory)
{
    CommandLine names = {0};
    DIR *stream = opendir(directory);
    if (!stream)
        die("%s: %s", directory, strerror(errno));
    for (const struct dirent *found; errno = 0, (found = readdir(stream));)
        if (!is_left_out(walk, found->d_name))
            command_line_add(&names, ARGUMENTS(found->d_name));
    if (errno != 0)
        die("%s: %s", directory, strerror(errno));
    closedir(stream);
    if (names.words.count > 1)
        qsort(names.words.items, names.words.count, sizeof(char *), by_name);
    return names;
}

static char *joined(const char *directory, const char *name)
{
    const bool needs_slash = directory[0] && name[0] && !bytes_end_with(bytes_of(directory), "/");
    return format_string("%s%s%s", directory, needs_slash ? "/" : "", name);
}

/* Adds a line of alternating words of ours and names. */
static void tell(Walk *walk, const char *path, const char *const parts[])
{
    Capture capture;
    Painter painter = {.out = capture_start(&capture), .screen = walk->session->painter.screen};
    for (size_t i = 0; parts[i]; i++) {
        if (i % 2 == 0)
            output_string(painter.out, parts[i]);
        else
            render_path(&painter, "", parts[i], walk->session->quote_non_ascii);
    }
    output_byte(painter.out, '\n');
    Changeset *changeset = &walk->changeset;
    changeset_add(changeset, path, (Entry){0}, (Entry){0});
    delta_tell(&changeset->items[changeset->count - 1], capture_finish(&capture));
}

/* Under -q, tells of a name that is not the same kind of thing on both sides. */
static bool tells_of_mismatch(Walk *walk, const char *folder, const char *path,
                              const Entry entry[SIDES])
{
    const bool is_folder[SIDES] = {entry[OLD].mode == MODE_DIRECTORY,
                                   entry[NEW].mode == MODE_DIRECTORY};
    if (entry[OLD].mode != MODE_ABSENT && entry[NEW].mode != MODE_ABSENT) {
        if (is_folder[OLD] != is_folder[NEW])
            tell(walk, path,
                 ARGUMENTS("File ", entry[OLD].file,
                           is_folder[OLD] ? " is a directory while file "
                                          : " is a regular file while file ",
                           entry[NEW].file,
                           is_folder[NEW] ? " is a directory" : " is a regular file"));
        return is_folder[OLD] != is_folder[NEW];
    }
    if (walk->tells_only_in) {
        char *place = joined(walk->top[entry[OLD].mode == MODE_ABSENT ? NEW : OLD], folder);
        tell(walk, path, ARGUMENTS("Only in ", place, ": ", file_name_of(path)));
        free(place);
    }
    return walk->tells_only_in;
}

static void walk_folder(Walk *walk, const char *folder, const bool exists[SIDES]);

static void visit(Walk *walk, const char *folder, const char *name, const bool exists[SIDES])
{
    char *path = joined(folder, name);
    Entry entry[SIDES] = {0};
    bool is_folder[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        entry[side].file = joined(walk->top[side], path);
        entry[side].mode = exists[side] ? mode_of(entry[side].file) : MODE_ABSENT;
        is_folder[side] = entry[side].mode == MODE_DIRECTORY;
    }
    if ((entry[OLD].mode != MODE_ABSENT || entry[NEW].mode != MODE_ABSENT) &&
        !(walk->session->options.brief && tells_of_mismatch(walk, folder, path, entry))) {
        for (Side side = OLD; side < SIDES; side++)
            entry[side].mode = is_folder[side] ? MODE_ABSENT : entry[side].mode;
        if (entry[OLD].mode != MODE_ABSENT || entry[NEW].mode != MODE_ABSENT)
            changeset_add(&walk->changeset, path, entry[OLD], entry[NEW]);
        if (is_folder[OLD] || is_folder[NEW])
            walk_folder(walk, path, is_folder);
    }
    free(entry[OLD].file);
    free(entry[NEW].file);
    free(path);
}

static void walk_folder(Walk *walk, const char *folder, const bool exists[SIDES])
{
    CommandLine names[SIDES] = {0};
    for (Side side = OLD; side < SIDES; side++) {
        char *directory = joined(walk->top[side], folder);
        if (exists[side])
            names[side] = names_in(walk, directory);
        free(directory);
    }
    const Words old = names[OLD].words;
    const Words new = names[NEW].words;
    for (size_t i = 0, j = 0; i < old.count || j < new.count;) {
        const int order = i == old.count   ? 1
                          : j == new.count ? -1
                                           : strcmp(old.items[i], new.items[j]);
        visit(walk, folder, order <= 0 ? old.items[i] : new.items[j],
              (bool[SIDES]){order <= 0, order >= 0});
        i += order <= 0;
        j += order >= 0;
    }
    command_line_free(&names[OLD]);
    command_line_free(&names[NEW]);
}

static int by_path(const void *a, const void *b)
{
    return strcmp(((const Delta *)a)->side[NEW].path, ((const Delta *)b)->side[NEW].path);
}

/* The folders of `git difftool --dir-diff` are copies of the repository's top. */
static void find_tracked_paths(const Session *session, Changeset *changeset)
{
    char *top = work_tree_top(&session->repository);
    for (size_t i = 0; i < changeset->count; i++) {
        for (Side side = OLD; side < SIDES; side++) {
            Entry *entry = &changeset->items[i].side[side];
            if (getenv("GIT_DIFFTOOL_DIRDIFF"))
                entry->tracked_as = must_have(strdup(entry->path));
            else if (entry->mode != MODE_ABSENT)
                entry->tracked_as = path_from_top(top, entry->file);
        }
    }
    free(top);
}

Changeset list_directories(const Session *session, const char *old, const char *new)
{
    const Options *options = &session->options;
    Walk walk = {.session = session,
                 .top = {old, new},
                 .excluded = exclusions_of(options),
                 .tells_only_in = !options->new_file};
    struct stat status;
    walk_folder(&walk, "", (bool[SIDES]){stat(old, &status) == 0, stat(new, &status) == 0});
    command_line_free(&walk.excluded);
    Changeset *changeset = &walk.changeset;
    /* A patch has git's order, in which a/b follows a.c. */
    if (!options->brief && changeset->count > 1)
        qsort(changeset->items, changeset->count, sizeof(Delta), by_path);
    find_tracked_paths(session, changeset);
    if (options->renames && !options->brief)
        find_renames(&session->repository, changeset, options->diff.search.crew);
    return *changeset;
}

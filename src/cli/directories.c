#include "cli/directories.h"

#include "changeset/decode.h"
#include "git/renames.h"
#include "git/work_tree.h"
#include "os/capture.h"
#include "os/die.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <sys/stat.h>

/* Links can make a few folders into exponentially many paths. No real tree needs this many. */
enum { MOST_NESTED_LINKS = THRESHOLD(1 << 16, 1 << 6) };

typedef struct {
    const Session *session;
    CommandLine excluded;
    size_t nested_links; /* to folders, that were reached through other such links */
    bool *has_git;       /* optional */
    FileList list;
} Walk;

/* What has one path in each tree. */
typedef struct TreePath {
    const struct TreePath *parent; /* NULL at the top */
    const char *path;
    char *file[SIDES];
    struct stat status[SIDES]; /* zero where there is nothing */
    bool is_behind_link;
} TreePath;

static bool exists(const TreePath *place, Side side)
{
    return place->status[side].st_mode != 0;
}

static bool is_folder(const TreePath *place, Side side)
{
    return S_ISDIR(place->status[side].st_mode);
}

/* MODE_ABSENT for what no patch can hold. */
static unsigned mode_of(const TreePath *place, Side side)
{
    const mode_t mode = place->status[side].st_mode;
    return S_ISLNK(mode)    ? MODE_SYMLINK
           : !S_ISREG(mode) ? MODE_ABSENT
           : mode & S_IXUSR ? MODE_EXECUTABLE
                            : MODE_FILE;
}

static const char *kind_of(const TreePath *place, Side side)
{
    const mode_t mode = place->status[side].st_mode;
    return S_ISDIR(mode)    ? "directory"
           : S_ISLNK(mode)  ? "symbolic link"
           : S_ISFIFO(mode) ? "fifo"
           : S_ISSOCK(mode) ? "socket"
           : S_ISCHR(mode)  ? "character special file"
           : S_ISBLK(mode)  ? "block special file"
                            : "regular file";
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Whether each side that is a folder is also one of those above it, so that no way down ends. */
static bool is_loop(const TreePath *place)
{
    bool loops = is_folder(place, OLD) || is_folder(place, NEW);
    for (Side side = OLD; side < SIDES; side++) {
        bool is_above = !is_folder(place, side);
        for (const TreePath *above = place->parent; above && !is_above; above = above->parent)
            is_above = is_same_file(&above->status[side], &place->status[side]);
        loops &= is_above;
    }
    return loops;
}

/* Whether only one side is a folder, and that holds its whole tree, as ".." at the top does. */
static bool leads_above_tree(const TreePath *place)
{
    const Side side = is_folder(place, OLD) ? OLD : NEW;
    char *target = is_folder(place, other_side(side)) ? NULL : realpath(place->file[side], NULL);
    char *way_down = path_from_top(target, place->parent->file[side]);
    const bool leads = target && way_down && (!way_down[0] || way_down[0] == '/' || !target[1]);
    free(way_down);
    free(target);
    return leads;
}

/* A link that leads nowhere, to a special file or round in a loop is compared as a link. */
static void follow_links(Walk *walk, TreePath *place)
{
    TreePath followed = *place;
    bool enters_link = false;
    for (Side side = OLD; side < SIDES; side++) {
        struct stat target;
        if (S_ISLNK(place->status[side].st_mode) && stat(place->file[side], &target) == 0 &&
            (S_ISREG(target.st_mode) || S_ISDIR(target.st_mode))) {
            followed.status[side] = target;
            enters_link |= S_ISDIR(target.st_mode);
        }
    }
    if (enters_link && (is_loop(&followed) || leads_above_tree(&followed)))
        return;
    if (enters_link && place->is_behind_link && ++walk->nested_links > MOST_NESTED_LINKS)
        die("%s: too many links lead through other links; see --no-dereference",
            place->file[exists(place, OLD) ? OLD : NEW]);
    *place = followed;
    place->is_behind_link |= enters_link;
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
            command_line_adopt(&patterns, copy_as_string(pattern));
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
    if (walk->has_git && strcmp(name, ".git") == 0)
        return *walk->has_git = true;
    return is_one_of(name, ". ..");
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Returns any trouble. */
static char *list_names(const Walk *walk, const char *directory, CommandLine *names)
{
    DIR *stream = opendir(directory);
    if (!stream)
        return system_trouble(directory);
    for (const struct dirent *found; errno = 0, (found = readdir(stream));)
        if (!is_left_out(walk, found->d_name))
            command_line_add(names, ARGUMENTS(found->d_name));
    char *trouble = errno != 0 ? system_trouble(directory) : NULL;
    closedir(stream);
    if (names->words.count > 1)
        qsort(names->words.items, names->words.count, sizeof(char *), by_name);
    return trouble;
}

/* Takes over `trouble`, which is reported in its turn among the files. */
static void add_failure(Walk *walk, const char *path, char *trouble)
{
    file_list_add(&walk->list, path, (Entry){0}, (Entry){0});
    Delta *delta = &walk->list.items[walk->list.count - 1];
    delta->kind = DELTA_FAILED;
    delta->text = content_adopt(trouble, strlen(trouble));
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
    FileList *list = &walk->list;
    file_list_add(list, path, (Entry){0}, (Entry){0});
    delta_preformat(&list->items[list->count - 1], capture_finish(&capture));
}

static void tell_of_mismatch(Walk *walk, const TreePath *place)
{
    const Side present = exists(place, OLD) ? OLD : NEW;
    if (!exists(place, other_side(present))) {
        tell(walk, place->path,
             ARGUMENTS("Only in ", place->parent->file[present], ": ", file_name_of(place->path)));
        return;
    }
    char *old = format_string(" is a %s while file ", kind_of(place, OLD));
    char *new = format_string(" is a %s", kind_of(place, NEW));
    tell(walk, place->path, ARGUMENTS("File ", place->file[OLD], old, place->file[NEW], new));
    free(old);
    free(new);
}

static void walk_folder(Walk *walk, const TreePath *folder);

static void add_files(Walk *walk, const TreePath *place)
{
    const Entry old = {.file = place->file[OLD], .mode = mode_of(place, OLD)};
    const Entry new = {.file = place->file[NEW], .mode = mode_of(place, NEW)};
    if (old.mode != MODE_ABSENT || new.mode != MODE_ABSENT)
        file_list_add(&walk->list, place->path, old, new);
    if ((is_folder(place, OLD) || is_folder(place, NEW)) && !is_loop(place))
        walk_folder(walk, place);
}

/* Adds all that is at a place if that shows a file; otherwise nothing. Returns which. */
static bool add_if_any_file(Walk *walk, const TreePath *place)
{
    FileList *list = &walk->list;
    const size_t count = list->count;
    add_files(walk, place);
    for (size_t i = count; i < list->count; i++)
        if (list->items[i].kind != DELTA_PREFORMATTED)
            return true;
    file_list_truncate(list, count);
    return false;
}

/* A difference of kind is told in a line under -q, and otherwise if no file would show it, as with
 * an empty folder. Under -N, what is missing counts as empty. Special files are not read, so two
 * of them are never called equal. */
static void compare_kinds(Walk *walk, const TreePath *place)
{
    const Options *options = &walk->session->options;
    const bool in_both = exists(place, OLD) && exists(place, NEW);
    const bool is_file[SIDES] = {mode_of(place, OLD) != MODE_ABSENT,
                                 mode_of(place, NEW) != MODE_ABSENT};
    const bool is_mismatch = in_both ? !(is_file[OLD] && is_file[NEW]) &&
                                           strcmp(kind_of(place, OLD), kind_of(place, NEW)) != 0
                                     : !options->new_file;
    bool is_special = false;
    for (Side side = OLD; side < SIDES; side++)
        is_special |= exists(place, side) && !is_file[side] && !is_folder(place, side);
    if (is_special && is_same_file(&place->status[OLD], &place->status[NEW]))
        report("%s: skipped, since it is not a regular file", place->file[OLD]);
    else if (is_special || (is_mismatch && (options->brief || !add_if_any_file(walk, place))))
        tell_of_mismatch(walk, place);
    else if (!is_mismatch)
        add_files(walk, place);
}

static void visit(Walk *walk, const TreePath *folder, const char *name, const bool is_listed[SIDES])
{
    char *path = joined(folder->path, name);
    TreePath place = {.parent = folder, .path = path, .is_behind_link = folder->is_behind_link};
    char *trouble = NULL;
    for (Side side = OLD; side < SIDES; side++) {
        place.file[side] = joined(folder->file[side], name);
        if (!trouble && is_listed[side] && lstat(place.file[side], &place.status[side]) != 0)
            trouble = system_trouble(place.file[side]);
    }
    if (walk->session->options.follows_links)
        follow_links(walk, &place);
    /* Links may lead both sides to one folder, which could be as big as the whole disk. */
    const bool is_shared = place.is_behind_link && is_folder(&place, OLD) &&
                           is_same_file(&place.status[OLD], &place.status[NEW]);
    if (trouble)
        add_failure(walk, path, trouble);
    else if (!is_shared)
        compare_kinds(walk, &place);
    free(place.file[OLD]);
    free(place.file[NEW]);
    free(path);
}

static void walk_folder(Walk *walk, const TreePath *folder)
{
    CommandLine names[SIDES] = {0};
    char *trouble = NULL;
    for (Side side = OLD; side < SIDES && !trouble; side++)
        if (is_folder(folder, side))
            trouble = list_names(walk, folder->file[side], &names[side]);
    /* The other side's files would only seem to be added or removed. */
    if (trouble)
        add_failure(walk, folder->path, trouble);
    const Words old = names[OLD].words;
    const Words new = names[NEW].words;
    for (size_t i = 0, j = 0; !trouble && (i < old.count || j < new.count);) {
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
static void find_tracked_paths(const Session *session, FileList *list)
{
    char *top = work_tree_top(&session->repository);
    for (size_t i = 0; i < list->count; i++) {
        for (Side side = OLD; side < SIDES; side++) {
            Entry *entry = &list->items[i].side[side];
            if (getenv("GIT_DIFFTOOL_DIRDIFF"))
                entry->tracked_as = copy_string(entry->path);
            else if (entry->mode != MODE_ABSENT)
                entry->tracked_as = path_from_top(top, entry->file);
        }
    }
    free(top);
}

FileList list_directories(const Session *session, char *old, char *new, bool *has_git)
{
    const Options *options = &session->options;
    Walk walk = {.session = session, .excluded = exclusions_of(options)};
    walk.has_git = has_git;
    TreePath top = {.path = ""};
    top.file[OLD] = old;
    top.file[NEW] = new;
    for (Side side = OLD; side < SIDES; side++)
        (void)stat(top.file[side], &top.status[side]); /* Under -N it may be missing. */
    walk_folder(&walk, &top);
    command_line_free(&walk.excluded);
    FileList *list = &walk.list;
    /* A patch has git's order, in which a/b follows a.c. */
    if (!options->brief && list->count > 1)
        qsort(list->items, list->count, sizeof(Delta), by_path);
    find_tracked_paths(session, list);
    if (options->renames && !options->brief)
        find_renames(&session->repository, list, options->diff.search.crew);
    return *list;
}

#include "cli/directories.h"

#include "base/array.h"
#include "os/die.h"
#include "render/header.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

typedef struct {
    Entry *items;
    size_t count, capacity;
} Listing;

enum { MODE_DIRECTORY = 0040000 };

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

/* Each entry's `path` points into its `file`, past the `top_size` bytes that name the top. */
static void list_directory(Listing *listing, const char *directory, size_t top_size)
{
    DIR *stream = opendir(directory);
    if (!stream)
        die("%s: %s", directory, strerror(errno));
    for (const struct dirent *found; errno = 0, (found = readdir(stream));) {
        if (strcmp(found->d_name, ".") == 0 || strcmp(found->d_name, "..") == 0)
            continue;
        char *file = format_string("%s/%s", directory, found->d_name);
        listing->items = must_have(
            array_grow(listing->items, &listing->capacity, listing->count + 1, sizeof(Entry)));
        listing->items[listing->count++] =
            (Entry){.path = file + top_size + 1, .file = file, .mode = mode_of(file)};
    }
    if (errno != 0)
        die("%s: %s", directory, strerror(errno));
    closedir(stream);
}

static int by_path(const void *a, const void *b)
{
    return strcmp(((const Entry *)a)->path, ((const Entry *)b)->path);
}

static Listing list_tree(const char *top)
{
    Listing listing = {0};
    list_directory(&listing, top, strlen(top));
    for (size_t i = 0; i < listing.count; i++) {
        if (listing.items[i].mode == MODE_DIRECTORY) {
            listing.items[i].mode = MODE_ABSENT;
            list_directory(&listing, listing.items[i].file, strlen(top));
        }
    }
    if (listing.count > 1)
        qsort(listing.items, listing.count, sizeof(Entry), by_path);
    return listing;
}

Changeset list_directories(const char *old, const char *new)
{
    Listing listings[SIDES] = {list_tree(old), list_tree(new)};
    Changeset changeset = {0};
    size_t next[SIDES] = {0, 0};
    while (next[OLD] < listings[OLD].count || next[NEW] < listings[NEW].count) {
        int order = next[OLD] == listings[OLD].count ? 1
                    : next[NEW] == listings[NEW].count
                        ? -1
                        : by_path(&listings[OLD].items[next[OLD]], &listings[NEW].items[next[NEW]]);
        Entry before = order <= 0 ? listings[OLD].items[next[OLD]++] : (Entry){0};
        Entry after = order >= 0 ? listings[NEW].items[next[NEW]++] : (Entry){0};
        if (before.mode != MODE_ABSENT || after.mode != MODE_ABSENT)
            changeset_add(&changeset, order <= 0 ? before.path : after.path, before, after);
        free(before.file);
        free(after.file);
    }
    free(listings[OLD].items);
    free(listings[NEW].items);
    return changeset;
}

#include "patch/file_names.h"

#include "os/die.h"
#include "patch/scan.h"

#include <stdlib.h>
#include <unistd.h>

/* The byte that follows a backslash in a quoted name. Takes it off `rest`, which is not empty. */
static char take_escaped(Bytes *rest)
{
    static const char letters[] = "abtnvfr";
    static const char meanings[] = "\a\b\t\n\v\f\r";
    const char first = rest->data[0];
    unsigned value = 0;
    size_t size = 0;
    while (size < MIN(rest->size, 3) && set_has("01234567", rest->data[size]))
        value = value * 8 + (unsigned)(rest->data[size++] - '0');
    *rest = bytes_slice(*rest, MAX(size, 1), rest->size);
    if (size > 0)
        return (char)value;
    return (char)(set_has(letters, first) ? meanings[strchr(letters, first) - letters] : first);
}

char *unquote_name(Bytes name)
{
    char *path = must_have(malloc(name.size + 1));
    char *end = path;
    const bool is_quoted =
        name.size > 1 && bytes_end_with(name, "\"") && bytes_take_prefix(&name, "\"");
    name.size -= is_quoted;
    while (name.size > 0) {
        const char byte = name.data[0];
        name = bytes_slice(name, 1, name.size);
        *end++ = (char)(is_quoted && byte == '\\' && name.size > 0 ? take_escaped(&name) : byte);
    }
    *end = '\0';
    return path;
}

static size_t shared_ending(Bytes a, Bytes b)
{
    size_t size = 0;
    while (size < MIN(a.size, b.size) && a.data[a.size - size - 1] == b.data[b.size - size - 1])
        size++;
    return size;
}

size_t split_names(Bytes names)
{
    enum { FARTHEST = 64 }; /* from the middle: half of what two prefixes may differ in length */
    const size_t middle = names.size / 2;
    size_t best = middle;
    size_t longest = 0;
    for (size_t at = middle - MIN(middle, FARTHEST); at < MIN(names.size, middle + FARTHEST);
         at++) {
        if (names.data[at] != ' ')
            continue;
        const size_t shared =
            shared_ending(bytes_slice(names, 0, at), bytes_slice(names, at + 1, names.size));
        if (shared >= longest) {
            best = at;
            longest = shared;
        }
    }
    return best;
}

static bool drop(char *path[SIDES], size_t old_size, size_t new_size)
{
    memmove(path[OLD], path[OLD] + old_size, strlen(path[OLD] + old_size) + 1);
    memmove(path[NEW], path[NEW] + new_size, strlen(path[NEW] + new_size) + 1);
    return true;
}

static bool drop_if_present(char *path[SIDES], const char *old, const char *new, bool only_if_equal)
{
    return bytes_start_with(bytes_of(path[OLD]), old) &&
           bytes_start_with(bytes_of(path[NEW]), new) &&
           (only_if_equal ? strcmp(path[OLD] + strlen(old), path[NEW] + strlen(new)) == 0
                          : old[0] || new[0]) &&
           drop(path, strlen(old), strlen(new));
}

/* -R swaps them. */
static bool drop_likely(char *path[SIDES], const char *const likely[SIDES], bool only_if_equal)
{
    return drop_if_present(path, likely[OLD], likely[NEW], only_if_equal) ||
           drop_if_present(path, likely[NEW], likely[OLD], only_if_equal);
}

/* These letters are git's own, with those of diff.mnemonicPrefix. Under --no-prefix, a folder may
 * be called a. */
static bool drop_letters(char *path[SIDES])
{
    for (Side side = OLD; side < SIDES; side++)
        if (!set_has("abciow12", path[side][0]) || path[side][1] != '/')
            return false;
    return path[OLD][0] != path[NEW][0] && drop(path, strlen("a/"), strlen("b/"));
}

static bool starts_name(const char *path, size_t at)
{
    return at == 0 || set_has("/:", path[at - 1]);
}

static void keep_shared_ending(char *path[SIDES])
{
    const Bytes old = bytes_of(path[OLD]);
    const Bytes new = bytes_of(path[NEW]);
    size_t size = shared_ending(old, new);
    while (size > 0 &&
           !(starts_name(old.data, old.size - size) && starts_name(new.data, new.size - size)))
        size--;
    if (size > 0)
        (void)drop(path, old.size - size, new.size - size);
}

void drop_prefixes(char *path[SIDES], const char *const likely[SIDES], bool is_one_file)
{
    if (!drop_likely(path, likely, true) && !drop_letters(path) &&
        !drop_likely(path, likely, false) && is_one_file &&
        (access(path[OLD], F_OK) != 0 || access(path[NEW], F_OK) != 0))
        keep_shared_ending(path);
}
